//! Which trace is which, and how the tool is wired. The viewer shows the result as it is changed.

use leptos::prelude::*;
use shearline_figures::Unit;
use shearline_kit::{Button, Icon, Kind, NumberField, Project, Segmented, Select, Switch, use_project};
use shearline_project::{Known, Origin, Receiver, Setup, Wire};
use shearline_seismic::Sensor;
use shearline_signal::{Component, Metres};
use shearline_text::text;

/// A longer list is no way to choose; `survey.toml` can map any trace.
const MOST_TRACES: usize = 1024;

fn edit_mapping(project: Project, change: impl FnOnce(&mut Setup, usize)) {
    project.edit(|document| {
        if document.setup.receivers.is_empty() {
            document.setup.receivers = document.likely_receivers();
        }
        document.setup.receivers_origin = Origin::User;
        let traces = document.usual_trace_count();
        change(&mut document.setup, traces);
    });
}

fn trace_options(count: usize) -> Vec<(Option<usize>, String)> {
    std::iter::once((None, "None".to_owned()))
        .chain((1..=count).map(|number| (Some(number), format!("Trace {number}"))))
        .collect()
}

#[component]
pub fn Channels() -> impl IntoView {
    let project = use_project();
    let setup = project.part(|document| document.setup.clone());
    let receivers = project.part(|document| {
        Some(document.setup.receivers.clone())
            .filter(|all| !all.is_empty())
            .unwrap_or_else(|| document.likely_receivers())
    });
    let traces = project
        .part(|document| document.blows.iter().map(|record| record.traces.len()).max().unwrap_or(0).min(MOST_TRACES));
    let (count, wanted) = (Memo::new(move |_| receivers.read().len()), RwSignal::new(0));
    let chosen = Memo::new(move |_| wanted.get().min(count.get().saturating_sub(1)));
    let receiver = Memo::new(move |_| receivers.read().get(chosen.get()).cloned().unwrap_or_default());
    let chooser = move || {
        let options: Vec<_> =
            (0..count.get()).map(|index| (index, format!("Receiver {} of {}", index + 1, count.get()))).collect();
        view! { <Select label="Receiver" hide_label=true options value=move || chosen.get() on_change=move |index| wanted.set(index) /> }
    };
    let add = move |_| {
        edit_mapping(project, |setup, traces| setup.receivers.push(setup.next_receiver(traces).unwrap_or_default()));
        wanted.set(count.get_untracked() - 1);
    };
    let remove = move |_| edit_mapping(project, |setup, _| _ = setup.receivers.remove(chosen.get_untracked()));
    let can_fill = move || count.get() > 1 && setup.read().next_receiver(traces.get()).is_some();
    let set = move |change: &dyn Fn(&mut Setup)| project.edit(|document| change(&mut document.setup));
    view! {
        <div class="records-line">
            {chooser}
            <Button label="Add a receiver" icon=Icon::ADD icon_only=true on:click=add />
            <Button label="Remove this receiver" icon=Icon::DELETE icon_only=true disabled=Signal::derive(move || count.get() < 2) on:click=remove />
        </div>
        <ReceiverFields receiver chosen traces />
        <div hidden=move || !can_fill()>
            <Button label="Continue the string to the last trace" kind=Kind::Quiet icon=Icon::DOWN on:click=move |_| edit_mapping(project, Setup::continue_string) />
        </div>
        {move || view! {
            <Select label="Reference geophone at the surface" options=trace_options(traces.get()) value=move || setup.read().reference_channel
                on_change=move |trace| edit_mapping(project, |setup, _| setup.reference_channel = trace) />
        }}
        <Segmented label="Sensors" options=vec![(Sensor::Geophone, "Geophones"), (Sensor::Accelerometer, "Accelerometers")]
            value=move || setup.read().sensor.value on_change=move |sensor| set(&|setup| setup.sensor = Known::by_user(sensor)) />
        <div class="records-switches">
            <Switch label="Z is positive up" value=move || setup.read().z_up on_change=move |on| set(&|setup| setup.z_up = on) />
            <Switch label="H2 lies anticlockwise from H1" value=move || setup.read().h2_anticlockwise on_change=move |on| set(&|setup| setup.h2_anticlockwise = on) />
        </div>
    }
}

#[component]
fn ReceiverFields(receiver: Memo<Receiver>, chosen: Memo<usize>, traces: Memo<usize>) -> impl IntoView {
    let project = use_project();
    let edit = move |change: &dyn Fn(&mut Receiver)| {
        edit_mapping(project, |setup, _| setup.receivers.get_mut(chosen.get_untracked()).into_iter().for_each(change))
    };
    let wire = move |component: Component| {
        let (index, name) = (component as usize, component.name());
        let reversed = move || receiver.read().wire(component).is_some_and(|wire| wire.reversed);
        let connect = move |trace: Option<usize>| {
            edit(&|receiver| {
                receiver.wires[index] = trace.map(|trace| Wire { trace, reversed: reversed() });
                receiver.horizontals.retain(|_| component == Component::Z);
            })
        };
        let reverse =
            move |_| edit(&|receiver| receiver.wires[index].iter_mut().for_each(|wire| wire.reversed = !wire.reversed));
        view! {
            <div class="records-line">
                <strong aria-hidden="true">{name}</strong>
                {move || view! {
                    <Select label=name hide_label=true options=trace_options(traces.get())
                        value=move || receiver.read().wire(component).map(|wire| wire.trace) on_change=connect />
                }}
                <Button label="Reverse" icon=Icon::FLIP pressed=Signal::derive(reversed) attr:aria-label=format!("Reverse {name}")
                    disabled=Signal::derive(move || receiver.read().wire(component).is_none()) on:click=reverse />
            </div>
        }
    };
    view! {
        {Component::ALL.map(wire)}
        <p class="muted small" hidden=move || receiver.read().horizontals.is_empty()>
            {move || text!("records-horizontals", count = receiver.read().horizontals.len())}
        </p>
        <div class="fields">
            <NumberField label="Below logged depth" unit=Unit::Length min=-1e5 max=1e5 value=move || Some(receiver.read().below.0)
                on_change={move |below: Option<f64>| edit(&|receiver| receiver.below = Metres(below.unwrap_or(0.0)))} />
            <NumberField label="Gain" unit=Unit::Other("dB") min=-200.0 max=200.0 value=move || Some(receiver.read().gain_db)
                on_change={move |gain: Option<f64>| edit(&|receiver| receiver.gain_db = gain.unwrap_or(0.0))} />
        </div>
    }
}
