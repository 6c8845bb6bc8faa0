//! Evenly sampled records of ground motion.

use crate::Seconds;
use serde::{Deserialize, Serialize};
use std::ops::Range;

/// A stretch of time, measured from the blow.
#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize, Deserialize)]
pub struct Window {
    pub start: Seconds,
    pub end: Seconds,
}

impl Window {
    pub fn around(centre: Seconds, half_width: Seconds) -> Self {
        Self { start: centre - half_width, end: centre + half_width }
    }

    pub fn length(self) -> Seconds {
        self.end - self.start
    }
}

/// One channel. Sample `i` was taken at `start + i * interval` after the blow.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct Trace {
    pub start: Seconds,
    pub interval: Seconds,
    #[serde(with = "sample_block")]
    pub samples: Vec<f32>,
}

/// Traces are never stored, only passed between the threads of one machine, so samples go as they lie in memory.
mod sample_block {
    use serde::{Deserialize, Deserializer, Serializer};

    pub(super) fn serialize<S: Serializer>(samples: &[f32], serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_bytes(bytemuck::cast_slice(samples))
    }

    pub(super) fn deserialize<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Vec<f32>, D::Error> {
        <&[u8]>::deserialize(deserializer).map(bytemuck::pod_collect_to_vec)
    }
}

impl Trace {
    /// Samples a function of time.
    pub fn from_fn(start: Seconds, interval: Seconds, count: usize, mut value: impl FnMut(Seconds) -> f64) -> Self {
        Self { start, interval, samples: (0..count).map(|i| value(start + interval * i as f64) as f32).collect() }
    }

    /// Other samples on the same time axis.
    pub fn with_samples(&self, samples: Vec<f32>) -> Self {
        Self { start: self.start, interval: self.interval, samples }
    }

    pub fn time(&self, index: usize) -> Seconds {
        self.start + self.interval * index as f64
    }

    /// From the first sample to the last.
    pub fn span(&self) -> Window {
        Window { start: self.start, end: self.time(self.samples.len().saturating_sub(1)) }
    }

    /// The fractional sample index of a time.
    pub fn position(&self, time: Seconds) -> f64 {
        (time - self.start) / self.interval
    }

    /// The samples that lie in a window; empty where it misses the trace.
    pub fn indices(&self, window: Window) -> Range<usize> {
        let end = ((self.position(window.end) + 1.0 + 1e-9) as usize).min(self.samples.len());
        ((self.position(window.start) - 1e-9).ceil() as usize).min(end)..end
    }

    pub fn within(&self, window: Window) -> &[f32] {
        &self.samples[self.indices(window)]
    }

    pub fn cut(&self, window: Window) -> Self {
        let range = self.indices(window);
        Self { start: self.time(range.start), interval: self.interval, samples: self.samples[range].to_vec() }
    }

    /// The value at any time, by Catmull-Rom interpolation; zero outside the trace.
    pub fn at(&self, time: Seconds) -> f64 {
        let position = self.position(time);
        let Some(last) = self.samples.len().checked_sub(1) else { return 0.0 };
        if !(position > -1e-6 && position < last as f64 + 1e-6) {
            return 0.0;
        }
        // Processors convert 32 bits faster than 64, and no trace is that long.
        let whole = position as u32;
        let (index, [a, b, c, d]) = (whole as usize, catmull_rom(position - f64::from(whole)));
        let sample = |i: usize| f64::from(self.samples[i.min(last)]);
        a * sample(index.saturating_sub(1)) + b * sample(index) + c * sample(index + 1) + d * sample(index + 2)
    }

    /// The largest absolute sample.
    pub fn peak(&self) -> f64 {
        // Sizes order as their bits do, and integers compile to SIMD where `f32::max` does not.
        let bits = self.samples.iter().map(|sample| if sample.is_nan() { 0 } else { sample.abs().to_bits() });
        f64::from(f32::from_bits(bits.fold(0, u32::max)))
    }

