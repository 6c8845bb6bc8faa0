//! The grid that puts any trace of any file on a blow, a receiver and a component, with the waveforms in view.

use crate::desk::{shot_look, use_desk};
use leptos::prelude::*;
use shearline_figures::Figure;
use shearline_figures::records::record_traces;
use shearline_kit::{Button, Icon, Kind, NumberField, Plot, Select, Tap, Zoom, use_project, use_worker};
use shearline_project::{Blow, Document, FileId, Layout, Preview, PreviewRequest, Role, TraceRef};
use shearline_signal::{Component, Trace};
use shearline_text::text;

const PAGE_BLOWS: usize = 6;
const PAGE_TRACES: usize = 12;

/// The cell that the next trace goes in: a role of the blow that the step shows.
#[derive(Clone, Copy)]
struct Cursor {
    role: RwSignal<Role>,
    receiver: RwSignal<usize>,
}

impl Cursor {
    fn roles(self) -> Vec<Role> {
        Component::ALL
            .map(|component| Role::Of(self.receiver.get(), component))
            .into_iter()
            .chain([Role::Reference])
            .collect()
    }
}

fn role_name(role: Role) -> String {
    match role {
        Role::Of(_, component) => component.name().to_owned(),
        Role::Reference => text!("grid-reference"),
    }
}

#[component]
pub fn Grid() -> impl IntoView {
    let cursor = Cursor { role: RwSignal::new(Role::Of(0, Component::Z)), receiver: RwSignal::new(0) };
    view! {
        <LayoutFields />
        <div class="trace-grid">
            <Cells cursor />
            <FileTraces cursor />
        </div>
    }
}

/// How every file is cut, which saves assigning its traces one by one.
#[component]
fn LayoutFields() -> impl IntoView {
    let project = use_project();
    let layout = project.part(|document| document.setup.layout);
    let set = move |layout: Layout| project.edit(|document| document.set_layout(layout));
    let kind = Memo::new(move |_| match layout.get() {
        Layout::OneBlow => 0,
        Layout::ByShot(_) => 1,
        Layout::Every(_) => 2,
    });
    let choose = move |kind: usize| {
        let traces = project
            .document
            .read_untracked()
            .files
            .first()
            .and_then(|file| file.records.first())
            .map_or(3, |record| record.traces.len());
        let each = (traces / 3).max(1);
        set([Layout::OneBlow, Layout::ByShot([0, 1, 2].map(|place| Some(1 + place * each))), Layout::Every(3)][kind]);
    };
    let whole = |number: Option<f64>| number.map(|number| number.round() as usize);
    let first_trace = move |(index, label): (usize, String)| {
        let firsts = move || if let Layout::ByShot(firsts) = layout.get() { firsts } else { [None; 3] };
        let change = move |number| {
            let mut firsts = untrack(firsts);
            firsts[index] = whole(number);
            firsts.iter().any(Option::is_some).then(|| set(Layout::ByShot(firsts)));
        };
        view! { <NumberField label min=1.0 max=65535.0 value=move || firsts()[index].map(|trace| trace as f64) on_change=change /> }
    };
    let every = move || if let Layout::Every(count) = layout.get() { Some(count as f64) } else { None };
    let fields = move || {
        match kind.get() {
        1 => [text!("grid-first-p"), text!("grid-first-left"), text!("grid-first-right")].into_iter().enumerate().map(first_trace).collect_view().into_any(),
        2 => view! { <NumberField label=text!("grid-traces-a-blow") min=1.0 max=65535.0 value=every on_change=move |count| set(whole(count).map_or(Layout::OneBlow, Layout::Every)) /> }.into_any(),
        _ => ().into_any(),
    }
    };
    let options: Vec<_> =
        [text!("grid-one-blow"), text!("grid-by-shot"), text!("grid-every")].into_iter().enumerate().collect();
    view! { <div class="toolbar"><Select label=text!("grid-layout") options value=move || kind.get() on_change=choose />{fields}</div> }
}

/// The file is named unless it is the blow's only one.
fn cell_text(document: &Document, blow: &Blow, role: Role) -> (String, String) {
    let Some(TraceRef { file, trace }) = document.trace_of(blow, role) else {
        return ("–".to_owned(), String::new());
    };
    let file = document
        .file(file)
        .map(|file| file.name())
        .filter(|name| !blow.name.starts_with(name) || blow.file_ids().len() > 1);
    (text!("grid-trace", trace = trace.to_string()), file.unwrap_or_default().to_owned())
}

