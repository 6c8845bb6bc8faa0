//! Fourier transforms and amplitude spectra.

use crate::{Hertz, Trace};
use rustfft::{Fft, FftDirection, algorithm::Radix4};
use serde::{Deserialize, Serialize};
use std::{cell::RefCell, collections::BTreeMap};

pub type Complex = rustfft::num_complex::Complex<f64>;

thread_local! {
    // Only powers of two: rustfft's general planner would add far more to the download than it saves in time.
    static PLANS: RefCell<BTreeMap<usize, Radix4<f64>>> = const { RefCell::new(BTreeMap::new()) };
}

/// `X[k] = sum x[n] exp(-2 pi i k n / N)`, after padding with zeros to a power of two.
pub fn forward(mut values: Vec<Complex>) -> Vec<Complex> {
    let length = values.len().next_power_of_two();
    values.resize(length, Complex::ZERO);
    PLANS.with_borrow_mut(|plans| {
        plans.entry(length).or_insert_with(|| Radix4::new(length, FftDirection::Forward)).process(&mut values);
    });
    values
}

/// Undoes [`forward`].
pub fn inverse(values: Vec<Complex>) -> Vec<Complex> {
    let conjugate = forward(values.into_iter().map(|value| value.conj()).collect());
    let length = conjugate.len() as f64;
    conjugate.into_iter().map(|value| value.conj() / length).collect()
}

/// The transform of real samples, padded with zeros to at least `length`.
pub fn transform(samples: &[f32], length: usize) -> Vec<Complex> {
    let mut values: Vec<Complex> = samples.iter().map(|&sample| f64::from(sample).into()).collect();
    values.resize(length.max(samples.len()), Complex::ZERO);
    forward(values)
}

/// Amplitudes from zero to the Nyquist frequency, in the trace's unit times seconds.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct Spectrum {
    pub step: Hertz,
    pub amplitudes: Vec<f64>,
}

impl Spectrum {
    pub fn of(trace: &Trace) -> Self {
        Self::padded(trace, 0)
    }

    /// Padding to `length` samples draws the same spectrum with more points.
    pub fn padded(trace: &Trace, length: usize) -> Self {
        let values = transform(&trace.samples, length);
        let amplitudes = values[..=values.len() / 2].iter().map(|value| value.norm_sqr().sqrt() * trace.interval.0);
        Self { step: Hertz((trace.interval.0 * values.len() as f64).recip()), amplitudes: amplitudes.collect() }
    }

    pub fn points(&self) -> impl Iterator<Item = (Hertz, f64)> + '_ {
        self.amplitudes.iter().enumerate().map(|(i, &amplitude)| (self.step * i as f64, amplitude))
    }

    /// The frequency of the largest amplitude, zero apart. `None` for a flat trace.
    pub fn dominant(&self) -> Option<Hertz> {
        let above_zero = self.amplitudes.get(1..)?;
        let (position, amplitude) = crate::stats::summit(above_zero, crate::stats::arg_max(above_zero)?);
        (amplitude > 0.0).then(|| self.step * (position + 1.0))
    }
}
