//! The conditioned traces of a survey, station by station.

use super::Fault;
use super::track::{Candidate, Stop};
use crate::finding::Finding;
use crate::{BlowId, Source, Wave};
use serde::{Deserialize, Serialize};
use shearline_signal::filter::Band;
use shearline_signal::{Hertz, Metres, Motion, Seconds};

/// Names a station by its blows rather than its depth.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct StationId {
    pub blows: Vec<BlowId>,
    /// From 0, in the order of the set-up.
    pub receiver: usize,
}

impl StationId {
    /// True even after a blow has been added or dropped.
    pub(crate) fn is_same_as(&self, other: &Self) -> bool {
        self.receiver == other.receiver && self.blows.iter().any(|blow| other.blows.contains(blow))
    }
}

/// The mean of the blows of one kind at one station.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Stack {
    /// Each blow, and the time added to it to correct its trigger.
    pub blows: Vec<(BlowId, Seconds)>,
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

impl Station {
    /// The P stack, or the left and right ones.
    pub fn stacks(&self, wave: Wave) -> impl Iterator<Item = &Stack> {
        let stacks = if wave == Wave::P { [self.p.as_ref(), None] } else { [self.left.as_ref(), self.right.as_ref()] };
        stacks.into_iter().flatten()
    }

    /// Where a wave came from; for S, half-way between the two strikes. `None` if it was not shot.
    pub fn source(&self, wave: Wave) -> Option<Source> {
        self.stacks(wave).map(|stack| stack.source).reduce(|a, b| Source { offset: (a.offset + b.offset) / 2.0, ..a })
    }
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
    pub findings: Vec<Finding>,
}

impl Gather {
    pub fn frequency(&self, wave: Wave) -> Option<Hertz> {
        if wave == Wave::P { self.p_frequency } else { self.s_frequency }
    }

    pub(super) fn stop(&self, station: usize, wave: Wave, candidates: Vec<Candidate>) -> Stop {
        let station = &self.stations[station];
        Stop {
            depth: station.depth,
            distance: station.source(wave).unwrap_or_default().distance_to(station.depth),
            candidates,
        }
    }
}
