//! The path of the ground, seen from above (Kim and Park's Fig. 6).

use crate::{Anchor, Axis, Cell, Color, Column, Figure, Mark, Point, Table, Unit, Units};
use shearline_signal::polarization::Polarization;
use shearline_signal::{Angle, Trace, Window};
use std::f64::consts::FRAC_PI_2;

/// Of the arrow that shows the angle, where the largest motion is 1.
pub const ARROW_LENGTH: f64 = 1.08;
const ARC_RADIUS: f64 = 0.3;

fn towards(angle: f64, length: f64) -> Point {
    (length * angle.sin(), length * angle.cos())
}

/// H1 points up and H2 to the right. `angle` is the direction that the traces are rotated to.
pub fn hodogram(h1: &Trace, h2: &Trace, window: Window, angle: Angle) -> Figure {
    const TITLE: &str = "Hodogram";
    let Some(polarization) = Polarization::of(h1, h2, window) else {
        return Figure::blank(TITLE, "Nothing moves in the analysis window.");
    };
    let samples: Vec<_> = h1.indices(window).map(|index| h1.time(index)).map(|t| (t, h2.at(t), h1.at(t))).collect();
    let peak = samples.iter().map(|(_, x, y)| x.hypot(*y)).fold(f64::MIN_POSITIVE, f64::max);
    let columns = [Column::new("Time", Unit::Time), Column::new("H1", Unit::None), Column::new("H2", Unit::None)];
    let rows = samples.iter().map(|(time, x, y)| [time.0, y / peak, x / peak].map(Cell::from).to_vec());
    let axis = |name| Axis::new(name, Unit::None).range(-1.25, 1.25);
    Figure::new(TITLE, axis("H2"), axis("H1"))
        .equal_aspect()
        .with_all(principal_axes(&polarization))
        .with_all(angle_marks(angle.wrapped()))
        .with(Mark::line(samples.iter().map(|(_, x, y)| (x / peak, y / peak))).width(1.4))
        .with_table(Table::new(TITLE, columns).with_rows(rows))
}

fn principal_axes(polarization: &Polarization) -> [Mark; 2] {
    let line = |angle: f64, half: f64| Mark::line([towards(angle, -half), towards(angle, half)]).dashed().width(1.1);
    [
        line(polarization.axis.0, 3.0).color(Color::Accent).label("1st axis"),
        line(polarization.axis.0 + FRAC_PI_2, 3.0).color(Color::Muted).label("2nd axis"),
    ]
}

fn angle_marks(angle: Angle) -> [Mark; 3] {
    let arc = (0..=40).map(|step| towards(angle.0 * f64::from(step) / 40.0, ARC_RADIUS));
    let text = format!("θ = {}", Unit::Angle.format(angle.0, 0, Units::Metres));
    // Midway between the two axes, where neither they nor a linear path run.
    let clear = towards(angle.0 - FRAC_PI_2 / 2.0, 0.85);
    [
        Mark::line(arc).width(1.0),
        Mark::arrow((0.0, 0.0), towards(angle.0, ARROW_LENGTH)),
        Mark::text(clear, text, Anchor::Centre),
    ]
    .map(|mark| mark.color(Color::Accent))
}
