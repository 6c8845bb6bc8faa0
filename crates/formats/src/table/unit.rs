//! The units that people write in headings and beside numbers.

use crate::text::{folded, plain};
use shearline_signal::METRES_PER_FOOT;
use std::f64::consts::PI;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Quantity {
    Length,
    Time,
    Angle,
    Velocity,
    Density,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct ColumnUnit {
    pub quantity: Quantity,
    /// One of it in metres, seconds, radians, m/s or kg/m³.
    pub si: f64,
    pub symbol: &'static str,
}

/// The first spelling is the symbol.
const UNITS: [(Quantity, f64, &[&str]); 17] = [
    (Quantity::Length, 1.0, &["m", "metre", "metres", "meter", "meters", "mbgl", "mbgs", "metri", "metros", "metern"]),
    (Quantity::Length, 0.01, &["cm"]),
    (Quantity::Length, 0.001, &["mm"]),
    (Quantity::Length, 1000.0, &["km"]),
    (
        Quantity::Length,
        METRES_PER_FOOT,
        &["ft", "feet", "foot", "ftbgl", "ftbgs", "'", "piedi", "pies", "pes", "pieds", "fuss", "voet"],
    ),
    (Quantity::Length, METRES_PER_FOOT / 12.0, &["in", "inch", "inches"]),
    (
        Quantity::Time,
        1.0,
        &["s", "sec", "secs", "second", "seconds", "seg", "secondi", "segundos", "secondes", "sekunden", "seconden"],
    ),
    (
        Quantity::Time,
        1e-3,
        &[
            "ms",
            "msec",
            "msecs",
            "millisecond",
            "milliseconds",
            "mseg",
            "millisecondi",
            "milisegundos",
            "milissegundos",
            "millisecondes",
            "millisekunden",
            "milliseconden",
        ],
    ),
    (Quantity::Time, 1e-6, &["µs", "us", "usec", "microsecond", "microseconds"]),
    (Quantity::Angle, PI / 180.0, &["°", "deg", "degree", "degrees", "gradi", "grados", "graus", "degres", "graden"]),
    (Quantity::Angle, 1.0, &["rad", "radian", "radians"]),
    (Quantity::Velocity, 1.0, &["m/s", "m/sec", "mps"]),
    (Quantity::Velocity, 1000.0, &["km/s", "km/sec"]),
    (Quantity::Velocity, METRES_PER_FOOT, &["ft/s", "ft/sec", "f/s", "fps"]),
    (Quantity::Density, 1.0, &["kg/m³", "kg/m3"]),
    (Quantity::Density, 1000.0, &["g/cm³", "g/cm3", "g/cc", "g/c3", "t/m3", "mg/m3"]),
    (Quantity::Density, 16.018_463, &["lb/ft³", "lb/ft3", "pcf"]),
];

impl ColumnUnit {
    /// A unit in any letter case, with or without brackets.
    pub(crate) fn parse(text: &str) -> Option<Self> {
        let text: String = text.chars().map(plain).filter(|c| !" ()[].".contains(*c)).take(16).collect();
        let text = folded(&text);
        let is_spelt = |spelling: &&str| spelling.eq_ignore_ascii_case(&text);
        let &(quantity, si, spellings) = UNITS.iter().find(|unit| unit.2.iter().any(is_spelt))?;
        Some(Self { quantity, si, symbol: spellings[0] })
    }
}
