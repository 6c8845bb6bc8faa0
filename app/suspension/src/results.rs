//! Velocities and Q against depth.

use crate::bench::Bench;
use leptos::prelude::*;
use shearline_figures::logs::plus_minus;
use shearline_figures::{Unit, Units, suspension as figures};
use shearline_kit::Panel;
use shearline_logs::{curves_panel, doubts, stats};
use shearline_seismic::Wave;
use shearline_seismic::suspension::Station;

pub(crate) fn view(bench: Bench) -> AnyView {
    let Bench { logs, results, .. } = bench;
    view! {
        <div class="split">
            <div class="method-logs">
                {bench.log(|log| figures::velocity(log, Wave::S))}
                {bench.log(|log| figures::velocity(log, Wave::P))}
                {bench.log(figures::quality_factor)}
                {logs.curves(Signal::derive(move || figures::depth_axis(&results.get())))}
            </div>
            <div class="method-side">{station_panel(bench)}{source_panel(bench)}{curves_panel()}</div>
        </div>
        <Panel title="Between the receivers">{bench.table(figures::station_table)}</Panel>
    }
    .into_any()
}

pub(crate) fn velocity_text(station: &Station, wave: Wave, units: Units) -> String {
    station
        .velocity(wave)
        .estimate
        .map_or("–".into(), |found| plus_minus(Unit::Velocity, found.value.0, found.sd.0, 0, units))
}

fn station_panel(bench: Bench) -> AnyView {
    let answers = stats(move |units| {
        let rows = |station: &Station| {
            let damping = station.damping(bench.results.get().q_method);
            vec![
                ("Vs", velocity_text(station, Wave::S, units)),
                ("Vp", velocity_text(station, Wave::P, units)),
                ("Q", damping.q.map_or("–".into(), |q| plus_minus(Unit::None, q.value, q.sd, 1, units))),
                (
                    "Damping ratio",
                    damping
                        .ratio_percent()
                        .map_or("–".into(), |d| plus_minus(Unit::Other("%"), d.value, d.sd, 2, units)),
                ),
            ]
        };
        bench.with_station(rows).unwrap_or_default()
    });
    view! { <Panel title="This station">{answers}{crate::damping::remark(bench)}{doubts(bench.logs)}</Panel> }
        .into_any()
}

fn source_panel(bench: Bench) -> AnyView {
    let source = Memo::new(move |_| bench.results.get().source_type());
    view! {
        <Panel title="Source that this ground calls for">
            <span class="stat-value" data-testid="source-type">{move || source.get().map_or("–", |source| source.name())}</span>
            <p class="muted">{move || source.get().map_or("No Vs was measured.", |source| source.advice())}</p>
        </Panel>
    }
    .into_any()
}
