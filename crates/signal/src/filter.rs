//! Zero-phase recursive filters, gain control and tapers.

use crate::{Hertz, Motion, Seconds, Trace, Window};
use serde::{Deserialize, Serialize};
use std::f64::consts::{FRAC_1_SQRT_2, PI, TAU};

/// The corners of a band-pass. An absent corner leaves that side open.
#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize, Deserialize)]
pub struct Band {
    pub low: Option<Hertz>,
    pub high: Option<Hertz>,
}

impl Band {
    pub fn below(high: Hertz) -> Self {
        Self { low: None, high: Some(high) }
    }
}

/// A Butterworth band-pass run forwards and backwards, so that no peak moves.
///
/// The gain is `1 / (1 + (low/f)^4) / (1 + (f/high)^8)`: one half at each corner. A corner at or past the Nyquist
/// frequency is left open. Like any zero-phase filter it spreads energy ahead of an onset.
pub fn band_pass(trace: &Trace, band: Band) -> Trace {
    filtered(trace, &Biquad::band(band, trace.interval))
}

/// [`band_pass`] of each component. A recursive filter mostly waits on its last output, so three cost little more than one.
pub fn band_pass_motion(motion: &Motion, band: Band) -> Motion {
    let traces: Vec<&Trace> = motion.traces().collect();
    let shape = |trace: &Trace| (trace.interval, trace.samples.len());
    if traces.len() < 2 || traces.iter().any(|trace| shape(trace) != shape(traces[0])) {
        return motion.map(|trace| band_pass(trace, band));
    }
    // Four lanes fill whole SIMD registers.
    let mut rows = vec![[0.0; 4]; traces[0].samples.len()];
    for (lane, trace) in traces.iter().enumerate() {
        rows.iter_mut().zip(&trace.samples).for_each(|(row, &sample)| row[lane] = sample);
    }
    forwards_and_backwards(&Biquad::band(band, traces[0].interval), &mut rows);
    let mut lanes = (0..traces.len()).map(|lane| rows.iter().map(|row| row[lane]).collect());
    let [z, h1, h2] =
        [&motion.z, &motion.h1, &motion.h2].map(|trace| Some(trace.as_ref()?.with_samples(lanes.next()?)));
    Motion { z, h1, h2 }
}

/// A zero-phase notch a tenth of its frequency wide. It removes signal at that frequency too.
pub fn notch(trace: &Trace, frequency: Hertz) -> Trace {
    let section = Biquad::design(frequency, trace.interval, 10.0, |cosine| [1.0, -2.0 * cosine, 1.0]);
    filtered(trace, &[section.unwrap_or(Biquad::OPEN)])
}

/// Automatic gain control: each sample over the RMS of a window centred on it.
pub fn agc(trace: &Trace, window: Seconds) -> Trace {
    let power = running_mean(&squares(trace), (window / trace.interval / 2.0) as usize);
    // The floor keeps rounding noise in a silent stretch from being raised to full scale.
    let floor = (trace.peak() * 1e-4).powi(2) + f64::MIN_POSITIVE;
    let gained = trace.samples.iter().zip(power).map(|(&sample, power)| f64::from(sample) / power.max(floor).sqrt());
    trace.with_samples(gained.map(|sample| sample as f32).collect())
}

pub fn squares(trace: &Trace) -> Vec<f64> {
    trace.samples.iter().map(|&sample| f64::from(sample).powi(2)).collect()
}

/// The mean of the values within `reach` places of each.
pub fn running_mean(values: &[f64], reach: usize) -> Vec<f64> {
    let (mut sums, mut total) = (vec![0.0; values.len() + 1], 0.0);
    for (sum, value) in sums[1..].iter_mut().zip(values) {
        total += value;
        *sum = total;
    }
    (0..values.len())
        .map(|i| {
            let (from, to) = (i.saturating_sub(reach), i.saturating_add(reach).min(values.len() - 1) + 1);
            (sums[to] - sums[from]) / f64::from((to - from) as u32)
        })
        .collect()
}

/// The part of a trace in a window, with cosine ramps over `share` of the window at each end (a Tukey window).
pub fn tapered(trace: &Trace, window: Window, share: f64) -> Trace {
    let ramp = window.length() * share;
    weighted(&trace.cut(window), |time| {
        let edge = (time - window.start).min(window.end - time);
        if edge < ramp { 0.5 - 0.5 * (PI * (edge / ramp)).cos() } else { 1.0 }
    })
}

