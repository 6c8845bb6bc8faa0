//! The six measures of one strike at one level. `docs/quality.md` gives each as a formula.

use super::Quality;
use shearline_signal::correlation::best_match_either_way;
use shearline_signal::filter::{Band, band_pass_motion, squares, tapered};
use shearline_signal::polarization::{Polarization, linearity, project};
use shearline_signal::spectrum::Spectrum;
use shearline_signal::stats::{arg_max, weighted_mean};
use shearline_signal::swing::{Swing, largest, swings};
use shearline_signal::{Angle, Hertz, Motion, Seconds, Trace, Window};

/// The normal curve with the area, mean and spread of a spectrum.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Bell {
    pub centre: Hertz,
    pub spread: Hertz,
    pub height: f64,
}

impl Bell {
    pub fn at(&self, frequency: Hertz) -> f64 {
        self.height * (-0.5 * ((frequency - self.centre) / self.spread).powi(2)).exp()
    }

    fn fit(spectrum: &Spectrum) -> Option<Self> {
        // Moments of the power, whose bell is narrower by the root of two, so that a low tail of noise counts little.
        let powers = || spectrum.points().map(|(frequency, amplitude)| (frequency.0, amplitude * amplitude));
        let centre = weighted_mean(powers())?;
        let variance = weighted_mean(powers().map(|(frequency, power)| ((frequency - centre).powi(2), power)))?;
        let unit =
            Self { centre: Hertz(centre), spread: Hertz((2.0 * variance).sqrt()).max(spectrum.step), height: 1.0 };
        let height = weighted_mean(
            spectrum.points().map(|(f, amplitude)| (amplitude / unit.at(f).max(1e-100), unit.at(f).powi(2))),
        )?;
        Some(Self { height, ..unit })
    }
}

/// A swing and the times at which it passes half its height.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct PeakSymmetry {
    pub before: Seconds,
    pub peak: Seconds,
    pub after: Seconds,
    pub amplitude: f64,
}

impl PeakSymmetry {
    /// The difference of the two flanks over their sum: 0 for a symmetric peak.
    pub fn skew(&self) -> f64 {
        ((self.after - self.peak) - (self.peak - self.before)).0.abs()
            / (self.after - self.before).0.max(f64::MIN_POSITIVE)
    }
}

/// The measures, and what they were taken on.
#[derive(Debug, Clone, PartialEq)]
pub struct Evidence {
    pub quality: Quality,
    /// About the largest horizontal swing. LIN is taken here.
    pub window: Window,
    /// The filtered motion along its principal horizontal axis, over twice that window.
    pub wave: Trace,
    /// The wave of the level above, moved and turned onto this one.
    pub above: Option<Trace>,
    pub spectrum: Spectrum,
    pub bell: Bell,
    /// The most skewed of the main peak and its large neighbours.
    pub symmetry: PeakSymmetry,
    /// The spectrum of the unfiltered wave, and the part of it that counts as the source's.
    pub raw_spectrum: Spectrum,
    pub source_band: (Hertz, Hertz),
}

/// Characterizes one strike. `above` is the filtered motion of the level above. `None` if no horizontal moves.
pub fn characterize(raw: &Motion, filtered: &Motion, above: Option<&Motion>) -> Option<Evidence> {
    let MainWave { window, axis, wave } = MainWave::of(filtered)?;
    let centre = window.start + window.length() / 2.0;
    let spectrum = Spectrum::padded(&tapered(&wave, wave.span(), 0.3), 512);
    let bell = Bell::fit(&spectrum)?;
    let misfit: f64 = spectrum.points().map(|(frequency, amplitude)| (amplitude - bell.at(frequency)).abs()).sum();
    let symmetry = most_skewed(&wave)?;

    let wide = Window::around(centre, window.length() * 1.5);
    let raw_spectrum = Spectrum::of(&tapered(&principal(&raw.map(|trace| trace.cut(wide)), axis)?, wide, 0.2));
    let source_band = (bell.centre / 5.0, bell.centre * 3.0);
    let in_band = |frequency: Hertz| f64::from(u8::from((source_band.0..=source_band.1).contains(&frequency)));
    let snr =
        weighted_mean(raw_spectrum.points().map(|(frequency, amplitude)| (in_band(frequency), amplitude * amplitude)))?;

    let likeness = above.and_then(MainWave::of).and_then(|above| likeness(&wave, window, above));
    let quality = Quality {
        lin: linearity(filtered, window),
        ccc: likeness.as_ref().map(|(coefficient, _)| *coefficient),
        ssp: (1.0 - misfit / spectrum.amplitudes.iter().sum::<f64>()).max(0.0),
        psd: ((WORST_SKEW - symmetry.skew()) / (WORST_SKEW - NATURAL_SKEW)).clamp(0.0, 1.0),
        snr,
        shp: horizontal_energy_ratio(raw),
    };
    let above = likeness.map(|(_, above)| above);
    Some(Evidence { quality, window, wave, above, spectrum, bell, symmetry, raw_spectrum, source_band })
}

