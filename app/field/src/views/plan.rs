//! The form for the depths and the blows.

use leptos::prelude::*;
use shearline_figures::Unit;
use shearline_kit::{NumberField, Segmented, Select, Switch};
use shearline_project::{Document, FieldPlan};
use shearline_seismic::Shot::{self, Left, P, Right};
use shearline_signal::Metres;

const DEEPEST: f64 = 10_000.0;
const PATTERNS: [(&[Shot], &str); 7] = [
    (&[P, Left, Right], "P, left, right"),
    (&[Left, Right, P], "Left, right, P"),
    (&[Left, P, Right], "Left, P, right"),
    (&[Left, Right], "Left, right"),
    (&[P, Left], "P, left"),
    (&[Left], "Left only"),
    (&[P], "P only"),
];

pub(super) type Change = Box<dyn FnOnce(&mut Document)>;

#[component]
pub(super) fn PlanForm(document: Signal<Document>, edit: Callback<Change>) -> impl IntoView {
    let plan = Memo::new(move |_| document.read().field.clone().unwrap_or_default());
    let change = move |change: &dyn Fn(&mut FieldPlan)| {
        let mut changed = plan.get_untracked();
        change(&mut changed);
        edit.run(Box::new(|document| document.field = Some(changed)));
    };
    let length = move |label: &'static str,
                       min: f64,
                       get: fn(&FieldPlan) -> Metres,
                       set: fn(&mut FieldPlan, Metres)| {
        let on_change =
            move |value: Option<f64>| value.into_iter().for_each(|value| change(&|plan| set(plan, Metres(value))));
        view! { <NumberField label unit=Unit::Length min max=DEEPEST value=move || Some(get(&plan.read()).0) on_change />
        }
    };
    let set_shots = move |shots: Vec<Shot>| change(&|plan| (plan.shots, plan.chosen) = (shots.clone(), None));
    let set_offset = move |offset: Option<f64>| {
        edit.run(Box::new(move |document| document.set_offset(offset.map(Metres))));
    };
    view! {
        <div class="fields">
            {length("Tool depth", 0.0, |plan| plan.depth, FieldPlan::move_to)}
            {length("Step", 0.01, |plan| plan.step.abs(), |plan, step| plan.step = step * plan.step.0.signum())}
            {length("Last depth", 0.0, |plan| plan.last_depth, |plan, depth| plan.last_depth = depth)}
            <NumberField label="Source offset" unit=Unit::Length min=0.0 max=DEEPEST
                value=move || Some(document.read().setup.source.offset?.value.0) on_change=set_offset />
        </div>
        <div class="fields plan-choices">
            <Segmented label="The tool goes" options=vec![(1.0, "Down"), (-1.0, "Up")] value=move || plan.read().step.0.signum()
                on_change=move |sign: f64| change(&|plan| plan.step = plan.step.abs() * sign) />
            <Select label="Blows at each depth" options=PATTERNS.map(|(shots, name)| (shots.to_vec(), name)).to_vec()
                value=move || plan.read().shots.clone() on_change=set_shots />
            <Select label="Stack of each" options=Vec::from_iter((1..=10).map(|count: usize| (count, count.to_string())))
                value=move || plan.read().repeats on_change=move |repeats| change(&|plan| plan.repeats = repeats) />
        </div>
        <Switch label="Go to the next depth without a tap" value=move || plan.read().moves_by_itself
            on_change=move |on| change(&|plan| plan.moves_by_itself = on) />
    }
}
