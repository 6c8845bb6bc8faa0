//! Recognizes a wave that is guided by the hole.
//!
//! Tube and casing waves move mostly along the hole, keep their sign when the strike is reversed, and keep one speed
//! whatever the ground. The first two keep them out of the S picks; this looks for the third, to tell the user.

use super::{Arrivals, Gather};
use crate::finding::{BlowSign, Finding};
use shearline_signal::MetresPerSecond;
use shearline_signal::stats::median;
use shearline_signal::swing::{largest, noise, swings};

const LEAST_STATIONS: usize = 6;
/// No tube wave outruns sound in water.
const FASTEST_TUBE_WAVE_M_S: f64 = 1500.0;
/// An arrival whose slowness is within this share of the ground's own P travels through the ground.
const SAME_SLOWNESS: f64 = 0.1;

pub(super) fn finding(gather: &Gather, arrivals: &Arrivals) -> Option<Finding> {
    let period = gather.s_frequency?.period().0;
    // The strongest vertical motion of a horizontal blow, where it is neither the P nor the S wave.
    let strays = gather.stations.iter().zip(&arrivals.stations).filter_map(|(station, arrival)| {
        let vertical = station.left.as_ref().or(station.right.as_ref())?.filtered.z.as_ref()?;
        let swing = largest(swings(vertical)).filter(|swing| swing.size() > 6.0 * noise(vertical))?;
        let is_part_of = |time: f64| (-0.2 * period..0.6 * period).contains(&(swing.time.0 - time));
        let known = [arrival.p, arrival.s].into_iter().flatten().any(|onset| is_part_of(onset.time.0));
        (!known && arrival.p.is_some() && arrival.s.is_some()).then_some((station.depth.0, swing.time.0, arrival))
    });
    let strays: Vec<_> = strays.collect();
    let slowness = slope(strays.iter().map(|&(depth, time, _)| (depth, time)).collect())?;
    let intercept = median(strays.iter().map(|(depth, time, _)| time - slowness * depth))?;
    let on_line =
        || strays.iter().filter(|(depth, time, _)| (time - intercept - slowness * depth).abs() < 0.25 * period);
    let p_onsets = || on_line().filter_map(|&(depth, _, arrival)| Some((depth, arrival.p?.time.0)));
    // An echo or a conversion at a boundary follows P down, a steady time behind.
    let follows_p = slope(p_onsets().collect()).is_some_and(|own| (own / slowness - 1.0).abs() < SAME_SLOWNESS);
    if slowness <= 0.0 || on_line().count() < LEAST_STATIONS.max(gather.stations.len() / 3) || follows_p {
        return None;
    }
    let speed = MetresPerSecond((0.1 / slowness).round() * 10.0);
    if speed.0 <= FASTEST_TUBE_WAVE_M_S {
        return Some(Finding::note(BlowSign::TubeWave(speed)));
    }
    // A fast wave that starts at the collar cannot come later than P, which has crossed the soil.
    let leads = median(p_onsets().map(|(depth, time)| time - intercept - slowness * depth))? > 0.0;
    leads.then(|| Finding::note(BlowSign::CasingWave(speed)))
}

/// The median slope from each point of the first half to its like in the second.
fn slope(points: Vec<(f64, f64)>) -> Option<f64> {
    let halves = points.iter().zip(&points[points.len().div_ceil(2)..]);
    median(halves.map(|(upper, lower)| (lower.1 - upper.1) / (lower.0 - upper.0)))
}
