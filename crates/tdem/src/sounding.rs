//! A sounding as its file gives it, and the set-up that says what the numbers mean.

use crate::array::{LoopShape, Receiver, Waveform};
use serde::{Deserialize, Serialize};
use shearline_signal::Metres;

/// One gate of one sweep, in the file's units.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub struct Reading {
    pub time: f64,
    pub value: f64,
    pub error: Option<f64>,
    /// The instrument marked it unusable.
    pub rejected: bool,
}

/// One decay curve.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Sweep {
    /// Its place in [`Setup::channels`]. The sweeps of a channel are stacked.
    pub channel: usize,
    pub readings: Vec<Reading>,
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Sounding {
    pub name: String,
    pub sweeps: Vec<Sweep>,
    pub setup: Setup,
    /// Easting and northing.
    pub position: Option<[Metres; 2]>,
    /// Along the line.
    pub distance: Option<Metres>,
    pub elevation: Option<Metres>,
    /// What the reader took for granted or left out, a sentence each.
    pub assumptions: Vec<String>,
}

/// Everything needed to turn readings into V/(A m²) at times after the ramp. Makers differ, so users may change it.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Setup {
    pub shape: Option<LoopShape>,
    pub receiver: Receiver,
    pub time_unit: Prefix,
    pub time_zero: TimeZero,
    pub voltage_unit: VoltageUnit,
    /// Errors are percentages of the values, not in their unit.
    pub errors_in_percent: bool,
    pub channels: Vec<Channel>,
}

/// One combination of transmitter moment and receiver.
#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize, Deserialize)]
pub struct Channel {
    pub waveform: Waveform,
    /// Amperes.
    pub current: Option<f64>,
    /// Effective area in square metres. A coincident loop without one has the transmitter's.
    pub receiver_area: Option<f64>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub enum TimeZero {
    RampEnd,
    RampStart,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub enum Prefix {
    One,
    Milli,
    Micro,
    Nano,
}

impl Prefix {
    pub const ALL: [Self; 4] = [Self::One, Self::Milli, Self::Micro, Self::Nano];

    pub fn factor(self) -> f64 {
        [1.0, 1e-3, 1e-6, 1e-9][self as usize]
    }

    pub fn symbol(self) -> &'static str {
        ["", "m", "µ", "n"][self as usize]
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub struct VoltageUnit {
    pub prefix: Prefix,
    /// Already divided by the current.
    pub per_ampere: bool,
    /// Already divided by the receiver's area.
    pub per_area: bool,
}

impl VoltageUnit {
    /// V/(A m²), which is T/s for one ampere.
    pub const NORMALIZED: Self = Self { prefix: Prefix::One, per_ampere: true, per_area: true };
}

impl std::fmt::Display for VoltageUnit {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let divisor = match (self.per_ampere, self.per_area) {
            (true, true) => "/(A·m²)",
            (true, false) => "/A",
            (false, true) => "/m²",
            (false, false) => "",
        };
        write!(formatter, "{}V{divisor}", self.prefix.symbol())
    }
}
