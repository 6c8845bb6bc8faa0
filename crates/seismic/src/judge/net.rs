//! What no ground explains, whatever the cause.

use super::Case;
use super::moveout::fastest;
use super::waves::{LEAST_VP_OVER_VS, SLOWEST_BURIED_P};
use crate::Wave;
use crate::depths::SAME_DEPTH;
use crate::downhole::{Fault, Station};
use crate::finding::{Doubt, Finding, SurveySign, Verdict};
use crate::velocity::{FittedTime, Interval, Pick, Remark};
use shearline_signal::stats::{median, weighted_mean};
use shearline_signal::{Component, Metres, Seconds};
use std::f64::consts::SQRT_2;

pub(super) const CHECKS: [fn(&Case, Wave) -> Option<Finding>; 7] =
    [impossible_times, lost_picks, poor_fit, impossible_velocity, velocity_ratio, slow_p, lone_last_pick];

fn impossible_times(case: &Case, wave: Wave) -> Option<Finding> {
    // The source's own place, at time zero, is often a table's first row, and says nothing.
    let is_wrong = |pick: &&Pick| !pick.is_possible() && (pick.time.0 != 0.0 || pick.depth.0 != 0.0);
    let depths: Vec<Metres> = case.times.of(wave).picks.iter().filter(is_wrong).map(|pick| pick.depth).collect();
    (!depths.is_empty()).then(|| {
        let finding = Finding::check(SurveySign::ImpossibleTime { wave }).corrected();
        finding.doubting(depths.iter().map(|&depth| Doubt::at(depth).of(wave))).at(depths)
    })
}

/// Over a third of the stations at which a wave was recorded have no pick of it.
fn lost_picks(case: &Case, wave: Wave) -> Option<Finding> {
    let mut is_picked = vec![false; case.gather.stations.len()];
    let picked = case.times.of(wave).picks.iter().filter_map(|pick| pick.station);
    picked.for_each(|station| is_picked.get_mut(station).into_iter().for_each(|is| *is = true));
    // A dead vertical is a finding already, and records no P.
    let is_deaf = |station: &Station| wave == Wave::P && station.faults.contains(&Fault::DeadChannel(Component::Z));
    let stations = case.gather.stations.iter().zip(is_picked);
    let recorded = stations.filter(|(station, _)| station.source(wave).is_some() && !is_deaf(station));
    let lost = recorded.clone().filter(|(_, is_picked)| !is_picked).map(|(station, _)| station.depth);
    let lost: Vec<Metres> = lost.filter(|&depth| !case.is_in_doubt(wave, depth, depth)).collect();
    let recorded = recorded.count();
    (lost.len() * 3 > recorded).then(|| {
        Finding::check(SurveySign::LostPicks { wave, lost: lost.len(), recorded })
            .doubting(lost.iter().map(|&depth| Doubt::at(depth).of(wave)))
            .at(lost)
    })
}

/// The residual passes 3 % of the usual travel time, held between 1 and 2 ms, or a fifth of the picks stray.
fn poor_fit(case: &Case, wave: Wave) -> Option<Finding> {
    let is_open = |time: &&FittedTime| !case.is_in_doubt(wave, time.pick.depth, time.pick.depth);
    let all = &case.profile.fit(wave)?.times;
    let times: Vec<&FittedTime> = all.iter().filter(is_open).collect();
    let limit = (0.03 * median(all.iter().map(|time| time.pick.time.0))?).clamp(1e-3, 2e-3);
    let rms = weighted_mean(times.iter().map(|time| (time.residual().0.powi(2), time.sd.0.powi(-2))))?.sqrt();
    let strays: Vec<Metres> = times.iter().filter(|time| time.outlier).map(|time| time.pick.depth).collect();
    let finding = if rms > limit {
        let worst = times.iter().filter(|time| time.residual().0.abs() > rms).map(|time| time.pick.depth);
        Finding::check(SurveySign::PoorFit { wave, residual: Seconds(rms) }).at(worst)
    } else if strays.len() * 5 > all.len() {
        Finding::check(SurveySign::StrayPicks { wave, strays: strays.len(), picks: all.len() }).at(strays)
    } else {
        return None;
    };
    Some(finding.doubting([Doubt::WHOLE_HOLE.of(wave)]))
}

