//! Whether the browser promises to keep what is stored, and the reminder to keep a copy elsewhere.

use leptos::prelude::*;
use leptos::task::spawn_local;
use shearline_kit::{Tone, offers, use_notices};
use std::time::Duration;
use wasm_bindgen_futures::JsFuture;

const REMIND_EVERY: Duration = Duration::from_secs(20 * 60);

#[derive(Clone, Copy, Default)]
pub(crate) struct Persistence {
    pub(crate) is_granted: RwSignal<bool>,
}

impl Persistence {
    /// Asks as soon as there is work worth keeping, and not before, as some browsers put the question to the user.
    pub(crate) fn follow(is_only_copy: Memo<bool>) -> Self {
        let (persistence, notices) = (Self::default(), use_notices());
        persistence.settle(false);
        Effect::new(move |has_asked: Option<bool>| {
            has_asked == Some(true) || is_only_copy.get().then(|| persistence.ask()).is_some()
        });
        Effect::new(move || {
            let remind = move || {
                notices.show(Tone::Warn, "This work exists only in this browser. Save a project file to keep it safe.")
            };
            let timer = is_only_copy.get().then(|| set_interval_with_handle(remind, REMIND_EVERY).ok()).flatten();
            on_cleanup(move || timer.into_iter().for_each(|timer| timer.clear()));
        });
        persistence
    }

    pub(crate) fn ask(self) {
        self.settle(true);
    }

    fn settle(self, by_asking: bool) {
        let storage =
            Some(window().navigator().storage()).filter(|storage| storage.is_truthy() && offers(storage, "persist"));
        if let Some(Ok(answer)) = storage.map(|storage| if by_asking { storage.persist() } else { storage.persisted() })
        {
            spawn_local(async move {
                self.is_granted.set(JsFuture::from(answer).await.is_ok_and(|answer| answer.is_truthy()))
            });
        }
    }
}
