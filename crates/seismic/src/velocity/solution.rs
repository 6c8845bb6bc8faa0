//! What a finished inversion says of each interval or layer, and of each pick.

use super::contrast::Contrast;
use super::errors::Errors;
use super::invert::Inversion;
use super::rays::Ground;
use super::{Estimate, Span, Velocity, WaveTimes};
use shearline_signal::stats::weighted_mean;
use shearline_signal::{Metres, Seconds};

/// A wave's velocity depends on its frequency by about this share across the band of a hammer blow, at a Q of 20.
/// No number of picks averages that away.
const DISPERSION_SD: f64 = 0.01;
/// However smooth a table's times are, no onset is read more closely than this.
const FINEST_TABULATED: Seconds = Seconds(5e-5);
/// The chance that ground which the fit takes for steady in fact wanders. Picks can hardly tell wander from their own
/// scatter. Set on simulations, so that graded ground has about 5 % of its intervals beyond two standard deviations.
const CHANCE_OF_WANDER: f64 = 0.3;

pub(super) struct Solution {
    /// The mean slowness of each interval or layer.
    pub ground: Ground,
    /// The ground as it was fitted, which may have boundaries within those.
    pub fitted: Ground,
    /// For each interval: the variance of its log slowness by the posterior, and what is allowed beyond that.
    variances: Vec<f64>,
    pub allowances: Vec<f64>,
    /// For each interval: the variance of the vertical time to its bottom, and its `Inversion::drift`.
    time_variances: Vec<f64>,
    drift: Vec<f64>,
    pub bias: Seconds,
    pub errors: Errors,
    pub predicted: Vec<Seconds>,
    pub residuals: Vec<Seconds>,
    pub contrasts: Vec<Contrast>,
    dispersion: f64,
    finest: Seconds,
}

impl Solution {
    pub(super) fn of(inversion: &Inversion) -> Self {
        Self::over(inversion, &inversion.ground.bottoms)
    }

    /// Each of `bottoms` is a bottom of the inversion too, and at most one other lies between two of them.
    pub(super) fn over(inversion: &Inversion, bottoms: &[f64]) -> Self {
        let (fitted, ground) = (inversion.ground.clone(), inversion.ground.averaged_over(bottoms));
        let ends: Vec<usize> = bottoms.iter().map(|&end| fitted.bottoms.partition_point(|&own| own < end)).collect();
        let above = |interval: usize| interval.checked_sub(1).map(|above| ends[above]);
        let variance = |interval: usize| {
            let slope = (ground.thickness(interval) * ground.slowness[interval]).recip();
            let row: Vec<_> =
                above(interval).map(|end| (end, -slope)).into_iter().chain([(ends[interval], slope)]).collect();
            inversion.covariance.quadratic(&row).max(0.0)
        };
        let drift = |interval: usize| {
            let parts = above(interval).map_or(0, |end| end + 1)..=ends[interval];
            weighted_mean(parts.map(|part| (inversion.drift[part], fitted.thickness(part) * fitted.slowness[part])))
                .unwrap_or(0.0)
        };
        let WaveTimes { picks, measured, .. } = inversion.times;
        Self {
            variances: (0..ends.len()).map(variance).collect(),
            allowances: vec![0.0; ends.len()],
            time_variances: ends.iter().map(|&end| inversion.covariance.get(end, end).max(0.0)).collect(),
            drift: (0..ends.len()).map(drift).collect(),
            bias: inversion.bias,
            errors: inversion.errors.clone(),
            predicted: inversion.predicted.clone(),
            residuals: (0..picks.len()).map(|pick| inversion.residual(pick)).collect(),
            contrasts: Vec::new(),
            dispersion: if *measured { DISPERSION_SD } else { 0.0 },
            finest: if *measured { Seconds(0.0) } else { FINEST_TABULATED },
            ground,
            fitted,
        }
    }

    /// The intervals of a layered fit, with allowances for what that fit took as settled: that steady ground does not
    /// wander, and the depth of each contrast.
    pub(super) fn of_layered(mut inversion: Inversion, bottoms: &[f64], contrasts: Vec<Contrast>) -> Self {
        let mut solution = Self::over(&inversion, bottoms);
        inversion.prior.loosen();
        if inversion.step(1.0).is_some() {
            let loose = Self::over(&inversion, bottoms);
            for (i, allowance) in solution.allowances.iter_mut().enumerate() {
                let shift = (loose.ground.slowness[i] / solution.ground.slowness[i]).ln();
                *allowance = CHANCE_OF_WANDER * (shift * shift + (loose.variances[i] - solution.variances[i]).max(0.0));
            }
        }
        for contrast in &contrasts {
            solution.allowances.iter_mut().zip(&contrast.log_variances).for_each(|(sum, more)| *sum += more);
            let below = solution.time_variances.iter_mut().zip(bottoms).filter(|(_, bottom)| **bottom > contrast.top);
            below.for_each(|(sum, _)| *sum += contrast.time_variance);
        }
        Self { contrasts, ..solution }
    }

    /// The velocities. `excess` multiplies the posterior's variances, where the model fits worse than the picks allow.
    pub(super) fn spans(&self, excess: f64) -> Vec<Span> {
        self.spans_with(|i| self.variances[i] * excess + self.allowances[i] + self.drift[i].powi(2))
    }

    /// The velocities with the posterior's errors alone.
    pub(super) fn bare_spans(&self) -> Vec<Span> {
        self.spans_with(|i| self.variances[i])
    }

    fn spans_with(&self, log_variance: impl Fn(usize) -> f64) -> Vec<Span> {
        let span = |i: usize| {
            let value = Seconds(self.ground.slowness[i]);
            let sd =
                (value * log_variance(i).sqrt().hypot(self.dispersion)).max(self.finest / self.ground.thickness(i));
            let velocity = Velocity::over(Metres(1.0), Estimate { value, sd });
            Span { top: Metres(self.ground.top(i)), bottom: Metres(self.ground.bottoms[i]), velocity }
        };
        (0..self.variances.len()).map(span).collect()
    }

    /// The vertical time to the bottom of each span, down to the first without a velocity.
    pub(super) fn vertical_times(&self, spans: &[Span]) -> Vec<(Metres, Estimate<Seconds>)> {
        let mut value = Seconds(0.0);
        let reach = |(span, variance): (&Span, &f64)| {
            value += (span.bottom - span.top) / span.velocity.value()?;
            let sd = Seconds(variance.sqrt().hypot(value.0 * self.dispersion)).max(self.finest);
            Some((span.bottom, Estimate { value, sd }))
        };
        spans.iter().zip(&self.time_variances).map_while(reach).collect()
    }

    /// Where the steps ran out: each interval, its relative drift, and that over its standard deviation.
    pub(super) fn drifting(&self) -> impl Iterator<Item = (Span, f64, f64)> {
        let spans = self.spans_with(|i| self.variances[i] + self.allowances[i]).into_iter().zip(&self.drift);
        spans.filter(|(_, drift)| **drift > 0.0).filter_map(|(span, &drift)| {
            let velocity = span.velocity.estimate?;
            Some((span, drift, drift / (velocity.sd / velocity.value)))
        })
    }
}
