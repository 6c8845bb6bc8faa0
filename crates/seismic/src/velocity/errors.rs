//! How far each pick may be out, as the residuals of a fit show it.

use super::{Pick, WaveTimes};
use shearline_signal::Seconds;

/// The weight of a pick `r` standard deviations off is `min(1, 8 / (5 + r²))`. That is Student's weight for these
/// degrees of freedom, scaled and capped so that picks within `FULL_WEIGHT_SQUARE` count in full. Set on simulations.
const STUDENT_DEGREES: f64 = 5.0;
const FULL_WEIGHT_SQUARE: f64 = 3.0;
/// A pick that keeps less of its weight than this, at about five standard deviations, is an outlier.
const LEAST_WEIGHT: f64 = 0.25;
/// The stated errors are believed as firmly as this many residuals, or real layers could pass for scatter.
/// Set on simulations, as are the next two.
const STATED_AS_RESIDUALS: f64 = 8.0;
/// The least scale of errors that were measured on traces.
const LEAST_MEASURED_SCALE: f64 = 0.6;
/// The most by which the scale changes in one step, as a factor.
const GREATEST_RESCALING: f64 = 2.0;
/// The least scale of a table's errors. It only keeps the equations solvable.
pub(super) const LEAST_TABULATED_SCALE: f64 = 1e-3;

#[derive(Debug, Clone)]
pub(super) struct Errors {
    /// For each pick, the share of its weight that it keeps.
    pub weights: Vec<f64>,
    /// For each pick, how far the echo of a boundary just below may have moved it.
    pub echoes: Vec<Seconds>,
    /// The scatter found, over the scatter stated.
    pub scale: f64,
}

impl Errors {
    pub(super) fn as_stated(picks: usize) -> Self {
        Self { weights: vec![1.0; picks], echoes: vec![Seconds(0.0); picks], scale: 1.0 }
    }

    pub(super) fn sd(&self, place: usize, pick: &Pick) -> Seconds {
        Seconds((pick.sd.0 * self.scale).hypot(self.echoes[place].0))
    }

    pub(super) fn is_outlier(&self, pick: usize) -> bool {
        self.weights[pick] < LEAST_WEIGHT
    }

    /// `squares` sums the weighted squares of the residuals, in the present standard deviations.
    pub(super) fn rescale(&mut self, times: &WaveTimes, squares: f64, freedom: f64) {
        let squares = squares * self.scale.powi(2);
        let believed = ((squares + STATED_AS_RESIDUALS) / (freedom + STATED_AS_RESIDUALS)).sqrt();
        // A table's errors are only a guess, so there the residuals may show them to be far smaller.
        let shown = (squares / freedom.max(1e-3)).sqrt();
        let (found, least) = if times.measured {
            (believed, LEAST_MEASURED_SCALE)
        } else {
            (believed.min(shown), LEAST_TABULATED_SCALE)
        };
        self.scale = found.clamp(self.scale / GREATEST_RESCALING, self.scale * GREATEST_RESCALING).max(least);
    }
}

/// The weight of a pick, from the square of its residual in standard deviations.
pub(super) fn robust_weight(square: f64) -> f64 {
    ((STUDENT_DEGREES + FULL_WEIGHT_SQUARE) / (STUDENT_DEGREES + square)).min(1.0)
}
