//! Repeats the steps of an inversion until it settles, while the errors and the prior follow the picks.

use super::errors::robust_weight;
use super::invert::Inversion;
use super::{by_hand, echo};

/// The counts and tolerances here were set on simulations.
const MOST_STEPS: usize = 80;
/// Steps taken before anything is adapted, so that it adapts to a near fit, and the least taken in all if it is.
const SETTLING_STEPS: usize = 4;
const LEAST_ADAPTING_STEPS: usize = 13;
/// The second half of the steps are shortened to this share, to quieten a boundary that swings between two depths.
const LATE_SHARE: f64 = 0.4;
/// A fit has converged when one step changes no slowness, and not the scale of the errors, by more than these shares.
const SLOWNESS_TOLERANCE: f64 = 2e-4;
const SCALE_TOLERANCE: f64 = 0.01;
/// Where the steps run out, the drift is measured over this many of the last.
const WATCHED_STEPS: usize = 20;
/// Residuals are smaller than errors by the share of the freedom that the fit leaves, which is taken as at least this.
const LEAST_FREE_SHARE: f64 = 0.3;

/// What follows the picks, beside the ground.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Adapt {
    Nothing,
    Prior,
    /// The prior, the scatter and the weights. A pick set by hand keeps its weight.
    Everything,
    /// The same, but a pick set by hand is left out while it disagrees with the others.
    EvenHandPicks,
}

impl Inversion<'_> {
    pub(super) fn solve(mut self, adapt: Adapt) -> Option<Self> {
        let mut ranges = vec![(f64::INFINITY, 0.0_f64); self.drift.len()];
        self.drift.fill(0.0);
        self.trace_rays();
        for step in 0..MOST_STEPS {
            let moved = self.step(if step < MOST_STEPS / 2 { 1.0 } else { LATE_SHARE })?;
            self.trace_rays();
            let scale = self.errors.scale;
            if adapt != Adapt::Nothing && step >= SETTLING_STEPS {
                self.adapt(adapt);
            }
            let is_still = moved < SLOWNESS_TOLERANCE && (scale / self.errors.scale - 1.0).abs() < SCALE_TOLERANCE;
            if is_still && (adapt == Adapt::Nothing || step >= LEAST_ADAPTING_STEPS) {
                return Some(self);
            }
            if step + WATCHED_STEPS >= MOST_STEPS {
                for (range, &slowness) in ranges.iter_mut().zip(&self.ground.slowness) {
                    *range = (range.0.min(slowness), range.1.max(slowness));
                }
            }
        }
        self.drift = ranges.iter().map(|(least, most)| (most / least).ln()).collect();
        Some(self)
    }

    fn adapt(&mut self, adapt: Adapt) {
        let (times, changes) = (self.times, self.changes());
        self.count_freedom(&changes);
        self.prior.update(&changes);
        if adapt == Adapt::Prior {
            return;
        }
        // This needs the errors that the covariance was found with.
        for i in (0..times.picks.len()).filter(|&i| times.picks[i].by_user && adapt == Adapt::EvenHandPicks) {
            self.errors.weights[i] = if self.disagrees(i) { by_hand::LEFT_OUT } else { 1.0 };
        }

        self.errors.echoes = echo::allowances(times, &self.ground);
        let squares = self.squares();
        self.errors.rescale(times, squares, self.freedom);
        let free_share = (self.freedom / times.picks.len() as f64).max(LEAST_FREE_SHARE);
        for i in (0..times.picks.len()).filter(|&i| !times.picks[i].by_user) {
            self.errors.weights[i] = robust_weight((self.residual(i) / self.sd(i)).powi(2) / free_share);
        }
    }
}
