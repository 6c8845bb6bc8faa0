//! "Good, move on" or "Strike again", and the taps that answer it.

use super::{edit_plan, shot_name};
use crate::instrument::{Status, use_instrument};
use leptos::prelude::*;
use shearline_kit::{Button, Icon, Kind, Notice, Tone, use_project, use_route};
use shearline_project::{Document, Verdict, slow_sampling};
use shearline_signal::Hertz;

#[derive(Clone, PartialEq)]
struct Banner {
    tone: Tone,
    headline: &'static str,
    detail: String,
}

#[component]
pub(super) fn Judgement() -> impl IntoView {
    let (project, instrument) = (use_project(), use_instrument());
    let banner = Memo::new(move |_| {
        let document = project.document.read();
        let verdict = Verdict::at(document.field.as_ref()?.depth, &document, &project.analysis.read());
        Some(match instrument.progress.get() {
            Some(file) => Banner {
                tone: Tone::Info,
                headline: "Receiving…",
                detail: format!("{}: {} kB", file.name, file.received / 1000),
            },
            None if project.is_analyzing() && verdict != Verdict::Waiting => {
                Banner { tone: Tone::Info, headline: "Checking…", detail: String::new() }
            }
            None if verdict == Verdict::Waiting
                && matches!(*instrument.status.read(), Status::Closed | Status::Lost(_)) =>
            {
                Banner {
                    tone: Tone::Warn,
                    headline: "Not connected",
                    detail: "Connect to a port, watch a folder, or import each record.".to_owned(),
                }
            }
            None => describe(verdict, &document),
        })
    });
    let too_slow = Memo::new(move |_| {
        let document = project.document.read();
        let interval = instrument.scope.read().first().map(|trace| trace.interval);
        slow_sampling(
            &document,
            Hertz(interval.or(document.blows.last().map(|record| record.facts.interval))?.0.recip()),
        )
    });
    let warning = |text: String| view! { <Notice tone=Tone::Warn>{text}</Notice> };
    let tone = move || banner.get().map_or(Tone::Info, |banner| banner.tone);
    view! {
        <section class=move || format!("verdict {}", tone().class()) role="status" data-testid="verdict">
            <strong>{move || banner.get().map(|banner| banner.headline)}</strong>
            <p>{move || banner.get().map(|banner| banner.detail)}</p>
        </section>
        <Actions />
        {move || instrument.trouble.get().map(warning)}
        {move || too_slow.get().map(warning)}
    }
}

fn describe(verdict: Verdict, document: &Document) -> Banner {
    let plan = document.field.clone().unwrap_or_default();
    let (tone, headline, detail) = match verdict {
        Verdict::Waiting => {
            (Tone::Info, "Ready", format!("Clamp the tool at {}, then strike.", document.show(plan.depth)))
        }
        Verdict::Unjudged(reason) => {
            (Tone::Warn, "Kept, not graded", format!("{}. See the Records step.", capitalized(&reason)))
        }
        Verdict::StrikeAgain { reason, advice } => {
            (Tone::Bad, "Strike again", format!("{}. {advice} Tap Reject first.", capitalized(&reason)))
        }
        Verdict::Good { grade, is_finished } => {
            let grade = grade.map_or("A clear P wave.".to_owned(), |grade| format!("Grade {}.", grade.letter()));
            match (is_finished, plan.depths_ahead().next()) {
                (false, _) => (Tone::Info, "Good so far", format!("{grade} Keep the tool where it is.")),
                (true, Some(next)) => {
                    (Tone::Good, "Good, move on", format!("{grade} The next depth is {}.", document.show(next)))
                }
                (true, None) => {
                    (Tone::Good, "Good, all done", format!("{grade} That was the last depth. Save the project file."))
                }
            }
        }
    };
    Banner { tone, headline, detail }
}

fn capitalized(text: &str) -> String {
    let mut letters = text.chars();
    letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect()
}

#[component]
fn Actions() -> impl IntoView {
    let (project, route) = (use_project(), use_route());
    let latest = project.part(|document| Some(document.latest_blow(document.field.as_ref()?.depth)?.shot?.value));
    let is_empty = Signal::derive(move || latest.get().is_none());
    let onward = project.part(|document| {
        let plan = document.field.clone().unwrap_or_default();
        let is_finished = document.missing_blow(plan.depth).is_none();
        let label = match (is_finished, plan.depths_ahead().next()) {
            (true, Some(next)) => format!("Accept, go to {}", document.show(next)),
            (false, Some(next)) => format!("Skip to {}", document.show(next)),
            (_, None) => "Finish, see the profile".to_owned(),
        };
        (is_finished, label)
    });
    let go_on = move |_| match project.document.get_untracked().test.field.and_then(|plan| plan.depths_ahead().next()) {
        Some(next) => edit_plan(project, |plan| plan.move_to(next)),
        None => route.go("profile"),
    };
    let reject_label = move || format!("Reject {}", latest.get().map_or("", shot_name));
    view! {
        <div class="survey-actions">
            <Button label=move || onward.get().1 icon=Icon::CHECK attr:data-finished=move || onward.read().0
                on:click=go_on />
            <Button label=reject_label icon=Icon::CLOSE kind=Kind::Danger disabled=is_empty
                on:click=move |_| project.edit(|document| { document.reject_latest(); }) />
            <Button label="Redo depth" icon=Icon::RESET disabled=is_empty
                on:click=move |_| project.edit(|document| while document.reject_latest() {}) />
            <Button label="Undo" icon=Icon::UNDO disabled=Signal::derive(move || !project.can_undo()) on:click=move |_| project.undo() />
        </div>
    }
}
