//! Follows one arrival down the hole, by dynamic programming.
//!
//! Each station offers a few swings that could open the wave. The path with the best sum of merits and the steadiest
//! moveout wins. It may pass over stations, so a bad level cannot drag its neighbours to another arrival.
//!
//! The constants were set on simulations, with the SAFOD records in view. Merits and costs are in natural
//! logarithms of odds.

use shearline_signal::swing::{Swing, noise, swings};
use shearline_signal::{Metres, Order, Seconds, Trace};

/// Ground stiffens with depth, so the slowness at a level is usually this share of the average above it.
pub(super) const USUAL_SLOWNESS_SHARE: f64 = 0.7;
/// In metres. It keeps that average finite at the source.
pub(super) const LEAST_DISTANCE: f64 = 0.1;
/// A trigger pulse or a switching spike can sit on this many samples at the start of a trace.
pub(super) const SPIKE_SAMPLES: usize = 4;
/// The swings kept at each level, and the levels that one step may span.
const CANDIDATES: usize = 8;
const LONGEST_JUMP: usize = 6;
/// A swing may open S if it reaches this share of the trace's peak.
const LEAST_S_SHARE: f64 = 0.1;
/// It is compared with the swings of this many periods before it.
const S_LOOK_BACK: f64 = 1.5;
/// The peaks of noise, in its RMS values.
const NOISE_PEAK: f64 = 2.0;
/// The merit of the largest S swing if nothing else speaks for it, and of a first arrival likewise.
const S_MERIT: f64 = 1.5;
const FIRST_MERIT: f64 = 0.7;
/// A swing this many times what went before is a clear opening. S earns no more beyond it.
const CLEAR_OPENING: f64 = 2.5;
/// A first arrival earns no more beyond this ratio, and is no candidate under the next.
const FULL_FIRST_OPENING: f64 = 4.0;
const LEAST_FIRST_OPENING: f64 = 0.5;
/// What each earlier clear opening takes from a first arrival.
const LATER_ARRIVAL_COST: f64 = 0.7;
/// The power to which the horizontal, reversing share of the motion enters the odds of S.
const REVERSAL_POWER: f64 = 0.5;
/// Motion under this share of the trace's peak counts as quiet, however low the noise.
const QUIET_SHARE: f64 = 0.005;
/// A lobe under this share of the next is the filter's precursor.
const PRECURSOR_SHARE: f64 = 0.2;
/// The cost of starting afresh past a long run of dead levels.
const RESTART_COST: f64 = 3.0;
/// A step may depart from the expected one by the vertical time across it and this many periods.
const STEP_SLACK: f64 = 0.4;
/// The cost of a step is this times `ln(1 + departure²)`: Student's t with two degrees of freedom.
const STEP_COST: f64 = 1.5;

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
    let strong = swings.iter().enumerate().filter(|(_, swing)| swing.size() > LEAST_S_SHARE * peak);
    let noise = noise(trace);
    best(strong.map(|(i, swing)| {
        let just_before =
            swings[..i].iter().rev().take_while(|earlier| swing.time - earlier.time < period * S_LOOK_BACK);
        let opening = swing.size() / just_before.map(Swing::size).fold(NOISE_PEAK * noise, f64::max);
        let merit = S_MERIT
            + (swing.size() / peak).ln()
            + opening.min(CLEAR_OPENING).ln()
            + REVERSAL_POWER * share(swing.time).ln();
        Candidate { time: swing.time, merit }
    }))
}

/// Swings that could be the first arrival, however small beside later waves.
pub(super) fn first_arrival_candidates(trace: &Trace) -> Vec<Candidate> {
    let swings = after_the_blow(trace);
    let quiet = (NOISE_PEAK * noise(trace)).max(QUIET_SHARE * trace.peak());
    let (mut loudest, mut arrivals) = (quiet, 0.0);
    best(swings.iter().enumerate().filter_map(|(i, swing)| {
        if swings.get(i + 1).is_some_and(|next| swing.size() < PRECURSOR_SHARE * next.size()) {
            return None;
        }
        let opening = swing.size() / loudest;
        let merit = FIRST_MERIT + opening.min(FULL_FIRST_OPENING).ln() - arrivals;
        loudest = loudest.max(swing.size());
        arrivals += if opening > CLEAR_OPENING { LATER_ARRIVAL_COST } else { 0.0 };
        (opening > LEAST_FIRST_OPENING).then_some(Candidate { time: swing.time, merit })
    }))
}

fn after_the_blow(trace: &Trace) -> Vec<Swing> {
    let earliest = trace.time(SPIKE_SAMPLES).max(Seconds(0.0));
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
        let fresh = here.checked_sub(LONGEST_JUMP + 1).map_or((0.0, None), |far| {
            let (total, place): (f64, Option<Place>) = best_until[far];
            if total > RESTART_COST { (total - RESTART_COST, place) } else { (0.0, None) }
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
    let slowness = now.min(then).0 / above.distance.0.max(LEAST_DISTANCE);
    let expected = slowness * (below.distance - above.distance).0;
    let allowance = slowness * (below.depth - above.depth).0 + STEP_SLACK * period.0;
    let surprise = ((now - then).0 - expected * USUAL_SLOWNESS_SHARE) / allowance;
    STEP_COST * surprise.powi(2).ln_1p()
}
