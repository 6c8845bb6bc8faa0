//! Linear interpolation.

/// The value at `x` of a curve whose points ascend in x; level beyond its ends.
pub(crate) fn interpolate(points: &[(f64, f64)], x: f64) -> Option<f64> {
    let after = points.partition_point(|point| point.0 < x);
    match (after.checked_sub(1).map(|index| points[index]), points.get(after)) {
        (Some((x0, y0)), Some(&(x1, y1))) => Some(y0 + (y1 - y0) * (x - x0) / (x1 - x0)),
        (before, after) => before.or(after.copied()).map(|point| point.1),
    }
}
