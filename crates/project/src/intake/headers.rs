//! What a record's headers say of its geometry.
//!
//! Instruments fill locations with zeros, channel numbers and GPS positions, so they are trusted only where they
//! have the shape of a borehole: receivers at one x and y, below the ground.

use super::activity;
use crate::model::HeaderGeometry;
use crate::review::kind_of;
use crate::{Collar, FileRecord, Horizontal, Receiver, RecordFacts, Wire};
use shearline_formats::{Channel, Limit, Location, Record, Warning};
use shearline_signal::{Component, Metres, Order, Seconds};
use std::collections::{BTreeMap, HashSet};

/// Shorter lengths are the rounding of zero, or a difference of degrees.
const NEGLIGIBLE: Metres = Metres(0.02);
/// Longer ones are coordinates in two different systems.
const FARTHEST: Metres = Metres(10_000.0);
/// Three components and a reference geophone.
const TRACES_OF_ONE_TOOL: usize = 4;
/// Two blows of three components. No receiver has as many traces at one depth and others below it.
const TRACES_OF_TWO_BLOWS: usize = 6;

/// The records of a file: by the seismograph's numbers, else by depth where each depth has several blows.
pub(super) fn records(file: &Record<'_>) -> Vec<FileRecord> {
    let all: Vec<usize> = (1..=file.channels.len()).collect();
    let channel = |trace: &usize| &file.channels[trace - 1];
    let mut numbered: BTreeMap<Option<u32>, Vec<usize>> = BTreeMap::new();
    all.iter().for_each(|trace| numbered.entry(channel(trace).field_record).or_default().push(*trace));
    // Some programs number each trace as a record.
    let counts_traces = numbered.len() == all.len() && all.len() <= TRACES_OF_ONE_TOOL;
    let height = |trace: &usize| point(channel(trace).receiver).map(|point| point[2]);
    let by_depth: Vec<&[usize]> = all.chunk_by(|a, b| height(a) == height(b)).collect();
    let is_in_hole = || borehole(&file.channels.iter().collect::<Vec<_>>()).is_some();
    let mut groups: Vec<Vec<usize>> = if numbered.len() > 1 && !counts_traces && !numbered.contains_key(&None) {
        numbered.into_values().collect()
    } else if by_depth.iter().all(|traces| traces.len() >= TRACES_OF_TWO_BLOWS) && is_in_hole() {
        by_depth.into_iter().map(<[usize]>::to_vec).collect()
    } else {
        vec![all.clone()]
    };
    groups.order_by_key(|traces| traces[0]);
    groups.into_iter().map(|traces| record(file, traces)).collect()
}

/// Some traces of a file, taken as one record. The file's warnings go with its first trace.
pub(super) fn record(file: &Record<'_>, traces: Vec<usize>) -> FileRecord {
    let channels: Vec<&Channel> = traces.iter().filter_map(|trace| file.channels.get(trace - 1)).collect();
    let (first, header) = (channels.first(), geometry(&channels));
    let mapped = header.receivers.iter().flat_map(Receiver::traces).chain(header.reference_channel).count();
    let mut kinds = HashSet::new();
    let warnings = file.warnings.iter().filter(|warning| traces.first() == Some(&1) && kinds.insert(kind_of(warning)));
    let is_flat = |channel: &&Channel| channel.trace().samples.windows(2).all(|pair| pair[0] == pair[1]);
    let facts = RecordFacts {
        format: file.format,
        traces: channels.len(),
        sample_count: channels.iter().map(|channel| channel.sample_count()).max().unwrap_or(0),
        interval: first.map(|channel| channel.interval).unwrap_or_default(),
        start: first.map(|channel| channel.start).unwrap_or_default(),
        skew: first.and_then(|channel| channel.keywords.number("SKEW")).map(Seconds),
        decoded_bytes: channels.iter().map(|channel| (channel.sample_count() * size_of::<f32>()) as u64).sum(),
        compromises: warnings.filter(|warning| can_be_stored(warning)).cloned().collect(),
        warnings: Vec::new(),
        is_flat: channels.iter().all(is_flat),
        field_record: first.and_then(|channel| channel.field_record),
        recorded_at: first.and_then(|channel| channel.recorded_at).or(file.recorded_at).filter(|time| time.is_finite()),
        activity: if mapped < channels.len() { activity::measure(&channels) } else { Vec::new() },
        header,
    };
    FileRecord { traces, facts }
}

/// JSON has no infinity, and a project that held one would not open again.
fn can_be_stored(warning: &Warning) -> bool {
    serde_json::to_value(warning).and_then(serde_json::from_value::<Warning>).is_ok()
}

/// A trace in the hole.
struct Sunk<'a> {
    number: usize,
    depth: Metres,
    channel: &'a Channel<'a>,
}

