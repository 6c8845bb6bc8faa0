//! One sounding: its decay, its free and constrained models side by side, and what governs them.

use crate::line::Line;
use crate::{gates, horizons, limits, setup};
use leptos::prelude::*;
use shearline_figures::Unit;
use shearline_figures::tdem::Model;
use shearline_kit::{DataTable, Notice, NumberField, Panel, Plot, Select, Tone, use_preferences};
use shearline_tdem::{MAX_LAYERS, Settings};

const PERCENT: Unit = Unit::Other("%");

pub(crate) fn view(line: Line) -> AnyView {
    let (x_view, y_view, preferences) = (RwSignal::new(None), RwSignal::new(None), use_preferences());
    let model = move |model: Model| view! { <Plot figure=move || line.show(|results, station| results.model(station, model)) x_view y_view /> };
    let title =
        move || format!("Layers, and their range within {} % RMS", line.survey.read().settings.tolerance_percent);
    let has_ranges = move || {
        let solution = line.solution();
        solution
            .as_ref()
            .and_then(|solved| solved.equivalence.as_ref())
            .is_none_or(|found| !found.preferred().models.is_empty())
    };
    view! {
        {doubts(line)}
        <div class="split">
            <div class="stack">
                <div class="tdem-plots">{gates::plot(line)}{model(Model::Free)}{model(Model::Constrained)}</div>
                <div class="tdem-results">
                    <Panel title>
                        <p class="muted small" hidden=has_ranges>
                            "No model fits that closely. Raise \"Equivalent within\" above the RMS, or mask poor gates."
                        </p>
                        <DataTable table=move || line.show(|results, station| results.comparison(station, preferences.units())) />
                    </Panel>
                    <Plot figure=move || line.show(|results, station| results.conductance(station)) y_view />
                </div>
                {limits::panel(line)}
            </div>
            <div class="tdem-aside">{horizons::panel(line)}{settings(line)}{setup::panel(line)}</div>
        </div>
    }
    .into_any()
}

fn doubts(line: Line) -> AnyView {
    let doubts = Memo::new(move |_| match line.solving.outcomes.read().get(line.selected.get()) {
        Some(Some(Ok(solution))) => {
            solution.inversion.warnings.iter().map(|warning| (Tone::Warn, warning.clone())).collect()
        }
        Some(Some(Err(error))) => vec![(Tone::Bad, format!("This sounding is not inverted: {error}."))],
        _ => Vec::new(),
    });
    (move || doubts.get().into_iter().map(|(tone, text)| view! { <Notice tone>{text}</Notice> }).collect_view())
        .into_any()
}

fn settings(line: Line) -> AnyView {
    let counts = (1..=MAX_LAYERS).map(|count| (Some(count), count.to_string()));
    let options: Vec<_> = [(None, "Automatic".to_owned())].into_iter().chain(counts).collect();
    let percent = move |label: &'static str, field: fn(&mut Settings) -> &mut f64| {
        let value = move || Some(*field(&mut line.survey.read().settings.clone()));
        let set = move |value: Option<f64>| {
            line.edit(|survey| *field(&mut survey.settings) = value.unwrap_or(*field(&mut Settings::default())));
        };
        view! { <NumberField label unit=PERCENT min=0.1 max=100.0 value on_change=set /> }
    };
    view! {
        <Panel title="Inversion">
            <Select
                label="Layers"
                options
                value=move || line.survey.read().settings.layer_count
                on_change=move |count| line.edit(|survey| survey.settings.layer_count = count)
            />
            <div class="fields">
                {percent("Equivalent within", |settings| &mut settings.tolerance_percent)}
                {percent("Error floor", |settings| &mut settings.error_floor_percent)}
            </div>
        </Panel>
    }
    .into_any()
}
