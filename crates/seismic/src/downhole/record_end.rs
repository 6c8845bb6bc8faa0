//! Records that end before the wave has arrived.

use super::{Arrivals, Gather, Onset};
use crate::Wave;
use crate::finding::{BlowSign, Doubt, Finding};
use shearline_signal::{Metres, Seconds};

/// The first swing, by which a wave is timed, lasts about this share of a period from the onset.
const FIRST_SWING: f64 = 0.6;
/// The filter and the measure of noise feel the end of a record for this many periods. Set on simulations.
const WHOLE_WAVE: f64 = 1.5;
/// A pick this like its neighbours' is believed over what the levels above lead one to expect.
const TRUSTED_LIKENESS: f64 = 0.9;

/// Drops the picks of a wave at the stations whose records end before its first swing does, and says so.
///
/// Past the end the picker has only noise and other waves to choose from, so the time is carried on from above.
pub(super) fn drop_cut_picks(gather: &Gather, arrivals: &mut Arrivals, wave: Wave) -> Option<Finding> {
    let period = gather.frequency(wave)?.period();
    let swing = period * FIRST_SWING;
    let mut whole: Vec<(Metres, Seconds)> = Vec::new();
    let (mut cut, mut last_whole) = (Vec::new(), Metres(0.0));
    for (station, arrival) in gather.stations.iter().zip(&mut arrivals.stations) {
        let ends = station.stacks(wave).flat_map(|stack| stack.raw.traces()).map(|trace| trace.span().end);
        let (Some(end), Some(source)) = (ends.reduce(Seconds::min), station.source(wave)) else { continue };
        let distance = source.distance_to(station.depth);
        let latest = whole.last().map_or(Seconds(0.0), |&(_, time)| time);
        let is_trusted =
            |onset: &Onset| cut.is_empty() && onset.correlation > TRUSTED_LIKENESS && onset.time > latest - swing / 2.0;
        let picked = arrival.onset(wave);
        let expected = carried_on(&whole, distance).filter(|_| !picked.as_ref().is_some_and(is_trusted));
        let time = picked.map(|onset| onset.time).into_iter().chain(expected).reduce(Seconds::max);
        if time.is_some_and(|time| time + swing > end) {
            cut.push((station.depth, end));
            match wave {
                Wave::S => (arrival.s, arrival.left, arrival.right) = (None, None, None),
                Wave::P => arrival.p = None,
            }
        } else if let Some(onset) = picked {
            whole.push((distance, onset.time));
            last_whole =
                if cut.is_empty() && onset.time + period * WHOLE_WAVE < end { station.depth } else { last_whole };
        }
    }
    let (&(_, end), &(deepest, _)) = (cut.first()?, cut.last()?);
    let finding = Finding::check(BlowSign::RecordTooShort { wave, end }).at(cut.iter().map(|&(depth, _)| depth));
    Some(finding.doubting([Doubt::between(last_whole, deepest).of(wave), Doubt::at(deepest).of(wave)]))
}

/// The time at a distance, at the slowness of the last few picks, but no more than the mean slowness from the source.
fn carried_on(picks: &[(Metres, Seconds)], distance: Metres) -> Option<Seconds> {
    let (&(far, late), &(near, early)) = (picks.last()?, picks.get(picks.len().saturating_sub(4))?);
    let slowness = ((late - early).0 / (far - near).0).min(late.0 / far.0).max(0.0);
    Some(late + Seconds(slowness * (distance - far).0))
}
