//! Recognizes a wave that is guided by the hole.
//!
//! Tube and casing waves move mostly along the hole, keep their sign when the strike is reversed, and keep one speed
//! whatever the ground. The first two keep them out of the S picks; this looks for the third, to tell the user.

use super::{Arrivals, Gather};
use shearline_signal::stats::median;
use shearline_signal::swing::{largest, noise, swings};

const LEAST_STATIONS: usize = 6;
/// No tube wave outruns sound in water.
const FASTEST_TUBE_WAVE_M_S: f64 = 1500.0;

pub(super) fn warning(gather: &Gather, arrivals: &Arrivals) -> Option<String> {
    let period = gather.s_frequency?.period().0;
    // The strongest vertical motion of a horizontal blow, where it is neither the P nor the S wave.
    let strays = gather.stations.iter().zip(&arrivals.stations).filter_map(|(station, arrival)| {
        let vertical = station.left.as_ref().or(station.right.as_ref())?.filtered.z.as_ref()?;
        let swing = largest(swings(vertical)).filter(|swing| swing.size() > 6.0 * noise(vertical))?;
        let is_part_of = |time: f64| (-0.2 * period..0.6 * period).contains(&(swing.time.0 - time));
        let known = [arrival.p, arrival.s].into_iter().flatten().any(|onset| is_part_of(onset.time.0));
        (!known && arrival.p.is_some()).then_some((station.depth.0, swing.time.0))
    });
    let strays: Vec<(f64, f64)> = strays.collect();
    let halves = strays.iter().zip(&strays[strays.len().div_ceil(2)..]);
    let slowness = median(halves.map(|(upper, lower)| (lower.1 - upper.1) / (lower.0 - upper.0)))?;
    let intercept = median(strays.iter().map(|(depth, time)| time - slowness * depth))?;
    let on_line =
        strays.iter().filter(|(depth, time)| (time - intercept - slowness * depth).abs() < 0.25 * period).count();
    (slowness > 0.0 && on_line >= LEAST_STATIONS.max(gather.stations.len() / 3)).then(|| {
        let speed = slowness.recip();
        let kind = if speed > FASTEST_TUBE_WAVE_M_S { "casing" } else { "tube" };
        format!(
            "A {kind} wave runs down the hole at about {:.0} m/s. It is vertical and does not reverse with the strike, \
             so it was kept out of the S picks.",
            (speed / 10.0).round() * 10.0
        )
    })
}
