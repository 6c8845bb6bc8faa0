//! Shear-wave splitting: the logs, and the evidence behind each level.

mod logs;
mod orientation;
mod plan;
mod rotation;
mod tables;

pub use logs::{anisotropy, depth_axis, fast_azimuth, lag, tool_disagreement};
pub use orientation::{p_hodogram, p_traces};
pub use plan::plan;
pub use rotation::{correlogram, four_traces, opposed, polar_histogram, polar_spectrum, principal};
pub use tables::{level_table, orientation_table, position_table, zone_table};
