//! Where the traces of a SEG-Y or Seismic Unix file lie.

use super::text::{is_text, text_header};
use crate::binary::{Binary, Order};
use crate::samples::Coding;
use crate::{Cause, UnreadFormat};
use shearline_signal::{METRES_PER_FOOT, Order as _};

pub(super) const TEXT_BYTES: usize = 3200;
const FILE_HEADER_BYTES: usize = 3600;
const TRACE_HEADER_BYTES: usize = 240;
const SAMPLE_COUNT: usize = 114;
pub(super) const SAMPLE_INTERVAL: usize = 116;

pub(super) struct Layout<'a> {
    traces: Binary<'a>,
    pub(super) is_segy: bool,
    pub(super) revision: u8,
    pub(super) coding: Coding,
    /// The file header's sample count and interval in microseconds; zero in Seismic Unix.
    count: u32,
    pub(super) interval: u16,
    pub(super) exact_interval: Option<f64>,
    /// The file says that all its traces have its own count and interval.
    pub(super) has_like_traces: bool,
    /// The most headers that follow a trace's first.
    extra_headers: u16,
    pub(super) metres_per_unit: f64,
}

/// One trace.
pub(super) struct Block<'a> {
    pub(super) header: Binary<'a>,
    /// Revision 2's first extension; empty where there is none.
    pub(super) extension: Binary<'a>,
    pub(super) count: u32,
    pub(super) data: Binary<'a>,
    /// From the first trace; past the end of a cut file.
    end: u64,
}

impl<'a> Layout<'a> {
    pub(super) fn of(bytes: &'a [u8]) -> Result<Self, Cause> {
        let files = [Order::Big, Order::Little].map(|order| Binary { bytes, order });
        // The stricter test goes first: samples of an SU file can look like a SEG-Y header.
        let mut seismic_unix = files.into_iter().filter_map(Self::of_seismic_unix).collect::<Vec<_>>();
        seismic_unix.order_by_key(|layout| layout.traces.u16(SAMPLE_INTERVAL));
        if let Some(layout) = seismic_unix.into_iter().next() {
            return Ok(layout);
        }
        if let Some(name) = files.into_iter().find_map(unread_kind) {
            return Err(Cause::Unread(UnreadFormat { name, advice: "save it as big-endian SEG-Y with IEEE floats" }));
        }
        // Only one byte order gives a format code, and the byte-order word can only agree with that.
        files.into_iter().find_map(Self::of_segy).ok_or(Cause::NotARecord)
    }

    fn of_segy(file: Binary<'a>) -> Option<Self> {
        let revision = match file.bytes.get(3500..3502)? {
            [0, 0] => 0,
            // Some writers take the two bytes for one number.
            [2, _] | [0, 2] => 2,
            _ => 1,
        };
        // Before revision 2, its words were free for any use.
        let second = if revision == 2 { file } else { file.part(0, 0) };
        let layout = Self {
            traces: trace_bytes(file, revision)?,
            is_segy: true,
            revision,
            coding: coding(file.u16(3224)?)?,
            count: second.u32(3268).filter(|&count| count > 0).unwrap_or(file.u16(3220)?.into()),
            interval: file.u16(3216)?,
            exact_interval: second.positive_f64(3272),
            has_like_traces: revision > 0 && file.u16(3502)? == 1,
            extra_headers: extra_headers(second).unwrap_or(0),
            metres_per_unit: if file.u16(3254)? == 2 { METRES_PER_FOOT } else { 1.0 },
        };
        // SEG-Y has no signature, so it must show a readable text header or traces that fill the file.
        let has_count = layout.count > 0 || layout.blocks(true).next().is_some_and(|block| block.count > 0);
        let has_text = is_text(&file.bytes[..TEXT_BYTES]);
        (has_count && (has_text || layout.fills_file(true) || layout.fills_file(false))).then_some(layout)
    }

    /// Seismic Unix has no signature either: its traces must fill the file and share one interval.
    fn of_seismic_unix(traces: Binary<'a>) -> Option<Self> {
        let layout = Self {
            traces,
            is_segy: false,
            revision: 0,
            coding: Coding::F32,
            count: 0,
            interval: 0,
            exact_interval: None,
            has_like_traces: false,
            extra_headers: 0,
            metres_per_unit: 1.0,
        };
        let interval = traces.u16(SAMPLE_INTERVAL).filter(|&interval| interval > 0)?;
        let is_even =
            layout.blocks(true).all(|block| block.count > 0 && block.header.u16(SAMPLE_INTERVAL) == Some(interval));
        let header = traces.part(0, TRACE_HEADER_BYTES).bytes;
        // UTF-16 text is half zeros too.
        let is_binary = header.iter().filter(|&&byte| byte == 0).count() > 16 && crate::decode_text(header).is_err();
        (is_binary && is_even && layout.fills_file(true)).then_some(layout)
    }

