//! Rows pasted from a spreadsheet, with or without their headings.

use super::LogRow;
use super::columns::{NEGATIVE_DEPTHS, OFFSET};
use super::log::Index;
use super::log_table::{DEPTH, LogColumns, SHOT, has, is_shot};
use super::time_headings::Timed;
use super::time_table::{TimeColumns, is_time_table};
use crate::message::listed;
use crate::{Document, Known, TimeTable, counted};
use serde::{Deserialize, Serialize};
use shearline_formats::{Cause, Column, Faults, Table};
use shearline_seismic::Wave;
use shearline_signal::display::{Unit, Units};
use std::collections::HashSet;

/// Why pasted rows were refused.
#[derive(Debug, Clone, PartialEq, thiserror::Error)]
pub enum PasteError {
    #[error(transparent)]
    Table(#[from] Cause),
    #[error("no column holds depths or shots")]
    NoGeometry,
    /// What would be a warning in a field log.
    #[error("{0}")]
    Doubtful(String),
    #[error("no record is called {}", listed(.0))]
    UnknownFiles(Vec<String>),
    #[error(
        "{} cannot be given to {}; select as many records, or paste their file names too",
        counted(*rows, "row"), counted(*records, "record")
    )]
    Count { rows: usize, records: usize },
    #[error("without headings, the columns must be depth and time, or depth, S time and P time")]
    TimeColumns,
}

/// Geometry for the records of a document.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct PastedGeometry {
    pub text: String,
    pub document: Document,
    /// The records that rows without file names are for, in order.
    pub positions: Vec<usize>,
}

impl PastedGeometry {
    /// Each row with its record. Without headings, the first column of numbers is the depth and the second the offset.
    pub fn read(&self) -> Result<Vec<LogRow>, PasteError> {
        let headed = Table::find(self.text.as_bytes(), &|headings| {
            [DEPTH, SHOT, OFFSET].iter().any(|names| has(headings, names))
        });
        let (table, has_headings) = match headed? {
            Some(table) => (table.whole()?, true),
            None => (Table::unheaded(&self.text)?, false),
        };
        let index = Index::of(&self.document.files);
        let columns = if has_headings { LogColumns::by_heading(&table)? } else { by_content(&table, &index) };
        if columns.depth.or(columns.shot).or(columns.offset).is_none() {
            return Err(PasteError::NoGeometry);
        }
        let (mut faults, mut warnings) = (Faults::of(&table), Vec::new());
        let rows = columns.rows(&table, Unit::Length.si(1.0, self.document.job.units), &mut faults, &mut warnings)?;
        // Rows may go to the records in order, so none can be left out.
        faults.refuse_any()?;
        match warnings.into_iter().find(|warning| warning != NEGATIVE_DEPTHS) {
            Some(warning) => Err(PasteError::Doubtful(warning)),
            None if columns.file.is_some() => self.by_name(rows),
            None => self.in_order(rows),
        }
    }

    fn by_name(&self, mut rows: Vec<LogRow>) -> Result<Vec<LogRow>, PasteError> {
        let matches = self.document.matches(&rows.iter().collect::<Vec<_>>(), &HashSet::new());
        for (row, positions) in rows.iter_mut().zip(matches) {
            row.blows = positions.into_iter().map(|position| self.document.blows[position].id).collect();
        }
        let strangers: Vec<String> =
            rows.iter().filter(|row| row.blows.is_empty()).map(|row| row.file.clone()).collect();
        if strangers.is_empty() { Ok(rows) } else { Err(PasteError::UnknownFiles(strangers)) }
    }

    /// One row too few would shift every depth after it, so the counts must match.
    fn in_order(&self, mut rows: Vec<LogRow>) -> Result<Vec<LogRow>, PasteError> {
        let records = self.positions.iter().filter_map(|&position| self.document.blows.get(position));
        let ids: Vec<_> = records.filter(|record| !record.excluded).map(|record| record.id).collect();
        if ids.len() != rows.len() {
            return Err(PasteError::Count { rows: rows.len(), records: ids.len() });
        }
        rows.iter_mut().zip(ids).for_each(|(row, id)| row.blows = vec![id]);
        Ok(rows)
    }
}

fn by_content<'a>(table: &'a Table, index: &Index) -> LogColumns<'a> {
    let shot = table.columns().find(|column| column.texts().any(is_shot));
    let names_files = |column: &Column<'_>| {
        column.texts().all(|text| index.knows(text))
            && column.texts().collect::<HashSet<_>>().len() == column.texts().len()
    };
    let file = table.column_at(0).filter(|first| {
        table.headings().len() > 1 && (names_files(first) || (first.numbers().is_err() && !first.texts().any(is_shot)))
    });
    let mut numbers = table
        .columns()
        .skip(usize::from(file.is_some()))
        .filter(|column| Some(column.index) != shot.map(|shot| shot.index));
    LogColumns {
        file,
        shot,
        depth: numbers.next(),
        offset: numbers.next().filter(|column| column.numbers().is_ok()),
        ..LogColumns::default()
    }
}

impl Document {
    /// Whatever the rows leave blank stays as it is.
    pub fn apply_pasted(&mut self, rows: &[LogRow]) {
        let by_user = |length: Known<_>| Known::by_user(length.value);
        for (row, id) in rows.iter().flat_map(|row| row.blows.iter().map(move |&id| (row, id))) {
            let Some(record) = self.blow_mut(id) else { continue };
            record.depth = row.depth.map(by_user).or(record.depth);
            record.datum = if row.depth.is_some() { row.datum } else { record.datum };
            record.shot = row.shot.map(Known::by_user).or(record.shot);
            record.offset = row.offset.map(by_user).or(record.offset);
            record.source_azimuth = row.source_azimuth.or(record.source_azimuth);
        }
    }
}

/// Depths and times.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct PastedTimes {
    pub name: String,
    pub text: String,
    /// Of depths that have no unit.
    pub units: Units,
}

impl PastedTimes {
    /// Without headings, the columns are depth and time, or depth, S time and P time. Also returns any warnings.
    pub fn read(&self) -> Result<(TimeTable, Vec<String>), PasteError> {
        let headed = Table::find(self.text.as_bytes(), &is_time_table)?;
        let has_headings = headed.is_some();
        let table = headed.map_or_else(|| Table::unheaded(&self.text), Ok)?;
        let unheaded = |depth, times| TimeColumns { depth, times, are_vertical: false };
        let columns = match table.columns().collect::<Vec<_>>()[..] {
            _ if has_headings => TimeColumns::by_heading(&table)?,
            [depth, time] => unheaded(depth, vec![(Timed::Unnamed, time)]),
            [depth, s, p] => unheaded(depth, vec![(Timed::Of(Wave::S), s), (Timed::Of(Wave::P), p)]),
            _ => return Err(PasteError::TimeColumns),
        };
        let mut warnings: Vec<String> = table.warnings.iter().map(ToString::to_string).collect();
        Ok((columns.read(&self.name, &table, self.units, &mut warnings)?, warnings))
    }
}
