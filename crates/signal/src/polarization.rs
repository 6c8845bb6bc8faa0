//! Principal components of particle motion (Kim and Park 2002, equations 2 to 7).

use crate::correlation::dot;
use crate::{Angle, Motion, Order, Trace, Window};
use nalgebra::Matrix3;
use serde::{Deserialize, Serialize};

/// The principal components of two perpendicular traces in a window.
#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize, Deserialize)]
pub struct Polarization {
    /// Rows and columns in the order H1, H2.
    pub covariance: [[f64; 2]; 2],
    /// The larger first.
    pub eigenvalues: [f64; 2],
    /// Of the first eigenvector, from H1 towards H2, from 0 up to half a turn: an axis has no sign.
    pub axis: Angle,
}

impl Polarization {
    /// `None` where nothing moves in the window.
    pub fn of(h1: &Trace, h2: &Trace, window: Window) -> Option<Self> {
        let (x, y) = (h1.cut(window), h1.cut(window).resampled_from(h2));
        let (xx, xy, yy) = (covariance(&x, &x), covariance(&x, &y), covariance(&y, &y));
        let (mean, radius) = ((xx + yy) / 2.0, ((xx - yy) / 2.0).hypot(xy));
        (mean > 0.0).then(|| Self {
            covariance: [[xx, xy], [xy, yy]],
            eigenvalues: [mean + radius, (mean - radius).max(0.0)],
            axis: Angle((2.0 * xy).atan2(xx - yy)).wrapped() / 2.0,
        })
    }

    /// `1 - lambda2 / lambda1`: 1 for motion along a line, 0 for a circle.
    pub fn rectilinearity(&self) -> f64 {
        1.0 - self.eigenvalues[1] / self.eigenvalues[0]
    }
}

/// The motion along the direction `angle` from H1 towards H2: `h1 cos + h2 sin`.
pub fn project(h1: &Trace, h2: &Trace, angle: Angle) -> Trace {
    let mut along = h1.scaled(angle.0.cos());
    along.add_scaled(h2, angle.0.sin());
    along
}

/// The scores: the motion along `angle`, and along the direction a quarter turn past it.
pub fn rotate(h1: &Trace, h2: &Trace, angle: Angle) -> (Trace, Trace) {
    (project(h1, h2, angle), project(h1, h2, angle + Angle::HALF_TURN / 2.0))
}

/// `1 - lambda2 / lambda1` over all the components of a motion. `None` with fewer than two, or no motion.
pub fn linearity(motion: &Motion, window: Window) -> Option<f64> {
    let axis = motion.traces().next()?.cut(window);
    let traces: Vec<Trace> = motion.traces().map(|trace| axis.resampled_from(trace)).collect();
    let matrix = Matrix3::from_fn(|i, j| traces.get(i).zip(traces.get(j)).map_or(0.0, |(a, b)| covariance(a, b)));
    let total = matrix.trace();
    if traces.len() < 2 || !(total > 0.0 && total.is_finite()) {
        return None;
    }
    let mut eigenvalues: [f64; 3] = (matrix / total).symmetric_eigenvalues().into();
    eigenvalues.order_by(|a, b| b.total_cmp(a));
    Some((1.0 - eigenvalues[1] / eigenvalues[0]).clamp(0.0, 1.0))
}

fn covariance(a: &Trace, b: &Trace) -> f64 {
    dot(&a.samples, &b.samples) / a.samples.len() as f64 - a.mean() * b.mean()
}
