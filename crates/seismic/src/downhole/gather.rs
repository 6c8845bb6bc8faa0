//! The conditioned traces of a survey, station by station.

use super::Fault;
use crate::Source;
use serde::{Deserialize, Serialize};
use shearline_signal::filter::Band;
use shearline_signal::{Hertz, Metres, Motion, Seconds};

/// Names a station by its records rather than its depth.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct StationId {
    pub blows: Vec<String>,
    /// From 0, in the order of the set-up.
    pub receiver: usize,
}

impl StationId {
    /// True even after a blow has been added or dropped.
    pub fn is_same_as(&self, other: &Self) -> bool {
        self.receiver == other.receiver && self.blows.iter().any(|blow| other.blows.contains(blow))
    }
}

/// The mean of the blows of one kind at one station.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Stack {
    /// Each blow's name, and the time added to it to correct its trigger.
    pub blows: Vec<(String, Seconds)>,
    pub source: Source,
    /// With offset and hum removed, but not filtered. A dead channel is absent.
    pub raw: Motion,
    pub filtered: Motion,
}

/// One receiver at one position of the tool. Where positions overlap, a depth has several.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Station {
    pub id: StationId,
    pub depth: Metres,
    /// Counts the positions of the tool from the top. Stations of one position share their blows.
    pub position: usize,
    pub p: Option<Stack>,
    pub left: Option<Stack>,
    pub right: Option<Stack>,
    pub faults: Vec<Fault>,
}

#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct Gather {
    /// From the top down.
    pub stations: Vec<Station>,
    /// The filters that were used, whether set or automatic.
    pub s_band: Band,
    pub p_band: Band,
    /// The waves' dominant frequencies.
    pub s_frequency: Option<Hertz>,
    pub p_frequency: Option<Hertz>,
    /// The mains frequency, where hum was found and subtracted.
    pub hum: Option<Hertz>,
    /// Whether a reference geophone corrected the triggers.
    pub referenced: bool,
    pub warnings: Vec<String>,
}
