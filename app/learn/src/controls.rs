//! The kit's control for each of a lesson's.

use leptos::prelude::*;
use shearline_kit::{Button, Icon, NumberField, Segmented, Slider, Switch};
use shearline_lessons::{Control, State, Widget};

pub(crate) fn view(controls: &[Control], state: RwSignal<State>) -> AnyView {
    let controls: Vec<_> = controls.iter().map(|&control| one(control, state)).collect();
    view! { <div class="learn-controls">{controls}</div> }.into_any()
}

fn one(control: Control, state: RwSignal<State>) -> AnyView {
    let (Control { label, unit, .. }, [min, max, step]) = (control, control.limits());
    let current = Memo::new(move |_| state.read().get(control));
    let (value, set) = (move || current.get(), move |value: f64| state.update(|state| state.set(control, value)));
    match control.widget {
        Widget::Slider => {
            view! { <Slider label unit decimals=control.decimals() min max step value on_change=set /> }.into_any()
        }
        Widget::Number => {
            let set = move |typed: Option<f64>| set(typed.unwrap_or(min));
            view! { <NumberField label decimals=0 min max value=move || Some(value()) on_change=set /> }.into_any()
        }
        Widget::Choice(names) => {
            let options: Vec<_> = (0..).map(f64::from).zip(names.iter().copied()).collect();
            view! { <Segmented label options value on_change=set /> }.into_any()
        }
        Widget::Switch => {
            view! { <Switch label value=move || { value() > 0.0 } on_change=move |on| set(f64::from(on)) /> }.into_any()
        }
        Widget::Example => {
            view! { <Button label icon=Icon::RESET on:click=move |_| set((value() + 1.0) % max) /> }.into_any()
        }
        Widget::Play => {
            let pressed = Signal::derive(move || value() > 0.0);
            view! { <Button label icon=Icon::PLAY pressed on:click=move |_| set(1.0 - value()) /> }.into_any()
        }
        Widget::Flags(count) => flags(control, count, state),
    }
}

fn flags(control: Control, count: usize, state: RwSignal<State>) -> AnyView {
    let flag = move |index: usize| {
        let pressed = Signal::derive(move || state.read().has_flag(control, index));
        let toggle = move |_| state.update(|state| state.toggle_flag(control, index));
        view! { <Button label=(index + 1).to_string() pressed on:click=toggle /> }.into_any()
    };
    view! {
        <div class="field learn-flags" role="group" aria-label=control.label>
            <span class="field-label">{control.label}</span>
            <div>{(0..count).map(flag).collect::<Vec<_>>()}</div>
        </div>
    }
    .into_any()
}
