//! The S waves of one level: Alford rotation at a source position, and Igel and Crampin's spectrum.

use super::logs::half_turn;
use super::orientation::around;
use crate::logs::gain;
use crate::{Axis, Cell, Color, Column, Figure, Mark, Table, Tile, Unit};
use shearline_seismic::splitting::{Level, PolarSpectrum, Position};
use shearline_signal::{Seconds, Window};
use shearline_text::words;
use std::f64::consts::PI;

const LINES: [&str; 2] = ["Inline", "Crossline"];
const FOUR: [&str; 4] = ["s11", "s12", "s21", "s22"];

fn blank(title: &str, level: &Level) -> Figure {
    let fallback = "No source position has both inline and crossline blows.";
    Figure::blank(title, level.split.err().filter(|_| level.s_time.is_none()).map_or(fallback.into(), words))
}

/// A figure of one source position, by its place in the level's list.
fn of_position(title: &str, level: &Level, position: usize, draw: fn(&str, &Position, Window) -> Figure) -> Figure {
    match level.positions.get(position).zip(level.s_window) {
        Some((position, window)) => draw(title, position, window),
        None => blank(title, level),
    }
}

fn strip(window: Window) -> Mark {
    Mark::x_strip(window.start.0, window.end.0).color(Color::S)
}

/// Opposite blows laid over one another: S reverses, and P does not.
pub fn opposed(level: &Level, position: usize) -> Figure {
    of_position("Opposed blows", level, position, |title, position, window| {
        let view = Window { start: Seconds(0.0), end: around(window).end };
        let mut figure = Figure::new(title, Axis::time(), Axis::lanes(&LINES)).with(strip(window));
        for (lane, pair) in (0..).zip(&position.opposed) {
            let ways = [(&pair.forward, Color::Left, "One way"), (&pair.backward, Color::Right, "The other")];
            let gain = gain(pair.forward.iter().chain(&pair.backward), 0.48);
            figure = figure.with_all(ways.into_iter().filter_map(|(trace, color, label)| {
                let wiggle = Mark::wiggle(&trace.as_ref()?.cut(view), f64::from(lane), gain);
                Some(
                    wiggle
                        .series(format!("{}, {}", LINES[lane as usize], label.to_lowercase()))
                        .width(1.4)
                        .color(color)
                        .label(if lane == 0 { label } else { "" }),
                )
            }));
        }
        figure
    })
}

pub fn four_traces(level: &Level, position: usize) -> Figure {
    of_position("Four traces, recorded and remodelled", level, position, |title, position, window| {
        let (recorded, remodelled) = (position.recorded.all(), position.alford.remodelled());
        let gain = gain(recorded, 0.6);
        let marks = (0..).zip(recorded.into_iter().zip(remodelled.all())).flat_map(|(lane, (recorded, remodelled))| {
            let label = |text| if lane == 0 { text } else { "" };
            [
                Mark::wiggle(recorded, f64::from(lane), gain)
                    .width(1.6)
                    .label(label("Recorded"))
                    .series(FOUR[lane as usize]),
                Mark::wiggle(remodelled, f64::from(lane), gain)
                    .width(1.4)
                    .color(Color::Warn)
                    .dashed()
                    .label(label("Remodelled"))
                    .series(format!("{} remodelled", FOUR[lane as usize])),
            ]
        });
        Figure::new(title, Axis::time(), Axis::lanes(&FOUR)).with(strip(window)).with_all(marks)
    })
}

pub fn principal(level: &Level, position: usize) -> Figure {
    of_position("Fast and slow waves", level, position, |title, position, window| {
        let (fast, slow) = (&position.alford.qs1, &position.alford.qs2);
        let gain = gain([fast, slow], 1.0);
        Figure::new(title, Axis::time(), Axis::new("Amplitude", Unit::None).range(-1.1, 1.1))
            .with(strip(window))
            .with(Mark::trace(&fast.scaled(gain)).color(Color::S).label("qs1, fast"))
            .with(Mark::trace(&slow.scaled(gain)).color(Color::Warn).label("qs2, slow"))
    })
}

pub fn correlogram(level: &Level, position: usize) -> Figure {
    of_position("Cross-correlogram of qs1 and qs2", level, position, |title, position, _| {
        let alford = &position.alford;
        Figure::new(title, Axis::new("Lag", Unit::Time), Axis::new("Correlation", Unit::None).range(-1.1, 1.1))
            .with(Mark::at_x(0.0).color(Color::Muted))
            .with(Mark::trace(&alford.correlogram))
            .with(
                Mark::points([(alford.lag.0, alford.likeness)])
                    .color(Color::S)
                    .width(4.5)
                    .label("Lag of the slow wave"),
            )
    })
}

pub fn polar_spectrum(level: &Level) -> Figure {
    const TITLE: &str = "Polar energy spectrum";
    let Some(polar) = &level.polar else { return blank(TITLE, level) };
    // The first row and column are drawn again at 180 degrees, and tiles overlap so that no seams show.
    let (count, step) = (polar.histogram.len(), PolarSpectrum::STEP.0);
    let cell = |i: usize| ((i as f64 - 0.5) * step, (i as f64 + 0.7) * step);
    let tiles = (0..=count).flat_map(|row| (0..=count).map(move |column| (row, column))).map(|(row, column)| {
        Tile::new(cell(column), cell(row), Color::Ramp(f64::from(polar.energy[row % count][column % count]).sqrt()))
    });
    let columns = [
        Column::new("Source", Unit::Angle),
        Column::new("Motion", Unit::Angle),
        Column::new("Energy", Unit::None).decimals(4),
    ];
    let row = |i: usize| {
        [(i / count) as f64 * step, (i % count) as f64 * step, polar.energy[i / count][i % count].into()]
            .map(Cell::from)
            .to_vec()
    };
    Figure::new(TITLE, half_turn("Azimuth of the motion"), half_turn("Azimuth of the source"))
        .with_table(Table::new(TITLE, columns).with_rows((0..count * count).map(row)))
        .with(Mark::tiles(tiles))
        .color_bar(Axis::new("√ energy", Unit::None).range(0.0, 1.0), Color::Ramp)
}

/// The spectrum summed over the source's azimuths, beside the Alford answer.
pub fn polar_histogram(level: &Level) -> Figure {
    const TITLE: &str = "Igel and Crampin's histogram";
    let Some(polar) = &level.polar else { return blank(TITLE, level) };
    let count = polar.histogram.len();
    let outline = (0..=count).map(|i| (i as f64 * PolarSpectrum::STEP.0, polar.histogram[i % count]));
    let axes = level.split.ok().map(|split| {
        let alford = split.fast_azimuth.value.0;
        [
            Mark::at_x(alford).color(Color::S).width(2.0).label("Alford, fast"),
            Mark::at_x((alford + PI / 2.0) % PI).color(Color::Warn).width(2.0).label("Alford, slow"),
            Mark::at_x(polar.fast_azimuth.0).dashed().label("Igel and Crampin, fast"),
        ]
    });
    Figure::new(TITLE, half_turn("Azimuth of the motion"), Axis::new("Energy over its mean", Unit::None).including(0.0))
        .with(Mark::band(outline.clone().map(|(azimuth, energy)| (azimuth, 0.0, energy))).color(Color::Muted))
        .with(Mark::line(outline).color(Color::Muted))
        .with_all(axes.into_iter().flatten())
}
