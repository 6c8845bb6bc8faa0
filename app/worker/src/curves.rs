//! Reading curves against depth, to show beside a log.

use crate::job::Context;
use shearline_formats::{DepthLog, read_depth_logs};
use shearline_project::Incoming;
use shearline_signal::display::Units;

pub(crate) fn read(_: &mut Context, (file, units): (Incoming, Units)) -> Result<Vec<DepthLog>, String> {
    read_depth_logs(&file.bytes?, units).map_err(|cause| format!("{}: {cause}", file.path))
}
