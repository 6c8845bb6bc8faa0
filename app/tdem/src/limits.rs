//! Fixing or bounding any resistivity, thickness or depth of one sounding.

use crate::line::Line;
use leptos::prelude::*;
use shearline_figures::Unit;
use shearline_kit::{Button, Icon, Kind, NumberField, Panel, use_preferences};
use shearline_tdem::{LayerLimits, Limit, MAX_LAYERS, Quantity};

const KINDS: [(Quantity, &str, Unit); 3] = [
    (Quantity::Resistivity, "Resistivity", Unit::Other("Ω·m")),
    (Quantity::Thickness, "Thickness", Unit::Length),
    (Quantity::Base, "Depth of base", Unit::Length),
];

#[derive(Clone, Copy)]
struct Limits {
    line: Line,
    /// The user's own, or else those of the model that was found, which the first edit adopts.
    shown: Memo<Vec<LayerLimits>>,
}

impl Limits {
    fn edit(self, change: impl FnOnce(&mut Vec<LayerLimits>)) {
        let mut limits = self.shown.get_untracked();
        change(&mut limits);
        self.line.edit_station(|station| station.limits = limits);
    }

    fn get(self, layer: usize, quantity: Quantity) -> Limit {
        self.shown.read().get(layer).map(|limits| limits[quantity]).unwrap_or_default()
    }

    fn set(self, layer: usize, quantity: Quantity, limit: Limit) {
        self.edit(|limits| limits.get_mut(layer).into_iter().for_each(|limits| limits[quantity] = limit));
    }
}

pub(crate) fn panel(line: Line) -> AnyView {
    let own = move || line.station(|station| station.limits.clone()).filter(|limits| !limits.is_empty());
    let found = move || line.solution().map(|solution| solution.inversion.preferred().limits.clone());
    let limits = Limits { line, shown: Memo::new(move |_| own().or_else(found).unwrap_or_default()) };
    let (count, is_automatic) =
        (Memo::new(move |_| limits.shown.read().len()), Signal::derive(move || own().is_none()));
    let is_full = Signal::derive(move || !(1..MAX_LAYERS).contains(&count.get()));
    let add = move |_| limits.edit(|layers| layers.push(LayerLimits::default()));
    let hint = move || match is_automatic.get() {
        true => {
            "Give a least or a greatest value, or fix one. Limits typed here replace the horizons at this sounding."
        }
        false => "This sounding has its own layers and limits, so the horizons do not apply to it.",
    };
    view! {
        <Panel title="Limits on the layers">
            <p class="muted small">{hint}</p>
            {move || (0..count.get()).map(|layer| row(limits, layer, count.get())).collect_view()}
            <div class="row">
                <Button label="Add a layer" icon=Icon::ADD disabled=is_full on:click=add />
                <Button label="Back to automatic" disabled=is_automatic on:click=move |_| limits.edit(Vec::clear) />
            </div>
        </Panel>
    }
    .into_any()
}

fn row(limits: Limits, layer: usize, count: usize) -> AnyView {
    let kinds = if layer + 1 == count { &KINDS[..1] } else { &KINDS[..] };
    let remove = move |_| {
        limits.edit(|layers| {
            layers.remove(layer);
            // The half-space has no base, and one left over would return with the next layer added.
            layers
                .last_mut()
                .into_iter()
                .for_each(|last| *last = LayerLimits { resistivity: last.resistivity, ..LayerLimits::default() });
        });
    };
    let (label, is_last) = (format!("Remove layer {}", layer + 1), count == 1);
    view! {
        <div class="tdem-layer">
            <strong>{layer + 1}</strong>
            <div class="tdem-quantities">{kinds.iter().map(|&kind| bounds(limits, layer, kind)).collect_view()}</div>
            <Button label icon=Icon::CLOSE icon_only=true kind=Kind::Quiet disabled=is_last on:click=remove />
        </div>
    }
    .into_any()
}

fn bounds(limits: Limits, layer: usize, (quantity, name, unit): (Quantity, &'static str, Unit)) -> AnyView {
    let preferences = use_preferences();
    let limit = move || limits.get(layer, quantity);
    let subject = format!("{} of layer {}", name.to_lowercase(), layer + 1);
    let field = |(word, placeholder): (&str, &'static str), end: fn(&mut Limit) -> &mut Option<f64>| {
        let set = move |value| {
            let mut changed = untrack(limit);
            *end(&mut changed) = value;
            limits.set(layer, quantity, changed);
        };
        view! { <NumberField label=format!("{word} {subject}") hide_label=true unit placeholder min=0.01 max=100_000.0 value=move || *end(&mut limit()) on_change=set /> }
    };
    let is_fixed = Signal::derive(move || limit().min.is_some() && limit().min == limit().max);
    let toggle = move |_| {
        let found = untrack(|| quantity.of(limits.line.solution()?.inversion.preferred().earth.layers().nth(layer)?));
        let value = found.map(|value| (100.0 * value).round() / 100.0).filter(|_| !is_fixed.get_untracked());
        limits.set(layer, quantity, Limit { min: value, max: value });
    };
    view! {
        <div class="tdem-bounds">
            <span class="field-label">{move || unit.heading(name, preferences.units())}</span>
            {field(("Least", "min"), |limit| &mut limit.min)}
            {field(("Greatest", "max"), |limit| &mut limit.max)}
            <Button label="Fix" pressed=is_fixed attr:aria-label=format!("Fix {subject}") on:click=toggle />
        </div>
    }
    .into_any()
}
