//! Few-layer inversion that needs no starting model.
//!
//! It starts from the best half-space and adds one boundary at a time, trying each layer in turn. The number of
//! layers is the one with the lowest Bayesian information criterion, unless it is given.

use super::MAX_LAYERS;
use super::marquardt::{Data, Goal, Trial};
use super::space::Space;
use crate::earth::Earth;
use crate::error::Error;
use crate::limits::LayerLimits;
use shearline_signal::Metres;

/// The most boundaries added without being asked for.
const MAX_ADDED: usize = 4;
/// A misfit this far below the errors cannot justify another layer.
const GOOD_ENOUGH: f64 = 0.25;
/// Too weak to change what the data resolve; it keeps what they do not from running off to a bound.
const SMOOTHING: [f64; MAX_LAYERS] = [0.25; MAX_LAYERS];
const SCOUT: Goal = Goal { smoothing: &SMOOTHING, max_steps: 8, enough_percent: 0.0 };
const FINISH: Goal = Goal { max_steps: 40, ..SCOUT };

/// A fitted model and the limits that it obeys, layer for layer.
#[derive(Clone)]
pub(super) struct Layered {
    pub(super) trial: Trial,
    pub(super) limits: Vec<LayerLimits>,
}

pub(super) fn half_space(data: &Data) -> Result<Layered, Error> {
    let starts = [1.0, 10.0, 100.0, 1000.0].map(|value| Earth { resistivity: vec![value], thickness: Vec::new() });
    best_of(data, &[LayerLimits::default()], &starts)
}

/// Takes a few steps from each start, then finishes the most promising.
pub(super) fn best_of(data: &Data, limits: &[LayerLimits], starts: &[Earth]) -> Result<Layered, Error> {
    let space = Space::new(limits)?;
    let scouted = starts.iter().map(|start| data.fit(&space, start, SCOUT)).min_by(|a, b| a.cost.total_cmp(&b.cost));
    let start = scouted.as_ref().map_or(&starts[0], |trial| &trial.earth);
    Ok(Layered { trial: data.fit(&space, start, FINISH), limits: limits.to_vec() })
}

/// The best model under `limits`, started from what the free models say of the ground.
pub(super) fn constrained(data: &Data, limits: &[LayerLimits], free: &[Layered]) -> Result<Layered, Error> {
    let space = Space::new(limits)?;
    let uniform = &free[0].trial.earth;
    let reach = uniform.diffusion_depth(data.last_time).0;
    let mut starts: Vec<Earth> = Vec::new();
    for share in [0.1, 0.5] {
        let thickness = vec![share * reach / limits.len() as f64; limits.len() - 1];
        let even = Earth { resistivity: vec![uniform.resistivity[0]; limits.len()], thickness };
        let allowed = space.earth(&space.parameters(&even));
        let detailed = free.last().map(|model| resampled(&model.trial.earth, &allowed));
        starts.extend([allowed].into_iter().chain(detailed));
    }
    starts.extend(free.get(limits.len() - 1).map(|model| model.trial.earth.clone()));
    starts.dedup();
    best_of(data, limits, &starts)
}

/// The layers of `onto`, each with the conductance that `source` has there.
pub(super) fn resampled(source: &Earth, onto: &Earth) -> Earth {
    let resistivity = |layer: crate::Layer| {
        let base = layer.base.unwrap_or(layer.top * 2.0 + Metres(1.0));
        (base - layer.top).0 / (source.conductance_to(base) - source.conductance_to(layer.top))
    };
    Earth { resistivity: onto.layers().map(resistivity).collect(), thickness: onto.thickness.clone() }
}

/// `first` and models with ever more layers, up to `count` or until more stop helping.
pub(super) fn grow(data: &Data, first: Layered, count: Option<usize>) -> Vec<Layered> {
    let most = count.unwrap_or(first.limits.len() + MAX_ADDED).min(MAX_LAYERS);
    let mut models = vec![first];
    while let Some(last) = models.last().filter(|last| last.limits.len() < most) {
        let is_settled = last.trial.chi_squared < GOOD_ENOUGH
            || simplest(data, &models) + 2 < models.len()
            || 2 * models.len() + 2 > data.len();
        let next = if count.is_none() && is_settled { None } else { with_another_layer(data, last, count.is_some()) };
        let Some(next) = next else { break };
        models.push(next);
    }
    models
}

/// The index of the model that the data justify, of models that each have one layer more.
pub(super) fn simplest(data: &Data, models: &[Layered]) -> usize {
    let gates = data.len() as f64;
    // Errors are scaled up to a large misfit, but never down: a layer must not be added to fit the noise.
    let deviance = |chi_squared: f64| if chi_squared < 1.0 { chi_squared } else { 1.0 + chi_squared.ln() };
    let criterion = |index: usize| gates * deviance(models[index].trial.chi_squared) + 2.0 * index as f64 * gates.ln();
    (0..models.len()).min_by(|&a, &b| criterion(a).total_cmp(&criterion(b))).unwrap_or(0)
}

/// A unit between two horizons keeps one resistivity, which is what they were given for, unless `anywhere`.
fn with_another_layer(data: &Data, model: &Layered, anywhere: bool) -> Option<Layered> {
    let earth = &model.trial.earth;
    let may_split = |depth: &Metres| {
        let (above, below) = model.limits.split_at(earth.layer_at(*depth));
        anywhere || [above, below].iter().any(|side| side.iter().all(|layer| layer.base.is_free()))
    };
    let scout = |depth: Metres| {
        let mut limits = model.limits.clone();
        limits.insert(earth.layer_at(depth), LayerLimits::default());
        let trial = data.fit(&Space::new(&limits).ok()?, &earth.split_at(depth), SCOUT);
        Some(Layered { trial, limits })
    };
    let best = split_depths(data, earth)
        .into_iter()
        .filter(may_split)
        .filter_map(scout)
        .min_by(|a, b| a.trial.cost.total_cmp(&b.trial.cost))?;
    let trial = data.fit(&Space::new(&best.limits).ok()?, &best.trial.earth, FINISH);
    Some(Layered { trial, ..best })
}

/// The middle of each layer, and two depths in the half-space within the reach of the gates.
fn split_depths(data: &Data, earth: &Earth) -> Vec<Metres> {
    let shallowest = 0.3 * earth.diffusion_depth(data.first_time).0;
    let deepest = earth.diffusion_depth(data.last_time).0;
    let depths = |layer: crate::Layer| match layer.base {
        Some(base) => vec![(layer.top + base) / 2.0],
        None => {
            let top = layer.top.0.max(shallowest).max(1.0);
            [0.25, 0.7].map(|share| Metres(top * (deepest / top).max(2.0).powf(share))).to_vec()
        }
    };
    earth.layers().flat_map(depths).collect()
}
