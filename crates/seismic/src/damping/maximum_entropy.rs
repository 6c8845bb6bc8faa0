//! Maximum-entropy power spectra, by Burg's recursion.
//!
//! The samples are taken as an autoregression with coefficients a and innovation power E, whose spectrum is
//! E Δt / |Σ aₖ exp(−2πi f k Δt)|². Each order adds the reflection coefficient that makes the sum of the forward and
//! backward prediction errors least. The area under a peak is reliable; its height is not.

use shearline_signal::spectrum::{Spectrum, forward};
use shearline_signal::{Hertz, Trace};

/// The square root of the power spectrum, scaled to be comparable with [`Spectrum::of`], at `length / 2` frequencies.
pub(super) fn spectrum(trace: &Trace, order: usize, length: usize) -> Spectrum {
    let mut ahead: Vec<f64> = trace.samples.iter().map(|&sample| f64::from(sample)).collect();
    let mut behind = ahead.clone();
    let mut energy: f64 = ahead.iter().map(|value| value * value).sum();
    let mut coefficients = vec![1.0];
    for _ in 0..order.min(ahead.len() / 2) {
        ahead.remove(0);
        behind.pop();
        let sum = |term: fn(f64, f64) -> f64| ahead.iter().zip(&behind).map(|(&a, &b)| term(a, b)).sum::<f64>();
        let reflection = -2.0 * sum(|a, b| a * b) / sum(|a, b| a * a + b * b);
        for (a, b) in ahead.iter_mut().zip(&mut behind) {
            (*a, *b) = (*a + reflection * *b, *b + reflection * *a);
        }
        coefficients.push(0.0);
        coefficients = coefficients.iter().zip(coefficients.iter().rev()).map(|(a, b)| a + reflection * b).collect();
        energy *= 1.0 - reflection * reflection;
    }
    coefficients.resize(length, 0.0);
    let response = forward(coefficients.into_iter().map(Into::into).collect());
    let amplitudes =
        response[..response.len() / 2].iter().map(|gain| (energy / gain.norm_sqr()).sqrt() * trace.interval.0);
    Spectrum { step: Hertz((trace.interval.0 * response.len() as f64).recip()), amplitudes: amplitudes.collect() }
}

#[cfg(test)]
mod tests {
    use super::*;
    use shearline_signal::Seconds;
    use shearline_testkit::assert_near;
    use std::f64::consts::TAU;

    #[test]
    fn finds_the_frequency_and_energy_of_a_short_wave() {
        let wave = |time: Seconds| (TAU * 500.0 * time.0).sin() * (-400.0 * time.0).exp();
        let trace = Trace::from_fn(Seconds(0.0), Seconds(1e-4), 40, wave);
        let found = spectrum(&trace, 2, 8192);
        assert_near(found.dominant().unwrap().0, 500.0, 40.0);
        // Parseval's theorem.
        let area = 2.0 * found.step.0 * found.amplitudes.iter().map(|a| a * a).sum::<f64>();
        assert_near(area / (trace.energy(trace.span()) * 1e-4), 1.0, 0.01);
    }
}
