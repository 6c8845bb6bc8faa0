//! Checking a whole survey without leaving the keyboard.

use crate::bench::Bench;
use leptos::prelude::*;
use shearline_kit::is_shortcut;
use shearline_seismic::Wave;

pub(crate) const KEYS: [(&str, &str); 7] = [
    ("↑ ↓", "Level above or below"),
    ("← →", "Pick one sample earlier or later; ten with Shift"),
    ("N", "Next doubtful level"),
    ("S P", "Show the S or the P wave"),
    ("F", "Flip the level"),
    ("X", "Leave the pick out, or use it again"),
    ("A", "Back to the automatic pick"),
];

/// The level stepper listens for the rest.
pub(crate) fn listen(bench: Bench) {
    let listener = window_event_listener(leptos::ev::keydown, move |event| {
        if event.ctrl_key() || event.meta_key() || event.alt_key() || !is_shortcut(&event) {
            return;
        }
        let samples = if event.shift_key() { 10.0 } else { 1.0 };
        match event.key().to_lowercase().as_str() {
            "arrowleft" => bench.nudge_pick(-samples),
            "arrowright" => bench.nudge_pick(samples),
            "s" => bench.show_wave(Wave::S),
            "p" => bench.show_wave(Wave::P),
            "f" if bench.wave.get_untracked() == Wave::S => bench.flip(),
            "x" => bench.edit_pick(|pick| pick.excluded = !pick.excluded),
            "a" => bench.set_pick(None),
            _ => return,
        }
        event.prevent_default();
    });
    on_cleanup(move || listener.remove());
}
