//! The survey builder.

use crate::link::Link;
use crate::{controls, header};
use leptos::prelude::*;
use shearline_figures::Unit;
use shearline_kit::{
    Along, Button, Drag, Handle, Icon, Kind, NumberField, Panel, Plot, Stat, Tap, Zoom, download, use_preferences,
    use_project, use_worker,
};
use shearline_lessons::{BUILDER_PANELS, Control, Drawing, State};

pub(crate) const NAME: &str = "builder";
pub(crate) const TITLE: &str = "Survey builder";
pub(crate) const IDEA: &str = "Draw the ground, spoil the records, and give each student a survey of their own.";

#[derive(Clone, Copy)]
struct Builder {
    drawing: RwSignal<Drawing>,
    state: RwSignal<State>,
}

pub(crate) fn view(link: Link) -> AnyView {
    let offered = BUILDER_PANELS.iter().flat_map(|panel| panel.1).copied().collect();
    let (drawing, state) =
        (RwSignal::new(Drawing::read(&link.query())), RwSignal::new(State::read(offered, &link.query())));
    let builder = Builder { drawing, state };
    let copy_link =
        link.keep(NAME, Signal::derive(move || format!("{}&{}", drawing.read().query(), state.read().query())));
    let panel = move |(title, offered): (&'static str, &'static [Control]), more: Option<AnyView>| {
        view! { <Panel title>{controls::view(offered, state)}{more}</Panel> }.into_any()
    };
    let [survey, faults, class] = BUILDER_PANELS;
    view! {
        <div class="learn-builder">
            {header::view(TITLE.to_owned(), IDEA, copy_link, Vec::new())}
            {builder.plot()}
            <div class="stack">{builder.layers()}{panel(survey, None)}</div>
            <div class="stack">{panel(faults, None)}{panel(class, Some(builder.actions()))}</div>
        </div>
    }
    .into_any()
}

impl Builder {
    fn depth(self) -> f64 {
        self.drawing.read().exercise(&self.state.read()).depth.0
    }

    /// Even handles move a layer's Vs, and odd ones its top.
    fn handles(self) -> Vec<Handle> {
        let spans = self.drawing.read().spans(self.depth());
        let layer = |(index, &(top, bottom, vs)): (usize, &(f64, f64, f64))| {
            let name = |what| format!("{what} of layer {} on the plot", index + 1);
            let velocity = Handle::new(2 * index, name("Vs"), (vs, top.midpoint(bottom)), Along::X).step(5.0);
            let boundary = Handle::new(2 * index + 1, name("Top"), (f64::NEG_INFINITY, top), Along::Y).step(0.1);
            [velocity, boundary].into_iter().take(index + 1)
        };
        spans.iter().enumerate().flat_map(layer).collect()
    }

    fn plot(self) -> AnyView {
        let Self { drawing, state } = self;
        let is_dragging = RwSignal::new(false);
        // An axis that grew during a drag would run away from the pointer.
        let fastest = Memo::new(move |before: Option<&f64>| {
            let fitted = drawing.read().layers().iter().fold(400.0, |most: f64, layer| most.max(layer.1)) * 1.5;
            let is_held = is_dragging.get();
            before.copied().filter(|_| is_held).unwrap_or((fitted / 200.0).ceil() * 200.0)
        });
        let on_drag = Callback::new(move |Drag { id, at: (vs, depth), done, .. }| {
            is_dragging.set(!done);
            drawing.update(
                |drawing| if id % 2 == 0 { drawing.set_vs(id / 2, vs) } else { drawing.set_top(id / 2, depth) },
            );
        });
        let on_tap =
            Callback::new(move |Tap { at: (vs, depth), .. }| drawing.update(|drawing| drawing.insert(depth, vs)));
        let figure = move || drawing.read().figure(&state.read(), fastest.get());
        view! { <Plot figure zoom=Zoom::None handles=Signal::derive(move || self.handles()) on_drag on_tap /> }
            .into_any()
    }

    fn layers(self) -> AnyView {
        let drawing = self.drawing;
        let count = Memo::new(move |_| drawing.read().layers().len());
        let divide = move |_| {
            let depth = self.depth();
            drawing.update(|drawing| drawing.divide(depth));
        };
        view! {
            <Panel title="Layers">
                <p class="muted small">"Drag the handles, or tap the plot to start a layer there."</p>
                <For each=move || 0..count.get() key=|index| *index children=move |index| self.layer(index) />
                <Button label="Add a layer" icon=Icon::ADD on:click=divide />
            </Panel>
        }
        .into_any()
    }

    fn layer(self, index: usize) -> AnyView {
        let (drawing, number, [slowest, fastest]) = (self.drawing, index + 1, Drawing::VELOCITIES);
        let layer = move || drawing.read().layers().get(index).copied();
        let change = move |set: fn(&mut Drawing, usize, f64)| {
            move |typed: Option<f64>| {
                drawing.update(|drawing| typed.into_iter().for_each(|value| set(drawing, index, value)))
            }
        };
        let deepest = if index == 0 { 0.0 } else { Drawing::DEEPEST_TOP };
        view! {
            <div class="learn-layer">
                <strong>{number}</strong>
                <NumberField
                    label=format!("Top of layer {number}") hide_label=true unit=Unit::Length decimals=1 min=0.0 max=deepest
                    value=move || layer().map(|layer| layer.0) on_change=change(Drawing::set_top)
                />
                <NumberField
                    label=format!("Vs of layer {number}") hide_label=true unit=Unit::Velocity decimals=0 min=slowest max=fastest
                    value=move || layer().map(|layer| layer.1) on_change=change(Drawing::set_vs)
                />
                <Button
                    label=format!("Remove layer {number}") icon=Icon::DELETE icon_only=true kind=Kind::Quiet
                    disabled=Signal::derive(move || drawing.read().layers().len() == 1)
                    on:click=move |_| drawing.update(|drawing| drawing.remove(index))
                />
            </div>
        }
        .into_any()
    }

    fn actions(self) -> AnyView {
        let (project, worker, preferences) = (use_project(), use_worker(), use_preferences());
        let handout = move |answers| self.drawing.read().handout(&self.state.read(), answers);
        let open = move |_| {
            let exercise = handout(false).exercise;
            project.open_simulated(format!("Survey {}", exercise.seed), exercise.scenario());
        };
        let save = move |answers| {
            worker.run("Simulating", handout(answers), |(name, bytes): (String, Vec<u8>)| {
                download(&name, "application/zip", &bytes)
            });
        };
        let vs30 = move || Unit::Velocity.format(handout(false).exercise.vs30().0, 0, preferences.units());
        view! {
            <Stat label="True Vs30 of this seed"><span data-testid="true-vs30">{vs30}</span></Stat>
            <div class="row">
                <Button label="Open as a project" kind=Kind::Primary on:click=open />
                <Button label="SEG-2 records" icon=Icon::DOWNLOAD on:click=move |_| save(false) />
                <Button label="Answers" icon=Icon::DOWNLOAD on:click=move |_| save(true) />
            </div>
            <p class="muted small">"The records hold no answer. This page's link does, so keep it to yourself."</p>
        }
        .into_any()
    }
}
