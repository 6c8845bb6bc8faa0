//! Finds the P wave at every station.
//!
//! The constants were set on simulations, except where one gives its reason.

use super::phase::{Lane, Phaser};
use super::{Arrival, Fault, Gather, Picking, Stack, positions, track};
use crate::Wave;
use shearline_signal::filter::{agc, band_pass};
use shearline_signal::swing::noise;
use shearline_signal::{Component, Metres, Motion, Seconds, Trace};

/// In no solid does P take more than this share of the time of S: the root of 3/4.
const LATEST_SHARE_OF_S: f64 = 0.87;
/// That holds where the S source is at least this share as far away as the P source.
const SAME_SOURCE_SHARE: f64 = 0.95;
/// The first peak follows the onset by about this many periods.
const ONSET_TO_PEAK: f64 = 0.25;
/// A ray comes in from the side where the tangent of its angle to the vertical passes this: 24°.
const OBLIQUE_TANGENT: f64 = 0.45;
/// The ground clearly moves at this share of a trace's peak, and this many times its noise.
const CLEAR_SHARE: f64 = 0.04;
const CLEAR_OVER_NOISE: f64 = 6.0;
/// The direction is read this many periods later.
const DIRECTION_DELAY: f64 = 0.1;

/// The P wave of each station that has one, in phase.
pub(super) fn find(gather: &Gather, settings: &Picking, period: Seconds, arrivals: &[Arrival]) -> Vec<Lane> {
    let (mut lanes, mut stops) = (Vec::new(), Vec::new());
    for (index, station) in gather.stations.iter().enumerate() {
        // A horizontal cannot stand in for a dead vertical: P hardly moves it, and S would be taken for P.
        let live =
            |stack: &&Stack| stack.raw.z.is_some() || !station.faults.contains(&Fault::DeadChannel(Component::Z));
        let traces = station.p.as_ref().filter(live).and_then(|stack| along_ray(stack, station.depth, period));
        let Some([filtered, raw]) = traces else { continue };
        let gained = settings.agc.map(|window| band_pass(&agc(&filtered, window), gather.p_band));
        let stop = gather.stop(index, Wave::P, track::first_arrival_candidates(gained.as_ref().unwrap_or(&filtered)));
        lanes.push(Lane { raw, ..Lane::new(index, stop.distance, filtered, None) });
        stops.push(stop);
    }
    lanes.iter_mut().zip(track::follow(&stops, period)).for_each(|(lane, marker)| lane.marker = marker);
    Phaser { wave: Wave::P, period }.put_in_phase(&mut lanes);

    for lane in &mut lanes {
        let same_source = gather.stations[lane.station].source(Wave::S).is_some_and(|source| {
            source.distance_to(gather.stations[lane.station].depth) >= lane.distance * SAME_SOURCE_SHARE
        });
        let latest = arrivals[lane.station]
            .s
            .filter(|_| same_source)
            .map(|s| s.time * LATEST_SHARE_OF_S + period * ONSET_TO_PEAK);
        lane.marker = lane.marker.filter(|&marker| latest.is_none_or(|latest| marker < latest));
    }
    lanes
}

/// The filtered and the raw trace that carry P: the vertical, unless the ray comes in from the side.
///
/// There the vertical holds little P and much S, so the motion is taken along the direction in which it begins.
fn along_ray(stack: &Stack, depth: Metres, period: Seconds) -> Option<[Trace; 2]> {
    let oblique = stack.source.offset > (depth - stack.source.depth) * OBLIQUE_TANGENT;
    let direction = oblique.then(|| first_motion(&stack.raw, period)).flatten();
    let [filtered, raw] = [&stack.filtered, &stack.raw].map(|motion| match direction {
        Some(direction) => {
            let mut sum = motion.z.as_ref()?.scaled(0.0);
            motion.traces().zip(direction).for_each(|(trace, share)| sum.add_scaled(trace, share));
            Some(sum)
        }
        None => positions::carriers(motion, Wave::P).into_iter().max_by(|a, b| a.peak().total_cmp(&b.peak())).cloned(),
    });
    Some([filtered?, raw?])
}

/// The unit vector, never pointing up, along which the ground first clearly moves. One share for each live channel.
fn first_motion(motion: &Motion, period: Seconds) -> Option<[f64; 3]> {
    let vertical = motion.z.as_ref()?;
    let clear = motion
        .traces()
        .map(|trace| (CLEAR_SHARE * trace.peak()).max(CLEAR_OVER_NOISE * noise(trace)))
        .fold(0.0, f64::max);
    let mut times =
        (track::SPIKE_SAMPLES..vertical.samples.len()).map(|i| vertical.time(i)).filter(|time| time.0 > 0.0);
    let begins = times.find(|&time| motion.traces().any(|trace| trace.at(time).abs() > clear))?;
    let mut direction = [0.0; 3];
    direction
        .iter_mut()
        .zip(motion.traces())
        .for_each(|(share, trace)| *share = trace.at(begins + period * DIRECTION_DELAY));
    let length = direction.iter().map(|share| share * share).sum::<f64>().sqrt().copysign(direction[0]);
    length.is_normal().then(|| direction.map(|share| share / length))
}
