//! The horizons that constrain every sounding: from a table, from the borehole's layers, or typed.

use crate::line::Line;
use crate::toolbar::add_files;
use leptos::prelude::*;
use leptos::task::spawn_local;
use shearline_figures::Unit;
use shearline_kit::{
    Button, Icon, Kind, Menu, Notices, NumberField, Panel, Tone, use_notices, use_preferences, use_worker,
};
use shearline_seismic::velocity::{Interval, Profile};
use shearline_signal::Metres;
use shearline_storage::{stored_profile, stored_projects};
use shearline_tdem::{Horizon, MAX_LAYERS, Place};

pub(crate) fn panel(line: Line) -> AnyView {
    let names =
        Memo::new(move |_| line.survey.read().horizons.iter().map(|horizon| horizon.name.clone()).collect::<Vec<_>>());
    let rows = move || names.get().into_iter().enumerate().map(|(index, name)| row(line, index, name)).collect_view();
    let is_full = Signal::derive(move || names.read().len() + 1 >= MAX_LAYERS);
    let slack = move || {
        match names.read().is_empty() {
        true => view! {
            <p class="muted small">"A sounding cannot tell a thin, conductive layer from a thicker, weaker one. Fix its top and base to find its resistivity."</p>
        }
        .into_any(),
        false => view! {
            <NumberField
                label="Boundaries may move by"
                unit=Unit::Length
                min=0.0
                max=1000.0
                value=move || Some(line.survey.read().settings.horizon_slack.0)
                on_change=move |slack| line.edit(|survey| survey.settings.horizon_slack = Metres(slack.unwrap_or(0.0)))
            />
        }
        .into_any(),
    }
    };
    view! {
        <Panel title="Horizons">
            {rows}
            {slack}
            {from_borehole(line)}
            <div class="row">
                {add_files(line, "From a table")}
                <Button label="Add" icon=Icon::ADD disabled=is_full attr:aria-label="Add a horizon" on:click=move |_| add(line) />
                {from_stored(line)}
            </div>
        </Panel>
    }
    .into_any()
}

/// A level horizon can be retyped; one from a table shows its depth at this sounding.
fn row(line: Line, index: usize, name: String) -> AnyView {
    let preferences = use_preferences();
    let depth = move || {
        line.show(|results, station| {
            results.survey.stations.get(station)?;
            results.survey.horizon_depths(station).ok()?.get(index).copied()?.map(|depth| depth.0)
        })
    };
    let is_level = line
        .survey
        .read()
        .horizons
        .get(index)
        .is_some_and(|horizon| !horizon.is_elevation && matches!(horizon.picks[..], [(Place::Everywhere, _)]));
    let set = move |depth: Option<f64>| {
        line.edit(|survey| {
            if let Some((horizon, depth)) = survey.horizons.get_mut(index).zip(depth) {
                horizon.picks = vec![(Place::Everywhere, Metres(depth))];
            }
        });
    };
    let value = match is_level {
        true => view! { <NumberField label=format!("Depth of {name}") hide_label=true unit=Unit::Length min=0.5 max=10_000.0 value=depth on_change=set /> }.into_any(),
        false => view! { <span class="muted">{move || depth().map_or("none here".to_owned(), |depth| Unit::Length.format(depth, 1, preferences.units()))}</span> }.into_any(),
    };
    let remove = move |_| line.edit(|survey| drop(survey.horizons.remove(index)));
    let label = format!("Remove {name}");
    view! { <div class="tdem-horizon"><span>{name}</span>{value}<Button label icon=Icon::CLOSE icon_only=true kind=Kind::Quiet on:click=remove /></div> }.into_any()
}

/// At the first boundary of the model that no horizon holds yet, or else below them all.
fn add(line: Line) {
    let (model, station) = (untrack(|| line.solution()), line.selected.get_untracked());
    line.edit(|survey| {
        let taken: Vec<Metres> = survey.horizon_depths(station).unwrap_or_default().into_iter().flatten().collect();
        let mut bases = model
            .iter()
            .flat_map(|solution| solution.inversion.preferred().earth.layers())
            .filter_map(|layer| layer.base);
        let unheld = bases.find(|base| taken.iter().all(|depth| (*depth - *base).abs().0 > 1.0));
        let depth = unheld.unwrap_or(taken.iter().copied().fold(Metres(0.0), Metres::max) + Metres(10.0));
        let name = (1..)
            .map(|number| format!("Horizon {number}"))
            .find(|name| survey.horizons.iter().all(|other| other.name != *name));
        survey.horizons.push(Horizon::at_depth(name.unwrap_or_default(), Metres(depth.0.round().max(1.0))));
    });
}

/// Replaces the horizons by the boundaries between a borehole's layers, level along the line.
fn take_layers(line: Line, notices: Notices, profile: &Profile) {
    let horizon =
        |(index, layer): (usize, &Interval)| Horizon::at_depth(format!("Top of layer {}", index + 1), layer.top);
    let horizons: Vec<Horizon> = profile.layers.iter().enumerate().skip(1).map(horizon).collect();
    if horizons.is_empty() {
        return notices.show(Tone::Warn, "That project has no boundaries between layers.");
    }
    line.edit(|survey| survey.horizons = horizons);
}

fn from_borehole(line: Line) -> AnyView {
    let (profile, notices) = (line.project.stage(|analysis| &analysis.profile), use_notices());
    let take = move |_| take_layers(line, notices, &profile.get_untracked());
    let offer = move || {
        (profile.read().layers.len() > 1)
            .then(|| view! { <Button label="Use the borehole's layers" kind=Kind::Primary on:click=take /> })
    };
    offer.into_any()
}

/// The boreholes of the other projects in this browser.
fn from_stored(line: Line) -> AnyView {
    let (others, worker, notices) = (RwSignal::new(Vec::<(String, String)>::new()), use_worker(), use_notices());
    let own = line.project.id.get_untracked();
    spawn_local(async move {
        let stored = stored_projects().await.unwrap_or_default().into_iter();
        others.try_set(
            stored.filter(|other| Some(&other.id) != own.as_ref()).map(|other| (other.id, other.name)).collect(),
        );
    });
    let entry = move |(id, name): (String, String)| {
        let take = move |_| {
            let id = id.clone();
            spawn_local(async move {
                match stored_profile(worker, &id).await {
                    Ok(_) if line.survey.try_get_untracked().is_none() => {}
                    Ok(profile) => take_layers(line, notices, &profile),
                    Err(reason) => notices.show(Tone::Bad, reason),
                }
            });
        };
        view! { <Button label=if name.is_empty() { "Unnamed".to_owned() } else { name } on:click=take /> }
    };
    let menu = move || {
        view! {
            <Menu label="From another project" icon=Icon::FOLDER labelled=true>{others.get().into_iter().map(entry).collect_view()}</Menu>
        }
    };
    (move || (!others.read().is_empty()).then(menu)).into_any()
}
