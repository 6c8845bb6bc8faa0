//! Suspension P-S logs, and the records behind them.

mod logs;
mod probe;
mod traces;

pub use logs::{damping_ratio, depth_axis, pick_table, quality_factor, station_table, velocity};
pub use probe::probe;
pub use traces::{RECEIVERS, gather, passage};
