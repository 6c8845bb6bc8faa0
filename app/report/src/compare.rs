//! The open project's profile beside those of other projects in this browser.

use leptos::prelude::*;
use leptos::task::spawn_local;
use shearline_figures::comparison::{Comparison, Detail};
use shearline_kit::{DataTable, Panel, Plot, Segmented, Switch, Tone, use_notices, use_project, use_worker};
use shearline_seismic::Wave;
use shearline_seismic::velocity::Profile;
use shearline_storage::{Summary, stored_profile, stored_projects};

/// The projects that are switched on; a profile is `None` until it has been worked out.
type Others = RwSignal<Vec<(Summary, Option<Profile>)>>;

fn label(name: &str, simulated: bool) -> String {
    let name = if name.is_empty() { "Untitled" } else { name };
    if simulated && !name.contains("simulated") { format!("{name} (simulated)") } else { name.to_owned() }
}

pub(crate) fn view() -> AnyView {
    let project = use_project();
    let (others, wave, detail) = (Others::default(), RwSignal::new(Wave::S), RwSignal::new(Detail::Layers));
    let own_label = project.part(|document| label(document.hole_name(), document.simulated));
    let own = project.stage(|analysis| &analysis.profile);
    let comparison = move || {
        let others = others
            .get()
            .into_iter()
            .filter_map(|(other, profile)| Some((label(&other.name, other.simulated), profile?)));
        Comparison([(own_label.get(), Profile::clone(&own.get()))].into_iter().chain(others).collect())
    };
    let details = vec![(Detail::Layers, "Layers"), (Detail::Intervals, "Intervals")];
    view! {
        <div class="split report-compare">
            <Plot figure=move || comparison().figure(wave.get(), detail.get()) />
            <div class="stack">
                <Panel title="Compare with">
                    {choices(others)}
                    <div class="toolbar">
                        <Segmented label="Velocity" options=vec![(Wave::S, "Vs"), (Wave::P, "Vp")] value=move || wave.get() on_change=move |chosen| wave.set(chosen) />
                        <Segmented label="Detail" options=details value=move || detail.get() on_change=move |chosen| detail.set(chosen) />
                    </div>
                </Panel>
                <Panel title="Averages"><DataTable table=move || comparison().averages() /></Panel>
            </div>
        </div>
    }
    .into_any()
}

fn choices(others: Others) -> AnyView {
    let (project, notices) = (use_project(), use_notices());
    let stored = RwSignal::new(None::<Vec<Summary>>);
    spawn_local(async move {
        let found = stored_projects()
            .await
            .inspect_err(|error| notices.show(Tone::Bad, format!("The projects cannot be listed: {error}.")));
        let is_other = |summary: &Summary| Some(&summary.id) != project.id.read_untracked().as_ref();
        stored.try_set(Some(found.unwrap_or_default().into_iter().filter(is_other).collect()));
    });
    let list = move || {
        let stored = stored.get()?;
        let hint =
            "There is no other project in this browser. Open a survey or a project file once, and it is listed here.";
        let hint = stored.is_empty().then(|| view! { <p class="muted">{hint}</p> });
        Some(
            view! { <div class="report-sections">{hint}{stored.into_iter().map(|summary| choice(summary, others)).collect_view()}</div> },
        )
    };
    list.into_any()
}

fn choice(summary: Summary, others: Others) -> AnyView {
    let (worker, notices) = (use_worker(), use_notices());
    let (name, summary) = (label(&summary.name, summary.simulated), StoredValue::new(summary));
    let is_on = move || others.read().iter().any(|other| other.0 == summary.get_value());
    let load = move |summary: Summary| async move {
        let refusal = format!("{} has no downhole profile to compare.", label(&summary.name, false));
        let found = stored_profile(worker, &summary.id)
            .await
            .and_then(|p| if p.intervals.is_empty() { Err(refusal) } else { Ok(p) });
        let profile = found.inspect_err(|reason| notices.show(Tone::Warn, reason)).ok();
        others.try_update(|others| {
            others.retain(|other| other.0 != summary || profile.is_some());
            others.iter_mut().find(|other| other.0 == summary).into_iter().for_each(|other| other.1 = profile.clone());
        });
    };
    let switch = move |on: bool| {
        others.update(|others| others.retain(|other| other.0 != summary.get_value()));
        if on {
            others.update(|others| others.push((summary.get_value(), None)));
            spawn_local(load(summary.get_value()));
        }
    };
    view! { <Switch label=name value=is_on on_change=switch /> }.into_any()
}
