//! The user's files, byte for byte. A document names them by checksum, so it stays small.

use serde::{Deserialize, Serialize};
use sha2::{Digest, Sha256};
use std::collections::BTreeMap;
use std::sync::Arc;

/// The SHA-256 of a file, in lower-case hexadecimal.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(transparent)]
pub struct Checksum(pub String);

impl Checksum {
    pub(crate) fn of(bytes: &[u8]) -> Self {
        let digits = Sha256::digest(bytes).into_iter().flat_map(|byte| [byte >> 4, byte & 15]);
        Self(digits.filter_map(|digit| char::from_digit(digit.into(), 16)).collect())
    }
}

/// A file of a project. Its bytes are in [`Originals`].
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Original {
    pub name: String,
    pub size: u64,
    pub checksum: Checksum,
}

/// The bytes of files.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Originals(BTreeMap<Checksum, Arc<Vec<u8>>>);

impl Originals {
    pub fn add(&mut self, name: &str, bytes: Vec<u8>) -> Original {
        self.add_hashed(name, bytes, None)
    }

    /// As `add`, where the checksum may be known already.
    pub(crate) fn add_hashed(&mut self, name: &str, bytes: Vec<u8>, checksum: Option<Checksum>) -> Original {
        let checksum = checksum.unwrap_or_else(|| Checksum::of(&bytes));
        let original = Original { name: name.to_owned(), size: bytes.len() as u64, checksum };
        self.insert(original.checksum.clone(), bytes);
        original
    }

    /// Puts back bytes whose checksum is known.
    pub fn insert(&mut self, checksum: Checksum, bytes: Vec<u8>) {
        self.0.entry(checksum).or_insert_with(|| Arc::new(bytes));
    }

    pub fn get(&self, checksum: &Checksum) -> Option<&[u8]> {
        self.0.get(checksum).map(|bytes| bytes.as_slice())
    }

    /// Takes in another's files, sharing their bytes.
    pub fn extend(&mut self, other: &Self) {
        self.0.extend(other.0.clone());
    }

    /// Drops the other files, as the worker does when the page opens another project.
    pub fn retain(&mut self, keep: impl Fn(&Checksum) -> bool) {
        self.0.retain(|checksum, _| keep(checksum));
    }

    pub fn iter(&self) -> impl Iterator<Item = (&Checksum, &[u8])> {
        self.0.iter().map(|(checksum, bytes)| (checksum, bytes.as_slice()))
    }
}
