//! Finds the level of a blow that was logged at a wrong depth.

use super::agreement::Tolerance;
use super::positions::{self, Mend, Take};
use super::sketch::Sketch;
use crate::Shot;
use shearline_signal::Metres;
use shearline_signal::stats::median;

/// Moves each blow that is one too many where it is logged to a position that lacks it, if its wave is the same as
/// those there. Where it has none to compare with, the order of the records decides. Returns whether any moved.
pub(super) fn move_home(
    positions: &mut Vec<Vec<Take>>,
    sketches: &[Vec<Option<Sketch>>],
    tolerance: Tolerance,
) -> bool {
    let mut logged_depths = vec![Metres(0.0); positions.iter().map(Vec::len).sum()];
    positions.iter().flatten().for_each(|take| logged_depths[take.order] = take.depth());
    let mut moves: Vec<(usize, usize, Metres)> = Vec::new();
    for shot in [Shot::P, Shot::Left, Shot::Right] {
        let counts: Vec<f64> =
            positions.iter().map(|takes| takes.iter().filter(|take| take.shot == shot).count() as f64).collect();
        let usual = median(counts.iter().copied()).unwrap_or(0.0);
        let mut short: Vec<usize> = (0..positions.len()).filter(|&place| counts[place] < usual).collect();
        for (place, takes) in positions.iter().enumerate() {
            for (member, take) in takes.iter().enumerate().filter(|(_, take)| take.shot == shot) {
                let Some(sketch) = &sketches[place][member] else { continue };
                let beside = interrupted(&logged_depths, take);
                if short.is_empty() || !(counts[place] > usual || takes.len() == 1 && beside.is_some()) {
                    continue;
                }
                let peers = |place: usize| sketches[place].iter().flatten().filter(|&peer| !std::ptr::eq(peer, sketch));
                let lag_at = |place: usize| {
                    let links = peers(place).filter_map(|peer| peer.link(sketch));
                    links.filter(|&link| tolerance.confirms(link)).map(|link| link.lag.0.abs()).reduce(f64::min)
                };
                if beside.is_none() && lag_at(place).is_some() {
                    continue;
                }
                let misfit = |home: usize| {
                    let in_turn = beside.is_some_and(|depths| depths.contains(&positions[home][0].depth()));
                    let by_order = (in_turn && peers(home).next().is_none()).then_some(tolerance.lag.0);
                    lag_at(home).or(by_order).filter(|_| home != place && (in_turn || beside.is_none()))
                };
                let homes = short.iter().filter_map(|&home| Some((home, misfit(home)?)));
                if let Some((home, _)) = homes.min_by(|a, b| a.1.total_cmp(&b.1)) {
                    moves.push((place, member, positions[home][0].depth()));
                    short.retain(|&other| other != home);
                }
            }
        }
    }
    for &(place, member, depth) in &moves {
        let take = &mut positions[place][member];
        take.mend = Some(Mend::Depth { logged: take.top() });
        take.move_to(depth);
    }
    if !moves.is_empty() {
        positions::regroup(positions);
    }
    !moves.is_empty()
}

/// The depths of the records before and after a blow, if its own does not lie between them.
fn interrupted(logged_depths: &[Metres], take: &Take) -> Option<[Metres; 2]> {
    let (before, after) = (logged_depths[take.order.checked_sub(1)?], *logged_depths.get(take.order + 1)?);
    (take.depth() < before.min(after) || take.depth() > before.max(after)).then_some([before, after])
}
