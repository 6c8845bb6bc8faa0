//! Undoing the splitting at the receiver, and measuring what motion stays across each blow.
//!
//! If the splitting is undone rightly, every blow's motion lies along the line of the blow (the criterion of Silver and
//! Chan, 1991). The misfit is the share of the energy that stays across it. It does not depend on the strength, shape
//! or trigger of any blow, as Alford rotation does.
//!
//! At the angular frequency ω, undoing a lag τ on the fast azimuth θ multiplies the motion (north, east) by
//!
//! ```text
//! cos(ωτ/2) I − i sin(ωτ/2) [cos 2θ, sin 2θ; sin 2θ, −cos 2θ]
//! ```
//!
//! so for a given lag the misfit is a quadratic form in (1, cos 2θ, sin 2θ), and cheap to search.

use super::sources::Line;
use super::{QUARTER_TURN, axis};
use shearline_signal::filter::tapered;
use shearline_signal::polarization::{project, rotate};
use shearline_signal::spectrum::Complex;
use shearline_signal::{Angle, Hertz, Seconds, Trace, Window};
use std::f64::consts::{PI, TAU};

/// The band used, in multiples of the wave's frequency.
const BAND: [f64; 2] = [0.3, 2.2];
const MOST_FREQUENCIES: usize = 48;
/// Independent numbers in one windowed record: twice its bandwidth times its length, on the safe side.
const FREEDOM_A_LINE: f64 = 5.0;
/// No real record is cleaner, and a perfect fit must not have infinite weight.
const LEAST_MISFIT: f64 = 2e-4;
/// Splitting is measurable if undoing it raises twice the log-likelihood by this much (a chance of 1 in 3,000)...
const LEAST_EVIDENCE: f64 = 16.0;
/// ...and lowers the logarithm of the misfit by this much, since a level's errors are not all random.
const LEAST_GAIN: f64 = 0.2;

/// A lag on a fast azimuth.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub(super) struct Operator {
    pub(super) fast: Angle,
    pub(super) lag: Seconds,
}

impl Operator {
    fn undo(self, omega: f64, [north, east]: [Complex; 2]) -> [Complex; 2] {
        let ((sine, cosine), (across, along)) = ((0.5 * omega * self.lag.0).sin_cos(), (2.0 * self.fast.0).sin_cos());
        let quadrature = Complex::new(0.0, -sine);
        [
            north * cosine + quadrature * (north * along + east * across),
            east * cosine + quadrature * (north * across - east * along),
        ]
    }

    /// The pulse that a line of blows sent, midway in time between its fast and its slow wave.
    pub(super) fn pulse(self, line: &Line) -> Trace {
        let (fast, slow) = rotate(&line.north, &line.east, self.fast);
        let (fast, slow) = (fast.delayed(self.lag / 2.0), slow.delayed(-self.lag / 2.0));
        project(&line.north.resampled_from(&fast), &slow, line.azimuth - self.fast)
    }
}

/// The spectra of one level's S waves, each line of blows scaled to unit energy.
#[derive(Clone)]
pub(super) struct Spectra {
    omegas: Vec<f64>,
    /// The azimuth of each line, and its motion north and east at each frequency.
    lines: Vec<(Angle, Vec<[Complex; 2]>)>,
}

fn fourier(trace: &Trace, origin: Seconds, omega: f64) -> Complex {
    let step = Complex::cis(-omega * trace.interval.0);
    let sum = trace.samples.iter().rev().fold(Complex::ZERO, |sum, &sample| sum * step + f64::from(sample));
    sum * Complex::cis(-omega * (trace.start - origin).0)
}

