//! Whether an edit is being dragged, so that slower work can give way to it.

use crate::sleep;
use futures::channel::oneshot::{Sender, channel};
use futures::future::select;
use leptos::ev::{pointercancel, pointerdown, pointerup};
use leptos::prelude::*;
use std::time::Duration;

#[derive(Clone, Copy)]
pub(super) struct Dragging(StoredValue<State>);

#[derive(Default)]
struct State {
    is_pressed: bool,
    has_edited: bool,
    /// Each is woken by being dropped.
    waiting: Vec<Sender<()>>,
}

impl Dragging {
    pub(super) fn new() -> Self {
        let state = StoredValue::default();
        window_event_listener(pointerdown, move |_| state.set_value(State { is_pressed: true, ..State::default() }));
        window_event_listener(pointerup, move |_| state.set_value(State::default()));
        window_event_listener(pointercancel, move |_| state.set_value(State::default()));
        Self(state)
    }

    pub(super) fn note_edit(self) {
        self.0.update_value(|state| state.has_edited = state.is_pressed);
    }

    /// Waits for a drag to end, if there is one, but no longer than `patience`.
    pub(super) async fn lull(self, patience: Duration) {
        if self.0.read_value().has_edited {
            let (end, ended) = channel();
            self.0.write_value().waiting.push(end);
            select(ended, Box::pin(sleep(patience))).await;
        }
    }
}
