//! ZMODEM (Forsberg 1988): files stream in checked subpackets, and the receiver names the offset to go back to.
//!
//! The zmodem2 crate (0.7) is not used because it gives up on a damaged file announcement or subpacket ending, and
//! does not time out in mid-file.

mod receiver;
mod sender;
mod wire;

pub(crate) use receiver::Receiver;
pub(crate) use sender::Sender;
