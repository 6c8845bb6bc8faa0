//! What a reader must be told about a profile as a whole.

use super::{Interval, Profile, Remark, WaveFit};
use crate::Wave;
use crate::depths::SAME_DEPTH;
use shearline_signal::stats::median;
use std::f64::consts::SQRT_2;

pub(super) fn about(profile: &Profile) -> Vec<String> {
    let mut warnings = Vec::new();
    for wave in [Wave::S, Wave::P] {
        let Some(fit) = profile.fit(wave) else { continue };
        warnings.extend(poor_fit(fit, wave));
        warnings.extend(lone_last_pick(profile, fit, wave));
        let unphysical =
            profile.intervals.iter().find(|interval| interval.velocity(wave).remark == Some(Remark::Unphysical));
        warnings.extend(
            unphysical.map(|at| format!("{} velocity from {:.2} m: {}", wave.name(), at.top.0, Remark::Unphysical)),
        );
    }
    // Below a ratio of the root of 4/3 the bulk modulus would be negative.
    let impossible = profile
        .layers
        .iter()
        .find(|layer| layer.vp.value().zip(layer.vs.value()).is_some_and(|(vp, vs)| vp / vs < 1.155));
    warnings.extend(impossible.map(|layer| {
        format!("From {:.2} m, Vp is too low for Vs in any solid. One of the two waves is picked wrongly.", layer.top.0)
    }));
    let unlikely = profile.layers.iter().find(|layer| is_too_slow_for_p(layer)).filter(|_| impossible.is_none());
    warnings.extend(unlikely.map(|layer| {
        format!(
            "From {:.2} m, Vp is lower than ground usually allows. Times that are late together do this: check the \
             trigger, the recording delay and the picks.",
            layer.top.0
        )
    }));
    if profile.vs30().remark == Some(Remark::Extrapolated) {
        warnings.push("Vs30 is extrapolated: the deepest layer was carried on down to 30 m.".into());
    }
    warnings
}

/// Whether, by two standard deviations, Vp is under that of the loosest soil or gives a negative Poisson's ratio.
fn is_too_slow_for_p(layer: &Interval) -> bool {
    // The weight of 5 m of ground stiffens even that.
    let slowest = if layer.top.0 < 5.0 { 180.0 } else { 250.0 };
    let Some(vp) = layer.vp.estimate else { return false };
    let negative_poisson =
        layer.vs.estimate.is_some_and(|vs| SQRT_2 * vs.value.0 - vp.value.0 > 2.0 * vp.sd.0.hypot(SQRT_2 * vs.sd.0));
    negative_poisson || vp.value.0 + 2.0 * vp.sd.0 < slowest
}

/// A wrong pick between others shows as an outlier. The last has none below it, and becomes a layer instead.
fn lone_last_pick(profile: &Profile, fit: &WaveFit, wave: Wave) -> Option<String> {
    const SHARP_RATIO: f64 = 1.5;
    let mut upwards = profile.layers.iter().rev().filter_map(|layer| Some((layer.top, layer.velocity(wave).value()?)));
    let ((top, own), (_, above)) = (upwards.next()?, upwards.next()?);
    let is_alone = fit.times.iter().filter(|time| time.pick.depth > top + SAME_DEPTH).count() == 1;
    (is_alone && (own / above).max(above / own) > SHARP_RATIO).then(|| {
        format!(
            "The sharp change of {} velocity at {:.2} m rests on the deepest pick alone. Check that pick and its depth.",
            wave.name(),
            top.0
        )
    })
}

/// A fit is poor where its residual passes 3 % of the usual travel time, held between 1 and 2 ms, or where a
/// fifth of the picks stray.
fn poor_fit(fit: &WaveFit, wave: Wave) -> Option<String> {
    let usual = median(fit.times.iter().map(|time| time.pick.time.0))?;
    let strays = fit.times.iter().filter(|time| time.outlier).count();
    (fit.rms.0 > (0.03 * usual).clamp(1e-3, 2e-3) || strays * 5 > fit.times.len()).then(|| {
        format!(
            "Flat layers fit the {} picks poorly: the residual is {:.1} ms, and {strays} of {} picks are off the trend. \
             Check the picks, the depths and the source offset.",
            wave.name(),
            fit.rms.millis(),
            fit.times.len()
        )
    })
}
