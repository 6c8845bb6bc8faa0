//! A strike that is damaged in known ways and then graded.

use super::synthetic::{S_FREQUENCY, mixed, noisy, pulse, quadrature, shaped};
use super::{milliseconds, surroundings};
use crate::Selection;
use shearline_seismic::Shot;
use shearline_seismic::downhole::{along, strike_above};
use shearline_seismic::quality::{Evidence, characterize};
use shearline_signal::filter::{Band, band_pass, weighted};
use shearline_signal::polarization::rotate;
use shearline_signal::{Angle, Component, Hertz, Motion, Seconds, Window};
use shearline_simulate::Pulse;

/// Sizes are shares of the S wave's peak.
#[derive(Clone, Copy)]
pub(crate) struct Damage {
    pub(crate) noise: f64,
    /// A copy of the wave, a third of a period late.
    pub(crate) echo: f64,
    /// The tool rings at twice the wave's frequency.
    pub(crate) ringing: f64,
    pub(crate) ellipticity: f64,
    /// Of the motion, out of the horizontal.
    pub(crate) tilt: Angle,
}

pub(crate) struct Strike {
    raw: Motion,
    /// The filtered motion of the level above.
    above: Option<Motion>,
    band: Band,
    frequency: Hertz,
    direction: Angle,
    window: Window,
    pub(crate) span: Window,
}

impl Strike {
    pub(crate) fn simulated() -> Self {
        let (span, window) = (milliseconds(0.0, 120.0), milliseconds(35.0, 65.0));
        let (band, direction) = (Band::below(S_FREQUENCY * 4.0), Angle::from_degrees(30.0));
        let motion = |onset: Seconds| {
            let wave = pulse(span, onset, S_FREQUENCY);
            let (h1, h2) = rotate(&wave, &wave.scaled(0.0), -direction);
            Motion { z: Some(wave.scaled(0.0)), h1: Some(h1), h2: Some(h2) }
        };
        let above = Some(motion(window.start - Seconds::from_millis(5.0)).map(|trace| band_pass(trace, band)));
        Self { raw: motion(window.start), above, band, frequency: S_FREQUENCY, direction, window, span }
    }

    /// The left strike, or failing that the right.
    pub(crate) fn selected(selection: &Selection) -> Option<Self> {
        let (station, shear, gather) = (selection.recorded()?.0, selection.shear()?, selection.gather);
        let left = station.left.as_ref().map(|stack| (stack, Shot::Left));
        let (stack, shot) = left.or(station.right.as_ref().map(|stack| (stack, Shot::Right)))?;
        Some(Self {
            raw: stack.raw.clone(),
            above: strike_above(gather, selection.arrivals, selection.station?, shot)
                .map(|above| above.filtered.clone()),
            band: gather.s_band,
            frequency: gather.s_frequency?,
            direction: shear.angle,
            window: shear.window,
            span: surroundings(shear.window),
        })
    }

    pub(crate) fn damaged(&self, damage: Damage) -> Motion {
        let sound = along(&self.raw, self.direction);
        let size = sound.cut(self.window).peak();
        let bell = Pulse { frequency: self.frequency * 2.0, decay: 0.12 };
        let mut wave = mixed(&sound, 1.0, &sound.clone().delayed(self.frequency.period() / 3.0), damage.echo);
        wave.add_scaled(&shaped(self.span, self.window.start, bell), damage.ringing * size);
        // The slope of a real record is mostly its noise, unless that is filtered away and kept near the wave.
        let smooth = weighted(&band_pass(&wave, self.band), |time| f64::from(time < self.span.end));
        let across = quadrature(&smooth, self.window).scaled(damage.ellipticity);
        let (rise, level) = damage.tilt.0.sin_cos();
        let (h1, h2) = rotate(&mixed(&wave, level, &sound, -1.0), &across, -self.direction);
        let changes = [wave.scaled(rise), h1, h2];
        Motion::from_fn(|axis: Component| {
            let changed = mixed(self.raw.get(axis)?, 1.0, &changes[axis as usize], 1.0);
            Some(noisy(changed, damage.noise * size, axis as usize))
        })
    }

    pub(crate) fn filtered(&self, raw: &Motion) -> Motion {
        raw.map(|trace| band_pass(trace, self.band))
    }

    pub(crate) fn graded(&self, raw: &Motion, filtered: &Motion) -> Option<Evidence> {
        characterize(raw, filtered, self.above.as_ref())
    }
}
