//! Güralp Compressed Format: blocks of sample differences, framed, numbered and acknowledged.
//!
//! Follows Güralp's DM24 manual (MAN-D24-0004). All numbers are big-endian.

mod align;
mod block;
mod frame;
mod receiver;
mod sender;

pub(crate) use receiver::Receiver;
pub(crate) use sender::Sender;
