//! A sketch of the probe.

use crate::{Anchor, Axis, Color, Figure, Mark, Symbol, Unit};
use shearline_signal::Metres;

/// Distances are below the logged depth.
pub fn probe(source: Option<Metres>, receivers: &[Metres]) -> Figure {
    let places = || source.iter().chain(receivers).map(|below| below.0);
    let (top, bottom) = (places().fold(0.0, f64::min) - 0.4, places().fold(0.0, f64::max) + 0.4);
    let part = |below: Metres, name: String, symbol, color| {
        [
            Mark::points([(0.0, below.0)]).symbol(symbol).width(7.0).color(color),
            Mark::text((0.2, below.0), name, Anchor::Right),
        ]
    };
    let receivers = (1..)
        .zip(receivers)
        .flat_map(|(number, &below)| part(below, format!("Receiver {number}"), Symbol::Square, Color::S));
    let depth = Axis::new("Below the logged depth", Unit::Length).reversed().range(top - 0.3, bottom + 0.3);
    Figure::new("Probe", Axis::default().range(-1.0, 1.4).without_ticks(), depth)
        .with(Mark::area([(-0.12, top), (0.12, top), (0.12, bottom), (-0.12, bottom)]).color(Color::Muted))
        .with(Mark::at_y(0.0).dashed().color(Color::Muted).label("Logged depth"))
        .with_all(receivers)
        .with_all(source.into_iter().flat_map(|below| part(below, "Source".into(), Symbol::Diamond, Color::Warn)))
}
