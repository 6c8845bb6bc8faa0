//! What the filter does to a trace.

use crate::{Axis, Color, Figure, Mark, Unit};
use shearline_signal::Trace;
use shearline_signal::filter::Band;
use shearline_signal::spectrum::Spectrum;

const FLOOR_DB: f64 = -70.0;
const LOWEST_HERTZ: f64 = 2.0;

/// Amplitude spectra before and after filtering, in decibels below the largest, with the stop bands shaded.
pub fn spectra(raw: &Trace, filtered: &Trace, band: Band) -> Figure {
    let [before, after] = [raw, filtered].map(|trace| Spectrum::padded(trace, 2 * trace.samples.len()));
    let peak = before.amplitudes.iter().copied().fold(f64::MIN_POSITIVE, f64::max);
    let line = |spectrum: &Spectrum| {
        let decibels = |amplitude: f64| (20.0 * (amplitude / peak).log10()).max(2.0 * FLOOR_DB);
        Mark::line(spectrum.points().skip(1).map(|(frequency, amplitude)| (frequency.0, decibels(amplitude))))
    };
    let nyquist = 0.5 / raw.interval.0;
    let lowest = LOWEST_HERTZ.min(nyquist / 100.0);
    let stop_bands = [band.low.map(|low| (lowest, low.0)), band.high.map(|high| (high.0, nyquist))];
    let shade = |(from, to)| Mark::x_strip(from, to).color(Color::Muted);
    let corner = |frequency: shearline_signal::Hertz| Mark::at_x(frequency.0).color(Color::Accent);
    let x = Axis::new("Frequency", Unit::Frequency).log().range(lowest, nyquist);
    Figure::new("Spectrum", x, Axis::new("Amplitude", Unit::Other("dB")).range(FLOOR_DB, 14.0))
        .with_all(stop_bands.into_iter().flatten().map(shade))
        .with(line(&before).color(Color::Muted).opacity(0.7).width(1.0).label("Raw"))
        .with(line(&after).width(1.4).label("Filtered"))
        .with_all(band.low.into_iter().chain(band.high).map(corner))
}
