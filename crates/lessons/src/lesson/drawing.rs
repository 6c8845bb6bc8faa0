//! Figures that several lessons share. Their scales are fixed, so that a control's effect on size can be seen.

use shearline_figures::{Axis, Color, Figure, Mark, Point, Unit};
use shearline_signal::{Angle, Trace, Window};

pub(super) fn time_axis(span: Window) -> Axis {
    Axis::time().range(span.start.0, span.end.0)
}

pub(super) fn strip(window: Window, color: Color) -> Mark {
    Mark::x_strip(window.start.0, window.end.0).color(color)
}

/// Named traces one under another, on the baselines 0, 1, 2 and so on. A swing of `peak` fills half a lane.
pub(super) fn lanes(title: &str, traces: &[(&str, &Trace, Color)], peak: f64, span: Window) -> Figure {
    let axis = Axis::lanes(&traces.iter().map(|(name, ..)| *name).collect::<Vec<_>>());
    let wiggle = |(lane, (name, trace, color)): (f64, &(&str, &Trace, Color))| {
        Mark::wiggle(&trace.cut(span), lane, 0.5 / peak).color(*color).width(1.8).series(*name)
    };
    Figure::new(title, time_axis(span), axis).with_all((0..).map(f64::from).zip(traces).map(wiggle))
}

/// The point in a direction that runs clockwise from up.
pub(super) fn towards(angle: Angle, length: f64) -> Point {
    (length * angle.0.sin(), length * angle.0.cos())
}

/// Axes for motion seen from above, with the first component up and the second to its right.
pub(super) fn plane(title: &str, [first, second]: [&str; 2]) -> Figure {
    let axis = |name| Axis::new(name, Unit::None).range(-1.25, 1.25);
    Figure::new(title, axis(second), axis(first)).equal_aspect()
}

/// The path of the ground on a [`plane`].
pub(super) fn path(first: &Trace, second: &Trace, window: Window) -> Mark {
    let times = first.indices(window).map(|index| first.time(index));
    Mark::line(times.map(|time| (second.at(time), first.at(time)))).width(1.8)
}

/// A line through the origin, right across a [`plane`].
pub(super) fn diameter(angle: Angle) -> Mark {
    Mark::line([towards(angle, -5.0), towards(angle, 5.0)])
}

pub(super) fn dot(at: Point, color: Color) -> Mark {
    Mark::points([at]).color(color).width(5.5)
}

/// A function of the angle, over half a turn.
pub(super) fn half_turn(value: &dyn Fn(Angle) -> f64) -> Mark {
    let angles = (0..=90).map(|step| Angle::from_degrees(2.0 * f64::from(step)));
    Mark::line(angles.map(|angle| (angle.0, value(angle))))
}

pub(super) fn half_turn_axis(name: &str) -> Axis {
    let tick = |degrees: f64| (degrees.to_radians(), format!("{degrees}"));
    Axis::new(name, Unit::Angle).range(0.0, Angle::HALF_TURN.0).named_ticks([0.0, 45.0, 90.0, 135.0, 180.0].map(tick))
}
