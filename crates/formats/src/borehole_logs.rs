//! Borehole logs and tables of holes, told by their content.

use crate::ground::Rows;
use crate::headings::{
    BOTTOM, DEPTH, DESCRIPTION, EAST, ELEVATION, GROUND_LEVEL, HOLE, NORTH, SPT_DEPTH, SPT_N, TOP, WATER_TABLE, has,
};
use crate::{Cause, Column, Heading, LithologyRow, Names, SptRow, Table, Warning, ags, decode_text};
use serde::{Deserialize, Serialize};
use shearline_signal::display::Units;
use shearline_signal::{Metres, Order};
use std::collections::HashMap;

pub(crate) const MOST_HOLES: usize = 5000;
/// A split spoon is driven 0.45 m, or 0.6 m with a fourth increment; a longer interval is a stratum.
const LONGEST_DRIVE: Metres = Metres(0.65);
/// Holes that are all closer together than this have their positions in degrees.
const SMALLEST_SITE: f64 = 0.2;
/// In a table of holes, these too head their names.
const LABEL: Names = &["name", "id", "point", "location", "nome", "nombre", "nom", "naam", "punto"];

#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct BoreholeLogs {
    pub client: String,
    pub site: String,
    pub holes: Vec<HoleLog>,
    pub warnings: Vec<Warning>,
}

#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct HoleLog {
    /// Empty if the table names none.
    pub name: String,
    pub east: Option<Metres>,
    pub north: Option<Metres>,
    /// Of the ground.
    pub elevation: Option<Metres>,
    /// Below the ground.
    pub water_table: Option<Metres>,
    pub lithology: Vec<LithologyRow>,
    pub spt: Vec<SptRow>,
}

/// The logs so far, and where each hole is among them.
#[derive(Default)]
pub(crate) struct Gathered {
    pub(crate) logs: BoreholeLogs,
    places: HashMap<String, usize>,
}

/// The columns of a table of holes.
pub(crate) struct Collars<'a> {
    pub(crate) east: Option<Column<'a>>,
    pub(crate) north: Option<Column<'a>>,
    pub(crate) elevation: Option<Column<'a>>,
    pub(crate) water_table: Option<Column<'a>>,
}

impl Gathered {
    pub(crate) fn hole(&mut self, name: &str) -> Result<&mut HoleLog, Cause> {
        let holes = &mut self.logs.holes;
        let place = *self.places.entry(name.to_owned()).or_insert(holes.len());
        if place == MOST_HOLES {
            return Err(Cause::unexpected("the file", "more holes", "at most 5000"));
        }
        holes.extend((place == holes.len()).then(|| HoleLog { name: name.to_owned(), ..HoleLog::default() }));
        Ok(&mut holes[place])
    }

    /// Gives what the sound rows hold to their holes, and warns of the others.
    pub(crate) fn take<T>(
        &mut self,
        rows: Rows<'_>,
        read: Vec<(usize, T)>,
        put: impl Fn(&mut HoleLog, T),
    ) -> Result<(), Cause> {
        let left_out = rows.faults.clone().warnings()?;
        for (row, item) in read.into_iter().filter(|(row, _)| rows.faults.is_sound(*row)) {
            put(self.hole(rows.holes[row])?, item);
        }
        for warning in rows.warnings.into_iter().chain(left_out) {
            if !self.logs.warnings.contains(&warning) {
                self.logs.warnings.push(warning);
            }
        }
        Ok(())
    }

    /// A hole may have several rows, as where its position stands beside its strata, but only one position.
    pub(crate) fn take_collars(&mut self, mut rows: Rows<'_>, columns: &Collars<'_>) -> Result<(), Cause> {
        let (mut east, mut north) = (rows.lengths(columns.east)?, rows.lengths(columns.north)?);
        if are_degrees(&east, &north) {
            rows.warnings.push(Warning::PositionsInDegrees);
            (east, north) = (rows.lengths(None)?, rows.lengths(None)?);
        }
        let water = match columns.water_table {
            Some(column) => rows.depths(column)?,
            None => rows.lengths(None)?,
        };
        let values = [east, north, rows.lengths(columns.elevation)?, water];
        let all = [columns.east, columns.north, columns.elevation, columns.water_table];
        for (column, values) in all.into_iter().zip(&values).filter_map(|(column, values)| Some((column?, values))) {
            let mut first = HashMap::new();
            let mut filled = values.iter().enumerate().filter_map(|(row, value)| Some((row, (*value)?)));
            if let Some((row, _)) = filled.find(|&(row, value)| *first.entry(rows.holes[row]).or_insert(value) != value)
            {
                return Err(column.unexpected(row, "the same as in the hole's earlier row"));
            }
        }
        let read = (0..rows.holes.len()).map(|row| (row, values.each_ref().map(|column| column[row]))).collect();
        self.take(rows, read, |hole, [east, north, elevation, water_table]| {
            (hole.east, hole.north) = (east.or(hole.east), north.or(hole.north));
            (hole.elevation, hole.water_table) = (elevation.or(hole.elevation), water_table.or(hole.water_table));
        })
    }

    /// `top, base, N, description` is a list of samples or of strata, by the length of its intervals.
    fn take_strata(&mut self, table: &Table, units: Units) -> Result<(), Cause> {
        let (holes, top) = (table.column(HOLE)?, table.column(TOP)?);
        let mut rows = Rows::of(table, holes, units);
        let read = rows.lithology(top, table.required(BOTTOM)?, table.required(DESCRIPTION)?)?;
        if let Some(counts) = table.column(SPT_N)?.filter(|_| is_spt(table.headings()) && !has(table.headings(), DEPTH))
        {
            if let Some(top) = top.filter(|_| read.iter().all(|(_, unit)| unit.bottom - unit.top <= LONGEST_DRIVE)) {
                let tests = rows.spt(top, counts)?;
                return self.take(rows, tests, |hole, test| hole.spt.push(test));
            }
            rows.warnings.push(Warning::TestsWithoutDepths { column: counts.heading.text.clone() });
        }
        self.take(rows, read, |hole, unit| hole.lithology.push(unit))
    }

