//! Buttons, and menus of them.

use super::Icon;
use leptos::ev::{FocusEvent, KeyboardEvent};
use leptos::html;
use leptos::prelude::*;
use wasm_bindgen::JsCast;

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub enum Kind {
    #[default]
    Plain,
    /// The one thing to do next.
    Primary,
    /// Without a border.
    Quiet,
    Danger,
}

impl Kind {
    pub(super) fn class(self) -> &'static str {
        ["button", "button primary", "button quiet", "button danger"][self as usize]
    }
}

/// Takes `on:click` and `attr:data-testid` like any element.
// Transparent, because Leptos leaves the first listeners on an erased component when it is drawn again.
#[component(transparent)]
pub fn Button(
    #[prop(into)] label: TextProp,
    #[prop(optional)] icon: Option<Icon>,
    #[prop(optional)] kind: Kind,
    /// Shows the icon alone. The label still names the button.
    #[prop(optional)]
    icon_only: bool,
    #[prop(optional, into)] disabled: Signal<bool>,
    /// Makes it a toggle.
    #[prop(optional, into)]
    pressed: Option<Signal<bool>>,
) -> impl IntoView {
    let label = Signal::derive(move || label.get().to_string());
    view! {
        <button
            type="button"
            class=kind.class()
            class:icon-only=icon_only
            title=move || icon_only.then(|| label.get())
            disabled=disabled
            aria-pressed=move || pressed.map(|pressed| pressed.get().to_string())
        >
            {icon.map(Icon::view)}
            <span class:visually-hidden=icon_only>{label}</span>
        </button>
    }
}

/// A button that opens a list of `Button`s.
#[component]
pub fn Menu(
    #[prop(into)] label: TextProp,
    #[prop(default = Icon::MORE)] icon: Icon,
    /// Shows the label beside the icon.
    #[prop(optional)]
    labelled: bool,
    children: ChildrenFn,
) -> impl IntoView {
    const WIDEST: f64 = 240.0;
    let (open, root) = (RwSignal::new(false), NodeRef::<html::Div>::new());
    let close_unless_within = move |target: Option<web_sys::EventTarget>| {
        let node = target.and_then(|target| target.dyn_into::<web_sys::Node>().ok());
        if root.try_get_untracked().flatten().is_some_and(|root| !root.contains(node.as_ref())) {
            open.set(false);
        }
    };
    let items = move || {
        let outside = window_event_listener(leptos::ev::pointerdown, move |event| close_unless_within(event.target()));
        on_cleanup(move || outside.remove());
        let near_left_edge = root.get_untracked().is_some_and(|root| root.get_bounding_client_rect().right() < WIDEST);
        view! { <div class="menu-items" class:opens-right=near_left_edge on:click=move |_| open.set(false)>{children()}</div> }
    };
    view! {
        <div
            class="menu"
            node_ref=root
            on:focusout=move |event: FocusEvent| {
                if event.related_target().is_some() {
                    close_unless_within(event.related_target());
                }
            }
            on:keydown=move |event: KeyboardEvent| {
                if event.key() == "Escape" {
                    open.set(false);
                }
            }
        >
            <Button
                label
                icon
                icon_only=!labelled
                kind=if labelled { Kind::Plain } else { Kind::Quiet }
                attr:aria-expanded=move || open.get().to_string()
                on:click=move |_| open.update(|open| *open = !*open)
            />
            {move || open.get().then(&items)}
        </div>
    }
}
