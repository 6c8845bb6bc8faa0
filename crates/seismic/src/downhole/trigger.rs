//! Trigger errors: measured on a reference geophone, or else between the blows of one position.

use super::Fault;
use super::frequency::band_around;
use super::positions::{Mend, Take};
use crate::finding::{BlowSign, Finding};
use crate::{Shot, Wave};
use shearline_signal::correlation::{Match, best_match_either_way, correlogram};
use shearline_signal::filter::{Band, band_pass};
use shearline_signal::stats::{arg_max, mean, median, robust_sd, summit};
use shearline_signal::swing::{Swing, first_main, largest, noise, swings};
use shearline_signal::{Hertz, Order, Seconds, Trace, Window};

/// Below this correlation two blows are too unlike for their lag to mean anything.
const LEAST_LIKENESS: f64 = 0.8;

/// Shifts the blows of a wave so that the reference geophone hears them all at its median time.
///
/// Returns whether most references were usable; if not, nothing is shifted.
pub(super) fn correct_by_reference(
    positions: &mut [Vec<Take>],
    wave: Wave,
    frequency: Hertz,
    findings: &mut Vec<Finding>,
) -> bool {
    let mut takes: Vec<&mut Take> = positions.iter_mut().flatten().filter(|take| take.is_kept_for(wave)).collect();
    if takes.iter().all(|take| take.reference.is_none()) {
        return false;
    }
    let band = Band { low: None, ..band_around(Some(frequency)) };
    let smooth = |take: &&mut Take| take.reference.as_ref().map(|trace| band_pass(trace, band));
    let matches = match_references(&takes.iter().map(smooth).collect::<Vec<_>>());
    let usual = median(matches.iter().flatten().map(|found| found.lag.0));
    let Some(usual) = usual.filter(|_| matches.iter().flatten().count() * 2 > takes.len()) else {
        findings.push(Finding::note(BlowSign::ReferenceUnsteady(wave)));
        return false;
    };
    for (take, found) in takes.iter_mut().zip(&matches) {
        match found {
            Some(found) => take.shift = Seconds(usual) - found.lag,
            None => take.add_fault(Fault::NoReference),
        }
    }
    if wave == Wave::S {
        relabel_swapped(&mut takes, &matches);
    }
    findings.extend(far_out(&takes, frequency.period()));
    true
}

/// Tells of the corrections that are beyond the trigger's usual scatter, and over a tenth of a period.
fn far_out(takes: &[&mut Take], period: Seconds) -> Option<Finding> {
    let usual = Seconds(4.5 * robust_sd(takes.iter().map(|take| take.shift.0))?).max(period * 0.1);
    let far = || takes.iter().filter(|take| take.shift.abs() > usual);
    let finding =
        Finding::note(BlowSign::TriggerCorrected { lag: far().map(|it| it.shift.abs()).reduce(Seconds::max)? });
    Some(finding.at(far().map(|take| take.top())).of_blows(far().map(|take| take.id)).corrected())
}

/// Each reference against the first swing of a typical one: the part of the wave that is timed at depth.
fn match_references(references: &[Option<Trace>]) -> Vec<Option<Match>> {
    let first_swing = |trace: &Trace| first_main(&swings(trace), 0.4).filter(|swing| swing.size() > 5.0 * noise(trace));
    let firsts: Vec<Option<(&Trace, Swing)>> =
        references.iter().map(|trace| trace.as_ref().and_then(|trace| Some((trace, first_swing(trace)?)))).collect();
    let mut by_width: Vec<(&Trace, Swing)> = firsts.iter().flatten().copied().collect();
    by_width.order_along(|it| it.1.width(it.0).0);
    let Some(&(typical, swing)) = by_width.get(by_width.len() / 2) else { return vec![None; references.len()] };
    let width = swing.width(typical);
    let cut = |before: f64, after: f64| {
        typical.cut(Window { start: swing.time - width * before, end: swing.time + width * after })
    };
    let (whole, leading) = (cut(3.0, 4.0), cut(1.5, 1.0));
    let matched = |(trace, own): (&Trace, Swing)| {
        let rough = best_match_either_way(&whole, trace, Window::around(own.time - swing.time, width * 2.0))?;
        let fine = best_match_either_way(&leading, trace, Window::around(rough.lag, width * 0.25))?;
        (rough.coefficient.abs() >= LEAST_LIKENESS).then_some(fine)
    };
    firsts.into_iter().map(|first| first.and_then(matched)).collect()
}