fn geometry(channels: &[&Channel<'_>]) -> HeaderGeometry {
    let kind = channels.first().and_then(|channel| channel.keywords.get("RECEIVER")).unwrap_or_default();
    let mut geometry = borehole(channels).unwrap_or_else(|| {
        let all: Vec<Sunk> =
            channels.iter().zip(1..).map(|(channel, number)| Sunk { number, depth: Metres(0.0), channel }).collect();
        HeaderGeometry {
            possible_depth: channels.first().copied().and_then(possible_depth),
            receivers: by_component(&all).into_iter().collect(),
            ..HeaderGeometry::default()
        }
    });
    geometry.accelerometer = kind.to_ascii_uppercase().contains("ACCELEROMETER");
    let component = channels.first().and_then(|channel| channel.component);
    geometry.component = component.filter(|_| channels.iter().all(|channel| channel.component == component));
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

fn borehole<'a>(channels: &[&'a Channel<'a>]) -> Option<HeaderGeometry> {
    let points: Vec<[Metres; 3]> = channels.iter().map(|channel| point(channel.receiver)).collect::<Option<_>>()?;
    let source = point(channels.first()?.source);
    let ground = ground_at_source(channels[0], &points);
    let datum = ground.unwrap_or_default();
    let all = channels.iter().zip(1..).zip(&points).map(|((channel, number), point)| Sunk {
        number,
        depth: Metres(((datum - point[2]).0 * 1e6).round() / 1e6),
        channel,
    });
    let (mut sunk, surface): (Vec<Sunk>, Vec<Sunk>) = all.partition(|trace| trace.depth > NEGLIGIBLE);
    sunk.order_along(|it| it.depth.0);
    let top = sunk.first()?;
    let hole = points[top.number - 1];
    let in_one_hole = sunk
        .iter()
        .all(|trace| trace.depth < FARTHEST && distance_in_plan(points[trace.number - 1], hole) < NEGLIGIBLE);
    let source_depth = source.map(|source| datum - source[2]);
    if !in_one_hole || source_depth.is_some_and(|depth| depth < -NEGLIGIBLE) {
        return None;
    }
    let offset = source.map(|source| distance_in_plan(source, hole)).filter(|&offset| is_offset(offset));
    // Only a grid's origin lies far from both the hole and its source.
    let is_in_grid = offset.zip(source).is_some_and(|(offset, source)| {
        [hole, source].iter().all(|&point| distance_in_plan(point, Default::default()) > offset * 2.0)
    });
    Some(HeaderGeometry {
        depth: Some(top.depth),
        offset,
        source_depth: source_depth.filter(|&depth| depth > NEGLIGIBLE && depth < FARTHEST),
        ground: ground.or(top.channel.ground_elevation.filter(|ground| ground.abs() > NEGLIGIBLE)),
        collar: Collar { east: is_in_grid.then_some(hole[0]), north: is_in_grid.then_some(hole[1]), elevation: None },
        receivers: receivers(&sunk).unwrap_or_default(),
        reference_channel: surface.first().filter(|_| surface.len() == 1).map(|trace| trace.number),
        ..HeaderGeometry::default()
    })
}

fn is_offset(distance: Metres) -> bool {
    distance > NEGLIGIBLE && distance < FARTHEST
}

/// In SEG-2 a source off to one side, with no receiver above it, stands on the ground, so its z is the ground level.
/// Other formats state the source's depth apart from that level.
fn ground_at_source(first: &Channel<'_>, receivers: &[[Metres; 3]]) -> Option<Metres> {
    let source = point(first.source).filter(|_| first.keywords.get("SOURCE_LOCATION").is_some())?;
    let lowest = receivers.iter().min_by(|a, b| a[2].0.total_cmp(&b[2].0))?;
    let is_on_top = source[2].0 > 0.0 || receivers.iter().all(|receiver| receiver[2] < source[2] + NEGLIGIBLE);
    (source[2].abs() > NEGLIGIBLE
        && source[2].abs() < FARTHEST
        && is_on_top
        && is_offset(distance_in_plan(source, *lowest)))
    .then_some(source[2])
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
        let in_order = in_order.map(|wires| Receiver { wires, ..Receiver::default() });
        Some(Receiver { below, ..by_component(group).or(in_order)? })
    };
    groups.iter().map(receiver).collect()
}

/// One receiver, where its traces name different components, or state the azimuths of more than two horizontals.
fn by_component(traces: &[Sunk<'_>]) -> Option<Receiver> {
    let wire = |component| traces.iter().find(|trace| trace.channel.component == Some(component));
    let wires = Component::ALL.map(|component| wire(component).map(|trace| Wire::to(trace.number)));
    let aimed = traces.iter().filter(|trace| trace.channel.component != Some(Component::Z));
    let horizontals: Vec<Horizontal> =
        aimed.filter_map(|trace| Some(Horizontal { trace: trace.number, angle: trace.channel.azimuth? })).collect();
    if horizontals.len() > 2 {
        return Some(Receiver { wires: [wires[0], None, None], horizontals, ..Receiver::default() });
    }
    let (wired, named) = (wires.iter().flatten().count(), traces.iter().filter_map(|trace| trace.channel.component));
    (wired == traces.len() || (wired == 3 && named.count() == 3)).then(|| Receiver { wires, ..Receiver::default() })
}

fn possible_depth(channel: &Channel<'_>) -> Option<Metres> {
    let depth = match channel.receiver? {
        Location::Along(distance) => distance,
        Location::Point { z, .. } => z - point(channel.source).map_or(Metres(0.0), |source| source[2]),
    };
    Some(depth.abs()).filter(|&depth| depth < FARTHEST)
}
