//! The habits of oscilloscopes and loggers, rewritten as a plain table. Every line keeps its number.

use super::settings::Settings;
use crate::parse_number;
use crate::table::{ColumnUnit, is_number};

/// Settings and headings are looked for in this many lines, of at most this many bytes.
const HEAD_LINES: usize = 200;
const LONGEST_LINE: usize = 4096;
/// What stands in for a sample past the recorder's range.
pub(super) const OVER_RANGE: f64 = 1e300;
/// What one is worth in millivolts.
const VOLTAGES: [(f64, &[&str]); 3] =
    [(1e3, &["v", "volt", "volts"]), (1.0, &["mv", "millivolts"]), (1e-3, &["uv", "µv", "μv"])];
const OTHER_UNITS: [&str; 10] = ["sequence", "count", "counts", "g", "gal", "cm/s", "mm/s", "m/s^2", "m/s2", "m/s²"];

pub(super) fn plain_table(text: &str) -> (String, Settings) {
    let text = text.replace("\r\n", "\n").replace('\r', "\n");
    let mut lines = text.split('\n');
    let mut head: Vec<String> = lines.by_ref().take(HEAD_LINES).map(str::to_owned).collect();
    let mut settings = Settings::default();
    let has_side_settings = has_side_settings(&head[0]);
    for index in 0..head.len() {
        if head[index].len() > LONGEST_LINE || (is_data(&head[index]) && !has_side_settings) {
            continue;
        }
        take_start_and_increment(&mut head[index..], &mut settings);
        // A ruled line would part the headings from their numbers.
        let is_rule = head[index].chars().all(|letter| "-=_,; \t".contains(letter));
        if (settings.read_line(&head[index]) || is_rule) && !has_side_settings {
            head[index].clear();
        }
        join_units(&mut head[index..]);
    }
    let mut table = String::with_capacity(text.len());
    for line in head.iter().map(String::as_str).chain(lines) {
        match comment(line) {
            _ if has_side_settings => table.push_str(&beside_settings(line)),
            Some(comment) => table.extend(["# ", comment]),
            None => table.push_str(line),
        }
        table.push('\n');
    }
    for mark in ["∞", "Infinity"] {
        if table.contains(mark) {
            table = table.replace(mark, &format!("{OVER_RANGE:e}"));
        }
    }
    (table, settings)
}

fn is_data(line: &str) -> bool {
    let mut letters = line.trim_start_matches([' ', '\t', '"', '-', '−', '+', '.']).chars();
    letters.next().is_some_and(|letter| letter.is_ascii_digit())
}

/// A semicolon also begins a row whose first cell is empty.
fn comment(line: &str) -> Option<&str> {
    let after_semicolon = line.strip_prefix(';').filter(|rest| !rest.contains(';') && !is_data(rest));
    ["%", "//", "!", "*"].iter().find_map(|mark| line.strip_prefix(mark)).or(after_semicolon).map(str::trim)
}

fn separator(line: &str) -> Option<char> {
    ['\t', ';', ','].into_iter().find(|&separator| line.contains(separator))
}

/// Up to the last that is filled.
fn cells(line: &str, separator: char) -> Vec<&str> {
    let mut cells: Vec<&str> = line.split(separator).map(|cell| cell.trim().trim_matches('"')).collect();
    while cells.pop_if(|cell| cell.is_empty()).is_some() {}
    cells
}

/// Some oscilloscopes give each channel six columns: three of settings, time, value, and an empty one.
fn has_side_settings(first_line: &str) -> bool {
    matches!(cells(first_line, ',')[..], ["Record Length", _, _, time, value, ..]
        if parse_number(time).and(parse_number(value)).is_some())
}

fn beside_settings(line: &str) -> String {
    let kept = line.split(',').enumerate().filter(|(index, _)| *index == 3 || index % 6 == 4);
    kept.map(|(_, cell)| cell).collect::<Vec<_>>().join(",")
}

/// Two headings may be "Start" and "Increment", with their values in seconds on the next line only.
fn take_start_and_increment(lines: &mut [String], settings: &mut Settings) -> Option<()> {
    let [headings, units, ..] = lines else { return None };
    let separator = separator(headings)?;
    let (mut names, mut values) = (cells(headings, separator), cells(units, separator));
    let place = |wanted: &str| names.iter().position(|name| name.eq_ignore_ascii_case(wanted));
    let [start, step] = [place("start")?, place("increment")?];
    settings.read_line(&format!("start = {} s; increment = {} s", values.get(start)?, values.get(step)?));
    (names[start], names[step], values[start], values[step]) = ("", "", "", "");
    let separator = separator.to_string();
    (*headings, *units) = (names.join(&separator), values.join(&separator));
    Some(())
}

/// Moves a line that is mostly units into the headings above it.
fn join_units(lines: &mut [String]) -> Option<()> {
    let [headings, units, ..] = lines else { return None };
    let separator = separator(units)?;
    let (names, below) = (cells(headings, separator), cells(units, separator));
    let is_unit = |cell: &&&str| {
        let is_known = millivolts(cell).is_some() || OTHER_UNITS.iter().any(|unit| unit.eq_ignore_ascii_case(cell));
        cell.starts_with(['(', '[']) || is_known || ColumnUnit::parse(cell).is_some()
    };
    let filled = || below.iter().filter(|cell| !cell.is_empty());
    let are_units = 2 * filled().filter(is_unit).count() > filled().count() && !filled().any(|cell| is_number(cell));
    if are_units && names.len() >= below.len() {
        let joined = |(name, unit): (&&str, &&str)| match unit.trim_matches(['(', ')', '[', ']']) {
            unit if unit.is_empty() || name.ends_with([')', ']']) => (*name).to_owned(),
            unit => format!("{name} ({unit})"),
        };
        let pairs = names.iter().zip(below.iter().chain(std::iter::repeat(&"")));
        *headings = pairs.map(joined).collect::<Vec<_>>().join(&separator.to_string());
        units.clear();
    }
    Some(())
}

/// What a unit of voltage is worth.
pub(super) fn millivolts(unit: &str) -> Option<f64> {
    VOLTAGES
        .iter()
        .find(|voltage| voltage.1.iter().any(|name| name.eq_ignore_ascii_case(unit)))
        .map(|voltage| voltage.0)
}
