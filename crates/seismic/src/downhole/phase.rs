//! Puts a gather in phase: the same swing, the same way up, at every station.
//!
//! Starting where neighbours agree best, each station is matched to a running mean of the sound ones before it. A
//! station that matches badly adds nothing to that mean. The stack of them all then shows which swing comes first.
//!
//! The constants were set on simulations. Times are in periods of the wave.

use super::track::{LEAST_DISTANCE, USUAL_SLOWNESS_SHARE};
use crate::Wave;
use shearline_signal::correlation::{Match, best_match, best_match_either_way};
use shearline_signal::stats::arg_max;
use shearline_signal::swing::{first_main, nearest, noise, swings};
use shearline_signal::{Metres, Seconds, Trace, Window};

/// Below this correlation with its neighbours, a trace is taken to hold no such wave.
const LEAST_CORRELATION: f64 = 0.65;
/// The same where the track passed the level over.
const LEAST_UNTRACKED_CORRELATION: f64 = 0.85;
/// A wave joins the running mean above this correlation, and then makes up this share of it.
const LEAST_PILOT_CORRELATION: f64 = 0.75;
const PILOT_SHARE: f64 = 0.4;
/// Near the source a far larger S wave follows hard on P, so P is compared only this far past its first peak.
const P_WINDOW_AFTER: f64 = 0.6;
/// How far a match is sought: between neighbours for the seed, about a tracked swing, and about a predicted time.
const SEED_REACH: f64 = 0.1;
const TRACKED_REACH: f64 = 0.75;
const PREDICTED_REACH: f64 = 0.5;
/// P is taken as reversed only if that correlates better by this much.
const REVERSED_P_MARGIN: f64 = 0.2;
/// The first main swing is the first to reach this share of the largest. The near field ahead of S must not count.
const MAIN_P_SHARE: f64 = 0.25;
const MAIN_S_SHARE: f64 = 0.35;
/// How far a marker may move to the nearest upright peak.
pub(super) const SETTLING_REACH: f64 = 0.15;
const SAMPLES_PER_PERIOD: f64 = 32.0;

/// One station's trace of one wave.
pub(super) struct Lane {
    pub station: usize,
    pub distance: Metres,
    pub filtered: Trace,
    /// Needed only for timing.
    pub raw: Trace,
    /// The peak of the first main swing.
    pub marker: Option<Seconds>,
    /// What turns that swing upwards.
    pub sign: f64,
    pub correlation: f64,
    /// The RMS of the filtered trace where it is quiet.
    pub noise: f64,
}

impl Lane {
    pub(super) fn new(station: usize, distance: Metres, filtered: Trace, marker: Option<Seconds>) -> Self {
        Self {
            station,
            distance,
            noise: noise(&filtered),
            filtered,
            raw: Trace::default(),
            marker,
            sign: 1.0,
            correlation: 1.0,
        }
    }

    /// The part of `trace` in a window about the marker, upright, on a time axis that starts from the marker.
    pub(super) fn excerpt(&self, trace: &Trace, window: Window, interval: Seconds) -> Option<Trace> {
        let (marker, count) = (self.marker?, (window.length() / interval).round() as usize + 1);
        Some(Trace::from_fn(window.start, interval, count, |time| self.sign * trace.at(marker + time)))
    }

    /// The size of the first main swing over the noise.
    pub(super) fn signal_to_noise(&self) -> f64 {
        self.marker.map_or(0.0, |marker| self.filtered.at(marker).abs() / (self.noise + f64::MIN_POSITIVE))
    }

    /// Moves the marker to the nearest upright peak, if one is within `reach`.
    pub(super) fn settle(&mut self, reach: Seconds) {
        let Some(marker) = self.marker else { return };
        let upright = swings(&self.filtered.cut(Window::around(marker, reach * 2.0)));
        let peak = nearest(upright.into_iter().filter(|swing| swing.amplitude * self.sign > 0.0), marker);
        self.marker = Some(peak.map(|peak| peak.time).filter(|&time| (time - marker).abs() < reach).unwrap_or(marker));
    }
}

pub(super) struct Phaser {
    pub wave: Wave,
    pub period: Seconds,
}

impl Phaser {
    pub(super) fn put_in_phase(&self, lanes: &mut [Lane]) {
        let Some(seed) = self.seed(lanes) else { return };
        let (above, rest) = lanes.split_at_mut(seed);
        let (seed, below) = rest.split_at_mut(1);
        self.grow(&seed[0], below.iter_mut());
        self.grow(&seed[0], above.iter_mut().rev());
        self.move_to_first_swing(lanes);
    }

