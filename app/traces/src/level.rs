//! The traces of the selected station, step by step, on one time axis.

use crate::bench::Bench;
use leptos::prelude::*;
use shearline_figures::traces::{components, scores, strikes};
use shearline_figures::{Color, Figure, Mark, Span};
use shearline_kit::{Along, Handle, Plot, Tap, Zoom};
use shearline_seismic::Wave;
use shearline_seismic::downhole::Stack;
use shearline_signal::polarization::rotate;
use shearline_signal::{Motion, Seconds};

/// Where the time shown is longer than this many periods, the plots zoom in on the pick.
const MOST_PERIODS: f64 = 14.0;
const NO_SHEAR: &str = "No horizontal motion of an S blow was recorded at this level.";

type TimeView = RwSignal<Option<Span>>;

pub(crate) fn view(bench: Bench) -> AnyView {
    let x_view = TimeView::default();
    Effect::new(move || {
        let _follows = (bench.index.get(), bench.wave.get(), bench.range.get());
        x_view.set(untrack(|| around_pick(bench, x_view.get())));
    });
    let plots = move || {
        let plots = if bench.wave.get() == Wave::S { shear_plots } else { p_plots };
        untrack(|| plots(bench, x_view))
    };
    view! { <div class="traces-level">{plots}</div> }.into_any()
}

/// Keeps the user's zoom from level to level, but moves it to the new pick.
fn around_pick(bench: Bench, shown: Option<Span>) -> Option<Span> {
    let (gather, range) = (bench.gather.get(), Span::from(bench.range.get()));
    let period = if bench.wave.get() == Wave::S { gather.s_frequency } else { gather.p_frequency }?.period().0;
    let needed = (range.length() > MOST_PERIODS * period && !bench.display.get().whole_record).then_some(9.0 * period);
    let length = shown.map(Span::length).or(needed).filter(|&length| length < range.length())?;
    let start = (bench.pick()?.time.0 - 0.35 * length).min(range.high - length).max(range.low);
    Some(Span::new(start, start + length))
}

fn shear_plots(bench: Bench, x_view: TimeView) -> AnyView {
    let overlapped =
        Memo::new(move |_| overlapped(bench).unwrap_or_else(|| Figure::blank("Overlapped strikes", NO_SHEAR)));
    let enhanced = Memo::new(move |_| {
        let horizontal = bench.with_shear(|shear| Some(Motion { z: None, ..shear.enhanced.clone() }));
        let title = "Enhanced traces and window";
        horizontal
            .map_or_else(|| Figure::blank(title, NO_SHEAR), |motion| components(title, &motion, bench.range.get()))
    });
    let projected = Memo::new(move |_| projected(bench).unwrap_or_else(|| Figure::blank("Scores", NO_SHEAR)));
    let window =
        move || bench.window().map(|window| Mark::x_strip(window.start.0, window.end.0).color(window_color(bench)));
    view! {
        <Plot figure=move || with_pick(bench, overlapped.get()) x_view zoom=Zoom::X explain="strikes" />
        <Plot
            figure=move || with_pick(bench, enhanced.get().with_all(window()))
            x_view
            zoom=Zoom::X
            handles=Signal::derive(move || window_handles(bench))
            on_drag=Callback::new(move |drag| bench.drag_window(drag))
            explain="components"
        />
        {picking_plot(bench, projected, x_view)}
    }
    .into_any()
}

fn p_plots(bench: Bench, x_view: TimeView) -> AnyView {
    let figure = move |title: &'static str, motion: fn(&Stack) -> &Motion| {
        Memo::new(move |_| {
            let drawn = bench
                .with_station(|station, _| Some(components(title, motion(station.p.as_ref()?), bench.range.get())));
            drawn.unwrap_or_else(|| Figure::blank(title, "No P blow was recorded at this level."))
        })
    };
    let (raw, filtered) =
        (figure("P blow, raw", |stack| &stack.raw), figure("P blow, filtered", |stack| &stack.filtered));
    view! { <Plot figure=move || with_pick(bench, raw.get()) x_view zoom=Zoom::X /> {picking_plot(bench, filtered, x_view)} }
        .into_any()
}

/// Where there is no pick, a tap makes one.
fn picking_plot(bench: Bench, traces: Memo<Figure>, x_view: TimeView) -> AnyView {
    let has_traces = move || traces.read().message.is_empty();
    let handles =
        Signal::derive(move || bench.pick_handle(0.0, 0.5).filter(|_| has_traces()).into_iter().collect::<Vec<_>>());
    let on_tap = Callback::new(move |tap: Tap| {
        if untrack(|| has_traces() && bench.pick().is_none()) {
            bench.drop_pick(Seconds(tap.at.0));
        }
    });
    let on_drag = Callback::new(move |drag| bench.drag_pick(drag));
    view! { <Plot figure=move || with_pick(bench, traces.get()) x_view zoom=Zoom::X handles on_drag on_tap explain=if bench.wave.get() == Wave::S { "scores" } else { "waves" } /> }
        .into_any()
}

/// The right strike is scaled as it is for the subtraction.
fn overlapped(bench: Bench) -> Option<Figure> {
    bench.with_station(|station, arrival| {
        let scale =
            arrival.shear.as_ref().filter(|_| station.left.is_some()).map_or(1.0, |shear| shear.right_scale.abs());
        let left = station.left.as_ref().map(|stack| &stack.filtered);
        let right = station.right.as_ref().map(|stack| stack.filtered.map(|trace| trace.scaled(scale)));
        (left.is_some() || right.is_some()).then(|| strikes(left, right.as_ref(), bench.range.get()))
    })
}

fn projected(bench: Bench) -> Option<Figure> {
    bench.with_shear(|shear| {
        let pair = shear.enhanced.h1.as_ref().zip(shear.enhanced.h2.as_ref());
        let across = pair.map(|(h1, h2)| rotate(h1, h2, shear.angle).1);
        Some(scores(&shear.score, across.as_ref(), bench.range.get()))
    })
}

fn with_pick(bench: Bench, figure: Figure) -> Figure {
    let pick = bench.pick().filter(|_| figure.message.is_empty());
    figure.with_all(pick.map(|pick| Mark::at_x(pick.time.0).color(pick.color()).width(1.5)))
}

fn window_color(bench: Bench) -> Color {
    if bench.shaping().window.is_some() { Color::User } else { Color::Accent }
}

/// The ends are gripped at the top and the whole at the bottom, so that a short window can still be taken.
fn window_handles(bench: Bench) -> Vec<Handle> {
    let Some(window) = bench.window() else { return Vec::new() };
    let middle = window.start + window.length() / 2.0;
    let (top, bottom) = (f64::NEG_INFINITY, f64::INFINITY);
    let places =
        [("Window start", window.start, top), ("Window end", window.end, top), ("Whole window", middle, bottom)];
    let handle = |(id, (label, time, y)): (usize, (&str, Seconds, f64))| {
        Handle::new(id, label, (time.0, y), Along::X).color(window_color(bench)).step(bench.interval().0)
    };
    places.into_iter().enumerate().map(handle).collect()
}
