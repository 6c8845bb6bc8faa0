//! The field log: matching its rows to blows, whichever arrives first.

use super::paths::{base_name, folder, stem, tidy};
use crate::message::listed;
use crate::model::same_name;
use crate::{Blow, FileId, Known, Layout, Message, Origin, RecordFile, Severity, Test};
use serde::{Deserialize, Serialize};
use shearline_formats::Datum;
use shearline_seismic::{BlowId, Shot};
use shearline_signal::{Angle, Component, Metres, Order};
use std::cell::LazyCell;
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
    /// Those that it was matched to. Empty while it waits for its file.
    pub(crate) blows: Vec<BlowId>,
}

impl LogRow {
    /// Whether it names the kind of blow of a whole file, whose headers give the depths.
    pub(super) fn is_of_gather(&self) -> bool {
        self.blows.len() > 1 && self.depth.is_none()
    }

    fn apply(&self, blow: &mut Blow, layout: Layout) {
        let by_layout = blow.shot.filter(|_| matches!(layout, Layout::ByShot(_)));
        (blow.depth, blow.datum) = (self.depth, self.datum);
        blow.shot = by_layout.or(self.shot.map(|shot| Origin::Stated.gives(shot)));
        (blow.offset, blow.source_azimuth) = (self.offset, self.source_azimuth);
    }

    fn says_the_same_as(&self, other: &Self) -> bool {
        (self.depth, self.shot, self.offset, self.source_azimuth)
            == (other.depth, other.shot, other.offset, other.source_azimuth)
    }
}

/// Ever looser forms of a file's name: people leave out the extension, and spreadsheets drop leading zeros.
pub(super) fn keys(path: &str) -> [String; 3] {
    let name = base_name(path).trim().to_lowercase();
    let stem = stem(&name).to_owned();
    let number = stem.parse::<f64>().map_or_else(|_| stem.clone(), |number| number.to_string());
    [name, stem, number]
}

/// The files, by each form of their names.
pub(super) struct Index([HashMap<String, Vec<usize>>; 3]);

