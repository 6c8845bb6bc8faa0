//! Three-point fits (Hunter et al. 1998, as Kambouris, Alexopoulos and Papadopoulos describe them).
//!
//! At each position of the string, a line through three adjacent picks gives a velocity at their middle depth. Where
//! positions overlap, the velocities are averaged with weights of one over their errors. The error is the standard
//! error of the velocity, and never less than the picks' own, or a chance straight line would outweigh all the rest.

use super::straight::by_position;
use super::{Estimate, FittedTime, Span, ThreePoint, ThreePointFit, Velocity};
use crate::depths::{SAME_DEPTH, at_depth, distinct_depths};
use shearline_signal::stats::{Line, median};
use shearline_signal::{Metres, MetresPerSecond, Order, Seconds};

/// A fit is marked where it is this many standard deviations, and this share, from the median at its depth. A judgement.
const OUTLIER_SDS: f64 = 3.0;
const OUTLIER_SHARE: f64 = 0.05;

/// With `merge`, each position is fitted together with the next, which halves the spacing where they interleave.
pub(super) fn fit(times: &[FittedTime], merge: bool) -> ThreePoint {
    let mut sets = by_position(times);
    if merge && sets.len() > 1 {
        sets = sets.windows(2).map(<[_]>::concat).collect();
        sets.iter_mut().for_each(|set| set.order_along(|it| it.pick.depth.0));
    }
    let of_set = |(position, set): (usize, &Vec<FittedTime>)| {
        set.windows(3).filter_map(|three| line(three, position)).collect::<Vec<_>>()
    };
    let mut fits: Vec<ThreePointFit> = sets.iter().enumerate().flat_map(of_set).collect();
    fits.order_along(|it| it.depth.0);

    let mut averages = Vec::new();
    for depth in distinct_depths(fits.iter().map(|fit| fit.depth)) {
        let here = at_depth(&fits, depth, |fit| fit.depth);
        mark_outliers(&mut fits[here.clone()]);
        averages.push((depth, average(&fits[here])));
    }
    ThreePoint { fits, averages }
}

fn line(three: &[FittedTime], position: usize) -> Option<ThreePointFit> {
    let point = |time: &FittedTime| (time.pick.source.distance_to(time.pick.depth).0, time.corrected.0, time.sd.0);
    let line = Line::fit(&three.iter().map(point).collect::<Vec<_>>())?;
    let slowness =
        Estimate { value: Seconds(line.slope), sd: Seconds(line.slope_sd * line.chi_square.max(1.0).sqrt()) };
    let velocity = Velocity::over(Metres(1.0), slowness).estimate?;
    Some(ThreePointFit { position, depth: three[1].pick.depth, velocity, outlier: false })
}

fn mark_outliers(fits: &mut [ThreePointFit]) {
    let Some(usual) = median(fits.iter().map(|fit| fit.velocity.value.0)).filter(|_| fits.len() >= 3) else { return };
    // Not each fit's own error: a bad pick widens that as fast as it moves the velocity.
    let usual_sd = median(fits.iter().map(|fit| fit.velocity.sd.0)).unwrap_or(0.0);
    for fit in fits {
        fit.outlier = (fit.velocity.value.0 - usual).abs() > (OUTLIER_SDS * usual_sd).max(OUTLIER_SHARE * usual);
    }
}

fn average(fits: &[ThreePointFit]) -> Estimate<MetresPerSecond> {
    let total: f64 = fits.iter().map(|fit| fit.velocity.sd.0.recip()).sum();
    let value = fits.iter().map(|fit| fit.velocity.value / fit.velocity.sd).sum::<f64>() / total;
    Estimate { value: MetresPerSecond(value), sd: MetresPerSecond((fits.len() as f64).sqrt() / total) }
}

/// Each average holds half-way to the next; the first and the last hold to the ends of the hole.
pub(super) fn spans(fits: &ThreePoint, bottom: Metres) -> Vec<Span> {
    let averages = &fits.averages;
    let edge = |i: usize| match (i.checked_sub(1), averages.get(i)) {
        (None, _) => Metres(0.0),
        (Some(above), Some(below)) => (averages[above].0 + below.0) / 2.0,
        (Some(_), None) => bottom + SAME_DEPTH,
    };
    let velocity = |i: usize| Velocity { estimate: Some(averages[i].1), remark: None };
    (0..averages.len()).map(|i| Span { top: edge(i), bottom: edge(i + 1), velocity: velocity(i) }).collect()
}
