//! WAV, as sound cards and audio recorders write it. The first sample is time zero.

use crate::binary::{Binary, Order};
use crate::samples::{Coding, Samples};
use crate::{Cause, Channel, Format, Limit, Record, UnreadFormat, Warning};
use shearline_signal::Seconds;

const PCM: u16 = 1;
const FLOAT: u16 = 3;
const EXTENSIBLE: u16 = 0xFFFE;
/// Writers that cannot go back to fill in the size of the data leave zero, or 2 GB or so, or more.
const UNKNOWN_SIZE: u32 = 0x7FFF_0000;

pub(crate) fn read(bytes: &[u8]) -> Result<Record<'_>, Cause> {
    let order = match (bytes.get(..4), bytes.get(8..12)) {
        (Some(b"RIFF" | b"RF64"), Some(b"WAVE")) => Order::Little,
        (Some(b"RIFX"), Some(b"WAVE")) => Order::Big,
        _ => return Err(Cause::NotARecord),
    };
    let (file, cut) = (Binary { bytes, order }, || Cause::Cut { length: bytes.len() });
    let (size, format) = chunk(file, b"fmt ").ok_or_else(cut)?;
    let header = Header::read(format.part(0, size as usize)).ok_or_else(cut)?;
    let (coding, full_scale) = header.coding()?;
    if header.rate == 0 {
        return Err(Cause::NoInterval { trace: 1 });
    }

    let (size, rest) = chunk(file, b"data").ok_or_else(cut)?;
    let size = if (1..UNKNOWN_SIZE).contains(&size) { size as usize } else { rest.bytes.len() };
    let (data, expected) = (rest.part(0, size), size / header.frame_bytes);
    if size as u64 > Limit::FileBytes.most() {
        return Err(Cause::TooManySamples { trace: 1, count: expected as u64 });
    }
    let found = data.bytes.len() / header.frame_bytes;
    if found == 0 {
        return Err(cut());
    }
    let channel = |index| Channel {
        scale: full_scale.recip(),
        ..Channel::new(
            Samples::interleaved(data, coding, index, header.channels),
            Seconds(1.0 / f64::from(header.rate)),
        )
    };
    let warnings = (found < expected).then_some(Warning::CutTrace { trace: 1, found, expected });
    Ok(Record::new(Format::Wav, (0..header.channels).map(channel).collect(), warnings.into_iter().collect()))
}

/// The stated size of the first chunk of this name, and all that follows its head.
fn chunk<'a>(file: Binary<'a>, name: &[u8; 4]) -> Option<(u32, Binary<'a>)> {
    let mut rest = file.part(12, usize::MAX);
    loop {
        let (size, body) = (rest.u32(4)?, rest.part(8, usize::MAX));
        if rest.bytes.starts_with(name) {
            return Some((size, body));
        }
        rest = body.part(size.checked_next_multiple_of(2)? as usize, usize::MAX);
    }
}

struct Header {
    kind: u16,
    channels: usize,
    rate: u32,
    /// One sample of every channel.
    frame_bytes: usize,
}

impl Header {
    fn read(format: Binary<'_>) -> Option<Self> {
        let kind = format.u16(0).filter(|&kind| kind != EXTENSIBLE).or_else(|| Some(format.u32(24)? as u16))?;
        Some(Self { kind, channels: format.u16(2)?.into(), rate: format.u32(4)?, frame_bytes: format.u16(12)?.into() })
    }

    /// With the value of full scale. Samples of fewer bits than their bytes hold fill them from the top.
    fn coding(&self) -> Result<(Coding, f64), Cause> {
        let width =
            self.frame_bytes.checked_div(self.channels).filter(|width| width * self.channels == self.frame_bytes);
        match (self.kind, width) {
            (PCM, Some(1)) => Ok((Coding::Excess128, 2_f64.powi(7))),
            (PCM, Some(2)) => Ok((Coding::I16, 2_f64.powi(15))),
            (PCM, Some(3)) => Ok((Coding::I24, 2_f64.powi(23))),
            (PCM, Some(4)) => Ok((Coding::I32, 2_f64.powi(31))),
            (FLOAT, Some(4)) => Ok((Coding::F32, 1.0)),
            (FLOAT, Some(8)) => Ok((Coding::F64, 1.0)),
            (PCM | FLOAT, _) => {
                let found = format!("{} channels in {} bytes", self.channels, self.frame_bytes);
                Err(Cause::unexpected("the WAV header", found, "1 to 4 bytes a channel, or 4 or 8 for floats"))
            }
            _ => Err(Cause::Unread(UnreadFormat {
                name: "a compressed WAV file",
                advice: "save it as PCM or float WAV",
            })),
        }
    }
}