/// The finding for those of some ranges that fail a test and are not yet in doubt.
fn of_ranges(
    case: &Case,
    ranges: &[Interval],
    wave: Option<Wave>,
    fails: impl Fn(&Interval) -> bool,
    sign: SurveySign,
) -> Option<Finding> {
    let is_open = |it: &&Interval| !case.is_in_doubt(wave.unwrap_or(Wave::P), it.top, it.bottom);
    let failing = ranges.iter().filter(|range| fails(range)).filter(is_open);
    let doubts = failing.clone().map(|range| Doubt { wave, ..Doubt::between(range.top, range.bottom) });
    failing.clone().next().map(|_| Finding::check(sign).at(failing.map(|range| range.bottom)).doubting(doubts))
}

fn impossible_velocity(case: &Case, wave: Wave) -> Option<Finding> {
    let is_impossible = |interval: &Interval| {
        let velocity = interval.velocity(wave);
        velocity.remark == Some(Remark::Unphysical)
            || velocity.estimate.is_some_and(|it| (it.value - it.sd * 2.0).0 > fastest(wave))
    };
    let intervals = &case.profile.intervals;
    let thickness: f64 = intervals.iter().filter(|it| is_impossible(it)).map(|it| (it.bottom - it.top).0).sum();
    let sign = SurveySign::ImpossibleVelocity { wave };
    if wave == Wave::S && thickness * 3.0 > intervals.last()?.bottom.0 && case.verdict < Verdict::Unusable {
        let depths = intervals.iter().filter(|it| is_impossible(it)).map(|it| it.bottom);
        return Some(Finding::unusable(sign).at(depths));
    }
    of_ranges(case, intervals, Some(wave), is_impossible, sign)
}

/// By two standard deviations, Poisson's ratio is negative. Real picks often give that in one layer, so it calls for
/// a person only if no solid could have the ratio, or if it holds for a third of the hole.
fn velocity_ratio(case: &Case, wave: Wave) -> Option<Finding> {
    let is_under = |ratio: f64, layer: &Interval| {
        let Some((vp, vs)) = layer.vp.estimate.zip(layer.vs.estimate) else { return false };
        vp.value < vs.value * ratio && SQRT_2 * vs.value.0 - vp.value.0 > 2.0 * vp.sd.0.hypot(SQRT_2 * vs.sd.0)
    };
    let layers = Some(&case.profile.layers).filter(|_| wave == Wave::S)?;
    let under = |ratio: f64| of_ranges(case, layers, None, |it| is_under(ratio, it), SurveySign::VelocityRatio);
    let negative = under(SQRT_2)?;
    let thickness: f64 = negative.doubts.iter().map(|doubt| (doubt.bottom - doubt.top).0).sum();
    let is_grave = under(LEAST_VP_OVER_VS).is_some() || thickness * 3.0 > layers.last()?.bottom.0;
    Some(if is_grave { negative } else { Finding::note(negative.sign).at(negative.depths) })
}

/// By two standard deviations, Vp is under that of the loosest soil.
fn slow_p(case: &Case, wave: Wave) -> Option<Finding> {
    let is_too_slow = |layer: &Interval| {
        let slowest = if layer.top.0 < 5.0 { 180.0 } else { SLOWEST_BURIED_P };
        wave == Wave::P && layer.vp.estimate.is_some_and(|vp| (vp.value + vp.sd * 2.0).0 < slowest)
    };
    of_ranges(case, &case.profile.layers, None, is_too_slow, SurveySign::SlowP)
}

/// A wrong pick between others shows as an outlier. The last has none below it, and becomes a layer instead.
fn lone_last_pick(case: &Case, wave: Wave) -> Option<Finding> {
    const SHARP_RATIO: f64 = 1.5;
    let layers = case.profile.layers.iter().rev();
    let mut upwards = layers.filter_map(|layer| Some((layer.top, layer.velocity(wave).estimate?)));
    let ((top, own), (_, above)) = (upwards.next()?, upwards.next()?);
    let [.., before, last] = case.ladder(wave).rungs[..] else { return None };
    let is_alone = before.depth <= top + SAME_DEPTH && !case.is_in_doubt(wave, top, last.depth);
    let ratio = own.value / above.value;
    let is_clear = (ratio.recip() - 1.0).abs() > 2.0 * (own.sd / own.value) / ratio;
    (is_alone && is_clear && ratio.max(ratio.recip()) > SHARP_RATIO).then(|| {
        // The likeliest cause of a wrong S is a wrong depth, which upsets P as well.
        let doubt = if wave == Wave::S { Doubt::below(top) } else { Doubt::below(top).of(wave) };
        Finding::check(SurveySign::LoneLastPick { wave }).at([last.depth]).doubting([doubt])
    })
}
