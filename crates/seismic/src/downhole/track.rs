//! Follows one arrival down the hole, by dynamic programming.
//!
//! Each station offers a few swings that could open the wave. The path with the best sum of merits and the steadiest
//! moveout wins. It may pass over stations, so a bad level cannot drag its neighbours to another arrival.

use shearline_signal::swing::{Swing, noise, swings};
use shearline_signal::{Metres, Order, Seconds, Trace};

const CANDIDATES: usize = 8;
const LONGEST_JUMP: usize = 6;

#[derive(Clone, Copy)]
pub(super) struct Candidate {
    pub time: Seconds,
    /// Above zero where taking it is better than passing the station over.
    pub merit: f64,
}

pub(super) struct Stop {
    pub depth: Metres,
    /// In a straight line from the source.
    pub distance: Metres,
    pub candidates: Vec<Candidate>,
}

/// Swings that could open an S wave: large, and larger than what went just before.
///
/// `share` gives the part of the motion at a time that is horizontal and reverses with the strike.
pub(super) fn shear_candidates(trace: &Trace, period: Seconds, share: impl Fn(Seconds) -> f64) -> Vec<Candidate> {
    let peak = trace.peak();
    let swings = after_the_blow(trace);
    let strong = swings.iter().enumerate().filter(|(_, swing)| swing.size() > 0.1 * peak);
    let noise = noise(trace);
    best(strong.map(|(i, swing)| {
        let just_before = swings[..i].iter().rev().take_while(|earlier| swing.time - earlier.time < period * 1.5);
        let opening = swing.size() / just_before.map(Swing::size).fold(2.0 * noise, f64::max);
        let merit = 1.5 + (swing.size() / peak).ln() + opening.min(2.5).ln() + 0.5 * share(swing.time).ln();
        Candidate { time: swing.time, merit }
    }))
}

/// Swings that could be the first arrival, however small beside later waves.
pub(super) fn first_arrival_candidates(trace: &Trace) -> Vec<Candidate> {
    let swings = after_the_blow(trace);
    let quiet = (2.0 * noise(trace)).max(0.005 * trace.peak());
    let (mut loudest, mut arrivals) = (quiet, 0.0);
    best(swings.iter().enumerate().filter_map(|(i, swing)| {
        // A lobe far smaller than the next is the filter's precursor.
        if swings.get(i + 1).is_some_and(|next| swing.size() < 0.2 * next.size()) {
            return None;
        }
        let opening = swing.size() / loudest;
        let merit = 0.7 + opening.min(4.0).ln() - arrivals;
        loudest = loudest.max(swing.size());
        arrivals += if opening > 2.5 { 0.7 } else { 0.0 };
        (opening > 0.5).then_some(Candidate { time: swing.time, merit })
    }))
}

fn after_the_blow(trace: &Trace) -> Vec<Swing> {
    // A trigger pulse or a switching spike can sit on the first few samples.
    let earliest = trace.time(4).max(Seconds(0.0));
    swings(trace).into_iter().filter(|swing| swing.time > earliest).collect()
}

fn best(candidates: impl Iterator<Item = Candidate>) -> Vec<Candidate> {
    let mut candidates: Vec<Candidate> = candidates.filter(|candidate| candidate.merit.is_finite()).collect();
    candidates.order_by(|a, b| b.merit.total_cmp(&a.merit));
    candidates.truncate(CANDIDATES);
    candidates
}

/// The time of the arrival at each stop, or `None` where the path passes it over.
pub(super) fn follow(stops: &[Stop], period: Seconds) -> Vec<Option<Seconds>> {
    type Place = (usize, usize);
    let mut paths: Vec<Vec<(f64, Option<Place>)>> = Vec::new();
    let mut best: (f64, Option<Place>) = (0.0, None);
    let mut best_until = Vec::new();
    for (here, stop) in stops.iter().enumerate() {
        // Past a long run of dead stations the path starts afresh, at a price.
        let fresh = here.checked_sub(LONGEST_JUMP + 1).map_or((0.0, None), |far| {
            let (total, place): (f64, Option<Place>) = best_until[far];
            if total > 3.0 { (total - 3.0, place) } else { (0.0, None) }
        });
        let reach = |candidate: &Candidate| {
            let earlier =
                (here.saturating_sub(LONGEST_JUMP)..here).flat_map(|i| (0..paths[i].len()).map(move |k| (i, k)));
            let steps = earlier.map(|(i, k)| {
                let cost = step_cost((&stops[i], stops[i].candidates[k].time), (stop, candidate.time), period);
                (paths[i][k].0 - cost, Some((i, k)))
            });
            let (total, from) = steps.fold(fresh, |best, step| if step.0 > best.0 { step } else { best });
            (total + candidate.merit, from)
        };
        let reached: Vec<_> = stop.candidates.iter().map(reach).collect();
        for (k, &(total, _)) in reached.iter().enumerate() {
            best = if total > best.0 { (total, Some((here, k))) } else { best };
        }
        paths.push(reached);
        best_until.push(best);
    }
    let mut times = vec![None; stops.len()];
    for (i, k) in std::iter::successors(best.1, |&(i, k)| paths[i][k].1) {
        times[i] = Some(stops[i].candidates[k].time);
    }
    times
}

/// How far a step departs from what the average velocity so far would give.
fn step_cost((above, then): (&Stop, Seconds), (below, now): (&Stop, Seconds), period: Seconds) -> f64 {
    let slowness = now.min(then).0 / above.distance.0.max(0.1);
    let expected = slowness * (below.distance - above.distance).0;
    let allowance = slowness * (below.depth - above.depth).0 + 0.4 * period.0;
    let surprise = ((now - then).0 - expected * 0.7) / allowance;
    1.5 * surprise.powi(2).ln_1p()
}
