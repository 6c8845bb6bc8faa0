//! The question, the student's answer and the verdict.

use leptos::ev::SubmitEvent;
use leptos::prelude::*;
use shearline_kit::{Notice, NumberField, Panel, Tone};
use shearline_lessons::{Challenge, Goal, Scene, State};

pub(crate) fn view(scene: Memo<Scene>, state: RwSignal<State>) -> AnyView {
    let challenge = Memo::new(move |_| scene.read().challenge.clone());
    let field = match challenge.read_untracked().goal {
        Goal::Number { unit, .. } => {
            let type_in = move |answer| state.update(|state| (state.answer, state.checked) = (answer, false));
            Some(
                view! { <NumberField label="Your answer" unit min=0.0 value=move || state.read().answer on_change=type_in /> },
            )
        }
        Goal::Setting { .. } => None,
    };
    let check = move |event: SubmitEvent| {
        event.prevent_default();
        state.update(|state| state.checked = true);
    };
    let is_met = Memo::new(move |_| {
        let state = state.read();
        state.checked.then(|| challenge.read().is_met(state.answer))
    });
    view! {
        <Panel title="Challenge" class="learn-challenge">
            <p>{move || challenge.read().question.clone()}</p>
            <form class="toolbar" on:submit=check>{field}<button class="button primary">"Check"</button></form>
            <div aria-live="polite" data-testid="verdict">
                {move || is_met.get().map(|is_met| verdict(is_met, challenge.get()))}
            </div>
        </Panel>
    }
    .into_any()
}

fn verdict(is_met: bool, Challenge { hint, explanation, .. }: Challenge) -> AnyView {
    if is_met {
        return view! { <Notice tone=Tone::Good><strong>"Right. "</strong>{explanation}</Notice> }.into_any();
    }
    view! {
        <Notice tone=Tone::Warn>
            <strong>"Not yet. "</strong>{hint}
            <details><summary>"Show the answer"</summary>{explanation}</details>
        </Notice>
    }
    .into_any()
}
