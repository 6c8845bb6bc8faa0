//! Keeping a set-up for the next hole.

use crate::desk::use_desk;
use crate::sequence::Draft;
use leptos::prelude::*;
use leptos::task::spawn_local;
use shearline_kit::{Button, Icon, Kind, Notice, TextField, Tone, use_notices, use_project};
use shearline_project::{StoredError, Template};
use shearline_storage::{StorageError, delete_template, save_template, stored_templates};

#[component]
pub fn Templates(open: RwSignal<bool>) -> impl IntoView {
    let (project, desk, notices) = (use_project(), use_desk(), use_notices());
    let (templates, problem, name) = (RwSignal::new(Vec::new()), RwSignal::new(None), RwSignal::new(String::new()));
    let refresh = move |outcome: Result<(), StorageError>| async move {
        let stored = stored_templates().await;
        problem.try_set(
            outcome.err().or(stored.as_ref().err().cloned()).map(|error| format!("Templates cannot be kept: {error}.")),
        );
        templates.try_set(stored.unwrap_or_default());
    };
    spawn_local(refresh(Ok(())));
    let save = move |_| match name.get_untracked().trim().to_owned() {
        name if name.is_empty() => problem.set(Some("Give the template a name.".to_owned())),
        name => {
            let template = Template::of(&project.document.read_untracked());
            spawn_local(async move { refresh(save_template(&name, &template).await).await });
        }
    };
    let entry = move |(name, template): (String, Result<Template, StoredError>)| {
        let (used, doomed) = (name.clone(), name.clone());
        let apply = move |_| match &template {
            Ok(template) => {
                project.edit(|document| template.apply(document));
                template.sequence().into_iter().for_each(|sequence| desk.draft.set(Draft::of(sequence)));
                notices.show(Tone::Good, format!("The set-up is now that of \"{used}\"."));
                open.set(false);
            }
            Err(error) => problem.set(Some(format!("\"{used}\" cannot be used: {error}."))),
        };
        let delete = move |_| {
            let name = doomed.clone();
            spawn_local(async move { refresh(delete_template(&name).await).await });
        };
        let (use_label, delete_label) = (format!("Use {name}"), format!("Delete {name}"));
        view! {
            <div class="records-line">
                <span class="grow records-template">{name}</span>
                <Button label="Use" attr:aria-label=use_label on:click=apply />
                <Button label=delete_label icon=Icon::DELETE icon_only=true kind=Kind::Quiet on:click=delete />
            </div>
        }
    };
    let is_taken = move || templates.read().iter().any(|(other, _)| other == name.read().trim());
    view! {
        <p class="muted">"A template keeps the method, source, channels, timing and filters in this browser, and fills in the form for depths and shots."</p>
        {move || templates.get().into_iter().map(entry).collect_view()}
        <div class="records-line">
            <TextField label="Keep this set-up as" placeholder="Our three-component tool" value=move || name.get() on_change=move |text| name.set(text) />
            <Button label=move || if is_taken() { "Replace" } else { "Save" } kind=Kind::Primary on:click=save />
        </div>
        {move || problem.get().map(|problem| view! { <Notice tone=Tone::Bad>{problem}</Notice> })}
    }
}
