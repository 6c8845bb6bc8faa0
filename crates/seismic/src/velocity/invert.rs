//! One inversion of all the picks of a wave, with refracted rays.
//!
//! `time = ray time + trigger error of the position + bias of the wave + scatter`. Gauss-Newton steps are taken in the
//! vertical time to the bottom of each layer, where a pick depends on few unknowns. Trigger errors are eliminated
//! exactly. Picks far off the trend lose weight as under Student's t, and the scatter is rescaled to the residuals.

use super::prior::{Prior, Smoothing};
use super::rays::Ground;
use super::skyline::Skyline;
use super::{WaveTimes, echo};
use shearline_signal::Seconds;
use shearline_signal::stats::median;
use std::collections::BTreeMap;

const MOST_STEPS: usize = 80;
/// Steps taken before the prior and the weights are adapted, so that they adapt to a near fit.
const SETTLING_STEPS: usize = 4;
const STUDENT_DEGREES: f64 = 5.0;
/// Slowness is held between those of 9,000 and 10 m/s.
const SLOWNESS_LIMITS: (f64, f64) = (1.0 / 9000.0, 0.1);

type Sparse = Vec<(usize, f64)>;

pub(super) struct Inversion<'a> {
    times: &'a WaveTimes,
    pub ground: Ground,
    pub bias: Seconds,
    /// For each pick: its position's trigger error, its time by the model, and the share of its weight that it keeps.
    pub triggers: Vec<Seconds>,
    pub predicted: Vec<Seconds>,
    pub trust: Vec<f64>,
    /// For each pick, how far the echo of a boundary just below may have moved it.
    pub echoes: Vec<Seconds>,
    /// The scatter found, over the scatter stated.
    pub scale: f64,
    /// The picks less the unknowns that they determine: what the scatter is measured with.
    pub freedom: f64,
    covariance: Skyline,
    prior: Prior,
    positions: Vec<Vec<usize>>,
}

impl<'a> Inversion<'a> {
    /// Starts from uniform ground with these layer bottoms.
    pub(super) fn new(times: &'a WaveTimes, bottoms: Vec<f64>, smoothing: Smoothing) -> Option<Self> {
        let picks = &times.picks;
        let slowness = median(picks.iter().map(|pick| pick.time.0 / pick.source.distance_to(pick.depth).0))?;
        let mut positions: BTreeMap<_, Vec<usize>> = BTreeMap::new();
        for (index, pick) in picks.iter().enumerate() {
            positions.entry(pick.position.ok_or(index)).or_default().push(index);
        }
        Some(Self {
            times,
            bias: Seconds(0.0),
            triggers: vec![Seconds(0.0); picks.len()],
            predicted: vec![Seconds(0.0); picks.len()],
            trust: vec![1.0; picks.len()],
            echoes: vec![Seconds(0.0); picks.len()],
            scale: 1.0,
            freedom: 0.0,
            covariance: Skyline::zeros(bottoms.len() + 1),
            prior: Prior::new(bottoms.len().checked_sub(1)?, smoothing),
            positions: positions.into_values().collect(),
            ground: Ground {
                slowness: vec![slowness.clamp(SLOWNESS_LIMITS.0, SLOWNESS_LIMITS.1); bottoms.len()],
                bottoms,
            },
        })
    }

    /// Iterates to the fit. With `adapt`, the weights, the scatter and the prior follow the picks.
    pub(super) fn solve(mut self, adapt: bool) -> Option<Self> {
        let mut rows = self.trace_rays();
        for step in 0..MOST_STEPS {
            // Late steps are shortened, to quieten a boundary that cannot make up its mind.
            let moved = self.step(&rows, if step < MOST_STEPS / 2 { 1.0 } else { 0.4 })?;
            rows = self.trace_rays();
            let scale = self.scale;
            if adapt && step >= SETTLING_STEPS {
                self.adapt();
            }
            if moved < 2e-4 && (scale / self.scale - 1.0).abs() < 0.01 && (!adapt || step > 3 * SETTLING_STEPS) {
                break;
            }
        }
        Some(self)
    }

    pub(super) fn residual(&self, pick: usize) -> Seconds {
        self.times.picks[pick].time - self.bias - self.triggers[pick] - self.predicted[pick]
    }

