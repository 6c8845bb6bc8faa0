//! Equations as HTML, set by `www/styles/learn.css`. Only our own words and numbers go in, never a user's text.

use shearline_figures::{Unit, Units, format_number};
use shearline_signal::Angle;

#[derive(Debug, Clone, PartialEq)]
pub struct Equation {
    pub caption: &'static str,
    pub html: String,
}

/// Terms that are equal to one another. A narrow screen breaks the line only between them.
pub(crate) fn equal(caption: &'static str, terms: &[&str]) -> Equation {
    Equation { caption, html: format!("<span>{}</span>", terms.join("</span> <span>= ")) }
}

pub(crate) fn fraction(above: &str, below: &str) -> String {
    let spoken = |text: &str| format!("<span class=visually-hidden>{text}</span>");
    let (open, over, close) = (spoken("("), spoken(") over ("), spoken(")"));
    format!("<span class=fraction>{open}<span>{above}</span>{over}<span>{below}</span>{close}</span>")
}

/// The cells row by row.
pub(crate) fn matrix(columns: usize, cells: &[&str]) -> String {
    format!("<span class=matrix style=--columns:{columns}><span>{}</span></span>", cells.join("</span> <span>"))
}

/// A result that follows the controls, under a name by which a script can find it.
pub(crate) fn live(name: &str, text: &str) -> String {
    format!("<b data-live={name}>{text}</b>")
}

/// With a true minus sign, and a dash where there is no number.
pub(crate) fn plain(value: f64, decimals: usize) -> String {
    if value.is_finite() { format_number(value, Some(decimals)).replace('-', "−") } else { "–".to_owned() }
}

pub(crate) fn quantity(unit: Unit, si: f64, decimals: usize, units: Units) -> String {
    if si.is_finite() { unit.format(si, decimals, units).replace('-', "−") } else { "–".to_owned() }
}

pub(crate) fn degrees(angle: Angle) -> String {
    plain(angle.degrees(), 0) + "°"
}

pub(crate) fn millis(seconds: f64, decimals: usize) -> String {
    quantity(Unit::Time, seconds, decimals, Units::Metres)
}

pub(crate) fn percent(share: f64, decimals: usize) -> String {
    quantity(Unit::Percent, share, decimals, Units::Metres)
}
