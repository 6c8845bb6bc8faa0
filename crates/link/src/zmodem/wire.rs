//! ZMODEM's headers and subpackets, to and from bytes.

use crate::transfer::{CAN, CRC16};
use crc::{CRC_32_ISO_HDLC, Crc};

static CRC32: Crc<u32> = Crc::<u32>::new(&CRC_32_ISO_HDLC);

pub(super) const ZRQINIT: u8 = 0;
pub(super) const ZRINIT: u8 = 1;
pub(super) const ZSINIT: u8 = 2;
pub(super) const ZACK: u8 = 3;
pub(super) const ZFILE: u8 = 4;
pub(super) const ZSKIP: u8 = 5;
pub(super) const ZNAK: u8 = 6;
pub(super) const ZFIN: u8 = 8;
pub(super) const ZRPOS: u8 = 9;
pub(super) const ZDATA: u8 = 10;
pub(super) const ZEOF: u8 = 11;

/// How a subpacket ends: whether another follows, and whether it wants a ZACK.
pub(super) const LAST: u8 = b'h';
pub(super) const MORE: u8 = b'i';
pub(super) const MORE_ACK: u8 = b'j';
pub(super) const LAST_ACK: u8 = b'k';

const ZDLE: u8 = CAN;
const ZPAD: u8 = b'*';
const XON: u8 = 0x11;
const XOFF: u8 = 0x13;
const CANS_THAT_CANCEL: u8 = 5;
/// The standard says 1 KiB; a common extension sends 8.
const MAX_SUBPACKET: usize = 8192;

pub(super) enum Frame {
    Header { kind: u8, argument: u32 },
    Subpacket { data: Vec<u8>, ending: u8 },
    Damaged,
    Cancelled,
}

#[derive(Clone, Copy, Default, PartialEq)]
enum Phase {
    #[default]
    Hunting,
    SawPad,
    Format,
    HexHeader,
    BinaryHeader,
    /// The line ending between a hex header and its subpacket.
    HexEnding,
    Data,
    Check {
        data_length: usize,
    },
}

#[derive(Default)]
pub(super) struct Decoder {
    phase: Phase,
    buffer: Vec<u8>,
    uses_crc32: bool,
    escaped: bool,
    cans: u8,
}

impl Decoder {
    pub(super) fn push(&mut self, byte: u8) -> Option<Frame> {
        self.cans = if byte == CAN { self.cans.saturating_add(1) } else { 0 };
        if self.cans == CANS_THAT_CANCEL {
            self.enter(Phase::Hunting);
            return Some(Frame::Cancelled);
        }
        if matches!(byte & 0x7F, XON | XOFF) {
            return None;
        }
        match (self.phase, byte) {
            (Phase::Hunting | Phase::SawPad | Phase::Format, ZPAD) => self.enter(Phase::SawPad),
            (Phase::SawPad, ZDLE) => self.enter(Phase::Format),
            (Phase::Format, b'A'..=b'C') => {
                self.uses_crc32 = byte == b'C';
                self.enter(if byte == b'B' { Phase::HexHeader } else { Phase::BinaryHeader });
            }
            (Phase::Hunting | Phase::SawPad | Phase::Format, _) => self.enter(Phase::Hunting),
            (Phase::HexHeader, _) => return self.hex_digit(byte),
            (Phase::HexEnding, _) if byte & 0x7F == b'\n' => self.enter(Phase::Data),
            (Phase::HexEnding, b'\r' | 0x8D) => {}
            (Phase::HexEnding, _) => return self.damaged(),
            _ => return self.unescape(byte),
        }
        None
    }

    /// Skips everything up to the next header.
    pub(super) fn hunt(&mut self) {
        self.enter(Phase::Hunting);
    }

    fn enter(&mut self, phase: Phase) {
        (self.phase, self.escaped) = (phase, false);
        self.buffer.clear();
    }

    fn damaged(&mut self) -> Option<Frame> {
        self.hunt();
        Some(Frame::Damaged)
    }

    fn hex_digit(&mut self, byte: u8) -> Option<Frame> {
        let Some(digit) = char::from(byte & 0x7F).to_digit(16) else { return self.damaged() };
        self.buffer.push(digit as u8);
        if self.buffer.len() < 14 {
            return None;
        }
        self.buffer = self.buffer.chunks(2).map(|pair| pair[0] << 4 | pair[1]).collect();
        self.header(Phase::HexEnding)
    }

