//! Simulated surveys, which go through the same readers as real ones.

use crate::job::Context;
use crate::survey::read_files;
use shearline_project::{Incoming, Reading};
use shearline_simulate::{Demo, Scenario};

pub(crate) fn demo(context: &mut Context, demo: Demo) -> Result<Reading, String> {
    scenario(context, demo.scenario())
}

pub(crate) fn scenario(context: &mut Context, scenario: Scenario) -> Result<Reading, String> {
    let files = scenario.files().map_err(|error| error.to_string())?;
    read_files(context, files.into_iter().map(|(name, bytes)| Incoming::new(name, bytes)).collect())
}

/// The first record alone, for the simulated seismograph.
pub(crate) fn blow(_: &mut Context, scenario: Scenario) -> Result<Vec<u8>, String> {
    let files = scenario.files().map_err(|error| error.to_string())?;
    Ok(files.into_iter().next().map(|(_, bytes)| bytes).unwrap_or_default())
}
