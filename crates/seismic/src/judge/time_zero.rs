//! Whether the times lead back to the blow.
//!
//! A delay common to all records looks like a slow skin on the ground. It is told from one by delaying P as much as S,
//! or, with one wave, by being slower than soil is.

use super::ladder::{Ladder, Rung};
use super::{Case, rounded};
use crate::Wave;
use crate::finding::{Doubt, Finding, Fix, SurveySign};
use shearline_signal::Seconds;
use shearline_signal::stats::median;
use std::f64::consts::SQRT_2;

/// The levels that count as the top of the hole.
const TOP_LEVELS: usize = 4;
/// Real ground at the top of a hole moves an intercept by this much, in seconds.
const LEAST_DELAY: f64 = 3e-3;
/// The slowest average from the source to the first level, in m/s: P in loose dry soil, and S in soft clay.
const SLOWEST_P: f64 = 150.0;
const SLOWEST_S: f64 = 65.0;
/// Few soils have a slower P.
const USUAL_SLOWEST_P: f64 = 200.0;
/// The slowest S where the records state no pre-trigger, which makes an unstated one likelier than peat.
const SLOWEST_S_FROM_ZERO: f64 = 100.0;

pub(super) fn check(case: &Case) -> Option<Finding> {
    let stacks = case.gather.stations.iter().flat_map(|it| it.stacks(Wave::S).chain(it.stacks(Wave::P)));
    let start = median(stacks.filter_map(|stack| Some(stack.raw.traces().next()?.start.0)));
    let slowest_s = if start.is_some_and(|start| start > -1e-3) { SLOWEST_S_FROM_ZERO } else { SLOWEST_S };
    let pairs: Vec<(&Rung, &Rung)> =
        case.p.rungs.iter().filter_map(|p| Some((case.s.at(p.depth)?, p))).take(TOP_LEVELS).collect();
    let same_source = pairs.iter().all(|(s, p)| (s.distance() / p.distance() - 1.0).abs() < 0.05);
    let has_both = same_source && pairs.len() == TOP_LEVELS;

    let by_both = has_both.then(|| by_both_waves(case, &pairs)).flatten();
    let p_vouches = has_both && pairs[0].0.depth == case.s.rungs[0].depth;
    let by_one = || by_one_wave(&case.p, SLOWEST_P).or(by_one_wave(&case.s, slowest_s)).filter(|_| !p_vouches);
    let late = rounded(by_both.or_else(by_one)?, 1e-3);

    let sign = SurveySign::TimeZero { late: Seconds(late) };
    let finding = if by_both.is_some() && late > 0.0 { Finding::unusable(sign) } else { Finding::check(sign) };
    let finding = finding.doubting([Doubt::WHOLE_HOLE]);
    Some(start.into_iter().fold(finding, |it, start| it.with_fix(Fix::SetDelay(Seconds(rounded(start - late, 5e-4))))))
}

fn by_both_waves(case: &Case, pairs: &[(&Rung, &Rung)]) -> Option<f64> {
    let (of_s, of_p) = (case.s.intercept()?, case.p.intercept()?);
    // Wadati's line: S less P grows with the travel time, and so is nil at the blow, whatever the geometry.
    let ((s, p), (last_s, last_p)) = (pairs[0], pairs[pairs.len() - 1]);
    let ratio = (last_s.time - s.time) / (last_p.time - p.time);
    let wadati = p.time - (s.time - p.time) / (ratio - 1.0);
    let delay = if (1.5..3.0).contains(&ratio) { wadati } else { of_p };

    // In ground, S takes at least the root of two times as long as P.
    let too_close = pairs.iter().take(2).all(|(s, p)| s.time + 2.0 * s.sd < SQRT_2 * (p.time - 2.0 * p.sd));
    // A first S pick that fell on P does that too, but leaves P as fast as it should be.
    let is_late = too_close && p.distance() / p.time < USUAL_SLOWEST_P && delay > LEAST_DELAY && of_p > LEAST_DELAY;
    let is_early = delay < -LEAST_DELAY && of_p < -LEAST_DELAY && (0.75..1.3).contains(&(of_s / of_p));
    (is_late || is_early).then_some(delay)
}

fn by_one_wave(ladder: &Ladder, slowest: f64) -> Option<f64> {
    let (first, delay) = (ladder.rungs.first()?, ladder.intercept()?);
    (first.distance() / first.time < slowest && delay > LEAST_DELAY.max(0.4 * first.time)).then_some(delay)
}
