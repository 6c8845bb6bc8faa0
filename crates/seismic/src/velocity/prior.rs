//! What is believed of the change in log velocity from one interval to the next, before the picks are seen.
//!
//! Ground is mostly steady, sometimes graded, and now and then changes sharply: a mixture of three normal curves whose
//! shares are learnt from the survey. Expectation propagation (Minka 2001) stands one normal factor in for that mixture
//! at each boundary. The result averages over where the layers might be, so a doubtful boundary widens the error bars.
//! The constants here were set on simulations.

/// The standard deviation of a graded change.
pub(super) const GRADED: f64 = 0.08;
/// Those of a steady, a graded and a sharp change.
const SPREADS: [f64; 3] = [0.012, GRADED, 0.5];
/// Their shares before any survey, as counts of imagined boundaries.
const USUAL_COUNTS: [f64; 3] = [3.0, 1.0, 2.0];
/// The standard deviation of every change until the mixture is first fitted.
const FIRST_SPREAD: f64 = 0.4;
/// How far each factor moves towards its update. All move at once, so a full step would overshoot.
const DAMPING: f64 = 0.5;
/// A factor's precision stays positive, so that the equations can be solved, and finite.
const PRECISION_LIMITS: (f64, f64) = (0.5, 1e5);
const LEAST_CAVITY_PRECISION: f64 = 1e-3;

/// A normal curve as its precision, and its precision times its mean.
#[derive(Clone, Copy)]
pub(super) struct Factor {
    pub precision: f64,
    pub pull: f64,
}

impl Factor {
    pub(super) fn about_zero(sd: f64) -> Self {
        Self { precision: sd.powi(-2), pull: 0.0 }
    }

    /// The square of a change's distance from the mean, in standard deviations.
    pub(super) fn square(self, change: f64) -> f64 {
        self.precision * (change - self.pull / self.precision).powi(2)
    }
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Smoothing {
    Layered,
    /// Every change has this standard deviation.
    Fixed(f64),
}

#[derive(Clone)]
pub(super) struct Prior {
    /// One a boundary.
    pub factors: Vec<Factor>,
    shares: Option<[f64; 3]>,
}

impl Prior {
    pub(super) fn new(boundaries: usize, smoothing: Smoothing) -> Self {
        let (spread, shares) = match smoothing {
            Smoothing::Layered => (FIRST_SPREAD, Some(USUAL_COUNTS)),
            Smoothing::Fixed(spread) => (spread, None),
        };
        Self { factors: vec![Factor::about_zero(spread); boundaries], shares }
    }

    /// Takes no change as surer than a graded one.
    pub(super) fn loosen(&mut self) {
        for factor in &mut self.factors {
            let share = (GRADED.powi(-2) / factor.precision).min(1.0);
            *factor = Factor { precision: factor.precision * share, pull: factor.pull * share };
        }
    }

    /// Refits the factors, given the mean and variance that each change now has.
    pub(super) fn update(&mut self, changes: &[(f64, f64)]) {
        let Some(shares) = self.shares else { return };
        let mut counts = USUAL_COUNTS;
        for (factor, &(mean, variance)) in self.factors.iter_mut().zip(changes) {
            // The cavity is what the picks and the other boundaries say of this one.
            let precision = (variance.recip() - factor.precision).max(LEAST_CAVITY_PRECISION);
            let (cavity_mean, cavity_variance) = ((mean / variance - factor.pull) / precision, precision.recip());
            let odds = chances(cavity_mean, cavity_variance, shares);
            let kept = SPREADS.map(|spread| spread * spread / (spread * spread + cavity_variance));
            let mean: f64 = (0..3).map(|k| odds[k] * kept[k] * cavity_mean).sum();
            let variance: f64 =
                (0..3).map(|k| odds[k] * (kept[k] * cavity_variance + (kept[k] * cavity_mean - mean).powi(2))).sum();
            // Where the precision is held at a limit, the mean is matched all the same.
            let wanted = (variance.recip() - precision).clamp(PRECISION_LIMITS.0, PRECISION_LIMITS.1);
            let pull = mean * (wanted + precision) - cavity_mean * precision;
            if pull.is_finite() && wanted.is_finite() {
                factor.precision += DAMPING * (wanted - factor.precision);
                factor.pull += DAMPING * (pull - factor.pull);
                (0..3).for_each(|k| counts[k] += odds[k]);
            }
        }
        self.shares = Some(counts);
    }
}

/// The probability of each kind of change.
fn chances(cavity_mean: f64, cavity_variance: f64, shares: [f64; 3]) -> [f64; 3] {
    let logs: [f64; 3] = std::array::from_fn(|k| {
        let variance = SPREADS[k].powi(2) + cavity_variance;
        shares[k].ln() - 0.5 * (variance.ln() + cavity_mean * cavity_mean / variance)
    });
    let most = logs.into_iter().fold(f64::NEG_INFINITY, f64::max);
    let odds = logs.map(|log| (log - most).exp());
    odds.map(|own| own / odds.iter().sum::<f64>())
}
