//! The near and far gathers, and the picks of the selected station.

use crate::bench::Bench;
use crate::results::velocity_text;
use leptos::prelude::*;
use shearline_figures::{Color, Unit, suspension as figures};
use shearline_kit::{Along, Button, Drag, Handle, Icon, NumberField, Panel, Plot, Segmented, Switch, Tap, Zoom};
use shearline_logs::{doubts, stats};
use shearline_seismic::Wave;
use shearline_seismic::suspension::{Settings, Station, Timing, WaveChoice};
use shearline_signal::{Hertz, Seconds};

pub(crate) fn view(bench: Bench) -> AnyView {
    let gather =
        move |receiver| bench.logs.plot(move || figures::gather(&bench.results.get(), bench.wave.get(), receiver));
    view! {
        <div class="split">
            <div class="method-gathers">{gather(0)}{gather(1)}{passage_plot(bench)}</div>
            <div class="method-side">{station_panel(bench)}{log_panel(bench)}</div>
        </div>
        <Panel title="Picks">{bench.table(figures::pick_table)}</Panel>
    }
    .into_any()
}

fn choice(bench: Bench) -> WaveChoice {
    bench
        .with_station(|station| bench.settings.read().stations.get(&station.id).of(bench.wave.get()))
        .unwrap_or_default()
}

fn choose(bench: Bench, change: &dyn Fn(&mut WaveChoice)) {
    if let Some((id, wave)) = untrack(|| bench.with_station(|station| (station.id.clone(), bench.wave.get()))) {
        bench.set(|settings| settings.stations.edit(&id, |choice| change(choice.of_mut(wave))));
    }
}

fn onset(bench: Bench, receiver: usize) -> Option<Seconds> {
    choice(bench).onsets[receiver]
        .or(bench.with_station(|station| station.passage(bench.wave.get())?.onsets[receiver])?)
}

/// Picks are dragged; where there is none, a tap makes one.
fn passage_plot(bench: Bench) -> AnyView {
    let figure = move || bench.with_station(|station| figures::passage(station, bench.wave.get())).unwrap_or_default();
    let handle = move |receiver: usize| {
        let interval =
            bench.with_station(|station| Some(station.passage(bench.wave.get())?.traces[receiver].interval))??;
        let color = if choice(bench).onsets[receiver].is_some() { Color::User } else { Color::Ink };
        let at = (onset(bench, receiver)?.0, receiver as f64 - 0.32);
        Some(
            Handle::new(receiver, format!("{} pick", figures::RECEIVERS[receiver]), at, Along::X)
                .color(color)
                .step(interval.0 / 4.0)
                .magnified(),
        )
    };
    let pick = move |receiver: usize, time: f64| choose(bench, &|choice| choice.onsets[receiver] = Some(Seconds(time)));
    let on_drag = Callback::new(move |drag: Drag| {
        if drag.done {
            pick(drag.id, drag.at.0);
        }
    });
    let on_tap = Callback::new(move |tap: Tap| {
        let receiver = usize::from(tap.at.1 > 0.5);
        if untrack(|| onset(bench, receiver)).is_none() {
            pick(receiver, tap.at.0);
        }
    });
    let handles = Signal::derive(move || (0..2).filter_map(handle).collect::<Vec<_>>());
    view! { <Plot figure class="method-passage" zoom=Zoom::X handles on_drag on_tap explain="strikes" /> }.into_any()
}

fn station_panel(bench: Bench) -> AnyView {
    let answers = stats(move |units| {
        let rows = |station: &Station| {
            let (wave, blank) = (bench.wave.get(), || "–".to_owned());
            let passage = station.passage(wave);
            let delay = passage.and_then(|passage| Some(passage.onsets[1]? - passage.onsets[0]?));
            let from_source = passage.and_then(|passage| passage.source_velocity);
            vec![
                ("Between receivers", velocity_text(station, wave, units)),
                (
                    "From the source",
                    from_source.map_or_else(blank, |velocity| Unit::Velocity.format(velocity.0, 0, units)),
                ),
                ("Delay", delay.map_or_else(blank, |delay| Unit::Time.format(delay.0, 3, units))),
                (
                    "Correlation",
                    passage
                        .and_then(|passage| passage.likeness)
                        .map_or_else(blank, |likeness| format!("{likeness:.3}")),
                ),
            ]
        };
        bench.with_station(rows).unwrap_or_default()
    });
    view! {
        <Panel title="This station">
            <Segmented
                label="Wave"
                hide_label=true
                options=vec![(Wave::S, "S"), (Wave::P, "P")]
                value=move || bench.wave.get()
                on_change=move |wave| bench.wave.set(wave)
            />
            {answers}
            {doubts(bench.logs)}
            <Switch
                label="Use this wave here"
                value=move || !choice(bench).excluded
                on_change=move |used: bool| choose(bench, &|choice| choice.excluded = !used)
            />
            <Button
                label="Automatic picks"
                icon=Icon::RESET
                disabled=Signal::derive(move || choice(bench).onsets == [None; 2])
                on:click=move |_| choose(bench, &|choice| choice.onsets = [None; 2])
            />
        </Panel>
    }
    .into_any()
}

fn log_panel(bench: Bench) -> AnyView {
    let low_pass = move |label: &'static str, corner: fn(&mut Settings) -> &mut Option<Hertz>| {
        let value = move || corner(&mut bench.settings.get()).map(|corner| corner.0);
        let on_change = move |value: Option<f64>| bench.set(|settings| *corner(settings) = value.map(Hertz));
        view! { <NumberField label unit=Unit::Frequency min=1.0 placeholder="automatic" value on_change /> }.into_any()
    };
    view! {
        <Panel title="All stations">
            <Segmented
                label="Delay by"
                options=Timing::ALL.map(|timing| (timing, timing.name())).to_vec()
                value=move || bench.settings.read().timing
                on_change=move |timing| bench.set(|settings| settings.timing = timing)
            />
            <div class="fields">
                {low_pass("S low-pass", |settings| &mut settings.s_low_pass)}
                {low_pass("P low-pass", |settings| &mut settings.p_low_pass)}
            </div>
        </Panel>
    }
    .into_any()
}
