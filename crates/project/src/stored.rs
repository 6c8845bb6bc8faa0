//! The versioned JSON in which a document is stored, in a project file and in the browser alike.

use crate::Document;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

/// Raised whenever a release stores something that the one before would lose.
const VERSION: u32 = 1;

#[derive(Debug, Clone, PartialEq, thiserror::Error)]
pub enum StoredError {
    #[error(
        "it was saved by a newer version of Shearline (format {found}; this one reads up to {VERSION}). \
         Update Shearline to open it; nothing was changed"
    )]
    Newer { found: u32 },
    #[error("the project is damaged: {0}")]
    Damaged(String),
}

#[derive(Serialize, Deserialize)]
struct Envelope<T> {
    version: u32,
    content: T,
}

pub(crate) fn to_json(content: &impl Serialize) -> String {
    // Writing to a string fails only for a map whose keys are not text, and nothing stored has one.
    serde_json::to_string(&Envelope { version: VERSION, content }).unwrap_or_default()
}

pub(crate) fn from_json<T: DeserializeOwned>(text: &str) -> Result<T, StoredError> {
    let damaged = |error: serde_json::Error| StoredError::Damaged(error.to_string());
    let found = serde_json::from_str::<Envelope<serde::de::IgnoredAny>>(text).map_err(damaged)?.version;
    if found > VERSION {
        return Err(StoredError::Newer { found });
    }
    Ok(serde_json::from_str::<Envelope<T>>(text).map_err(damaged)?.content)
}

impl Document {
    pub fn to_json(&self) -> String {
        to_json(self)
    }

    pub fn from_json(text: &str) -> Result<Self, StoredError> {
        from_json(text)
    }
}
