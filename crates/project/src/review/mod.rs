//! What a document lacks, what was assumed in it, and what looks wrong. None of it reads a sample.

mod assumptions;
mod files;
mod geometry;
mod notices;
mod obstacles;
mod order;

pub use assumptions::{Assumption, Topic};
pub(crate) use files::kind_of;
pub use obstacles::Obstacle;

use shearline_signal::Metres;

/// Depths in whole millimetres, which can be compared and sorted.
pub(crate) fn millimetres(depth: Metres) -> i64 {
    (depth.0 * 1e3).round() as i64
}
