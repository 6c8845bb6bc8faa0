//! Messages that float over the page.

use crate::{Button, Icon, Kind, Notice, Tone, use_notices};
use leptos::prelude::*;
use std::fmt::Display;
use std::time::Duration;

const MOST_SHOWN: usize = 6;
const READING_TIME: Duration = Duration::from_secs(12);

#[derive(Clone, Copy, Default)]
pub struct Notices(RwSignal<Vec<(Tone, String)>>);

impl Notices {
    /// A bad message stays until it is dismissed. The others go by themselves.
    pub fn show(self, tone: Tone, text: impl Display) {
        self.push(tone, text.to_string());
    }

    fn push(self, tone: Tone, text: String) {
        self.dismiss(&text);
        self.0.update(|shown| {
            shown.push((tone, text.clone()));
            shown.drain(..shown.len().saturating_sub(MOST_SHOWN));
        });
        if tone != Tone::Bad {
            set_timeout(move || self.dismiss(&text), READING_TIME);
        }
    }

    fn dismiss(self, text: &str) {
        self.0.update(|shown| shown.retain(|(_, other)| other != text));
    }

    pub(super) fn clear(self) {
        self.0.set(Vec::new());
    }
}

/// Where the notices appear.
#[component]
pub fn Toasts() -> impl IntoView {
    let notices = use_notices();
    let toast = move |(tone, text): (Tone, String)| {
        let shown = text.clone();
        let dismiss = move |_| notices.dismiss(&text);
        view! {
            <div class="toast">
                <Notice tone>{shown}</Notice>
                <Button label="Dismiss" icon=Icon::CLOSE icon_only=true kind=Kind::Quiet on:click=dismiss />
            </div>
        }
    };
    view! { <For each=move || notices.0.get() key=|(_, text)| text.clone() children=toast /> }
}
