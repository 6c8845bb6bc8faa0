//! The intervals and layers of one wave, by inversion with refracted rays.

use super::by_hand::LEFT_OUT;
use super::contrast::{self, Contrast};
use super::errors::LEAST_TABULATED_SCALE;
use super::invert::Inversion;
use super::iterate::Adapt;
use super::prior::Smoothing;
use super::rays::Ground;
use super::solution::Solution;
use super::{Remark, Span, WaveTimes};
use crate::depths::{SAME_DEPTH, at_depth};
use shearline_signal::stats::{median, robust_sd};
use shearline_signal::{Metres, Seconds};

/// Scatter cannot be told from layering with fewer degrees of freedom than this, or than this share of the picks.
/// The constants here were set on simulations.
const LEAST_FREEDOM: f64 = 6.0;
const LEAST_FREE_SHARE: f64 = 1.0 / 3.0;
/// A table is fitted exactly only if that changes no velocity by this factor.
const GREATEST_EXACT_CHANGE: f64 = 2.0;
/// Standard deviations of the change of log velocity: in an exact fit, and from layer to layer.
const EXACT_SPREAD: f64 = 50.0;
const LAYER_SPREAD: f64 = 2.0;

/// The depths among `edges` that divide the ground above a wave's deepest pick, and that pick's depth.
pub(super) fn bottoms_for(times: &WaveTimes, edges: &[Metres]) -> Vec<f64> {
    let deepest = times.picks.last().map_or(Metres(0.0), |pick| pick.depth);
    let above = edges.iter().copied().filter(|&edge| edge < deepest - SAME_DEPTH);
    above.chain([deepest]).filter(|&edge| edge >= SAME_DEPTH).map(|edge| edge.0).collect()
}

pub(super) struct Intervals {
    pub solution: Solution,
    /// What layers are suggested from. No pick that disagrees has a part in them.
    pub for_layers: Vec<Span>,
    /// The picks set by hand that disagree with the others, and by how much each is late.
    pub disagreeing: Vec<(usize, Seconds)>,
}

pub(super) fn invert_intervals(times: &WaveTimes, levels: &[Metres]) -> Option<Intervals> {
    let bottoms = bottoms_for(times, levels);
    if let Some(disputed) = with_disagreeing_picks(times, &bottoms) {
        return Some(disputed);
    }
    let (layered, contrasts) = layered(Inversion::new(times, bottoms.clone(), Smoothing::Layered)?, Adapt::Everything)?;
    let solution = match exact(&layered) {
        Some(exact) => Solution::of(&exact),
        None => Solution::of_layered(layered, &bottoms, contrasts),
    };
    Some(Intervals { for_layers: solution.bare_spans(), solution, disagreeing: Vec::new() })
}

/// A table keeps uniform intervals, which is how its readers will check it.
fn layered(start: Inversion<'_>, adapt: Adapt) -> Option<(Inversion<'_>, Vec<Contrast>)> {
    let uniform = start.solve(adapt)?;
    if uniform.times.measured { contrast::refit(uniform, adapt) } else { Some((uniform, Vec::new())) }
}

/// `None` unless a pick set by hand disagrees with the others. It then counts in full all the same, but their weights,
/// their scatter and the suggested layers are found with the automatic pick in its place.
fn with_disagreeing_picks(times: &WaveTimes, bottoms: &[f64]) -> Option<Intervals> {
    let by_hand = || (0..times.picks.len()).filter(|&pick| times.picks[pick].by_user);
    by_hand().next()?;
    let mut start = Inversion::new(times, bottoms.to_vec(), Smoothing::Layered)?;
    by_hand().for_each(|pick| start.errors.weights[pick] = LEFT_OUT);
    let (trial, _) = layered(start, Adapt::EvenHandPicks)?;
    let places: Vec<usize> = by_hand().filter(|&pick| trial.errors.is_outlier(pick)).collect();
    places.first()?;

    let mut restored = times.clone();
    for &place in &places {
        let pick = &mut restored.picks[place];
        (pick.time, pick.by_user) = (pick.time - pick.moved.unwrap_or(trial.residual(place)), false);
    }
    let (mut fit, contrasts) =
        layered(Inversion::new(&restored, bottoms.to_vec(), Smoothing::Layered)?, Adapt::Everything)?;
    let for_layers = Solution::over(&fit, bottoms).bare_spans();
    fit.times = times;
    let disagreeing = places.iter().map(|&place| (place, fit.residual(place))).collect();
    places.iter().for_each(|&place| fit.errors.weights[place] = 1.0);
    // Steady factors would be slow to give way, and would spread the pick's effect over many intervals.
    fit.prior.loosen();
    let solution = Solution::of_layered(fit.solve(Adapt::Prior)?, bottoms, contrasts);
    Some(Intervals { solution, for_layers, disagreeing })
}