/// Each sample times a function of its time.
pub fn weighted(trace: &Trace, weight: impl Fn(Seconds) -> f64) -> Trace {
    let samples = trace.samples.iter().enumerate().map(|(i, sample)| sample * weight(trace.time(i)) as f32);
    trace.with_samples(samples.collect())
}

/// A second-order section, from the bilinear transform.
#[derive(Clone, Copy)]
struct Biquad {
    forward: [f64; 3],
    feedback: [f64; 2],
}

impl Biquad {
    const OPEN: Self = Self { forward: [1.0, 0.0, 0.0], feedback: [0.0; 2] };

    fn design(corner: Hertz, interval: Seconds, quality: f64, zeros: fn(f64) -> [f64; 3]) -> Option<Self> {
        let cycles_per_sample = corner.0 * interval.0;
        (cycles_per_sample > 1e-7 && cycles_per_sample < 0.49).then(|| {
            let (sine, cosine) = (TAU * cycles_per_sample).sin_cos();
            let damping = sine / (2.0 * quality);
            let scale = |coefficient: f64| coefficient / (1.0 + damping);
            Self { forward: zeros(cosine).map(scale), feedback: [-2.0 * cosine, 1.0 - damping].map(scale) }
        })
    }

    fn band(band: Band, interval: Seconds) -> [Self; 3] {
        let low_cut = band.low.and_then(|low| Self::high_pass(low, interval, FRAC_1_SQRT_2));
        let [first, second] = [PI / 8.0, 3.0 * PI / 8.0]
            .map(|pole| band.high.and_then(|high| Self::low_pass(high, interval, 0.5 / pole.cos())));
        [low_cut, first, second].map(|section| section.unwrap_or(Self::OPEN))
    }

    fn low_pass(corner: Hertz, interval: Seconds, quality: f64) -> Option<Self> {
        Self::design(corner, interval, quality, |cosine| [0.5, 1.0, 0.5].map(|b| b * (1.0 - cosine)))
    }

    fn high_pass(corner: Hertz, interval: Seconds, quality: f64) -> Option<Self> {
        Self::design(corner, interval, quality, |cosine| [0.5, -1.0, 0.5].map(|b| b * (1.0 + cosine)))
    }

    /// The state and output after a constant input since for ever.
    fn settled(&self, input: f64) -> ([f64; 2], f64) {
        let output = input * self.forward.iter().sum::<f64>() / (1.0 + self.feedback[0] + self.feedback[1]);
        ([output - self.forward[0] * input, self.forward[2] * input - self.feedback[1] * output], output)
    }
}

fn filtered<const N: usize>(trace: &Trace, sections: &[Biquad; N]) -> Trace {
    let mut samples = trace.samples.clone();
    forwards_and_backwards::<N, 1>(sections, samples.as_chunks_mut().0);
    trace.with_samples(samples)
}

/// Each row holds one sample of each of some traces.
fn forwards_and_backwards<const N: usize, const LANES: usize>(sections: &[Biquad; N], rows: &mut [[f32; LANES]]) {
    for _ in 0..2 {
        run(sections, rows);
        rows.reverse();
    }
}

fn run<const N: usize, const LANES: usize>(sections: &[Biquad; N], rows: &mut [[f32; LANES]]) {
    // Starting settled on the opening level keeps an offset from ringing.
    let opening = &rows[..rows.len().min(8)];
    let mut states = [[[0.0; LANES]; 2]; N];
    for lane in 0..LANES {
        let mut level = opening.iter().map(|row| f64::from(row[lane])).sum::<f64>() / opening.len() as f64;
        for (section, [first, second]) in sections.iter().zip(&mut states) {
            ([first[lane], second[lane]], level) = section.settled(level);
        }
    }
    for row in rows {
        let mut values = row.map(f64::from);
        for (Biquad { forward, feedback }, [first, second]) in sections.iter().zip(&mut states) {
            for lane in 0..LANES {
                let (input, output) = (values[lane], forward[0] * values[lane] + first[lane]);
                first[lane] = forward[1] * input + second[lane] - feedback[0] * output;
                second[lane] = forward[2] * input - feedback[1] * output;
                values[lane] = output;
            }
        }
        *row = values.map(|value| value as f32);
    }
}
