//! Seismic trace characterization, after Baziw and Verbeek.
//!
//! SHP follows their definition. They publish no formulas for the other five measures or for the grade, so those are
//! Shearline's own, built on their descriptions.

mod grade;

pub use grade::{Grade, Measure, Quality};
