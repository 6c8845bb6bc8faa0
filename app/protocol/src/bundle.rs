//! Files that the browser keeps, outside both programs' memories.

use js_sys::{Array, Uint8Array};
use serde::{Deserialize, Serialize};
use shearline_project::{Checksum, Originals};
use std::ops::Range;
use wasm_bindgen::UnwrapThrowExt;
use web_sys::Blob;

/// Where each file lies in a bundle.
#[derive(Clone, Default, Serialize, Deserialize)]
pub struct Contents(pub Vec<(Checksum, Range<u32>)>);

/// Copies of files, end to end. The user's own `File` could not be kept: it dies when the file on disk changes.
///
/// Files that come together share one blob, as making a blob is a call to another process of the browser.
#[derive(Clone)]
pub struct Bundle {
    pub blob: Blob,
    pub contents: Contents,
}

impl Bundle {
    pub fn new(files: impl IntoIterator<Item = (Checksum, Uint8Array)>) -> Self {
        let (parts, mut contents, mut end) = (Array::new(), Contents::default(), 0);
        for (checksum, bytes) in files {
            contents.0.push((checksum, end..end + bytes.length()));
            end += bytes.length();
            parts.push(&bytes);
        }
        Self { blob: Blob::new_with_u8_array_sequence(&parts).unwrap_throw(), contents }
    }

    pub fn of(originals: &Originals) -> Self {
        Self::new(originals.iter().map(|(checksum, bytes)| (checksum.clone(), bytes.into())))
    }

    pub fn checksums(&self) -> impl Iterator<Item = &Checksum> {
        self.contents.0.iter().map(|(checksum, _)| checksum)
    }
}
