//! What the logs of splitting surveys and suspension probes have in common.

use crate::{Axis, Cell, Color, Figure, Mark, Unit, Units, format_number};
use shearline_seismic::finding::MethodSign;
use shearline_signal::{Metres, Trace};
use shearline_text::say_attribute;

/// An imported curve, such as resistivity. One that spans decades gets a logarithmic axis.
pub fn curve(name: &str, unit: &str, points: &[(Metres, f64)], depth: Axis) -> Figure {
    let (least, most) =
        points.iter().fold((f64::MAX, f64::MIN), |(least, most), point| (least.min(point.1), most.max(point.1)));
    let axis = Axis::new(if unit.is_empty() { name.to_owned() } else { format!("{name} ({unit})") }, Unit::None);
    let axis = if least > 0.0 && most > 30.0 * least { axis.log() } else { axis };
    Figure::new(name, axis, depth)
        .with(Mark::line(points.iter().map(|&(depth, value)| (value, depth.0))).color(Color::Muted))
}

/// A value with its standard deviation, as in "140.2 ± 0.5°".
pub fn plus_minus(unit: Unit, value: f64, sd: f64, decimals: usize, units: Units) -> String {
    format!("{} ± {}", format_number(unit.shown(value, units), Some(decimals)), unit.format(sd, decimals, units))
}

/// Points with error bars, from `(value, depth, standard deviation)`.
pub(crate) fn measured(rows: Vec<(f64, f64, f64)>, color: Color, label: &str) -> [Mark; 2] {
    let points = Mark::points(rows.iter().map(|&(value, depth, _)| (value, depth))).color(color).label(label);
    [Mark::x_errors(rows).color(color), points]
}

/// The gain that makes the largest of these traces swing by `reach`.
pub(crate) fn gain<'a>(traces: impl IntoIterator<Item = &'a Trace>, reach: f64) -> f64 {
    reach / traces.into_iter().map(Trace::peak).fold(1e-30, f64::max)
}

/// Several doubts as one.
pub(crate) fn doubted(cell: impl Into<Cell>, doubts: &[MethodSign]) -> Cell {
    let title = |sign: &MethodSign| say_attribute(&sign.describe().phrase, "title", Units::default()) + ".";
    cell.into().doubt(doubts.iter().map(title).reduce(|all, next| format!("{all} {next}")))
}
