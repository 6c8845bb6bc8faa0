//! Reading the driller's tables.

use crate::job::Context;
use shearline_formats::{read_lithology, read_spt};
use shearline_project::{Incoming, Spt, Stratum};
use shearline_signal::display::Units;

pub(crate) fn lithology(_: &mut Context, (file, units): (Incoming, Units)) -> Result<Vec<Stratum>, String> {
    let rows = read_lithology(&file.bytes?, units).map_err(|cause| format!("{}: {cause}", file.path))?;
    Ok(rows.into_iter().map(|row| Stratum { top: row.top, bottom: row.bottom, description: row.description }).collect())
}

pub(crate) fn spt(_: &mut Context, (file, units): (Incoming, Units)) -> Result<Vec<Spt>, String> {
    let rows = read_spt(&file.bytes?, units).map_err(|cause| format!("{}: {cause}", file.path))?;
    Ok(rows.into_iter().map(|row| Spt { depth: row.depth, n: row.n }).collect())
}
