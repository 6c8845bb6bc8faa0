//! Reading and analysing the open project.

use crate::job::Context;
use shearline_project::{Incoming, Reading, Update, result_json};
use shearline_protocol::{Analyze, ExportJson, HoldFiles};

pub(crate) fn hold_files(context: &mut Context, HoldFiles { all, new }: HoldFiles) -> Result<(), String> {
    context.originals.retain(|checksum| all.contains(checksum));
    context.originals.extend(&new);
    Ok(())
}

/// Keeps the files, so that the page need not send them back.
pub(crate) fn read_files(context: &mut Context, files: Vec<Incoming>) -> Result<Reading, String> {
    let reading = shearline_project::read_files(files);
    context.originals.extend(&reading.originals);
    Ok(reading)
}

pub(crate) fn analyze(context: &mut Context, Analyze(document): Analyze) -> Result<Update, String> {
    let analysis = context.analysis(&document);
    Ok(context.sent.update(&analysis))
}

pub(crate) fn export_json(context: &mut Context, ExportJson(document): ExportJson) -> Result<String, String> {
    Ok(format!("{:#}\n", result_json(&document, &context.analysis(&document))))
}
