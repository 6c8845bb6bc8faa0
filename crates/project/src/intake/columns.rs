//! What field logs and tables of times have in common: depths, offsets, and columns that are not read.

use crate::message::listed;
use shearline_formats::headings::{DEPTH, ELEVATION, GROUND_LEVEL, HOLE, has};
use shearline_formats::{Cause, Column, Faults, Heading, Names, Numbers, Quantity, Table};

#[rustfmt::skip]
pub(super) const OFFSET: Names = &[
    "offset", "source_offset", "hoffset", "horizontal_offset", "distanza_sorgente", "distanza_battuta",
    "distanza_orizzontale", "offset_sorgente", "distancia_fuente", "distancia_fonte", "distancia_horizontal",
    "distance_source", "distance_horizontale", "deport", "quellabstand", "abstand_quelle", "horizontalabstand",
    "bronafstand", "afstand_bron",
];
pub(super) const NEGATIVE_DEPTHS: &str =
    "the depths are negative, and were taken as measured down from the ground, not from sea level";
/// In whatever unit the table has.
const LONGEST: f64 = 1e6;

pub(super) fn has_depths(headings: &[Heading]) -> bool {
    has(headings, DEPTH) || has(headings, ELEVATION)
}

/// The column of depths, or else that of the receivers' elevations.
pub(super) fn depth_column(table: &Table) -> Result<Option<Column<'_>>, Cause> {
    table.column(DEPTH)?.map_or_else(|| table.column(ELEVATION), |column| Ok(Some(column)))
}

/// Of 0 or more.
pub(super) fn lengths(column: Column<'_>, faults: &mut Faults) -> Result<Numbers, Cause> {
    let numbers = column.measured(Quantity::Length, faults)?;
    Ok(in_range(numbers, column, "a length of 0 or more", faults))
}

fn in_range(mut numbers: Numbers, column: Column<'_>, expected: &str, faults: &mut Faults) -> Numbers {
    for (row, value) in numbers.values.iter_mut().enumerate() {
        if value.take_if(|length| !(0.0..LONGEST).contains(length)).is_some() {
            faults.note(row, || column.unexpected(row, expected));
        }
    }
    numbers
}

/// Positive down, from depths of either sign or from elevations.
pub(super) fn depths(
    table: &Table,
    column: Column<'_>,
    faults: &mut Faults,
    warnings: &mut Vec<String>,
) -> Result<Numbers, Cause> {
    let mut numbers = column.measured(Quantity::Length, faults)?;
    if column.heading.is_any(ELEVATION) {
        let numbers = below_ground(table, column, numbers, faults)?;
        return Ok(in_range(numbers, column, "an elevation below the ground level", faults));
    }
    let rows = |is_wanted: fn(f64) -> bool| {
        (0..numbers.values.len()).filter(|&row| numbers.values[row].is_some_and(is_wanted)).collect::<Vec<_>>()
    };
    let (negative, positive) = (rows(|depth| depth < 0.0), rows(|depth| depth > 0.0));
    let has_ground = has(table.headings(), GROUND_LEVEL) || table.stated(GROUND_LEVEL).is_some();
    let may_be_elevations = !positive.is_empty() || (has_ground && column.heading.is_any(&["z"]));
    match negative[..] {
        [first, _, ..] if may_be_elevations => {
            return Err(
                column.unexpected(first, "a depth, positive down; head the column \"elevation\" if it holds those")
            );
        }
        [_, ..] if !may_be_elevations => {
            numbers.values.iter_mut().flatten().for_each(|depth| *depth = depth.abs());
            warnings.push(NEGATIVE_DEPTHS.to_owned());
        }
        _ => {}
    }
    Ok(in_range(numbers, column, "a depth, positive down", faults))
}

/// The ground level stands in the title, or in a column, where it holds until the next one or the next hole.
fn below_ground(
    table: &Table,
    column: Column<'_>,
    mut numbers: Numbers,
    faults: &mut Faults,
) -> Result<Numbers, Cause> {
    let ground = match (table.column(GROUND_LEVEL)?, table.stated(GROUND_LEVEL)) {
        (Some(ground), _) => ground.measured(Quantity::Length, faults)?,
        (None, Some((level, unit))) => Numbers { values: vec![Some(level); numbers.values.len()], unit },
        (None, None) => {
            return Err(Cause::NoHeadings { expected: "depth, or ground level beside the elevations".to_owned() });
        }
    };
    numbers.unit = numbers.unit.or(ground.unit);
    let factor = ground.unit.zip(numbers.unit).map_or(1.0, |(ground, own)| ground.si / own.si);
    let holes = table.column(HOLE)?.map(|holes| holes.names_filled_down(faults)).unwrap_or_default();
    let mut level = None;
    for (row, value) in numbers.values.iter_mut().enumerate() {
        level = ground.values[row].or(level.filter(|_| holes.get(row) == holes.get(row - 1)));
        if level.is_none() && value.is_some() {
            faults.note(row, || column.unexpected(row, "a ground level beside it"));
        }
        // Rounded, so that 101.3 less 99.8 is 1.5.
        *value = level.zip(*value).map(|(level, elevation)| ((level * factor - elevation) * 1e9).round() / 1e9 + 0.0);
    }
    Ok(numbers)
}

/// Names the columns that look like geometry or times but are not read, as a misspelt heading would otherwise pass.
pub(super) fn unread_columns(table: &Table, is_read: impl Fn(&Heading) -> bool) -> Option<String> {
    let matters = |heading: &Heading| {
        let quantity = heading.unit.map(|unit| unit.quantity);
        let words = ["offset", "distance", "distanza", "distancia", "abstand", "afstand", "azimuth", "azimut"];
        matches!(quantity, Some(Quantity::Length | Quantity::Time | Quantity::Angle))
            || heading.name.split('_').any(|word| words.contains(&word))
            || heading.is_any(&["source_depth"])
    };
    let depths = if has(table.headings(), DEPTH) { DEPTH.to_vec() } else { [ELEVATION, GROUND_LEVEL].concat() };
    let is_unread = |heading: &&Heading| !is_read(heading) && !heading.is_any(&depths) && !heading.is_any(OFFSET);
    let unread = table.headings().iter().filter(|heading| matters(heading)).filter(is_unread);
    let names: Vec<String> = unread.map(|heading| format!("\"{}\"", heading.text)).collect();
    (!names.is_empty()).then(|| format!("these columns were not used: {}", listed(&names)))
}
