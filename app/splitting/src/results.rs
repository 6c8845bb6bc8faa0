//! The logs, and the zones of layer stripping.

use crate::bench::Bench;
use leptos::prelude::*;
use shearline_figures::logs::plus_minus;
use shearline_figures::{Color, Unit, splitting as figures};
use shearline_kit::{Along, Button, DataTable, Drag, Handle, Icon, Kind, NumberField, Panel, Switch};
use shearline_logs::{curves_panel, doubts, stats};
use shearline_signal::{Metres, Order};
use shearline_text::words;

pub(crate) fn view(bench: Bench) -> AnyView {
    let Bench { logs, results, .. } = bench;
    view! {
        <div class="split">
            <div class="method-logs">
                {azimuth_log(bench)}
                {bench.log(figures::lag)}
                {bench.log(figures::anisotropy)}
                {logs.curves(Signal::derive(move || figures::depth_axis(&results.get())))}
            </div>
            <div class="method-side">{level_panel(bench)}{zones_panel(bench)}{curves_panel()}</div>
        </div>
        <Panel title="Zones after layer stripping"><DataTable table=move || figures::zone_table(&results.get()) /></Panel>
        <Panel title="From the surface to each level">{bench.level_table(figures::level_table)}</Panel>
    }
    .into_any()
}

/// The selected level's answer, and its doubts.
pub(crate) fn level_panel(bench: Bench) -> AnyView {
    let split = Memo::new(move |_| bench.with_level(|level| level.split));
    let answer = stats(move |units| {
        let Some(Ok(split)) = split.get() else { return Vec::new() };
        vec![
            ("Fast azimuth", plus_minus(Unit::Angle, split.fast_azimuth.value.0, split.fast_azimuth.sd.0, 1, units)),
            ("Lag", plus_minus(Unit::Time, split.lag.value.0, split.lag.sd.0, 2, units)),
            ("Anisotropy", plus_minus(Unit::Other("%"), split.percent.value, split.percent.sd, 2, units)),
        ]
    });
    let note = move || match split.get()? {
        Err(reason) => Some(words(reason)),
        Ok(_) => {
            let turned = bench.results.get().zones.iter().filter(|zone| zone.split.is_ok()).nth(1)?.top;
            (bench.logs.depth()? > turned)
                .then(|| "These blend the zones above this level. The zone's own values are in the table.".into())
        }
    };
    view! {
        <Panel title="This level">
            {answer}
            {move || note().map(|text| view! { <p class="muted">{text}</p> })}
            {doubts(bench.logs)}
            <Switch
                label="Use this level"
                value=move || !bench.choice().excluded
                on_change=move |used: bool| bench.choose(|choice| choice.excluded = !used)
            />
        </Panel>
    }
    .into_any()
}

fn boundaries(bench: Bench) -> Vec<Metres> {
    let suggested = || bench.results.get().zones.iter().skip(1).map(|zone| zone.top).collect();
    bench.settings.read().boundaries.clone().unwrap_or_else(suggested)
}

/// Any change makes the boundaries the user's own.
fn edit_boundaries(bench: Bench, change: &dyn Fn(&mut Vec<Metres>)) {
    let mut depths = untrack(|| boundaries(bench));
    change(&mut depths);
    depths.order_along(|it| it.0);
    depths.dedup();
    bench.set(|settings| settings.boundaries = Some(depths));
}

/// Moves one boundary, or with `None` takes it out.
fn move_boundary(bench: Bench, index: usize, depth: Option<f64>) {
    edit_boundaries(bench, &|depths| {
        if index < depths.len() {
            depths.splice(index..=index, depth.map(Metres));
        }
    });
}

pub(crate) fn azimuth_log(bench: Bench) -> AnyView {
    let handles = Signal::derive(move || {
        let color = if bench.settings.read().boundaries.is_some() { Color::User } else { Color::Muted };
        let handle = |(id, depth): (usize, Metres)| {
            Handle::new(id, format!("Zone boundary {}", id + 1), (f64::NEG_INFINITY, depth.0), Along::Y)
                .color(color)
                .step(0.5)
        };
        boundaries(bench).into_iter().enumerate().map(handle).collect()
    });
    let on_drag = Callback::new(move |drag: Drag| {
        if drag.done {
            move_boundary(bench, drag.id, Some(((drag.at.1 * 10.0).round() / 10.0).max(0.1)));
        }
    });
    bench.logs.plot_with_handles(Signal::derive(move || figures::fast_azimuth(&bench.results.get())), handles, on_drag)
}

fn zones_panel(bench: Bench) -> AnyView {
    let depths = Memo::new(move |_| boundaries(bench));
    let count = Memo::new(move |_| depths.read().len());
    let suggested = Signal::derive(move || bench.settings.read().boundaries.is_none());
    let row = move |index: usize| {
        view! {
            <div class="method-line">
                <NumberField
                    label=format!("Boundary {}", index + 1)
                    unit=Unit::Length
                    min=0.1
                    value=move || depths.read().get(index).map(|depth| depth.0)
                    on_change=move |depth| move_boundary(bench, index, depth)
                />
                <Button label=format!("Remove boundary {}", index + 1) icon=Icon::DELETE icon_only=true kind=Kind::Quiet on:click=move |_| move_boundary(bench, index, None) />
            </div>
        }
    };
    let add = move |_| edit_boundaries(bench, &|depths| depths.extend(untrack(|| bench.logs.depth())));
    let whose = move || view! { <span class="badge method-badge" class:user=move || !suggested.get()>{move || if suggested.get() { "Suggested" } else { "Yours" }}</span> };
    view! {
        <Panel title="Zones" actions=whose>
            {move || (0..count.get()).map(row).collect_view()}
            <div class="row">
                <Button label="Divide here" icon=Icon::ADD on:click=add />
                <Button label="Suggest" icon=Icon::RESET disabled=suggested on:click=move |_| bench.set(|settings| settings.boundaries = None) />
            </div>
        </Panel>
    }
    .into_any()
}
