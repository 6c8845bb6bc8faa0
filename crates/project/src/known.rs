//! Values that remember where they came from, so that none is ever a silent guess.

use serde::{Deserialize, Serialize};

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Origin {
    /// Nothing said so; it is the convention.
    #[default]
    Assumed,
    FileName,
    Header,
    /// The traces themselves show it.
    Waveforms,
    /// `survey.toml`, the field log or a table's heading.
    Stated,
    User,
}

impl Origin {
    /// Whether Shearline worked the value out, rather than being told it.
    pub(crate) fn is_inferred(self) -> bool {
        matches!(self, Self::Assumed | Self::FileName | Self::Header | Self::Waveforms)
    }

    pub(crate) fn gives<T>(self, value: T) -> Known<T> {
        Known { value, origin: self }
    }
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize, Deserialize)]
pub struct Known<T> {
    pub value: T,
    pub origin: Origin,
}

impl<T> Known<T> {
    pub fn by_user(value: T) -> Self {
        Origin::User.gives(value)
    }
}
