//! Puts a gather in phase: the same swing, the same way up, at every station.
//!
//! Starting where neighbours agree best, each station is matched to a running mean of the sound ones before it. A
//! station that matches badly adds nothing to that mean. The stack of them all then shows which swing comes first.

use crate::Wave;
use shearline_signal::correlation::{Match, best_match, best_match_either_way};
use shearline_signal::stats::arg_max;
use shearline_signal::swing::{first_main, nearest, noise, swings};
use shearline_signal::{Metres, Seconds, Trace, Window};

/// Below this correlation with its neighbours, a trace is taken to hold no such wave.
const LEAST_LIKENESS: f64 = 0.65;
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
    pub likeness: f64,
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
            likeness: 1.0,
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
        // Near the source, a far larger S wave follows hard on P.
        let after = if self.wave == Wave::P { 0.6 } else { 1.0 };
        let window = Window { start: -self.period, end: self.period * after };
        let excerpt = lane.excerpt(&lane.filtered, window, self.period / SAMPLES_PER_PERIOD)?;
        let size = excerpt.energy(window).sqrt();
        (size > 1e-30).then(|| excerpt.scaled(size.recip()))
    }

    fn seed(&self, lanes: &[Lane]) -> Option<usize> {
        let agreement = |own: &Lane, other: Option<&Lane>| {
            let (wavelet, other) = (self.wavelet(own)?, other?);
            best_match_either_way(&wavelet, &other.filtered, Window::around(other.marker?, self.period * 0.1))
        };
        let merit = |(i, lane): (usize, &Lane)| {
            let neighbours = [i.checked_sub(1), Some(i + 1)].map(|j| agreement(lane, j.and_then(|j| lanes.get(j))));
            let likeness: f64 = neighbours.iter().flatten().map(|found| found.coefficient.abs()).sum();
            if lane.marker.is_some() { likeness - lane.signal_to_noise().max(1.0).recip() } else { f64::NAN }
        };
        arg_max(&lanes.iter().enumerate().map(merit).collect::<Vec<_>>())
    }

    fn grow<'a>(&self, seed: &Lane, lanes: impl Iterator<Item = &'a mut Lane>) {
        let (Some(mut pilot), Some(marker)) = (self.wavelet(seed), seed.marker) else { return };
        let mut last = (seed.distance, marker);
        for lane in lanes {
            // Where the track passed a station over, look where the last velocity leads.
            let step = last.1 * (0.7 * (lane.distance - last.0).0 / last.0.0.max(0.1));
            let search =
                lane.marker.map_or(Window::around(last.1 + step, self.period * 0.5 + step.abs() * 0.5), |marker| {
                    Window::around(marker, self.period * 0.75)
                });
            let least = if lane.marker.is_some() { LEAST_LIKENESS } else { 0.85 };
            let found = self.find(&pilot, &lane.filtered, search).filter(|found| found.coefficient.abs() >= least);
            lane.marker = found.map(|found| found.lag);
            lane.likeness = found.map_or(0.0, |found| found.coefficient.abs());
            lane.sign = found.map_or(1.0, |found| found.coefficient.signum());
            if let (Some(wavelet), Some(marker), true) = (self.wavelet(lane), lane.marker, lane.likeness > 0.75) {
                pilot = pilot.scaled(0.6);
                pilot.add_scaled(&wavelet, 0.4);
                last = (lane.distance, marker);
            }
        }
    }

    /// A turning tool reverses S at will. P reverses only on a miswired channel, so that needs clear evidence.
    fn find(&self, pilot: &Trace, trace: &Trace, search: Window) -> Option<Match> {
        let either = best_match_either_way(pilot, trace, search)?;
        let upright = (self.wave == Wave::P).then(|| best_match(pilot, trace, search)).flatten();
        Some(upright.filter(|upright| upright.coefficient > either.coefficient.abs() - 0.2).unwrap_or(either))
    }

    fn move_to_first_swing(&self, lanes: &mut [Lane]) {
        let wavelets = lanes.iter().filter_map(|lane| self.wavelet(lane));
        let stack = wavelets.reduce(|mut sum, wavelet| {
            sum.add_scaled(&wavelet, 1.0);
            sum
        });
        // Ahead of S runs its near field, which must not count as a main swing.
        let share = if self.wave == Wave::P { 0.25 } else { 0.35 };
        let Some(first) = stack.and_then(|stack| first_main(&swings(&stack), share)) else { return };
        for lane in lanes {
            lane.marker = lane.marker.map(|marker| marker + first.time);
            lane.sign *= first.amplitude.signum();
            lane.settle(self.period * 0.15);
        }
    }
}
