//! Writing SEG-2: little-endian, with 32-bit floating-point samples.

use super::{FILE_ID, FIXED_BYTES, TRACE_ID};
use crate::{Cause, Keywords, Limit};
use shearline_signal::{Order, Trace};

const MOST_TRACES: usize = 16_383;
const FLOAT_FORMAT: u8 = 4;
/// Strings end with one NUL, and lines with one line feed.
const TERMINATORS: [u8; 6] = [1, 0, 0, 1, b'\n', 0];

/// A SEG-2 file. DELAY and SAMPLE_INTERVAL come from each trace; all other keywords are the caller's.
pub fn write_seg2(keywords: &Keywords, traces: &[(Trace, Keywords)]) -> Result<Vec<u8>, Cause> {
    if !(1..=MOST_TRACES).contains(&traces.len()) {
        return Err(Cause::unexpected("the SEG-2 trace count", traces.len(), "1 to 16383"));
    }
    let count = traces.len() as u16;
    let mut file = [FILE_ID, 1, 4 * count, count].map(u16::to_le_bytes).concat();
    file.extend(TERMINATORS);
    file.resize(FIXED_BYTES + 4 * traces.len(), 0);
    file.extend(string_list(keywords.iter().collect())?);
    for (index, (trace, keywords)) in traces.iter().enumerate() {
        let pointer = (file.len() as u32).to_le_bytes();
        file[FIXED_BYTES + 4 * index..][..4].copy_from_slice(&pointer);
        file.extend(descriptor(trace, keywords)?);
        Limit::FileBytes.check(file.len() as u64 + 4 * trace.samples.len() as u64)?;
        file.extend(trace.samples.iter().flat_map(|sample| sample.to_le_bytes()));
    }
    Ok(file)
}

fn descriptor(trace: &Trace, keywords: &Keywords) -> Result<Vec<u8>, Cause> {
    let timing = Keywords::default().with("DELAY", trace.start.0).with("SAMPLE_INTERVAL", trace.interval.0);
    let others = keywords.iter().filter(|(keyword, _)| timing.get(keyword).is_none());
    let strings = string_list(timing.iter().chain(others).collect())?;
    let count = trace.samples.len() as u32;
    let mut block = [TRACE_ID, block_length(FIXED_BYTES + strings.len())?].map(u16::to_le_bytes).concat();
    block.extend([count.saturating_mul(4), count].map(u32::to_le_bytes).concat());
    block.push(FLOAT_FORMAT);
    block.resize(FIXED_BYTES, 0);
    block.extend(strings);
    Ok(block)
}

/// In alphabetical order with NOTE last, closed and padded to a multiple of four bytes.
fn string_list(mut entries: Vec<(&str, &str)>) -> Result<Vec<u8>, Cause> {
    entries.order_by_key(|&(keyword, _)| (keyword == "NOTE", keyword));
    let mut list = Vec::new();
    for (keyword, value) in entries {
        let entry = format!("{keyword} {value}\0");
        list.extend(block_length(2 + entry.len())?.to_le_bytes());
        list.extend(entry.bytes());
    }
    list.resize((list.len() + 2).next_multiple_of(4), 0);
    Ok(list)
}

fn block_length(length: usize) -> Result<u16, Cause> {
    u16::try_from(length).map_err(|_| Cause::unexpected("a SEG-2 header", format!("{length} bytes"), "at most 65532"))
}
