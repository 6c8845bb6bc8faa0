//! One record as its file has it: its traces, named as they are mapped, and every keyword of its headers.

use crate::desk::use_desk;
use leptos::prelude::*;
use shearline_figures::records::record_traces;
use shearline_figures::{Cell, Column, Figure, Table, format_number};
use shearline_formats::Keywords;
use shearline_kit::{Button, DataTable, Dialog, Icon, Kind, Plot, Select, Switch, use_project, use_worker};
use shearline_project::{Blow, Preview, PreviewRequest, RecordFile, Setup, counted};
use shearline_signal::Trace;
use shearline_text::text;
use std::sync::Arc;

const PAGE_TRACES: usize = 24;

#[component]
pub fn Viewer() -> impl IntoView {
    let (project, worker, desk) = (use_project(), use_worker(), use_desk());
    let record = Memo::new(move |_| project.document.read().blows.get(desk.shown.get()).cloned());
    let count = Memo::new(move |_| record.read().as_ref().map_or(0, |record| record.traces.len()));
    let wanted_first = RwSignal::new(0);
    let key = Memo::new(move |_| {
        Some((
            record.read().as_ref().map(|blow| (blow.name.clone(), blow.traces.clone()))?,
            Some(wanted_first.get()).filter(|&first| first < count.get()).unwrap_or(0),
        ))
    });
    let preview = RwSignal::new(None::<(String, Arc<Preview>)>);
    Effect::new(move || {
        let (Some(wanted), Some(record)) = (key.get(), record.get_untracked()) else { return };
        let request =
            PreviewRequest::of_blow(&project.document.read_untracked(), &record, wanted.1..wanted.1 + PAGE_TRACES);
        worker.run("Reading the record", request, move |answer: Preview| {
            if key.try_get_untracked().flatten().as_ref() == Some(&wanted) {
                preview.set(Some((wanted.0.0, Arc::new(answer))));
            }
        });
    });
    let (setup, one_scale, headers) =
        (project.part(|document| document.setup.clone()), RwSignal::new(false), RwSignal::new(false));
    let figure = move || match preview.get() {
        Some((name, preview)) => {
            record_traces(&format!("Traces of {name}"), &labelled(&preview, &setup.read()), one_scale.get())
        }
        None => Figure::blank("Traces", ""),
    };
    let pages = move || {
        let page = |first: usize| (first, format!("Traces {}–{}", first + 1, count.get().min(first + PAGE_TRACES)));
        let options: Vec<_> = (0..count.get()).step_by(PAGE_TRACES).map(page).collect();
        (options.len() > 1).then(|| view! {
            <Select label="Traces shown" hide_label=true options value=move || key.get().map_or(0, |key| key.1) on_change=move |first| wanted_first.set(first) />
        })
    };
    let step = move |by: isize| {
        desk.shown.get_untracked().checked_add_signed(by).into_iter().for_each(|position| desk.show(position))
    };
    view! {
        <div class="records-viewer">
            <Plot figure />
            <div class="records-viewer-bar">
                <Button label="Previous record" icon=Icon::UP icon_only=true kind=Kind::Quiet on:click=move |_| step(-1) />
                <Button label="Next record" icon=Icon::DOWN icon_only=true kind=Kind::Quiet on:click=move |_| step(1) />
                {pages}
                <span class="grow" />
                <Switch label="One scale" value=move || one_scale.get() on_change=move |on| one_scale.set(on) />
                <Button label=text!("grid-open") icon=Icon::WAVE kind=Kind::Quiet on:click=move |_| desk.assigning.set(true) />
                <Button label="Headers" icon=Icon::FILE kind=Kind::Quiet on:click=move |_| headers.set(true) />
            </div>
        </div>
        <Dialog title=move || format!("Headers of {}", record.read().as_ref().map_or("", Blow::name)) open=headers wide=true>
            {move || record.get().zip(preview.get()).map(|(record, (_, preview))| view! { <Headers record preview /> })}
        </Dialog>
    }
}

/// With the timing and the polarity that the analysis will give them.
fn labelled(preview: &Preview, setup: &Setup) -> Vec<(String, Trace)> {
    let label = |&(number, ref trace, _): &(usize, Trace, Keywords)| {
        let (role, sign) = setup.role_of(number);
        let mut trace = trace.scaled(sign);
        (trace.start, trace.interval) = setup.timing(trace.start, trace.interval);
        (if role.is_empty() { number.to_string() } else { format!("{number}: {role}") }, trace)
    };
    preview.traces.iter().map(label).collect()
}

fn keyword_table(title: &str, keywords: &Keywords) -> Table {
    let mut table = Table::new(title, [Column::text("Keyword"), Column::text("Value")]);
    table.rows.extend(keywords.iter().map(|(keyword, value)| vec![Cell::from(keyword), Cell::from(value)]));
    table
}

#[component]
fn Headers(record: Blow, preview: Arc<Preview>) -> impl IntoView {
    let (facts, document) = (&record.facts, use_project().document.get_untracked());
    let checksum = |file: &RecordFile| view! { <p class="muted small records-checksum">{format!("{}: SHA-256 {}", file.name(), file.original.checksum.0)}</p> };
    let (interval, start) = (format_number(facts.interval.millis(), None), format_number(facts.start.millis(), None));
    let (format, traces, samples) =
        (facts.format.name(), counted(facts.traces, "trace"), counted(facts.sample_count, "sample"));
    let summary = format!("{format}: {traces} of {samples}, every {interval} ms from {start} ms.");
    let options: Vec<_> =
        preview.traces.iter().enumerate().map(|(index, trace)| (index, format!("Trace {}", trace.0))).collect();
    let (chosen, of_file) = (RwSignal::new(0), keyword_table("File header", &preview.keywords));
    let of_trace = move || {
        keyword_table(
            "Trace header",
            &preview.traces.get(chosen.get()).map(|trace| trace.2.clone()).unwrap_or_default(),
        )
    };
    view! {
        <p>{summary}</p>
        {facts.compromises.iter().map(ToString::to_string).chain(facts.warnings.clone()).map(|warning| view! { <p class="muted">{format!("Note: {warning}.")}</p> }).collect_view()}
        <div class="grid records-headers">
            <div class="stack"><h3>"File"</h3><DataTable table=move || of_file.clone() /></div>
            <div class="stack">
                <Select label="Trace" hide_label=true options value=move || chosen.get() on_change=move |index| chosen.set(index) />
                <DataTable table=of_trace />
            </div>
        </div>
        {document.files_of(&record).into_iter().map(checksum).collect_view()}
    }
}
