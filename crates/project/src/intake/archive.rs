//! Zip archives. What they claim to unpack to is checked first, and held to as they unpack.

use super::paths::{is_litter, tidy};
use shearline_formats::{Cause, Limit};
use std::io::{Cursor, Read};
use zip::ZipArchive;

#[derive(Debug, thiserror::Error)]
pub(crate) enum ArchiveError {
    #[error("the archive is damaged or cut short ({0})")]
    Damaged(String),
    #[error("it cannot be unpacked ({0}); unpack the archive yourself and drop its files")]
    Unsupported(String),
    #[error("unpacked, {0}")]
    TooLarge(#[from] Cause),
}

pub(crate) struct Entry {
    index: usize,
    pub(crate) path: String,
    pub(crate) size: u64,
}

pub(crate) struct Archive<'a>(ZipArchive<Cursor<&'a [u8]>>);

impl<'a> Archive<'a> {
    pub(crate) fn is_zip(bytes: &[u8]) -> bool {
        bytes.starts_with(b"PK\x03\x04") || bytes.starts_with(b"PK\x05\x06")
    }

    pub(crate) fn open(bytes: &'a [u8]) -> Result<Self, ArchiveError> {
        // Folders and litter are entries too, so this only keeps an absurd directory from being read at all.
        let count = claimed_entries(bytes);
        if count > 4 * Limit::Files.most() {
            Limit::Files.check(count)?;
        }
        ZipArchive::new(Cursor::new(bytes)).map(Self).map_err(|error| ArchiveError::Damaged(error.to_string()))
    }

    /// The files, less folders and litter.
    pub(crate) fn entries(&mut self) -> Result<Vec<Entry>, ArchiveError> {
        let mut entries = Vec::new();
        for index in 0..self.0.len() {
            let file = self.0.by_index_raw(index).map_err(|error| ArchiveError::Damaged(error.to_string()))?;
            let path = tidy(&String::from_utf8_lossy(file.name_raw()));
            if !file.is_dir() && !is_litter(&path) {
                entries.push(Entry { index, path, size: file.size() });
            }
        }
        Ok(entries)
    }

    pub(crate) fn unpack(&mut self, entry: &Entry) -> Result<Vec<u8>, ArchiveError> {
        Limit::FileBytes.check(entry.size)?;
        let file = self.0.by_index(entry.index).map_err(|error| ArchiveError::Unsupported(error.to_string()))?;
        let mut bytes = Vec::with_capacity(entry.size as usize);
        file.take(entry.size + 1).read_to_end(&mut bytes).map_err(|error| ArchiveError::Damaged(error.to_string()))?;
        if bytes.len() as u64 == entry.size { Ok(bytes) } else { Err(ArchiveError::Damaged("a size is wrong".into())) }
    }
}

/// The count in the record that ends an archive.
fn claimed_entries(bytes: &[u8]) -> u64 {
    let record = bytes.windows(12).rev().take(1 << 17).find(|window| window.starts_with(b"PK\x05\x06"));
    record.map_or(0, |record| u16::from_le_bytes([record[10], record[11]]).into())
}