/// Any pulse that starts and then dies away has this much skew.
const NATURAL_SKEW: f64 = 0.1;
/// The skew at which PSD reaches zero: one flank four times as long as the other.
const WORST_SKEW: f64 = 0.6;

struct MainWave {
    window: Window,
    axis: Angle,
    wave: Trace,
}

impl MainWave {
    fn of(motion: &Motion) -> Option<Self> {
        let strongest = motion.horizontals().max_by(|a, b| a.peak().total_cmp(&b.peak()))?;
        let swing = largest(swings(strongest))?;
        // Three widths are the period of a sine.
        let period = swing.width(strongest) * 3.0;
        let (window, wide) = (Window::around(swing.time, period), Window::around(swing.time, period * 2.0));
        let both = motion.h1.as_ref().zip(motion.h2.as_ref());
        let axis = both.and_then(|(h1, h2)| Polarization::of(h1, h2, window)).map_or(Angle(0.0), |found| found.axis);
        let along = principal(&motion.map(|trace| trace.cut(wide)), axis)?;
        Some(Self { window, axis, wave: Trace::from_fn(wide.start, period / 32.0, 129, |time| along.at(time)) })
    }
}

fn principal(motion: &Motion, axis: Angle) -> Option<Trace> {
    let both = motion.h1.as_ref().zip(motion.h2.as_ref());
    both.map(|(h1, h2)| project(h1, h2, axis)).or_else(|| motion.horizontals().next().cloned())
}

/// The best correlation with the wave above, either way up because the tool may have turned.
fn likeness(wave: &Trace, window: Window, above: MainWave) -> Option<(f64, Trace)> {
    let apart = (above.window.start + above.window.end - window.start - window.end) / 2.0;
    let found = best_match_either_way(&wave.cut(window), &above.wave, Window::around(apart, window.length() / 2.0))?;
    let scale = found.coefficient.signum() * wave.peak() / above.wave.peak();
    Some((found.coefficient.abs(), above.wave.scaled(scale).delayed(-found.lag)))
}

fn most_skewed(wave: &Trace) -> Option<PeakSymmetry> {
    let swings = swings(wave);
    let main = arg_max(&swings.iter().map(Swing::size).collect::<Vec<_>>())?;
    let adjacent = swings[main.saturating_sub(1)..swings.len().min(main + 2)].iter();
    let tested = adjacent.filter(|swing| swing.size() > 0.7 * swings[main].size()).map(|swing| {
        let (before, after) = swing.flanks(wave, 0.5);
        PeakSymmetry { before, peak: swing.time, after, amplitude: swing.amplitude }
    });
    tested.max_by(|a, b| a.skew().total_cmp(&b.skew()))
}

/// SHP's ratio, as the paper defines it: after a 200 Hz low-pass, horizontal over total energy within 30 ms of the
/// largest motion.
fn horizontal_energy_ratio(raw: &Motion) -> Option<f64> {
    let axis = raw.z.as_ref()?;
    let smooth = band_pass_motion(&raw.map(|trace| axis.resampled_from(trace)), Band::below(Hertz(200.0)));
    let mut power = vec![0.0; axis.samples.len()];
    for trace in smooth.traces() {
        power.iter_mut().zip(squares(trace)).for_each(|(sum, square)| *sum += square);
    }
    let window = Window::around(axis.time(arg_max(&power)?), Seconds::from_millis(30.0));
    let total: f64 = smooth.traces().map(|trace| trace.energy(window)).sum();
    (total > 0.0).then(|| smooth.horizontals().map(|trace| trace.energy(window)).sum::<f64>() / total)
}