    pub(super) fn sd(&self, pick: usize) -> Seconds {
        Seconds((self.times.picks[pick].sd.0 * self.scale).hypot(self.echoes[pick].0))
    }

    /// The standard deviation of a layer's slowness, as a fraction of it.
    pub(super) fn relative_sd(&self, layer: usize) -> f64 {
        self.covariance.quadratic(&self.log_slowness_row(layer, 1.0)).max(0.0).sqrt()
    }

    /// The standard deviation of the vertical time to a layer's bottom.
    pub(super) fn vertical_sd(&self, layer: usize) -> Seconds {
        Seconds(self.covariance.get(layer, layer).max(0.0).sqrt())
    }

    fn weight(&self, pick: usize) -> f64 {
        self.trust[pick] / self.sd(pick).0.powi(2)
    }

    fn trigger_precision(&self, position: &[usize]) -> Option<f64> {
        let sd = self.times.trigger_sd.0 * self.scale;
        (sd > 0.0 && self.times.picks[position[0]].position.is_some()).then(|| sd.powi(-2))
    }

    fn bias_precision(&self) -> f64 {
        self.times.bias_sd.0.max(1e-9).powi(-2)
    }

    /// Updates the predicted times and trigger errors, and gives each pick's derivatives by the unknowns.
    fn trace_rays(&mut self) -> Vec<Sparse> {
        let rows = self.times.picks.iter().zip(&mut self.predicted).map(|(pick, predicted)| {
            let legs = self.ground.legs(pick.source, pick.depth);
            *predicted = self.ground.time_along(&legs);
            let stretch = |leg: usize| legs.get(leg).map_or(0.0, |leg| leg.length / self.ground.thickness(leg.layer));
            let above = legs[0].layer.checked_sub(1).map(|layer| (layer, -stretch(0)));
            let crossed = legs.iter().enumerate().map(|(i, leg)| (leg.layer, stretch(i) - stretch(i + 1)));
            // Far above a receiver the ray hardly bends. Leaving that out keeps the rows short and moves no fit.
            let deepest = legs[legs.len() - 1].layer;
            let felt =
                above.into_iter().chain(crossed).filter(|&(layer, slope)| slope.abs() > 2e-3 && layer + 64 > deepest);
            felt.chain([(self.ground.bottoms.len(), 1.0)]).collect()
        });
        let rows = rows.collect();
        for position in &self.positions {
            let Some(precision) = self.trigger_precision(position) else { continue };
            let late: f64 = position.iter().map(|&i| self.weight(i) * (self.residual(i) + self.triggers[i]).0).sum();
            let trigger = late / (precision + position.iter().map(|&i| self.weight(i)).sum::<f64>());
            position.iter().for_each(|&i| self.triggers[i] = Seconds(trigger));
        }
        rows
    }

    /// The derivatives of a layer's log slowness by the vertical times, times `factor`.
    fn log_slowness_row(&self, layer: usize, factor: f64) -> Sparse {
        let slope = factor / (self.ground.thickness(layer) * self.ground.slowness[layer]);
        layer.checked_sub(1).map(|above| (above, -slope)).into_iter().chain([(layer, slope)]).collect()
    }

    /// The change of log slowness across the bottom of a layer, and its derivatives.
    fn change(&self, layer: usize) -> (f64, Sparse) {
        let row = summed(self.log_slowness_row(layer, -1.0).into_iter().chain(self.log_slowness_row(layer + 1, 1.0)));
        ((self.ground.slowness[layer + 1] / self.ground.slowness[layer]).ln(), row)
    }

