//! What is believed of the change in log velocity from one interval to the next, before the picks are seen.
//!
//! Ground is mostly steady, sometimes graded, and now and then changes sharply: a mixture of three normal curves whose
//! shares are learnt from the survey. Expectation propagation stands one normal curve in for that mixture at each
//! boundary. The result averages over where the layers might be, so a doubtful boundary widens the error bars.

/// The standard deviations of a steady, a graded and a sharp change.
const SPREADS: [f64; 3] = [0.012, 0.08, 0.5];
/// Their shares before any survey, as counts of imagined boundaries.
const USUAL_COUNTS: [f64; 3] = [3.0, 1.0, 2.0];
/// How far each stand-in moves towards its update. All move at once, so a full step would overshoot.
const DAMPING: f64 = 0.5;

/// A normal curve as its precision, and its precision times its mean.
#[derive(Clone, Copy)]
pub(super) struct Site {
    pub precision: f64,
    pub pull: f64,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Smoothing {
    Layered,
    /// Every change has this standard deviation.
    Fixed(f64),
}

pub(super) struct Prior {
    /// One a boundary.
    pub sites: Vec<Site>,
    shares: Option<[f64; 3]>,
}

impl Prior {
    pub(super) fn new(boundaries: usize, smoothing: Smoothing) -> Self {
        let (spread, shares) = match smoothing {
            Smoothing::Layered => (0.4, Some(USUAL_COUNTS)),
            Smoothing::Fixed(spread) => (spread, None),
        };
        Self { sites: vec![Site { precision: spread.powi(-2), pull: 0.0 }; boundaries], shares }
    }

    /// Refits the stand-ins, given the mean and variance that each change now has.
    pub(super) fn update(&mut self, changes: &[(f64, f64)]) {
        let Some(shares) = self.shares else { return };
        let mut counts = USUAL_COUNTS;
        for (site, &(mean, variance)) in self.sites.iter_mut().zip(changes) {
            // What the picks and the other boundaries say of this one.
            let precision = (variance.recip() - site.precision).max(1e-3);
            let (said, doubt) = ((mean / variance - site.pull) / precision, precision.recip());
            let odds = chances(said, doubt, shares);
            let kept = SPREADS.map(|spread| spread * spread / (spread * spread + doubt));
            let mean: f64 = (0..3).map(|k| odds[k] * kept[k] * said).sum();
            let variance: f64 = (0..3).map(|k| odds[k] * (kept[k] * doubt + (kept[k] * said - mean).powi(2))).sum();
            // A stand-in may not have a negative precision; the mean is matched all the same.
            let wanted = (variance.recip() - precision).clamp(0.5, 1e5);
            let pull = mean * (wanted + precision) - said * precision;
            if pull.is_finite() && wanted.is_finite() {
                site.precision += DAMPING * (wanted - site.precision);
                site.pull += DAMPING * (pull - site.pull);
                (0..3).for_each(|k| counts[k] += odds[k]);
            }
        }
        self.shares = Some(counts);
    }
}

/// The probability of each kind of change, for one observed as `said` with variance `doubt`.
fn chances(said: f64, doubt: f64, shares: [f64; 3]) -> [f64; 3] {
    let logs: [f64; 3] = std::array::from_fn(|k| {
        let variance = SPREADS[k].powi(2) + doubt;
        shares[k].ln() - 0.5 * (variance.ln() + said * said / variance)
    });
    let most = logs.into_iter().fold(f64::NEG_INFINITY, f64::max);
    let odds = logs.map(|log| (log - most).exp());
    odds.map(|own| own / odds.iter().sum::<f64>())
}
