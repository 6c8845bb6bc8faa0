//! What the user can set. Every default is automatic.

use super::{Snap, StationId};
use crate::Wave;
use serde::{Deserialize, Serialize};
use shearline_signal::filter::Band;
use shearline_signal::{Angle, Hertz, Seconds, Window};

/// Which mains hum to subtract.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Mains {
    #[default]
    Automatic,
    Hz50,
    Hz60,
    Off,
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Conditioning {
    /// `None` sets the corners from the waves' own frequency.
    pub s_band: Option<Band>,
    pub p_band: Option<Band>,
    pub mains: Mains,
    pub notch: Option<Hertz>,
    /// Whether the reference geophone, if there is one, corrects the trigger.
    pub correct_trigger: bool,
}

impl Default for Conditioning {
    fn default() -> Self {
        Self { s_band: None, p_band: None, mains: Mains::Automatic, notch: None, correct_trigger: true }
    }
}

/// Signal feature isolation (Baziw and Verbeek): the trace decays exponentially either side of one feature.
#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize, Deserialize)]
pub enum Isolation {
    /// Automatic decay, on those traces alone whose peak is skewed.
    #[default]
    WhereSkewed,
    Off,
    /// About the largest swing of every trace.
    Automatic,
    /// About the swing nearest to this long after each trace's onset.
    Guided(Seconds),
}

#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Picking {
    pub isolation: Isolation,
    /// The window of a gain control applied, and filtered again, before waves are sought (Kambouris et al.).
    pub agc: Option<Seconds>,
    pub stations: PerStation<Shaping>,
}

/// The user's choices for the S wave of one station.
#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Shaping {
    /// For the principal components.
    pub window: Option<Window>,
    pub angle: Option<Angle>,
    /// Turns the angle, automatic or set, by 180 degrees.
    pub flipped: bool,
    /// Individual decay: isolates the swing nearest to this time.
    pub feature: Option<Seconds>,
}

/// The user's decision on one arrival.
#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct UserPick {
    /// On the time axis of the station's traces.
    pub time: Option<Seconds>,
    /// What `time` marks. A peak or a crossover is taken back to an onset by the wave's `Leads`.
    pub feature: Snap,
    /// Keeps the arrival out of the velocities.
    pub excluded: bool,
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct UserPicks {
    pub s: UserPick,
    pub p: UserPick,
}

impl UserPicks {
    pub fn of(&self, wave: Wave) -> UserPick {
        match wave {
            Wave::S => self.s,
            Wave::P => self.p,
        }
    }

    pub fn of_mut(&mut self, wave: Wave) -> &mut UserPick {
        match wave {
            Wave::S => &mut self.s,
            Wave::P => &mut self.p,
        }
    }
}

/// The user's choices for single stations. They follow the records, so correcting a depth keeps them.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(transparent)]
pub struct PerStation<T>(Vec<(StationId, T)>);

impl<T: Copy + Default + PartialEq> PerStation<T> {
    pub fn get(&self, station: &StationId) -> T {
        self.0.iter().find(|(id, _)| id.is_same_as(station)).map_or_else(T::default, |(_, choice)| *choice)
    }

    pub fn edit(&mut self, station: &StationId, change: impl FnOnce(&mut T)) {
        let mut choice = self.get(station);
        change(&mut choice);
        self.0.retain(|(id, _)| !id.is_same_as(station));
        if choice != T::default() {
            self.0.push((station.clone(), choice));
        }
    }

    /// Takes in the choices for other stations.
    pub fn extend(&mut self, other: Self) {
        self.0.extend(other.0);
    }

    /// Changes every choice, or the station that it is for. One that is left without a blow is dropped.
    pub fn revise(&mut self, mut change: impl FnMut(&mut StationId, &mut T)) {
        self.0.iter_mut().for_each(|(station, choice)| change(station, choice));
        self.0.retain(|(station, _)| !station.blows.is_empty());
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }
}
