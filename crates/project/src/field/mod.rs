//! A survey while it is being recorded: what comes next, where each record goes, and whether it is good.

mod arrival;
mod plan;
mod verdict;

pub use plan::{FieldPlan, PlannedBlow};
pub use verdict::{Verdict, slow_sampling};