    pub fn mean(&self) -> f64 {
        self.samples.iter().map(|&sample| f64::from(sample)).sum::<f64>() / self.samples.len().max(1) as f64
    }

    /// The values of `other` at this trace's sample times.
    pub fn resampled_from(&self, other: &Self) -> Self {
        let mut resampled = self.with_samples(vec![0.0; self.samples.len()]);
        resampled.add_scaled(other, 1.0);
        resampled
    }

    /// The sum of squared samples in a window.
    pub fn energy(&self, window: Window) -> f64 {
        crate::correlation::dot(self.within(window), self.within(window))
    }

    pub fn scaled(&self, factor: f64) -> Self {
        self.with_samples(self.samples.iter().map(|sample| sample * factor as f32).collect())
    }

    /// The same samples, later by `delay`.
    pub fn delayed(mut self, delay: Seconds) -> Self {
        self.start += delay;
        self
    }

    /// Adds `weight * other`, interpolating where the two time axes differ.
    pub fn add_scaled(&mut self, other: &Self, weight: f64) {
        let (start, interval) = (self.start, self.interval);
        let offset = other.position(start);
        let count = self.samples.len();
        // With equal intervals, all samples clear of the ends take the same four weights.
        let whole = (offset + 1e-6).floor();
        let first = ((1.0 - whole) as usize).min(count);
        let source = other.samples.get((first as f64 + whole - 1.0) as usize..).filter(|_| other.interval == interval);
        let source = source.filter(|_| whole.is_finite()).unwrap_or(&[]);
        let end = count.min(first + source.len().saturating_sub(3));
        let [a, b, c, d] = catmull_rom(offset - whole).map(|tap| (tap * weight) as f32);
        for (sum, near) in self.samples[first..end].iter_mut().zip(source.windows(4)) {
            *sum += a * near[0] + b * near[1] + c * near[2] + d * near[3];
        }
        for i in (0..first).chain(end..count) {
            self.samples[i] += (weight * other.at(start + interval * i as f64)) as f32;
        }
    }
}

/// The weights of four samples for a time that is `x` of the way from the second to the third.
fn catmull_rom(x: f64) -> [f64; 4] {
    let x = if x < 1e-6 { 0.0 } else { x };
    [x * ((2.0 - x) * x - 1.0), x * x * (3.0 * x - 5.0) + 2.0, x * ((4.0 - 3.0 * x) * x + 1.0), x * x * (x - 1.0)]
        .map(|tap| tap / 2.0)
}

/// An axis of a geophone. H2 is 90 degrees clockwise from H1 seen from above; Z is positive down.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub enum Component {
    Z,
    H1,
    H2,
}

impl Component {
    pub const ALL: [Self; 3] = [Self::Z, Self::H1, Self::H2];

    pub fn name(self) -> &'static str {
        match self {
            Self::Z => "Z",
            Self::H1 => "H1",
            Self::H2 => "H2",
        }
    }
}

/// The motion of one receiver. Any component may be absent.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct Motion {
    pub z: Option<Trace>,
    pub h1: Option<Trace>,
    pub h2: Option<Trace>,
}

impl Motion {
    pub fn from_fn(mut trace: impl FnMut(Component) -> Option<Trace>) -> Self {
        Self { z: trace(Component::Z), h1: trace(Component::H1), h2: trace(Component::H2) }
    }

    pub fn get(&self, component: Component) -> Option<&Trace> {
        match component {
            Component::Z => self.z.as_ref(),
            Component::H1 => self.h1.as_ref(),
            Component::H2 => self.h2.as_ref(),
        }
    }

    /// The components that are present.
    pub fn traces(&self) -> impl Iterator<Item = &Trace> {
        self.z.iter().chain(self.horizontals())
    }

    pub fn horizontals(&self) -> impl Iterator<Item = &Trace> {
        self.h1.iter().chain(&self.h2)
    }

    pub fn map(&self, mut change: impl FnMut(&Trace) -> Trace) -> Self {
        Self::from_fn(|component| self.get(component).map(&mut change))
    }
}
