//! Working out, from headers and names, whatever geometry nobody has stated.
//!
//! It is done afresh over all records after each drop, so the order of the drops does not matter.

use super::names::{Names, varies};
use crate::{Document, Known, Message, Origin, Receiver, RecordEntry, Severity, SurveyMethod, Wire};
use shearline_seismic::Sensor;
use shearline_signal::display::Unit;
use shearline_signal::{Metres, Order};
use std::collections::HashSet;

/// A name gives a depth only to the precision that was typed.
const AGREEMENT: Metres = Metres(0.06);

/// Depths that the files hint at, which are used only if the user chooses them.
#[derive(Debug, Clone, PartialEq)]
pub struct DepthOffer {
    pub source: &'static str,
    /// One for each record.
    pub depths: Vec<Option<Metres>>,
}

impl Document {
    fn names(&self) -> Names {
        Names::parse(self.records.iter().map(|record| record.path.as_str()))
    }

    /// The readings that the user can choose from. Bare numbers are taken in the document's units.
    pub fn depth_offers(&self) -> Vec<DepthOffer> {
        let names = self.names();
        let headers =
            self.records.iter().map(|record| record.facts.header.depth.or(record.facts.header.possible_depth));
        let mut offers = vec![
            ("the file headers", headers.collect()),
            ("the file names", names.depths().into_iter().map(|depth| Some(depth?.value)).collect()),
            ("the file names", names.fractional_depths().into_iter().flatten().map(Some).collect::<Vec<_>>()),
        ];
        let length = |number: f64| Some(Metres(Unit::Length.si(number, self.units)));
        offers.extend(
            names
                .bare_numbers()
                .into_iter()
                .map(|column| ("numbers in the file names", column.into_iter().map(length).collect())),
        );
        offers.retain(|(_, depths)| varies(depths.iter().flatten().map(|depth| depth.0)));
        offers.retain(|(_, depths)| {
            4 * depths.iter().flatten().filter(|depth| depth.0 > 0.0).count() >= 3 * depths.len()
        });
        offers.dedup_by(|a, b| a.1 == b.1);
        offers.into_iter().map(|(source, depths)| DepthOffer { source, depths }).collect()
    }

    pub fn accept_depths(&mut self, offer: &DepthOffer) {
        for (record, depth) in self.records.iter_mut().zip(&offer.depths) {
            record.depth = depth.map(Known::by_user).or(record.depth);
        }
    }

    /// A mapping to start from, where the traces are not the usual three.
    pub fn likely_receivers(&self) -> Vec<Receiver> {
        let lone = |traces: [Option<usize>; 3]| {
            vec![Receiver { wires: traces.map(|trace| trace.map(Wire::to)), ..Receiver::default() }]
        };
        match self.usual_trace_count() {
            0 | 1 => lone([Some(1), Some(1), None]),
            2 => lone([Some(1), Some(2), None]),
            _ => vec![Receiver::triaxial(Metres(0.0), 1)],
        }
    }

    /// The median, so that a cut file does not count.
    pub fn usual_trace_count(&self) -> usize {
        let mut counts: Vec<usize> = self.included().map(|record| record.facts.traces).collect();
        counts.order_by(Ord::cmp);
        counts.get(counts.len() / 2).copied().unwrap_or(0)
    }

    pub(super) fn infer(&mut self) -> Option<Message> {
        let names = self.names();
        let (depths, conflict) = self.inferred_depths(&names);
        // A file that the log leaves out was most likely left out on purpose.
        let depths = if self.log.is_empty() { depths } else { vec![None; depths.len()] };
        let logged: HashSet<String> = self.log.iter().filter_map(|row| row.record.clone()).collect();
        for ((record, depth), shot) in self.records.iter_mut().zip(depths).zip(names.shots()) {
            if !logged.contains(&record.file.name) {
                refill(&mut record.depth, depth);
            }
            refill(&mut record.shot, shot.map(|shot| Origin::FileName.gives(shot)));
        }
        self.infer_source(&names);
        self.infer_channels();
        conflict.filter(|_| self.included().any(|record| record.depth.is_none()) && self.log.is_empty())
    }

