//! The range of models that fit within a chosen RMS misfit.
//!
//! Each resistivity, thickness and depth in turn is pushed up and down while all others are fitted again, until the
//! misfit passes the tolerance. That follows the curved valleys (h/ρ constant, for a thin conductor) that a linearized
//! error misses. Every end of a range belongs to a model that fits, so ranges may be too narrow but never too wide.
//! They hold for the given number of layers.

use super::marquardt::{Data, Goal};
use super::space::Space;
use super::{Fit, Inversion, Problem};
use crate::earth::Earth;
use crate::error::{Error, within};
use crate::limits::{LayerLimits, Limit, Quantity};
use serde::{Deserialize, Serialize};

/// Steps in the logarithm of the quantity pushed.
const FIRST_STEP: f64 = 0.1;
const LONGEST_STEP: f64 = 0.8;
const SHORTEST_STEP: f64 = 0.002;

/// Models that fit within the tolerance, at the extremes of each quantity. There are none if even the best does not.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct Equivalents {
    pub models: Vec<Earth>,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Range {
    pub min: f64,
    pub max: f64,
    /// The search, not the data, ended the range there.
    pub open_below: bool,
    pub open_above: bool,
}

impl Equivalents {
    pub fn range(&self, layer: usize, quantity: Quantity) -> Option<Range> {
        let values = || self.models.iter().filter_map(|earth| value_of(earth, layer, quantity));
        let (min, max) = (values().reduce(f64::min)?, values().reduce(f64::max)?);
        let reaches = |value: f64, end: f64| max > 1.001 * min && (value / end).ln().abs() < 1e-3;
        let [lowest, highest] = quantity.search_range();
        Some(Range { min, max, open_below: reaches(min, lowest), open_above: reaches(max, highest) })
    }
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Equivalence {
    pub tolerance_percent: f64,
    pub free: Equivalents,
    pub constrained: Option<Equivalents>,
}

impl Equivalence {
    /// The models equivalent to [`Inversion::preferred`].
    pub fn preferred(&self) -> &Equivalents {
        self.constrained.as_ref().unwrap_or(&self.free)
    }
}

/// Explores the free and the constrained model of an inversion of `problem`.
pub(crate) fn equivalence(
    problem: &Problem,
    inversion: &Inversion,
    tolerance_percent: f64,
) -> Result<Equivalence, Error> {
    within("the RMS tolerance (%)", tolerance_percent, [0.1, 100.0])?;
    // The tolerance counts every gate alike, so the search must too.
    let data = problem.data()?.evenly_weighted(0.01 * tolerance_percent);
    let explore = |fit: &Fit| Search { data: &data, limits: &fit.limits, tolerance_percent }.explore(&fit.earth);
    let constrained = inversion.constrained.as_ref().map(explore).transpose()?;
    let mut free = explore(&inversion.free)?;
    // A model that obeys the limits is a free model too.
    let is_comparable = |earth: &&Earth| earth.resistivity.len() == inversion.free.limits.len();
    free.models.extend(constrained.iter().flat_map(|found| &found.models).filter(is_comparable).cloned());
    Ok(Equivalence { tolerance_percent, free, constrained })
}

struct Search<'a> {
    data: &'a Data,
    limits: &'a [LayerLimits],
    tolerance_percent: f64,
}

impl Search<'_> {
    fn explore(&self, best: &Earth) -> Result<Equivalents, Error> {
        let Some(centre) = self.fitting(&Space::new(self.limits)?, best) else { return Ok(Equivalents::default()) };
        let mut models = vec![centre];
        for quantity in Quantity::ALL {
            for (layer, direction) in (0..self.limits.len()).flat_map(|layer| [(layer, -1.0), (layer, 1.0)]) {
                // Starting from the furthest model so far saves steps, and reaches valleys that others have found.
                let reach = |earth: &Earth| value_of(earth, layer, quantity).map_or(0.0, |value| direction * value);
                let furthest = models.iter().max_by(|a, b| reach(a).total_cmp(&reach(b)));
                let extreme = furthest.and_then(|start| self.push(start, layer, quantity, direction));
                models.extend(extreme);
            }
        }
        Ok(Equivalents { models })
    }

    fn fitting(&self, space: &Space, start: &Earth) -> Option<Earth> {
        let trial =
            self.data.fit(space, start, Goal { smoothing: &[], max_steps: 12, enough_percent: self.tolerance_percent });
        (trial.rms_percent <= self.tolerance_percent).then_some(trial.earth)
    }

    /// Lengthens its step while models fit and then halves it. `None` if it gets no further than `start`.
    fn push(&self, start: &Earth, layer: usize, quantity: Quantity, direction: f64) -> Option<Earth> {
        let [min, max] = self.limits[layer].bounds(quantity);
        let origin = value_of(start, layer, quantity)?;
        let mut limits = self.limits.to_vec();
        let (mut previous, mut last) = ((origin, start.clone()), (origin, start.clone()));
        let (mut step, mut has_failed) = (FIRST_STEP, false);
        while step > SHORTEST_STEP.max(0.01 * (last.0 / origin).ln().abs()) {
            let value = (last.0 * (direction * step).exp()).min(max).max(min);
            if direction * (value / last.0).ln() < 1e-9 {
                break;
            }
            limits[layer][quantity] = Limit::fixed(value);
            let guess = extrapolated(&previous, &last, value);
            match Space::new(&limits).ok().and_then(|space| self.fitting(&space, &guess)) {
                Some(earth) => previous = std::mem::replace(&mut last, (value, earth)),
                None => has_failed = true,
            }
            step = if has_failed { 0.5 * step } else { LONGEST_STEP.min(2.0 * step) };
        }
        (last.0 != origin).then_some(last.1)
    }
}

fn value_of(earth: &Earth, layer: usize, quantity: Quantity) -> Option<f64> {
    quantity.of(earth.layers().nth(layer)?)
}

/// Carries the change between two models, each with its value of the quantity pushed, on to a third value.
fn extrapolated(previous: &(f64, Earth), last: &(f64, Earth), value: f64) -> Earth {
    let share = if previous.0 == last.0 { 0.0 } else { ((value / last.0).ln() / (last.0 / previous.0).ln()).min(2.0) };
    let carry = |from: &[f64], to: &[f64]| from.iter().zip(to).map(|(from, to)| to * (to / from).powf(share)).collect();
    Earth {
        resistivity: carry(&previous.1.resistivity, &last.1.resistivity),
        thickness: carry(&previous.1.thickness, &last.1.thickness),
    }
}
