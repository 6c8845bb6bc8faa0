//! The transport: `G`, a sequence number, the length, a block, and the sum of all those bytes.

use super::block;

const START: u8 = b'G';
const PREFIX: usize = 4;
pub(super) const ACK: u8 = 1;
pub(super) const NACK: u8 = 2;
pub(super) const REPLY_LENGTH: usize = 6;

pub(super) enum Scan<'a> {
    /// A frame may begin here, but more bytes are needed.
    Unfinished,
    NoFrame,
    Frame {
        sequence: u8,
        block: &'a [u8],
        is_intact: bool,
        length: usize,
    },
}

fn sum(bytes: &[u8]) -> [u8; 2] {
    bytes.iter().fold(0_u16, |sum, &byte| sum.wrapping_add(byte.into())).to_be_bytes()
}

/// Looks for a frame at the very start of `bytes`.
pub(super) fn scan(bytes: &[u8]) -> Scan<'_> {
    if bytes.first().is_some_and(|&first| first != START) {
        return Scan::NoFrame;
    }
    let Some(header) = bytes.get(PREFIX..PREFIX + block::HEADER) else { return Scan::Unfinished };
    let end = PREFIX + usize::from(u16::from_be_bytes([bytes[2], bytes[3]]));
    if !block::fits(header, end - PREFIX) {
        return Scan::NoFrame;
    }
    let Some(found) = bytes.get(end..end + 2) else { return Scan::Unfinished };
    Scan::Frame {
        sequence: bytes[1],
        block: &bytes[PREFIX..end],
        is_intact: found == sum(&bytes[..end]),
        length: end + 2,
    }
}

pub(super) fn wrap(sequence: u8, block: &[u8]) -> Vec<u8> {
    let mut frame = [&[START, sequence][..], &(block.len() as u16).to_be_bytes(), block].concat();
    frame.extend(sum(&frame));
    frame
}

/// An ACK, or a NACK with the sequence number to go back to. Older units heed the first two bytes only.
pub(super) fn reply(block: &[u8], go_back_to: Option<u8>) -> [u8; REPLY_LENGTH] {
    let kind = if go_back_to.is_some() { NACK } else { ACK };
    [kind, block[7], go_back_to.unwrap_or(0), block[6], block[5], block[4]]
}
