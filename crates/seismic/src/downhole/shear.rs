//! Finds the S wave at every station and turns the horizontals onto it (Kim and Park 2002).
//!
//! The constants were set on simulations. Times are in periods of the wave.

use super::enhance::Enhancement;
use super::phase::{Lane, Phaser, SETTLING_REACH};
use super::track::{self, Candidate, Stop};
use super::{Gather, Picking, Shaping, Shear};
use crate::Wave;
use crate::quality::Measure;
use shearline_signal::filter::{agc, band_pass, running_mean, squares};
use shearline_signal::polarization::{Polarization, project};
use shearline_signal::stats::arg_max;
use shearline_signal::{Angle, Component, Motion, Seconds, Trace, Window, on_all_cores};

/// The energy of a swing is summed this far to either side.
const SHARE_REACH: f64 = 0.25;
/// The window of the principal components, before and after the peak of the first swing.
const WINDOW_BEFORE: f64 = 0.35;
const WINDOW_AFTER: f64 = 1.15;
/// The strongest cycle is found from power smoothed over a period divided by this.
const POWER_SMOOTHING: f64 = 4.0;
/// How far the marker may move to an upright peak where the user has turned the wave over.
const OVERRULED_REACH: f64 = 0.75;
/// Added to the merit of a swing that the user pointed at: more than any path can gain elsewhere.
const POINTED_MERIT: f64 = 20.0;

/// A station with an S wave to look for.
struct Search<'a> {
    station: usize,
    enhancement: Enhancement<'a>,
    enhanced: Motion,
    shaping: Shaping,
}

/// The S wave of each station that has one, in phase, and whether its strikes were opposed.
pub(super) fn orient(gather: &Gather, settings: &Picking, period: Seconds) -> (Vec<Lane>, Vec<(Shear, bool)>) {
    let search = |(station, recorded)| {
        let enhancement = Enhancement::of(recorded, period)?;
        Some(Search {
            station,
            enhanced: enhancement.filtered(),
            enhancement,
            shaping: settings.stations.get(&recorded.id),
        })
    };
    let searches = on_all_cores(gather.stations.iter().enumerate(), search).into_iter().flatten();
    let searches: Vec<Search> = searches.filter(|search| search.enhanced.horizontals().next().is_some()).collect();
    let gained =
        |trace: Trace| settings.agc.map(|window| band_pass(&agc(&trace, window), gather.s_band)).unwrap_or(trace);
    let stops: Vec<Stop> =
        on_all_cores(&searches, |search| gather.stop(search.station, Wave::S, search.candidates(period, gained)));
    let markers = track::follow(&stops, period);

    let mut lanes: Vec<Lane> = Vec::new();
    for ((search, stop), marker) in searches.iter().zip(&stops).zip(markers) {
        let angle = search.direction(search.window(marker, period)).1;
        lanes.push(Lane::new(search.station, stop.distance, along(&search.enhanced, angle), marker));
    }
    Phaser { wave: Wave::S, period }.put_in_phase(&mut lanes);

    // Flipping most of a gather changes its convention, not which swing comes first.
    let mostly_flipped = searches.iter().filter(|search| search.shaping.flipped).count() * 2 > searches.len();
    let shears = on_all_cores(searches.into_iter().zip(&mut lanes), |(search, lane)| {
        search.finish(lane, period, mostly_flipped)
    });
    (lanes, shears)
}

/// The horizontal motion in a direction. With one horizontal, the share that it has of that direction.
pub fn along(motion: &Motion, angle: Angle) -> Trace {
    match (&motion.h1, &motion.h2) {
        (Some(h1), Some(h2)) => project(h1, h2, angle),
        (Some(h1), None) => h1.scaled(angle.0.cos()),
        (None, Some(h2)) => h2.scaled(angle.0.sin()),
        (None, None) => Trace::default(),
    }
}

