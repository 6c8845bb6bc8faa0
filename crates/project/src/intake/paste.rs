//! Rows pasted from a spreadsheet, with or without their headings.

use super::LogRow;
use super::blow_words::shot_named;
use super::log::Index;
use super::log_table::{DEPTH, LogColumns, OFFSET, SHOT, has, shot_key};
use super::time_table::{TimeColumns, Timed, is_time_table};
use crate::message::listed;
use crate::{Document, Known, TimeTable, counted};
use serde::{Deserialize, Serialize};
use shearline_formats::{Column, Table};
use shearline_seismic::Wave;
use shearline_signal::display::{Unit, Units};
use std::collections::HashSet;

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
    pub fn read(&self) -> Result<Vec<LogRow>, String> {
        let headed = Table::find(self.text.as_bytes(), &|headings| {
            [DEPTH, SHOT, OFFSET].iter().any(|names| has(headings, names))
        });
        let (table, has_headings) = match headed.map_err(|cause| cause.to_string())? {
            Some(table) => (table, true),
            None => (Table::unheaded(&self.text).map_err(|cause| cause.to_string())?, false),
        };
        let index = Index::of(&self.document.records);
        let columns = if has_headings {
            LogColumns::by_heading(&table).map_err(|cause| cause.to_string())?
        } else {
            by_content(&table, &index)
        };
        if columns.depth.or(columns.shot).or(columns.offset).is_none() {
            return Err("no column holds depths or shots".to_owned());
        }
        let mut warnings = Vec::new();
        let rows = columns
            .rows(&table, Unit::Length.si(1.0, self.document.units), &mut warnings)
            .map_err(|cause| cause.to_string())?;
        match warnings.into_iter().next() {
            Some(warning) => Err(warning),
            None if columns.file.is_some() => self.by_name(rows, &index),
            None => self.in_order(rows),
        }
    }

    fn by_name(&self, mut rows: Vec<LogRow>, index: &Index) -> Result<Vec<LogRow>, String> {
        let records = &self.document.records;
        for row in &mut rows {
            row.record = index.find(row, records, &HashSet::new()).map(|position| records[position].name().to_owned());
        }
        let strangers: Vec<&str> =
            rows.iter().filter(|row| row.record.is_none()).map(|row| row.file.as_str()).collect();
        if strangers.is_empty() { Ok(rows) } else { Err(format!("no record is called {}", listed(&strangers))) }
    }

    /// One row too few would shift every depth after it, so the counts must match.
    fn in_order(&self, mut rows: Vec<LogRow>) -> Result<Vec<LogRow>, String> {
        let records = self.positions.iter().filter_map(|&position| self.document.records.get(position));
        let names: Vec<&str> = records.filter(|record| !record.excluded).map(|record| record.name()).collect();
        if names.len() != rows.len() {
            let (rows, records) = (counted(rows.len(), "row"), counted(names.len(), "record"));
            return Err(format!(
                "{rows} cannot be given to {records}; select as many records, or paste their file names too"
            ));
        }
        rows.iter_mut().zip(names).for_each(|(row, name)| row.record = Some(name.to_owned()));
        Ok(rows)
    }
}

fn by_content<'a>(table: &'a Table, index: &Index) -> LogColumns<'a> {
    let is_shot = |text: &str| shot_named(&shot_key(text)).is_some() || shot_key(text) == "s";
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
        for row in rows {
            let Some(record) = row.record.as_deref().and_then(|name| self.record_mut(name)) else { continue };
            record.depth = row.depth.map(by_user).or(record.depth);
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
    pub fn read(&self) -> Result<(TimeTable, Vec<String>), String> {
        let mut warnings = Vec::new();
        let table = match Table::find(self.text.as_bytes(), &is_time_table).map_err(|cause| cause.to_string())? {
            Some(table) => TimeColumns::by_heading(&table)
                .and_then(|columns| columns.read(&self.name, &table, self.units, &mut warnings)),
            None => {
                let table = Table::unheaded(&self.text).map_err(|cause| cause.to_string())?;
                let (depth, times) = match table.columns().collect::<Vec<_>>()[..] {
                    [depth, time] => (depth, vec![(Timed::Unnamed, time)]),
                    [depth, s, p] => (depth, vec![(Timed::Of(Wave::S), s), (Timed::Of(Wave::P), p)]),
                    _ => {
                        return Err(
                            "without headings, the columns must be depth and time, or depth, S time and P time"
                                .to_owned(),
                        );
                    }
                };
                TimeColumns { depth, times }.read(&self.name, &table, self.units, &mut warnings)
            }
        };
        table.map(|table| (table, warnings)).map_err(|cause| cause.to_string())
    }
}
