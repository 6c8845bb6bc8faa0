//! Several files as one zip archive.

use std::io::{Cursor, Write};
use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, ZipWriter};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Packing {
    /// For records, which hardly compress.
    AsTheyAre,
    Compressed,
}

pub fn write_archive(files: &[(String, impl AsRef<[u8]>)], packing: Packing) -> std::io::Result<Vec<u8>> {
    let method = if packing == Packing::Compressed { CompressionMethod::Deflated } else { CompressionMethod::Stored };
    zip(&mut files.iter().map(|(name, bytes)| (name.as_str(), bytes.as_ref())), method)
}

fn zip(files: &mut dyn Iterator<Item = (&str, &[u8])>, method: CompressionMethod) -> std::io::Result<Vec<u8>> {
    let mut archive = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in files {
        archive.start_file(name, SimpleFileOptions::DEFAULT.compression_method(method))?;
        archive.write_all(bytes)?;
    }
    Ok(archive.finish()?.into_inner())
}
