//! A digital filter for the integral over wavenumber, designed for each array.
//!
//! In ln λ the integral is a convolution, and the reflection coefficient is smooth. So its samples need only be
//! weighted by the loop's kernel, limited to the band that they can carry. The kernel's spectrum is known exactly:
//! ∫ x^(ik) J₁(x) dx = 2^(ik) Γ(1 + ik/2) / Γ(1 − ik/2). The loop's shape multiplies it by the mean of R^(−ik).

use super::radii;
use crate::array::Array;
use num_complex::Complex64;
use std::f64::consts::{LN_2, PI, TAU};
use std::ops::RangeInclusive;

/// The spacing of the samples in ln λ.
const STEP: f64 = 0.17;
/// The samples, as multiples of `STEP` from the reciprocal of the loop's size.
const SAMPLES: RangeInclusive<i32> = -90..=48;
/// The spacing of the spectrum. It makes the filter repeat after 48 in ln λ, far beyond the samples.
const SPECTRUM_STEP: f64 = TAU / 48.0;
const NYQUIST: f64 = PI / STEP;

pub(super) struct Tap {
    /// Per metre.
    pub(super) wavenumber: f64,
    pub(super) weight: f64,
}

pub(super) struct HankelFilter {
    taps: Vec<Tap>,
    /// The radius of a circle of the loop's area.
    size: f64,
}

impl HankelFilter {
    pub(super) fn new(array: Array) -> Self {
        let size = (array.shape.area() / PI).sqrt();
        let wavenumbers: Vec<f64> = SAMPLES.map(|index| (f64::from(index) * STEP).exp() / size).collect();
        let turns: Vec<Complex64> = wavenumbers.iter().map(|&wavenumber| turn(wavenumber * size)).collect();
        let mut sums = vec![Complex64::ZERO; turns.len()];
        for coefficient in spectrum(array, size).into_iter().rev() {
            sums.iter_mut().zip(&turns).for_each(|(sum, turn)| *sum = *sum * turn + coefficient);
        }
        let scale = STEP * SPECTRUM_STEP / TAU;
        let tap = |(wavenumber, sum): (f64, Complex64)| Tap { wavenumber, weight: scale * wavenumber * sum.re };
        Self { taps: wavenumbers.into_iter().zip(sums).map(tap).collect(), size }
    }

    /// The taps between two wavenumbers, and always those at the scale of the loop, which set the early-time level.
    pub(super) fn taps(&self, [low, high]: [f64; 2]) -> &[Tap] {
        let index_of = |wavenumber: f64| self.taps.partition_point(|tap| tap.wavenumber < wavenumber);
        &self.taps[index_of(low.min(0.008 / self.size))..index_of(high)]
    }
}

/// x^(−ik) for one step of k.
fn turn(x: f64) -> Complex64 {
    Complex64::cis(-SPECTRUM_STEP * x.ln())
}

/// The band-limited spectrum of the kernel, weighted for the trapezoid rule.
fn spectrum(array: Array, size: f64) -> Vec<Complex64> {
    let mut circles: Vec<(Complex64, Complex64)> =
        radii::mixture(array).into_iter().map(|(radius, share)| (share.into(), turn(radius / size))).collect();
    let coefficient = |index: u32| {
        let k = f64::from(index) * SPECTRUM_STEP;
        let shape: Complex64 = circles.iter().map(|circle| circle.0).sum();
        circles.iter_mut().for_each(|(term, turn)| *term *= *turn);
        let taper = (-(k / NYQUIST).powi(8)).exp() * if index == 0 { 0.5 } else { 1.0 };
        shape * Complex64::from_polar(taper, k * LN_2 + 2.0 * gamma_phase(0.5 * k))
    };
    (0..(1.6 * NYQUIST / SPECTRUM_STEP) as u32).map(coefficient).collect()
}

/// The argument of Γ(1 + iy), to within whole turns: Stirling's series at 9 + iy, then recurrence down.
fn gamma_phase(y: f64) -> f64 {
    let z = Complex64::new(9.0, y);
    let w = z.inv();
    let stirling = (z - 0.5) * z.ln() - z + w * (1.0 / 12.0 - w * w * (1.0 / 360.0 - w * w / 1260.0));
    stirling.im - (1..9).map(|n| Complex64::new(f64::from(n), y)).product::<Complex64>().arg()
}