#[component]
fn Cells(cursor: Cursor) -> impl IntoView {
    let (project, desk) = (use_project(), use_desk());
    let (count, receivers) =
        (project.part(|document| document.blows.len()), project.part(|document| document.setup.receivers.len()));
    let first = Memo::new(move |_| desk.shown.get() / PAGE_BLOWS * PAGE_BLOWS);
    let row = move |position: usize| {
        let blow = Memo::new(move |_| project.document.read().blows.get(position).cloned());
        let name = move || blow.read().as_ref().map(|blow| blow.name.clone()).unwrap_or_default();
        let place = move || {
            let blow = blow.get()?;
            let depth = blow.depth.map(|depth| project.document.read().show(depth.value));
            Some(
                depth
                    .into_iter()
                    .chain(blow.shot.map(|shot| shot_look(shot.value).0.to_owned()))
                    .collect::<Vec<_>>()
                    .join(" · "),
            )
        };
        let cell = move |role: Role| {
            let shown = Memo::new(move |_| {
                blow.read().as_ref().map(|blow| cell_text(&project.document.read(), blow, role)).unwrap_or_default()
            });
            let choose = move |_| {
                desk.show(position);
                cursor.role.set(role);
            };
            view! {
                <td>
                    <button type="button" aria-label=move || format!("{}, {}: {}", name(), role_name(role), shown.get().0)
                        aria-pressed=move || (desk.shown.get() == position && cursor.role.get() == role).to_string() on:click=choose>
                        {move || shown.get().0}<small>{move || shown.get().1}</small>
                    </button>
                </td>
            }
        };
        view! { <tr><th scope="row" class="text"><span title=name>{name}</span><small>{place}</small></th>{move || cursor.roles().into_iter().map(cell).collect_view()}</tr> }
    };
    let receiver = move || {
        let options: Vec<_> =
            (0..receivers.get()).map(|index| (index, text!("grid-receiver", number = index + 1))).collect();
        let choose = move |index| {
            cursor.receiver.set(index);
            cursor.role.set(Role::Of(index, Component::Z));
        };
        (options.len() > 1).then(|| view! { <Select label=text!("grid-receivers") hide_label=true options value=move || cursor.receiver.get() on_change=choose /> })
    };
    let add = move |_| {
        let shown = desk.shown.get_untracked();
        project.edit(|document| _ = document.blows.get(shown).map(|blow| blow.id).and_then(|id| document.add_blow(id)));
        desk.show(shown + 1);
    };
    view! {
        <div class="stack">
            <div class="table-scroll">
                <table class="table trace-cells" aria-label=text!("grid-title")>
                    <thead><tr><th scope="col" class="text">{text!("grid-blow")}</th>
                        {move || cursor.roles().into_iter().map(|role| view! { <th scope="col">{role_name(role)}</th> }).collect_view()}
                    </tr></thead>
                    <tbody><For each=move || first.get()..count.get().min(first.get() + PAGE_BLOWS) key=|&position| position children=row /></tbody>
                </table>
            </div>
            <div class="row">
                {receiver}
                <Button label=text!("grid-add-blow") icon=Icon::ADD on:click=add />
                <span class="grow" />
                <Button label=text!("grid-earlier") icon=Icon::LEFT icon_only=true disabled=Signal::derive(move || first.get() == 0)
                    on:click=move |_| desk.show(first.get().saturating_sub(PAGE_BLOWS)) />
                <Button label=text!("grid-later") icon=Icon::RIGHT icon_only=true disabled=Signal::derive(move || count.get() <= first.get() + PAGE_BLOWS)
                    on:click=move |_| desk.show(first.get() + PAGE_BLOWS) />
            </div>
        </div>
    }
}

