//! Several files as one.

use crate::ExportError;
use shearline_formats::{Packing, write_archive};

pub(crate) fn zip_files(files: &[(String, Vec<u8>)]) -> Result<Vec<u8>, ExportError> {
    write_archive(files, Packing::Compressed).map_err(|error| ExportError::Unwritable(error.to_string()))
}
