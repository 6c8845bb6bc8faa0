//! Tells a pick set by hand that disagrees with the others.
//!
//! Such a pick counts in full. Fitted like any other, it would pass for a layer, and its good neighbours would lose
//! their weight. So it is judged against a fit of the others alone, and beside the automatic pick that it replaced.
//! The constants were set on simulations.

use super::invert::Inversion;
use shearline_signal::Seconds;

/// In standard deviations: how far a pick must have been moved, or with no automatic pick how far it must lie from the
/// fit of the others.
const LEAST_DISAGREEMENT: f64 = 4.0;
/// By how many standard deviations the automatic pick must lie nearer to that fit.
const LEAST_ADVANTAGE: f64 = 0.5;
/// The weight of a pick while it is left out of that fit.
pub(super) const LEFT_OUT: f64 = 1e-4;

impl Inversion<'_> {
    pub(super) fn disagrees(&self, place: usize) -> bool {
        let (late, sd) = self.against_the_others(place);
        match self.times.picks[place].moved {
            Some(moved) => {
                moved.abs() > self.sd(place) * LEAST_DISAGREEMENT
                    && late.abs() - (late - moved).abs() > sd * LEAST_ADVANTAGE
            }
            None => late.abs() > sd * LEAST_DISAGREEMENT,
        }
    }

    /// A pick's residual, were it left out of the fit, and the standard deviation of that.
    fn against_the_others(&self, place: usize) -> (Seconds, Seconds) {
        let variance = self.covariance.quadratic(&self.rows[place]).max(0.0);
        let unexplained = (1.0 - self.precision(place) * variance).max(1e-9);
        (self.residual(place) / unexplained, Seconds((self.sd(place).0.powi(2) + variance / unexplained).sqrt()))
    }
}
