//! TDEM soundings, and the horizons and borehole logs that go with them.

mod avg;
mod horizons;
mod logs;
mod plain;
mod sounding;
mod tem_fast;
mod usf;

use crate::{Cause, Column, Heading, Names, Quantity, Table, decode_text, parse_number};
use shearline_signal::Metres;
use shearline_tdem::Import;
use std::collections::HashMap;

/// The kind of a text file shows within this many lines.
const HEAD_LINES: usize = 40;

const STATION: Names = &["sounding", "station", "sounding_name", "station_name", "site"];
const DISTANCE: Names = &["distance", "chainage", "distance_along_line"];
const ELEVATION: Names = &["elevation", "elev", "level"];
const DEPTH: Names = &["depth", "dept", "md"];

/// Reads a USF, TEM-FAST or Zonge AVG file, a LAS log, or a table of soundings, horizons or logs. `None` for anything else.
///
/// `warnings` gains a sentence for each guess that is not among a sounding's own assumptions.
pub fn read_tdem(name: &str, bytes: &[u8], warnings: &mut Vec<String>) -> Result<Option<Import>, Cause> {
    let stem = name.rsplit_once('.').map_or(name, |parts| parts.0);
    if let Ok(decoded) = decode_text(bytes) {
        let head_has = |is_sign: fn(&str) -> bool| lines(&decoded.text).take(HEAD_LINES).any(|line| is_sign(line.1));
        if lines(&decoded.text).find(|line| !line.1.starts_with('#')).is_some_and(|line| line.1.starts_with('~')) {
            return Ok(logs::read_las(stem, bytes, warnings)?.map(|hole| Import::Logs(vec![hole])));
        }
        let soundings = if head_has(usf::is_sign) {
            Some(usf::read(stem, &decoded.text)?)
        } else if head_has(tem_fast::is_sign) {
            Some(tem_fast::read(stem, &decoded.text)?)
        } else {
            head_has(avg::is_sign).then(|| avg::read(&decoded.text)).transpose()?
        };
        if let Some(soundings) = soundings {
            return if soundings.is_empty() { Err(Cause::NoRows) } else { Ok(Some(Import::Soundings(soundings))) };
        }
    }
    let is_wanted = |headings: &[Heading]| {
        plain::has_headings(headings) || horizons::has_headings(headings) || logs::has_headings(headings)
    };
    let table = match Table::find(bytes, &is_wanted) {
        Ok(Some(table)) => table,
        Ok(None) | Err(Cause::NotText | Cause::Empty | Cause::Workbook(_)) => return Ok(None),
        Err(cause) => return Err(cause),
    };
    let import = if plain::has_headings(table.headings()) {
        plain::read(stem, &table, warnings)?.map(Import::Soundings)
    } else if logs::has_headings(table.headings()) {
        Some(Import::Logs(logs::read(stem, &table, warnings)?))
    } else {
        Some(Import::Horizons(horizons::read(&table, warnings)?))
    };
    warnings.extend(table.warnings.iter().filter(|_| import.is_some()).map(ToString::to_string));
    Ok(import)
}

/// The lines that are not blank, trimmed, with their numbers. Any kind of line break counts.
fn lines(text: &str) -> impl Iterator<Item = (usize, &str)> {
    let lines = text.lines().flat_map(|line| line.split('\r'));
    (1..)
        .zip(lines.map(|line| line.trim_matches(|c: char| c.is_whitespace() || c == '\x1A')))
        .filter(|line| !line.1.is_empty())
}

/// A number as instruments write it, with a point or a decimal comma.
fn number(word: &str) -> Option<f64> {
    word.parse().ok().filter(|value: &f64| value.is_finite()).or_else(|| parse_number(word))
}

/// The number in one place of a row of words.
fn cell(words: &[&str], index: usize, line: usize, what: &str) -> Result<f64, Cause> {
    let word = words.get(index).copied().unwrap_or_default();
    number(word).ok_or_else(|| Cause::unexpected(format!("line {line}"), format!("\"{word:.40}\""), what))
}

fn has(headings: &[Heading], names: Names) -> bool {
    headings.iter().any(|heading| heading.is_any(names))
}

/// The first column whose heading begins with one of `names`, and the rest of that heading, which is its unit.
fn by_first_words<'a>(headings: &'a [Heading], names: Names) -> Option<(usize, &'a str)> {
    let rest = |heading: &'a Heading, name: &str| {
        heading.full.strip_prefix(name).filter(|rest| rest.is_empty() || rest.starts_with('_'))
    };
    names
        .iter()
        .find_map(|name| headings.iter().enumerate().find_map(|(index, heading)| Some((index, rest(heading, name)?))))
}

/// A column of lengths, in metres unless it says otherwise; all blank if there is no such column.
fn lengths(table: &Table, names: Names, warnings: &mut Vec<String>) -> Result<Vec<Option<Metres>>, Cause> {
    let Some(column) = table.column(names)? else { return Ok(vec![None; table.lines().len()]) };
    if column.numbers()?.unit.is_none() {
        warnings.push(format!("the column \"{}\" has no unit, and is taken to be in metres", column.heading.text));
    }
    let usual = |(row, value): (usize, Option<f64>)| match value {
        Some(metres) if metres.abs() > 1e8 => Err(column.unexpected(row, "a length of a usual size")),
        _ => Ok(value.map(Metres)),
    };
    column.si(Quantity::Length, 1.0)?.into_iter().enumerate().map(usual).collect()
}

/// A name without the differences that typing it twice may bring.
fn folded(name: &str) -> String {
    name.trim_end_matches('.').chars().map(crate::text::plain).flat_map(char::to_lowercase).collect()
}

/// The words of a row that commas or spaces part.
fn words(row: &str) -> Vec<&str> {
    row.split(|c: char| c == ',' || c.is_whitespace()).filter(|word| !word.is_empty()).collect()
}

/// The rows of each name in a column, in order of appearance. A blank cell continues the name above it.
fn groups<'a>(
    table: &Table,
    names: Option<Column<'a>>,
    unnamed: &'a str,
    most: usize,
) -> Result<Vec<(&'a str, Vec<usize>)>, Cause> {
    let Some(column) = names else { return Ok(vec![(unnamed, (0..table.lines().len()).collect())]) };
    let (mut groups, mut places, mut name) = (Vec::<(&str, Vec<usize>)>::new(), HashMap::new(), unnamed);
    for (row, text) in column.texts().enumerate() {
        name = if text.is_empty() { name } else { text };
        let place = *places.entry(folded(name)).or_insert(groups.len());
        if place == most {
            return Err(column.unexpected(row, &format!("at most {most} different names")));
        } else if place == groups.len() {
            groups.push((name, Vec::new()));
        }
        groups[place].1.push(row);
    }
    Ok(groups)
}
