//! What the user can set for a suspension log.

use crate::Wave;
use crate::damping::QMethod;
use crate::downhole::PerStation;
use serde::{Deserialize, Serialize};
use shearline_signal::{Hertz, Seconds};

/// How the delay between the receivers is measured.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Timing {
    /// By cross-correlation of the first cycles.
    #[default]
    MatchingPhases,
    /// As the difference of two onsets. Attenuation rounds the later one, so it is the less precise.
    FirstArrivals,
}

impl Timing {
    pub const ALL: [Self; 2] = [Self::MatchingPhases, Self::FirstArrivals];

    pub fn name(self) -> &'static str {
        ["Matching phases", "First arrivals"][self as usize]
    }
}

#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Settings {
    pub timing: Timing,
    pub q_method: QMethod,
    /// `None` is four times the wave's own frequency.
    pub s_low_pass: Option<Hertz>,
    pub p_low_pass: Option<Hertz>,
    pub stations: PerStation<Choice>,
}

/// The user's decisions on one wave at one station.
#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct WaveChoice {
    /// At the near and the far receiver.
    pub onsets: [Option<Seconds>; 2],
    pub excluded: bool,
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Choice {
    pub s: WaveChoice,
    pub p: WaveChoice,
}

impl Choice {
    pub fn of(mut self, wave: Wave) -> WaveChoice {
        *self.of_mut(wave)
    }

    pub fn of_mut(&mut self, wave: Wave) -> &mut WaveChoice {
        match wave {
            Wave::S => &mut self.s,
            Wave::P => &mut self.p,
        }
    }
}
