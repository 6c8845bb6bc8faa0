//! Q between two receivers that heard the same shot (Tanaka and Ogura, equations 8 to 10).
//!
//! With amplitude spectra A at distances r, spreading as 1 / r, and a delay Δt between the receivers,
//!
//! ```text
//! loss(f) = ln(A₁ r₁ / A₂ r₂) = π f Δt / Q
//! ```
//!
//! The traces must already be corrected for the receivers' gains: an error of 0.1 dB adds 0.0115 to the loss.

use super::{Damping, maximum_entropy};
use crate::pulse::size_sd;
use crate::velocity::Estimate;
use serde::{Deserialize, Serialize};
use shearline_signal::filter::tapered;
use shearline_signal::spectrum::Spectrum;
use shearline_signal::stats::{Line, weighted_mean};
use shearline_signal::{Hertz, Metres, Seconds, Trace, Window};
use std::f64::consts::PI;

/// The band used, in multiples of the wave's frequency.
const BAND: std::ops::Range<f64> = 0.4..1.8;
const SAMPLES_A_PERIOD: usize = 16;
const ORDER: usize = 4;
/// What cutting a wave of finite length out of its trace does to 1 / Q, as a share of it. Measured on simulations.
const WINDOWING_SD: [f64; 2] = [0.03, 0.08];

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum QMethod {
    /// Fourier spectra of the tapered wave; the loss is fitted at every frequency in its band.
    #[default]
    SpectralRatio,
    /// The paper's: maximum-entropy spectra of the first wavelength, compared at its mean frequency.
    MaximumEntropy,
}

impl QMethod {
    pub const ALL: [Self; 2] = [Self::SpectralRatio, Self::MaximumEntropy];

    pub fn name(self) -> &'static str {
        ["Spectral ratio", "Maximum entropy"][self as usize]
    }
}

/// The direct S wave at one receiver.
#[derive(Clone, Copy)]
pub(crate) struct Wavelet<'a> {
    pub(crate) trace: &'a Trace,
    pub(crate) onset: Seconds,
    pub(crate) period: Seconds,
    pub(crate) distance: Metres,
}

impl Wavelet<'_> {
    pub(crate) fn window(&self) -> Window {
        Window { start: self.onset - self.period * 0.35, end: self.onset + self.period * 1.45 }
    }

    pub(crate) fn tapered(&self) -> Trace {
        tapered(self.trace, self.window(), 0.15)
    }

    fn spectrum(&self, method: QMethod) -> Spectrum {
        let step = self.period / SAMPLES_A_PERIOD as f64;
        match method {
            QMethod::SpectralRatio => {
                let (wave, window) = (self.tapered(), self.window());
                let count = (window.length() / step) as usize;
                Spectrum::padded(&Trace::from_fn(window.start, step, count, |time| wave.at(time)), 256)
            }
            QMethod::MaximumEntropy => {
                let wave = Trace::from_fn(self.onset, step, SAMPLES_A_PERIOD + 1, |time| self.trace.at(time));
                maximum_entropy::spectrum(&wave, ORDER, 1024)
            }
        }
    }
}

/// Amplitudes at one frequency, corrected for spreading: the near one as it would be at the far receiver.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub struct SpectralPoint {
    pub frequency: Hertz,
    pub near: f64,
    pub far: f64,
}

impl SpectralPoint {
    pub fn loss(&self) -> f64 {
        (self.near / self.far).ln()
    }

    /// The inverse variance of the loss, for white noise.
    fn weight(&self) -> f64 {
        (self.near.powi(-2) + self.far.powi(-2)).recip()
    }
}

/// Q by one method, with its evidence.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct PairDamping {
    pub damping: Damping,
    pub spectra: Vec<SpectralPoint>,
    /// The fitted loss at 1 Hz.
    pub loss_per_hertz: f64,
}

impl PairDamping {
    pub(crate) fn measure(near: Wavelet, far: Wavelet, method: QMethod) -> Option<Self> {
        let (first, second) = (near.spectrum(method), far.spectrum(method));
        let spreading = near.distance / far.distance;
        let point =
            |((frequency, near), far): ((Hertz, f64), f64)| SpectralPoint { frequency, near: near * spreading, far };
        let in_band = |point: &SpectralPoint| BAND.contains(&(point.frequency.0 * near.period.0));
        let spectra: Vec<_> = first.points().zip(second.amplitudes).map(point).filter(in_band).collect();

        let frequency = weighted_mean(spectra.iter().map(|point| (point.frequency.0, point.near * point.far)))?;
        let loss_per_hertz = match method {
            QMethod::SpectralRatio => weighted_mean(
                spectra
                    .iter()
                    .map(|point| (point.loss() / point.frequency.0, point.weight() * point.frequency.0.powi(2))),
            )?,
            QMethod::MaximumEntropy => {
                let power = |of: fn(&SpectralPoint) -> f64| spectra.iter().map(|point| of(point).powi(2)).sum::<f64>();
                0.5 * (power(|point| point.near) / power(|point| point.far)).ln() / frequency
            }
        };
        let [near_sd, far_sd] = [near, far].map(|wave| size_sd(&wave.tapered().samples, wave.trace));
        let per_inverse_q = PI * (far.onset - near.onset).0;
        let value = loss_per_hertz / per_inverse_q;
        let sd = (near_sd?.hypot(far_sd?) / frequency / per_inverse_q).hypot(WINDOWING_SD[method as usize] * value);
        Some(Self { damping: Damping::from_inverse(Estimate { value, sd }), spectra, loss_per_hertz })
    }

    /// The loss carried back to zero frequency, in dB: none if the gains and the spreading are as assumed.
    pub(crate) fn unexplained_db(&self) -> Option<f64> {
        let points: Vec<_> =
            self.spectra.iter().map(|p| (p.frequency.0, p.loss(), p.weight().sqrt().recip())).collect();
        Line::fit(&points).map(|line| line.intercept * 20.0 / std::f64::consts::LN_10)
    }
}
