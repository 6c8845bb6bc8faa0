//! Left less right (Kim and Park 2002, equation 1).

use super::synthetic::{S_FREQUENCY, mixed, noisy, pulse};
use super::{milliseconds, surroundings};
use crate::Selection;
use shearline_seismic::downhole::{Stack, along};
use shearline_signal::correlation::dot;
use shearline_signal::swing::{largest, swings};
use shearline_signal::{Hertz, Seconds, Trace, Window};

/// One blow.
#[derive(Clone)]
pub(crate) struct Strike {
    /// Along the plank.
    pub(crate) horizontal: Trace,
    pub(crate) vertical: Trace,
}

#[derive(Clone)]
pub(crate) struct Strikes {
    pub(crate) left: Strike,
    pub(crate) right: Strike,
    pub(crate) span: Window,
    pub(crate) s_window: Window,
    pub(crate) p_window: Window,
    /// The factor that makes the right strike as strong as the left.
    pub(crate) balance: f64,
}

impl Strikes {
    /// `strength` is the right blow's over the left's, and `p_size` the P wave's over the S wave's.
    pub(crate) fn simulated(strength: f64, p_size: f64, noise: f64) -> Self {
        let (span, p_window, s_window) = (milliseconds(0.0, 80.0), milliseconds(14.0, 28.0), milliseconds(36.0, 58.0));
        let (p, s) = (pulse(span, p_window.start, Hertz(130.0)), pulse(span, s_window.start, S_FREQUENCY));
        let strike = |push: f64, channel: usize| Strike {
            horizontal: noisy(mixed(&s, push, &p, 0.6 * p_size * push.abs()), noise, channel),
            vertical: noisy(p.scaled(p_size * push.abs()), noise, channel + 1),
        };
        Self { left: strike(1.0, 0), right: strike(-strength, 2), span, s_window, p_window, balance: strength.recip() }
    }

    pub(crate) fn selected(selection: &Selection) -> Option<Self> {
        let (station, shear) = (selection.recorded()?.0, selection.shear()?);
        let strike = |stack: &Stack| {
            Some(Strike { horizontal: along(&stack.filtered, shear.angle), vertical: stack.filtered.z.clone()? })
        };
        let (left, right) = (strike(station.left.as_ref()?)?, strike(station.right.as_ref()?)?);
        let span = Window { start: Seconds(0.0), ..surroundings(shear.window) };
        let p_peak = largest(swings(&left.vertical.cut(span)))?.time;
        let p_window = Window::around(p_peak, shear.window.length() / 3.0);
        Some(Self { left, right, span, s_window: shear.window, p_window, balance: shear.right_scale })
    }

    pub(crate) fn scaled_right(&self, factor: f64) -> Strike {
        Strike { horizontal: self.right.horizontal.scaled(factor), vertical: self.right.vertical.scaled(factor) }
    }

    pub(crate) fn difference(&self, factor: f64) -> Strike {
        Strike {
            horizontal: mixed(&self.left.horizontal, 1.0, &self.right.horizontal, -factor),
            vertical: mixed(&self.left.vertical, 1.0, &self.right.vertical, -factor),
        }
    }

    /// The size of the right strike's S and P waves, as multiples of the left's, by least squares.
    pub(crate) fn right_over_left(&self) -> [f64; 2] {
        let ratio = |left: &Trace, right: &Trace, window: Window| {
            let left = left.cut(window);
            dot(&left.samples, &left.resampled_from(right).samples) / left.energy(window)
        };
        let (left, right) = (&self.left, &self.right);
        [
            ratio(&left.horizontal, &right.horizontal, self.s_window),
            ratio(&left.vertical, &right.vertical, self.p_window),
        ]
    }
}
