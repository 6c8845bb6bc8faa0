//! Reading curves against depth, to show beside a log.

use crate::context::Context;
use shearline_formats::{DepthLog, read_depth_logs};
use shearline_protocol::ReadCurves;

pub(crate) fn read(_: &mut Context, ReadCurves(file, units): ReadCurves) -> Result<Vec<DepthLog>, String> {
    read_depth_logs(&file.bytes?, units).map_err(|cause| format!("{}: {cause}", file.path))
}
