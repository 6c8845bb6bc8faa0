//! Time-domain electromagnetic (TDEM) soundings over a layered earth.
//!
//! A [`Sounding`] is stacked into a [`Decay`]; with constraints it makes a [`Problem`], which a [`Solver`]
//! inverts and explores. A [`Survey`] is a line of soundings with its horizons and borehole logs.

mod array;
mod borehole;
mod decay;
mod earth;
mod error;
mod forward;
mod horizon;
mod import;
mod interpolation;
mod inversion;
mod limits;
mod mask;
mod scatter;
mod solution;
mod sounding;
mod survey;

pub use array::{Array, LoopShape, Receiver, Waveform};
pub use borehole::{Borehole, ClayEstimate, ClayFit};
pub use decay::{Decay, Gate, GateId};
pub use earth::{Earth, Layer};
pub use error::Error;
pub use forward::Forward;
pub use horizon::{Horizon, Place};
pub use import::{Import, MAX_SOUNDINGS};
pub use inversion::{Equivalence, Equivalents, Fit, Inversion, MAX_LAYERS, Problem, Range};
pub use limits::{LayerLimits, Limit, Quantity};
pub use mask::Mask;
pub use solution::{Outcome, Solution, Solver};
pub use sounding::{Channel, Prefix, Reading, Setup, Sounding, Sweep, TimeZero, VoltageUnit};
pub use survey::{Settings, Station, Survey};
