//! Any array as an average of circular loops with a central receiver.
//!
//! A loop is a sheet of vertical dipoles. Seen from a point inside it, each narrow sector is a sector of a circular
//! loop whose radius R is the distance to the wire. So the field is the mean of circular-loop fields over the
//! directions from the receiver and, for a coincident loop, over the points of the loop as well.

use crate::array::{Array, LoopShape, Receiver};
use std::f64::consts::{FRAC_PI_2, PI};

/// Radii in metres, with shares that sum to one.
pub(super) fn mixture(array: Array) -> Vec<(f64, f64)> {
    match (array.receiver, array.shape) {
        (Receiver::Central, LoopShape::Circle { radius }) => vec![(radius.0, 1.0)],
        (Receiver::Central, LoopShape::Rectangle { width, length }) => {
            let facing = |near: f64, along: f64| {
                tanh_sinh(0.0, along.atan2(near), 0.2)
                    .map(move |(angle, step)| (0.5 * near / angle.cos(), step / FRAC_PI_2))
            };
            facing(width.0, length.0).chain(facing(length.0, width.0)).collect()
        }
        (Receiver::Coincident, LoopShape::Circle { radius }) => {
            let diameter = 2.0 * radius.0;
            weighted(&[0.0, diameter], &|r| (diameter * diameter - r * r).sqrt() / array.shape.area())
        }
        (Receiver::Coincident, LoopShape::Rectangle { width, length }) => {
            let (short, long) = (width.min(length).0, width.max(length).0);
            weighted(&[0.0, short, long, short.hypot(long)], &|r| rectangle_density(short, long, r))
        }
    }
}

/// The probability density of the distance from a random point of an a × b rectangle to its edge, in a random direction.
fn rectangle_density(a: f64, b: f64, distance: f64) -> f64 {
    let primitive = |angle: f64| b * angle.sin() - a * angle.cos() - distance * angle.sin().powi(2);
    let (from, to) = ((a / distance).min(1.0).acos(), (b / distance).min(1.0).asin());
    (primitive(to) - primitive(from)) / (FRAC_PI_2 * a * b)
}

/// Quadrature of a density that is smooth between `breaks`.
fn weighted(breaks: &[f64], density: &dyn Fn(f64) -> f64) -> Vec<(f64, f64)> {
    let pieces = breaks.windows(2).filter(|piece| piece[1] > piece[0]);
    pieces.flat_map(|piece| tanh_sinh(piece[0], piece[1], 0.05)).map(|(r, step)| (r, step * density(r))).collect()
}

/// Nodes and weights that crowd towards both ends, where early times and square-root corners need them.
fn tanh_sinh(from: f64, to: f64, step: f64) -> impl Iterator<Item = (f64, f64)> {
    let half_count = (2.4 / step).round() as i32;
    (-half_count..=half_count).map(move |index| {
        let u = f64::from(index) * step;
        let fraction = 1.0 / (1.0 + (-PI * u.sinh()).exp());
        (from + (to - from) * fraction, (to - from) * step * PI * u.cosh() * fraction * (1.0 - fraction))
    })
}
