//! What the echo of a boundary just below a receiver does to its pick.
//!
//! A reflection of relative size `R` that follows within the first swing moves the pick by up to about `R` times a
//! fifth of that swing. Where between two levels the boundary lies is not known, so the shift is allowed for rather
//! than corrected. Every pick at that depth has the same shift, so repeating them does not average it away.

use super::rays::Ground;
use super::{Pick, WaveTimes};
use crate::depths::{SAME_DEPTH, at_depth};
use shearline_signal::{Metres, Seconds};

/// Both in lengths of the first swing: the shift by a full echo, and the one-way time within which an echo is felt.
/// Set on simulations.
const SHIFT: f64 = 0.2;
const REACH: f64 = 0.3;

/// The standard deviation to add to each pick.
pub(super) fn allowances(times: &WaveTimes, ground: &Ground) -> Vec<Seconds> {
    if times.swing.0 <= 0.0 {
        return vec![Seconds(0.0); times.picks.len()];
    }
    let is_level =
        |depth: Metres| !at_depth(&times.picks, depth, |pick| pick.depth).is_empty() || times.unpicked.contains(&depth);
    let allowance = |pick: &Pick| {
        let own = ground.bottoms.partition_point(|&bottom| bottom < (pick.depth - SAME_DEPTH).0);
        let (mut reflection, mut below) = (0.0_f64, 0.0);
        for layer in own + 1..ground.bottoms.len() {
            let (upper, lower) = (ground.slowness[own], ground.slowness[layer]);
            reflection = reflection.max((upper - lower).abs() / (upper + lower));
            below += ground.thickness(layer) * lower;
            // A boundary between two levels may lie nearer than it was placed.
            if below > REACH * times.swing.0 && is_level(Metres(ground.bottoms[layer])) {
                break;
            }
        }
        let repeats = at_depth(&times.picks, pick.depth, |other| other.depth).len() as f64;
        times.swing * (SHIFT * reflection * repeats.sqrt())
    };
    times.picks.iter().map(allowance).collect()
}
