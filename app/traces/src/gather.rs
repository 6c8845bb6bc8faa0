//! The gather: a tap selects a level, whose pick can then be dragged.

use crate::bench::Bench;
use leptos::prelude::*;
use shearline_figures::traces::{GatherView, Stage, gather, level_spacing, with_picks};
use shearline_figures::{Color, Figure, Mark, Span, Symbol};
use shearline_kit::{Plot, Tap};

type Views = (RwSignal<Option<Span>>, RwSignal<Option<Span>>);

pub(crate) fn view(bench: Bench) -> AnyView {
    let views: Views = Default::default();
    Effect::new(move || {
        bench.wave.track();
        views.0.set(None);
    });
    Effect::new(move |_| keep_in_view(bench, views.1));
    let unrotated = Signal::derive(move || GatherView { stage: Stage::Enhanced, ..bench.display.get() });
    let before = move || bench.compare.get().then(|| untrack(|| plot(bench, unrotated, views)));
    view! { <div class="traces-gather">{before}{plot(bench, bench.display.into(), views)}</div> }.into_any()
}

/// A zoomed gather follows the selection.
fn keep_in_view(bench: Bench, depths: RwSignal<Option<Span>>) -> Option<()> {
    let depth = bench.gather.get_untracked().stations.get(bench.index.get())?.depth.0;
    let half = depths.get_untracked().filter(|shown| !shown.contains(depth))?.length() / 2.0;
    depths.set(Some(Span::new(depth - half, depth + half)));
    Some(())
}

fn plot(bench: Bench, display: Signal<GatherView>, (x_view, y_view): Views) -> AnyView {
    let traces = Memo::new(move |_| gather(&bench.gather.get(), &bench.arrivals.get(), &display.get()));
    let half_step = Memo::new(move |_| level_spacing(&bench.gather.get()) / 2.0);
    let depth = move || bench.with_station(|station, _| Some(station.depth.0));
    let has_traces = move || traces.read().message.is_empty();
    let figure = move || -> Figure {
        let highlight = depth().map(|depth| {
            Mark::y_strip(depth - half_step.get(), depth + half_step.get()).color(Color::Accent).opacity(0.16)
        });
        let marks = highlight.into_iter().chain(doubt_marks(bench)).filter(|_| has_traces());
        let (gather, arrivals) = (bench.gather.get(), bench.arrivals.get());
        with_picks(traces.get().with_all(marks), &gather, &arrivals, &bench.picks.read(), bench.wave.get())
    };
    let handles = Signal::derive(move || {
        depth().filter(|_| has_traces()).and_then(|y| bench.pick_handle(y, 0.0)).into_iter().collect::<Vec<_>>()
    });
    let on_tap = Callback::new(move |tap: Tap| select_nearest(bench, tap));
    view! { <Plot figure x_view y_view handles on_tap on_drag=Callback::new(move |drag| bench.drag_pick(drag)) explain="scores" /> }
        .into_any()
}

fn doubt_marks(bench: Bench) -> Option<Mark> {
    let (levels, range) = (bench.levels.get(), bench.range.get());
    let time = range.end - range.length() * 0.025;
    let doubtful: Vec<_> =
        levels.iter().filter(|level| !level.doubts.is_empty()).map(|level| (time.0, level.depth.0)).collect();
    (!doubtful.is_empty())
        .then(|| Mark::points(doubtful).symbol(Symbol::Triangle).color(Color::Warn).width(4.5).label("Doubtful"))
}

fn select_nearest(bench: Bench, tap: Tap) {
    let gather = bench.gather.get_untracked();
    let distance = |index: &usize| (gather.stations[*index].depth.0 - tap.at.1).abs();
    if let Some(nearest) = (0..gather.stations.len()).min_by(|a, b| distance(a).total_cmp(&distance(b))) {
        bench.select(nearest);
    }
}
