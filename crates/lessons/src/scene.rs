//! All that a lesson shows at one setting of its controls.

use crate::{Challenge, Control, Equation};
use shearline_figures::{Figure, Point};

#[derive(Debug, Clone, PartialEq)]
pub struct Scene {
    /// As many at every setting.
    pub figures: Vec<Figure>,
    pub grips: Vec<Grip>,
    /// As many at every setting.
    pub equations: Vec<Equation>,
    pub challenge: Challenge,
}

/// A place on a figure that works a control.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Grip {
    /// Its place in [`Scene::figures`].
    pub figure: usize,
    pub control: Control,
    pub at: Point,
    pub travel: Travel,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Travel {
    /// The control takes the value of x.
    Across,
    /// The control takes the angle about the origin, clockwise from up.
    Round,
    /// It stays put. A tap nearer to its y than to any other's toggles this flag of the control.
    Flag(usize),
}

impl Grip {
    /// The control's value, in SI, when the grip is taken to a point.
    pub fn value_at(&self, (x, y): Point) -> f64 {
        match self.travel {
            Travel::Round => x.atan2(y).rem_euclid(self.control.limits()[1]),
            Travel::Across | Travel::Flag(_) => x,
        }
    }
}