    /// One Gauss-Newton step. Returns the largest relative change of slowness.
    fn step(&mut self, rows: &[Sparse], share: f64) -> Option<f64> {
        let layers = self.ground.bottoms.len();
        let (mut normal, mut right) = (Skyline::zeros(layers + 1), vec![0.0; layers + 1]);
        let mut add = |row: &[(usize, f64)], weight: f64, pull: f64| {
            normal.add_outer(row, weight);
            row.iter().for_each(|&(place, slope)| right[place] += slope * pull);
        };
        for position in &self.positions {
            position.iter().for_each(|&i| add(&rows[i], self.weight(i), self.weight(i) * self.residual(i).0));
            if let Some(precision) = self.trigger_precision(position) {
                let this = &*self;
                let weighted = position
                    .iter()
                    .flat_map(|&i| rows[i].iter().map(move |&(place, slope)| (place, slope * this.weight(i))));
                add(
                    &summed(weighted),
                    -(precision + position.iter().map(|&i| self.weight(i)).sum::<f64>()).recip(),
                    0.0,
                );
            }
        }
        for (layer, site) in self.prior.sites.iter().enumerate() {
            let (change, row) = self.change(layer);
            add(&row, site.precision, site.pull - site.precision * change);
        }
        add(&[(layers, 1.0)], self.bias_precision(), -self.bias_precision() * self.bias.0);

        let factor = normal.factor()?;
        let update = factor.solve(right);
        self.covariance = factor.partial_inverse();
        let ratio =
            |layer: usize| self.log_slowness_row(layer, 1.0).iter().map(|&(place, slope)| slope * update[place]).sum();
        let ratios: Vec<f64> = (0..layers).map(ratio).collect();
        let mut moved = 0.0_f64;
        for (slowness, ratio) in self.ground.slowness.iter_mut().zip(ratios) {
            let next = (*slowness * (share * ratio.clamp(-0.6, 0.6)).exp()).clamp(SLOWNESS_LIMITS.0, SLOWNESS_LIMITS.1);
            moved = moved.max((next / *slowness - 1.0).abs());
            *slowness = next;
        }
        self.bias += Seconds(share * update[layers]);
        moved.is_finite().then_some(moved)
    }

    fn adapt(&mut self) {
        let layers = self.ground.bottoms.len();
        let moments =
            (0..layers - 1).map(|layer| self.change(layer)).map(|(mean, row)| (mean, self.covariance.quadratic(&row)));
        let changes: Vec<(f64, f64)> = moments.collect();
        let set_by_prior: f64 =
            changes.iter().zip(&self.prior.sites).map(|((_, variance), site)| variance * site.precision).sum();
        let determined =
            (layers + 1) as f64 - set_by_prior - self.bias_precision() * self.covariance.get(layers, layers);
        self.freedom = (self.times.picks.len() as f64 - determined).max(0.0);
        self.prior.update(&changes);
        self.echoes = echo::allowances(self.times, &self.ground);

        let count = self.times.picks.len() as f64;
        let scatter: f64 = (0..self.trust.len()).map(|i| self.weight(i) * self.residual(i).0.powi(2)).sum();
        let trigger =
            |position: &Vec<usize>| Some(self.trigger_precision(position)? * self.triggers[position[0]].0.powi(2));
        let squares = (scatter + self.positions.iter().filter_map(trigger).sum::<f64>()) * self.scale.powi(2);
        // The stated errors are believed as firmly as eight residuals, or real layers could pass for scatter. A table's
        // are only a guess, so there the residuals may show them to be far smaller.
        let believed = ((squares + 8.0) / (self.freedom + 8.0)).sqrt();
        let shown = (squares / self.freedom.max(1e-3)).sqrt();
        let (found, least) = if self.times.measured { (believed, 0.6) } else { (believed.min(shown), 1e-3) };
        self.scale = found.clamp(self.scale * 0.5, self.scale * 2.0).max(least);

        // Residuals are smaller than errors by the share of the freedom that the fit has used.
        let shrinkage = (self.freedom / count).max(0.3);
        for i in (0..self.trust.len()).filter(|&i| !self.times.picks[i].by_user) {
            let surprise = (self.residual(i) / self.sd(i)).powi(2) / shrinkage;
            self.trust[i] = ((STUDENT_DEGREES + 3.0) / (STUDENT_DEGREES + surprise)).min(1.0);
        }
    }
}

/// A sparse vector in rising order of place, with repeated places added up.
fn summed(entries: impl Iterator<Item = (usize, f64)>) -> Sparse {
    let mut sums = Sparse::with_capacity(4);
    for (place, value) in entries {
        match sums.binary_search_by_key(&place, |sum| sum.0) {
            Ok(at) => sums[at].1 += value,
            Err(at) => sums.insert(at, (place, value)),
        }
    }
    sums
}
