//! Why a file was refused. Traces, lines and rows count from 1.

use crate::{Limit, UnreadFormat};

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
    #[error("this is not a seismic record (SEG-2, SEG-Y, SU, miniSEED, SAC, WAV or traces as text columns)")]
    NotARecord,
    #[error("this is {}, which Shearline does not read; {}", .0.name, .0.advice)]
    Unread(UnreadFormat),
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
