//! Taking in what people drop: any mix of records, set-up files, tables and archives, in any order.
//!
//! [`read_files`] parses, and needs no document. [`Document::absorb`] is light, and needs no bytes.

mod absorb;
mod archive;
mod blow_words;
mod classify;
mod columns;
mod headers;
mod infer;
mod log;
mod log_table;
mod names;
mod paste;
mod paths;
mod read;
mod survey_toml;
mod time_headings;
mod time_table;

pub(crate) use absorb::unique_name;
pub(crate) use archive::{Archive, Entry};
pub use infer::DepthOffer;
pub use log::LogRow;
pub(crate) use names::hole_label;
pub use paste::{PasteError, PastedGeometry, PastedTimes};
pub use paths::{is_litter, natural_order};
pub use read::{Incoming, Reading, check_drop, read_files};

use crate::{Document, Message, Originals};

/// Reads files into a document, and returns what the user should be told of them.
pub fn intake(document: &mut Document, originals: &mut Originals, files: Vec<Incoming>) -> Vec<Message> {
    let reading = read_files(files);
    originals.extend(&reading.originals);
    document.absorb(reading)
}
