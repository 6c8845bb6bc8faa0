//! The intervals and layers of one wave, by inversion with refracted rays.

use super::invert::Inversion;
use super::prior::Smoothing;
use super::rays::Ground;
use super::{Estimate, Remark, Span, Velocity, WaveTimes};
use crate::depths::{SAME_DEPTH, at_depth};
use shearline_signal::stats::{median, robust_sd};
use shearline_signal::{Metres, Seconds};

/// A wave's velocity depends on its frequency by about this share across the band of a hammer blow, at a Q of 20.
/// No number of picks averages that away.
const DISPERSION_SD: f64 = 0.01;

/// However smooth a table's times are, no onset is read more closely than this.
const FINEST_TABULATED: Seconds = Seconds(5e-5);

/// Scatter cannot be told from layering with fewer degrees of freedom than this.
const LEAST_FREEDOM: f64 = 6.0;

/// The depths among `edges` that divide the ground above a wave's deepest pick, and that pick's depth.
pub(super) fn bottoms_for(times: &WaveTimes, edges: &[Metres]) -> Vec<f64> {
    let deepest = times.picks.last().map_or(Metres(0.0), |pick| pick.depth);
    let above = edges.iter().copied().filter(|&edge| edge < deepest - SAME_DEPTH);
    above.chain([deepest]).filter(|&edge| edge >= SAME_DEPTH).map(|edge| edge.0).collect()
}

pub(super) fn invert_intervals<'a>(times: &'a WaveTimes, levels: &[Metres]) -> Option<Inversion<'a>> {
    let bottoms = bottoms_for(times, levels);
    let layered = Inversion::new(times, bottoms.clone(), Smoothing::Layered)?.solve(true)?;
    if times.measured || layered.freedom >= (times.picks.len() as f64 / 3.0).max(LEAST_FREEDOM) {
        return Some(layered);
    }
    // Too little is left over to show that a table has any scatter, so it is taken at its word if ground can fit it.
    let exact = Inversion::new(times, bottoms, Smoothing::Fixed(50.0)).and_then(|exact| exact.solve(false));
    let is_plausible = |exact: &Inversion| {
        let ratios = exact.ground.slowness.iter().zip(&layered.ground.slowness).map(|(a, b)| a / b);
        ratios.into_iter().all(|ratio| (0.5..2.0).contains(&ratio))
    };
    let rescaled = exact.filter(is_plausible).and_then(|mut exact| {
        exact.scale = greatest_scatter(times, &exact.ground).unwrap_or(1.0).clamp(1e-3, 1.0);
        exact.solve(false)
    });
    Some(rescaled.unwrap_or(layered))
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
pub(super) fn invert_layers<'a>(
    times: &'a WaveTimes,
    boundaries: &[Metres],
    intervals: &Inversion,
) -> Option<Inversion<'a>> {
    let mut layers = Inversion::new(times, bottoms_for(times, boundaries), Smoothing::Fixed(2.0))?;
    (layers.trust, layers.echoes, layers.scale) = (intervals.trust.clone(), intervals.echoes.clone(), intervals.scale);
    layers.solve(false)
}

/// The velocities of an inversion. `excess` widens their errors where the model fits worse than the picks allow.
pub(super) fn spans(times: &WaveTimes, inversion: &Inversion, excess: f64) -> Vec<Span> {
    let ground = &inversion.ground;
    let span = |layer: usize| {
        let slowness = Seconds(ground.slowness[layer]);
        let sd = slowness * (inversion.relative_sd(layer) * excess).hypot(dispersion(times));
        let sd = sd.max(finest(times) / ground.thickness(layer));
        let velocity = Velocity::over(Metres(1.0), Estimate { value: slowness, sd });
        Span { top: Metres(ground.top(layer)), bottom: Metres(ground.bottoms[layer]), velocity }
    };
    (0..ground.bottoms.len()).map(span).collect()
}

/// Marks the intervals beside a level whose pick is missing or was ignored.
pub(super) fn mark_bridged(spans: &mut [Span], times: &WaveTimes, is_used: impl Fn(usize) -> bool) {
    let lacks_pick = |depth: Metres| depth.0 > 0.0 && !at_depth(&times.picks, depth, |pick| pick.depth).any(&is_used);
    for span in spans.iter_mut().filter(|span| lacks_pick(span.top) || lacks_pick(span.bottom)) {
        span.velocity.remark = span.velocity.remark.or(Some(Remark::Bridged));
    }
}

/// The vertical time to the bottom of each span, down to the first without a velocity.
pub(super) fn vertical_times(
    times: &WaveTimes,
    spans: &[Span],
    inversion: &Inversion,
) -> Vec<(Metres, Estimate<Seconds>)> {
    let mut value = Seconds(0.0);
    let reach = |(layer, span): (usize, &Span)| {
        value += (span.bottom - span.top) / span.velocity.value()?;
        let sd = Seconds(inversion.vertical_sd(layer).0.hypot(value.0 * dispersion(times))).max(finest(times));
        Some((span.bottom, Estimate { value, sd }))
    };
    spans.iter().enumerate().map_while(reach).collect()
}

fn dispersion(times: &WaveTimes) -> f64 {
    if times.measured { DISPERSION_SD } else { 0.0 }
}

fn finest(times: &WaveTimes) -> Seconds {
    if times.measured { Seconds(0.0) } else { FINEST_TABULATED }
}