impl Search<'_> {
    fn candidates(&self, period: Seconds, gained: impl Fn(Trace) -> Trace) -> Vec<Candidate> {
        let score = along(&self.enhanced, self.direction(self.window(None, period)).1);
        let others: Vec<Trace> =
            Component::ALL.into_iter().filter_map(|axis| self.enhancement.unreversed(axis)).collect();
        let share = |time: Seconds| {
            let energy = |trace: &Trace| trace.energy(Window::around(time, period * SHARE_REACH));
            energy(&score) / (energy(&score) + others.iter().map(energy).sum::<f64>())
        };
        let mut candidates = track::shear_candidates(&gained(score.clone()), period, share);
        // Where the user has pointed at the wave, nothing else will do.
        let pointed = self.shaping.feature.map(|feature| Window::around(feature, period)).or(self.shaping.window);
        if let Some(window) = pointed {
            candidates = track::shear_candidates(&score.cut(window), period, share);
            candidates.iter_mut().for_each(|candidate| candidate.merit += POINTED_MERIT);
        }
        candidates
    }

    /// The user's window, or a cycle and a half from the onset, or failing that the strongest cycle.
    fn window(&self, marker: Option<Seconds>, period: Seconds) -> Window {
        let from_marker =
            marker.map(|marker| Window { start: marker - period * WINDOW_BEFORE, end: marker + period * WINDOW_AFTER });
        self.shaping
            .window
            .or(from_marker)
            .unwrap_or_else(|| Window::around(self.strongest(period), period * (WINDOW_BEFORE + WINDOW_AFTER) / 2.0))
    }

    fn strongest(&self, period: Seconds) -> Seconds {
        let peaks = self.enhanced.horizontals().filter_map(|trace| {
            let power = running_mean(&squares(trace), (period / trace.interval / POWER_SMOOTHING) as usize);
            arg_max(&power).map(|peak| (trace.time(peak), power[peak]))
        });
        peaks.max_by(|a, b| a.1.total_cmp(&b.1)).map_or(Seconds(0.0), |(time, _)| time)
    }

    /// The principal components, the axis to time the wave on, and whether that is a recorded axis in their stead.
    fn direction(&self, window: Window) -> (Option<Polarization>, Angle, bool) {
        let axis = |second: bool| Angle::HALF_TURN * if second { 0.5 } else { 0.0 };
        let (Some(h1), Some(h2)) = (&self.enhanced.h1, &self.enhanced.h2) else {
            return (None, axis(self.enhanced.h1.is_none()), false);
        };
        let polarization = Polarization::of(h1, h2, window);
        match (self.shaping.angle, polarization) {
            (Some(angle), _) => (polarization, angle, false),
            (None, Some(found)) if !Measure::Lin.grade(found.rectilinearity()).is_poor() => {
                (polarization, found.axis, false)
            }
            (None, _) => (polarization, axis(h2.energy(window) > h1.energy(window)), true),
        }
    }

    /// Settles the direction now that the wave is found, and leaves the lane upright along it.
    fn finish(self, lane: &mut Lane, period: Seconds, mostly_flipped: bool) -> (Shear, bool) {
        let window = self.window(lane.marker, period);
        let (polarization, axis, single_axis) = self.direction(window);
        let agrees = |angle: Angle| lane.marker.is_none_or(|marker| along_at(&self.enhanced, angle, marker) >= 0.0);
        let chosen = self.shaping.angle.is_some() && polarization.is_some();
        let turned = |angle: Angle, turn: bool| if turn { angle + Angle::HALF_TURN } else { angle };
        let upright = turned(axis, !chosen && !agrees(axis));
        let timed = turned(upright, self.shaping.flipped != mostly_flipped);
        let overruled = !agrees(timed);

        let raw = Motion { z: None, h1: self.enhancement.raw(Component::H1), h2: self.enhancement.raw(Component::H2) };
        (lane.filtered, lane.raw, lane.sign) = (along(&self.enhanced, timed), along(&raw, timed), 1.0);
        lane.settle(period * if overruled { OVERRULED_REACH } else { SETTLING_REACH });
        // Another swing than its neighbours' must not go into the mean that times them.
        lane.correlation *= f64::from(!overruled);

        let angle = turned(upright, self.shaping.flipped).wrapped();
        let Enhancement { right_scale, scaled_on_vertical, opposed, .. } = self.enhancement;
        let (score, enhanced) = (along(&self.enhanced, angle), self.enhanced);
        let shear = Shear {
            enhanced,
            right_scale,
            scaled_on_vertical,
            window,
            polarization,
            angle,
            single_axis,
            score,
            feature: None,
        };
        (shear, opposed)
    }
}

fn along_at(motion: &Motion, angle: Angle, time: Seconds) -> f64 {
    let at = |trace: &Option<Trace>| trace.as_ref().map_or(0.0, |trace| trace.at(time));
    at(&motion.h1) * angle.0.cos() + at(&motion.h2) * angle.0.sin()
}