impl Index {
    pub(super) fn of(records: &[RecordFile]) -> Self {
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
    pub(super) fn find(&self, row: &LogRow, records: &[RecordFile], fresh: &HashSet<FileId>) -> Option<usize> {
        let mut found = self.0.iter().zip(keys(&row.file)).find_map(|(map, key)| map.get(&key))?.clone();
        let beside = tidy(&format!("{}/{}", folder(&row.log), folder(&row.file)));
        let tests: [&dyn Fn(&RecordFile) -> bool; 5] = [
            &|record| record.path.split('/').any(|part| same_name(part, &row.hole)),
            &|record| folder(&record.path) == beside,
            &|record| folder(&record.path).starts_with(&beside),
            &|record| fresh.contains(&record.id),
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

impl Test {
    /// A log replaces the rows that an earlier one at the same path had for the same files, and its rows without files.
    pub(super) fn take_log(&mut self, rows: Vec<LogRow>) {
        let files: HashSet<(&str, &str)> = rows.iter().map(|row| (row.log.as_str(), row.file.as_str())).collect();
        let log = rows.first().map(|row| row.log.as_str());
        self.log.retain(|row| {
            let orphan = row.blows.is_empty() && Some(row.log.as_str()) == log;
            !orphan && !files.contains(&(row.log.as_str(), row.file.as_str()))
        });
        self.log.extend(rows);
    }

    /// The rows that give a component, by their file and field record.
    pub(super) fn logged_components(&self) -> HashMap<(FileId, Option<u32>), &LogRow> {
        let index = LazyCell::new(|| Index::of(&self.files));
        let file = |row: &LogRow| Some(self.files[index.find(row, &self.files, &HashSet::new())?].id);
        let rows = self.log.iter().filter(|row| row.component.is_some());
        rows.filter_map(|row| Some(((file(row)?, row.field_record), row))).collect()
    }

    /// For each row, the positions of the blows that it speaks of.
    pub(super) fn matches(&self, rows: &[&LogRow], fresh: &HashSet<FileId>) -> Vec<Vec<usize>> {
        let index = Index::of(&self.files);
        let (mut of_file, mut named) = (HashMap::<_, Vec<usize>>::new(), HashMap::<_, Vec<usize>>::new());
        for (position, blow) in self.blows.iter().enumerate() {
            blow.file_ids().into_iter().for_each(|id| of_file.entry(id).or_default().push(position));
            let [_, stem, _] = keys(&blow.path);
            let [.., stem] = keys(stem.trim_matches(|c: char| !c.is_alphanumeric()));
            let number = blow.facts.field_record.map(|number| number.to_string()).filter(|number| *number != stem);
            number.into_iter().chain([stem]).for_each(|name| named.entry(name).or_default().push(position));
        }
        let files: Vec<Option<FileId>> =
            rows.iter().map(|row| Some(self.files[index.find(row, &self.files, fresh)?].id)).collect();
        let mut places: HashMap<Option<FileId>, (usize, usize)> = HashMap::new();
        files.iter().for_each(|&file| places.entry(file).or_default().1 += 1);
        let matching = |(row, file): (&&LogRow, Option<FileId>)| {
            // A row may name a blow and no file: by its field record, or by what the names of its files share.
            let by_blow = || named.get(&keys(&row.file)[2]).filter(|found| found.len() == 1 && !index.knows(&row.file));
            let mut found = file.map_or_else(by_blow, |id| of_file.get(&id)).cloned().unwrap_or_default();
            let (place, count) = places.entry(file).or_default();
            *place += 1;
            let (blow, is_cut) = (|at: &usize| &self.blows[*at], matches!(self.setup.layout, Layout::ByShot(_)));
            let has_numbers =
                found.windows(2).any(|pair| blow(&pair[0]).facts.field_record != blow(&pair[1]).facts.field_record);
            if row.field_record.is_some() && has_numbers {
                found.retain(|at| blow(at).facts.field_record == row.field_record);
            } else if found.len() == *count && !is_cut && file.is_some() {
                // A row for each blow of a file: they come in the same order.
                found = vec![found[*place - 1]];
            }
            found.retain(|at| !is_cut || row.shot.is_none_or(|shot| blow(at).shot.is_none_or(|own| own.value == shot)));
            found
        };
        rows.iter().zip(files).map(matching).collect()
    }

    /// Gives each waiting row to its blows. A blow with two rows that disagree gets neither.
    pub(super) fn apply_log(&mut self, fresh: &HashSet<FileId>) -> Option<Message> {
        let waiting: Vec<&LogRow> = self.log.iter().filter(|row| row.blows.is_empty()).collect();
        let (matches, layout) = (self.matches(&waiting, fresh), self.setup.layout);
        let mut applied: HashMap<usize, LogRow> = HashMap::new();
        let mut contradicted = Vec::new();
        for (row, positions) in self.log.iter_mut().filter(|row| row.blows.is_empty()).zip(matches) {
            // One depth cannot be that of records which their headers put at several.
            let header_depth = |at: usize| self.blows[at].facts.header.depth;
            row.depth =
                row.depth.filter(|_| positions.iter().all(|&at| header_depth(at) == header_depth(positions[0])));
            for &position in &positions {
                let blow = &mut self.blows[position];
                match applied.get(&position) {
                    None => row.apply(blow, layout),
                    Some(first) if first.says_the_same_as(row) => {}
                    Some(_) => {
                        LogRow::default().apply(blow, layout);
                        contradicted.push(blow.name.clone());
                    }
                }
                applied.entry(position).or_insert_with(|| row.clone());
            }
            row.blows = positions.into_iter().map(|position| self.blows[position].id).collect();
        }
        contradicted.order_by(Ord::cmp);
        contradicted.dedup();
        let text =
            format!("The field log has rows that contradict each other for {}; none was used.", listed(&contradicted));
        (!contradicted.is_empty()).then(|| Message::new(Severity::Warning, text))
    }
}