/// Where too little is left over to show that a table has any scatter, it is taken at its word if ground can fit it.
fn exact<'a>(layered: &Inversion<'a>) -> Option<Inversion<'a>> {
    let times = layered.times;
    if times.measured || layered.freedom >= (times.picks.len() as f64 * LEAST_FREE_SHARE).max(LEAST_FREEDOM) {
        return None;
    }
    let exact = Inversion::new(times, layered.ground.bottoms.clone(), Smoothing::Fixed(EXACT_SPREAD))?;
    let mut exact = exact.solve(Adapt::Nothing)?;
    let mut ratios = exact.ground.slowness.iter().zip(&layered.ground.slowness).map(|(a, b)| (a / b).max(b / a));
    ratios.all(|ratio| ratio < GREATEST_EXACT_CHANGE).then_some(())?;
    exact.errors.scale = greatest_scatter(times, &exact.ground).unwrap_or(1.0).clamp(LEAST_TABULATED_SCALE, 1.0);
    exact.solve(Adapt::Nothing)
}

/// The picks' scatter over their stated errors, were all the roughness of an exact fit due to it.
fn greatest_scatter(times: &WaveTimes, ground: &Ground) -> Option<f64> {
    let bends = (1..ground.bottoms.len())
        .map(|layer| (ground.slowness[layer] - ground.slowness[layer - 1]) * ground.thickness(layer));
    // A second difference of independent errors has six times their variance.
    let scatter = robust_sd(bends).filter(|_| ground.bottoms.len() > LEAST_FREEDOM as usize)? / 6_f64.sqrt();
    Some(scatter / median(times.picks.iter().map(|pick| pick.sd.0))?)
}

/// Fits one velocity a layer, with the weights and the scatter that the intervals found.
pub(super) fn invert_layers(times: &WaveTimes, boundaries: &[Metres], intervals: &Solution) -> Option<Solution> {
    let mut start = Inversion::new(times, bottoms_for(times, boundaries), Smoothing::Fixed(LAYER_SPREAD))?;
    start.errors = intervals.errors.clone();
    let mut layers = Solution::of(&start.solve(Adapt::Nothing)?);
    // A layer shares the doubt about the depth of a contrast, by the time that it spends in each interval.
    for contrast in &intervals.contrasts {
        for (layer, allowance) in layers.allowances.iter_mut().enumerate() {
            let (top, bottom, ground) = (layers.ground.top(layer), layers.ground.bottoms[layer], &intervals.ground);
            let time =
                |i: usize| ground.slowness[i] * (ground.bottoms[i].min(bottom) - ground.top(i).max(top)).max(0.0);
            let sd: f64 =
                contrast.log_variances.iter().enumerate().map(|(i, variance)| variance.sqrt() * time(i)).sum();
            *allowance += (sd / ground.vertical_time(top, bottom)).powi(2);
        }
    }
    Some(layers)
}

/// Marks the intervals beside a level whose pick is missing or was ignored.
pub(super) fn mark_bridged(spans: &mut [Span], times: &WaveTimes, is_used: impl Fn(usize) -> bool) {
    let lacks_pick = |depth: Metres| depth.0 > 0.0 && !at_depth(&times.picks, depth, |pick| pick.depth).any(&is_used);
    for span in spans.iter_mut().filter(|span| lacks_pick(span.top) || lacks_pick(span.bottom)) {
        span.velocity.remark = span.velocity.remark.or(Some(Remark::Bridged));
    }
}
