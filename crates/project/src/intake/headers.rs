//! What a record's headers say of its geometry.
//!
//! Instruments fill locations with zeros, channel numbers and GPS positions, so they are trusted only where they
//! have the shape that the SEG-2 standard gives a borehole: receivers at one x and y, below z = 0.

use crate::record::HeaderGeometry;
use crate::{Receiver, RecordFacts, Wire};
use shearline_formats::{Channel, Limit, Location, Record};
use shearline_signal::{Component, Metres, Order, Seconds};

/// Shorter lengths are the rounding of zero, or a difference of degrees.
const NEGLIGIBLE: Metres = Metres(0.02);
/// Longer ones are coordinates in two different systems.
const FARTHEST: Metres = Metres(10_000.0);

pub(super) fn facts(record: &Record<'_>) -> RecordFacts {
    let first = record.channels.first();
    RecordFacts {
        format: record.format,
        traces: record.channels.len(),
        sample_count: record.channels.iter().map(Channel::sample_count).max().unwrap_or(0),
        interval: first.map(|channel| channel.interval).unwrap_or_default(),
        start: first.map(|channel| channel.start).unwrap_or_default(),
        skew: first.and_then(|channel| channel.keywords.number("SKEW")).map(Seconds),
        decoded_bytes: record.decoded_bytes(),
        header: geometry(&record.channels),
        warnings: record.warnings.iter().take(8).map(ToString::to_string).collect(),
    }
}

/// A trace in the hole.
struct Sunk<'a> {
    number: usize,
    depth: Metres,
    channel: &'a Channel<'a>,
}

fn geometry(channels: &[Channel<'_>]) -> HeaderGeometry {
    let kind = channels.first().and_then(|channel| channel.keywords.get("RECEIVER")).unwrap_or_default();
    let mut geometry = borehole(channels).unwrap_or_else(|| {
        let all: Vec<Sunk> =
            channels.iter().zip(1..).map(|(channel, number)| Sunk { number, depth: Metres(0.0), channel }).collect();
        HeaderGeometry {
            possible_depth: channels.first().and_then(possible_depth),
            receivers: by_component(&all).map(|wires| Receiver { wires, ..Receiver::default() }).into_iter().collect(),
            ..HeaderGeometry::default()
        }
    });
    geometry.accelerometer = kind.to_ascii_uppercase().contains("ACCELEROMETER");
    geometry
}

fn point(location: Option<Location>) -> Option<[Metres; 3]> {
    match location? {
        Location::Point { x, y, z } => [x, y, z].iter().all(|length| length.0.is_finite()).then_some([x, y, z]),
        Location::Along(_) => None,
    }
}

fn distance_in_plan(a: [Metres; 3], b: [Metres; 3]) -> Metres {
    Metres((a[0] - b[0]).0.hypot((a[1] - b[1]).0))
}

fn borehole<'a>(channels: &'a [Channel<'a>]) -> Option<HeaderGeometry> {
    let points: Vec<[Metres; 3]> = channels.iter().map(|channel| point(channel.receiver)).collect::<Option<_>>()?;
    let all = channels.iter().zip(1..).zip(&points).map(|((channel, number), point)| Sunk {
        number,
        depth: -point[2],
        channel,
    });
    let (mut sunk, surface): (Vec<Sunk>, Vec<Sunk>) = all.partition(|trace| trace.depth > NEGLIGIBLE);
    sunk.order_along(|it| it.depth.0);
    let top = sunk.first()?;
    let hole = points[top.number - 1];
    let source = point(top.channel.source);
    let in_one_hole = sunk
        .iter()
        .all(|trace| trace.depth < FARTHEST && distance_in_plan(points[trace.number - 1], hole) < NEGLIGIBLE);
    // A source above z = 0 means that z is an elevation, and the collar's is not known.
    if !in_one_hole || source.is_some_and(|source| source[2] > NEGLIGIBLE) {
        return None;
    }
    let source_depth = source.map(|source| -source[2]).filter(|&depth| depth > NEGLIGIBLE && depth < FARTHEST);
    Some(HeaderGeometry {
        depth: Some(top.depth),
        offset: source
            .map(|source| distance_in_plan(source, hole))
            .filter(|&offset| offset > NEGLIGIBLE && offset < FARTHEST),
        source_depth,
        receivers: receivers(&sunk).unwrap_or_default(),
        reference_channel: surface.first().filter(|_| surface.len() == 1).map(|trace| trace.number),
        ..HeaderGeometry::default()
    })
}

/// One receiver for each depth. Three unnamed traces at the only depth are left to the convention.
fn receivers(sunk: &[Sunk<'_>]) -> Option<Vec<Receiver>> {
    let groups: Vec<&[Sunk]> = sunk.chunk_by(|a, b| b.depth - a.depth < NEGLIGIBLE).collect();
    Limit::Levels.check(groups.len() as u64).ok()?;
    let receiver = |group: &&[Sunk]| {
        let in_order = match *group {
            [z, h1, h2] if groups.len() > 1 || z.number > 1 => {
                Some([z, h1, h2].map(|trace| Some(Wire::to(trace.number))))
            }
            [z] if groups.len() > 1 => Some([Some(Wire::to(z.number)), Some(Wire::to(z.number)), None]),
            _ => None,
        };
        let below = Metres(((group[0].depth - sunk[0].depth).0 * 1e4).round() / 1e4);
        Some(Receiver { below, wires: by_component(group).or(in_order)?, gain_db: 0.0 })
    };
    groups.iter().map(receiver).collect()
}

/// The wires of one receiver, where each trace names a different component.
fn by_component(traces: &[Sunk<'_>]) -> Option<[Option<Wire>; 3]> {
    let wire = |component| traces.iter().find(|trace| trace.channel.component == Some(component));
    let wires = Component::ALL.map(|component| wire(component).map(|trace| Wire::to(trace.number)));
    (wires.iter().flatten().count() == traces.len()).then_some(wires)
}

fn possible_depth(channel: &Channel<'_>) -> Option<Metres> {
    let depth = match channel.receiver? {
        Location::Along(distance) => distance,
        Location::Point { z, .. } => z - point(channel.source).map_or(Metres(0.0), |source| source[2]),
    };
    Some(depth.abs()).filter(|&depth| depth < FARTHEST)
}
