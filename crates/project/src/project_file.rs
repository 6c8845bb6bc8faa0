//! The project file: a zip archive of the job and its originals, so that any tool can get the records back.

use crate::intake::{Archive, Entry};
use crate::{Job, Original, Originals, StoredError};
use shearline_formats::{Limit, Packing, write_archive};
use std::collections::BTreeSet;

pub const PROJECT_EXTENSION: &str = "shearline";
const DOCUMENT_ENTRY: &str = "shearline.json";

pub fn write_project(job: &Job, originals: &Originals) -> std::io::Result<Vec<u8>> {
    let (json, mut written) = (job.to_json(), BTreeSet::new());
    let distinct = job.originals().filter(|original| written.insert(&original.checksum));
    let entry = |(number, original): (usize, &Original)| {
        Some((entry_name(number + 1, original), originals.get(&original.checksum)?))
    };
    let files =
        [(DOCUMENT_ENTRY.to_owned(), json.as_bytes())].into_iter().chain(distinct.enumerate().filter_map(entry));
    write_archive(&files.collect::<Vec<_>>(), Packing::AsTheyAre)
}

/// For people only: originals are found again by their checksums.
fn entry_name(number: usize, original: &Original) -> String {
    let name = original.name.replace(|c: char| !c.is_alphanumeric() && !matches!(c, '.' | '-'), "_");
    format!("originals/{number:04}_{name}")
}

pub(crate) fn is_project(entries: &[Entry]) -> bool {
    entries.iter().any(|entry| entry.path == DOCUMENT_ENTRY)
}

/// An original that is damaged is left out, and the analysis then names it.
pub(crate) fn unpack(mut archive: Archive<'_>, entries: &[Entry]) -> Result<(Job, Originals), StoredError> {
    let damaged = |reason: &dyn std::fmt::Display| StoredError::Damaged(reason.to_string());
    let (documents, files): (Vec<&Entry>, Vec<&Entry>) = entries.iter().partition(|entry| entry.path == DOCUMENT_ENTRY);
    let entry = documents.first().ok_or_else(|| damaged(&"it has no document"))?;
    let job = Job::from_json(&String::from_utf8_lossy(&archive.unpack(entry).map_err(|error| damaged(&error))?))?;
    let bytes = files.iter().fold(0_u64, |sum, entry| sum.saturating_add(entry.size));
    let count = files.len() as u64;
    Limit::Files
        .check(count)
        .and(Limit::ProjectBytes.check(bytes))
        .and(job.check_limits())
        .map_err(|cause| damaged(&cause))?;
    let mut originals = Originals::default();
    for bytes in files.into_iter().filter_map(|entry| archive.unpack(entry).ok()) {
        originals.add("", bytes);
    }
    Ok((job, originals))
}
