//! The driller's tables: lithology and standard penetration tests.

use crate::{Cause, Column, Names, Quantity, Table, parse_number};
use serde::{Deserialize, Serialize};
use shearline_signal::Metres;
use shearline_signal::display::{Unit, Units};

pub(crate) const DEPTH: Names<'_> =
    &["depth", "dept", "md", "z", "test_depth", "sample_depth", "ispt_top", "top", "from"];
const TOP: Names<'_> =
    &["top", "from", "top_depth", "depth_top", "depth_from", "from_depth", "depth_to_top", "geol_top"];
const BOTTOM: Names<'_> = &[
    "bottom",
    "base",
    "to",
    "bottom_depth",
    "base_depth",
    "depth_bottom",
    "depth_base",
    "depth_to",
    "to_depth",
    "geol_base",
];
const DESCRIPTION: Names<'_> = &[
    "description",
    "lithology",
    "geol_desc",
    "material",
    "soil",
    "soil_type",
    "soil_description",
    "stratum",
    "geology",
    "name",
];
const BLOWS: Names<'_> =
    &["n", "spt_n", "n_spt", "spt", "n_value", "spt_n_value", "ispt_nval", "blows", "blow_count", "n60", "n30"];
const HOLE: Names<'_> = &["hole", "borehole", "hole_id", "loca_id"];

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct LithologyRow {
    pub top: Metres,
    pub bottom: Metres,
    pub description: String,
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct SptRow {
    pub depth: Metres,
    pub n: f64,
    /// The cell as typed, such as `50/75`, where the sampler was not driven all the way.
    pub refusal: Option<String>,
}

/// Top, bottom and description, under headings or in that order. Without tops, each unit starts where the last ended.
/// `units` is for depths whose unit the table does not state.
pub fn read_lithology(bytes: &[u8], units: Units) -> Result<Vec<LithologyRow>, Cause> {
    let (table, is_headed) = headed_or_not(bytes, &[BOTTOM, DESCRIPTION], 3)?;
    let column =
        |names, index| if is_headed { table.required(names) } else { table.column_at(index).ok_or(Cause::NoRows) };
    let bottom_column = column(BOTTOM, 1)?;
    let bottoms = depths(bottom_column, units)?;
    let tops = match if is_headed { table.column(TOP)? } else { table.column_at(0) } {
        Some(tops) => depths(tops, units)?,
        None => [Metres(0.0)].into_iter().chain(bottoms.iter().copied()).collect(),
    };
    let rows = tops.into_iter().zip(bottoms).zip(column(DESCRIPTION, 2)?.texts()).enumerate();
    rows.map(|(row, ((top, bottom), text))| {
        let unit = LithologyRow { top, bottom, description: text.to_owned() };
        if bottom > top { Ok(unit) } else { Err(bottom_column.unexpected(row, "a depth below the top of the unit")) }
    })
    .collect()
}

/// Depth and N, under headings or in that order. A refusal such as `50/75 mm` or `>50` counts as its blows.
pub fn read_spt(bytes: &[u8], units: Units) -> Result<Vec<SptRow>, Cause> {
    let (table, is_headed) = headed_or_not(bytes, &[DEPTH, BLOWS], 2)?;
    let column =
        |names, index| if is_headed { table.required(names) } else { table.column_at(index).ok_or(Cause::NoRows) };
    let counts = column(BLOWS, 1)?;
    let rows = depths(column(DEPTH, 0)?, units)?.into_iter().zip(counts.texts()).enumerate();
    rows.filter(|(_, (_, text))| !crate::table::is_blank(text))
        .map(|(row, (depth, text))| {
            Ok(SptRow {
                depth,
                n: blows(text).ok_or_else(|| counts.unexpected(row, "a count of blows"))?,
                refusal: text.contains(['/', '>', '+']).then(|| text.to_owned()),
            })
        })
        .collect()
}

fn blows(text: &str) -> Option<f64> {
    // The sampler sank under the weight of the hammer or of the rods.
    if ["woh", "wor"].iter().any(|word| word.eq_ignore_ascii_case(text)) {
        return Some(0.0);
    }
    let count = |text: &str| parse_number(text.trim_start_matches('>').trim_end_matches('+'));
    match text.split_once('/') {
        // Small counts between strokes are the blows of each increment, whose sum depends on the standard.
        Some((blows, penetration)) => count(blows).filter(|&n| n >= 25.0 && !penetration.contains('/')),
        None => count(text).filter(|&n| n >= 0.0),
    }
}

/// The table with these headings, or else one of `width` columns that begins with a number.
fn headed_or_not(bytes: &[u8], required: &[Names<'_>], width: usize) -> Result<(Table, bool), Cause> {
    match Table::read(bytes, required) {
        Ok(table) => refuse_several_holes(&table).map(|()| (table, true)),
        Err(missing @ Cause::NoHeadings { .. }) => {
            let table = crate::decode_text(bytes).and_then(|decoded| Table::unheaded(&decoded.text)).ok();
            let fits =
                |table: &Table| table.headings().len() == width && table.columns().take(1).all(|c| c.numbers().is_ok());
            table.filter(fits).map(|table| (table, false)).ok_or(missing)
        }
        Err(cause) => Err(cause),
    }
}

fn refuse_several_holes(table: &Table) -> Result<(), Cause> {
    let Some(holes) = table.column(HOLE)? else { return Ok(()) };
    let first = holes.texts().next();
    let other = holes.texts().position(|hole| !hole.is_empty() && Some(hole) != first);
    other.map_or(Ok(()), |row| Err(holes.unexpected(row, "the rows of one hole only")))
}

pub(crate) fn depths(column: Column<'_>, units: Units) -> Result<Vec<Metres>, Cause> {
    let values = column.si(Quantity::Length, Unit::Length.si(1.0, units))?.into_iter().enumerate();
    let expected = "a depth, positive down";
    values
        .map(|(row, depth)| depth.filter(|&d| d >= 0.0).map(Metres).ok_or_else(|| column.unexpected(row, expected)))
        .collect()
}
