//! What each measure of a trace was taken on.

use super::Side;
use crate::traces::{components, hodogram};
use crate::{Axis, Color, Figure, Mark, Point, Unit};
use shearline_seismic::downhole::Station;
use shearline_seismic::quality::{Evidence, Measure, PeakSymmetry};
use shearline_signal::polarization::Polarization;
use shearline_signal::spectrum::Spectrum;
use shearline_signal::{Hertz, Motion, Window};

/// The figure that shows why a strike has its value of one measure.
pub fn evidence(measure: Measure, found: &Evidence, station: &Station, side: Side) -> Figure {
    evidence_of(measure, found, side.stack(station).map(|stack| &stack.filtered), side.color())
}

/// The same for any filtered motion.
pub fn evidence_of(measure: Measure, found: &Evidence, motion: Option<&Motion>, color: Color) -> Figure {
    let mut figure = match (measure, motion) {
        (Measure::Lin, Some(motion)) => linearity(motion, found.window),
        (Measure::Ccc, _) => likeness(found, color),
        (Measure::Ssp, _) => bell_fit(found, color),
        (Measure::Psd, _) => symmetry(found, color),
        (Measure::Snr, _) => in_band(found, color),
        (Measure::Shp, Some(motion)) if motion.z.is_some() => components("", motion, found.wave.span()),
        (Measure::Lin | Measure::Shp, _) => Figure::blank("", "It needs a vertical channel."),
    };
    let name = ["Hodogram", "Likeness", "Bell fit", "Peak symmetry", "Source band", "Components"][measure as usize];
    let value = found.quality.value(measure).map(|value| format!(": {} {value:.2}", measure.abbreviation()));
    figure.title = format!("{name}{}", value.unwrap_or_default());
    figure
}

fn linearity(motion: &Motion, window: Window) -> Figure {
    let Some((h1, h2)) = motion.h1.as_ref().zip(motion.h2.as_ref()) else {
        return Figure::blank("", "A hodogram needs two live horizontal channels.");
    };
    hodogram(h1, h2, window, Polarization::of(h1, h2, window).unwrap_or_default().axis)
}

fn amplitude() -> Axis {
    Axis::new("", Unit::None).without_ticks()
}

fn waves(found: &Evidence) -> Figure {
    let span = found.wave.span();
    Figure::new("", Axis::time().range(span.start.0, span.end.0), amplitude()).with(Mark::at_y(0.0).color(Color::Grid))
}

fn likeness(found: &Evidence, color: Color) -> Figure {
    let Some(above) = &found.above else { return Figure::blank("", "There is no sound level above to compare with.") };
    waves(found)
        .with(Mark::x_strip(found.window.start.0, found.window.end.0).color(Color::Muted).opacity(0.08))
        .with(Mark::trace(above).color(Color::Muted).dashed().label("Level above"))
        .with(Mark::trace(&found.wave).color(color).width(2.0).label("This level"))
}

fn symmetry(found: &Evidence, color: Color) -> Figure {
    let PeakSymmetry { before, peak, after, amplitude } = found.symmetry;
    let (half, reach) = (amplitude / 2.0, (after - before) * 1.6);
    let near = found.wave.cut(Window::around(peak, reach));
    let flank = near.cut(Window::around(peak, reach * 0.5));
    let mirrored = (0..flank.samples.len()).map(|i| ((peak * 2.0 - flank.time(i)).0, f64::from(flank.samples[i])));
    let flanks = format!("{:.2} | {:.2} ms", (peak - before).millis(), (after - peak).millis());
    let mut figure = waves(found)
        .with(Mark::line(mirrored).color(Color::Muted).dashed().label("Mirrored"))
        .with(Mark::trace(&near).color(color).width(2.0))
        .with(Mark::line([(peak.0, 0.0), (peak.0, amplitude)]).width(1.0))
        .with(Mark::x_errors([(before.0.midpoint(after.0), half, (after - before).0 / 2.0)]).label(flanks));
    figure.x = figure.x.range((peak - reach).0, (peak + reach).0);
    figure
}

fn spectrum_points(spectrum: &Spectrum, highest: Hertz) -> impl Iterator<Item = Point> + '_ {
    spectrum
        .points()
        .take_while(move |point| point.0 <= highest * 1.1)
        .map(|(frequency, amplitude)| (frequency.0, amplitude))
}

fn spectra(highest: Hertz) -> Figure {
    Figure::new("", Axis::new("Frequency", Unit::Frequency).range(0.0, highest.0), amplitude().including(0.0))
}

fn bell_fit(found: &Evidence, color: Color) -> Figure {
    let highest = (found.bell.centre + found.bell.spread * 4.0).max(found.bell.centre * 2.5);
    let bell =
        spectrum_points(&found.spectrum, highest).map(|(frequency, _)| (frequency, found.bell.at(Hertz(frequency))));
    spectra(highest)
        .with(Mark::band(bell.map(|(frequency, height)| (frequency, 0.0, height))).color(Color::Muted).label("Bell"))
        .with(Mark::line(spectrum_points(&found.spectrum, highest)).color(color).width(2.0).label("Spectrum"))
}

fn in_band(found: &Evidence, color: Color) -> Figure {
    let (low, high) = found.source_band;
    spectra(high * 3.0)
        .with(Mark::x_strip(low.0, high.0).color(Color::Muted).label("Source band"))
        .with(Mark::line(spectrum_points(&found.raw_spectrum, high * 3.0)).color(color).width(2.0).label("Unfiltered"))
}
