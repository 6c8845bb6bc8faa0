//! TDEM soundings: the line, the method, and a page for each sounding.

use crate::Subject;
use crate::block::{Block, fact};
use shearline_figures::Table;
use shearline_figures::tdem::{Curve, Model, Results, Shading, clay_fits, decay, describe_setup};
use shearline_project::counted;
use shearline_tdem::{Outcome, Station};

fn with_results(subject: &Subject<'_>, make: impl FnOnce(Results<'_>) -> Vec<Block>) -> Vec<Block> {
    let outcomes: Vec<Option<Outcome>> = subject.soundings.iter().cloned().map(Some).collect();
    if outcomes.is_empty() { Vec::new() } else { make(Results { survey: &subject.document.tdem, outcomes: &outcomes }) }
}

pub(super) fn line(subject: &Subject<'_>) -> Vec<Block> {
    with_results(subject, |results| {
        let mut blocks = vec![
            Block::Facts(method(subject)),
            Block::figures(340.0, [(results.section(Shading::Layers, None), 1.0)]),
            Block::figures(240.0, [(results.target(), 1.0)]),
            Block::Table(results.summary()),
            Block::Data(results.all_layers()),
            Block::Data(results.all_gates()),
        ];
        if let Some((hole, _)) = results.survey.clay_fit() {
            let fits = clay_fits(results.survey);
            let table = fits.table();
            blocks.extend([
                Block::Heading(format!("Clay content, by the fit in {}", hole.name)),
                Block::figures(340.0, [(results.section(Shading::Clay, None), 1.0)]),
                Block::figures(280.0, [(fits, 1.0), (results.target_clay(), 1.0)]),
                Block::Table(table),
            ]);
        }
        blocks
    })
}

fn method(subject: &Subject<'_>) -> Vec<(String, String)> {
    let (survey, settings) = (&subject.document.tdem, &subject.document.tdem.settings);
    let layers =
        settings.layer_count.map_or("as many layers as its data justify".to_owned(), |count| counted(count, "layer"));
    let names: Vec<&str> = survey.horizons.iter().map(|horizon| horizon.name.as_str()).collect();
    let held = format!(
        "{}; each holds a boundary to within {}.",
        names.join(", "),
        subject.document.show(settings.horizon_slack)
    );
    let target = settings.target_horizon.as_ref().filter(|name| names.contains(&name.as_str()));
    let facts = [
        fact(
            "Inversion",
            format!(
                "Each sounding alone, as flat ground with {layers}. The error floor is {} %.",
                settings.error_floor_percent
            ),
        ),
        fact("Horizons", (!names.is_empty()).then_some(held)),
        fact(
            "Ranges",
            format!(
                "Of the models with that many layers that fit within {} % RMS. They are not confidence intervals.",
                settings.tolerance_percent
            ),
        ),
        fact(
            "Target layer",
            target.map_or("The most conductive one.".to_owned(), |name| format!("The one below {name}.")),
        ),
    ];
    facts.into_iter().flatten().collect()
}

pub(super) fn soundings(subject: &Subject<'_>) -> Vec<Block> {
    let stations = subject.document.tdem.stations.iter().zip(subject.soundings).enumerate();
    with_results(subject, |results| {
        stations.flat_map(|(index, station)| sounding(subject, results, index, station)).collect()
    })
}

fn sounding(
    subject: &Subject<'_>,
    results: Results<'_>,
    index: usize,
    (station, outcome): (&Station, &Outcome),
) -> Vec<Block> {
    let edits = [
        (station.setup != station.sounding.setup, "the set-up"),
        (!station.gate_choices.is_empty(), "the choice of gates"),
        (!station.limits.is_empty(), "the layers and their limits"),
    ];
    let edits: Vec<&str> = edits.into_iter().filter_map(|(is_made, what)| is_made.then_some(what)).collect();
    let facts = [
        fact("Set-up", describe_setup(&station.setup, subject.units())),
        fact("Assumed in reading", station.sounding.assumptions.join(" ")),
        fact("Changed by the analyst", edits.join(", ")),
        fact("Not inverted", outcome.as_ref().err().map(ToString::to_string)),
        fact("Warnings", outcome.as_ref().ok().map(|solution| solution.inversion.warnings.join(" "))),
    ];
    let mut blocks = vec![
        Block::Heading(format!("{} ({})", station.name(), station.file)),
        Block::Facts(facts.into_iter().flatten().collect()),
    ];
    if let Ok(solution) = outcome {
        let constrained = solution.inversion.constrained.is_some().then(|| results.model(index, Model::Constrained));
        let curve = decay(&solution.problem.decay, Some(solution), Curve::Voltage);
        let figures = [curve, results.model(index, Model::Free)].into_iter().chain(constrained);
        let table =
            Table { title: format!("Layers of {}", station.name()), ..results.comparison(index, subject.units()) };
        blocks.extend([Block::figures(330.0, figures.map(|figure| (figure, 1.0))), Block::Table(table)]);
        if results
            .survey
            .nearest_log(index)
            .is_some_and(|hole| results.survey.station_nearest(hole.distance.unwrap_or_default()) == Some(index))
        {
            blocks.push(Block::figures(280.0, [(results.conductance(index), 1.0)]));
        }
    }
    blocks
}
