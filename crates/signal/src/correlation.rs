//! Delays between traces, by normalized cross-correlation.

use crate::stats::{arg_max, summit};
use crate::{Seconds, Trace, Window};

/// The best match of one trace in another.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Match {
    /// How much later the pattern stands in the other trace.
    pub lag: Seconds,
    /// From -1 to 1.
    pub coefficient: f64,
}

/// The correlation coefficient of `pattern` with the stretch of `other` that it covers at each lag in `lags`.
///
/// The result's time axis is the lag. `other` counts as zero beyond its ends, and may be sampled differently.
pub fn correlogram(pattern: &Trace, other: &Trace, lags: Window) -> Trace {
    let interval = pattern.interval;
    let length = pattern.samples.len();
    // Lags that put the pattern on whole samples of `other` need no interpolation.
    let first = other.position(pattern.start + lags.start).floor();
    let start = other.start + other.interval * first;
    let count = ((lags.length() / interval).ceil() as usize).saturating_add(2).min(length + other.samples.len() + 2);
    let stretch: Vec<f32> = if other.interval == interval {
        let sample = |i: f64| if i < 0.0 { 0.0 } else { other.samples.get(i as usize).copied().unwrap_or(0.0) };
        (0..length + count).map(|i| sample(first + i as f64)).collect()
    } else {
        Trace::from_fn(start, interval, length + count, |time| other.at(time)).samples
    };
    let own = dot(&pattern.samples, &pattern.samples);
    let floor = 1e-10 * dot(&stretch, &stretch) + f64::MIN_POSITIVE;
    let mut energy = dot(&stretch[..length], &stretch[..length]);
    let samples = (0..count).map(|lag| {
        let product = dot(&pattern.samples, &stretch[lag..lag + length]);
        let coefficient = if own > 0.0 && energy > floor { product / (own * energy).sqrt() } else { 0.0 };
        energy += f64::from(stretch[lag + length]).powi(2) - f64::from(stretch[lag]).powi(2);
        coefficient.clamp(-1.0, 1.0) as f32
    });
    Trace { start: start - pattern.start, interval, samples: samples.collect() }
}

/// The lag of the highest correlation, to a fraction of a sample. `None` where nothing correlates.
pub fn best_match(pattern: &Trace, other: &Trace, lags: Window) -> Option<Match> {
    highest(&correlogram(pattern, other, lags), 1.0)
}

/// As [`best_match`], but an upside-down match counts too, and has a negative coefficient.
pub fn best_match_either_way(pattern: &Trace, other: &Trace, lags: Window) -> Option<Match> {
    let correlogram = correlogram(pattern, other, lags);
    let matches = [1.0, -1.0].into_iter().filter_map(|sign| highest(&correlogram, sign));
    matches.max_by(|a, b| a.coefficient.abs().total_cmp(&b.coefficient.abs()))
}

fn highest(correlogram: &Trace, sign: f64) -> Option<Match> {
    let values: Vec<f64> = correlogram.samples.iter().map(|&value| sign * f64::from(value)).collect();
    let (position, height) = summit(&values, arg_max(&values)?);
    let lag = correlogram.start + correlogram.interval * position;
    (height > 0.0).then_some(Match { lag, coefficient: sign * height.min(1.0) })
}

/// The sum of products, in four lanes so that it compiles to SIMD.
pub fn dot(a: &[f32], b: &[f32]) -> f64 {
    let length = a.len().min(b.len());
    let ((a_chunks, a_rest), (b_chunks, b_rest)) = (a[..length].as_chunks::<4>(), b[..length].as_chunks::<4>());
    let mut lanes = [0.0; 4];
    for (a, b) in a_chunks.iter().zip(b_chunks) {
        for lane in 0..4 {
            lanes[lane] += f64::from(a[lane]) * f64::from(b[lane]);
        }
    }
    let rest = a_rest.iter().zip(b_rest).map(|(&a, &b)| f64::from(a) * f64::from(b));
    lanes.into_iter().chain(rest).sum()
}
