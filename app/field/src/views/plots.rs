//! The blows of the tool's depth, the profile so far, and the scope.

use crate::instrument::{Status, use_instrument};
use leptos::prelude::*;
use shearline_figures::profile::Hole;
use shearline_figures::{Figure, field};
use shearline_kit::{Plot, use_preferences, use_project};
use shearline_project::{Analysis, Document};
use shearline_seismic::{Shot, Wave};

#[component]
pub(super) fn Plots() -> impl IntoView {
    let (project, instrument) = (use_project(), use_instrument());
    let (preferences, wave) = (use_preferences(), project.part(main_wave));
    let streams = Memo::new(move |_| {
        let is_open = matches!(*instrument.status.read(), Status::Port(_) | Status::Simulator);
        is_open && instrument.remembered.read().link.protocol.is_stream()
    });
    let scope = move || field::scope(&instrument.scope.read(), instrument.remembered.read().link.trigger.channel);
    let (profile, site) =
        (project.stage(|analysis| &analysis.profile), project.part(|document| document.hole.log.clone()));
    view! {
        <div class="survey-plots">
            <Plot figure=move || blows(&project.document.read(), &project.analysis.read()) />
            {move || streams.get().then(|| view! { <Plot class="scope" figure=scope /> })}
        </div>
        <Plot class="survey-profile" figure=move || Hole::new(&profile.read(), &site.read(), preferences.units()).velocities(wave.get()) />
    }
}

fn main_wave(document: &Document) -> Wave {
    if document.field.as_ref().is_some_and(|plan| plan.shots == [Shot::P]) { Wave::P } else { Wave::S }
}

/// Those of the tool's depth or, until it has any, of the depth before.
fn blows(document: &Document, analysis: &Analysis) -> Figure {
    let here = document.field.as_ref().and_then(|plan| document.latest_blow(plan.depth));
    let records = here.into_iter().chain(document.blows.iter().rev());
    match records.flat_map(|record| analysis.stations_of(record)).next() {
        Some((station, arrival)) => {
            field::blows(format!("Blows at {}", document.show(station.depth)), station, arrival)
        }
        None => Figure::blank("Blows", "The first record will appear here."),
    }
}
