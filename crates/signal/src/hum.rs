//! Mains hum, found and subtracted without a notch.
//!
//! A trace is cut into mains cycles, and each cycle gives the amplitude and phase of every harmonic. Hum repeats from
//! cycle to cycle and a wave does not, so the hum is the mean over the quiet cycles. A wave at 50 or 60 Hz is spared,
//! because the cycles that hold it carry no weight. A trace needs five cycles.

use crate::spectrum::Complex;
use crate::stats::{arg_max, quantile};
use crate::{Hertz, Trace, on_all_cores};
use std::f64::consts::TAU;

const HARMONICS: usize = 9;
const LEAST_CYCLES: usize = 5;
/// The ratio of steady to unsteady power above which a line is hum. Noise passes it in well under 1 % of traces.
const LEAST_STEADINESS: f64 = 12.0;

/// The exact frequency of the hum, within 1 % of one of `nominal`, if at least an eighth of the traces carry it.
pub fn detect(traces: &[&Trace], nominal: &[Hertz]) -> Option<Hertz> {
    let humming = nominal.iter().map(|&frequency| {
        let all = on_all_cores(traces, |trace| Cycles::of(trace, frequency, 3)).into_iter().flatten();
        let steady = |cycles: &Cycles| cycles.steadiness(0).max(cycles.steadiness(2)) > LEAST_STEADINESS;
        (frequency, all.filter(steady).collect::<Vec<_>>())
    });
    let (frequency, humming) = humming.max_by_key(|(_, cycles)| cycles.len())?;
    let drift = |step: usize| (step as f64 - 50.0) * 2e-4;
    let coherence = |step: usize| humming.iter().map(|cycles| cycles.coherence(drift(step))).sum();
    let best = arg_max(&(0..=100).map(coherence).collect::<Vec<f64>>())?;
    (!humming.is_empty() && humming.len() * 8 >= traces.len()).then(|| frequency * (1.0 + drift(best)))
}

/// Subtracts the hum at `frequency` and its first nine harmonics.
pub fn subtract(trace: &mut Trace, frequency: Hertz) {
    let Some(cycles) = Cycles::of(trace, frequency, HARMONICS) else { return };
    let hum = cycles.mean();
    for (sample, turn) in trace.samples.iter_mut().zip(phasors(cycles.step)) {
        *sample -= hum.iter().rev().fold(Complex::ZERO, |sum, line| (sum + line) * turn).re as f32;
    }
}

fn phasors(step: f64) -> impl Iterator<Item = Complex> {
    let turn = Complex::cis(TAU * step);
    std::iter::successors(Some(Complex::ONE), move |phasor| Some(phasor * turn))
}

struct Cycle {
    /// The complex amplitude of each harmonic, the fundamental first.
    lines: Vec<Complex>,
    power: f64,
    weight: f64,
}

struct Cycles {
    cycles: Vec<Cycle>,
    /// Mains cycles a sample.
    step: f64,
}

impl Cycles {
    fn of(trace: &Trace, frequency: Hertz, harmonics: usize) -> Option<Self> {
        let step = frequency.0 * trace.interval.0;
        let harmonics = harmonics.min((0.45 / step) as usize);
        let count = (trace.samples.len() as f64 * step) as usize;
        if harmonics == 0 || count < LEAST_CYCLES {
            return None;
        }
        let mut turns = phasors(-step);
        let edge = |cycle: usize| ((cycle as f64 / step).round() as usize).min(trace.samples.len());
        let cycles =
            (0..count).map(|cycle| Cycle::of(&trace.samples[edge(cycle)..edge(cycle + 1)], &mut turns, harmonics));
        let mut all = Self { cycles: cycles.collect(), step };
        all.weigh(&[]);
        (0..2).for_each(|_| all.weigh(&all.mean()));
        Some(all)
    }

    /// Weighs each cycle by how quiet it is once `hum` is taken out.
    fn weigh(&mut self, hum: &[Complex]) {
        let rest = |cycle: &Cycle| {
            let change = cycle.lines.iter().zip(hum).map(|(line, hum)| (line - hum).norm_sqr() - line.norm_sqr());
            (cycle.power + change.sum::<f64>() / 2.0).max(cycle.power * 1e-3)
        };
        let quiet = 2.0 * quantile(self.cycles.iter().map(rest), 0.3).unwrap_or(0.0) + f64::MIN_POSITIVE;
        for cycle in &mut self.cycles {
            cycle.weight = (quiet / rest(cycle).max(quiet)).powi(2);
        }
    }

    fn total_weight(&self) -> f64 {
        self.cycles.iter().map(|cycle| cycle.weight).sum()
    }

    fn mean(&self) -> Vec<Complex> {
        let sum = |line: usize| self.cycles.iter().map(|cycle| cycle.lines[line] * cycle.weight).sum::<Complex>();
        (0..self.cycles[0].lines.len()).map(|line| sum(line) / self.total_weight()).collect()
    }

    /// The power of a line's mean over the variance of that mean.
    fn steadiness(&self, line: usize) -> f64 {
        let Some(&mean) = self.mean().get(line) else { return 0.0 };
        let scatter: f64 = self.cycles.iter().map(|cycle| cycle.weight * (cycle.lines[line] - mean).norm_sqr()).sum();
        let total = self.total_weight();
        mean.norm_sqr() * total * (total - 1.0) / (scatter + f64::MIN_POSITIVE)
    }

    /// The share of the lines' power that repeats, were the mains faster by the fraction `drift`.
    fn coherence(&self, drift: f64) -> f64 {
        let (mut steady, mut total) = (0.0, f64::MIN_POSITIVE);
        for line in 0..self.cycles[0].lines.len() {
            let turned = self.cycles.iter().zip(phasors(-drift * (line + 1) as f64));
            steady += turned.map(|(cycle, turn)| cycle.lines[line] * turn * cycle.weight).sum::<Complex>().norm_sqr();
            total += self.cycles.iter().map(|cycle| cycle.weight * cycle.lines[line].norm_sqr()).sum::<f64>();
        }
        steady / (total * self.total_weight())
    }
}

impl Cycle {
    fn of(samples: &[f32], turns: impl Iterator<Item = Complex>, harmonics: usize) -> Self {
        let mut cycle = Self { lines: vec![Complex::ZERO; harmonics], power: 0.0, weight: 1.0 };
        let share = (samples.len() as f64).recip();
        for (&sample, turn) in samples.iter().zip(turns) {
            let mut term = Complex::from(2.0 * share * f64::from(sample));
            cycle.power += share * f64::from(sample).powi(2);
            for line in &mut cycle.lines {
                term *= turn;
                *line += term;
            }
        }
        cycle
    }
}
