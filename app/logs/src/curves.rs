//! Importing curves, such as resistivity, to show beside the results.

use leptos::prelude::*;
use leptos::task::spawn_local;
use shearline_formats::DepthLog;
use shearline_kit::{Button, Chosen, FileButton, Icon, Kind, Panel, Tone, use_notices, use_project, use_worker};
use shearline_project::Incoming;
use shearline_protocol::ReadCurves;

pub fn curves_panel() -> AnyView {
    let (project, worker, notices) = (use_project(), use_worker(), use_notices());
    let import = move |file: Chosen| async move {
        let bytes = file.read().await?;
        let request = ReadCurves(Incoming::new(&file.path, bytes.clone()), project.document.read_untracked().job.units);
        let curves = worker.call("Reading logs", request).await.map_err(|failure| failure.to_string())?;
        for warning in curves.iter().filter_map(DepthLog::warning).take(3) {
            notices.show(Tone::Warn, format!("{}: {warning}.", file.path));
        }
        project.edit_with_files(|document, originals| document.add_curves(originals.add(&file.path, bytes), curves));
        Ok::<(), String>(())
    };
    let on_files = Callback::new(move |files: Vec<Chosen>| {
        spawn_local(async move {
            for file in files {
                import(file).await.unwrap_or_else(|reason| notices.show(Tone::Bad, reason));
            }
        });
    });
    let names = project.part(|document| document.curves.iter().map(|curve| curve.name.clone()).collect::<Vec<_>>());
    let row = move |(index, name): (usize, String)| {
        let (label, remove) =
            (format!("Remove {name}"), move |_| project.edit(|document| drop(document.curves.remove(index))));
        view! {
            <div class="row">
                <span class="grow">{name}</span>
                <Button label icon=Icon::DELETE icon_only=true kind=Kind::Quiet on:click=remove />
            </div>
        }
    };
    view! {
        <Panel title="Other logs">
            {move || names.get().into_iter().enumerate().map(row).collect_view()}
            <FileButton label="Import LAS or CSV" multiple=true testid="import-curves" on_files />
        </Panel>
    }
    .into_any()
}
