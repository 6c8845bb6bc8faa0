//! The driller's tables: lithology and standard penetration tests.

use crate::headings::{BOTTOM, DESCRIPTION, HOLE, SPT_DEPTH, SPT_N, TOP};
use crate::table::is_blank;
use crate::{Cause, Column, Datum, Faults, Names, Quantity, Table, Warning, parse_number};
use serde::{Deserialize, Serialize};
use shearline_signal::Metres;
use shearline_signal::display::{Unit, Units};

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

/// The reading of one table, whose faults cost only their rows.
pub(crate) struct Rows<'a> {
    table: &'a Table,
    /// Of lengths that state none.
    units: Units,
    /// The hole of each row; a name holds until the next.
    pub(crate) holes: Vec<&'a str>,
    pub(crate) faults: Faults,
    pub(crate) warnings: Vec<Warning>,
}

impl<'a> Rows<'a> {
    pub(crate) fn of(table: &'a Table, holes: Option<Column<'a>>, units: Units) -> Self {
        let mut faults = Faults::of(table);
        let holes = holes.map_or_else(|| vec![""; table.lines().len()], |holes| holes.names_filled_down(&mut faults));
        Self { table, units, holes, faults, warnings: table.warnings.clone() }
    }

    pub(crate) fn lengths(&mut self, column: Option<Column<'_>>) -> Result<Vec<Option<Metres>>, Cause> {
        let Some(column) = column else { return Ok(vec![None; self.holes.len()]) };
        let numbers = column.measured(Quantity::Length, &mut self.faults)?;
        // A length without a unit has that of the table's other lengths, unless that is one for small things.
        let mut others = self.table.headings().iter().filter_map(|heading| heading.unit);
        let other = others.find(|unit| ["m", "ft"].contains(&unit.symbol)).map(|unit| unit.si);
        if numbers.unit.is_none() && other.is_none() {
            self.warnings.push(Warning::LengthUnitAssumed(self.units));
        }
        let metres = numbers.si(other.unwrap_or(Unit::Length.si(1.0, self.units)));
        Ok(metres.into_iter().map(|length| length.filter(|length| length.is_finite()).map(Metres)).collect())
    }

    /// `None` where the cell is blank or at fault.
    pub(crate) fn depths(&mut self, column: Column<'_>) -> Result<Vec<Option<Metres>>, Cause> {
        self.warnings.extend((column.heading.datum == Some(Datum::Casing)).then_some(Warning::CasingAsGround));
        let mut depths = self.lengths(Some(column))?;
        for (row, depth) in depths.iter_mut().enumerate() {
            if depth.take_if(|depth| depth.0 < 0.0).is_some() {
                self.faults.note(row, || column.unexpected(row, "a depth, positive down"));
            }
        }
        Ok(depths)
    }

    /// Each unit with its row. Without tops, a unit starts where the last of its hole ended.
    pub(crate) fn lithology(
        &mut self,
        top: Option<Column<'_>>,
        bottom: Column<'_>,
        description: Column<'_>,
    ) -> Result<Vec<(usize, LithologyRow)>, Cause> {
        let bottoms = self.depths(bottom)?;
        let is_first = |row: usize| row == 0 || self.holes[row] != self.holes[row - 1];
        let tops = match top {
            Some(top) => self.depths(top)?,
            None => {
                (0..bottoms.len()).map(|row| if is_first(row) { Some(Metres(0.0)) } else { bottoms[row - 1] }).collect()
            }
        };
        let mut units = Vec::new();
        for (row, text) in description.texts().enumerate() {
            match (tops[row], bottoms[row]) {
                (Some(top), Some(bottom)) if bottom > top => {
                    units.push((row, LithologyRow { top, bottom, description: text.to_owned() }))
                }
                (None, None) if text.is_empty() => {}
                (None, Some(_)) => self.faults.note(row, || match top {
                    Some(top) => top.unexpected(row, "a depth"),
                    None => bottom.unexpected(row, "a depth in the row above, where this unit starts"),
                }),
                _ => self.faults.note(row, || bottom.unexpected(row, "a depth below the top of the unit")),
            }
        }
        Ok(units)
    }

    /// Each test with its row. A row without a count is no test.
    pub(crate) fn spt(&mut self, depth: Column<'_>, counts: Column<'_>) -> Result<Vec<(usize, SptRow)>, Cause> {
        let mut tests = Vec::new();
        for (row, (at, text)) in self.depths(depth)?.into_iter().zip(counts.texts()).enumerate() {
            match (at, blows(text)) {
                _ if is_blank(text) => {}
                (Some(depth), Some(n)) => tests.push((row, SptRow { depth, n, refusal: refusal(text) })),
                (None, _) => self.faults.note(row, || depth.unexpected(row, "a depth, positive down")),
                (_, None) => self.faults.note(row, || counts.unexpected(row, "a count of blows")),
            }
        }
        Ok(tests)
    }

    /// What was read, if that is every row and all are of one hole.
    fn whole<T>(self, read: Vec<(usize, T)>) -> Result<Vec<T>, Cause> {
        if let Some(row) = self.holes.iter().position(|hole| *hole != self.holes[0]) {
            return Err(self.table.required(HOLE)?.unexpected(row, "the rows of one hole only"));
        }
        self.faults.refuse_any()?;
        Ok(read.into_iter().map(|(_, item)| item).collect())
    }
}

/// Top, bottom and description, under headings or in that order. Without tops, each unit starts where the last ended.
/// `units` is for depths whose unit the table does not state.
pub fn read_lithology(bytes: &[u8], units: Units) -> Result<Vec<LithologyRow>, Cause> {
    let (table, is_headed) = headed_or_not(bytes, &[BOTTOM, DESCRIPTION], 3)?;
    let column =
        |names, index| if is_headed { table.required(names) } else { table.column_at(index).ok_or(Cause::NoRows) };
    let top = if is_headed { table.column(TOP)? } else { table.column_at(0) };
    let mut rows = Rows::of(&table, table.column(HOLE)?, units);
    let read = rows.lithology(top, column(BOTTOM, 1)?, column(DESCRIPTION, 2)?)?;
    rows.whole(read)
}

/// Depth and N, under headings or in that order. A refusal such as `50/75 mm` or `>50` counts as its blows.
pub fn read_spt(bytes: &[u8], units: Units) -> Result<Vec<SptRow>, Cause> {
    let (table, is_headed) = headed_or_not(bytes, &[SPT_DEPTH, SPT_N], 2)?;
    let column =
        |names, index| if is_headed { table.required(names) } else { table.column_at(index).ok_or(Cause::NoRows) };
    let mut rows = Rows::of(&table, table.column(HOLE)?, units);
    let read = rows.spt(column(SPT_DEPTH, 0)?, column(SPT_N, 1)?)?;
    rows.whole(read)
}

pub(crate) fn refusal(text: &str) -> Option<String> {
    text.contains(['/', '>', '+']).then(|| text.to_owned())
}

pub(crate) fn blows(text: &str) -> Option<f64> {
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
        Ok(table) => Ok((table, true)),
        Err(missing @ Cause::NoHeadings { .. }) => {
            let table = crate::decode_text(bytes).and_then(|decoded| Table::unheaded(&decoded.text)).ok();
            let fits =
                |table: &Table| table.headings().len() == width && table.columns().take(1).all(|c| c.numbers().is_ok());
            table.filter(fits).map(|table| (table, false)).ok_or(missing)
        }
        Err(cause) => Err(cause),
    }
}
