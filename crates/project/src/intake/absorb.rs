//! Adding what was read to a document.

use super::classify::Content;
use super::paths::{base_name, natural_order, stem};
use super::read::{Item, nothing_loaded};
use super::{Reading, headers};
use crate::message::listed;
use crate::{Document, Message, Original, Originals, RecordEntry, Setup, Severity};
use shearline_formats::{Cause, Limit, read_record};
use shearline_signal::Order;
use std::collections::{HashMap, HashSet};

impl Document {
    /// Returns what the user should be told; errors and warnings are also kept in `messages`.
    pub fn absorb(&mut self, mut reading: Reading) -> Vec<Message> {
        let mut messages = std::mem::take(&mut reading.messages);
        match reading.project.take() {
            Some(project) if self.is_empty() => *self = *project,
            Some(_) => {
                messages.push(Message::new(Severity::Error, "A project file cannot be added to another project."))
            }
            None => {}
        }
        let mut changed = self.clone();
        if changed.name.is_empty() {
            changed.name = reading.name().unwrap_or_default();
        }
        if !reading.items.is_empty() {
            let arrived = changed.take_items(reading.items);
            match changed.check_limits() {
                Ok(()) => {
                    *self = changed;
                    messages.extend(arrived);
                }
                Err(cause) => messages.push(nothing_loaded(cause)),
            }
        }
        let kept =
            messages.iter().filter(|message| message.severity != Severity::Note && !self.messages.contains(message));
        let kept: Vec<Message> = kept.cloned().collect();
        self.messages.extend(kept);
        messages
    }

    /// Adds one record as it arrives in the field, for the caller to give a depth and a shot.
    pub(crate) fn add_record(
        &mut self,
        name: &str,
        bytes: Vec<u8>,
        originals: &mut Originals,
    ) -> Result<&mut RecordEntry, Message> {
        let refusal = |cause: Cause| Message::about(name, Severity::Error, cause);
        let facts = headers::facts(&read_record(name, &bytes).map_err(|error| refusal(error.cause))?);
        let mut file = originals.add(name, bytes);
        file.name = unique_name(name, |name| self.records.iter().any(|record| record.name() == name));
        self.records.push(RecordEntry::new(file, name.to_owned(), facts));
        if let Err(cause) = self.check_limits() {
            self.records.pop();
            return Err(refusal(cause));
        }
        self.infer_channels();
        let last = self.records.len() - 1;
        Ok(&mut self.records[last])
    }

    /// Takes records out of the project, with what the log says of them.
    pub fn remove_records(&mut self, names: &[String]) {
        self.records.retain(|record| !names.contains(&record.file.name));
        self.log.retain(|row| row.record.as_ref().is_none_or(|name| !names.contains(name)));
    }

    pub(crate) fn check_limits(&self) -> Result<(), Cause> {
        Limit::Files.check(self.originals().count() as u64)?;
        Limit::ProjectBytes.check(self.originals().map(|file| file.size).sum())?;
        Limit::ProjectBytes.check(self.records.iter().map(|record| record.facts.decoded_bytes).sum())
    }

    fn take_items(&mut self, items: Vec<Item>) -> Vec<Message> {
        let names: HashSet<&str> = items.iter().map(|item| item.file.name.as_str()).collect();
        self.messages.retain(|message| message.file.as_deref().is_none_or(|file| !names.contains(file)));
        let (mut messages, mut records, mut setups) = (Vec::new(), Vec::new(), Vec::new());
        let mut tables = HashSet::new();
        for Item { path, file, content } in items {
            match content {
                Content::Record(facts) => {
                    records.push(RecordEntry::new(file, path, facts));
                    continue;
                }
                Content::Setup(setup) => setups.push((path, setup)),
                Content::Log(rows) => self.take_log(rows),
                Content::Times(mut table) => {
                    table.name = unique_name(&table.name, |name| tables.contains(name));
                    tables.insert(table.name.clone());
                    let (rows, text) =
                        (table.rows.clone(), "it replaces the times that had this name; Undo brings them back");
                    let lost = self.times.add(table).filter(|old| old.rows != rows);
                    messages.extend(lost.map(|old| Message::about(&old.name, Severity::Warning, text)));
                }
                Content::Tdem(import) => {
                    if let Err(error) = self.tdem.import(&file.name, import) {
                        messages.push(Message::about(&file.name, Severity::Error, error));
                        continue;
                    }
                }
            }
            self.attach(file);
        }
        messages.extend(self.take_setups(setups));
        let fresh = self.take_records(records, &mut messages);
        messages.extend(self.apply_log(&fresh));
        messages.extend(self.infer());
        messages
    }

    fn attach(&mut self, file: Original) {
        if !self.attachments.contains(&file) {
            self.attachments.push(file);
        }
    }

    fn take_setups(&mut self, mut setups: Vec<(String, Setup)>) -> Option<Message> {
        let (path, setup) = setups.pop()?;
        let others: Vec<String> = setups.into_iter().filter(|other| other.1 != setup).map(|other| other.0).collect();
        let offset = setup.source.offset.or(self.setup.source.offset);
        self.setup = setup;
        self.setup.source.offset = offset;
        let text = format!("The set-up files differ: {path} was used for all records, and not {}.", listed(&others));
        (!others.is_empty()).then(|| Message::new(Severity::Warning, text))
    }

    /// Returns the names of those that are new.
    fn take_records(&mut self, records: Vec<RecordEntry>, messages: &mut Vec<Message>) -> HashSet<String> {
        let mut names: HashSet<String> = self.records.iter().map(|record| record.file.name.clone()).collect();
        let mut contents: HashMap<_, _> =
            self.records.iter().map(|record| (record.file.checksum.clone(), record.path.clone())).collect();
        let paths: HashSet<String> = self.records.iter().map(|record| record.path.clone()).collect();
        let (mut fresh, mut again) = (HashSet::new(), Vec::new());
        for mut record in records {
            let earlier = contents.get(&record.file.checksum);
            if earlier.is_some_and(|path| base_name(path) == record.name()) {
                again.push(record.file.name);
                continue;
            }
            contents.entry(record.file.checksum.clone()).or_insert_with(|| record.path.clone());
            if names.contains(record.name()) {
                record.file.name = unique_name(&record.path, |name| names.contains(name));
            }
            if paths.contains(&record.path) {
                let text = format!("a different file has this name already, so this one is {}", record.name());
                messages.push(Message::about(&record.path, Severity::Warning, text));
            }
            names.insert(record.file.name.clone());
            fresh.insert(record.file.name.clone());
            self.records.push(record);
        }
        self.records.order_by(|a, b| natural_order(&a.path, &b.path));
        if !again.is_empty() {
            messages.push(Message::new(Severity::Note, format!("Already in the project: {}.", listed(&again))));
        }
        fresh
    }
}

pub(crate) fn unique_name(wanted: &str, is_taken: impl Fn(&str) -> bool) -> String {
    let (stem, extension) = wanted.split_at(stem(wanted).len());
    let numbered = (2..).map(|number| format!("{stem} ({number}){extension}"));
    std::iter::once(wanted.to_owned()).chain(numbered).find(|name| !is_taken(name)).unwrap_or_default()
}
