//! The field log: matching its rows to records, whichever arrives first.

use super::paths::{base_name, folder, stem, tidy};
use crate::message::listed;
use crate::{Document, Known, Message, Origin, RecordEntry, Severity};
use serde::{Deserialize, Serialize};
use shearline_formats::Datum;
use shearline_seismic::Shot;
use shearline_signal::{Angle, Component, Metres};
use std::collections::{HashMap, HashSet};

/// What the field log says of one file.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct LogRow {
    /// The path of the log.
    pub(crate) log: String,
    /// As typed.
    pub(crate) file: String,
    /// Empty if the log names none.
    pub(crate) hole: String,
    /// Which field record of the file, where a file holds many blows.
    pub(crate) field_record: Option<u32>,
    /// Where a file holds one component.
    pub(crate) component: Option<Component>,
    pub(crate) depth: Option<Known<Metres>>,
    /// What the heading says that the depth is measured from.
    pub(crate) datum: Option<Datum>,
    pub(crate) shot: Option<Shot>,
    pub(crate) offset: Option<Known<Metres>>,
    pub(crate) source_azimuth: Option<Angle>,
    /// The record that it was matched to.
    pub(crate) record: Option<String>,
}

impl LogRow {
    fn apply(&self, record: &mut RecordEntry) {
        record.depth = self.depth;
        record.shot = self.shot.map(|shot| Origin::Stated.gives(shot));
        (record.offset, record.source_azimuth) = (self.offset, self.source_azimuth);
    }

    fn says_the_same_as(&self, other: &Self) -> bool {
        (self.depth, self.shot, self.offset, self.source_azimuth)
            == (other.depth, other.shot, other.offset, other.source_azimuth)
    }
}

/// Ever looser forms of a file's name: people leave out the extension, and spreadsheets drop leading zeros.
fn keys(path: &str) -> [String; 3] {
    let name = base_name(path).trim().to_lowercase();
    let stem = stem(&name).to_owned();
    let number = stem.parse::<f64>().map_or_else(|_| stem.clone(), |number| number.to_string());
    [name, stem, number]
}

/// The records, by each form of their names.
pub(super) struct Index([HashMap<String, Vec<usize>>; 3]);

impl Index {
    pub(super) fn of(records: &[RecordEntry]) -> Self {
        let mut maps = <[HashMap<String, Vec<usize>>; 3]>::default();
        for (position, record) in records.iter().enumerate() {
            let own = keys(record.name());
            for ((map, key), own) in maps.iter_mut().zip(keys(&record.path)).zip(own) {
                if own != key {
                    map.entry(own).or_default().push(position);
                }
                map.entry(key).or_default().push(position);
            }
        }
        Self(maps)
    }

    pub(super) fn knows(&self, file: &str) -> bool {
        self.0.iter().zip(keys(file)).any(|(map, key)| map.contains_key(&key))
    }

    /// Among files of one name, the row means the one beside its log, else the one that came with it.
    pub(super) fn find(&self, row: &LogRow, records: &[RecordEntry], fresh: &HashSet<String>) -> Option<usize> {
        let mut found = self.0.iter().zip(keys(&row.file)).find_map(|(map, key)| map.get(&key))?.clone();
        let beside = tidy(&format!("{}/{}", folder(&row.log), folder(&row.file)));
        let tests: [&dyn Fn(&RecordEntry) -> bool; 4] = [
            &|record| folder(&record.path) == beside,
            &|record| folder(&record.path).starts_with(&beside),
            &|record| fresh.contains(record.name()),
            &|record| record.name() == row.file,
        ];
        for test in tests {
            if found.iter().any(|&position| test(&records[position])) {
                found.retain(|&position| test(&records[position]));
            }
        }
        found.first().copied().filter(|_| found.len() == 1)
    }
}

impl Document {
    /// A log replaces the rows that an earlier one at the same path had for the same files, and its rows without files.
    pub(super) fn take_log(&mut self, rows: Vec<LogRow>) {
        let files: HashSet<(&str, &str)> = rows.iter().map(|row| (row.log.as_str(), row.file.as_str())).collect();
        let log = rows.first().map(|row| row.log.as_str());
        self.log.retain(|row| {
            let orphan = row.record.is_none() && Some(row.log.as_str()) == log;
            !orphan && !files.contains(&(row.log.as_str(), row.file.as_str()))
        });
        self.log.extend(rows);
    }

    /// Gives each waiting row to its record. A record with two rows that disagree gets neither.
    pub(super) fn apply_log(&mut self, fresh: &HashSet<String>) -> Option<Message> {
        let index = Index::of(&self.records);
        let mut applied: HashMap<usize, LogRow> = HashMap::new();
        let mut contradicted = Vec::new();
        for row in self.log.iter_mut().filter(|row| row.record.is_none()) {
            let Some(position) = index.find(row, &self.records, fresh) else { continue };
            let record = &mut self.records[position];
            row.record = Some(record.file.name.clone());
            match applied.get(&position) {
                None => row.apply(record),
                Some(first) if first.says_the_same_as(row) => {}
                Some(_) => {
                    LogRow::default().apply(record);
                    contradicted.push(record.file.name.clone());
                }
            }
            applied.entry(position).or_insert_with(|| row.clone());
        }
        let text =
            format!("The field log has rows that contradict each other for {}; none was used.", listed(&contradicted));
        (!contradicted.is_empty()).then(|| Message::new(Severity::Warning, text))
    }
}
