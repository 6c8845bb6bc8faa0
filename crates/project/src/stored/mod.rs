//! The versioned JSON in which a job is stored, in a project file and in the browser alike.

mod version_1;

use crate::Job;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

/// Raised whenever a release stores something that the one before would lose.
const VERSION: u32 = 2;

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

fn damaged(error: serde_json::Error) -> StoredError {
    StoredError::Damaged(error.to_string())
}

fn version(text: &str) -> Result<u32, StoredError> {
    let found = serde_json::from_str::<Envelope<serde::de::IgnoredAny>>(text).map_err(damaged)?.version;
    if found > VERSION { Err(StoredError::Newer { found }) } else { Ok(found) }
}

/// For what has only gained fields since version 1.
pub(crate) fn from_json<T: DeserializeOwned>(text: &str) -> Result<T, StoredError> {
    version(text)?;
    Ok(serde_json::from_str::<Envelope<T>>(text).map_err(damaged)?.content)
}

impl Job {
    pub fn to_json(&self) -> String {
        to_json(self)
    }

    pub fn from_json(text: &str) -> Result<Self, StoredError> {
        let job: Self = match version(text)? {
            0 | 1 => serde_json::from_str(&version_1::upgrade(from_json(text)?).to_string()).map_err(damaged)?,
            _ => from_json(text)?,
        };
        let has_test = job.tests().next().is_some();
        has_test.then_some(job).ok_or_else(|| StoredError::Damaged("it holds no test".into()))
    }
}
