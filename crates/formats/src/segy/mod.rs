//! SEG-Y revisions 0 to 2 with traces of one length or many, and Seismic Unix, which is SEG-Y without file headers.
//!
//! Offsets here count from 0; the standard's tables count from 1.

mod layout;
mod text;
mod trace;

use crate::samples::Samples;
use crate::{Cause, Format, Limit, Record, Warning};
use layout::{Layout, TEXT_BYTES};

pub(crate) fn read(bytes: &[u8]) -> Result<Record<'_>, Cause> {
    let layout = Layout::of(bytes)?;
    let own_counts = layout.has_own_counts();
    Limit::Traces.check(layout.blocks(own_counts).count() as u64)?;
    let (mut channels, mut warnings) = (Vec::new(), Vec::new());
    for (block, trace) in layout.blocks(own_counts).zip(1..) {
        if layout.coding.bytes_for(block.count.into()) > Limit::FileBytes.most() {
            return Err(Cause::TooManySamples { trace, count: block.count.into() });
        }
        let expected = block.count as usize;
        let samples = Samples::new(block.data.bytes, layout.coding, block.data.order, expected);
        if samples.count() < expected {
            warnings.push(Warning::CutTrace { trace, found: samples.count(), expected });
        }
        if samples.count() > 0 {
            let channel = trace::channel(&layout, &block, samples, trace, &mut warnings);
            channels.push(channel.ok_or(Cause::NoInterval { trace })?);
        }
    }
    if channels.is_empty() {
        return Err(Cause::Cut { length: bytes.len() });
    }
    if !layout.fills_file(own_counts) && !warnings.iter().any(|warning| matches!(warning, Warning::CutTrace { .. })) {
        warnings.push(Warning::MissingTraces { found: channels.len(), expected: channels.len() + 1 });
    }
    if !layout.is_segy {
        return Ok(Record::new(Format::SeismicUnix, channels, warnings));
    }
    let mut record = Record::new(Format::SegY, channels, warnings);
    record.keywords.push("TEXT_HEADER", &text::text_header(&bytes[..TEXT_BYTES]));
    Ok(record)
}