    /// By the headers where they differ from record to record, else by the names; by neither if the two disagree.
    fn inferred_depths(&self, names: &Names) -> (Vec<Option<Known<Metres>>>, Option<Message>) {
        let by_name = names.depths();
        let by_header: Vec<Option<Metres>> = self.records.iter().map(|record| record.facts.header.depth).collect();
        let is_string = self.records.iter().any(|record| record.facts.header.receivers.len() > 1);
        let left_unchanged = !varies(by_header.iter().flatten().map(|depth| depth.0))
            && varies(by_name.iter().flatten().map(|depth| depth.value.0));
        let one_level = self.records.len() <= 3 || is_string || by_name.iter().any(Option::is_some);
        if left_unchanged || !(one_level || varies(by_header.iter().flatten().map(|depth| depth.0))) {
            return (by_name, None);
        }
        let pairs = || by_header.iter().zip(&by_name).zip(self.records.iter());
        let conflict = pairs().find_map(|((header, name), record)| {
            let (header, name) = ((*header)?, (*name)?.value);
            let text = format!(
                "its header gives a depth of {} but its name gives {}; choose which to use",
                self.show(header),
                self.show(name)
            );
            ((header - name).abs() > AGREEMENT && !is_string)
                .then(|| Message::about(record.name(), Severity::Warning, text))
        });
        let depth = |((header, name), _): ((&Option<Metres>, &Option<Known<Metres>>), _)| {
            header.map(|depth| Origin::Header.gives(depth)).or(*name)
        };
        (pairs().map(|pair| depth(pair).filter(|_| conflict.is_none())).collect(), conflict)
    }

    /// An offset that all records share goes in the set-up, where it is changed in one place.
    fn infer_source(&mut self, names: &Names) {
        refill(&mut self.setup.source.offset, None);
        refill(&mut self.setup.p_source.offset, None);
        let stated = self.setup.source.offset.is_some() || self.setup.method == SurveyMethod::Suspension;
        let by_header = |record: &RecordEntry| record.facts.header.offset.map(|offset| Origin::Header.gives(offset));
        let offsets: Vec<_> = self
            .records
            .iter()
            .zip(names.offsets())
            .map(|(record, name)| by_header(record).or(name).filter(|_| !stated))
            .collect();
        let shared = |p_blows: bool| {
            let mut own =
                self.records.iter().zip(&offsets).filter(|(record, _)| record.is_p() == p_blows).map(|pair| *pair.1);
            own.next().filter(|&first| own.all(|offset| offset == first))
        };
        // The P blows follow the others unless they are set apart, so neither kind moves without the other.
        let (common, of_p) = match (
            shared(false),
            shared(true),
            self.records.iter().all(RecordEntry::is_p),
            self.records.iter().any(RecordEntry::is_p),
        ) {
            (Some(Some(s)), Some(Some(p)), ..) => (Some(s), Some(p).filter(|&p| p != s)),
            (Some(only), _, _, false) | (_, Some(only), true, _) => (only, None),
            _ => (None, None),
        };
        refill(&mut self.setup.source.offset, common);
        refill(&mut self.setup.p_source.offset, of_p);
        let logged: HashSet<String> =
            self.log.iter().filter(|row| row.offset.is_some()).filter_map(|row| row.record.clone()).collect();
        for (record, offset) in
            self.records.iter_mut().zip(offsets).filter(|(record, _)| !logged.contains(&record.file.name))
        {
            refill(&mut record.offset, offset.filter(|_| common.is_none()));
        }
        let depth = self.agreed(|record| record.facts.header.source_depth).flatten().filter(|_| !stated);
        refill(&mut self.setup.source_depth, depth.map(|depth| Origin::Header.gives(depth)));
    }

    pub(super) fn infer_channels(&mut self) {
        if self.setup.sensor.origin.is_inferred() {
            let accelerometers = self.agreed(|record| record.facts.header.accelerometer) == Some(true);
            self.setup.sensor =
                if accelerometers { Origin::Header.gives(Sensor::Accelerometer) } else { Known::default() };
        }
        if !self.setup.receivers_origin.is_inferred() {
            return;
        }
        let by_header = self.agreed(|record| record.facts.header.receivers.clone()).unwrap_or_default();
        if let Some(Some(reference)) = self.agreed(|record| record.facts.header.reference_channel) {
            self.setup.reference_channel.get_or_insert(reference);
        }
        let others: Vec<usize> =
            (1..=self.usual_trace_count()).filter(|&trace| Some(trace) != self.setup.reference_channel).collect();
        (self.setup.receivers, self.setup.receivers_origin) = match others[..] {
            _ if !by_header.is_empty() => (by_header, Origin::Header),
            [z, h1, h2] => (
                vec![Receiver { wires: [z, h1, h2].map(|trace| Some(Wire::to(trace))), ..Receiver::default() }],
                Origin::Assumed,
            ),
            _ => (Vec::new(), Origin::Assumed),
        };
    }

    /// What every whole record says, if they all say the same.
    fn agreed<T: PartialEq>(&self, claim: impl Fn(&RecordEntry) -> T) -> Option<T> {
        let usual = self.usual_trace_count();
        let mut claims = self.included().filter(|record| record.facts.traces == usual).map(claim);
        claims.next().filter(|first| claims.all(|other| other == *first))
    }
}

/// Replaces a value unless somebody stated it.
fn refill<T>(slot: &mut Option<Known<T>>, inferred: Option<Known<T>>) {
    if slot.as_ref().is_none_or(|known| known.origin.is_inferred()) {
        *slot = inferred;
    }
}