impl Spectra {
    pub(super) fn of(lines: &[&Line], window: Window, frequency: Hertz) -> Option<Self> {
        let [low, high] = BAND.map(|multiple| TAU * frequency.0 * multiple);
        let count = (((high - low) * window.length().0 / PI) as usize).clamp(4, MOST_FREQUENCIES);
        let omegas: Vec<f64> = (0..count).map(|i| low + (high - low) * i as f64 / (count - 1) as f64).collect();
        let spectrum = |line: &&Line| {
            let waves = [&line.north, &line.east].map(|trace| tapered(trace, window, 0.12));
            let values: Vec<_> =
                omegas.iter().map(|&omega| waves.each_ref().map(|wave| fourier(wave, window.start, omega))).collect();
            let size = values.iter().flatten().map(Complex::norm_sqr).sum::<f64>().sqrt();
            (size > 0.0 && size.is_finite())
                .then(|| (line.azimuth, values.iter().map(|pair| pair.map(|value| value / size)).collect()))
        };
        let lines: Vec<_> = lines.iter().filter_map(spectrum).collect();
        (!lines.is_empty()).then_some(Self { omegas, lines })
    }

    /// Without the lines for which `drop` holds. `None` if that leaves none.
    pub(super) fn without(&self, drop: impl Fn(usize) -> bool) -> Option<Self> {
        let lines: Vec<_> =
            self.lines.iter().enumerate().filter(|(i, _)| !drop(*i)).map(|(_, line)| line.clone()).collect();
        (!lines.is_empty()).then(|| Self { omegas: self.omegas.clone(), lines })
    }

    /// How far clockwise of the blows the motion lies once these operators, listed from the top down, are undone.
    pub(super) fn turn_after(&self, operators: &[Operator]) -> Angle {
        let (mut shared, mut excess) = (0.0, 0.0);
        for (azimuth, values) in &self.lines {
            let (sine, cosine) = azimuth.0.sin_cos();
            for (&omega, &motion) in self.omegas.iter().zip(values) {
                let [north, east] =
                    operators.iter().rev().fold(motion, |motion, operator| operator.undo(omega, motion));
                let (along, across) = (north * cosine + east * sine, east * cosine - north * sine);
                shared += (along * across.conj()).re;
                excess += along.norm_sqr() - across.norm_sqr();
            }
        }
        Angle(0.5 * (2.0 * shared).atan2(excess))
    }

    /// The misfit as a function of the deepest operator, given those of the zones above it, from the top down.
    pub(super) fn beneath(&self, above: &[Operator]) -> Misfit {
        let mut grams = vec![[0.0; 6]; self.omegas.len()];
        for (azimuth, values) in &self.lines {
            let across = [-azimuth.0.sin(), azimuth.0.cos()].map(Complex::from);
            for ((&omega, &[north, east]), gram) in self.omegas.iter().zip(values).zip(&mut grams) {
                // The operators are symmetric, so those above can act on the direction instead of the motion.
                let [x, y] = above.iter().fold(across, |direction, operator| operator.undo(omega, direction));
                let terms =
                    [x * north + y * east, -Complex::I * (x * north - y * east), -Complex::I * (x * east + y * north)];
                for (sum, (i, j)) in gram.iter_mut().zip([(0, 0), (0, 1), (0, 2), (1, 1), (1, 2), (2, 2)]) {
                    *sum += (terms[i] * terms[j].conj()).re / self.lines.len() as f64;
                }
            }
        }
        Misfit {
            terms: self.omegas.iter().copied().zip(grams).collect(),
            freedom: FREEDOM_A_LINE * self.lines.len() as f64,
        }
    }
}

/// One level's misfit, ready to be evaluated for any operator.
pub(super) struct Misfit {
    terms: Vec<(f64, [f64; 6])>,
    pub(super) freedom: f64,
}

impl Misfit {
    /// The coefficients of 1, c, s, c², cs and s², where c = cos 2θ and s = sin 2θ.
    fn form(&self, lag: Seconds) -> [f64; 6] {
        let mut form = [LEAST_MISFIT, 0.0, 0.0, 0.0, 0.0, 0.0];
        for (omega, gram) in &self.terms {
            let (sine, cosine) = (omega * lag.0).sin_cos();
            let (even, odd) = (0.5 + 0.5 * cosine, 0.5 - 0.5 * cosine);
            let weights = [even, sine, sine, odd, 2.0 * odd, odd];
            (0..6).for_each(|i| form[i] += weights[i] * gram[i]);
        }
        form
    }
}

