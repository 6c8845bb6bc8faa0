//! Vs from each strike direction by itself (the paper's Table 4).

use crate::profile::{depth_columns, velocity_column};
use crate::{Axis, Cell, Color, Column, Figure, Mark, Table, Tile, Unit};
use shearline_seismic::velocity::SideInterval;
use shearline_signal::MetresPerSecond;
use shearline_signal::stats::quantile;

const PERCENT: Unit = Unit::Other("%");
const ONE_SIDED: &str = "It takes both left and right strikes to compare the two sides.";

pub fn sides(intervals: &[SideInterval], depth: Axis) -> Figure {
    const TITLE: &str = "Left and right Vs";
    let values = intervals.iter().flat_map(|interval| [interval.left, interval.right]).flatten();
    // A few wild intervals would flatten the rest.
    let Some(usual) = quantile(values.map(|value| value.0), 0.9) else { return Figure::blank(TITLE, ONE_SIDED) };
    let steps = |of: fn(&SideInterval) -> Option<MetresPerSecond>| {
        Mark::steps(intervals.iter().map(|own| (own.top.0, own.bottom.0, of(own).map_or(f64::NAN, |value| value.0))))
    };
    let flagged = intervals.iter().filter(|interval| interval.is_flagged());
    Figure::new(TITLE, Axis::new("Vs", Unit::Velocity).range(0.0, 1.4 * usual), depth)
        .with(steps(|interval| interval.left).color(Color::Left).label("Left"))
        .with(steps(|interval| interval.right).color(Color::Right).label("Right"))
        .with(steps(SideInterval::average).width(1.2).dashed().label("Average"))
        .with_all(flagged.map(|own| Mark::y_strip(own.top.0, own.bottom.0).color(Color::Warn).label("Over 10 %")))
        .with_table(side_table(intervals))
}

pub fn spread(intervals: &[SideInterval], depth: Axis) -> Figure {
    let bar = |interval: &SideInterval| {
        let (gap, color) =
            (0.06 * (interval.bottom - interval.top).0, if interval.is_flagged() { Color::Warn } else { Color::Muted });
        Some(Tile::new((0.0, interval.spread_percent()?), (interval.top.0 + gap, interval.bottom.0 - gap), color))
    };
    let bars: Vec<Tile> = intervals.iter().filter_map(bar).collect();
    let Some(widest) = bars.iter().map(|bar| bar.x.high).reduce(f64::max) else {
        return Figure::blank("Spread", ONE_SIDED);
    };
    Figure::new("Spread", Axis::new("Spread", PERCENT).range(0.0, 1.1 * widest.max(12.0)), depth)
        .with(Mark::tiles(bars).opacity(0.75))
        .with(Mark::at_x(10.0).color(Color::Bad).dashed().label("Limit"))
        .with_table(side_table(intervals))
}

pub fn side_table(intervals: &[SideInterval]) -> Table {
    let velocities = ["Left", "Right", "Average"].map(velocity_column);
    let columns = depth_columns().into_iter().chain(velocities).chain([Column::new("Spread", PERCENT).decimals(1)]);
    let row = |interval: &SideInterval| {
        let side = |value: Option<MetresPerSecond>| {
            value.map_or_else(
                || Cell::blank("This side has no usable pick at one end of the interval."),
                |value| value.0.into(),
            )
        };
        let doubt = "The two sides differ by over 10 %: check both levels' picks and triggers, or rely on the layer.";
        let spread = Cell::from(interval.spread_percent()).doubt(interval.is_flagged().then(|| doubt.to_owned()));
        let average = interval.average().map(|value| value.0).into();
        vec![
            interval.top.0.into(),
            interval.bottom.0.into(),
            side(interval.left),
            side(interval.right),
            average,
            spread,
        ]
    };
    Table::new("Left and right interval velocities", columns).with_rows(intervals.iter().map(row))
}
