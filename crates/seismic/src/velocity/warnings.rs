//! What a reader must be told about a profile as a whole.

use super::{Profile, Remark, WaveFit};
use crate::Wave;
use shearline_signal::stats::median;

pub(super) fn about(profile: &Profile) -> Vec<String> {
    let mut warnings = Vec::new();
    for wave in [Wave::S, Wave::P] {
        let Some(fit) = profile.fit(wave) else { continue };
        warnings.extend(poor_fit(fit, wave));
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
    if profile.vs30().remark == Some(Remark::Extrapolated) {
        warnings.push("Vs30 is extrapolated: the deepest layer was carried on down to 30 m.".into());
    }
    warnings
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
