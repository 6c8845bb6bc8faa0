//! The figures of trace characterization (Baziw and Verbeek): grades, the evidence for them, and the two sides.

mod evidence;
mod grades;
mod isolation;
mod sides;

pub use evidence::{evidence, evidence_of};
pub use grades::{GradeChart, grade_table};
pub use isolation::{isolated, with_features};
pub use sides::{side_table, sides, spread};

use shearline_seismic::Shot;
use shearline_seismic::downhole::{Arrival, Stack, Station};
use shearline_seismic::quality::Quality;

/// A strike direction.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Side {
    Left,
    Right,
}

impl Side {
    pub const BOTH: [Self; 2] = [Self::Left, Self::Right];

    pub fn name(self) -> &'static str {
        ["Left", "Right"][self as usize]
    }

    pub fn shot(self) -> Shot {
        [Shot::Left, Shot::Right][self as usize]
    }

    pub fn quality(self, arrival: &Arrival) -> Option<Quality> {
        [arrival.left_quality, arrival.right_quality][self as usize]
    }

    fn stack(self, station: &Station) -> Option<&Stack> {
        [&station.left, &station.right][self as usize].as_ref()
    }

    fn color(self) -> crate::Color {
        [crate::Color::Left, crate::Color::Right][self as usize]
    }
}
