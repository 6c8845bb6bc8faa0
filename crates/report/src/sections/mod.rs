//! The sections of the report, in order. A method adds its own with a file here and a line in [`SECTIONS`].

mod damping;
mod edits;
mod files;
mod geometry;
mod log_sheet;
mod logs;
mod method;
mod profile;
mod splitting;
mod summary;
mod suspension;
mod tdem;
mod traces;

use crate::Subject;
use crate::block::Block;

pub(crate) const LOG_SHEET: &str = "log-sheet";
/// The title of the table that a CSV export holds unless another is asked for.
pub(crate) const MAIN_TABLE: &str = "Intervals";

/// A key, which projects store and so never changes; a title; and the content, empty where the section does not apply.
type Section = (&'static str, &'static str, fn(&Subject<'_>) -> Vec<Block>);

const SECTIONS: &[Section] = &[
    ("summary", "Summary", summary::blocks),
    (LOG_SHEET, "Log sheet", log_sheet::blocks),
    ("splitting", "Shear-wave splitting", splitting::blocks),
    ("suspension", "Suspension log", suspension::blocks),
    ("geometry", "Equipment and geometry", geometry::blocks),
    ("method", "Method and settings", method::blocks),
    ("gathers", "Traces and picks", traces::gathers),
    ("quality", "Quality", traces::quality),
    ("times", "Travel times", profile::times),
    ("profile", "Velocity profile", profile::velocities),
    ("moduli", "Elastic moduli", profile::moduli),
    ("damping", "Damping", damping::blocks),
    ("tdem", "TDEM line", tdem::line),
    ("tdem-soundings", "TDEM soundings", tdem::soundings),
    ("edits", "Edits, exclusions and assumptions", edits::blocks),
    ("files", "Program and input files", files::blocks),
];

pub(crate) struct Written {
    pub(crate) key: &'static str,
    pub(crate) title: &'static str,
    pub(crate) blocks: Vec<Block>,
}

/// Every section that applies, whether or not it is switched off.
pub(crate) fn write(subject: &Subject<'_>) -> Vec<Written> {
    let written = SECTIONS.iter().map(|&(key, title, blocks)| Written {
        key,
        title,
        blocks: blocks(subject).into_iter().filter(|block| !block.is_empty()).collect(),
    });
    written.filter(|section| !section.blocks.is_empty()).collect()
}

fn millis(time: shearline_signal::Seconds) -> String {
    shearline_figures::Unit::Time.format(time.0, 2, Default::default())
}
