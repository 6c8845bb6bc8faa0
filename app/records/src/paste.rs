//! Pasting rows from a spreadsheet.

use crate::desk::use_desk;
use leptos::prelude::*;
use leptos::task::spawn_local;
use shearline_kit::{Button, Dialog, Icon, Kind, Notice, TextField, Tone, use_notices, use_project, use_worker};
use shearline_project::{PastedGeometry, PastedTimes, counted};

/// What both dialogs hold. The text stays until it has been used.
#[derive(Clone, Copy)]
struct Form {
    open: RwSignal<bool>,
    text: RwSignal<String>,
    problem: RwSignal<Option<String>>,
}

impl Form {
    fn new(open: RwSignal<bool>) -> Self {
        Self { open, text: RwSignal::default(), problem: RwSignal::default() }
    }

    /// `None` also where the step was left meanwhile.
    fn finish<T>(self, outcome: Result<T, shearline_kit::Failure>) -> Option<T> {
        self.problem.try_update(|problem| {
            *problem = outcome.as_ref().err().map(|failure| format!("Nothing was changed: {failure}."))
        })?;
        let value = outcome.ok()?;
        self.text.set(String::new());
        self.open.set(false);
        Some(value)
    }

    fn view(self, title: &'static str, help: &'static str, example: &'static str, apply: Callback<()>) -> AnyView {
        view! {
            <Dialog title open=self.open>
                <p class="muted">{help}</p>
                <div class="records-paste">
                    <TextField label="Rows" multiline=true placeholder=example value=move || self.text.get() on_change=move |text| self.text.set(text) />
                </div>
                {move || self.problem.get().map(|problem| view! { <Notice tone=Tone::Bad>{problem}</Notice> })}
                <div class="row"><Button label="Apply" icon=Icon::CHECK kind=Kind::Primary on:click=move |_| apply.run(()) /></div>
            </Dialog>
        }
        .into_any()
    }
}

#[component]
pub fn PasteGeometry(open: RwSignal<bool>) -> impl IntoView {
    let (project, worker, notices, desk, form) =
        (use_project(), use_worker(), use_notices(), use_desk(), Form::new(open));
    let apply = move |()| {
        let request = untrack(|| PastedGeometry {
            text: form.text.get(),
            document: project.document.get(),
            positions: desk.targets(),
        });
        spawn_local(async move {
            if let Some(rows) = form.finish(worker.call("Reading the rows", request).await) {
                project.edit(|document| document.apply_pasted(&rows));
                notices.show(Tone::Good, format!("{} pasted.", counted(rows.len(), "row")));
            }
        });
    };
    let help = "Columns of file, depth, shot and offset, with or without headings; any may be left out. \
                Rows without file names go to the selected records, or to all, in order.";
    form.view(
        "Paste from a spreadsheet",
        help,
        "1001.dat\t1.5\tp\n1002.dat\t1.5\tleft\n1003.dat\t1.5\tright",
        Callback::new(apply),
    )
}

#[component]
pub fn PasteTimes() -> impl IntoView {
    let (project, worker, notices, form) =
        (use_project(), use_worker(), use_notices(), Form::new(use_desk().pasting_times));
    let apply = move |()| {
        let document = project.document.get_untracked();
        let request = PastedTimes {
            name: document.times.free_name("Pasted times"),
            text: form.text.get_untracked(),
            units: document.job.units,
        };
        spawn_local(async move {
            if let Some((table, warnings)) = form.finish(worker.call("Reading the rows", request).await) {
                warnings.iter().for_each(|warning| notices.show(Tone::Warn, format!("{}: {warning}", table.name)));
                project.edit(|document| drop(document.times.add(table)));
            }
        });
    };
    let help =
        "Depth and time; or depth, S time and P time; or any table with headings. Times are along the ray, as picked.";
    form.view("Paste travel times", help, "Depth (m)\tS time (ms)\n1.5\t14.2\n3.0\t19.8", Callback::new(apply))
}
