//! The line: its section, one layer followed along it, and a row a sounding.

use crate::line::Line;
use leptos::prelude::*;
use shearline_figures::tdem::Shading;
use shearline_kit::{DataTable, Panel, Plot, Segmented, Select, Tap};
use shearline_signal::Metres;

pub(crate) fn view(line: Line) -> AnyView {
    let shading = RwSignal::new(Shading::Layers);
    let options =
        vec![(Shading::Layers, "Layers"), (Shading::Free, "Without constraints"), (Shading::Smooth, "Smooth")];
    let on_select = Callback::new(move |station| line.select(station));
    view! {
        <div class="toolbar">
            <Segmented label="Models" options value=move || shading.get() on_change=move |chosen| shading.set(chosen) />
            {target(line)}
        </div>
        {plot(line, shading.into())}
        <Plot figure=move || line.show(|results, _| results.target()) />
        <Panel title="Soundings, and the target layer below each">
            <DataTable table=move || line.show(|results, _| results.summary()) selected=Signal::derive(move || Some(line.selected.get())) on_select />
        </Panel>
    }
    .into_any()
}

/// A tap chooses the nearest sounding.
pub(crate) fn plot(line: Line, shading: Signal<Shading>) -> AnyView {
    let on_tap = Callback::new(move |tap: Tap| {
        line.survey
            .get_untracked()
            .station_nearest(Metres(tap.at.0))
            .into_iter()
            .for_each(|station| line.select(station));
    });
    view! { <Plot class="tdem-section" figure=move || line.show(|results, station| results.section(shading.get(), Some(station))) on_tap /> }.into_any()
}

/// Chooses the layer that is followed along the line.
pub(crate) fn target(line: Line) -> AnyView {
    let options = Memo::new(move |_| {
        let survey = line.survey.read();
        let below =
            survey.horizons.iter().map(|horizon| (Some(horizon.name.clone()), format!("Below {}", horizon.name)));
        [(None, "The most conductive".to_owned())].into_iter().chain(below).collect::<Vec<_>>()
    });
    let list = move || {
        view! {
            <Select
                label="Target layer"
                options=options.get()
                value=move || line.survey.read().settings.target_horizon.clone()
                on_change=move |name| line.edit(|survey| survey.settings.target_horizon = name)
            />
        }
    };
    list.into_any()
}
