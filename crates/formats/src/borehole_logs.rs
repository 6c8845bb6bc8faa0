//! Borehole logs and tables of holes, told by their content.

use crate::{Cause, LithologyRow, SptRow, Warning};
use serde::{Deserialize, Serialize};
use shearline_signal::Metres;
use shearline_signal::display::Units;

#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct BoreholeLogs {
    pub client: String,
    pub site: String,
    pub holes: Vec<HoleLog>,
    /// For whoever reads the file to pass on; they are neither stored nor sent.
    #[serde(skip)]
    pub warnings: Vec<Warning>,
}

#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct HoleLog {
    /// Empty if the table names none.
    pub name: String,
    pub east: Option<Metres>,
    pub north: Option<Metres>,
    /// Of the ground.
    pub elevation: Option<Metres>,
    /// Below the ground.
    pub water_table: Option<Metres>,
    pub lithology: Vec<LithologyRow>,
    pub spt: Vec<SptRow>,
}

/// `None` unless the content plainly is a borehole log or a table of holes. `units` is for lengths that state none.
pub fn read_borehole_logs(_bytes: &[u8], _units: Units) -> Result<Option<BoreholeLogs>, Cause> {
    Ok(None)
}
