//! The records of a suspension probe.

use super::depth_axis;
use crate::logs::gain;
use crate::traces::wave_color;
use crate::{Axis, Color, Figure, Mark, Symbol};
use shearline_seismic::Wave;
use shearline_seismic::suspension::{Passage, Station, Suspension};
use shearline_signal::stats::median;
use shearline_signal::{Seconds, Trace, Window};

pub const RECEIVERS: [&str; 2] = ["Near", "Far"];

/// From the shot to a few periods after the latest pick.
fn view<'a>(passages: impl Iterator<Item = &'a Passage>) -> Option<Window> {
    let end = |passage: &Passage| match passage.onsets[1] {
        Some(onset) => onset * 1.1 + passage.period * 3.0,
        None => passage.traces[1].span().end,
    };
    passages.map(end).reduce(Seconds::max).map(|end| Window { start: Seconds(0.0), end })
}

/// One receiver's trace, as the opposed shots where there are both.
fn wiggles(
    passage: &Passage,
    wave: Wave,
    receiver: usize,
    view: Window,
    baseline: f64,
    reach: f64,
) -> Vec<(Mark, &'static str)> {
    let shots = match (&passage.left, &passage.right) {
        (Some(left), Some(right)) => vec![(left, Color::Left, "Left"), (right, Color::Right, "Right")],
        _ => vec![(&passage.traces, wave_color(wave), "")],
    };
    let wiggle = |(traces, color, label): (&[Trace; 2], Color, &'static str)| {
        let trace = traces[receiver].cut(view);
        (
            Mark::wiggle(&trace, baseline, gain([&trace], reach))
                .color(color)
                .series(format!("{} {label}", RECEIVERS[receiver]).trim()),
            label,
        )
    };
    shots.into_iter().map(wiggle).collect()
}

fn no_records(title: String, wave: Wave) -> Figure {
    Figure::blank(title, format!("There are no {} records here.", wave.name()))
}

/// Every station's trace at one receiver, each scaled to its own peak, with the picks.
pub fn gather(log: &Suspension, wave: Wave, receiver: usize) -> Figure {
    let title = format!("{} receiver, {} wave", RECEIVERS[receiver], wave.name());
    let rows = || log.stations.iter().filter_map(|station| Some((station.depth().0, station.passage(wave)?)));
    let picked = view(rows().map(|row| row.1).filter(|passage| passage.onsets[1].is_some()));
    let Some(view) = picked.or_else(|| view(rows().map(|row| row.1))) else { return no_records(title, wave) };
    let spacing = median(log.stations.windows(2).map(|pair| (pair[1].depth() - pair[0].depth()).0)).unwrap_or(1.0);
    let traces = rows().enumerate().flat_map(|(i, (depth, passage))| {
        let marks = wiggles(passage, wave, receiver, view, depth, 0.7 * spacing);
        marks.into_iter().map(move |(mark, label)| mark.label(if i == 0 { label } else { "" }))
    });
    let picks = |by_user: bool| {
        let own = rows().filter(move |(_, passage)| passage.by_user == by_user);
        Mark::points(own.filter_map(|(depth, passage)| Some((passage.onsets[receiver]?.0, depth))))
            .symbol(Symbol::Tick)
            .width(4.5)
    };
    Figure::new(title, Axis::time().range(view.start.0, view.end.0), depth_axis(log))
        .with_all(traces)
        .with(picks(false).label("Pick"))
        .with(picks(true).color(Color::User))
        .with_table(super::pick_table(log))
}

/// One wave at both receivers of a station, on the baselines 0 and 1.
pub fn passage(station: &Station, wave: Wave) -> Figure {
    let title = format!("{} wave at both receivers", wave.name());
    let Some((passage, view)) = station.passage(wave).zip(view(station.passage(wave).into_iter())) else {
        return no_records(title, wave);
    };
    let marks = (0..2).flat_map(|receiver| {
        let lane = receiver as f64;
        let traces = wiggles(passage, wave, receiver, view, lane, 0.46).into_iter();
        let traces = traces.map(move |(mark, label)| mark.width(1.5).label(if receiver == 0 { label } else { "" }));
        let pick = passage.onsets[receiver].map(|onset| Mark::line([(onset.0, lane - 0.45), (onset.0, lane + 0.45)]));
        traces.chain(pick.map(|pick| pick.color(if passage.by_user { Color::User } else { Color::Ink })))
    });
    Figure::new(title, Axis::time(), Axis::lanes(&RECEIVERS)).with_all(marks)
}
