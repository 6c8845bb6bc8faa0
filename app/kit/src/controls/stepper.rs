//! Moving from level to level.

use super::{Button, Icon, Tone};
use crate::{is_shortcut, use_notices, use_preferences, use_project};
use leptos::prelude::*;
use shearline_figures::Unit;

/// The selected level, with buttons for the one above, the one below and the next doubtful one.
/// While it is shown, the keys ↑, ↓ and N do the same.
#[component]
pub fn LevelStepper(
    /// Takes over the steps up (-1) and down (1), as where a level has several stations.
    #[prop(optional)]
    on_step: Option<Callback<isize>>,
) -> impl IntoView {
    let (project, notices, preferences) = (use_project(), use_notices(), use_preferences());
    let (levels, here) = (project.stage(|analysis| &analysis.levels), Memo::new(move |_| project.level().unwrap_or(0)));
    let step = on_step.unwrap_or_else(|| {
        Callback::new(move |by: isize| {
            if let Some(level) = levels.get_untracked().get(here.get_untracked().saturating_add_signed(by)) {
                project.depth.set(Some(level.depth));
            }
        })
    });
    let next_doubtful = move || {
        let levels = levels.get_untracked();
        let mut onwards = levels.iter().cycle().skip(here.get_untracked() + 1).take(levels.len());
        match onwards.find(|level| !level.doubts.is_empty()) {
            Some(level) => project.depth.set(Some(level.depth)),
            None => notices.show(Tone::Good, "No level is doubtful."),
        }
    };
    let listener = window_event_listener(leptos::ev::keydown, move |event| {
        if event.ctrl_key() || event.meta_key() || event.alt_key() || !is_shortcut(&event) {
            return;
        }
        match event.key().as_str() {
            "ArrowUp" => step.run(-1),
            "ArrowDown" => step.run(1),
            "n" | "N" => next_doubtful(),
            _ => return,
        }
        event.prevent_default();
    });
    on_cleanup(move || listener.remove());
    let depth = move || levels.read().get(here.get()).map(|it| Unit::Length.format(it.depth.0, 2, preferences.units()));
    let doubtful = Memo::new(move |_| levels.read().iter().filter(|level| !level.doubts.is_empty()).count());
    view! {
        <div class="stepper row">
            <Button label="Level above" icon=Icon::UP icon_only=true on:click=move |_| step.run(-1) />
            <output aria-label="Selected depth">{depth}</output>
            <Button label="Level below" icon=Icon::DOWN icon_only=true on:click=move |_| step.run(1) />
            <button type="button" class="button" title="Next doubtful level (N)" on:click=move |_| next_doubtful()>
                "Next doubtful"
                <span class="badge" class:warn=move || doubtful.get() != 0>{doubtful}</span>
            </button>
        </div>
    }
}
