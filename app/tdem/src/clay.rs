//! Clay content: the fit in each borehole, applied to the section.

use crate::line::Line;
use crate::section;
use crate::toolbar::add_files;
use leptos::prelude::*;
use shearline_figures::Unit;
use shearline_figures::tdem::{Shading, clay_fits};
use shearline_kit::{Button, Empty, Icon, Kind, NumberField, Panel, Plot, Select};
use shearline_signal::Metres;
use std::sync::Arc;

pub(crate) fn view(line: Line) -> AnyView {
    let is_empty = Memo::new(move |_| line.survey.read().boreholes.is_empty());
    let content = move || {
        match is_empty.get() {
        true => view! {
            <Empty title="No borehole logs yet">
                <p>"Add a LAS file, or a table with the columns depth, resistivity and clay (in per cent). Each hole gets its own fit."</p>
                {add_files(line, "Add logs")}
            </Empty>
        }
        .into_any(),
        false => untrack(|| results(line)),
    }
    };
    content.into_any()
}

fn results(line: Line) -> AnyView {
    let names =
        Memo::new(move |_| line.survey.read().boreholes.iter().map(|hole| hole.name.clone()).collect::<Vec<_>>());
    view! {
        <div class="toolbar">{fit_chooser(line)}{section::target(line)}</div>
        {section::plot(line, Shading::Clay.into())}
        <div class="grid">
            <Plot figure=move || clay_fits(&line.survey.read()) />
            <Plot figure=move || line.show(|results, _| results.target_clay()) />
            <Panel title="Boreholes">
                {move || names.get().into_iter().enumerate().map(|(index, name)| borehole(line, index, name)).collect_view()}
                <p class="muted small">"A fit holds for one tool's calibration and one kind of clay and pore water. Where the holes disagree, the difference is an error beyond the scatter shown."</p>
                {add_files(line, "Add logs")}
            </Panel>
        </div>
    }
    .into_any()
}

fn fit_chooser(line: Line) -> AnyView {
    let options = Memo::new(move |_| {
        let survey = line.survey.read();
        let fitted = survey.boreholes.iter().filter(|hole| hole.clay_fit().is_some());
        fitted.map(|hole| (Some(hole.name.clone()), hole.name.clone())).collect::<Vec<_>>()
    });
    let list = move || {
        view! {
            <Select
                label="Fit applied"
                options=options.get()
                value=move || line.survey.read().clay_fit().map(|(hole, _)| hole.name.clone())
                on_change=move |name| line.edit(|survey| survey.settings.clay_borehole = name)
            />
        }
    };
    list.into_any()
}

fn borehole(line: Line, index: usize, name: String) -> AnyView {
    let place = move |distance: Option<f64>| {
        line.edit(|survey| Arc::make_mut(&mut survey.boreholes[index]).distance = distance.map(Metres))
    };
    let (label, removal) = (format!("{name}: distance along the line"), format!("Remove {name}"));
    view! {
        <div class="toolbar">
            <div class="grow">
                <NumberField label unit=Unit::Length value=move || Some(line.survey.read().boreholes.get(index)?.distance?.0) on_change=place />
            </div>
            <Button label=removal icon=Icon::CLOSE icon_only=true kind=Kind::Quiet on:click=move |_| line.edit(|survey| drop(survey.boreholes.remove(index))) />
        </div>
    }
    .into_any()
}