/// The traces of one file. Choosing one, by a tap or from the list, puts it in the cell.
#[component]
fn FileTraces(cursor: Cursor) -> impl IntoView {
    let (project, worker, desk) = (use_project(), use_worker(), use_desk());
    let blow = Memo::new(move |_| project.document.read().blows.get(desk.shown.get()).cloned());
    let held = Memo::new(move |_| project.document.read().trace_of(blow.read().as_ref()?, cursor.role.get()));
    // A file, and its first trace in view, from 0.
    let page = RwSignal::new(None::<(FileId, usize)>);
    Effect::new(move || {
        let near = held.get().or_else(|| blow.read().as_ref()?.traces.iter().flatten().next().copied());
        let wanted = near.map(|near| (near.file, (near.trace - 1) / PAGE_TRACES * PAGE_TRACES));
        if wanted.is_some() && wanted != page.get_untracked() {
            page.set(wanted);
        }
    });
    let file = Memo::new(move |_| project.document.read().file(page.get()?.0).cloned());
    let preview = RwSignal::new(Preview::default());
    Effect::new(move || {
        let (Some(file), Some(wanted)) = (file.get(), page.get()) else { return };
        worker.run(
            "Reading the record",
            PreviewRequest::of_file(&file, wanted.1..wanted.1 + PAGE_TRACES),
            move |answer: Preview| {
                (page.try_get_untracked().flatten() == Some(wanted)).then(|| preview.set(answer));
            },
        );
    });
    let assign = move |trace: Option<usize>| {
        let trace = page.get_untracked().zip(trace).map(|((file, _), trace)| TraceRef { file, trace });
        let Some(id) = blow.read_untracked().as_ref().map(|blow| blow.id) else { return };
        project.edit(|document| document.assign(id, cursor.role.get_untracked(), trace));
    };
    let figure = move || {
        let (Some(file), Some(blow), document) = (file.get(), blow.get(), project.document.read()) else {
            return Figure::default();
        };
        let lane = |(number, trace, _): &(usize, Trace, _)| {
            let is_on =
                |role: &Role| document.trace_of(&blow, *role) == Some(TraceRef { file: file.id, trace: *number });
            let roles: Vec<String> = cursor.roles().into_iter().filter(is_on).map(role_name).collect();
            (
                if roles.is_empty() { number.to_string() } else { format!("{number}: {}", roles.join(", ")) },
                trace.clone(),
            )
        };
        record_traces(
            &text!("grid-traces-of", file = file.name()),
            &preview.read().traces.iter().map(lane).collect::<Vec<_>>(),
            false,
        )
    };
    let on_tap = Callback::new(move |tap: Tap| {
        let number = preview.read_untracked().traces.get((-tap.at.1).round().max(0.0) as usize).map(|trace| trace.0);
        number.into_iter().for_each(|number| assign(Some(number)));
    });
    let files = project
        .part(|document| document.files.iter().map(|file| (Some(file.id), file.name().to_owned())).collect::<Vec<_>>());
    let count = Memo::new(move |_| file.read().as_ref().map_or(0, |file| file.trace_count()));
    let traces = move || {
        let numbers = (1..=count.get()).map(|trace| (Some(trace), text!("grid-trace", trace = trace.to_string())));
        let value =
            move || held.get().filter(|held| Some(held.file) == page.get().map(|page| page.0)).map(|held| held.trace);
        view! { <Select label=text!("grid-chosen-trace") options=[(None, text!("grid-none"))].into_iter().chain(numbers).collect() value on_change=assign /> }
    };
    let turn = move |by: isize| {
        page.update(|page| {
            page.iter_mut().for_each(|page| page.1 = page.1.saturating_add_signed(by * PAGE_TRACES as isize))
        })
    };
    let first = move || page.get().map_or(0, |page| page.1);
    view! {
        <div class="stack">
            <div class="toolbar">
                {move || view! { <Select label=text!("grid-file") options=files.get() value=move || page.get().map(|page| page.0) on_change={move |id: Option<FileId>| page.set(id.map(|id| (id, 0)))} /> }}
                {traces}
                <div class="row" hidden=move || count.get() <= PAGE_TRACES>
                    <Button label=text!("grid-earlier-traces") icon=Icon::UP icon_only=true kind=Kind::Quiet disabled=Signal::derive(move || first() == 0) on:click=move |_| turn(-1) />
                    <Button label=text!("grid-later-traces") icon=Icon::DOWN icon_only=true kind=Kind::Quiet disabled=Signal::derive(move || count.get() <= first() + PAGE_TRACES) on:click=move |_| turn(1) />
                </div>
            </div>
            <Plot figure zoom=Zoom::X on_tap />
            <p class="muted small">{text!("grid-hint")}</p>
        </div>
    }
}
