//! Where the blocks of a SEG-2 file lie.

use super::{FILE_ID, FIXED_BYTES, TRACE_ID};
use crate::binary::{Binary, Order};
use crate::samples::Coding;
use crate::{Cause, Limit};
use shearline_signal::Order as _;

/// The file block.
pub(super) struct Layout<'a> {
    pub(super) file: Binary<'a>,
    pub(super) strings_start: usize,
    /// Where each trace descriptor begins.
    pub(super) pointers: Vec<usize>,
}

/// The fixed part of a trace descriptor. All offsets lie within [`Limit::FileBytes`].
pub(super) struct Descriptor {
    pub(super) start: usize,
    pub(super) data_start: usize,
    /// As the sample count implies; the stated data size can be wrong.
    pub(super) data_end: usize,
    pub(super) stated_size: u32,
    pub(super) count: usize,
    pub(super) coding: Coding,
}

impl<'a> Layout<'a> {
    /// `None` where the bytes end before the pointers do.
    pub(super) fn read(bytes: &'a [u8]) -> Result<Option<Self>, Cause> {
        let order = match bytes.first_chunk() {
            Some(&id) if u16::from_le_bytes(id) == FILE_ID => Order::Little,
            Some(&id) if u16::from_be_bytes(id) == FILE_ID => Order::Big,
            None if bytes.iter().all(|byte| FILE_ID.to_le_bytes().contains(byte)) => return Ok(None),
            _ => return Err(Cause::NotARecord),
        };
        let file = Binary { bytes, order };
        let (Some(revision), Some(table_size), Some(count)) = (file.u16(2), file.u16(4), file.u16(6)) else {
            return Ok(None);
        };
        // The identifier alone is also the text "U:".
        if revision > 0xFF && revision != 0x100 {
            return Err(Cause::NotARecord);
        }
        if count == 0 || count > table_size / 4 {
            let expected = format!("1 to {}, which its pointer table holds", table_size / 4);
            return Err(Cause::unexpected("the SEG-2 trace count", count, &expected));
        }
        let pointers = (0..usize::from(count)).map(|i| file.u32(FIXED_BYTES + 4 * i).map(|pointer| pointer as usize));
        let Some(pointers) = pointers.collect::<Option<Vec<_>>>() else { return Ok(None) };
        let layout = Self { file, strings_start: FIXED_BYTES + usize::from(table_size), pointers };
        layout.check_pointers()?;
        Ok(Some(layout))
    }

    fn check_pointers(&self) -> Result<(), Cause> {
        for (&pointer, trace) in self.pointers.iter().zip(1..) {
            Limit::FileBytes.check(pointer as u64)?;
            if pointer < FIXED_BYTES + 4 * self.pointers.len() {
                return Err(Cause::unexpected(format!("the pointer to trace {trace}"), pointer, "one past the header"));
            }
        }
        refuse_overlap(self.pointers.iter().map(|&pointer| (pointer, pointer + FIXED_BYTES)))
    }

    /// `None` where the bytes end before it does.
    pub(super) fn descriptor(&self, index: usize) -> Result<Option<Descriptor>, Cause> {
        let (start, trace) = (self.pointers[index], index + 1);
        let block = self.file.part(start, FIXED_BYTES);
        let (Some(id), Some(size), Some(stated_size), Some(count), Some(&code)) =
            (block.u16(0), block.u16(2), block.u32(4), block.u32(8), block.bytes.get(12))
        else {
            return Ok(None);
        };
        if id != TRACE_ID || usize::from(size) < FIXED_BYTES {
            return Err(Cause::unexpected(
                format!("byte {start}"),
                "other data",
                &format!("the header of trace {trace}"),
            ));
        }
        let coding = match code {
            1 => Coding::I16,
            2 => Coding::I32,
            3 => Coding::Packed20,
            4 => Coding::F32,
            5 => Coding::F64,
            _ => return Err(Cause::unexpected(format!("the sample format of trace {trace}"), code, "1 to 5")),
        };
        let data_start = start + usize::from(size);
        let data_end = data_start as u64 + coding.bytes_for(count.into());
        Limit::FileBytes.check(data_end).map_err(|_| Cause::TooManySamples { trace, count: count.into() })?;
        Ok(Some(Descriptor {
            start,
            data_start,
            data_end: data_end as usize,
            stated_size,
            count: count as usize,
            coding,
        }))
    }

    /// The descriptors up to the first that is cut off.
    pub(super) fn descriptors(&self) -> Result<Vec<Descriptor>, Cause> {
        let present = (0..self.pointers.len()).map_while(|index| self.descriptor(index).transpose());
        let descriptors = present.collect::<Result<Vec<_>, _>>()?;
        refuse_overlap(descriptors.iter().map(|descriptor| (descriptor.start, descriptor.data_end)))?;
        Ok(descriptors)
    }
}

/// Traces that share bytes would let a small file decode to any size.
fn refuse_overlap(spans: impl Iterator<Item = (usize, usize)>) -> Result<(), Cause> {
    let mut spans: Vec<_> = spans.zip(1..).collect();
    spans.order_by(Ord::cmp);
    for (&((_, end), first), &((start, _), second)) in spans.iter().zip(spans.iter().skip(1)) {
        if end > start {
            return Err(Cause::Overlap { first, second });
        }
    }
    Ok(())
}

/// How long a SEG-2 file is, as far as its first bytes tell.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Seg2Length {
    /// The file has this many bytes, which may not all have arrived.
    Exactly(usize),
    /// The length cannot be told before this many bytes have arrived.
    AtLeast(usize),
}

/// The length of the SEG-2 file that begins `buffer`. An error means that no SEG-2 file begins there.
pub fn seg2_length(buffer: &[u8]) -> Result<Seg2Length, Cause> {
    let Some(layout) = Layout::read(buffer)? else {
        return Ok(Seg2Length::AtLeast(FIXED_BYTES.max(buffer.len() + 1)));
    };
    let descriptors = layout.descriptors()?;
    if descriptors.len() < layout.pointers.len() {
        return Ok(Seg2Length::AtLeast(layout.pointers.iter().max().unwrap_or(&0) + FIXED_BYTES));
    }
    let padded_end = |descriptor: &Descriptor| {
        let size = descriptor.data_end - descriptor.data_start;
        let is_padded = descriptor.stated_size as usize == size.next_multiple_of(4);
        descriptor.data_start + if is_padded { size.next_multiple_of(4) } else { size }
    };
    Ok(Seg2Length::Exactly(descriptors.iter().map(padded_end).max().unwrap_or(0)))
}