/// A horizontal reference shows which way each blow really pushed.
fn relabel_swapped(takes: &mut [&mut Take], matches: &[Option<Match>]) {
    const FIRST_BLOWS: usize = 8;
    let mut heard: Vec<(usize, Shot, f64)> = takes
        .iter()
        .zip(matches)
        .filter_map(|(take, found)| Some((take.order, take.shot, found.as_ref()?.coefficient)))
        .collect();
    heard.order_by_key(|blow| blow.0);
    let left_sign = |blows: &[(usize, Shot, f64)]| {
        let usual = |shot: Shot| mean(blows.iter().filter(|blow| blow.1 == shot).map(|blow| blow.2.signum()));
        let (left, right) = (usual(Shot::Left)?, usual(Shot::Right)?);
        (left * right <= -0.25).then_some(left)
    };
    // Where the sides were swapped part of the way down, the first blows say which is left.
    let Some(left) = left_sign(&heard).or_else(|| left_sign(heard.get(..FIRST_BLOWS)?)) else { return };
    for (take, found) in takes.iter_mut().zip(matches) {
        let heard = found.map(|found| if found.coefficient * left > 0.0 { Shot::Left } else { Shot::Right });
        if let Some(heard) = heard.filter(|&heard| heard != take.shot) {
            (take.shot, take.mend) = (heard, take.mend.or(Some(Mend::Side)));
            take.add_fault(Fault::StrikeRelabelled);
        }
    }
}

/// Lines up the blows of a wave at one position about their mean time, so that stacking does not smear them.
pub(super) fn align_blows(position: &mut [Take], wave: Wave, period: Seconds) {
    let mut takes: Vec<&mut Take> = position.iter_mut().filter(|take| take.is_kept_for(wave)).collect();
    let Some((first, others)) = takes.split_first() else { return };
    let lag = |take: &&mut Take| lag_between(first, take, if take.shot == first.shot { 1.0 } else { -1.0 }, period);
    let lags: Vec<Option<Seconds>> = [Some(Seconds(0.0))].into_iter().chain(others.iter().map(lag)).collect();
    let centre = Seconds(mean(lags.iter().flatten().map(|lag| lag.0)).unwrap_or(0.0));
    for (take, lag) in takes.iter_mut().zip(lags) {
        take.shift = lag.map_or(Seconds(0.0), |lag| centre - lag);
    }
}

/// How much later `other` is than `first`, from all the channels together.
fn lag_between(first: &Take, other: &Take, sign: f64, period: Seconds) -> Option<Seconds> {
    let mut sum: Option<Trace> = None;
    let mut total_weight = 0.0;
    for receiver in 0..first.motions.len() {
        let pairs = first.carriers(receiver).into_iter().zip(other.carriers(receiver));
        let Some((own, others)) = pairs.max_by(|a, b| a.0.peak().total_cmp(&b.0.peak())) else { continue };
        let Some(swing) = largest(swings(own)) else { continue };
        let pattern = own.cut(Window::around(swing.time, period));
        let curve = correlogram(&pattern, others, Window::around(Seconds(0.0), period * 0.5));
        let weight = (swing.size() / noise(own)).min(30.0).powi(2);
        sum.get_or_insert_with(|| curve.scaled(0.0)).add_scaled(&curve, sign * weight);
        total_weight += weight;
    }
    let sum = sum?;
    let values: Vec<f64> = sum.samples.iter().map(|&value| f64::from(value) / total_weight).collect();
    let (place, likeness) = summit(&values, arg_max(&values)?);
    // Alike as they stand, they are blows in one direction, and would match reversed only half a cycle out.
    let unreversed = values.iter().fold(0.0_f64, |most, value| most.max(-value));
    (likeness >= LEAST_LIKENESS && likeness > unreversed).then(|| sum.start + sum.interval * place)
}
