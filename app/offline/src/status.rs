//! In the top bar: whether Shearline will work with no signal, and whether the work is safe.

use crate::persistence::Persistence;
use crate::release::{Release, Standing, version};
use leptos::prelude::*;
use shearline_kit::{Button, Dialog, Icon, Kind, Notice, Tone, use_project};
use shearline_storage::use_storage;

const TABLET: Icon = Icon("M5 3h14v18H5zM9 11.5l2.2 2.2L15 9.5M11 18h2");

pub fn status() -> AnyView {
    let (project, storage, release, open) = (use_project(), use_storage(), Release::register(), RwSignal::new(false));
    let is_real_work = project.part(|document| !document.is_empty() && !document.simulated);
    let is_only_copy = Memo::new(move |_| is_real_work.get() && !storage.is_backed_up());
    let persistence = Persistence::follow(is_only_copy);
    let has_update = Memo::new(move |_| release.standing.get() == Standing::UpdateWaiting);
    let button = move || {
        let (label, kind) =
            if has_update.get() { ("Update", Kind::Primary) } else { ("Offline use and storage", Kind::Quiet) };
        view! {
            <Button label icon=TABLET kind icon_only=!has_update.get() attr:data-testid="offline" attr:data-reminder=move || is_only_copy.get()
                on:click=move |_| open.set(true) />
        }
    };
    let reminder = move || {
        let save = view! { <Button label="Save project file" icon=Icon::DOWNLOAD on:click=move |_| storage.save_project_file() /> };
        line(
            Tone::Warn,
            "The latest work on this project exists only in this browser.".to_owned(),
            Some(save.into_any()),
        )
    };
    view! {
        <span class="offline">{button}</span>
        <Dialog title="Offline use and storage" open>
            {move || site(release, Signal::derive(move || !storage.is_saved()))}
            {move || stored(persistence)}
            {move || is_only_copy.get().then(reminder)}
            {version().map(|version| view! {
                <div class="row">
                    <a class="button" href="shearline.html" download="shearline.html">{Icon::FILE.view()}"Download as one file"</a>
                    <p class="grow muted small">"It runs from a USB stick, with nothing installed."<br />{format!("Version {version}")}</p>
                </div>
            })}
        </Dialog>
    }
    .into_any()
}

fn line(tone: Tone, text: String, action: Option<AnyView>) -> AnyView {
    view! { <Notice tone><div class="row"><span class="grow">{text}</span>{action}</div></Notice> }.into_any()
}

fn site(release: Release, has_unsaved_work: Signal<bool>) -> AnyView {
    let update = || view! { <Button label="Update now" kind=Kind::Primary disabled=has_unsaved_work on:click=move |_| release.accept_update() /> };
    let standing = release.standing.get();
    let (tone, text) = match &standing {
        Standing::SingleFile => (Tone::Good, "This is the single-file copy. It needs no network."),
        Standing::Downloading => (Tone::Info, "Shearline is being kept for offline use. Stay connected for a moment."),
        Standing::Ready => (Tone::Good, "Ready to work offline. The browser's menu can install it as an app."),
        Standing::UpdateWaiting => {
            (Tone::Info, "A new version is ready. This one stays, and works offline, until you update.")
        }
        Standing::Unavailable(reason) => {
            return line(Tone::Warn, format!("This page will not open offline: {reason}."), None);
        }
    };
    line(tone, text.to_owned(), (standing == Standing::UpdateWaiting).then(|| update().into_any()))
}

fn stored(persistence: Persistence) -> AnyView {
    if persistence.is_granted.get() {
        return line(
            Tone::Good,
            "Persistent storage is granted: the browser will not clear your projects by itself.".to_owned(),
            None,
        );
    }
    let text = "Persistent storage is not granted, so the browser may clear your projects when the disk runs low. Installing the app usually earns it.";
    line(
        Tone::Warn,
        text.to_owned(),
        Some(view! { <Button label="Ask for it" on:click=move |_| persistence.ask() /> }.into_any()),
    )
}
