//! Curves against depth, from LAS 1.2 or 2.0 or from a table.

use crate::ground::{DEPTH, depths};
use crate::{Cause, ColumnUnit, Quantity, Table, decode_text};
use serde::{Deserialize, Serialize};
use shearline_signal::display::Units;
use shearline_signal::{Metres, Order};

/// The usual LAS value for "no reading", which also survives in tables made from LAS files.
const USUAL_NULL: f64 = -999.25;

#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct DepthLog {
    pub name: String,
    /// The symbol of the unit that the values are in; empty if none is stated.
    pub unit: String,
    /// Downwards, without the depths that have no reading.
    pub points: Vec<(Metres, f64)>,
}

impl DepthLog {
    /// What one of its units is worth in SI, if that is a known unit of the quantity.
    pub fn si_factor(&self, quantity: Quantity) -> Option<f64> {
        ColumnUnit::parse(&self.unit).filter(|unit| unit.quantity == quantity).map(|unit| unit.si)
    }
}

/// Every curve that has a reading. `units` is for a table whose depths have no stated unit.
pub fn read_depth_logs(bytes: &[u8], units: Units) -> Result<Vec<DepthLog>, Cause> {
    let las = decode_text(bytes)
        .ok()
        .filter(|decoded| lines(&decoded.text).next().is_some_and(|line| line.1.starts_with('~')));
    let mut logs = las.map_or_else(|| from_table(bytes, units), |decoded| from_las(&decoded.text))?;
    logs.retain(|log| !log.points.is_empty());
    logs.iter_mut().for_each(|log| log.points.order_along(|it| it.0.0));
    if logs.is_empty() { Err(Cause::NoRows) } else { Ok(logs) }
}

fn from_table(bytes: &[u8], units: Units) -> Result<Vec<DepthLog>, Cause> {
    let table = Table::read(bytes, &[DEPTH])?;
    let depth_column = table.required(DEPTH)?;
    let depths = depths(depth_column, units)?;
    let curves = table
        .columns()
        .filter(|column| column.index != depth_column.index && column.texts().any(crate::table::is_number));
    let logs = curves.map(|column| {
        let numbers = column.numbers()?;
        let points = depths.iter().zip(numbers.values).filter_map(|(&depth, value)| Some((depth, value?)));
        Ok(DepthLog {
            name: column.heading.text.clone(),
            unit: numbers.unit.map_or("", |unit| unit.symbol).to_owned(),
            points: points.filter(|point| point.1 != USUAL_NULL).collect(),
        })
    });
    logs.collect()
}

/// Numbered, without comments and empty lines.
fn lines(text: &str) -> impl Iterator<Item = (usize, &str)> {
    let numbered = (1..).zip(text.split(if text.contains('\n') { '\n' } else { '\r' }).map(str::trim));
    numbered.filter(|(_, line)| !line.is_empty() && !line.starts_with(['#', '\x1A']))
}

/// The mnemonic, unit and value of `MNEM.UNIT value : description`.
fn header_line(line: &str) -> Option<(&str, &str, &str)> {
    let (mnemonic, rest) = line.split_once('.')?;
    let rest = rest.rsplit_once(':').map_or(rest, |parts| parts.0);
    let (unit, value) = rest.split_once(char::is_whitespace).unwrap_or((rest, ""));
    Some((mnemonic.trim(), unit, value.trim()))
}

struct LasHeader {
    null: f64,
    is_wrapped: bool,
    /// The first is the depth.
    curves: Vec<DepthLog>,
}

/// Reads up to and including the line that opens the data.
fn las_header<'a>(lines: &mut impl Iterator<Item = (usize, &'a str)>) -> Result<LasHeader, Cause> {
    let mut header = LasHeader { null: USUAL_NULL, is_wrapped: false, curves: Vec::new() };
    let mut section = b' ';
    for (_, line) in lines {
        if let [b'~', letter, ..] = line.as_bytes() {
            section = letter.to_ascii_uppercase();
        }
        let (name, unit, value) = header_line(line).filter(|_| !line.starts_with('~')).unwrap_or_default();
        match (section, name.to_ascii_uppercase().as_str()) {
            (b'A', _) => break,
            (b'V', "VERS") if value.starts_with('3') => {
                return Err(Cause::unexpected("the LAS version", value, "1.2 or 2.0"));
            }
            (b'V', "WRAP") => header.is_wrapped = value.eq_ignore_ascii_case("yes"),
            (b'W', "NULL") => header.null = value.parse().unwrap_or(USUAL_NULL),
            (b'C', _) if !name.is_empty() => {
                header.curves.push(DepthLog { name: name.into(), unit: unit.into(), points: Vec::new() })
            }
            _ => {}
        }
    }
    Ok(header)
}

fn from_las(text: &str) -> Result<Vec<DepthLog>, Cause> {
    let mut lines = lines(text);
    let LasHeader { null, is_wrapped, mut curves } = las_header(&mut lines)?;
    let index = curves.first().ok_or_else(|| Cause::unexpected("the LAS header", "no curves", "a ~Curve section"))?;
    let feet = index.unit.eq_ignore_ascii_case("f").then_some(shearline_signal::METRES_PER_FOOT);
    let unknown = || Cause::unexpected("the unit of the first LAS curve", format!("\"{}\"", index.unit), "M or FT");
    let metres = index.si_factor(Quantity::Length).or(feet).ok_or_else(unknown)?;
    let (mut column, mut depth) = (0, Metres(0.0));
    for (number, line) in lines {
        for word in line.split_whitespace() {
            let unreadable = || Cause::unexpected(format!("line {number}"), format!("\"{word:.60}\""), "a number");
            let value: f64 = word.parse().map_err(|_| unreadable())?;
            if column == 0 {
                depth =
                    Metres(if value.is_finite() && value != null { value * metres } else { return Err(unreadable()) });
            } else if value.is_finite() && value != null {
                curves[column].points.push((depth, value));
            }
            column = (column + 1) % curves.len();
        }
        if column != 0 && !is_wrapped {
            let (found, advice) = (line.split_whitespace().count(), "each line needs a value for every curve");
            return Err(Cause::RaggedRow { line: number, found, expected: curves.len(), advice });
        }
    }
    Ok(curves.split_off(1))
}