    /// Whether to follow each trace's sample count rather than the file's.
    pub(super) fn has_own_counts(&self) -> bool {
        self.count == 0 || self.fills_file(true)
    }

    pub(super) fn blocks(&self, own_counts: bool) -> impl Iterator<Item = Block<'a>> {
        std::iter::successors(self.block(0, own_counts), move |last| self.block(last.end, own_counts))
    }

    fn block(&self, offset: u64, own_count: bool) -> Option<Block<'a>> {
        let rest = self.traces.part(offset.try_into().ok()?, usize::MAX);
        let header = Some(rest.part(0, TRACE_HEADER_BYTES)).filter(|h| h.bytes.len() == TRACE_HEADER_BYTES)?;
        let next = rest.part(TRACE_HEADER_BYTES, if self.extra_headers > 0 { TRACE_HEADER_BYTES } else { 0 });
        // Its name is in ASCII or in EBCDIC.
        let is_extension =
            next.part(232, 8).bytes == b"SEG00001" || next.part(232, 8).bytes == b"\xE2\xC5\xC7\xF0\xF0\xF0\xF0\xF1";
        let extension = if is_extension { next } else { next.part(0, 0) };
        let extra_headers = extension.u16(156).filter(|&count| count > 0).unwrap_or(self.extra_headers);
        let own = [extension.u32(136), header.u16(SAMPLE_COUNT).map(u32::from)];
        let count = own.into_iter().flatten().find(|&count| own_count && count > 0).unwrap_or(self.count);
        let (start, size) =
            (TRACE_HEADER_BYTES * (1 + usize::from(extra_headers)), self.coding.bytes_for(count.into()));
        let data = rest.part(start, size.try_into().unwrap_or(usize::MAX));
        Some(Block { header, extension, count, data, end: offset + start as u64 + size })
    }

    pub(super) fn fills_file(&self, own_counts: bool) -> bool {
        self.blocks(own_counts).last().map_or(0, |block| block.end) == self.traces.bytes.len() as u64
    }
}

fn coding(code: u16) -> Option<Coding> {
    Some(match code {
        1 => Coding::Ibm,
        2 => Coding::I32,
        3 => Coding::I16,
        5 => Coding::F32,
        6 => Coding::F64,
        7 => Coding::I24,
        8 => Coding::I8,
        9 => Coding::I64,
        10 => Coding::U32,
        11 => Coding::U16,
        12 => Coding::U64,
        15 => Coding::U24,
        16 => Coding::U8,
        _ => return None,
    })
}

fn unread_kind(file: Binary<'_>) -> Option<&'static str> {
    let name = match (file.u16(3224)?, file.u32(3296)?) {
        (_, 0x0201_0403) => "SEG-Y with its bytes swapped in pairs",
        (4, _) => "SEG-Y with fixed-point samples and gains (format 4)",
        _ => return None,
    };
    is_text(&file.bytes[..TEXT_BYTES]).then_some(name)
}

/// Revision 2.0 gives the count four bytes; 2.1 gives it the first two of them.
fn extra_headers(file: Binary<'_>) -> Option<u16> {
    let wide = u16::try_from(file.u32(3506)?).ok().filter(|_| file.bytes[3501] != 1);
    wide.or(file.u16(3506))
}

/// What lies between the text headers and the trailer.
fn trace_bytes(file: Binary<'_>, revision: u8) -> Option<Binary<'_>> {
    let texts = match file.i16(3504)? {
        _ if revision == 0 => 0,
        // As many as there are, up to the one that says it is the last.
        -1 => {
            let texts =
                file.part(FILE_HEADER_BYTES, usize::MAX).bytes.chunks(TEXT_BYTES).take_while(|text| is_text(text));
            texts.map(text_header).position(|text| text.to_ascii_lowercase().contains("endtext")).map_or(0, |at| at + 1)
        }
        count => usize::try_from(count).unwrap_or(0),
    };
    let mut start = FILE_HEADER_BYTES + TEXT_BYTES * texts;
    let mut end = file.bytes.len();
    if revision == 2 {
        start =
            usize::try_from(file.u64(3520)?).ok().filter(|at| (FILE_HEADER_BYTES..end).contains(at)).unwrap_or(start);
        let trailer = usize::try_from(file.i32(3528)?).unwrap_or(0).saturating_mul(TEXT_BYTES);
        // A cut file has lost its trailer.
        end = end.checked_sub(trailer).filter(|&at| is_text(&file.bytes[at..])).unwrap_or(end);
    }
    Some(file.part(0, end).part(start, usize::MAX))
}
