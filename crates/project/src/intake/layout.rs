//! From files to blows: cutting records that hold several blows, and joining those that hold one component.
//!
//! It is done afresh after each drop. A blow keeps its id and its edits for as long as it keeps one of its traces.

use super::components::{Piece, join};
use crate::model::HeaderGeometry;
use crate::review::millimetres;
use crate::{Blow, Document, FileRecord, Layout, Origin, RecordFacts, RecordFile, Test, TraceRef, shot_word};
use shearline_seismic::{BlowId, Shot};
use std::collections::{HashMap, HashSet};

impl Test {
    pub(super) fn lay_out(&mut self) {
        let logged = self.logged_components();
        let pieces = self.files.iter().flat_map(|file| {
            let blows = file.records.iter().flat_map(|record| cut(file, record, self.setup.layout));
            let (logged, mut counts) = (&logged, HashMap::new());
            blows.map(move |blow| {
                let place =
                    *counts.entry(blow.facts.header.depth.map(millimetres)).and_modify(|n| *n += 1).or_insert(0);
                let row = [blow.facts.field_record, None].into_iter().find_map(|number| logged.get(&(file.id, number)));
                Piece { blow, place, row: row.copied() }
            })
        });
        let blows = join(pieces.collect());
        let (blows, unchanged) = self.carry_over(blows);
        self.blows = blows.into();
        // A row waits again where its blows were cut or joined.
        let changed = self.log.iter_mut().filter(|row| row.blows.iter().any(|id| !unchanged.contains(id)));
        changed.for_each(|row| row.blows.clear());
    }

    /// With the ids of the blows whose traces are as they were.
    fn carry_over(&self, fresh: Vec<Blow>) -> (Vec<Blow>, HashSet<BlowId>) {
        let mut owners: HashMap<TraceRef, &Blow> = HashMap::new();
        for old in self.blows.iter().rev() {
            owners.extend(old.traces.iter().flatten().map(|&trace| (trace, old)));
        }
        let by_id: HashMap<BlowId, &Blow> = self.blows.iter().map(|blow| (blow.id, blow)).collect();
        let (mut blows, mut used, mut unchanged) = (Vec::new(), HashSet::new(), HashSet::new());
        for mut blow in fresh {
            let sharing = blow.traces.iter().flatten().filter_map(|trace| owners.get(trace));
            let mut olds = by_id.get(&blow.id).into_iter().chain(sharing).copied().peekable();
            let is_spoken_for = olds.peek().is_some_and(|old| old.assigned);
            match olds.find(|old| !used.contains(&old.id)) {
                Some(old) if old.assigned => blow = old.clone(),
                Some(old) => {
                    let Blow { name, path, traces, facts, shot, .. } = blow;
                    let is_same = traces == old.traces;
                    let shot = if is_same { old.shot.or(shot) } else { shot.or(old.shot) };
                    blow = Blow { name, path, traces, facts, shot, ..old.clone() };
                }
                None if is_spoken_for => continue,
                None => {
                    while used.contains(&blow.id) || by_id.contains_key(&blow.id) {
                        blow.id.0 += 1;
                    }
                }
            }
            unchanged.extend(by_id.get(&blow.id).filter(|old| old.traces == blow.traces).map(|old| old.id));
            used.insert(blow.id);
            blows.push(blow);
        }
        let by_hand = self.blows.iter().filter(|old| old.assigned && !used.contains(&old.id));
        unchanged.extend(by_hand.clone().map(|old| old.id));
        blows.extend(by_hand.cloned());
        (blows, unchanged)
    }
}

impl Document {
    /// Cuts the records anew. The channels are worked out again, as the blows now have other traces.
    pub fn set_layout(&mut self, layout: Layout) {
        if matches!(self.setup.layout, Layout::ByShot(_)) {
            self.blows.iter_mut().filter(|blow| !blow.assigned).for_each(|blow| blow.shot = None);
        }
        (self.setup.layout, self.setup.receivers_origin, self.setup.reference_channel) =
            (layout, Origin::Assumed, None);
        self.lay_out();
        self.apply_log(&HashSet::new());
        self.infer();
    }
}

/// The blows of one record.
pub(super) fn cut(file: &RecordFile, record: &FileRecord, layout: Layout) -> Vec<Blow> {
    let name = match record.facts.field_record.map(|number| number as usize).or(record.traces.first().copied()) {
        Some(number) if file.records.len() > 1 || record.traces.first() != Some(&1) => {
            format!("{} #{number}", file.name())
        }
        _ => file.name().to_owned(),
    };
    let part = |label: String, traces: &[usize], shot: Option<Shot>| Blow {
        shot: shot.map(|shot| Origin::Stated.gives(shot)),
        ..Blow::new(format!("{name} ({label})"), file.path.clone(), file.refs(traces), part_facts(record, traces))
    };
    match layout {
        Layout::Every(length) if (1..record.traces.len()).contains(&length) => {
            let parts = record.traces.chunks(length).zip(1..);
            parts.map(|(traces, number): (_, usize)| part(number.to_string(), traces, None)).collect()
        }
        Layout::OneBlow | Layout::Every(_) => {
            vec![Blow::new(name, file.path.clone(), file.refs(&record.traces), record.facts.clone())]
        }
        Layout::ByShot(firsts) => {
            let starts = || firsts.into_iter().flatten();
            let gaps = starts().flat_map(|a| starts().filter_map(move |b| b.checked_sub(a).filter(|&gap| gap > 0)));
            let length = gaps.min().unwrap_or(record.traces.len());
            let blow = |(first, shot): (Option<usize>, Shot)| {
                let rest = record.traces.get(first?.checked_sub(1)?..).filter(|rest| !rest.is_empty())?;
                Some(part(shot_word(shot).to_owned(), &rest[..length.min(rest.len())], Some(shot)))
            };
            firsts.into_iter().zip(Layout::SHOTS).filter_map(blow).collect()
        }
    }
}

/// What the headers say of the channels of a record does not hold for a part of it, nor does one depth of several.
fn part_facts(record: &FileRecord, traces: &[usize]) -> RecordFacts {
    let (facts, is_first) = (&record.facts, traces.first() == record.traces.first());
    let depth = facts.header.depth.filter(|_| facts.header.receivers.len() < 2);
    RecordFacts {
        traces: traces.len(),
        header: HeaderGeometry { depth, receivers: Vec::new(), reference_channel: None, ..facts.header.clone() },
        compromises: if is_first { facts.compromises.clone() } else { Vec::new() },
        warnings: if is_first { facts.warnings.clone() } else { Vec::new() },
        activity: Vec::new(),
        ..facts.clone()
    }
}
