//! A file as a store of traces, with what its headers say. All of it is read once, when the file arrives.

use super::{Collar, Receiver, TraceRef, mint};
use crate::Original;
use serde::{Deserialize, Serialize};
use shearline_formats::{Format, Warning};
use shearline_signal::{Component, Metres, Seconds};

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(transparent)]
pub struct FileId(pub u64);

impl FileId {
    pub(crate) fn of(path: &str, checksum: &str) -> Self {
        Self(mint(&[path.as_bytes(), checksum.as_bytes()]))
    }
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct RecordFile {
    pub id: FileId,
    /// Its name is unique among the files of its test.
    pub original: Original,
    /// Where it lay in what was dropped, with `/` between folders.
    pub path: String,
    /// Most files hold one.
    pub records: Vec<FileRecord>,
}

/// The traces of a file that its headers put together.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct FileRecord {
    /// Their positions in the file, from 1.
    pub traces: Vec<usize>,
    pub facts: RecordFacts,
}

impl RecordFile {
    pub(crate) fn new(original: Original, path: String, records: Vec<FileRecord>) -> Self {
        Self { id: FileId::of(&path, &original.checksum.0), original, path, records }
    }

    pub fn name(&self) -> &str {
        &self.original.name
    }

    /// The position of its last trace that is in use.
    pub fn trace_count(&self) -> usize {
        self.records.iter().flat_map(|record| &record.traces).copied().max().unwrap_or(0)
    }

    pub(crate) fn refs(&self, traces: &[usize]) -> Vec<Option<TraceRef>> {
        traces.iter().map(|&trace| Some(TraceRef { file: self.id, trace })).collect()
    }
}

/// What a record says of itself. Timing is that of the first trace.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct RecordFacts {
    pub format: Format,
    pub traces: usize,
    /// Of the longest trace.
    pub sample_count: usize,
    pub interval: Seconds,
    pub start: Seconds,
    pub(crate) skew: Option<Seconds>,
    pub(crate) decoded_bytes: u64,
    pub(crate) header: HeaderGeometry,
    /// The first of each kind that the reader made.
    #[serde(default)]
    pub compromises: Vec<Warning>,
    /// Compromises as sentences, as projects of version 1 keep them.
    pub warnings: Vec<String>,
    /// Whether every trace holds one value throughout.
    #[serde(default)]
    pub(crate) is_flat: bool,
    /// The seismograph's number for the record.
    #[serde(default)]
    pub field_record: Option<u32>,
    /// The clock time, in seconds since 1970.
    #[serde(default)]
    pub recorded_at: Option<f64>,
    /// One for each trace, where there are more than three and the headers do not say what they are.
    #[serde(default)]
    pub(crate) activity: Vec<Activity>,
}

/// What tells a live channel from an idle one, and a geophone at the surface from one in the hole.
#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Activity {
    /// The energy of the strongest stretch of the trace over that of the median stretch.
    pub(crate) contrast: f32,
    /// The RMS of the strongest stretch.
    pub(crate) strength: f32,
    /// When the trace first grows strong, in seconds.
    pub(crate) arrival: f32,
    /// In degrees, where the traces on both sides are this one's horizontal motion, seen that far round to either side.
    pub(crate) turn: Option<f32>,
}

/// As far as a length in a header may lie from the true one for being rounded.
pub(crate) const HEADER_ROUNDING: Metres = Metres(0.06);

/// The geometry that a record's headers claim.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct HeaderGeometry {
    /// Of the top receiver, where the locations are plainly those of a borehole.
    pub(crate) depth: Option<Metres>,
    /// A location that may be a depth, but is used only if the user says so.
    pub(crate) possible_depth: Option<Metres>,
    pub(crate) offset: Option<Metres>,
    pub(crate) source_depth: Option<Metres>,
    /// The elevation of the ground at the source, which the depths are measured from, where it is not zero.
    pub(crate) ground: Option<Metres>,
    /// The east and north of the hole, where they are not both zero.
    pub(crate) collar: Collar,
    /// Empty unless the headers group or name the traces.
    pub(crate) receivers: Vec<Receiver>,
    /// The component of all its traces, where they share one.
    pub(crate) component: Option<Component>,
    pub(crate) reference_channel: Option<usize>,
    pub(crate) accelerometer: bool,
}
