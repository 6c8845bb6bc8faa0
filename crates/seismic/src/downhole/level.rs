//! One row for each receiver depth.

use super::Fault;
use crate::quality::Grade;
use serde::{Deserialize, Serialize};
use shearline_signal::{Angle, Metres, Seconds};

#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct Level {
    pub depth: Metres,
    /// Places in `Gather::stations`, the best first. The angle and grades are that station's.
    pub stations: Vec<usize>,
    /// Onsets along the ray, trigger-corrected.
    pub s_time: Option<Seconds>,
    pub p_time: Option<Seconds>,
    /// `None` with one horizontal.
    pub theta: Option<Angle>,
    pub rectilinearity: Option<f64>,
    /// The worse of the two sides.
    pub grade: Option<Grade>,
    pub shp_grade: Option<Grade>,
    pub faults: Vec<Fault>,
    /// Why the level deserves a look, each with what to do. Empty for a sound level.
    pub doubts: Vec<String>,
}
