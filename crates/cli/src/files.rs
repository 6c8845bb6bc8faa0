//! Reading files and folders, within the limits.

use crate::Failure;
use shearline_formats::Limit;
use shearline_project::{Incoming, check_drop, is_litter};
use std::fs::{self, File};
use std::io::{self, Read};
use std::path::{Path, PathBuf};

/// The bytes of one file.
pub(crate) fn read_file(path: &Path) -> Result<Vec<u8>, Failure> {
    let size = fs::metadata(path).map_err(|error| Failure::at(path, error))?.len();
    Found { path: path.to_owned(), name: name_of(path), size }.read().bytes.map_err(|cause| Failure::at(path, cause))
}

/// A file, or all that a folder holds, named as they would be if dropped on the page.
pub(crate) fn read_drop(path: &Path) -> Result<Vec<Incoming>, Failure> {
    if !path.is_dir() {
        return Ok(vec![Incoming::new(name_of(path), read_file(path)?)]);
    }
    let mut found = Vec::new();
    walk(path, &name_of(path), &mut found).map_err(|error| Failure::at(path, error))?;
    check_drop(found.iter().map(|file| (file.name.as_str(), file.size)))
        .map_err(|refusal| Failure::at(path, refusal))?;
    Ok(found.into_iter().map(Found::read).collect())
}

/// What is asked for by name is never litter.
fn name_of(path: &Path) -> String {
    let name =
        path.file_name().map(ToOwned::to_owned).or_else(|| Some(path.canonicalize().ok()?.file_name()?.to_owned()));
    let name = name.unwrap_or_default().to_string_lossy().into_owned();
    if is_litter(&name) { format!("_{name}_") } else { name }
}

struct Found {
    path: PathBuf,
    name: String,
    size: u64,
}

impl Found {
    fn read(self) -> Incoming {
        // A pipe or a device has no size to go by, so reading stops just past the limit.
        let most = self.size.max(Limit::FileBytes.most()) + 1;
        let read = || {
            let mut bytes = Vec::with_capacity(self.size as usize);
            File::open(&self.path)?.take(most).read_to_end(&mut bytes).map(|_| bytes)
        };
        Incoming::too_large(&self.name, self.size).unwrap_or_else(|| Incoming {
            bytes: read().map_err(|error| error.to_string()),
            path: self.name.clone(),
            checksum: None,
        })
    }
}

/// Links to folders are not followed, and the walk stops once there are too many files.
fn walk(folder: &Path, name: &str, found: &mut Vec<Found>) -> io::Result<()> {
    for entry in fs::read_dir(folder)? {
        let entry = entry?;
        let (path, name) = (entry.path(), format!("{name}/{}", entry.file_name().to_string_lossy()));
        if is_litter(&name) || found.len() as u64 > Limit::Files.most() {
            continue;
        }
        match fs::metadata(&path) {
            _ if entry.file_type()?.is_dir() => walk(&path, &name, found)?,
            Ok(metadata) if !metadata.is_file() => {}
            metadata => found.push(Found { path, name, size: metadata.map_or(0, |metadata| metadata.len()) }),
        }
    }
    Ok(())
}
