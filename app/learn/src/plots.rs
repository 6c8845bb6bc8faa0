//! A scene's figures, with their grips, and its equations.

use leptos::prelude::*;
use shearline_figures::Color;
use shearline_kit::{Along, Drag, Handle, Plot, Tap, Zoom};
use shearline_lessons::{Grip, Layout, Scene, State, Travel};

pub(crate) fn figures(scene: Memo<Scene>, state: RwSignal<State>, layout: Layout) -> AnyView {
    let plots: Vec<_> = (0..scene.read_untracked().figures.len()).map(|index| plot(index, scene, state)).collect();
    let class = ["learn-plots columns", "learn-plots feature", "learn-plots"][layout as usize];
    view! { <div class=class>{plots}</div> }.into_any()
}

fn plot(index: usize, scene: Memo<Scene>, state: RwSignal<State>) -> AnyView {
    let grips =
        Memo::new(move |_| scene.read().grips.iter().copied().filter(|grip| grip.figure == index).collect::<Vec<_>>());
    let handles = Signal::derive(move || grips.read().iter().enumerate().filter_map(handle).collect::<Vec<_>>());
    let on_drag = Callback::new(move |drag: Drag| {
        if let Some(grip) = grips.get_untracked().get(drag.id) {
            state.update(|state| state.set(grip.control, grip.value_at(drag.at)));
        }
    });
    let on_tap = Callback::new(move |tap: Tap| {
        let distance = |grip: &Grip| (grip.at.1 - tap.at.1).abs();
        let nearest = grips.get_untracked().into_iter().min_by(|a, b| distance(a).total_cmp(&distance(b)));
        if let Some(Grip { control, travel: Travel::Flag(flag), .. }) = nearest {
            state.update(|state| state.toggle_flag(control, flag));
        }
    });
    view! { <Plot figure=move || scene.read().figures[index].clone() zoom=Zoom::None handles on_drag on_tap /> }
        .into_any()
}

fn handle((id, grip): (usize, &Grip)) -> Option<Handle> {
    let label = format!("{} on the plot", grip.control.label);
    match grip.travel {
        Travel::Across => Some(Handle::new(id, label, grip.at, Along::X).step(grip.control.limits()[2])),
        Travel::Round => Some(Handle::new(id, label, grip.at, Along::Both).color(Color::User)),
        Travel::Flag(_) => None,
    }
}

pub(crate) fn equations(scene: Memo<Scene>) -> AnyView {
    let equation = move |index: usize| {
        let html = Memo::new(move |_| scene.read().equations[index].html.clone());
        view! {
            <div>
                <dt class="field-label">{scene.read_untracked().equations[index].caption}</dt>
                <dd class="equation" inner_html=html />
            </div>
        }
    };
    let count = scene.read_untracked().equations.len();
    view! { <dl class="panel learn-equations">{(0..count).map(equation).collect_view()}</dl> }.into_any()
}
