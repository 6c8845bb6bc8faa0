//! One record as its file has it, for looking at before any geometry is known.

use crate::{Originals, RecordEntry};
use serde::{Deserialize, Serialize};
use shearline_formats::{Channel, Keywords};
use shearline_signal::Trace;
use std::ops::Range;

/// Asks for some traces of a record, counted from 0.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct PreviewRequest {
    pub record: RecordEntry,
    pub traces: Range<usize>,
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Preview {
    pub keywords: Keywords,
    /// The number of the first trace, from 1.
    pub first: usize,
    pub traces: Vec<(Trace, Keywords)>,
}

impl PreviewRequest {
    /// `None` if the record's bytes are not among the originals.
    pub fn answer(&self, originals: &Originals) -> Option<Preview> {
        let record = self.record.read(originals)?;
        let decode = |channel: &Channel<'_>| (channel.trace(), channel.keywords.clone());
        let traces = record.channels.iter().take(self.traces.end).skip(self.traces.start).map(decode).collect();
        Some(Preview { keywords: record.keywords, first: self.traces.start + 1, traces })
    }
}
