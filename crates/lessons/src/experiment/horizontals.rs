//! An S wave on the two horizontal geophones, for the hodogram and its principal components.

use super::synthetic::{S_FREQUENCY, hidden_direction, mixed, noisy, pulse, quadrature};
use super::{milliseconds, surroundings};
use crate::Selection;
use shearline_signal::polarization::{Polarization, rotate};
use shearline_signal::{Angle, Motion, Seconds, Trace, Window};

// Kim and Park's example (2002, section 4.3).
const DEGREES: f64 = 64.0;
const ONSET: Seconds = Seconds(16.625e-3);
const WINDOW: Window = milliseconds(12.5, 50.0);

#[derive(Clone)]
pub(crate) struct Horizontals {
    pub(crate) h1: Trace,
    pub(crate) h2: Trace,
    /// Holds the S wave.
    pub(crate) window: Window,
    /// Of its first swing, from H1 towards H2.
    pub(crate) direction: Angle,
}

impl Horizontals {
    /// Example 0 is the paper's. The ellipticity is the RMS motion across the direction over that along it.
    pub(crate) fn simulated(example: usize, ellipticity: f64) -> Self {
        let (wave, direction) =
            (pulse(milliseconds(10.0, 50.0), ONSET, S_FREQUENCY), hidden_direction(example, DEGREES));
        let (h1, h2) = rotate(&wave, &quadrature(&wave, WINDOW).scaled(ellipticity), -direction);
        Self { h1, h2, window: WINDOW, direction }
    }

    /// On a longer record, with a later wave that moves the ground another way.
    pub(crate) fn with_echo(self) -> Self {
        let echo = pulse(milliseconds(0.0, 90.0), Seconds::from_millis(58.0), S_FREQUENCY * 0.8).scaled(0.7);
        let (sine, cosine) = (self.direction - Angle::from_degrees(65.0)).0.sin_cos();
        Self { h1: mixed(&echo, cosine, &self.h1, 1.0), h2: mixed(&echo, sine, &self.h2, 1.0), ..self }
    }

    /// The enhanced traces; in a splitting survey, the P shot that orients the tool.
    pub(crate) fn selected(selection: &Selection) -> Option<Self> {
        if let Some(shear) = selection.shear() {
            return Self::recorded(&shear.enhanced, shear.window, shear.angle);
        }
        let level = selection.split_level()?;
        let tool = level.tool.as_ref()?;
        Self::recorded(&tool.motion, tool.window, (tool.heading - level.h1_azimuth?).wrapped())
    }

    /// Scaled so that the largest motion in the window is 1.
    fn recorded(motion: &Motion, window: Window, direction: Angle) -> Option<Self> {
        let h1 = motion.h1.as_ref()?.cut(surroundings(window));
        let h2 = h1.resampled_from(motion.h2.as_ref()?);
        let sizes = h1.within(window).iter().zip(h2.within(window)).map(|(a, b)| a.hypot(*b));
        let peak = Some(f64::from(sizes.fold(0.0, f32::max))).filter(|peak| peak.is_normal())?;
        let [h1, h2] = [h1, h2].map(|trace| trace.scaled(peak.recip()));
        Some(Self { h1, h2, window, direction })
    }

    pub(crate) fn with_noise(self, deviation: f64) -> Self {
        Self { h1: noisy(self.h1, deviation, 0), h2: noisy(self.h2, deviation, 1), ..self }
    }

    /// What the tool would record if it were turned clockwise.
    pub(crate) fn turned(&self, turn: Angle) -> Self {
        let (h1, h2) = rotate(&self.h1, &self.h2, turn);
        Self { h1, h2, window: self.window, direction: (self.direction - turn).wrapped() }
    }
}

/// The variance of the motion along a direction: `C11 cos² + 2 C12 sin cos + C22 sin²`.
pub(crate) fn variance_along(polarization: &Polarization, angle: Angle) -> f64 {
    let ([[c11, c12], [_, c22]], (sine, cosine)) = (polarization.covariance, angle.0.sin_cos());
    c11 * cosine * cosine + 2.0 * c12 * sine * cosine + c22 * sine * sine
}
