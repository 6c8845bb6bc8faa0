//! Seismic trace characterization, after Baziw and Verbeek.
//!
//! SHP follows their definition. They publish no formulas for the other five measures or for the grade, so those are
//! Shearline's own, built on their descriptions.

mod grade;
mod isolation;
mod measures;
#[cfg(test)]
mod tests;

pub use grade::{Grade, Measure, Quality};
pub use isolation::isolate;
pub use measures::{Bell, Evidence, PeakSymmetry, characterize};
