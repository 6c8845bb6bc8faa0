//! Files can be dropped anywhere on the page. A view that wants a drop for itself prevents the event's default.

use crate::pages::Page;
use leptos::ev::{DragEvent, dragleave, dragover, drop};
use leptos::prelude::*;
use shearline_kit::{dropped_files, use_project, use_worker};

#[component]
pub(crate) fn DropAnywhere(page: Signal<Option<&'static Page>>) -> impl IntoView {
    let (project, worker, is_over) = (use_project(), use_worker(), RwSignal::new(false));
    let adds = move || page.read().is_some() && project.is_open();
    let files_of = |event: &DragEvent| {
        let transfer = event.data_transfer().filter(|_| !event.default_prevented());
        transfer.filter(|transfer| transfer.types().includes(&"Files".into(), 0))
    };
    window_event_listener(dragover, move |event| {
        is_over.set(files_of(&event).is_some());
        if is_over.get_untracked() {
            event.prevent_default();
            worker.warm();
        }
    });
    window_event_listener(dragleave, move |event| is_over.update(|over| *over &= event.related_target().is_some()));
    window_event_listener(drop, move |event| {
        is_over.set(false);
        let Some(transfer) = files_of(&event) else { return };
        event.prevent_default();
        let (files, adds) = (dropped_files(&transfer), untrack(adds));
        leptos::task::spawn_local(async move {
            if adds { project.add_files(files.await) } else { project.open_files(files.await) }
        });
    });
    let hint = move || if adds() { "Drop to add to this project" } else { "Drop to open" };
    view! { <div class="drop-veil" hidden=move || !is_over.get()><span>{hint}</span></div> }
}
