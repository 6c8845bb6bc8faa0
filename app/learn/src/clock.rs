//! Animation.

use leptos::prelude::*;
use shearline_lessons::{Control, State};

/// The milliseconds that one run through a lesson's time takes.
const RUN: f64 = 7000.0;
/// A longer wait for a frame, as in a hidden tab, counts as this.
const LONGEST_FRAME: f64 = 100.0;

/// Runs the lesson's clock while Play is on. Where reduced motion is asked for, only the user can start it.
pub(crate) fn run(state: RwSignal<State>) {
    if window().match_media("(prefers-reduced-motion: reduce)").ok().flatten().is_some_and(|query| query.matches()) {
        state.update(|state| state.set(Control::PLAY, 0.0));
    }
    let (is_playing, is_running) = (Memo::new(move |_| state.read().is_on(Control::PLAY)), StoredValue::new(false));
    Effect::new(move |_| {
        if is_playing.get() && !is_running.get_value() {
            is_running.set_value(true);
            next_frame(state, is_running, js_sys::Date::now());
        }
    });
}

fn next_frame(state: RwSignal<State>, is_running: StoredValue<bool>, last: f64) {
    request_animation_frame(move || {
        if state.try_with_untracked(|state| state.is_on(Control::PLAY)) == Some(true) {
            let now = js_sys::Date::now();
            state.update(|state| state.advance((now - last).clamp(0.0, LONGEST_FRAME) / RUN));
            next_frame(state, is_running, now);
        } else {
            is_running.try_set_value(false);
        }
    });
}
