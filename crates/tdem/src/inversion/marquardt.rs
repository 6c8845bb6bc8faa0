//! Levenberg–Marquardt within bounds.
//!
//! Minimizes Σ (ln(model / data) / σ)² + Σ (wₙ ln(ρₙ₊₁ / ρₙ))². Parameters that press on a bound sit out a step.

use super::space::Space;
use crate::decay::Decay;
use crate::earth::Earth;
use crate::error::Error;
use crate::forward::Forward;
use nalgebra::{DMatrix, DVector};
use shearline_signal::Seconds;

pub(super) const MIN_GATES: usize = 4;
/// No parameter moves further in one step: a factor of about four.
const MAX_STEP: f64 = 1.4;
/// Stands in for a response that rounding has made zero or negative.
const TINY: f64 = 1e-30;

/// The usable gates of a sounding, ready to be compared with models.
pub(super) struct Data {
    forward: Forward,
    observed: Vec<f64>,
    /// The reciprocal of each gate's relative error.
    weights: Vec<f64>,
    pub(super) first_time: Seconds,
    pub(super) last_time: Seconds,
}

/// A model and how well it fits.
#[derive(Clone)]
pub(super) struct Trial {
    pub(super) earth: Earth,
    /// The mean squared misfit in units of the errors.
    pub(super) chi_squared: f64,
    pub(super) rms_percent: f64,
    /// What is minimized: misfit and roughness.
    pub(super) cost: f64,
}

/// How a fit is steered and when it ends.
#[derive(Clone, Copy)]
pub(super) struct Goal<'a> {
    /// The weight of the contrast across each boundary; missing ones are zero.
    pub(super) smoothing: &'a [f64],
    pub(super) max_steps: usize,
    /// Stop as soon as the misfit is this small.
    pub(super) enough_percent: f64,
}

impl Data {
    /// `error_floor` is a relative error added in quadrature to each gate's own.
    pub(super) fn new(decay: &Decay, error_floor: f64) -> Result<Self, Error> {
        let gates: Vec<_> = decay.used().map(|gate| (gate.time, gate.waveform)).collect();
        if gates.len() < MIN_GATES {
            return Err(Error::TooFewGates { found: gates.len(), needed: MIN_GATES });
        }
        let relative_errors = decay.used().map(|gate| gate.error.unwrap_or(0.0) / gate.voltage);
        Ok(Self {
            forward: Forward::new(decay.array, &gates)?,
            observed: decay.used().map(|gate| gate.voltage).collect(),
            weights: relative_errors.map(|error| error.hypot(error_floor).recip()).collect(),
            first_time: gates.iter().map(|gate| gate.0).fold(gates[0].0, Seconds::min),
            last_time: gates.iter().map(|gate| gate.0).fold(gates[0].0, Seconds::max),
        })
    }

    /// The same gates, all with one relative error.
    pub(super) fn evenly_weighted(mut self, error: f64) -> Self {
        self.weights.fill(error.recip());
        self
    }

    pub(super) fn len(&self) -> usize {
        self.observed.len()
    }

    /// The best model near `start` that the space allows.
    pub(super) fn fit(&self, space: &Space, start: &Earth, goal: Goal) -> Trial {
        let mut parameters = space.parameters(start);
        let mut best = self.trial(space.earth(&parameters), goal.smoothing);
        let mut damping = 1.0 + 0.1 * best.cost;
        let mut slow_steps = 0;
        for _ in 0..goal.max_steps {
            if best.rms_percent <= goal.enough_percent || slow_steps == 2 {
                break;
            }
            let (curvature, gradient) = self.normal_equations(space, &parameters, goal.smoothing);
            let improved = (0..6).find_map(|_| {
                let moved = space.clamped(&parameters - damped_step(&curvature, &gradient, damping)?);
                let trial = self.trial(space.earth(&moved), goal.smoothing);
                damping *= if trial.cost < best.cost { 0.25 } else { 6.0 };
                (trial.cost < best.cost).then_some((moved, trial))
            });
            let Some((moved, trial)) = improved else { break };
            slow_steps = if best.cost - trial.cost < 0.01 * best.cost { slow_steps + 1 } else { 0 };
            (parameters, best) = (moved, trial);
        }
        best
    }

    pub(super) fn trial(&self, earth: Earth, smoothing: &[f64]) -> Trial {
        let response = self.forward.response(&earth);
        let count = self.len() as f64;
        let misfit: f64 = self.residuals(&response).map(|residual| residual * residual).sum();
        let relative: f64 = response.iter().zip(&self.observed).map(|(model, data)| (model / data - 1.0).powi(2)).sum();
        let roughness: f64 = contrasts(&earth, smoothing).map(|contrast| contrast * contrast).sum();
        Trial {
            earth,
            chi_squared: misfit / count,
            rms_percent: 100.0 * (relative / count).sqrt(),
            cost: misfit + roughness,
        }
    }

    fn residuals<'a>(&'a self, response: &'a [f64]) -> impl Iterator<Item = f64> + 'a {
        let ratios = response.iter().zip(&self.observed).map(|(model, data)| model.max(TINY) / data);
        ratios.zip(&self.weights).map(|(ratio, weight)| weight * ratio.ln())
    }

    /// JᵀJ and Jᵀr, with the parameters that cannot move taken out.
    fn normal_equations(
        &self,
        space: &Space,
        parameters: &DVector<f64>,
        smoothing: &[f64],
    ) -> (DMatrix<f64>, DVector<f64>) {
        let earth = space.earth(parameters);
        let sensitivities = self.forward.sensitivities(&earth);
        let response = &sensitivities.as_slice()[..self.len()];
        let residuals = DVector::from_vec(self.residuals(response).chain(contrasts(&earth, smoothing)).collect());
        let by_model =
            DMatrix::from_fn(residuals.len(), parameters.len(), |row, column| match row.checked_sub(self.len()) {
                None if response[row] > TINY => self.weights[row] * sensitivities[(row, column + 1)] / response[row],
                Some(boundary) if column == boundary => -smoothing[boundary],
                Some(boundary) if column == boundary + 1 => smoothing[boundary],
                _ => 0.0,
            });
        let mut jacobian = by_model * space.derivatives(parameters);
        let mut gradient = jacobian.tr_mul(&residuals);
        for (index, &[min, max]) in space.bounds.iter().enumerate() {
            let (value, slope) = (parameters[index], gradient[index]);
            if (value <= min && slope >= 0.0) || (value >= max && slope <= 0.0) {
                jacobian.column_mut(index).fill(0.0);
                gradient[index] = 0.0;
            }
        }
        (jacobian.tr_mul(&jacobian), gradient)
    }
}

fn contrasts<'a>(earth: &'a Earth, smoothing: &'a [f64]) -> impl Iterator<Item = f64> + 'a {
    earth.resistivity.windows(2).zip(smoothing).map(|(pair, weight)| weight * (pair[1] / pair[0]).ln())
}

fn damped_step(curvature: &DMatrix<f64>, gradient: &DVector<f64>, damping: f64) -> Option<DVector<f64>> {
    let mut damped = curvature.clone();
    (0..gradient.len()).for_each(|index| damped[(index, index)] += damping.max(1e-4));
    let step = damped.cholesky()?.solve(gradient);
    let longest = step.amax();
    Some(step * (MAX_STEP / longest).min(1.0))
}
