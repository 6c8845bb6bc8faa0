//! One seismograph file of a project, and its geometry.

use crate::{Known, Original, Receiver};
use serde::{Deserialize, Serialize};
use shearline_formats::Format;
use shearline_seismic::{BlowId, Shot};
use shearline_signal::{Angle, Metres, Seconds};

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct RecordEntry {
    /// Its name is unique among the records.
    pub file: Original,
    /// Where it lay in what was dropped, with `/` between folders.
    pub path: String,
    pub facts: RecordFacts,
    /// The logged depth; receivers hang below it as the set-up says.
    pub depth: Option<Known<Metres>>,
    pub shot: Option<Known<Shot>>,
    /// Where these two are absent, the set-up's apply.
    pub offset: Option<Known<Metres>>,
    pub source_azimuth: Option<Angle>,
    pub excluded: bool,
}

impl RecordEntry {
    pub(crate) fn new(file: Original, path: String, facts: RecordFacts) -> Self {
        Self { file, path, facts, depth: None, shot: None, offset: None, source_azimuth: None, excluded: false }
    }

    pub fn id(&self) -> BlowId {
        BlowId(
            self.name()
                .bytes()
                .fold(0xcbf2_9ce4_8422_2325, |hash, byte| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3)),
        )
    }

    pub fn name(&self) -> &str {
        &self.file.name
    }

    pub fn is_p(&self) -> bool {
        self.shot.is_some_and(|shot| shot.value == Shot::P)
    }
}

/// What the file says of itself, read once. Timing is that of the first trace.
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
    pub warnings: Vec<String>,
}

/// As far as a length in a header may lie from the true one for being rounded.
pub(crate) const HEADER_ROUNDING: Metres = Metres(0.06);

/// The geometry that a file's headers claim.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct HeaderGeometry {
    /// Of the top receiver, where the locations are plainly those of a borehole.
    pub(crate) depth: Option<Metres>,
    /// A location that may be a depth, but is used only if the user says so.
    pub(crate) possible_depth: Option<Metres>,
    pub(crate) offset: Option<Metres>,
    pub(crate) source_depth: Option<Metres>,
    /// Empty unless the headers group or name the traces.
    pub(crate) receivers: Vec<Receiver>,
    pub(crate) reference_channel: Option<usize>,
    pub(crate) accelerometer: bool,
}

/// The word for a shot in the field log.
pub fn shot_word(shot: Shot) -> &'static str {
    match shot {
        Shot::P => "p",
        Shot::Left => "left",
        Shot::Right => "right",
        Shot::Towards(_) => "s",
    }
}
