//! Borehole logs as LAS or as a table: depth, with resistivity, clay content or both.

use super::{DEPTH, DISTANCE, by_first_words, groups, has, lengths};
use crate::{Cause, Column, DepthLog, Heading, Names, Table, read_depth_logs};
use shearline_signal::display::Units;
use shearline_signal::{METRES_PER_FOOT, Metres, Order};
use shearline_tdem::Borehole;

const MAX_BOREHOLES: usize = 100;
const BOREHOLE: Names = &["borehole", "hole", "well", "hole_id"];
const RESISTIVITY: Names = &["resistivity", "res"];
const CLAY: Names = &["clay_content", "percent_clay", "percent_mud", "clay", "mud"];
/// What logging software writes where it has no value.
const NULLS: [f64; 3] = [-999.25, -999.0, -9999.0];

pub(super) fn has_headings(headings: &[Heading]) -> bool {
    let has_times = headings.iter().any(|heading| heading.name.contains("time"));
    has(headings, DEPTH)
        && !has_times
        && [RESISTIVITY, CLAY].iter().any(|names| by_first_words(headings, names).is_some())
}

pub(super) fn read(stem: &str, table: &Table, warnings: &mut Vec<String>) -> Result<Vec<Borehole>, Cause> {
    let (depths, distances) = (lengths(table, DEPTH, warnings)?, lengths(table, DISTANCE, warnings)?);
    let in_ohm_feet = by_first_words(table.headings(), RESISTIVITY).is_some_and(|column| column.1.ends_with("ft"));
    let scale = if in_ohm_feet { METRES_PER_FOOT } else { 1.0 };
    let resistivity = values(table, RESISTIVITY, scale, [1e-6, 1e12], "a positive resistivity")?;
    let is_fraction = by_first_words(table.headings(), CLAY).is_some_and(|column| column.1 == "_fraction");
    let clay = values(table, CLAY, if is_fraction { 100.0 } else { 1.0 }, [0.0, 100.0], "a percentage from 0 to 100")?;
    let hole = |(name, rows): (&str, Vec<usize>)| {
        let log = |values: &[Option<f64>]| {
            let mut samples: Vec<(Metres, f64)> =
                rows.iter().filter_map(|&row| depths[row].zip(*values.get(row)?)).collect();
            samples.order_along(|it| it.0.0);
            samples
        };
        let distance = rows.iter().find_map(|&row| distances[row]);
        Borehole { name: name.to_owned(), distance, resistivity: log(&resistivity), clay: log(&clay) }
    };
    Ok(groups(table, table.column(BOREHOLE)?, &hole_name(stem), MAX_BOREHOLES)?.into_iter().map(hole).collect())
}

/// The first resistivity curve of a LAS file, and its first clay curve. `None` if it has no resistivity.
pub(super) fn read_las(stem: &str, bytes: &[u8], warnings: &mut Vec<String>) -> Result<Option<Borehole>, Cause> {
    let curves = read_depth_logs(bytes, Units::Metres)?;
    let unit = |curve: &DepthLog| curve.unit.to_uppercase().replace(['.', '-', '_', '*', '/'], "");
    let mut resistivities = curves.iter().filter(|curve| unit(curve) == "OHMM");
    let Some(resistivity) = resistivities.next() else { return Ok(None) };
    warnings.extend(curves.iter().filter_map(DepthLog::warning).map(|warning| warning.to_string()));
    if resistivities.next().is_some() {
        warnings.push(format!("of its resistivity curves, the first ({:.20}) is used", resistivity.name));
    }
    let is_clay = |curve: &&DepthLog| ["VCL", "VCLAY", "VSH", "CLAY"].contains(&curve.name.to_uppercase().as_str());
    let clay = curves.iter().find(is_clay).into_iter().flat_map(|curve| {
        let scale = if ["VV", "FRAC", "DEC"].contains(&unit(curve).as_str()) { 100.0 } else { 1.0 };
        curve.points.iter().map(move |&(depth, value)| (depth, scale * value))
    });
    Ok(Some(Borehole {
        name: hole_name(stem),
        distance: None,
        resistivity: resistivity.points.iter().copied().filter(|sample| sample.1 > 0.0).collect(),
        clay: clay.filter(|sample| (0.0..=100.0).contains(&sample.1)).collect(),
    }))
}

/// A column's values, scaled and checked. Empty if there is no such column.
fn values(
    table: &Table,
    names: Names,
    scale: f64,
    [min, max]: [f64; 2],
    expected: &str,
) -> Result<Vec<Option<f64>>, Cause> {
    let column: Option<Column> = by_first_words(table.headings(), names).and_then(|found| table.column_at(found.0));
    let Some(column) = column else { return Ok(Vec::new()) };
    let checked = |(row, value): (usize, Option<f64>)| match value.filter(|value| !NULLS.contains(value)) {
        Some(value) if !(min..=max).contains(&(scale * value)) => Err(column.unexpected(row, expected)),
        value => Ok(value.map(|value| scale * value)),
    };
    column.numbers()?.values.into_iter().enumerate().map(checked).collect()
}

/// So that `BH1_resistivity.csv` and `BH1 clay.csv` are logs of one hole.
fn hole_name(stem: &str) -> String {
    let is_kind = |word: &str| {
        ["resistivity", "res", "clay", "mud", "log", "logs", "samples"].contains(&word.to_lowercase().as_str())
    };
    let words: Vec<&str> = stem.split(['_', '-', ' ']).filter(|word| !word.is_empty() && !is_kind(word)).collect();
    if words.is_empty() { "Borehole".to_owned() } else { words.join("-") }
}
