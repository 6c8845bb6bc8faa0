//! Borehole seismic methods, one module each: from traces to arrivals, velocities and ground properties.

pub mod downhole;
pub mod quality;
mod survey;
pub mod velocity;

pub use survey::{Blow, Reception, Sensor, Shot, Source, Survey, Wave};
