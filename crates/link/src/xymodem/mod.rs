//! XMODEM and YMODEM (Christensen 1977; Forsberg 1988): numbered blocks, each acknowledged before the next.

mod receiver;
mod sender;

pub(crate) use receiver::Receiver;
pub(crate) use sender::Sender;

use crate::transfer::CRC16;

const SOH: u8 = 0x01;
const STX: u8 = 0x02;
const EOT: u8 = 0x04;
const ACK: u8 = 0x06;
const NAK: u8 = 0x15;
const SHORT_BLOCK: usize = 128;
const LONG_BLOCK: usize = 1024;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Variant {
    Checksum,
    Crc,
    /// YMODEM: block 0 announces each file.
    Batch,
}

impl Variant {
    /// The byte with which a receiver asks for a file.
    fn invitation(self) -> u8 {
        if self == Self::Checksum { NAK } else { b'C' }
    }

    fn check(self, data: &[u8]) -> Vec<u8> {
        match self {
            Self::Checksum => vec![data.iter().fold(0, |sum, &byte| sum.wrapping_add(byte))],
            Self::Crc | Self::Batch => CRC16.checksum(data).to_be_bytes().into(),
        }
    }
}
