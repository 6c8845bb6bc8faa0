//! Splitting against depth.

use crate::logs::measured;
use crate::profile::points_if_any;
use crate::{Axis, Color, Figure, Mark, Symbol, Unit};
use shearline_seismic::splitting::{Level, OrientationMethod, Position, Split, Splitting, Unmeasured};
use shearline_signal::{Angle, Metres};
use std::f64::consts::{PI, TAU};

pub fn depth_axis(splitting: &Splitting) -> Axis {
    Axis::depth_to(splitting.levels.last().map_or(Metres(1.0), |level| level.depth))
}

/// One quantity of every level, and below the first zone the same with the zones above stripped off.
fn log(title: &str, axis: Axis, splitting: &Splitting, beneath: Vec<Mark>, of: fn(&Split) -> (f64, f64)) -> Figure {
    let rows = |split: &dyn Fn(&Level) -> Option<Split>| -> Vec<_> {
        let row = |level: &Level| split(level).map(|split| (of(&split).0, level.depth.0, of(&split).1));
        splitting.levels.iter().filter_map(row).collect()
    };
    let first_boundary = splitting.zones.get(1).map_or(Metres(f64::INFINITY), |zone| zone.top);
    let stripped = rows(&|level| level.stripped.filter(|_| level.depth > first_boundary));
    let isotropic = splitting.levels.iter().filter(|level| level.split == Err(Unmeasured::Isotropic));
    let strips: Vec<_> = isotropic.map(|level| Mark::at_y(level.depth.0).color(Color::Grid).width(5.0)).collect();
    let boundary_color = if splitting.suggested_zones { Color::Muted } else { Color::User };
    Figure::new(title, axis, depth_axis(splitting))
        .with_all(strips.into_iter().enumerate().map(|(i, mark)| mark.label(if i == 0 { "No splitting" } else { "" })))
        .with_all(splitting.zones.iter().skip(1).map(|zone| Mark::at_y(zone.top.0).color(boundary_color).dashed()))
        .with_all(beneath)
        .with_all(measured(rows(&|level| level.split.ok()), Color::S, "From the surface"))
        .with_all(
            (!stripped.is_empty())
                .then(|| measured(stripped, Color::Warn, "Stripped").map(|mark| mark.symbol(Symbol::Diamond)))
                .into_iter()
                .flatten(),
        )
}

/// Each zone's own value, with its standard deviation.
fn zones(splitting: &Splitting, of: fn(&Split) -> (f64, f64)) -> Vec<Mark> {
    let rows = || {
        splitting.zones.iter().flat_map(|zone| {
            let (value, sd) = zone.split.as_ref().map_or((f64::NAN, f64::NAN), of);
            [(zone.top.0, zone.bottom.0, value, sd), (f64::NAN, f64::NAN, f64::NAN, f64::NAN)]
        })
    };
    vec![
        Mark::step_band(rows().map(|(top, bottom, value, sd)| (top, bottom, value - sd, value + sd))),
        Mark::steps(rows().map(|(top, bottom, value, _)| (top, bottom, value))).series("Zone"),
    ]
}

/// The Alford answer of each source position, at the levels where the waves split.
fn positions(splitting: &Splitting, of: fn(&Position) -> f64) -> Vec<Mark> {
    let points = |set_aside: bool| -> Vec<_> {
        let levels = splitting.levels.iter().filter(|level| level.split.is_ok());
        let all = levels.flat_map(|level| level.positions.iter().map(move |position| (position, level.depth.0)));
        all.filter(|(position, _)| position.set_aside == set_aside)
            .map(|(position, depth)| (of(position), depth))
            .collect()
    };

    let aside = points_if_any(points(true)).map(|mark| mark.symbol(Symbol::Cross).color(Color::Bad).label("Set aside"));
    [Mark::points(points(false)).symbol(Symbol::Ring).width(2.4).color(Color::Muted).label("Each source")]
        .into_iter()
        .chain(aside)
        .collect()
}

pub(super) fn half_turn(name: &str) -> Axis {
    let ticks = [0, 45, 90, 135, 180].map(|degrees| (f64::from(degrees).to_radians(), degrees.to_string()));
    Axis::new(name, Unit::Angle).range(0.0, PI).named_ticks(ticks)
}

pub fn fast_azimuth(splitting: &Splitting) -> Figure {
    let of: fn(&Split) -> (f64, f64) = |split| (split.fast_azimuth.value.0, split.fast_azimuth.sd.0);
    let beneath = [zones(splitting, of), positions(splitting, |position| position.fast_azimuth().0)].concat();
    log("Fast azimuth", half_turn("Azimuth"), splitting, beneath, of)
}

pub fn lag(splitting: &Splitting) -> Figure {
    let beneath = positions(splitting, |position| position.alford.lag.0);
    log("Lag", Axis::new("Lag", Unit::Time).including(0.0), splitting, beneath, |split| {
        (split.lag.value.0, split.lag.sd.0)
    })
}

pub fn anisotropy(splitting: &Splitting) -> Figure {
    let of: fn(&Split) -> (f64, f64) = |split| (split.percent.value, split.percent.sd);
    log("Anisotropy", Axis::new("Anisotropy", Unit::Other("%")).including(0.0), splitting, zones(splitting, of), of)
}

const METHOD_SYMBOLS: [Symbol; 4] = [Symbol::Ring, Symbol::Dot, Symbol::Cross, Symbol::Triangle];

/// From the azimuth that was used to that of one method, within half a turn either way.
fn departure(level: &Level, method: OrientationMethod) -> Option<Angle> {
    let turn = level.tool.as_ref()?.h1_azimuths[method as usize] - level.h1_azimuth?;
    Some(Angle((turn.0 + PI).rem_euclid(TAU) - PI))
}

/// How far each orientation method lies from the azimuth that was used.
pub fn tool_disagreement(splitting: &Splitting) -> Figure {
    let mark = |method: OrientationMethod| {
        let points = splitting.levels.iter().filter_map(|level| Some((departure(level, method)?.0, level.depth.0)));
        Mark::points(points)
            .symbol(METHOD_SYMBOLS[method as usize])
            .color(Color::Series(method as usize))
            .label(method.name())
    };
    let reach = 3.0_f64.to_radians();
    let axis = Axis::new("From the azimuth used", Unit::Angle).including(-reach).including(reach);
    Figure::new("Tool orientation", axis, depth_axis(splitting))
        .with(Mark::at_x(0.0).color(Color::Muted))
        .with_all(OrientationMethod::ALL.map(mark))
}
