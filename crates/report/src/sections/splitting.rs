//! The results of a splitting survey, how they were found, and the evidence at one level.

use super::logs::{curves, edits, low_pass};
use crate::Subject;
use crate::block::{Block, fact};
use shearline_figures::{Unit, splitting as figures};
use shearline_seismic::splitting::{Choice, Level, Splitting};
use shearline_signal::{Angle, Window};

pub(super) fn blocks(subject: &Subject<'_>) -> Vec<Block> {
    let results = &*subject.analysis.splitting;
    if results.levels.is_empty() {
        return Vec::new();
    }
    let logs = [figures::fast_azimuth, figures::lag, figures::anisotropy].map(|figure| (figure(results), 1.0));
    let levels = figures::level_table(results);
    let mut blocks = vec![Block::Table(figures::zone_table(results)), Block::figures(560.0, logs)];
    blocks.extend(curves(subject, &figures::depth_axis(results)));
    blocks.extend([
        Block::Table(levels),
        Block::Note("Below a change of the fast direction, a level's values blend the zones above it. SD is one standard deviation.".into()),
        Block::Table(figures::orientation_table(&results.levels)),
        Block::Data(figures::position_table(&results.levels)),
        Block::Heading("Method".into()),
        method(subject),
    ]);
    let choices = results
        .levels
        .iter()
        .map(|level| (level.depth, describe(subject, subject.document.splitting.levels.get(&level.id))));
    blocks.extend(edits(subject, choices));
    blocks.extend(example(results).map(|level| evidence(subject, level)).unwrap_or_default());
    blocks
}

fn method(subject: &Subject<'_>) -> Block {
    let settings = &subject.document.splitting;
    let refined = if settings.p_alone { "" } else { ", refined by the direction of the S waves" };
    let zones = if settings.boundaries.is_some() { "set by the analyst" } else { "suggested by the program" };
    let facts = [
        fact("Filter", low_pass(settings.low_pass)),
        fact("Tool orientation", format!("From the far P shot ({}){refined}.", settings.orientation.name())),
        fact("Levels", "Opposed blows subtracted; Alford rotation at each source position; the mean of the positions, outliers set aside.".to_owned()),
        fact("Zones", format!("Layer stripping from the top down, with boundaries {zones}.")),
        fact("Anisotropy", "The lag over the slow wave's travel time. Rays are taken as near vertical.".to_owned()),
    ];
    Block::Facts(facts.into_iter().flatten().collect())
}

fn describe(subject: &Subject<'_>, choice: Choice) -> Vec<Option<String>> {
    let degrees = |angle: Angle| Unit::Angle.format(angle.0, 1, subject.units());
    let window = |wave: &str, window: Window| {
        format!("{wave} window set from {:.1} to {:.1} ms", window.start.millis(), window.end.millis())
    };
    vec![
        choice.h1_azimuth.map(|azimuth| format!("azimuth of H1 set to {}", degrees(azimuth))),
        choice.flipped.then(|| "tool flipped by 180°".to_owned()),
        choice.p_window.map(|own| window("P", own)),
        choice.s_window.map(|own| window("S", own)),
        choice.set_aside.map(|azimuth| format!("source at {} set aside", degrees(azimuth))),
        choice.excluded.then(|| "level left out".to_owned()),
    ]
}

/// The deepest level of the first zone that splits, where the lag is largest and one fast direction still holds.
fn example(results: &Splitting) -> Option<&Level> {
    let zone = results.zones.iter().find(|zone| zone.split.is_ok())?;
    results
        .levels
        .iter()
        .rfind(|level| level.depth <= zone.bottom && level.split.is_ok() && !level.positions.is_empty())
}

fn evidence(subject: &Subject<'_>, level: &Level) -> Vec<Block> {
    let index = level.positions.iter().position(|position| !position.set_aside).unwrap_or(0);
    let (depth, azimuth) = (subject.document.show(level.depth), level.positions[index].azimuth.degrees());
    vec![
        Block::Heading(format!("The level at {depth}, with the source at {azimuth:.0}°")),
        Block::figures(280.0, [(figures::p_traces(level), 1.0), (figures::four_traces(level, index), 1.0)]),
        Block::figures(240.0, [(figures::principal(level, index), 1.0), (figures::correlogram(level, index), 1.0)]),
        Block::figures(240.0, [(figures::polar_histogram(level), 1.0)]),
    ]
}
