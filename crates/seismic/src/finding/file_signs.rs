//! What the files and the stated geometry show, before any sample is read.

use super::{Description, Evidence};
use crate::Wave;
use serde::{Deserialize, Serialize};
use shearline_signal::{Metres, Seconds, phrase};

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub enum FileSign {
    /// These three hold what the reader of the file said.
    Refused(String),
    Intake(String),
    Compromise(String),

    /// A file states two values. `used` is the one that was taken.
    IntervalConflict {
        used: Seconds,
        other: Seconds,
    },
    StartConflict {
        used: Seconds,
        other: Seconds,
    },
    OffsetConflict {
        used: Metres,
        other: Metres,
    },
    /// The set-up or the log against the headers.
    OffsetAgainstHeaders {
        used: Metres,
        other: Metres,
    },
    DepthsAgainstHeaders,

    LeftOut(Lack),
    RowsWithoutFiles,
    Duplicates {
        originals: Vec<String>,
    },
    NoStickup,
    /// Each value, with how many records have it.
    MixedIntervals(Vec<(Seconds, usize)>),
    MixedSkews(Vec<(Seconds, usize)>),
    /// Traces and receivers count from 1.
    MissingTrace(usize),
    TraceMappedTwice(usize),
    ReceiversTogether(usize),
    /// The levels on both sides of each gap.
    Gaps(Vec<(Metres, Metres)>),
    AboveGround,
    TablesUnused,
    WaveAssumed(Wave),

    /// The seismograph's numbers that no record has.
    NumbersSkipped(Vec<usize>),
    /// A blow was recorded next to those of another depth, which lacks such a blow.
    OutOfOrder {
        logged: Metres,
        among: Metres,
    },
    /// From some level on, the crew's pauses fall within the logged levels rather than between them.
    PausesWithinLevels,
}

/// What a blow needs before it can be analysed.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub enum Lack {
    Depth,
    RowInLog,
    Shot,
    Offset,
}

impl FileSign {
    pub(super) fn describe(&self) -> Description {
        let tally = |values: &[(Seconds, usize)]| -> Vec<_> {
            values.iter().map(|&(time, count)| phrase!("time-in-records", time = time, count = count)).collect()
        };
        let (code, phrase) = match self {
            Self::Refused(detail) => ("file_refused", phrase!("finding-refused", detail = detail)),
            Self::Intake(detail) => ("file_warning", phrase!("finding-intake", detail = detail)),
            Self::Compromise(detail) => ("file_warning", phrase!("finding-compromise", detail = detail)),
            Self::IntervalConflict { used, other } => {
                ("header_conflict", phrase!("finding-interval-conflict", used = used, other = other))
            }
            Self::StartConflict { used, other } => {
                ("header_conflict", phrase!("finding-start-conflict", used = used, other = other))
            }
            Self::OffsetConflict { used, other } => {
                ("header_conflict", phrase!("finding-offset-conflict", used = used, other = other))
            }
            Self::OffsetAgainstHeaders { used, other } => {
                ("header_conflict", phrase!("finding-offset-against-headers", used = used, other = other))
            }
            Self::DepthsAgainstHeaders => ("header_conflict", phrase!("finding-depths-against-headers")),
            Self::LeftOut(lack) => {
                let lack = ["depth", "row", "shot", "offset"][*lack as usize];
                ("left_out", phrase!("finding-lacks-geometry", lack = lack))
            }
            Self::RowsWithoutFiles => ("file_missing", phrase!("finding-rows-without-files")),
            Self::Duplicates { originals } => ("duplicates", phrase!("finding-duplicates", originals = originals)),
            Self::NoStickup => ("no_stickup", phrase!("finding-no-stickup")),
            Self::MixedIntervals(all) => ("mixed_timing", phrase!("finding-mixed-intervals", values = tally(all))),
            Self::MixedSkews(all) => ("mixed_timing", phrase!("finding-mixed-skews", values = tally(all))),
            Self::MissingTrace(trace) => ("channel_mapping", phrase!("finding-missing-trace", trace = trace)),
            Self::TraceMappedTwice(trace) => ("channel_mapping", phrase!("finding-mapped-twice", trace = trace)),
            Self::ReceiversTogether(receiver) => {
                ("receiver_spacing", phrase!("finding-receivers-together", receiver = receiver))
            }
            Self::Gaps(gaps) => {
                let gaps: Vec<_> = gaps.iter().map(|gap| phrase!("from-to", top = gap.0, bottom = gap.1)).collect();
                ("depth_gap", phrase!("finding-gaps", gaps = gaps))
            }
            Self::AboveGround => ("above_ground", phrase!("finding-above-ground")),
            Self::TablesUnused => ("left_out", phrase!("finding-tables-unused")),
            Self::WaveAssumed(wave) => ("wave_assumed", phrase!("finding-wave-assumed", wave = wave)),
            Self::NumbersSkipped(numbers) => {
                ("record_order", phrase!("finding-numbers-skipped", numbers = numbers, count = numbers.len()))
            }
            Self::OutOfOrder { logged, among } => {
                ("record_order", phrase!("finding-out-of-order", logged = logged, among = among))
            }
            Self::PausesWithinLevels => ("record_order", phrase!("finding-pauses-within-levels")),
        };
        Description::new(code, Evidence::Records, phrase)
    }
}
