//! What a document lacks, what was assumed in it, and what looks wrong. None of it reads a sample.

mod assumptions;
mod notices;
mod obstacles;

pub use assumptions::{Assumption, Topic};
pub use obstacles::Obstacle;

use shearline_signal::Metres;

/// Depths in whole millimetres, which can be compared and sorted.
pub(crate) fn millimetres(depth: Metres) -> i64 {
    (depth.0 * 1e3).round() as i64
}