/// Levels that share one fast azimuth, each with the time its wave spent in that ground.
pub(super) struct Problem(pub(super) Vec<(Misfit, Seconds)>);

/// The best operator of a [`Problem`].
#[derive(Debug, Clone, Copy)]
pub(super) struct Solution {
    pub(super) fast: Angle,
    /// Lag over travel time.
    pub(super) rate: f64,
    /// Minus twice the log-likelihood, with each level's noise unknown: Σ freedom × ln(misfit).
    pub(super) cost: f64,
    pub(super) measurable: bool,
}

impl Solution {
    pub(super) fn after(&self, time: Seconds) -> Operator {
        Operator { fast: self.fast, lag: time * self.rate }
    }
}

/// The place and value of the least of `count` steps from zero, refined by halving the step.
fn least(step: f64, count: usize, cost: &dyn Fn(f64) -> f64) -> (f64, f64) {
    let better =
        |best: (f64, f64), place: f64| Some((place, cost(place))).filter(|trial| trial.1 < best.1).unwrap_or(best);
    let coarse = (0..count).map(|i| step * i as f64).fold((0.0, f64::INFINITY), better);
    (1..9)
        .map(|halvings| step / f64::from(1 << halvings))
        .fold(coarse, |best, step| better(better(best, best.0 - step), best.0 + step))
}

impl Problem {
    fn by_azimuth(&self, rate: f64) -> impl Fn(f64) -> f64 + use<> {
        let forms: Vec<_> = self.0.iter().map(|(misfit, time)| (misfit.form(*time * rate), misfit.freedom)).collect();
        move |fast| {
            let (s, c) = (2.0 * fast).sin_cos();
            let misfit = |f: &[f64; 6]| f[0] + c * (f[1] + c * f[3] + s * f[4]) + s * (f[2] + s * f[5]);
            forms.iter().map(|(form, freedom)| freedom * misfit(form).ln()).sum()
        }
    }

    pub(super) fn freedom(&self) -> f64 {
        self.0.iter().map(|(misfit, _)| misfit.freedom).sum()
    }

    /// Where no splitting is measurable, the rate is zero.
    pub(super) fn solve(&self, period: Seconds) -> Solution {
        const HIGHEST_RATE: f64 = 0.25;
        let longest = self.0.iter().map(|level| level.1).fold(period / 12.0, Seconds::max);
        let step = (period / 10.0 / longest).min(HIGHEST_RATE / 4.0);
        let best_azimuth = |rate: f64| least(PI / 12.0, 12, &self.by_azimuth(rate));
        // Beyond three periods the slow wave would have left the window.
        let (rate, cost) = least(step, ((HIGHEST_RATE / step) as usize).min(30) + 1, &|rate| best_azimuth(rate).1);
        let fast = Angle(best_azimuth(rate).0) + if rate < 0.0 { QUARTER_TURN } else { Angle(0.0) };
        let isotropic = self.by_azimuth(0.0)(0.0);
        if is_improvement(isotropic - cost, self.freedom()) {
            Solution { fast: axis(fast), rate: rate.abs(), cost, measurable: true }
        } else {
            Solution { fast: Angle(0.0), rate: 0.0, cost: isotropic, measurable: false }
        }
    }

    /// The standard deviations of the azimuth and the rate, from the curvature of the likelihood.
    pub(super) fn spread(&self, best: &Solution) -> (Angle, f64) {
        let cost = |turn: f64, faster: f64| self.by_azimuth(best.rate + faster)(best.fast.0 + turn) - best.cost;
        let (turn, faster) = (0.01, 0.01 * best.rate);
        let rises = [cost(turn, 0.0) + cost(-turn, 0.0), cost(0.0, faster) + cost(0.0, -faster)];
        let [azimuth, rate] = rises.map(|rise| (2.0 / rise.max(1e-9)).sqrt());
        (Angle(turn * azimuth).min(QUARTER_TURN), faster * rate)
    }
}

/// Whether a fall in the cost is more than noise and small systematic errors would give.
pub(super) fn is_improvement(fall: f64, freedom: f64) -> bool {
    fall > LEAST_EVIDENCE && fall > LEAST_GAIN * freedom
}
