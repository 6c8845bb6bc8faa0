//! How the gather is drawn. Nothing here changes a result.

use crate::bench::Bench;
use crate::keys::KEYS;
use leptos::prelude::*;
use shearline_figures::Unit;
use shearline_kit::{Panel, Segmented, Slider, Switch};
use shearline_signal::Seconds;

const USUAL_AGC: Seconds = Seconds(0.04);

pub(crate) fn view(bench: Bench) -> AnyView {
    let display = bench.display;
    let key = |(keys, action): (&'static str, &'static str)| {
        view! { <dt>{keys.split(' ').map(|key| view! { <kbd>{key}</kbd> }).collect_view()}</dt><dd>{action}</dd> }
    };
    view! {
        <Panel title="Gather">
            <Segmented label="Style" options=vec![(false, "Wiggle"), (true, "Variable area")]
                value=move || display.get().variable_area
                on_change=move |filled| display.update(|display| display.variable_area = filled) />
            <Segmented label="Amplitude" options=vec![(false, "Per trace"), (true, "True")]
                value=move || display.get().true_amplitude
                on_change=move |common| display.update(|display| display.true_amplitude = common) />
            <Slider label="Gain" unit=Unit::Other("dB") min=-12.0 max=48.0 step=1.0
                value=move || display.get().gain_db
                on_change=move |gain| display.update(|display| display.gain_db = gain) />
            <div class="row">
                <div class="grow">
                    <Switch label="AGC" value=move || display.get().agc.is_some()
                        on_change=move |on| display.update(|display| display.agc = on.then_some(USUAL_AGC)) />
                </div>
                <Switch label="Whole record" value=move || display.get().whole_record
                    on_change=move |whole| display.update(|display| display.whole_record = whole) />
            </div>
            <div hidden=move || display.get().agc.is_none()>
                <Slider label="AGC window" unit=Unit::Time min=0.005 max=0.25 step=0.005
                    value=move || display.get().agc.unwrap_or(USUAL_AGC).0
                    on_change=move |window| display.update(|display| display.agc = Some(Seconds(window))) />
            </div>
        </Panel>
        <Panel title="Keys"><dl class="traces-keys small">{KEYS.into_iter().map(key).collect_view()}</dl></Panel>
    }
    .into_any()
}
