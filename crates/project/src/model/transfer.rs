//! Taking blows out of a test, and putting those of two tests together.

use super::{Place, RecordFile, Setup, Test, TraceRef};
use crate::intake::unique_name;
use crate::{Known, Origin};
use shearline_seismic::{BlowId, Wave};
use shearline_signal::Order;
use std::collections::HashSet;

impl Test {
    /// Drops the other blows, their rows of the log, and the files that only they drew on.
    pub(crate) fn keep_blows(&mut self, keep: impl Fn(BlowId) -> bool) {
        let traces = |test: &Self| -> HashSet<_> {
            test.blows.iter().flat_map(|blow| blow.traces.iter().flatten().copied()).collect()
        };
        let before = traces(self);
        self.blows.retain(|blow| keep(blow.id));
        let after = traces(self);
        self.files.retain_mut(|file| {
            let id = file.id;
            let uses = |set: &HashSet<_>, traces: &[usize]| {
                traces.iter().any(|&trace| set.contains(&TraceRef { file: id, trace }))
            };
            file.records.retain(|record| uses(&after, &record.traces) || !uses(&before, &record.traces));
            !file.records.is_empty()
        });
        self.log.retain_mut(|row| {
            let was_waiting = row.blows.is_empty();
            row.blows.retain(|&id| keep(id));
            was_waiting || !row.blows.is_empty()
        });
    }

    /// Blows can share one set-up only if the same method and the same tool recorded them.
    pub(super) fn can_take(&self, other: &Self) -> bool {
        let tool = |test: &Self| Setup {
            source: Place::default(),
            p_source: Place::default(),
            source_depth: None,
            receivers_origin: Origin::User,
            sensor: Known::by_user(test.setup.sensor.value),
            ..test.setup.clone()
        };
        let tables_agree = self.source_depth() == other.source_depth() && self.times.hole == other.times.hole;
        other.tdem.is_empty()
            && self.blows.is_empty() == other.blows.is_empty()
            && (other.times.tables.is_empty() || tables_agree)
            && tool(self) == tool(other)
    }

    /// Each blow and each row keeps the source that it had.
    pub(super) fn take(&mut self, other: Self) {
        for mut blow in other.blows.iter().cloned() {
            let (place, depth) = (other.place_of(&blow), blow.source_depth.unwrap_or(other.source_depth()));
            if place != self.place_of(&blow) {
                blow.offset = place.offset.map(|offset| Known::by_user(offset.value));
                blow.source_azimuth = place.azimuth;
            }
            blow.source_depth = Some(depth).filter(|&depth| depth != self.source_depth());
            if self.blow(blow.id).is_none() {
                self.blows.push(blow);
            }
        }
        other.files.iter().for_each(|file| self.add_shared_file(file.clone()));
        for mut table in other.times.tables.iter().cloned() {
            let (metre, unnamed) = (table.length(1.0).0, table.unnamed_wave.value);
            for row in table.rows.iter_mut() {
                let place = other.place(row.wave.unwrap_or(unnamed) == Wave::P);
                row.offset = row.offset.or(place.offset.map(|offset| offset.value.0 / metre));
                row.hole.clear();
            }
            table.name = self.times.free_name(&table.name);
            self.times.add(table);
        }
        self.log.extend(other.log.iter().cloned());
        self.log.iter_mut().for_each(|row| row.hole.clear());
        self.messages.extend(other.messages.iter().cloned());
        self.curves.extend(other.curves.iter().cloned());
        self.simulated |= other.simulated;
        self.picks.extend(other.picks);
        self.picking.stations.extend(other.picking.stations);
        self.splitting.levels.extend(other.splitting.levels);
        self.suspension.stations.extend(other.suspension.stations);
        other.attachments.into_iter().for_each(|file| self.attach(file));
    }

    /// Two holes may each hold some records of one file.
    fn add_shared_file(&mut self, mut file: RecordFile) {
        if let Some(own) = self.files.iter_mut().find(|own| own.id == file.id) {
            file.records.retain(|record| !own.records.contains(record));
            own.records.extend(file.records);
            return own.records.order_by_key(|record| record.traces.first().copied());
        }
        if self.files.iter().any(|own| own.name() == file.name()) {
            file.original.name = unique_name(&file.path, |name| self.files.iter().any(|own| own.name() == name));
        }
        self.files.push(file);
    }
}
