//! Taking the holes of other projects into this job.

use leptos::prelude::*;
use leptos::task::spawn_local;
use shearline_kit::{Button, Dialog, FileButton, Icon, Kind, Switch, Tone, use_notices, use_project};
use shearline_storage::{Summary, stored_job, stored_projects};
use shearline_text::text;

#[component]
pub fn Gather() -> impl IntoView {
    let open = RwSignal::new(false);
    view! {
        <Button label=text!("job-gather") icon=Icon::ADD on:click=move |_| open.set(true) />
        <Dialog title=text!("job-gather") open><Choices open /></Dialog>
    }
}

#[component]
fn Choices(open: RwSignal<bool>) -> impl IntoView {
    let (project, notices) = (use_project(), use_notices());
    let (stored, chosen) = (RwSignal::new(None::<Vec<Summary>>), RwSignal::new(Vec::<Summary>::new()));
    let refuse = move |name: &str, cause: String| {
        notices.show(Tone::Bad, text!("job-gather-failed", project = name, cause = cause))
    };
    spawn_local(async move {
        let others = stored_projects().await.unwrap_or_default().into_iter();
        stored.try_set(Some(others.filter(|other| Some(&other.id) != project.id.read_untracked().as_ref()).collect()));
    });
    let choice = move |summary: Summary| {
        let (label, summary) = (summary.name.clone(), StoredValue::new(summary));
        let switch = move |on: bool| {
            chosen.write().retain(|other| *other != *summary.read_value());
            chosen.write().extend(on.then(|| summary.get_value()));
        };
        view! { <Switch label value=move || chosen.read().contains(&summary.read_value()) on_change=switch /> }
    };
    let gather = move |_| {
        let (chosen, into) = (chosen.get_untracked(), project.id.get_untracked());
        open.set(false);
        spawn_local(async move {
            for summary in chosen {
                match stored_job(&summary.id).await {
                    Ok(_) if project.id.get_untracked() != into => return,
                    Ok((other, files)) => project.add_to_job(&files, |workspace| {
                        workspace.job.gather(&other).unwrap_or_else(|cause| refuse(&summary.name, cause.to_string()));
                    }),
                    Err(error) => refuse(&summary.name, error.to_string()),
                }
            }
        });
    };
    let on_files = Callback::new(move |files| {
        project.add_files(files);
        open.set(false);
    });
    let hint = move || {
        if stored.read().as_ref().is_some_and(Vec::is_empty) {
            text!("job-gather-none")
        } else {
            text!("job-gather-hint")
        }
    };
    view! {
        <p class="muted">{hint}</p>
        <div class="job-choices">{move || stored.get().into_iter().flatten().map(choice).collect_view()}</div>
        <div class="row">
            <Button label=text!("job-gather-apply") icon=Icon::CHECK kind=Kind::Primary disabled=Signal::derive(move || chosen.read().is_empty()) on:click=gather />
            <FileButton label=text!("job-gather-files") multiple=true accept=".shearline" testid="gather-files" on_files />
        </div>
    }
}
