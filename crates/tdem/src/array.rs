//! The loop, the receiver and the transmitted current.

use crate::earth::MU_0;
use crate::error::{Error, within};
use serde::{Deserialize, Serialize};
use shearline_signal::{Hertz, Metres, Seconds};
use std::f64::consts::PI;

#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub enum LoopShape {
    Circle { radius: Metres },
    Rectangle { width: Metres, length: Metres },
}

impl LoopShape {
    pub fn square(side: Metres) -> Self {
        Self::Rectangle { width: side, length: side }
    }

    /// Square metres.
    pub fn area(self) -> f64 {
        match self {
            Self::Circle { radius } => PI * radius.0 * radius.0,
            Self::Rectangle { width, length } => width.0 * length.0,
        }
    }

    pub(crate) fn check(self) -> Result<(), Error> {
        const VALID_SIZE: [f64; 2] = [0.1, 1e4];
        match self {
            Self::Circle { radius } => within("the loop's radius (m)", radius.0, VALID_SIZE)?,
            Self::Rectangle { width, length } => {
                within("the loop's side (m)", width.0, VALID_SIZE)?;
                within("the loop's side (m)", length.0, VALID_SIZE)?
            }
        };
        Ok(())
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub enum Receiver {
    /// A small coil at the loop's centre.
    Central,
    /// The transmitter loop itself, or a second loop laid along it.
    Coincident,
}

/// A loop and its receiver, both on the surface.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub struct Array {
    pub shape: LoopShape,
    pub receiver: Receiver,
}

impl Array {
    /// Late-time apparent resistivity, ρₐ = (μ₀/π) (μ₀ A / 20 v)^(2/3) t^(−5/3), in ohm-metres.
    ///
    /// `voltage` is −dBz/dt in V/(A m²) and must be positive. The ramp is not corrected for, and at early times
    /// the value lies above the true resistivity even on uniform ground.
    pub fn apparent_resistivity(self, time: Seconds, voltage: f64) -> Option<f64> {
        let value = MU_0 / PI * (MU_0 * self.shape.area() / (20.0 * voltage)).powf(2.0 / 3.0) * time.0.powf(-5.0 / 3.0);
        (voltage > 0.0 && value.is_finite() && value > 0.0).then_some(value)
    }
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize, Deserialize)]
pub struct Waveform {
    /// How long the current takes to fall, linearly, to zero.
    pub ramp: Seconds,
    /// The repetition rate of a bipolar current that is on half of the time. `None` is one turn-off of a steady current.
    pub base_frequency: Option<Hertz>,
}
