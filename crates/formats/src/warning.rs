//! What was done to read a faulty file. Traces count from 1.
//!
//! Projects store these, so a variant or a field is never renamed.

use serde::{Deserialize, Serialize};
use shearline_signal::display::Units;
use shearline_signal::{Metres, Seconds};
use std::mem::discriminant;

/// A compromise made in reading a file.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, thiserror::Error)]
pub enum Warning {
    #[error("the file is cut short: trace {trace} has {found} of its {expected} samples")]
    CutTrace { trace: usize, found: usize, expected: usize },
    #[error("the file is cut short: it holds {found} of its {expected} traces")]
    MissingTraces { found: usize, expected: usize },
    #[error("trace {trace} states too small a data size; its sample count was followed")]
    WrongDataSize { trace: usize },
    #[error("the Summit X One writes its pre-trigger time as a positive DELAY; the sign was reversed")]
    DelayReversed,
    #[error("trace {trace} ends at or before time zero, so nothing follows the blow; check the delay")]
    NothingAfterZero { trace: usize },
    #[error("trace {trace} has an unusable {keyword} of \"{value}\"; 1 was used")]
    UnusableScale { trace: usize, keyword: String, value: String },
    #[error("trace {trace} has {count} samples that are not finite numbers; they count as zero")]
    NotFinite { trace: usize, count: usize },
    #[error(
        "the sample interval of {} µs is probably {} µs, rounded; if so, set it, or all times are off",
        micros(*stated), micros(*likely)
    )]
    RoundedInterval { stated: Seconds, likely: Seconds },
    #[error("the file gives no unit of time; {0} were assumed")]
    TimeUnitAssumed(TimeUnit),
    #[error("the file is not Unicode and was read as Western European text; if letters look wrong, save it as UTF-8")]
    EncodingAssumed,
    #[error("the sheet \"{read}\" was read; \"{other}\" has such a table too, and was not")]
    OtherSheet { read: String, other: String },
    /// The cause names the line.
    #[error("{cause}; the row was left out")]
    RowLeftOut { cause: String },
    #[error("{count} more of the rows had faults, and were left out")]
    MoreRowsLeftOut { count: usize },
    #[error("{cause}; the AGS group {group} was left out")]
    GroupLeftOut { group: String, cause: String },
    #[error("the curve {curve:.40} lost {count} of its readings, as they are not numbers; the first is on line {line}")]
    ReadingsLeftOut { curve: String, count: usize, line: usize },
    #[error("the table gives no unit of length; {} were assumed", ["metres", "feet"][*.0 as usize])]
    LengthUnitAssumed(Units),
    #[error("the positions look like longitude and latitude, and were not used; give eastings and northings")]
    PositionsInDegrees,
    #[error("the column \"{column}\" was not used, as its tests have no depths of their own")]
    TestsWithoutDepths { column: String },
    #[error("the depths are below the top of the casing, and were taken as below the ground")]
    CasingAsGround,
    #[error("water was struck more than once in {hole}, so no water table was taken")]
    SeveralWaterStrikes { hole: String },
    #[error("{0}")]
    HeaderConflict(HeaderConflict),
    /// `at` is the time of the first.
    #[error("trace {trace} has gaps of {} ms in all, from {} ms on; a straight line fills each", millis(*length), millis(*at))]
    Gap { trace: usize, at: Seconds, length: Seconds },
    #[error("trace {trace} holds {} ms twice, from {} ms on; the earlier samples were kept", millis(*length), millis(*at))]
    Overlap { trace: usize, at: Seconds, length: Seconds },
    #[error("trace {trace} fails the check on its compressed samples, so some of them may be wrong")]
    FailedCheck { trace: usize },
    #[error("{count} bytes from byte {offset} on are cut short or damaged, and were left out")]
    UnreadBytes { offset: usize, count: usize },
    #[error("the times are uneven by up to {} ms; the traces were interpolated to even steps", millis(*most))]
    UnevenTimes { most: Seconds },
    #[error(
        "the file holds {count} recordings with pauses between them; each is a field record with its own time zero"
    )]
    SeparateRecordings { count: usize },
    #[error("trace {trace} has {count} samples past the recorder's range; they count as its largest or smallest value")]
    OverRange { trace: usize, count: usize },
}

/// A file states its timing or geometry in two ways that differ. `used` is the value that was taken.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize, thiserror::Error)]
pub enum HeaderConflict {
    #[error(
        "the file header gives a sample interval of {} µs and the trace header {} µs; {} µs was used",
        micros(*file), micros(*trace), micros(*used)
    )]
    Interval { file: Seconds, trace: Seconds, used: Seconds },
    /// Each is the time of the first sample.
    #[error(
        "the lag times put the first sample at {} ms and the delay puts it at {} ms; {} ms was used",
        millis(*by_lag), millis(*by_delay), millis(*used)
    )]
    Start { by_lag: Seconds, by_delay: Seconds, used: Seconds },
    /// Revision 0 of SEG-Y leaves the bytes of the time scalar free, yet they hold what looks like one.
    #[error(
        "revision 0 has no time scalar, but this file seems to hold one that makes the delay {} ms; {} ms was used",
        millis(*scaled), millis(*used)
    )]
    TimeScalar { scaled: Seconds, used: Seconds },
    /// A text file's stated delay against the first of its times.
    #[error(
        "the file puts its first sample at {} ms, but its times begin at {} ms; {} ms was used",
        millis(*stated), millis(*by_times), millis(*used)
    )]
    FirstTime { stated: Seconds, by_times: Seconds, used: Seconds },
    /// A text file's stated interval against the step of its times.
    #[error(
        "the file states a sample interval of {} µs, but its times rise by {} µs; the times were used",
        micros(*stated), micros(*used)
    )]
    TimeStep { stated: Seconds, used: Seconds },
    #[error(
        "the header gives a source offset of {:.2} m, but its coordinates give {:.2} m; the coordinates were used",
        stated.0, used.0
    )]
    Offset { stated: Metres, used: Metres },
}

/// What a time without a unit was taken to be in.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, thiserror::Error)]
pub enum TimeUnit {
    #[error("seconds")]
    Seconds,
    #[error("milliseconds")]
    Milliseconds,
    #[error("microseconds")]
    Microseconds,
}

/// Keeps the first warning of each kind, so that a fault of every trace is named once.
pub(crate) fn warn_once(warnings: &mut Vec<Warning>, warning: Warning) {
    let is_same_kind = |known: &Warning| match (known, &warning) {
        (Warning::HeaderConflict(known), Warning::HeaderConflict(new)) => discriminant(known) == discriminant(new),
        _ => discriminant(known) == discriminant(&warning),
    };
    if !warnings.iter().any(is_same_kind) {
        warnings.push(warning);
    }
}

fn micros(time: Seconds) -> f64 {
    (time.0 * 1e9).round() / 1e3 + 0.0
}

fn millis(time: Seconds) -> f64 {
    (time.0 * 1e6).round() / 1e3 + 0.0
}
