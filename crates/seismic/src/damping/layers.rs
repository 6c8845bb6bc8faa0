//! Q of each layer of a downhole survey, from spectral ratios.
//!
//! The logarithm of the S wave's spectrum over a reference spectrum falls with frequency as −π f t*, where t* = Σ t / Q
//! along the ray. Within a layer t* therefore grows with travel time at the rate 1 / Q. Only slopes are used, so the
//! strength of a blow, spreading and transmission drop out. A change in the blow's shape, the near field and echoes
//! from boundaries do not: they make this a rough figure.

use super::{Damping, QRemark, Wavelet};
use crate::Wave;
use crate::downhole::{Arrivals, Gather};
use crate::velocity::{Estimate, Profile};
use serde::{Deserialize, Serialize};
use shearline_signal::spectrum::Spectrum;
use shearline_signal::stats::{Line, mean};
use shearline_signal::{Metres, Seconds, Trace};
use std::f64::consts::PI;

const FEWEST_LEVELS: usize = 4;
/// Levels that the wave reaches within this many periods lie in the near field.
const NEAR_FIELD_PERIODS: f64 = 1.5;
/// The band used, in multiples of the wave's frequency.
const BAND: std::ops::Range<f64> = 0.5..1.9;
/// Echoes bend t* smoothly, which its scatter cannot show. This allows for them, in periods; measured on simulations.
const ECHO_SD: f64 = 0.012;

/// How much one level's S wave has been attenuated.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub struct Attenuation {
    pub depth: Metres,
    pub time: Seconds,
    /// Σ t / Q, less its mean over the survey.
    pub t_star: Seconds,
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct LayerDamping {
    pub top: Metres,
    pub bottom: Metres,
    pub damping: Damping,
    pub levels: Vec<Attenuation>,
    /// The fitted t* at the first and the last level.
    pub fitted: Vec<Attenuation>,
}

/// One for each layer of the profile; none without S waves.
pub fn by_layer(gather: &Gather, arrivals: &Arrivals, profile: &Profile) -> Vec<LayerDamping> {
    let (Some(frequency), Some(fit)) = (gather.s_frequency, profile.fit(Wave::S)) else { return Vec::new() };
    let period = frequency.period();
    let usable = fit.times.iter().filter(|time| !time.outlier && time.pick.time > period * NEAR_FIELD_PERIODS);
    let waves = usable.filter_map(|time| {
        let index = time.pick.station?;
        let (station, arrival) = (gather.stations.get(index)?, arrivals.stations.get(index)?);
        let shear = arrival.shear.as_ref().filter(|_| station.faults.is_empty() && arrival.faults.is_empty())?;
        let wave = Wavelet { trace: &shear.score, onset: time.pick.time, period, distance: Metres(1.0) };
        Some((Attenuation { depth: station.depth, time: time.corrected, t_star: Seconds(0.0) }, wave))
    });
    let levels = attenuations(&waves.collect::<Vec<_>>());
    profile.layers.iter().map(|layer| fit_layer(layer.top, layer.bottom, &levels, period)).collect()
}

fn attenuations(waves: &[(Attenuation, Wavelet)]) -> Vec<Attenuation> {
    let log_spectrum = |wave: &Wavelet| -> Vec<(f64, f64)> {
        let tapered = wave.tapered();
        let coarse = Trace::from_fn(wave.window().start, wave.period / 16.0, 32, |time| tapered.at(time));
        let spectrum = Spectrum::padded(&coarse, 128);
        let points = spectrum.points().filter(|(frequency, _)| BAND.contains(&(frequency.0 * wave.period.0 + 1e-9)));
        points.map(|(frequency, amplitude)| (frequency.0, amplitude.ln())).collect()
    };
    let mut spectra: Vec<_> = waves.iter().map(|(level, wave)| (*level, log_spectrum(wave))).collect();
    spectra.retain(|(_, spectrum)| spectrum.iter().all(|point| point.1.is_finite()));
    let bins = spectra.iter().map(|(_, spectrum)| spectrum.len()).min().unwrap_or(0);
    let reference: Vec<f64> =
        (0..bins).filter_map(|bin| mean(spectra.iter().map(|(_, spectrum)| spectrum[bin].1))).collect();
    let level = |(level, spectrum): &(Attenuation, Vec<(f64, f64)>)| {
        let ratios =
            spectrum.iter().zip(&reference).map(|(&(f, log), reference)| (f, log - reference, (-reference).exp()));
        Some(Attenuation { t_star: Seconds(-Line::fit(&ratios.collect::<Vec<_>>())?.slope / PI), ..*level })
    };
    spectra.iter().filter_map(level).collect()
}

fn fit_layer(top: Metres, bottom: Metres, levels: &[Attenuation], period: Seconds) -> LayerDamping {
    let levels: Vec<_> = levels.iter().copied().filter(|level| top <= level.depth && level.depth <= bottom).collect();
    let points: Vec<_> = levels.iter().map(|level| (level.time.0, level.t_star.0, 1.0)).collect();
    let Some(line) = Line::fit(&points).filter(|_| levels.len() >= FEWEST_LEVELS) else {
        return LayerDamping {
            top,
            bottom,
            damping: Damping::blank(QRemark::TooFewLevels),
            levels,
            fitted: Vec::new(),
        };
    };
    let ends = [levels[0], levels[levels.len() - 1]];
    let scatter = (line.chi_square / (levels.len() - 2) as f64).sqrt();
    let sd = (scatter * line.slope_sd).hypot(period * ECHO_SD / (ends[1].time - ends[0].time));
    let fitted = ends.map(|level| Attenuation { t_star: Seconds(line.at(level.time.0)), ..level }).to_vec();
    LayerDamping { top, bottom, damping: Damping::from_inverse(Estimate { value: line.slope, sd }), levels, fitted }
}
