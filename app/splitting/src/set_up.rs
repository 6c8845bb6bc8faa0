//! Where the sources stood, for a survey that came without a field log.

use crate::bench::Bench;
use leptos::prelude::*;
use shearline_figures::{Unit, splitting::plan};
use shearline_kit::{Button, Icon, Kind, Notice, NumberField, Panel, Plot, Switch, Tone, Zoom};
use shearline_project::SplittingLayout;
use shearline_signal::{Angle, Hertz};

type Field = fn(&mut SplittingLayout) -> &mut f64;

pub(crate) fn view(bench: Bench) -> AnyView {
    let project = bench.logs.project;
    let blows = project.part(|document| {
        document
            .included()
            .filter_map(|record| Some((document.source_of(record)?, record.shot?.value)))
            .collect::<Vec<_>>()
    });
    view! {
        <div class="split method-set-up">
            <div class="stack">
                {layout_panel(bench)}
                <Panel title="Filter">
                    <div class="fields">
                        <NumberField
                            label="Low-pass"
                            unit=Unit::Frequency
                            min=1.0
                            placeholder="automatic"
                            value=move || bench.settings.read().low_pass.map(|corner| corner.0)
                            on_change={move |corner: Option<f64>| bench.set(|settings| settings.low_pass = corner.map(Hertz))}
                        />
                    </div>
                </Panel>
            </div>
            <Plot figure=move || plan(&blows.read()) zoom=Zoom::Both />
        </div>
    }
    .into_any()
}

fn layout_panel(bench: Bench) -> AnyView {
    let project = bench.logs.project;
    let layout = RwSignal::new(project.document.read_untracked().splitting_layout());
    let field = move |label: &'static str, unit: Unit, min: f64, field: Field| {
        let on_change =
            move |value: Option<f64>| layout.update(|layout| *field(layout) = value.unwrap_or(*field(layout)));
        view! { <NumberField label unit min value=move || Some(*field(&mut layout.get())) on_change /> }.into_any()
    };
    let count = Memo::new(move |_| layout.read().s_azimuths.len());
    // One field more than there are sources: filling it adds a source, and emptying another takes one away.
    let source = move |index: usize| {
        let on_change = move |azimuth: Option<f64>| {
            layout.update(|layout| {
                let end = layout.s_azimuths.len().min(index + 1);
                layout.s_azimuths.splice(index.min(end)..end, azimuth.map(|azimuth| Angle(azimuth).wrapped()));
            });
        };
        let value = move || layout.read().s_azimuths.get(index).map(|azimuth| azimuth.0);
        view! { <NumberField label=format!("S source {} azimuth", index + 1) unit=Unit::Angle placeholder="none" value on_change /> }
    };
    let records = project.part(|document| document.included().count());
    let fit = move || {
        let (records, each): (usize, usize) = (records.get(), layout.read().blows_a_level());
        let (tone, rest) = if records.is_multiple_of(each) {
            (Tone::Info, String::new())
        } else {
            (Tone::Warn, format!(", and {} are left over", records % each))
        };
        view! { <Notice tone>{format!("{records} records at {each} a level make {} levels{rest}.", records / each)}</Notice> }
    };
    view! {
        <Panel title="Layout">
            <p class="muted">
                "At each depth: one P shot, then at each S source two opposed inline blows and two opposed crossline blows. Azimuths are from the hole to the source. A field log gives all this by itself; single records are edited under Records."
            </p>
            <div class="fields">
                {field("First depth", Unit::Length, 0.01, |layout| &mut layout.first_depth.0)}
                {field("Depth step", Unit::Length, f64::MIN, |layout| &mut layout.step.0)}
                {field("P source offset", Unit::Length, 0.0, |layout| &mut layout.p_offset.0)}
                {field("P source azimuth", Unit::Angle, f64::MIN, |layout| &mut layout.p_azimuth.0)}
                {field("S source offset", Unit::Length, 0.0, |layout| &mut layout.s_offset.0)}
            </div>
            <div class="fields">{move || (0..=count.get()).map(source).collect_view()}</div>
            <Switch
                label="Crossline blows come first"
                value=move || layout.read().crossline_first
                on_change=move |first| layout.update(|layout| layout.crossline_first = first)
            />
            {fit}
            <div class="row">
                <Button
                    label="Apply to all records"
                    icon=Icon::CHECK
                    kind=Kind::Primary
                    disabled=Signal::derive(move || count.get() == 0)
                    on:click=move |_| project.edit(|document| document.lay_out_splitting(&layout.get_untracked()))
                />
            </div>
        </Panel>
    }
    .into_any()
}
