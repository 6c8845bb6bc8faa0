//! What the velocities are found from.

use crate::{Source, Wave};
use serde::{Deserialize, Serialize};
use shearline_signal::{Metres, Seconds};

/// Usual for a pick read by eye. Only a first guess: the inversion scales it to the scatter that it finds.
const TABULATED_SD: Seconds = Seconds(5e-4);

/// One travel time.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub struct Pick {
    pub depth: Metres,
    pub source: Source,
    /// Along the ray.
    pub time: Seconds,
    pub sd: Seconds,
    /// Picks at one position of the tool share a trigger error.
    pub position: Option<usize>,
    /// Its place in the gather, where it came from traces.
    pub station: Option<usize>,
    pub by_user: bool,
    /// For a pick set by hand, how much later it is than the automatic one, if there is one.
    pub moved: Option<Seconds>,
}

impl Pick {
    /// A row of a table. `weight_sd` is its standard deviation relative to the other rows, 1 if not stated.
    pub fn tabulated(depth: Metres, source: Source, time: Seconds, weight_sd: f64) -> Self {
        let sd = TABULATED_SD * weight_sd;
        Self { depth, source, time, sd, position: None, station: None, by_user: false, moved: None }
    }

    /// Whether it can be a travel time at all.
    pub(crate) fn is_possible(&self) -> bool {
        let sizes = [self.time.0, self.sd.0, self.source.distance_to(self.depth).0];
        self.depth.0 >= 0.0 && sizes.iter().all(|size| (1e-9..1e6).contains(size))
    }
}

/// The picks of one wave. For a table, set `picks` and leave the rest at their defaults.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct WaveTimes {
    pub picks: Vec<Pick>,
    /// Whether the picks' standard deviations were measured, rather than being relative weights.
    pub measured: bool,
    /// How far all the picks may be early or late together.
    pub bias_sd: Seconds,
    /// The scatter of the error that the picks of one position share.
    pub trigger_sd: Seconds,
    /// How long the first swing lasts, which sets how far the echo of a nearby boundary can move a pick.
    pub swing: Seconds,
    /// Depths that were recorded but have no pick. They keep their place in the profile.
    pub unpicked: Vec<Metres>,
}

#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct TravelTimes {
    pub s: WaveTimes,
    pub p: WaveTimes,
    /// The S times of each strike direction by itself.
    pub left: Vec<Pick>,
    pub right: Vec<Pick>,
}

impl TravelTimes {
    pub fn of(&self, wave: Wave) -> &WaveTimes {
        match wave {
            Wave::S => &self.s,
            Wave::P => &self.p,
        }
    }
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Method {
    /// One inversion of all the times, with rays that obey Snell's law.
    #[default]
    Refracted,
    /// The change of straight distance over the change of time, from level to level.
    StraightRay,
    /// A line through each layer's times, corrected to the vertical.
    Direct,
    /// Three-point fits at each position of a string, averaged (Hunter et al. 1998).
    ThreePoint,
}

impl Method {
    pub const ALL: [Self; 4] = [Self::Refracted, Self::StraightRay, Self::Direct, Self::ThreePoint];

    pub fn name(self) -> &'static str {
        ["Refracted rays", "Straight-ray intervals", "Direct", "Three-point fits"][self as usize]
    }
}

#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct ProfileSettings {
    /// Which method gives the intervals and Vs30.
    pub method: Method,
    /// The user's layer boundaries, without the surface and the bottom. `None` has them suggested.
    pub boundaries: Option<Vec<Metres>>,
    /// Whether the deepest layer is carried on down where the hole is too short for an average.
    pub extrapolate: bool,
    /// Whether the three-point fits take two successive positions together.
    pub merge_positions: bool,
}
