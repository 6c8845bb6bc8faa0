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
    pub(crate) vertical: Option<Trace>,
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
            vertical: Some(noisy(p.scaled(p_size * push.abs()), noise, channel + 1)),
        };
        Self { left: strike(1.0, 0), right: strike(-strength, 2), span, s_window, p_window, balance: strength.recip() }
    }

    pub(crate) fn selected(selection: &Selection) -> Option<Self> {
        Self::of_downhole(selection).or_else(|| Self::of_splitting(selection)).or_else(|| Self::of_probe(selection))
    }

    fn of_downhole(selection: &Selection) -> Option<Self> {
        let (station, shear) = (selection.recorded()?.0, selection.shear()?);
        let strike = |stack: &Stack| Strike {
            horizontal: along(&stack.filtered, shear.angle),
            vertical: stack.filtered.z.clone(),
        };
        Some(Self::recorded(
            [station.left.as_ref()?, station.right.as_ref()?].map(strike),
            shear.window,
            shear.right_scale,
        ))
    }

    /// The inline blows.
    fn of_splitting(selection: &Selection) -> Option<Self> {
        let (position, window) = selection.position()?;
        Self::of_horizontals([position.opposed[0].forward.as_ref()?, position.opposed[0].backward.as_ref()?], window)
    }

    /// At the near receiver.
    fn of_probe(selection: &Selection) -> Option<Self> {
        let passage = selection.probe()?.s.as_ref()?;
        let start = passage.onsets[0]?;
        let window = Window { start, end: start + passage.period * 1.5 };
        Self::of_horizontals([&passage.left.as_ref()?[0], &passage.right.as_ref()?[0]], window)
    }

    /// Balanced on the S waves, for want of a vertical.
    fn of_horizontals(traces: [&Trace; 2], window: Window) -> Option<Self> {
        let balance = (traces[0].energy(window) / traces[1].energy(window)).sqrt();
        let strikes = traces.map(|trace| Strike { horizontal: trace.clone(), vertical: None });
        balance.is_normal().then(|| Self::recorded(strikes, window, balance))
    }

    fn recorded([left, right]: [Strike; 2], s_window: Window, balance: f64) -> Self {
        let span = Window { start: Seconds(0.0), ..surroundings(s_window) };
        let p_peak = left.vertical.as_ref().and_then(|vertical| largest(swings(&vertical.cut(span))));
        let p_window = p_peak.map_or(span, |peak| Window::around(peak.time, s_window.length() / 3.0));
        Self { left, right, span, s_window, p_window, balance }
    }

    pub(crate) fn horizontals(&self) -> [&Trace; 2] {
        [&self.left.horizontal, &self.right.horizontal]
    }

    pub(crate) fn verticals(&self) -> Option<[&Trace; 2]> {
        Some([self.left.vertical.as_ref()?, self.right.vertical.as_ref()?])
    }

    /// The size of the right strike's S and P waves, as multiples of the left's, by least squares.
    pub(crate) fn right_over_left(&self) -> [f64; 2] {
        let ratio = |[left, right]: [&Trace; 2], window: Window| {
            let left = left.cut(window);
            dot(&left.samples, &left.resampled_from(right).samples) / left.energy(window)
        };
        [ratio(self.horizontals(), self.s_window), self.verticals().map_or(f64::NAN, |pair| ratio(pair, self.p_window))]
    }
}

pub(crate) fn difference([left, right]: [&Trace; 2], factor: f64) -> Trace {
    mixed(left, 1.0, right, -factor)
}
