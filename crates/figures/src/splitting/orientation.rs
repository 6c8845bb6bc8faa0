//! The P shot that orients the tool.

use crate::logs::gain;
use crate::{Axis, Color, Figure, Mark, Unit};
use shearline_seismic::splitting::{Level, OrientationMethod, Unmeasured};
use shearline_signal::{Seconds, Trace, Window};
use shearline_text::words;

/// A window with room to either side, in which it can be dragged.
pub(super) fn around(window: Window) -> Window {
    Window { start: window.start - window.length(), end: window.end + window.length() }
}

/// The P wave as recorded, and turned to the line from the source.
pub fn p_traces(level: &Level) -> Figure {
    const TITLE: &str = "P wave, before and after orientation";
    const LANES: [&str; 5] = ["Z", "H1", "H2", "Away", "Across"];
    let Some(tool) = &level.tool else { return Figure::blank(TITLE, words(Unmeasured::NotOriented)) };
    let (away, across) = level.h1_azimuth.and_then(|azimuth| tool.rotated(azimuth)).unzip();
    let traces: [Option<&Trace>; 5] =
        [&tool.motion.z, &tool.motion.h1, &tool.motion.h2, &away, &across].map(Option::as_ref);
    let view = Window { start: Seconds(0.0), end: around(around(tool.window)).end };
    let traces = traces.map(|trace| trace.map(|trace| trace.cut(view)));
    let gain = gain(traces.iter().flatten(), 0.55);
    let wiggles = (0..).zip(&traces).filter_map(|(lane, trace)| {
        Some(
            Mark::wiggle(trace.as_ref()?, f64::from(lane), gain)
                .width(1.4)
                .series(LANES[lane as usize])
                .color(if lane < 3 { Color::Muted } else { Color::P }),
        )
    });
    Figure::new(TITLE, Axis::time(), Axis::lanes(&LANES))
        .with(Mark::x_strip(tool.window.start.0, tool.window.end.0).color(Color::P))
        .with_all(wiggles)
}

/// The horizontal motion in the P window, with the axis that each method finds.
pub fn p_hodogram(level: &Level) -> Figure {
    const TITLE: &str = "P-wave motion";
    let horizontals =
        level.tool.as_ref().and_then(|tool| Some((tool, tool.motion.h1.as_ref()?, tool.motion.h2.as_ref()?)));
    let Some((tool, h1, h2)) = horizontals else { return Figure::blank(TITLE, words(Unmeasured::NotOriented)) };
    let (h1, h2) = (h1.cut(tool.window), h2.cut(tool.window));
    let gain = gain([&h1, &h2], 1.0);
    let path = (0..=200).map(|step| tool.window.start + tool.window.length() * (f64::from(step) / 200.0));
    let path = path.filter(|&time| h1.span().start <= time && time <= h1.span().end);
    let axis = |method: OrientationMethod| {
        let (across, up) = (tool.heading - tool.h1_azimuths[method as usize]).0.sin_cos();
        let ends = [-1.4, 1.4].map(|reach| (reach * across, reach * up));
        Mark::line(ends).color(Color::Series(method as usize)).width(1.1).dashed().label(method.name())
    };
    let away = level.h1_azimuth.map(|azimuth| (tool.heading - azimuth).0.sin_cos());
    Figure::new(TITLE, Axis::new("H2", Unit::None).range(-1.4, 1.4), Axis::new("H1", Unit::None).range(-1.4, 1.4))
        .equal_aspect()
        .with(Mark::line(path.map(|time| (gain * h2.at(time), gain * h1.at(time)))).color(Color::Muted))
        .with_all(OrientationMethod::ALL.map(axis))
        .with_all(
            away.map(|(across, up)| Mark::arrow((0.0, 0.0), (1.3 * across, 1.3 * up)).label("Away from the source")),
        )
}
