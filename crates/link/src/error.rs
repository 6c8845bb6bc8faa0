//! What can go wrong on the line. None of these ends the connection: the next record is still received.

use thiserror::Error;

#[derive(Debug, Clone, PartialEq, Error)]
pub enum LinkError {
    #[error("{name} broke off after {received} bytes and was not kept. Send it again.")]
    Interrupted { name: String, received: usize },
    #[error("{name} was given up after {tries} damaged blocks in a row. Check the cable and the baud rate.")]
    TooNoisy { name: String, tries: u32 },
    #[error("{name} was refused: at {size} bytes it is past the limit of {limit} bytes a file.")]
    TooLarge { name: String, size: u64, limit: u64 },
    #[error("A record was not kept: {0}. Send it again.")]
    Malformed(String),
    #[error("Samples went missing during the blow ({0}), so its record was not kept. Strike again.")]
    GapInRecord(String),
    #[error("No samples arrive from stream {wanted}. The instrument sends {seen}.")]
    MissingStream { wanted: String, seen: String },
    #[error("The trigger is set to channel {channel}, but the stream has {channels}.")]
    NoTriggerChannel { channel: usize, channels: usize },
    #[error("The time column runs at {found:.0} samples a second, but the sample rate is set to {expected:.0}.")]
    WrongRate { found: f64, expected: f64 },
    #[error("Lines arrive that are not all numbers, such as \"{0}\". Check the protocol and the baud rate.")]
    NotNumbers(String),
    #[error("The {setting} must be {range}.")]
    Setting { setting: &'static str, range: &'static str },
}
