//! The four traces of two sources and two receivers in ground that splits S waves.

use super::synthetic::{hidden_direction, noisy, pulse};
use super::{milliseconds, surroundings};
use crate::Selection;
use shearline_seismic::splitting::FourTraces;
use shearline_signal::{Angle, Hertz, Seconds, Trace, Window};

#[derive(Clone)]
pub(crate) struct Split {
    pub(crate) recorded: FourTraces,
    pub(crate) window: Window,
    pub(crate) span: Window,
}

impl Split {
    pub(crate) fn simulated(example: usize, lag: Seconds, noise: f64) -> Self {
        let (span, onset) = (milliseconds(60.0, 140.0), Seconds::from_millis(80.0));
        let [fast, slow] = [onset, onset + lag].map(|onset| pulse(span, onset, Hertz(55.0)));
        let natural = FourTraces { s12: fast.scaled(0.0), s21: fast.scaled(0.0), s11: fast, s22: slow };
        let FourTraces { s11, s12, s21, s22 } = natural.rotated(-hidden_direction(example, 125.0));
        let recorded = FourTraces {
            s11: noisy(s11, noise, 0),
            s12: noisy(s12, noise, 1),
            s21: noisy(s21, noise, 2),
            s22: noisy(s22, noise, 3),
        };
        Self { recorded, window: milliseconds(72.0, 126.0), span }
    }

    pub(crate) fn selected(selection: &Selection) -> Option<Self> {
        let (position, window) = selection.position()?;
        let recorded = position.recorded.clone();
        Some(Self { span: recorded.s11.cut(surroundings(window)).span(), recorded, window })
    }

    /// The share of the energy that is on s12 and s21 once sources and receivers are turned together.
    pub(crate) fn mismatch(&self, angle: Angle) -> f64 {
        let [s11, s12, s21, s22] = self.recorded.rotated(angle).all().map(|trace: &Trace| trace.energy(self.window));
        (s12 + s21) / (s11 + s12 + s21 + s22)
    }

    /// The same at any angle, from three: turning by θ makes it `a + b cos 4θ + c sin 4θ`.
    pub(crate) fn mismatch_curve(&self) -> impl Fn(Angle) -> f64 {
        let [level, eighth, quarter] = [0.0, 22.5, 45.0].map(|degrees| self.mismatch(Angle::from_degrees(degrees)));
        let mean = level.midpoint(quarter);
        move |angle| mean + (level - mean) * (4.0 * angle.0).cos() + (eighth - mean) * (4.0 * angle.0).sin()
    }
}
