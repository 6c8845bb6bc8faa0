//! The half-cycles of a trace, and the noise between them.

use crate::correlation::dot;
use crate::stats::{quantile, summit};
use crate::{Seconds, Trace};

/// The extreme of a trace between two zero crossings.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Swing {
    pub time: Seconds,
    pub amplitude: f64,
}

impl Swing {
    pub fn size(&self) -> f64 {
        self.amplitude.abs()
    }

    /// When the trace was last at `share` of this swing's amplitude before it, and is next after it.
    pub fn flanks(&self, trace: &Trace, share: f64) -> (Seconds, Seconds) {
        let last = trace.samples.len().saturating_sub(1);
        let peak = (trace.position(self.time).round() as usize).min(last);
        let excess = |i: usize| trace.samples.get(i).map_or(0.0, |&sample| f64::from(sample) / self.amplitude - share);
        let between = |inside: usize, outside: usize| {
            let fraction = (excess(inside) / (excess(inside) - excess(outside))).clamp(0.0, 1.0);
            trace.time(inside) + (trace.time(outside) - trace.time(inside)) * fraction.max(0.0)
        };
        let before = (0..peak).rev().find(|&i| excess(i) <= 0.0).map_or(trace.start, |i| between(i + 1, i));
        let after = (peak + 1..=last).find(|&i| excess(i) <= 0.0).map_or(trace.time(last), |i| between(i - 1, i));
        (before, after)
    }

    /// The full width at half height: a third of the period, for a sine.
    pub fn width(&self, trace: &Trace) -> Seconds {
        let (before, after) = self.flanks(trace, 0.5);
        (after - before).max(trace.interval)
    }

    /// Where the line through a quarter and three quarters of the rise meets zero. Noise moves it less than the foot.
    pub fn onset(&self, trace: &Trace) -> Seconds {
        let (low, high) = (self.flanks(trace, 0.25).0, self.flanks(trace, 0.75).0);
        low - (high - low) / 2.0
    }

    /// Where the swing first leaves zero, taking its foot to rise as `t^1.5` through 10 % and 40 % of its
    /// height: half-way between a sharp break and an emergent one.
    pub fn foot(&self, trace: &Trace) -> Seconds {
        let (low, high) = (self.flanks(trace, 0.1).0, self.flanks(trace, 0.4).0);
        low - (high - low) / (4_f64.powf(1.0 / 1.5) - 1.0)
    }
}

/// Every swing, in order of time.
pub fn swings(trace: &Trace) -> Vec<Swing> {
    let samples = &trace.samples;
    let mut found = Vec::new();
    let mut start = 0;
    for run in samples.chunk_by(|a, b| (*a > 0.0) == (*b > 0.0)) {
        let higher = |best: (usize, f32), (i, sample): (usize, &f32)| {
            if sample.abs() > best.1 { (i, sample.abs()) } else { best }
        };
        let peak = start + run.iter().enumerate().fold((0, 0.0), higher).0;
        start += run.len();
        let (from, sign) = (peak.saturating_sub(1), f64::from(samples[peak].signum()));
        let near = |i: usize| sign * f64::from(samples[(from + i).min(samples.len() - 1)]);
        let around = [near(0), near(1), near(2)];
        let (position, height) = summit(&around, peak - from);
        if height > 0.0 {
            found.push(Swing { time: trace.time(from) + trace.interval * position, amplitude: sign * height });
        }
    }
    found
}

pub fn largest(swings: impl IntoIterator<Item = Swing>) -> Option<Swing> {
    swings.into_iter().max_by(|a, b| a.size().total_cmp(&b.size()))
}

pub fn nearest(swings: impl IntoIterator<Item = Swing>, time: Seconds) -> Option<Swing> {
    swings.into_iter().min_by(|a, b| (a.time - time).0.abs().total_cmp(&(b.time - time).0.abs()))
}

/// The first swing that reaches `share` of the largest.
pub fn first_main(swings: &[Swing], share: f64) -> Option<Swing> {
    let least = largest(swings.iter().copied())?.size() * share;
    swings.iter().copied().find(|swing| swing.size() >= least)
}

/// The RMS of the quiet parts of a trace: the lower quartile over twelve equal parts. A trace that rings to its end
/// has no quiet quartile, so the answer is at most twice the RMS of the first part.
pub fn noise(trace: &Trace) -> f64 {
    let parts = trace.samples.chunks(trace.samples.len().div_ceil(12).max(1));
    let sizes = parts.map(|part| (dot(part, part) / part.len() as f64).sqrt());
    let opening = sizes.clone().next().filter(|&size| size > 0.0).unwrap_or(f64::INFINITY);
    quantile(sizes, 0.25).unwrap_or(0.0).min(2.0 * opening)
}
