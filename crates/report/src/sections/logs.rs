//! What the sections on splitting surveys and suspension logs have in common.

use crate::Subject;
use crate::block::Block;
use shearline_figures::{Axis, logs::curve};
use shearline_signal::{Hertz, Metres};

/// The imported curves, three to a row.
pub(super) fn curves(subject: &Subject<'_>, depth: &Axis) -> Vec<Block> {
    let rows = subject.document.curves.chunks(3);
    rows.map(|row| {
        Block::figures(380.0, row.iter().map(|log| (curve(&log.name, &log.unit, &log.points, depth.clone()), 1.0)))
    })
    .collect()
}

pub(super) fn low_pass(corner: Option<Hertz>) -> String {
    let corner = corner.map_or("four times it".to_owned(), |corner| format!("{} Hz, set by the analyst", corner.0));
    format!("Zero-phase Butterworth band-pass from a twelfth of the wave's frequency to {corner}.")
}

/// What the analyst changed at each depth.
pub(super) fn edits(subject: &Subject<'_>, levels: impl Iterator<Item = (Metres, Vec<Option<String>>)>) -> Vec<Block> {
    let line = |(depth, edits): (Metres, Vec<Option<String>>)| {
        let edits = edits.into_iter().flatten().collect::<Vec<_>>().join("; ");
        (!edits.is_empty()).then(|| format!("{}: {edits}.", subject.document.show(depth)))
    };
    Block::headed_list("Levels changed by the analyst", levels.filter_map(line).collect())
}
