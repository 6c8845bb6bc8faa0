//! Whether the shallow records bear out the stated source offset.
//!
//! In uniform ground `t² = (offset² + depth²) / v²`, so the first times give the offset. A stiff crust or a soft skin
//! bends that line too, but the profile then predicts the angle at which P comes in. With a wrong offset it does not.

use super::ladder::{Ladder, Rung};
use super::{Case, WAVES, rounded};
use crate::Wave;
use crate::finding::{Doubt, Finding, Fix, SurveySign};
use crate::velocity::{FittedTime, Method, Span, ray_path};
use shearline_signal::stats::{Line, mean, median};
use shearline_signal::{METRES_PER_FOOT, Metres, Trace, Window};

const TOP_LEVELS: usize = 4;
/// The factor between the measured and the predicted slopes of P that tilt and unequal channels do not reach.
const MOST_SLOPE_RATIO: f64 = 1.6;
/// The factor by which the times must agree with that.
const MOST_TIME_RATIO: f64 = 1.4;
/// Without the angle of P, both waves must give less than this share of the stated offset.
const LEAST_SHARE_BY_TIMES: f64 = 0.45;

pub(super) fn check(case: &Case) -> Option<Finding> {
    let [s, p] = WAVES.map(|wave| share_by_times(case.ladder(wave)));
    let (stated, by_times) = (case.p.rungs.first()?.source.offset, mean([s, p].into_iter().flatten()));
    let share = match (share_by_slope(case), by_times) {
        (Some(slope), Some(times)) if slope > MOST_SLOPE_RATIO && times > MOST_TIME_RATIO => slope,
        (Some(slope), Some(times)) if slope * MOST_SLOPE_RATIO < 1.0 && times * MOST_TIME_RATIO < 1.0 => times.max(0.1),
        // Ground that stiffens quickly makes the source seem far, so there the times need only not contradict the angle.
        (Some(slope), Some(times)) if slope * MOST_SLOPE_RATIO * MOST_TIME_RATIO < 1.0 && times < 1.0 => slope,
        (None, Some(times)) if s?.max(p?) < LEAST_SHARE_BY_TIMES && is_curved(&case.s) && is_curved(&case.p) => times,
        _ => return None,
    };
    // The estimate is rough, and a mix-up of units is the likeliest slip that comes near it.
    let units = [METRES_PER_FOOT, METRES_PER_FOOT.recip()].into_iter().find(|it| (share / it).ln().abs() < 0.4);
    let found = Metres(units.map_or(rounded(stated.0 * share, 0.1), |factor| rounded(stated.0 * factor, 0.01)));
    let finding = Finding::check(SurveySign::SourceOffset { stated, found, is_unit: units.is_some() });
    Some(finding.doubting([Doubt::WHOLE_HOLE]).with_fix(Fix::SetSourceOffset(found)))
}

/// Whether the first times bend as a hyperbola does. Under a stiff crust they lie on a straight line.
fn is_curved(ladder: &Ladder) -> bool {
    let pace = |pair: &[Rung]| (pair[1].time - pair[0].time) / (pair[1].depth - pair[0].depth).0;
    ladder.rungs.get(..TOP_LEVELS).is_some_and(|top| pace(top) < 0.8 * pace(&top[TOP_LEVELS - 2..]))
}

/// The offset that the first times give, over the stated one.
fn share_by_times(ladder: &Ladder) -> Option<f64> {
    let top = ladder.rungs.get(..TOP_LEVELS)?;
    let source = top[0].source;
    let point = |rung: &Rung| ((rung.depth - source.depth).0.powi(2), rung.time.powi(2), rung.time);
    let line = Line::fit(&top.iter().map(point).collect::<Vec<_>>())?;
    // Times that do not grow with depth are those of a source far away.
    let offset = if line.slope > 0.0 { (line.intercept / line.slope).max(0.0).sqrt() } else { f64::INFINITY };
    Some((offset / source.offset.0).min(10.0)).filter(|_| source.offset.0 > 0.0)
}

/// The median of the tangent of the angle between P and the vertical, as measured over as predicted.
fn share_by_slope(case: &Case) -> Option<f64> {
    /// Nearer the vertical, the tool's tilt counts for too much; nearer the horizontal, the surface does.
    const TANGENTS: std::ops::Range<f64> = 0.2..2.0;
    const MOST_LEVELS: usize = 40;
    let fit = case.profile.p.as_ref()?;
    let ratio = |time: &FittedTime| {
        let (measured, predicted) =
            (measured_slope(case, time)?, predicted_slope(fit.intervals(Method::Refracted), time)?);
        TANGENTS.contains(&measured.max(predicted)).then_some(measured / predicted)
    };
    let ratios: Vec<f64> = fit.times.iter().take(MOST_LEVELS).filter_map(ratio).collect();
    (ratios.len() >= TOP_LEVELS).then(|| median(ratios)).flatten()
}

/// The horizontal motion that goes with the vertical in the first swing, over the vertical.
fn measured_slope(case: &Case, time: &FittedTime) -> Option<f64> {
    let station = time.pick.station?;
    let motion = &case.gather.stations.get(station)?.p.as_ref()?.filtered;
    let start = case.arrivals.stations.get(station)?.p?.time;
    let window = Window { start, end: start + case.gather.frequency(Wave::P)?.period() * 0.3 };
    let vertical = motion.z.as_ref()?.cut(window);
    let product = |trace: &Trace| -> f64 {
        vertical.samples.iter().enumerate().map(|(i, &z)| f64::from(z) * trace.at(vertical.time(i))).sum()
    };
    Some(product(motion.h1.as_ref()?).hypot(product(motion.h2.as_ref()?)) / product(&vertical))
        .filter(|it| it.is_finite())
}

fn predicted_slope(ground: &[Span], time: &FittedTime) -> Option<f64> {
    let [.., from, to] = ray_path(ground, time.pick.source, time.pick.depth)?.points[..] else { return None };
    Some(((to.0 - from.0) / (to.1 - from.1)).abs()).filter(|slope| slope.is_normal())
}
