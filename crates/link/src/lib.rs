//! Serial protocols of seismographs, as state machines with no I/O.
//!
//! The caller moves the bytes and keeps the time: it feeds a [`Receiver`] what arrives, ticks it every
//! [`TICK_MILLIS`], and writes back each [`Output::reply`]. Whatever the protocol, a record comes out as a whole file.
//! A [`Sender`] is the instrument's side of the same exchange.

mod error;
mod gcf;
mod numbers;
mod raw;
mod receiver;
mod sender;
mod settings;
mod stream;
mod transfer;
mod xymodem;
mod zmodem;

pub use error::LinkError;
pub use receiver::{Event, Output, Progress, Receiver, TICK_MILLIS};
pub use sender::Sender;
pub use settings::{FirstColumn, Protocol, Settings, Trigger, TriggerKind};
