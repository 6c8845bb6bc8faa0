//! The tool's azimuth: the four methods, and the user's corrections.

use crate::bench::{Bench, WindowOf};
use leptos::prelude::*;
use shearline_figures::{Unit, splitting as figures};
use shearline_kit::{Button, Icon, NumberField, Panel, Select, Switch};
use shearline_logs::{doubts, stats};
use shearline_seismic::splitting::{Choice, Level, OrientationMethod};
use shearline_signal::Angle;

const P_WINDOW: WindowOf = WindowOf {
    name: "P",
    used: |level| level.tool.as_ref().map(|tool| tool.window),
    chosen: |choice| &mut choice.p_window,
};

pub(crate) fn view(bench: Bench) -> AnyView {
    view! {
        <div class="split">
            <div class="method-detail">
                {bench.log(figures::tool_disagreement)}
                <div class="method-plots">
                    {bench.plot(|level, _| figures::p_traces(level), Some(P_WINDOW), "components")}
                    {bench.plot(|level, _| figures::p_hodogram(level), None, "hodogram")}
                </div>
            </div>
            <div class="method-side">{level_panel(bench)}{survey_panel(bench)}</div>
        </div>
        <Panel title="Azimuth of H1 by each method">{bench.level_table(|results| figures::orientation_table(&results.levels))}</Panel>
    }
    .into_any()
}

fn level_panel(bench: Bench) -> AnyView {
    let answers = stats(move |units| {
        let show = |angle: Option<Angle>| angle.map_or("–".into(), |angle| Unit::Angle.format(angle.0, 1, units));
        let rows = |level: &Level| {
            let tool = level.tool.as_ref();
            let methods = OrientationMethod::ALL
                .map(|method| (method.name(), show(tool.map(|tool| tool.h1_azimuths[method as usize]))));
            let rest = [("Disagreement", show(tool.map(|tool| tool.disagreement()))), ("Used", show(level.h1_azimuth))];
            methods.into_iter().chain(rest).collect()
        };
        bench.with_level(rows).unwrap_or_default()
    });
    let automatic = |choice: Choice| Choice { h1_azimuth: None, flipped: false, p_window: None, ..choice };
    view! {
        <Panel title="Azimuth of H1 at this level">
            {answers}
            {doubts(bench.logs)}
            <div class="method-line">
                <NumberField
                    label="Set the azimuth"
                    unit=Unit::Angle
                    placeholder="automatic"
                    value=move || bench.choice().h1_azimuth.map(|azimuth| azimuth.0)
                    on_change={move |azimuth: Option<f64>| bench.choose(|choice| (choice.h1_azimuth, choice.flipped) = (azimuth.map(|azimuth| Angle(azimuth).wrapped()), false))}
                />
                <Button
                    label="Flip 180°"
                    icon=Icon::FLIP
                    pressed=Signal::derive(move || bench.choice().flipped)
                    on:click=move |_| bench.choose(|choice| choice.flipped = !choice.flipped)
                />
            </div>
            <Button
                label="Back to automatic"
                icon=Icon::RESET
                disabled=Signal::derive(move || bench.choice() == automatic(bench.choice()))
                on:click=move |_| bench.choose(|choice| *choice = automatic(*choice))
            />
        </Panel>
    }
    .into_any()
}

fn survey_panel(bench: Bench) -> AnyView {
    view! {
        <Panel title="All levels">
            <Select
                label="Orient by"
                options=OrientationMethod::ALL.map(|method| (method, method.name())).to_vec()
                value=move || bench.settings.read().orientation
                on_change=move |method| bench.set(|settings| settings.orientation = method)
            />
            <Switch
                label="Refine with the S waves"
                value=move || !bench.settings.read().p_alone
                on_change=move |refine: bool| bench.set(|settings| settings.p_alone = !refine)
            />
        </Panel>
    }
    .into_any()
}
