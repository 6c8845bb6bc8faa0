//! The hole in view: its name and place, and splitting, merging or removing it.

use crate::holes::{shown_name, test_names};
use leptos::prelude::*;
use shearline_figures::Unit;
use shearline_kit::{
    Button, Dialog, Icon, Kind, NumberField, Panel, Select, TextField, Tone, use_notices, use_project, use_route,
};
use shearline_project::{Blow, Collar};
use shearline_signal::Metres;
use shearline_text::text;

/// Beyond any map grid.
const FARTHEST: f64 = 1e8;

#[component]
pub fn ChosenHole() -> impl IntoView {
    let (project, route, notices) = (use_project(), use_route(), use_notices());
    let (splitting, merging) = (RwSignal::new(false), RwSignal::new(false));
    let rename = move |name: String| {
        let (name, own) = (name.trim().to_owned(), project.document.read_untracked().hole.id);
        if project.job.read_untracked().hole_named(&name).is_some_and(|other| other.details.id != own) {
            return notices.show(Tone::Warn, text!("job-name-taken", hole = name));
        }
        project.edit(|document| document.hole.name = name);
    };
    let length = move |label: String, part: fn(&mut Collar) -> &mut Option<Metres>| {
        let value = move || part(&mut { project.document.read().hole.collar }).map(|length| length.0);
        let change =
            move |length: Option<f64>| project.edit(|document| *part(&mut document.hole.collar) = length.map(Metres));
        view! { <NumberField label unit=Unit::Length decimals=2 min=-FARTHEST max=FARTHEST value on_change=change /> }
    };
    let is_alone = Signal::derive(move || project.job.read().tests().count() < 2);
    let remove = move |_| project.edit_job(|workspace| workspace.job.remove_test(workspace.in_view));
    view! {
        <Panel title=move || shown_name(&project.document.read()) class="job-chosen">
            <div class="fields">
                <TextField label=text!("job-hole-name") value=move || project.document.read().hole.name.clone() on_change=rename />
                {length(text!("job-east"), |collar| &mut collar.east)}
                {length(text!("job-north"), |collar| &mut collar.north)}
                {length(text!("job-ground-level"), |collar| &mut collar.elevation)}
            </div>
            <div class="row">
                <Button label=text!("job-open") icon=Icon::RIGHT kind=Kind::Primary on:click=move |_| route.go("project") />
                <Button label=text!("job-split") disabled=Signal::derive(move || project.document.read().blows.len() < 2) on:click=move |_| splitting.set(true) />
                <Button label=text!("job-merge") disabled=is_alone on:click=move |_| merging.set(true) />
                <span class="grow" />
                <Button label=text!("job-remove") icon=Icon::DELETE icon_only=true kind=Kind::Quiet disabled=is_alone on:click=remove />
            </div>
        </Panel>
        <Dialog title=text!("job-split-title") open=splitting><Split open=splitting /></Dialog>
        <Dialog title=text!("job-merge-title") open=merging><Merge open=merging /></Dialog>
    }
}

#[component]
fn Split(open: RwSignal<bool>) -> impl IntoView {
    let project = use_project();
    let document = project.document.get_untracked();
    let (count, name) =
        (document.blows.len(), RwSignal::new(project.job.read_untracked().free_name(&text!("job-new-hole"))));
    let (first, last) =
        (RwSignal::new(document.likely_second_hole().unwrap_or(count / 2)), RwSignal::new(count.saturating_sub(1)));
    let label = |blow: &Blow| {
        blow.depth.map_or_else(|| blow.name.clone(), |depth| format!("{} ({})", blow.name, document.show(depth.value)))
    };
    let options: Vec<(usize, String)> = document.blows.iter().map(label).enumerate().collect();
    let moved = Memo::new(move |_| (last.get() + 1).saturating_sub(first.get()));
    let split = move |_| {
        open.set(false);
        project.edit_job(|workspace| {
            let (job, range) = (&mut workspace.job, first.get()..=last.get());
            let blows =
                job.document(workspace.in_view).blows.get(range).into_iter().flatten().map(|blow| blow.id).collect();
            job.split_blows(workspace.in_view, &blows, name.get().trim());
        });
    };
    let is_refused = Signal::derive(move || !(1..count).contains(&moved.get()) || name.read().trim().is_empty());
    view! {
        <Select label=text!("job-split-first") options=options.clone() value=move || first.get() on_change=move |at| first.set(at) />
        <Select label=text!("job-split-last") options value=move || last.get() on_change=move |at| last.set(at) />
        <TextField label=text!("job-split-name") value=move || name.get() on_change=move |text| name.set(text) />
        <p class="muted">{move || text!("job-split-hint", count = moved.get(), all = count)}</p>
        <div class="row"><Button label=text!("job-split-apply") icon=Icon::CHECK kind=Kind::Primary disabled=is_refused on:click=split /></div>
    }
}

#[component]
fn Merge(open: RwSignal<bool>) -> impl IntoView {
    let project = use_project();
    let own = project.document.get_untracked();
    let mut options = test_names(&project.job.read_untracked());
    options.retain(|option| option.0 != own.id);
    let other = RwSignal::new(options.first().map_or(own.id, |option| option.0));
    let merge = move |_| {
        open.set(false);
        project.edit_job(|workspace| workspace.job.merge(workspace.in_view, other.get()));
    };
    view! {
        <Select label=text!("job-merge-other") options value=move || other.get() on_change=move |id| other.set(id) />
        <p class="muted">{text!("job-merge-hint", hole = shown_name(&own))}</p>
        <div class="row"><Button label=text!("job-merge-apply") icon=Icon::CHECK kind=Kind::Primary on:click=merge /></div>
    }
}
