//! How much input Shearline accepts. Anything larger is refused before memory is set aside for it.

use crate::Cause;
use std::fmt;

const MEGABYTE: u64 = 1 << 20;

/// A bound on the size of the input. Amounts are `u64`, because `usize` has 32 bits in the browser.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Limit {
    /// The bytes of one file.
    FileBytes,
    /// The bytes of all samples in a project, and of all that an archive unpacks to.
    ProjectBytes,
    /// The files of a project or an archive.
    Files,
    /// The holes of a job.
    Holes,
    /// The blows of a test.
    Blows,
    /// The receiver depths of a survey.
    Levels,
    /// The traces of one record.
    Traces,
}

impl Limit {
    pub const fn most(self) -> u64 {
        match self {
            Self::FileBytes => 256 * MEGABYTE,
            Self::ProjectBytes => 1024 * MEGABYTE,
            Self::Files => 5_000,
            Self::Holes => 1_000,
            Self::Blows => 20_000,
            Self::Levels => 2_000,
            Self::Traces => 65_535,
        }
    }

    /// Refuses an amount that is past the limit.
    pub fn check(self, found: u64) -> Result<(), Cause> {
        if found <= self.most() { Ok(()) } else { Err(Cause::TooLarge { limit: self, found }) }
    }

    pub(crate) fn amount(self, amount: u64) -> String {
        match self {
            Self::FileBytes | Self::ProjectBytes => format!("{} MB", amount.div_ceil(MEGABYTE)),
            Self::Files => format!("{amount} files"),
            Self::Holes => format!("{amount} holes"),
            Self::Blows => format!("{amount} blows"),
            Self::Levels => format!("{amount} levels"),
            Self::Traces => format!("{amount} traces"),
        }
    }
}

impl fmt::Display for Limit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let holder = match self {
            Self::FileBytes | Self::Traces => "a file",
            Self::ProjectBytes | Self::Files | Self::Holes => "a project",
            Self::Blows | Self::Levels => "a test",
        };
        write!(f, "{} {holder}", self.amount(self.most()))
    }
}
