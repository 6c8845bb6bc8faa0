//! What went wrong with the files, and what was assumed.

use crate::desk::{Tab, use_desk};
use leptos::prelude::*;
use leptos::wasm_bindgen::JsCast;
use shearline_kit::{Button, Icon, Kind, Notice, Tone, use_project};
use shearline_project::{Assumption, Document, Message, Severity, Topic};

const FEW: usize = 3;

#[component]
pub fn Messages() -> impl IntoView {
    let project = use_project();
    let notices = project.part(|document| {
        let (mut notices, assumptions) = (document.notices(), document.assumptions());
        notices.retain(|notice| assumptions.iter().all(|assumption| assumption.text != notice.text));
        notices
    });
    let show_all = RwSignal::new(false);
    let notice = move |message: Message| {
        let tone = if message.severity == Severity::Error { Tone::Bad } else { Tone::Warn };
        let (text, can_go) = (message.text.clone(), project.document.read_untracked().messages.contains(&message));
        let dismiss = move |_| project.edit(|document| document.messages.retain(|other| *other != message));
        view! {
            <li>
                <Notice tone>{text}</Notice>
                {can_go.then(|| view! { <Button label="Dismiss this message" icon=Icon::CLOSE icon_only=true kind=Kind::Quiet on:click=dismiss /> })}
            </li>
        }
    };
    let shown =
        move || notices.get().into_iter().take(if show_all.get() { 200 } else { FEW }).map(notice).collect_view();
    let toggle = move || {
        if show_all.get() { "Show fewer".to_owned() } else { format!("Show all {} messages", notices.read().len()) }
    };
    view! {
        <ul class="records-messages" aria-label="Messages about the files" hidden=move || notices.read().is_empty()>{shown}</ul>
        <div class="row" hidden=move || notices.read().len() <= FEW>
            <Button label=toggle kind=Kind::Quiet on:click=move |_| show_all.update(|all| *all = !*all) />
        </div>
        <Assumptions />
    }
}

#[component]
fn Assumptions() -> impl IntoView {
    let (assumptions, desk) = (use_project().part(Document::assumptions), use_desk());
    let entry = move |Assumption { topic, text }: Assumption| {
        let change = move |_| match topic {
            Topic::Depths | Topic::Shots => desk.sequencing.set(true),
            Topic::Source | Topic::Channels => {
                desk.tab.set(if topic == Topic::Source { Tab::Source } else { Tab::Channels });
                reveal(".records-setup");
            }
            Topic::Times => reveal(".records-times"),
        };
        view! { <li><button type="button" title="Change" on:click=change><span class="grow">{text}</span>{Icon::EDIT.view()}</button></li> }
    };
    view! {
        <section class="records-assumed" aria-label="Assumed" hidden=move || assumptions.read().is_empty()>
            <h2>"Assumed"</h2>
            <ul>{move || assumptions.get().into_iter().map(entry).collect_view()}</ul>
        </section>
    }
}

/// Brings a part of the step into view, by giving the focus to its first control.
fn reveal(selector: &str) {
    request_animation_frame({
        let part = document().query_selector(selector).ok().flatten();
        move || part.into_iter().for_each(|part| focus_first(&part, "[aria-pressed=true], input"))
    });
}

pub(crate) fn focus_first(within: &web_sys::Element, selector: &str) {
    let element = within
        .query_selector(selector)
        .ok()
        .flatten()
        .and_then(|element| element.dyn_into::<web_sys::HtmlElement>().ok());
    let _ = element.map(|element| element.focus());
}
