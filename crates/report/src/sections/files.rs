//! What the results can be traced back to.

use crate::Subject;
use crate::block::Block;
use crate::subject::PROGRAM;
use shearline_figures::{Column, Table, Unit};
use shearline_project::Original;

pub(super) fn blocks(subject: &Subject<'_>) -> Vec<Block> {
    let document = subject.document;
    let inputs = document.originals().filter(|&file| Some(file) != document.job.logo.as_ref());
    let row =
        |file: &Original| vec![file.name.as_str().into(), (file.size as f64).into(), file.checksum.0.as_str().into()];
    let columns =
        [Column::text("File"), Column::new("Size", Unit::Other("bytes")).decimals(0), Column::text("SHA-256")];
    vec![
        Block::Text(format!(
            "Made by {PROGRAM} on {} (UTC). The checksums are those of the files as they were given.",
            subject.today
        )),
        Block::Table(Table::new("Input files", columns).with_rows(inputs.map(row))),
    ]
}
