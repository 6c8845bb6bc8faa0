//! In the top bar: whether the project is saved, and the dialog to name it, save its file or mend a failure.

use crate::keeper::{State, use_storage};
use leptos::prelude::*;
use shearline_kit::{Button, Dialog, Icon, Kind, Notice, TextField, Tone, use_project, use_route};
use shearline_text::text;

const DISK: Icon = Icon("M5 4h11l3 3v13H5zM8 4v5h7V4M8 20v-6h8v6");

pub fn status() -> AnyView {
    let (storage, project, route, open) = (use_storage(), use_project(), use_route(), RwSignal::new(false));
    let trouble = Memo::new(move |_| match storage.state.get() {
        State::Failed(_) => Some("Not saved"),
        State::InOtherTab => Some("Read-only"),
        State::Saved | State::Saving => None,
    });
    Effect::new(move || open.set(trouble.get().is_some()));
    let in_project = Memo::new(move |_| project.is_open() && !route.page().is_empty());
    let button = move || {
        match trouble.get() {
        Some(label) => view! { <div class="storage-trouble"><Button label icon=Icon::WARNING on:click=move |_| open.set(true) /></div> }.into_any(),
        None => view! {
            <Button label="Project" icon=DISK icon_only=true kind=Kind::Quiet attr:data-testid="project"
                attr:data-saved=move || storage.is_saved().to_string() on:click=move |_| open.set(true) />
        }.into_any(),
    }
    };
    let name = move || project.job.read().title().to_owned();
    let go = move |address: &str| {
        open.set(false);
        route.go(address);
    };
    view! {
        {move || in_project.get().then(button)}
        <Dialog title="Project" open>
            <Standing />
            <TextField label="Name" value=name on_change=move |name: String| project.edit(|document| document.job.name = name.trim().to_owned()) />
            <div class="row">
                <Button label="Save project file" icon=Icon::DOWNLOAD kind=Kind::Primary on:click=move |_| storage.save_project_file() />
                <Button label=text!("job-overview") icon=Icon::LAYERS on:click=move |_| go("job") />
                <Button label="All projects" icon=Icon::FOLDER on:click=move |_| go("") />
            </div>
            <p class="muted small">
                "A project file holds your original files and every edit. Drop it on Shearline, on any computer, to go on."
            </p>
        </Dialog>
    }
    .into_any()
}

#[component]
fn Standing() -> impl IntoView {
    let storage = use_storage();
    let state =
        Memo::new(move |_| Some(storage.state.get()).filter(|state| !matches!(state, State::Saved | State::Saving)));
    move || {
        match state.get() {
        Some(State::Failed(error)) => view! {
            <Notice tone=Tone::Bad>
                <div class="stack">
                    <p><strong>{format!("Your latest changes are not saved: {error}.")}</strong></p>
                    <p>"They are still on this page, and what was saved before is unharmed. Save a project file now, or make room, such as by deleting old projects, and try again."</p>
                    <div class="row"><Button label="Try again" on:click=move |_| storage.retry() /></div>
                </div>
            </Notice>
        }.into_any(),
        Some(_) => view! {
            <Notice tone=Tone::Warn>
                <div class="stack">
                    <p><strong>"This project is open in another tab."</strong>" You can look at it here. Only one tab can change it at a time."</p>
                    <div class="row"><Button label="Edit in this tab" icon=Icon::EDIT on:click=move |_| storage.take_over() /></div>
                </div>
            </Notice>
        }.into_any(),
        None => {
            let backup = move || if storage.is_backed_up() { " Its project file is up to date." } else { " The latest work exists nowhere else until you save a project file." };
            view! { <Notice tone=Tone::Good>"Saved in this browser at every change."{backup}</Notice> }.into_any()
        }
    }
    }
}
