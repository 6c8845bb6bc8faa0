//! Traces as their files have them, for looking at before any geometry is known.

use crate::{Blow, Originals, RecordFile, Test, TraceRef};
use serde::{Deserialize, Serialize};
use shearline_formats::Keywords;
use shearline_signal::Trace;
use std::ops::Range;

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct PreviewRequest {
    files: Vec<RecordFile>,
    /// Each with its number among the traces of its blow or its file.
    traces: Vec<(usize, TraceRef)>,
}

#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct Preview {
    /// Of the first file.
    pub keywords: Keywords,
    /// Each with its number, from 1.
    pub traces: Vec<(usize, Trace, Keywords)>,
}

impl PreviewRequest {
    /// Some channels of a blow, counted from 0.
    pub fn of_blow(test: &Test, blow: &Blow, channels: Range<usize>) -> Self {
        let traces = channels.filter_map(|index| Some((index + 1, blow.trace(index + 1)?))).collect();
        Self { files: test.files_of(blow).into_iter().map(without_records).collect(), traces }
    }

    /// Some traces of a file, counted from 0.
    pub fn of_file(file: &RecordFile, traces: Range<usize>) -> Self {
        let traces = traces.map(|index| (index + 1, TraceRef { file: file.id, trace: index + 1 })).collect();
        Self { files: vec![without_records(file)], traces }
    }

    /// It leaves out the traces that the files lack.
    pub fn answer(&self, originals: &Originals) -> Preview {
        let records: Vec<_> = self.files.iter().filter_map(|file| Some((file.id, file.read(originals)?))).collect();
        let decode = |&(number, TraceRef { file, trace }): &(usize, TraceRef)| {
            let channel = records.iter().find(|record| record.0 == file)?.1.channels.get(trace.checked_sub(1)?)?;
            Some((number, channel.trace(), channel.keywords.clone()))
        };
        let keywords = records.first().map(|record| record.1.keywords.clone()).unwrap_or_default();
        Preview { keywords, traces: self.traces.iter().filter_map(decode).collect() }
    }
}

fn without_records(file: &RecordFile) -> RecordFile {
    RecordFile { id: file.id, original: file.original.clone(), path: file.path.clone(), records: Vec::new() }
}
