//! Panels, dialogs and the ways of telling the user something.

use super::{Button, Icon, Kind};
use crate::use_notices;
use leptos::html;
use leptos::prelude::*;

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub enum Tone {
    #[default]
    Info,
    Good,
    Warn,
    Bad,
}

impl Tone {
    /// The class that colours a `.badge` or a `.notice`.
    pub fn class(self) -> &'static str {
        ["info", "good", "warn", "bad"][self as usize]
    }

    pub(super) fn icon(self) -> Icon {
        [Icon::INFO, Icon::CHECK, Icon::WARNING, Icon::WARNING][self as usize]
    }
}

/// A card whose children are stacked.
#[component]
pub fn Panel(
    #[prop(optional, into)] title: Option<TextProp>,
    /// Shown beside the title.
    #[prop(optional, into)]
    actions: Option<ViewFn>,
    #[prop(optional)] class: &'static str,
    children: Children,
) -> impl IntoView {
    let head = |title: TextProp| {
        view! { <div class="panel-head"><h2>{move || title.get()}</h2>{actions.map(|actions| actions.run())}</div> }
    };
    view! { <section class=format!("panel {class}")>{title.map(head)}<div class="panel-body stack">{children()}</div></section> }
}

/// A modal dialog. Its children exist only while it is open.
#[component]
pub fn Dialog(
    #[prop(into)] title: TextProp,
    open: RwSignal<bool>,
    #[prop(optional)] wide: bool,
    children: ChildrenFn,
) -> impl IntoView {
    let title = Signal::derive(move || title.get().to_string());
    let dialog = move || {
        let element = NodeRef::<html::Dialog>::new();
        Effect::new(move |_| element.get().map(|element| element.show_modal().is_ok()));
        // Closing it through the element gives the focus back to whatever opened it.
        let close = move |_| element.get_untracked().into_iter().for_each(|element| element.close());
        view! {
            <dialog class="dialog" class:wide=wide aria-label=title node_ref=element on:close=move |_| open.set(false)>
                <div class="panel-head">
                    <h2>{title}</h2>
                    <Button label="Close" icon=Icon::CLOSE icon_only=true kind=Kind::Quiet on:click=close />
                </div>
                <div class="panel-body stack">{children()}</div>
            </dialog>
        }
    };
    let is_open = Memo::new(move |_| open.get());
    move || is_open.get().then(&dialog)
}

/// A message in the flow of the page.
#[component]
pub fn Notice(#[prop(optional)] tone: Tone, children: Children) -> impl IntoView {
    view! {
        <div class=format!("notice {}", tone.class()) role=if tone == Tone::Bad { "alert" } else { "status" }>
            {tone.icon().view()}
            <div class="grow">{children()}</div>
        </div>
    }
}

/// Marks a doubtful or missing number. A tap gives the reason.
#[component]
pub fn Doubt(#[prop(into)] reason: String) -> impl IntoView {
    let notices = use_notices();
    let (title, name) = (reason.clone(), reason.clone());
    view! {
        <button type="button" class="doubt" title=title aria-label=name on:click=move |_| notices.show(Tone::Warn, &reason)>
            {Icon::WARNING.view()}
        </button>
    }
}

/// A labelled result.
#[component]
pub fn Stat(#[prop(into)] label: String, children: Children) -> impl IntoView {
    view! { <div class="stat"><span class="field-label">{label}</span><span class="stat-value">{children()}</span></div> }
}

/// Stands where there is nothing to show yet, and says what to do.
#[component]
pub fn Empty(#[prop(into)] title: String, children: Children) -> impl IntoView {
    view! { <div class="empty"><h2>{title}</h2>{children()}</div> }
}

/// A bar for long work. `fraction` is `None` while the length is unknown.
#[component]
pub fn Progress(
    #[prop(into)] label: Signal<String>,
    #[prop(into)] fraction: Signal<Option<f64>>,
    on_cancel: Callback<()>,
) -> impl IntoView {
    view! {
        <div class="progress">
            <span>{label}</span>
            <progress aria-label=label value=move || fraction.get().map(|fraction| fraction.to_string()) />
            <Button label="Cancel" on:click=move |_| on_cancel.run(()) />
        </div>
    }
}
