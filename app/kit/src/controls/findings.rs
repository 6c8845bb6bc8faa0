//! The verdict and the findings, wherever they are shown.

use super::{Button, Dialog, Icon, Kind, Notice, Tone};
use crate::state::Explained;
use crate::{use_findings, use_project};
use leptos::prelude::*;
use shearline_project::{severity_name, verdict_name};
use shearline_seismic::finding::{Finding, Fix, Severity, Verdict};
use shearline_text::text;

/// A summary has room for this many titles.
const SUMMARIZED: usize = 4;

fn verdict_tone(verdict: Verdict) -> Tone {
    [Tone::Good, Tone::Warn, Tone::Bad][verdict as usize]
}

fn tone(finding: &Finding) -> Tone {
    [Tone::Info, Tone::Warn, Tone::Bad][finding.severity as usize]
}

/// For the top bar. It opens the list of findings.
#[component]
pub fn VerdictButton() -> impl IntoView {
    let findings = use_findings();
    let verdict = Memo::new(move |_| findings.verdict.get().map(|verdict| verdict.0));
    let name = move || verdict.get().map(verdict_name).unwrap_or_default();
    let tone = move || verdict_tone(verdict.get().unwrap_or_default());
    let count = move || findings.ranked.read().iter().filter(|one| one.finding.severity > Severity::Note).count();
    view! {
        <button type="button" class=move || format!("bar-verdict {}", tone().class()) data-testid="survey-verdict"
            hidden=move || verdict.read().is_none() aria-haspopup="dialog"
            aria-label=move || text!("verdict-button", verdict = name()) on:click=move |_| findings.is_listed.set(true)>
            {move || tone().icon().view()}
            <span>{name}</span>
            <small hidden=move || count() == 0>{count}</small>
        </button>
    }
}

/// The ranked list, in a dialog, and above the step the finding whose evidence it shows.
#[component]
pub fn FindingsInFrame() -> impl IntoView {
    let findings = use_findings();
    let shown = Memo::new(move |_| findings.shown());
    let banner = move |Explained { finding, words }| {
        view! {
            <section class=format!("finding finding-shown {}", tone(&finding).class()) aria-label=words.title.clone()>
                {tone(&finding).icon().view()}
                <p class="grow"><strong>{words.title.clone()}". "</strong>{words.text}" "<span class="muted">{words.remedy}</span></p>
                <div class="finding-actions row">{fixes(&finding)}</div>
                <Button label=text!("findings-close") icon=Icon::CLOSE icon_only=true kind=Kind::Quiet on:click=move |_| findings.close() />
            </section>
        }
    };
    view! {
        {move || shown.get().map(banner)}
        <Dialog title=text!("findings") open=findings.is_listed>
            {move || findings.verdict.get().map(|(verdict, meaning)| view! {
                <p class=format!("findings-verdict {}", verdict_tone(verdict).class())><strong>{verdict_name(verdict)}". "</strong>{meaning}</p>
            })}
            <FindingList />
        </Dialog>
    }
}

/// Every finding in full, the gravest first.
#[component]
pub fn FindingList() -> impl IntoView {
    let findings = use_findings();
    let card = move |Explained { finding, words }| {
        let (tone, shown) = (tone(&finding), finding.clone());
        view! {
            <li class=format!("finding {}", tone.class()) data-code=finding.code()>
                <div class="finding-head">
                    <h3 class="grow">{words.title}</h3>
                    {finding.corrected.then(|| view! { <span class="badge good">{text!("severity-corrected")}</span> })}
                    <span class="badge">{severity_name(finding.severity)}</span>
                </div>
                <p>{words.text}</p>
                <p class="muted">{words.remedy}</p>
                <div class="finding-actions row">
                    {fixes(&finding)}
                    <Button label=text!("findings-show") icon=Icon::WAVE on:click=move |_| findings.show(shown.clone()) />
                </div>
            </li>
        }
    };
    view! {
        <ol class="findings" hidden=move || findings.ranked.read().is_empty()>
            {move || findings.ranked.get().into_iter().map(card).collect_view()}
        </ol>
    }
}

/// They wait for the results, as a fix from an outdated finding would be applied twice.
fn fixes(finding: &Finding) -> AnyView {
    let (project, findings) = (use_project(), use_findings());
    let disabled = Signal::derive(move || project.is_analyzing());
    let is_needed = finding.severity > Severity::Note;
    let button = |(place, fix): (usize, Fix)| {
        let (labelled, kind) = (fix.clone(), if place == 0 && is_needed { Kind::Primary } else { Kind::Plain });
        let label = move || project.document.read().fix_label(&labelled);
        view! { <Button label kind disabled on:click=move |_| findings.apply(&fix) /> }
    };
    finding.fixes.iter().cloned().enumerate().map(button).collect_view().into_any()
}

/// The verdict in a line, with the way to the findings. `detail` follows its meaning.
#[component]
pub fn VerdictNotice(#[prop(optional, into)] detail: Signal<String>) -> impl IntoView {
    let findings = use_findings();
    let notice = move |(verdict, meaning): (Verdict, String)| {
        view! {
            <Notice tone=verdict_tone(verdict)>
                <p class="grow"><strong>{verdict_name(verdict)}". "</strong>{meaning}" "{detail}</p>
                <ListButton />
            </Notice>
        }
    };
    view! { <div class="verdict-notice" role="group" aria-label=text!("verdict")>{move || findings.verdict.get().map(notice)}</div> }
}

#[component]
fn ListButton() -> impl IntoView {
    let findings = use_findings();
    let count = Memo::new(move |_| findings.ranked.read().len());
    view! {
        <Button label=move || text!("findings-all", count = count.get()) kind=Kind::Quiet attr:hidden=move || count.get() == 0
            on:click=move |_| findings.is_listed.set(true) />
    }
}

/// The titles of the first findings. Each opens its evidence.
#[component]
pub fn FindingSummary() -> impl IntoView {
    let findings = use_findings();
    let row = move |Explained { finding, words }| {
        let tone = tone(&finding);
        view! {
            <li class=tone.class()>
                <button type="button" on:click=move |_| findings.show(finding.clone())>
                    {tone.icon().view()}
                    <span class="grow">{words.title}<small class="muted">{words.depths}</small></span>
                    {Icon::RIGHT.view()}
                </button>
            </li>
        }
    };
    view! {
        <section class="panel finding-summary" aria-label=text!("findings") hidden=move || findings.ranked.read().is_empty()>
            <div class="panel-head"><h2>{text!("findings")}</h2><ListButton /></div>
            <ol>{move || findings.ranked.get().into_iter().take(SUMMARIZED).map(row).collect_view()}</ol>
        </section>
    }
}
