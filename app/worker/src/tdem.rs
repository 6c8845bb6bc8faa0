//! Inverting TDEM soundings, and their demo.

use crate::context::Context;
use crate::survey::open;
use shearline_project::{Incoming, tdem_json};
use shearline_protocol::{ExportTdemJson, Opened, SolveSounding};
use shearline_simulate::ThinClay;
use shearline_tdem::Outcome;

pub(crate) fn solve(context: &mut Context, job: SolveSounding) -> Result<Outcome, String> {
    Ok(context.solver.solve(job.problem, job.tolerance_percent))
}

pub(crate) fn export_json(context: &mut Context, ExportTdemJson(document): ExportTdemJson) -> Result<String, String> {
    Ok(tdem_json(&document, &context.soundings(&document)).to_string())
}

pub(crate) fn demo(context: &mut Context, _: ThinClay) -> Result<Opened, String> {
    let files = ThinClay::files().map_err(|error| error.to_string())?;
    Ok(open(context, files.into_iter().map(|(name, bytes)| Incoming::new(name, bytes)).collect()))
}
