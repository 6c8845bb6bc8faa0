//! Curves against depth, from LAS 1.2 or 2.0 or from a table.

use crate::ground::Rows;
use crate::headings::SPT_DEPTH as DEPTH;
use crate::table::is_number;
use crate::{Cause, ColumnUnit, Faults, Quantity, Table, Warning, decode_text};
use serde::{Deserialize, Serialize};
use shearline_signal::display::Units;
use shearline_signal::{Metres, Order};

/// The usual LAS value for "no reading", which also survives in tables made from LAS files.
const USUAL_NULL: f64 = -999.25;
/// With more lines of the wrong length than this, the header does not describe the data.
const MOST_RAGGED: usize = 20;

#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct DepthLog {
    pub name: String,
    /// The symbol of the unit that the values are in; empty if none is stated.
    pub unit: String,
    /// Downwards, without the depths that have no reading.
    pub points: Vec<(Metres, f64)>,
    /// The lines of the file whose depth or reading is not a number.
    #[serde(default)]
    pub bad_lines: Vec<usize>,
}

impl DepthLog {
    /// Says which readings were left out, if any were.
    pub fn warning(&self) -> Option<Warning> {
        let (&line, count) = (self.bad_lines.first()?, self.bad_lines.len());
        Some(Warning::ReadingsLeftOut { curve: self.name.clone(), count, line })
    }

    /// What one of its units is worth in SI, if that is a known unit of the quantity.
    pub fn si_factor(&self, quantity: Quantity) -> Option<f64> {
        ColumnUnit::parse(&self.unit).filter(|unit| unit.quantity == quantity).map(|unit| unit.si)
    }
}

/// Every curve of numbers; one of dates or words is passed over. `units` is for a table whose depths have no stated unit.
pub fn read_depth_logs(bytes: &[u8], units: Units) -> Result<Vec<DepthLog>, Cause> {
    let las = decode_text(bytes)
        .ok()
        .filter(|decoded| lines(&decoded.text).next().is_some_and(|line| line.1.starts_with('~')));
    let mut logs = las.map_or_else(|| from_table(bytes, units), |decoded| from_las(&decoded.text))?;
    logs.retain(|log| !log.points.is_empty() && log.points.len() >= log.bad_lines.len());
    logs.iter_mut().for_each(|log| log.points.order_along(|it| it.0.0));
    if logs.is_empty() { Err(Cause::NoRows) } else { Ok(logs) }
}

fn from_table(bytes: &[u8], units: Units) -> Result<Vec<DepthLog>, Cause> {
    let table = Table::read(bytes, &[DEPTH])?;
    let depth_column = table.required(DEPTH)?;
    let mut rows = Rows::of(&table, None, units);
    let depths = rows.depths(depth_column)?;
    rows.faults.clone().warnings()?;
    let curves = table.columns().filter(|column| column.index != depth_column.index && column.texts().any(is_number));
    let logs = curves.map(|column| {
        let mut faults = Faults::of(&table);
        let numbers = column.sound_numbers(&mut faults);
        let unit = numbers.unit.map_or("", |unit| unit.symbol).to_owned();
        let mut log = DepthLog { name: column.heading.text.clone(), unit, ..DepthLog::default() };
        for (row, (line, value)) in table.lines().zip(numbers.values).enumerate() {
            match (depths[row], value.filter(|&value| value != USUAL_NULL)) {
                (Some(depth), Some(value)) => log.points.push((depth, value)),
                (_, None) if faults.is_sound(row) => {}
                _ => log.bad_lines.push(line),
            }
        }
        // Numbers that cannot be read are not to be passed over as words are.
        let is_numeric = || 2 * column.texts().filter(|text| is_number(text)).count() > depths.len();
        faults.warnings().err().filter(|_| is_numeric()).map_or(Ok(log), Err)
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
                header.curves.push(DepthLog { name: name.into(), unit: unit.into(), ..DepthLog::default() })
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
    let (mut column, mut depth, mut ragged, mut first_ragged) = (0, None, Vec::new(), None);
    for (number, line) in lines {
        let words = values(line, curves.len());
        if !is_wrapped && !words.len().is_multiple_of(curves.len()) {
            let (found, advice) = (words.len(), "each line needs a value for every curve");
            first_ragged.get_or_insert(Cause::RaggedRow { line: number, found, expected: curves.len(), advice });
            ragged.push(number);
            if ragged.len() > MOST_RAGGED {
                break;
            }
            continue;
        }
        for word in words {
            let value = word.parse::<f64>().ok();
            let reading = value.filter(|&value| value.is_finite() && value != null);
            match (column, depth, reading) {
                (0, ..) => depth = reading.map(|depth| Metres(depth * metres)),
                (_, Some(depth), Some(value)) => curves[column].points.push((depth, value)),
                (_, _, None) if value.is_some() => {}
                _ => curves[column].bad_lines.push(number),
            }
            column = (column + 1) % curves.len();
        }
    }
    let is_read = ragged.len() <= MOST_RAGGED && curves.iter().any(|curve| curve.points.len() > ragged.len());
    for curve in curves.iter_mut().filter(|curve| !curve.points.is_empty()) {
        curve.bad_lines.extend(&ragged);
        curve.bad_lines.order_by_key(|&line| line);
    }
    first_ragged.filter(|_| !is_read).map_or(Ok(curves.split_off(1)), Err)
}

/// The values of a line of data. Text in quotation marks is one value, and so is a date with its time of day,
/// unless each has a curve.
fn values(line: &str, curves: usize) -> Vec<&str> {
    let is_date = |word: &str| word.matches(['-', '/', '.']).count() == 2 && word.parse::<f64>().is_err();
    let mut values = Vec::new();
    for (index, part) in line.split('"').enumerate() {
        if index % 2 == 1 { values.push(part) } else { values.extend(part.split_whitespace()) }
    }
    let joins_times = values.len() > curves;
    values.dedup_by(|word, before| joins_times && word.contains(':') && is_date(before));
    values
}
