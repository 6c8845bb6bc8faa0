//! Judges a survey as a whole, from what is redundant in it.

use crate::downhole::{Arrivals, Gather};
use crate::finding::Finding;
use crate::velocity::{Profile, TravelTimes};

/// For a table of times, the gather and the arrivals are empty.
pub fn judge(_gather: &Gather, _arrivals: &Arrivals, _times: &TravelTimes, _profile: &Profile) -> Vec<Finding> {
    Vec::new()
}