    /// Each kind of table may have a sheet of its own, or all may share one row of headings.
    fn take_tables(&mut self, bytes: &[u8], units: Units) -> Result<(), Cause> {
        if let Some(table) = Table::find(bytes, &is_holes)? {
            let is_plain = |_: &Column<'_>| !is_lithology(table.headings()) && !is_spt(table.headings());
            let columns = Collars {
                east: table.column(EAST)?,
                north: table.column(NORTH)?.filter(|_| has(table.headings(), EAST)),
                // Beside strata or tests, a plain elevation is theirs.
                elevation: table
                    .column(GROUND_LEVEL)?
                    .or(table.column(&[ELEVATION, &["z"]].concat())?.filter(is_plain)),
                water_table: table.column(WATER_TABLE)?,
            };
            self.take_collars(Rows::of(&table, table.column(&[HOLE, LABEL].concat())?, units), &columns)?;
        }
        if let Some(table) = Table::find(bytes, &is_lithology)? {
            self.take_strata(&table, units)?;
        }
        let has_own_depths =
            |headings: &[Heading]| is_spt(headings) && (has(headings, DEPTH) || !is_lithology(headings));
        if let Some(table) = Table::find(bytes, &has_own_depths)? {
            let mut rows = Rows::of(&table, table.column(HOLE)?, units);
            let tests = rows.spt(table.required(SPT_DEPTH)?, table.required(SPT_N)?)?;
            self.take(rows, tests, |hole, test| hole.spt.push(test))?;
        }
        Ok(())
    }
}

fn are_degrees(east: &[Option<Metres>], north: &[Option<Metres>]) -> bool {
    let spread = |values: &[Option<Metres>]| {
        let values = || values.iter().flatten().map(|value| value.0);
        let is_angle = values().all(|value| value.abs() <= 180.0);
        values().reduce(f64::max).zip(values().reduce(f64::min)).filter(|_| is_angle).map(|(most, least)| most - least)
    };
    spread(east).zip(spread(north)).is_some_and(|(east, north)| east + north > 0.0 && east.max(north) < SMALLEST_SITE)
}

/// Positions with a depth and an angle are the path of a hole.
fn is_holes(headings: &[Heading]) -> bool {
    let is_path = has(headings, DEPTH) && has(headings, &["md", "tvd", "inclination", "inc", "azimuth", "azi"]);
    let is_placed = has(headings, EAST) && has(headings, NORTH);
    let has_facts = is_placed || has(headings, GROUND_LEVEL) || has(headings, WATER_TABLE);
    let is_list = has(headings, LABEL) && is_placed && !has(headings, BOTTOM);
    !is_path && ((has(headings, HOLE) && (has_facts || (headings.len() == 2 && has(headings, ELEVATION)))) || is_list)
}

fn is_lithology(headings: &[Heading]) -> bool {
    let is_description =
        |heading: &Heading| heading.is_any(DESCRIPTION) && (heading.name != "name" || has(headings, TOP));
    has(headings, BOTTOM) && headings.iter().any(is_description)
}

/// A bare N may number the rows or be a northing, and "blows" may be those of the source. They are counts of an SPT only
/// where the table holds nothing else.
fn is_spt(headings: &[Heading]) -> bool {
    let is_named = |heading: &Heading| {
        heading.is_any(SPT_N)
            && (heading.name.contains("spt") || heading.name.starts_with('n') && heading.name.len() > 1)
    };
    let is_count = |heading: &Heading| heading.is_any(SPT_N) && !heading.text.contains(['°', 'º', '.']);
    let belongs = |heading: &Heading| {
        heading.text.is_empty()
            || heading.is_any(&[SPT_N, SPT_DEPTH, BOTTOM, DESCRIPTION, HOLE, &["remarks", "notes", "sample"]].concat())
    };
    let after_depth = || headings.iter().skip_while(|heading| !heading.is_any(SPT_DEPTH));
    has(headings, SPT_DEPTH)
        && (headings.iter().any(is_named) || (after_depth().any(is_count) && headings.iter().all(belongs)))
}

/// `None` unless the content plainly is a borehole log or a table of holes. `units` is for lengths that state none.
pub fn read_borehole_logs(bytes: &[u8], units: Units) -> Result<Option<BoreholeLogs>, Cause> {
    let mut gathered = Gathered::default();
    let is_ags = match decode_text(bytes) {
        Ok(decoded) => {
            let is_ags = ags::read(&decoded.text, &mut gathered)?;
            gathered.logs.warnings.extend((is_ags && decoded.encoding_assumed).then_some(Warning::EncodingAssumed));
            is_ags
        }
        Err(_) => false,
    };
    if !is_ags {
        match gathered.take_tables(bytes, units) {
            Err(Cause::NotText | Cause::Empty | Cause::Workbook(_)) => return Ok(None),
            Ok(()) if gathered.logs.holes.is_empty() => return Ok(None),
            other => other?,
        }
    }
    for hole in &mut gathered.logs.holes {
        hole.lithology.order_along(|unit| unit.top.0);
        hole.spt.order_along(|test| test.depth.0);
    }
    Ok(Some(gathered.logs))
}
