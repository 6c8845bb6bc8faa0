//! What the user can set for a splitting survey. Every default is automatic.

use super::OrientationMethod;
use crate::downhole::PerStation;
use serde::{Deserialize, Serialize};
use shearline_signal::{Angle, Hertz, Metres, Window};

#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Settings {
    pub orientation: OrientationMethod,
    /// Takes the tool's azimuth from the P shot alone, as the report does, and does not refine it with the S waves.
    pub p_alone: bool,
    /// `None` is four times each wave's own frequency.
    pub low_pass: Option<Hertz>,
    /// Between the zones of layer stripping. `None` has them suggested.
    pub boundaries: Option<Vec<Metres>>,
    pub levels: PerStation<Choice>,
}

/// The user's decisions on one level.
#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Choice {
    /// Stands in for the P shot's answer; from a compass, say.
    pub h1_azimuth: Option<Angle>,
    /// Turns the tool's azimuth, automatic or set, by 180 degrees.
    pub flipped: bool,
    pub p_window: Option<Window>,
    pub s_window: Option<Window>,
    /// The azimuth of a source position to leave out.
    pub set_aside: Option<Angle>,
    /// Keeps the level out of the logs and the zones.
    pub excluded: bool,
}
