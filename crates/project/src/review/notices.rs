//! What looks wrong among the records: duplicates, gaps, mixed sample rates, rows without files.

use super::assumptions::assumed_wave;
use super::millimetres;
use crate::message::listed;
use crate::model::HEADER_ROUNDING;
use crate::{Blow, Document, Known, Message, Origin, Severity, counted};
use shearline_signal::display::format_number;
use shearline_signal::stats::median;
use shearline_signal::{Metres, Order, Seconds};
use std::collections::{BTreeMap, BTreeSet};

impl Document {
    /// The messages of reading the files, then what is wrong with the survey as it now stands.
    pub fn notices(&self) -> Vec<Message> {
        let mut notices = self.messages.to_vec();
        notices.extend(self.file_warnings());
        let warnings = [
            self.rows_without_files(),
            self.duplicates(),
            self.mixed("sample intervals", |record| Some(record.facts.interval)),
            self.mixed("SKEW values, which are not applied", |record| record.facts.skew),
            self.short_of_traces(),
            self.traces_mapped_twice(),
            self.receivers_together(),
            self.depths_against_headers(),
            self.offsets_against_headers(),
            self.gaps(),
            self.above_ground(),
            self.no_stickup(),
            self.unused_tables(),
        ];
        let waves = self.times.tables.iter().filter(|_| self.uses_tables()).filter_map(assumed_wave);
        let warnings = self.left_out().into_iter().chain(warnings.into_iter().flatten()).chain(waves);
        notices.extend(warnings.map(|text| Message::new(Severity::Warning, text)));
        notices.order_by_key(|notice| notice.severity);
        notices
    }

    /// The names of the included records that pass a test, if there are any.
    fn named(&self, test: impl Fn(&Blow) -> bool) -> Option<String> {
        let names: Vec<&str> = self.included().filter(|record| test(record)).map(Blow::name).collect();
        (!names.is_empty()).then(|| listed(&names))
    }

    /// One message for each warning, however many files have it.
    fn file_warnings(&self) -> Vec<Message> {
        let mut files: BTreeMap<&str, Vec<&str>> = BTreeMap::new();
        for record in self.included() {
            record.facts.warnings.iter().for_each(|warning| files.entry(warning).or_default().push(record.name()));
        }
        let message = |(warning, names): (&str, Vec<&str>)| match names[..] {
            [only] => Message::about(only, Severity::Warning, warning),
            _ => Message::new(Severity::Warning, format!("{}: {warning}", listed(&names))),
        };
        files.into_iter().map(message).collect()
    }

    fn left_out(&self) -> Vec<String> {
        if self.placed().next().is_none() {
            return Vec::new();
        }
        let no_depth = if self.log.is_empty() { "depth" } else { "depth in the field log" };
        let placed = |record: &Blow| record.depth.is_some() && record.shot.is_some();
        let groups = [
            (no_depth, self.named(|record| record.depth.is_none())),
            ("shot", self.named(|record| record.depth.is_some() && record.shot.is_none())),
            ("source offset", self.named(|record| placed(record) && self.source_of(record).is_none())),
        ];
        groups
            .into_iter()
            .filter_map(|(lack, names)| Some(format!("Left out, having no {lack}: {}.", names?)))
            .collect()
    }

    fn rows_without_files(&self) -> Option<String> {
        let files: Vec<&str> =
            self.log.iter().filter(|row| row.blows.is_empty()).map(|row| row.file.as_str()).collect();
        (!files.is_empty()).then(|| format!("In the field log, but not among the records: {}.", listed(&files)))
    }

    fn duplicates(&self) -> Option<String> {
        let mut first = BTreeMap::new();
        let copies = self.files_for(self.included()).filter_map(|file| {
            let earlier = *first.entry(&file.original.checksum).or_insert(file.name());
            (earlier != file.name()).then(|| format!("{} = {earlier}", file.name()))
        });
        let copies: Vec<String> = copies.collect();
        (!copies.is_empty()).then(|| format!("Duplicates, byte for byte: {}. Exclude the copies.", listed(&copies)))
    }

    fn mixed(&self, what: &str, time: impl Fn(&Blow) -> Option<Seconds>) -> Option<String> {
        let mut groups: BTreeMap<String, Vec<&str>> = BTreeMap::new();
        for (time, record) in self.included().filter_map(|record| Some((time(record)?, record))) {
            groups.entry(format_number(time.millis(), None)).or_default().push(record.name());
        }
        let describe = |(time, names): (&String, &Vec<&str>)| match names.len() {
            1 | 2 => format!("{time} ms in {}", names.join(" and ")),
            count => format!("{time} ms in {}", counted(count, "record")),
        };
        let groups: Vec<String> = groups.iter().map(describe).collect();
        (groups.len() > 1).then(|| format!("The records have mixed {what}: {}.", listed(&groups)))
    }

    fn short_of_traces(&self) -> Option<String> {
        let needed = self.setup.traces_needed();
        let names = self.named(|record| record.traces.len() < needed)?;
        Some(format!("The channel mapping uses trace {needed}, which is missing from {names}."))
    }

