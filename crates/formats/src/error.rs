//! Why a file was refused, and what was done to read a faulty one. Traces, lines and rows count from 1.

use crate::Limit;

/// A file that could not be read or written.
#[derive(Debug, Clone, PartialEq, thiserror::Error)]
#[error("{file}: {cause}")]
pub struct Error {
    pub file: String,
    pub cause: Cause,
}

#[derive(Debug, Clone, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Cause {
    #[error("the file is empty")]
    Empty,
    #[error("this is not a seismic record (SEG-2, SEG-Y, SU or traces as text columns)")]
    NotARecord,
    #[error("the file is cut short: it ends after {length} bytes, before its first sample")]
    Cut { length: usize },
    #[error("{} is past the limit of {limit}", limit.amount(*found))]
    TooLarge { limit: Limit, found: u64 },
    #[error("trace {trace} claims {count} samples, more than fit in the limit of {}", Limit::FileBytes)]
    TooManySamples { trace: usize, count: u64 },
    #[error("the file is damaged: traces {first} and {second} claim the same bytes")]
    Overlap { first: usize, second: usize },
    #[error("{place}: found {found}, expected {expected}")]
    Unexpected { place: String, found: String, expected: String },
    #[error("trace {trace} states no usable sample interval")]
    NoInterval { trace: usize },
    #[error("this is not a text file or an .xlsx workbook")]
    NotText,
    #[error("the workbook cannot be read, as {0}; save the sheet as .xlsx or CSV")]
    Workbook(String),
    #[error("no row of headings names these columns: {expected}")]
    NoHeadings { expected: String },
    #[error("the table has no rows of data")]
    NoRows,
    #[error("the columns \"{first}\" and \"{second}\" mean the same; remove or rename one")]
    TwoColumns { first: String, second: String },
    #[error("line {line} has {found} cells where there are {expected} columns; {advice}")]
    RaggedRow { line: usize, found: usize, expected: usize, advice: &'static str },
    #[error("{place}: {found} may have a decimal mark or a thousands mark; add a fourth decimal or remove the mark")]
    AmbiguousNumber { place: String, found: String },
}

impl Cause {
    /// The error of a named file.
    pub fn in_file(self, file: &str) -> Error {
        Error { file: file.to_owned(), cause: self }
    }

    pub(crate) fn unexpected(place: impl Into<String>, found: impl ToString, expected: &str) -> Self {
        Self::Unexpected { place: place.into(), found: found.to_string(), expected: expected.to_owned() }
    }
}

/// A compromise made in reading a file.
#[derive(Debug, Clone, PartialEq, thiserror::Error)]
#[non_exhaustive]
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
    UnusableScale { trace: usize, keyword: &'static str, value: String },
    #[error("trace {trace} has {count} samples that are not finite numbers; they count as zero")]
    NotFinite { trace: usize, count: usize },
    #[error(
        "the sample interval of {stated} µs is probably {likely:.3} µs, rounded; if so, set it, or all times are off"
    )]
    RoundedInterval { stated: f64, likely: f64 },
    #[error("the file gives no unit of time; {0} were assumed")]
    TimeUnitAssumed(&'static str),
    #[error("the file is not Unicode and was read as Western European text; if letters look wrong, save it as UTF-8")]
    EncodingAssumed,
    #[error("the sheet \"{read}\" was read; \"{other}\" has such a table too, and was not")]
    OtherSheet { read: String, other: String },
}
