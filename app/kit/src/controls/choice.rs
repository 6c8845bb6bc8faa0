//! Choosing among a few values. The generic components only translate values to places, to keep the page small.

use leptos::prelude::*;

/// A choice with its values reduced to their places in the list.
struct Choice {
    label: String,
    hide_label: bool,
    names: Vec<String>,
    chosen: Signal<Option<usize>>,
    choose: Callback<usize>,
}

impl Choice {
    fn new<T: Clone + PartialEq + Send + Sync + 'static>(
        (label, hide_label): (String, bool),
        options: Vec<(T, impl Into<String>)>,
        value: impl Fn() -> T + Send + Sync + 'static,
        on_change: impl Fn(T) + Send + Sync + 'static,
    ) -> Self {
        let (values, names): (Vec<T>, Vec<String>) =
            options.into_iter().map(|(value, name)| (value, name.into())).unzip();
        let known = values.clone();
        let chosen = Signal::derive(move || {
            let value = value();
            known.iter().position(|known| *known == value)
        });
        Self {
            label,
            hide_label,
            names,
            chosen,
            choose: Callback::new(move |index: usize| on_change(values[index].clone())),
        }
    }

    fn segments(self) -> AnyView {
        let Self { label, hide_label, names, chosen, choose } = self;
        let segment = move |(index, name): (usize, String)| {
            let pressed = move || (chosen.get() == Some(index)).to_string();
            view! { <button type="button" aria-pressed=pressed on:click=move |_| choose.run(index)>{name}</button> }
        };
        let name = label.clone();
        view! {
            <div class="field" role="group" aria-label=name>
                <span class="field-label" hidden=hide_label>{label}</span>
                <div class="segments">{names.into_iter().enumerate().map(segment).collect_view()}</div>
            </div>
        }
        .into_any()
    }

    fn list(self) -> AnyView {
        let Self { label, hide_label, names, chosen, choose } = self;
        let option = move |(index, name): (usize, String)| {
            view! { <option value=index.to_string() prop:selected=move || chosen.get() == Some(index)>{name}</option> }
        };
        let change = move |event| event_target_value(&event).parse().into_iter().for_each(|index| choose.run(index));
        let name = label.clone();
        view! {
            <label class="field">
                <span class="field-label" hidden=hide_label>{label}</span>
                <select class="input" aria-label=name on:change=change>
                    {names.into_iter().enumerate().map(option).collect_view()}
                </select>
            </label>
        }
        .into_any()
    }
}

/// A row of buttons of which one is pressed.
#[component]
pub fn Segmented<T: Clone + PartialEq + Send + Sync + 'static>(
    #[prop(into)] label: String,
    #[prop(optional)] hide_label: bool,
    options: Vec<(T, impl Into<String>)>,
    value: impl Fn() -> T + Send + Sync + 'static,
    on_change: impl Fn(T) + Send + Sync + 'static,
) -> impl IntoView {
    Choice::new((label, hide_label), options, value, on_change).segments()
}

/// A drop-down list, for more choices than fit in a row.
#[component]
pub fn Select<T: Clone + PartialEq + Send + Sync + 'static>(
    #[prop(into)] label: String,
    #[prop(optional)] hide_label: bool,
    options: Vec<(T, impl Into<String>)>,
    value: impl Fn() -> T + Send + Sync + 'static,
    on_change: impl Fn(T) + Send + Sync + 'static,
) -> impl IntoView {
    Choice::new((label, hide_label), options, value, on_change).list()
}

/// On or off.
#[component]
pub fn Switch(
    #[prop(into)] label: String,
    #[prop(optional)] hide_label: bool,
    value: impl Fn() -> bool + Send + Sync + 'static,
    on_change: impl Fn(bool) + Send + Sync + 'static,
) -> impl IntoView {
    switch(label, hide_label, Signal::derive(value), Callback::new(on_change))
}

fn switch(label: String, hide_label: bool, value: Signal<bool>, on_change: Callback<bool>) -> AnyView {
    let change = move |event| {
        let input: web_sys::HtmlInputElement = event_target(&event);
        on_change.run(input.checked());
        // The change may have been refused.
        value.try_get_untracked().into_iter().for_each(|on| input.set_checked(on));
    };
    view! {
        <label class="switch">
            <input type="checkbox" role="switch" prop:checked=value on:change=change />
            <span class:visually-hidden=hide_label>{label}</span>
        </label>
    }
    .into_any()
}
