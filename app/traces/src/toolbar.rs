//! Which traces are shown, and which level is selected.

use crate::bench::Bench;
use leptos::prelude::*;
use shearline_figures::traces::Stage;
use shearline_kit::{LevelStepper, Segmented};
use shearline_seismic::Wave;
use shearline_signal::Component;

/// `None` is the gather before and after rotation.
const STAGES: [(Option<Stage>, &str); 5] = [
    (Some(Stage::Raw), "Raw"),
    (Some(Stage::Filtered), "Filtered"),
    (Some(Stage::Enhanced), "Enhanced"),
    (Some(Stage::Rotated), "Rotated"),
    (None, "Compare"),
];

pub(crate) fn view(bench: Bench) -> AnyView {
    let Bench { display, compare, wave, .. } = bench;
    let stage = Memo::new(move |_| Some(display.get().stage).filter(|_| !compare.get()));
    let show_stage = move |stage: Option<Stage>| {
        compare.set(stage.is_none());
        display.update(|display| display.stage = stage.unwrap_or(Stage::Rotated));
    };
    let stages = move || {
        let options = STAGES[..if wave.get() == Wave::S { STAGES.len() } else { 2 }].to_vec();
        view! { <Segmented label="Stage" hide_label=true options value=move || stage.get() on_change=show_stage /> }
    };
    view! {
        <div class="traces-toolbar row">
            <Segmented
                label="Wave"
                hide_label=true
                options=vec![(Wave::S, "S"), (Wave::P, "P")]
                value=move || wave.get()
                on_change=move |wave| bench.show_wave(wave)
            />
            {stages}
            <div hidden=move || stage.get() == Some(Stage::Rotated)>
                <Segmented
                    label="Component"
                    hide_label=true
                    options=Component::ALL.map(|component| (component, component.name())).to_vec()
                    value=move || display.get().component
                    on_change=move |component| display.update(|display| display.component = component)
                />
            </div>
            <LevelStepper on_step=Callback::new(move |by| bench.step(by)) />
        </div>
    }
    .into_any()
}
