//! Keeps the address equal to the state of the page, so that it can be shared.

use leptos::prelude::*;
use leptos::task::spawn_local;
use shearline_kit::{Route, Tone, use_notices, use_preferences};
use shearline_lessons::link_value;
use std::time::Duration;
use wasm_bindgen_futures::JsFuture;

/// Browsers refuse to change the address at every frame of a drag.
const DELAY: Duration = Duration::from_millis(350);

#[derive(Clone, Copy)]
pub(crate) struct Link {
    route: Route,
    /// The address that this page wrote last.
    written: StoredValue<Option<String>>,
}

impl Link {
    /// The memo changes when the user arrives at an address, and not when the page rewrites it.
    pub(crate) fn follow(route: Route) -> (Self, Memo<usize>) {
        let written = StoredValue::new(None);
        let arrival = Memo::new(move |count: Option<&usize>| {
            let address = format!("learn/{}?{}", route.rest(), route.query());
            let is_ours = written.write_value().take() == Some(address);
            count.map_or(0, |count| count + usize::from(!is_ours))
        });
        (Self { route, written }, arrival)
    }

    pub(crate) fn query(self) -> String {
        untrack(|| self.route.query())
    }

    /// Writes `state` to the address whenever it changes, with the projector mode. Returns what copies the link.
    pub(crate) fn keep(self, name: &'static str, state: Signal<String>) -> Callback<()> {
        let (projector, notices) = (use_preferences().projector, use_notices());
        if link_value(&self.query(), "projector") == Some("1") {
            projector.set(true);
        }
        let address = Memo::new(move |_| {
            format!("learn/{name}?{}{}", state.get(), if projector.get() { "&projector=1" } else { "" })
        });
        let is_waiting = StoredValue::new(false);
        let write = move || {
            is_waiting.try_set_value(false);
            let is_current =
                || window().location().hash().is_ok_and(|hash| hash.starts_with(&format!("#/learn/{name}")));
            if let Some(address) = address.try_get_untracked().filter(|_| is_current()) {
                self.written.set_value(Some(address.clone()));
                self.route.replace(&address);
            }
        };
        Effect::new(move |earlier: Option<()>| {
            let _ = address.read();
            if earlier.is_some() && !is_waiting.get_value() {
                is_waiting.set_value(true);
                set_timeout(write, DELAY);
            }
        });
        Callback::new(move |()| {
            write();
            spawn_local(async move {
                match copy_address().await {
                    Some(()) => notices.show(Tone::Good, "The link is copied. It holds every setting of this page."),
                    None => {
                        notices.show(Tone::Info, "The address bar now holds every setting. Copy the link from there.")
                    }
                }
            });
        })
    }
}

async fn copy_address() -> Option<()> {
    // Only a secure page has a clipboard.
    let clipboard = window().is_secure_context().then(|| window().navigator().clipboard())?;
    JsFuture::from(clipboard.write_text(&window().location().href().ok()?)).await.ok().map(drop)
}