    fn traces_mapped_twice(&self) -> Option<String> {
        let mut seen = BTreeSet::new();
        let receivers = self.setup.receivers.iter().flat_map(|receiver| {
            // Z and H1 may share a trace: one channel, switched between P and S blows.
            let [z, h1, h2] = receiver.wires.map(|wire| wire.map(|wire| wire.trace));
            [z, h1.filter(|_| h1 != z), h2].into_iter().chain(receiver.horizontals.iter().map(|one| Some(one.trace)))
        });
        let twice = receivers.chain([self.setup.reference_channel]).flatten().find(|&trace| !seen.insert(trace))?;
        Some(format!("Trace {twice} is mapped to more than one channel."))
    }

    fn receivers_together(&self) -> Option<String> {
        let (receivers, mut seen) = (&self.setup.receivers, BTreeSet::new());
        let second = receivers.iter().position(|receiver| !seen.insert(millimetres(receiver.below)))? + 1;
        Some(format!(
            "Receiver {second} is at the same depth as another. Give how far below the logged depth it hangs."
        ))
    }

    /// Headers that never change were not kept up, and so contradict nothing.
    fn depths_against_headers(&self) -> Option<String> {
        let claimed = |record: &Blow| record.facts.header.depth;
        let first = self.included().find_map(claimed)?;
        self.included().filter_map(claimed).find(|&depth| depth != first)?;
        let top = self.setup.receivers.iter().map(|receiver| receiver.below).reduce(Metres::min).unwrap_or_default();
        // A header may give the logged depth, or that of the top receiver.
        let names = self.named(|record| {
            contradicts(record.depth, claimed(record)) && contradicts(record.depth, claimed(record).map(|it| it - top))
        })?;
        Some(format!("The depths in the field log were used, but the headers give others for {names}."))
    }

    fn offsets_against_headers(&self) -> Option<String> {
        let (used, claimed) = self.included().find_map(|record| {
            let (used, claimed) = (self.place_of(record).offset, record.facts.header.offset);
            used.zip(claimed).filter(|_| contradicts(used, claimed))
        })?;
        let (used, claimed) = (self.show(used.value), self.show(Metres((claimed.0 * 100.0).round() / 100.0)));
        Some(format!("The stated source offset of {used} was used, but the headers give {claimed}."))
    }

    /// A step much longer than the steps on both sides of it. A survey may well lengthen its step with depth.
    fn gaps(&self) -> Option<String> {
        if self.setup.receivers.len() > 1 && self.setup.receivers.iter().any(|receiver| receiver.below.0.abs() > 1.0) {
            return None;
        }
        let depths: BTreeSet<i64> = self.placed().map(|placed| millimetres(placed.depth)).collect();
        let depths: Vec<f64> = depths.into_iter().map(|depth| depth as f64 / 1e3).collect();
        let steps: Vec<f64> = depths.windows(2).map(|pair| pair[1] - pair[0]).collect();
        let is_gap = |&index: &usize| {
            let sides = [&steps[index.saturating_sub(3)..index], &steps[index + 1..(index + 4).min(steps.len())]];
            let usual = sides.into_iter().filter_map(|side| median(side.iter().copied())).reduce(f64::max);
            steps.len() > 2 && usual.is_some_and(|usual| steps[index] > 1.75 * usual)
        };
        let describe =
            |index: usize| format!("{} and {}", self.show(Metres(depths[index])), self.show(Metres(depths[index + 1])));
        let gaps: Vec<String> = (0..steps.len()).filter(is_gap).map(describe).collect();
        (!gaps.is_empty()).then(|| format!("There is a gap in the depths between {}.", listed(&gaps)))
    }

    fn no_stickup(&self) -> Option<String> {
        let mut datums =
            self.included().map(|blow| blow.datum).chain(self.times.tables.iter().map(|table| table.datum));
        (self.hole.stickup.0 == 0.0 && datums.any(|datum| datum == Some(shearline_formats::Datum::Casing)))
            .then(|| "The depths are below the top of the casing, but the hole has no stick-up.".to_owned())
    }

    fn above_ground(&self) -> Option<String> {
        let names = self.named(|record| self.depth_of(record).is_some_and(|depth| depth.0 < 0.0))?;
        Some(format!("Depth is positive down, but it is negative for {names}."))
    }

    fn unused_tables(&self) -> Option<String> {
        let names: Vec<&str> = self.times.tables.iter().map(|table| table.name.as_str()).collect();
        (!names.is_empty() && !self.uses_tables())
            .then(|| format!("The times in {} are not used, because the project has records to pick.", listed(&names)))
    }
}

/// Whether a length from a set-up file differs from a header's by more than rounding. The user's own is a decision.
fn contradicts(used: Option<Known<Metres>>, claimed: Option<Metres>) -> bool {
    let stated = used.filter(|used| used.origin == Origin::Stated);
    stated.zip(claimed).is_some_and(|(stated, claimed)| (stated.value - claimed).abs() > HEADER_ROUNDING)
}
