//! Whether the times grow with depth as those of a wave from the surface do.

use super::ladder::Rung;
use super::{Case, WAVES};
use crate::Wave;
use crate::finding::{Doubt, Finding, SurveySign};
use crate::velocity::Interval;
use shearline_signal::stats::median;
use shearline_signal::{Metres, MetresPerSecond};

/// The fastest S and P of the rocks of the upper crust, with a tenth to spare, in m/s.
pub(super) fn fastest(wave: Wave) -> f64 {
    if wave == Wave::S { 4200.0 } else { 7500.0 }
}

/// Crosshole times, or a log upside down, stay level or fall over most of the hole.
pub(super) fn check(case: &Case) -> Option<Finding> {
    let wave = WAVES.into_iter().find(|&wave| !case.ladder(wave).rungs.is_empty())?;
    let is_deep = |rung: &&Rung| rung.depth - rung.source.depth > rung.source.offset;
    let rungs: Vec<&Rung> = case.ladder(wave).rungs.iter().filter(is_deep).collect();
    let slowness = |apart: usize| {
        let slownesses = rungs.iter().zip(&rungs[apart..]).map(|(upper, lower)| upper.slowness_to(lower));
        median(slownesses.filter(|slowness| slowness.is_finite()))
    };
    // Crosshole times rise in steps where the ground softens, so a short reach is tried as well as a long one.
    let reaches = (rungs.len() >= 4).then_some([rungs.len() / 2, rungs.len().div_ceil(8)])?;
    let is_level = reaches.into_iter().filter_map(slowness).any(|slowness| slowness * fastest(wave) < 1.0);
    is_level.then(|| Finding::unusable(SurveySign::NoMoveout { wave }))
}

/// Only water in the pores lets P outrun S fourfold, and it holds Vp near its own. Feet taken for metres, or too short
/// a sample interval, raise both velocities and keep their ratio.
pub(super) fn scale(case: &Case) -> Option<Finding> {
    const FASTEST_SATURATED_P: f64 = 2700.0;
    let is_too_fast = |layer: &&Interval| {
        let Some((vp, vs)) = layer.vp.estimate.zip(layer.vs.estimate) else { return false };
        (vp.value - vp.sd * 2.0).0 > FASTEST_SATURATED_P.max(4.0 * vs.value.0)
    };
    let layers = case.profile.layers.iter().filter(is_too_fast);
    let thickness: f64 = layers.clone().map(|layer| (layer.bottom - layer.top).0).sum();
    let vp = MetresPerSecond(median(layers.filter_map(|layer| Some(layer.vp.value()?.0)))?);
    (Metres(thickness * 4.0) > case.profile.layers.last()?.bottom)
        .then(|| Finding::check(SurveySign::VelocityScale { vp }).doubting([Doubt::WHOLE_HOLE]))
}
