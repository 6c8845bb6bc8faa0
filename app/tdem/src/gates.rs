//! The decay curve, and masking its gates by hand.

use crate::line::Line;
use leptos::prelude::*;
use shearline_figures::tdem::{Curve, decay, gate_point};
use shearline_figures::{Figure, format_number};
use shearline_kit::{Button, Dialog, Plot, Segmented, Switch, Tap, Tone, use_notices};
use shearline_tdem::{Decay, Gate, GateId, Station};

/// How near to a gate a tap must be, in pixels.
const REACH: f64 = 22.0;

type Stacked = Memo<Option<Decay>>;

pub(crate) fn plot(line: Line) -> AnyView {
    let (curve, open, notices) = (RwSignal::new(Curve::Voltage), RwSignal::new(false), use_notices());
    let stacked = Memo::new(move |_| line.station(Station::decay)?.ok());
    let (x_view, y_view) = (RwSignal::new(None), RwSignal::new(None));
    let figure = move || match stacked.read().as_ref() {
        Some(stacked) => decay(stacked, line.solution().as_deref(), curve.get()),
        None => Figure::blank("Decay", "Complete the set-up of this sounding."),
    };
    let on_tap = Callback::new(move |tap: Tap| {
        match stacked.get_untracked().and_then(|all| tapped(&all, curve.get_untracked(), &tap)) {
            Some(gate) if gate.can_be_used() => {
                line.edit_station(|station| station.choose_gate(gate.id, gate.mask.is_some()))
            }
            Some(_) => notices.show(Tone::Info, "A gate that is negative or lies in the ramp cannot be fitted."),
            None => {}
        }
    });
    let curves = vec![(Curve::Voltage, "dB/dt"), (Curve::ApparentResistivity, "Apparent ρ")];
    let choose = move |chosen| {
        y_view.set(None);
        curve.set(chosen);
    };
    view! {
        <div class="tdem-decay">
            <Plot figure on_tap x_view y_view />
            <div class="row">
                <Segmented label="Curve" hide_label=true options=curves value=move || curve.get() on_change=choose />
                <Button label="Gates…" on:click=move |_| open.set(true) />
            </div>
            <Dialog title="Gates" open wide=true>{list(line, stacked)}</Dialog>
        </div>
    }
    .into_any()
}

fn tapped(decay: &Decay, curve: Curve, tap: &Tap) -> Option<Gate> {
    let distances =
        decay.gates.iter().filter_map(|gate| Some((*gate, tap.distance_to(gate_point(decay, gate, curve)?))));
    distances.filter(|found| found.1 < REACH).min_by(|a, b| a.1.total_cmp(&b.1)).map(|found| found.0)
}

fn list(line: Line, stacked: Stacked) -> AnyView {
    let usable = Memo::new(move |_| {
        let stacked = stacked.read();
        stacked
            .iter()
            .flat_map(|decay| &decay.gates)
            .filter(|gate| gate.can_be_used())
            .map(|gate| (gate.id, gate.time))
            .collect::<Vec<_>>()
    });
    let mask = move |id: GateId| stacked.read().as_ref()?.gates.iter().find(|gate| gate.id == id)?.mask;
    let switch = move |(id, time): (GateId, shearline_signal::Seconds)| {
        let label = format!("{}.{}: {} µs", id.0 + 1, id.1 + 1, format_number(time.0 * 1e6, Some(1)));
        view! {
            <div class="row">
                <Switch label value=move || mask(id).is_none() on_change=move |is_used| line.edit_station(|station| station.choose_gate(id, is_used)) />
                <span class="small muted">{move || mask(id).map(|mask| mask.reason())}</span>
            </div>
        }
    };
    let is_automatic = Signal::derive(move || line.station(|station| station.gate_choices.is_empty()).unwrap_or(true));
    view! {
        <div class="row">
            <p class="grow muted">"By channel and gate. A tap on the decay curve also masks a gate, or brings it back. Negative gates cannot be fitted and are not listed."</p>
            <Button label="Mask automatically" disabled=is_automatic on:click=move |_| line.edit_station(|station| station.gate_choices.clear()) />
        </div>
        <div class="tdem-gates">{move || usable.get().into_iter().map(switch).collect_view()}</div>
    }
    .into_any()
}