    fn unescape(&mut self, byte: u8) -> Option<Frame> {
        match (std::mem::take(&mut self.escaped), byte) {
            (_, ZDLE) => self.escaped = true,
            (false, _) => return self.plain(byte),
            (true, LAST..=LAST_ACK) if self.phase == Phase::Data => {
                self.phase = Phase::Check { data_length: self.buffer.len() };
                self.buffer.push(byte);
            }
            (true, b'l') => return self.plain(0x7F),
            (true, b'm') => return self.plain(0xFF),
            (true, _) if byte & 0x60 == 0x40 => return self.plain(byte ^ 0x40),
            (true, _) => return self.damaged(),
        }
        None
    }

    fn plain(&mut self, byte: u8) -> Option<Frame> {
        self.buffer.push(byte);
        let check_length = if self.uses_crc32 { 4 } else { 2 };
        match self.phase {
            Phase::BinaryHeader if self.buffer.len() == 5 + check_length => self.header(Phase::Data),
            Phase::Data if self.buffer.len() > MAX_SUBPACKET => self.damaged(),
            Phase::Check { data_length } if self.buffer.len() == data_length + 1 + check_length => {
                self.subpacket(data_length)
            }
            _ => None,
        }
    }

    fn is_intact(&self, checked_length: usize) -> bool {
        let (checked, found) = self.buffer.split_at(checked_length);
        found == check(checked, self.uses_crc32)
    }

    fn header(&mut self, before_data: Phase) -> Option<Frame> {
        let (true, &[kind, a, b, c, d, ..]) = (self.is_intact(5), &self.buffer[..]) else { return self.damaged() };
        self.enter(if matches!(kind, ZSINIT | ZFILE | ZDATA) { before_data } else { Phase::Hunting });
        Some(Frame::Header { kind, argument: u32::from_le_bytes([a, b, c, d]) })
    }

    fn subpacket(&mut self, data_length: usize) -> Option<Frame> {
        if !self.is_intact(data_length + 1) {
            return self.damaged();
        }
        let (data, ending) = (self.buffer[..data_length].to_vec(), self.buffer[data_length]);
        self.enter(if matches!(ending, MORE | MORE_ACK) { Phase::Data } else { Phase::Hunting });
        Some(Frame::Subpacket { data, ending })
    }
}

fn check(bytes: &[u8], uses_crc32: bool) -> Vec<u8> {
    if uses_crc32 { CRC32.checksum(bytes).to_le_bytes().into() } else { CRC16.checksum(bytes).to_be_bytes().into() }
}

fn checked_header(kind: u8, argument: u32, uses_crc32: bool) -> Vec<u8> {
    let body = [&[kind][..], &argument.to_le_bytes()].concat();
    [body.clone(), check(&body, uses_crc32)].concat()
}

fn escape(bytes: &[u8], line: &mut Vec<u8>) {
    for &byte in bytes {
        if byte == ZDLE || matches!(byte & 0x7F, 0x10 | XON | XOFF) {
            line.extend([ZDLE, byte ^ 0x40]);
        } else {
            line.push(byte);
        }
    }
}

pub(super) fn write_hex_header(kind: u8, argument: u32, line: &mut Vec<u8>) {
    line.extend([ZPAD, ZPAD, ZDLE, b'B']);
    let digits = checked_header(kind, argument, false).into_iter().flat_map(|byte| [byte >> 4, byte & 15]);
    line.extend(digits.map(|digit| b"0123456789abcdef"[usize::from(digit)]));
    line.extend([b'\r', b'\n' | 0x80]);
    if !matches!(kind, ZACK | ZFIN) {
        line.push(XON);
    }
}

/// A header with CRC-32, for the subpackets of [`write_subpacket`] to follow.
pub(super) fn write_binary_header(kind: u8, argument: u32, line: &mut Vec<u8>) {
    line.extend([ZPAD, ZDLE, b'C']);
    escape(&checked_header(kind, argument, true), line);
}

pub(super) fn write_subpacket(data: &[u8], ending: u8, line: &mut Vec<u8>) {
    escape(data, line);
    line.extend([ZDLE, ending]);
    escape(&check(&[data, &[ending]].concat(), true), line);
}