    /// The wave about a lane's marker, with unit energy.
    fn wavelet(&self, lane: &Lane) -> Option<Trace> {
        let after = if self.wave == Wave::P { P_WINDOW_AFTER } else { 1.0 };
        let window = Window { start: -self.period, end: self.period * after };
        let excerpt = lane.excerpt(&lane.filtered, window, self.period / SAMPLES_PER_PERIOD)?;
        let size = excerpt.energy(window).sqrt();
        (size > 1e-30).then(|| excerpt.scaled(size.recip()))
    }

    fn seed(&self, lanes: &[Lane]) -> Option<usize> {
        let agreement = |own: &Lane, other: Option<&Lane>| {
            let (wavelet, other) = (self.wavelet(own)?, other?);
            best_match_either_way(&wavelet, &other.filtered, Window::around(other.marker?, self.period * SEED_REACH))
        };
        let merit = |(i, lane): (usize, &Lane)| {
            let neighbours = [i.checked_sub(1), Some(i + 1)].map(|j| agreement(lane, j.and_then(|j| lanes.get(j))));
            let correlation: f64 = neighbours.iter().flatten().map(|found| found.coefficient.abs()).sum();
            if lane.marker.is_some() { correlation - lane.signal_to_noise().max(1.0).recip() } else { f64::NAN }
        };
        arg_max(&lanes.iter().enumerate().map(merit).collect::<Vec<_>>())
    }

    fn grow<'a>(&self, seed: &Lane, lanes: impl Iterator<Item = &'a mut Lane>) {
        let (Some(mut pilot), Some(marker)) = (self.wavelet(seed), seed.marker) else { return };
        let mut last = (seed.distance, marker);
        for lane in lanes {
            // Where the track passed a station over, look where the last velocity leads.
            let step = last.1 * (USUAL_SLOWNESS_SHARE * (lane.distance - last.0).0 / last.0.0.max(LEAST_DISTANCE));
            let search = lane
                .marker
                .map_or(Window::around(last.1 + step, self.period * PREDICTED_REACH + step.abs() / 2.0), |marker| {
                    Window::around(marker, self.period * TRACKED_REACH)
                });
            let least = if lane.marker.is_some() { LEAST_CORRELATION } else { LEAST_UNTRACKED_CORRELATION };
            let found = self.find(&pilot, &lane.filtered, search).filter(|found| found.coefficient.abs() >= least);
            lane.marker = found.map(|found| found.lag);
            lane.correlation = found.map_or(0.0, |found| found.coefficient.abs());
            lane.sign = found.map_or(1.0, |found| found.coefficient.signum());
            if let (Some(wavelet), Some(marker), true) =
                (self.wavelet(lane), lane.marker, lane.correlation > LEAST_PILOT_CORRELATION)
            {
                pilot = pilot.scaled(1.0 - PILOT_SHARE);
                pilot.add_scaled(&wavelet, PILOT_SHARE);
                last = (lane.distance, marker);
            }
        }
    }

    /// A turning tool reverses S at will. P reverses only on a miswired channel, so that needs clear evidence.
    fn find(&self, pilot: &Trace, trace: &Trace, search: Window) -> Option<Match> {
        let either = best_match_either_way(pilot, trace, search)?;
        let upright = (self.wave == Wave::P).then(|| best_match(pilot, trace, search)).flatten();
        Some(
            upright
                .filter(|upright| upright.coefficient > either.coefficient.abs() - REVERSED_P_MARGIN)
                .unwrap_or(either),
        )
    }

    fn move_to_first_swing(&self, lanes: &mut [Lane]) {
        let wavelets = lanes.iter().filter_map(|lane| self.wavelet(lane));
        let stack = wavelets.reduce(|mut sum, wavelet| {
            sum.add_scaled(&wavelet, 1.0);
            sum
        });
        let share = if self.wave == Wave::P { MAIN_P_SHARE } else { MAIN_S_SHARE };
        let Some(first) = stack.and_then(|stack| first_main(&swings(&stack), share)) else { return };
        for lane in lanes {
            lane.marker = lane.marker.map(|marker| marker + first.time);
            lane.sign *= first.amplitude.signum();
            lane.settle(self.period * SETTLING_REACH);
        }
    }
}
