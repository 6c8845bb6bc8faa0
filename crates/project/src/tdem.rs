//! TDEM results as JSON: what the page exports and `shearline tdem invert --json` prints. Its keys are promises.

use crate::{Document, Test};
use serde_json::{Value, json};
use shearline_tdem::{Equivalents, Fit, Outcome, Quantity, Solution, Survey};

const SCHEMA: u32 = 1;

impl Test {
    /// Whether it has TDEM soundings and no seismic data.
    pub fn is_tdem_only(&self) -> bool {
        !self.tdem.stations.is_empty() && self.blows.is_empty() && self.times.tables.is_empty()
    }
}

/// `outcomes` has one entry a station. A sounding that could not be inverted has an `error` and `null` results.
pub fn tdem_json(document: &Document, outcomes: &[Outcome]) -> Value {
    let survey = &document.tdem;
    let sounding = |(index, outcome): (usize, &Outcome)| {
        let (station, solution) = (&survey.stations[index], outcome.as_deref().ok());
        let (inversion, found) =
            (solution.map(|solved| &solved.inversion), solution.and_then(|solved| solved.equivalence.as_ref()));
        let best = inversion.map(|inversion| inversion.preferred());
        json!({
            "name": station.name(),
            "file": station.file,
            "distance_m": survey.distances()[index],
            "elevation_m": station.elevation,
            "resistivity_ohm_m": best.map(|fit| fit.earth.resistivities()),
            "thickness_m": best.map(|fit| fit.earth.thicknesses()),
            "rms_percent": best.map(|fit| fit.rms_percent),
            "gates": solution.map(|solved| solved.problem.decay.gates.len()),
            "gates_used": solution.map(|solved| solved.problem.decay.used().count()),
            "investigation_depth_m": inversion.map(|inversion| inversion.investigation_depth),
            "free": inversion.map(|inversion| model(&inversion.free, found.map(|found| &found.free))),
            "constrained": inversion.and_then(|inversion| inversion.constrained.as_ref()).map(|fit| model(fit, found.and_then(|found| found.constrained.as_ref()))),
            "smooth": inversion.map(|inversion| model(&inversion.smooth, None)),
            "clay": solution.and_then(|solved| clay(survey, solved)),
            "assumptions": station.sounding.assumptions,
            "warnings": inversion.map_or(&[][..], |inversion| &inversion.warnings),
            "error": outcome.as_ref().err().map(ToString::to_string),
        })
    };
    json!({
        "schema": SCHEMA,
        "name": document.job.name,
        "simulated": document.simulated,
        "tolerance_percent": survey.settings.tolerance_percent,
        "soundings": outcomes.iter().enumerate().map(sounding).collect::<Value>(),
    })
}

fn model(fit: &Fit, equivalents: Option<&Equivalents>) -> Value {
    let ranges = |quantity: Quantity, count: usize| -> Option<Vec<[f64; 2]>> {
        let found = equivalents?;
        (0..count).map(|layer| found.range(layer, quantity).map(|range| [range.min, range.max])).collect()
    };
    let finite = fit.earth.thicknesses().len();
    json!({
        "resistivity_ohm_m": fit.earth.resistivities(),
        "thickness_m": fit.earth.thicknesses(),
        "rms_percent": fit.rms_percent,
        "resistivity_range_ohm_m": ranges(Quantity::Resistivity, finite + 1),
        "thickness_range_m": ranges(Quantity::Thickness, finite),
        "base_range_m": ranges(Quantity::Base, finite),
    })
}

fn clay(survey: &Survey, solution: &Solution) -> Option<Value> {
    let (hole, fit) = survey.clay_fit()?;
    let layer = |&resistivity: &f64| {
        let clay = fit.estimate(resistivity);
        json!({ "percent": clay.percent, "scatter_percent": clay.scatter, "extrapolated": clay.is_extrapolated })
    };
    let layers: Value = solution.inversion.preferred().earth.resistivities().iter().map(layer).collect();
    Some(json!({ "borehole": hole.name, "layers": layers }))
}
