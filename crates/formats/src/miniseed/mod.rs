//! miniSEED: packets of any channels in any order, joined into traces. The first sample of a recording is time zero.

mod packet;
mod steim;

use crate::component::component_of_code;
use crate::samples::Samples;
use crate::warning::warn_once;
use crate::{Cause, Channel, Format, Keywords, Limit, Record, Warning};
use packet::{Packet, SHORTEST};
use shearline_signal::{Order, Seconds};
use std::collections::BTreeMap;

/// In seconds. A longer time with no samples on any channel lies between two blows: nobody swings a hammer faster.
const LONGEST_GAP: f64 = 1.0;
/// Samples are held in eight bytes each while they are joined.
const MOST_SAMPLES: u64 = Limit::FileBytes.most() / 8;

/// A packet, with the rank of its channel in the file.
type Ranked<'a> = (usize, Packet<'a>);

pub(crate) fn read(bytes: &[u8]) -> Result<Record<'_>, Cause> {
    let blank = bytes.chunks(SHORTEST).take_while(|bytes| is_blank(bytes)).count();
    bytes.get(blank * SHORTEST..).and_then(Packet::read).ok_or(Cause::NotARecord)?;
    let mut joiner = Joiner { channels: Vec::new(), warnings: Vec::new(), spare: 0 };
    let mut packets = packets(bytes, &mut joiner.warnings)?;
    let total: u64 = packets.iter().map(|(_, packet)| packet.count as u64).sum();
    joiner.spare = total.min(MOST_SAMPLES - total);

    packets.order_by_key(|(_, packet)| packet.time);
    let recordings = recordings(&packets);
    if recordings.len() > 1 {
        joiner.warnings.push(Warning::SeparateRecordings { count: recordings.len() });
    }
    for (recording, number) in recordings.iter().zip(1..) {
        joiner.add_recording(recording, (recordings.len() > 1).then_some(number))?;
    }
    Ok(Record::new(Format::MiniSeed, joiner.channels, joiner.warnings))
}

/// The packets that hold samples; at least one.
fn packets<'a>(bytes: &'a [u8], warnings: &mut Vec<Warning>) -> Result<Vec<Ranked<'a>>, Cause> {
    let (mut packets, mut ranks) = (Vec::new(), BTreeMap::new());
    let (mut offset, mut total, mut first_unread, mut unread) = (0, 0, None, 0);
    while let Some(rest) = bytes.get(offset..).filter(|rest| !rest.is_empty()) {
        let packet = Packet::read(rest);
        let length = packet.as_ref().map_or(SHORTEST, |packet| packet.length).min(rest.len());
        let is_lost = match packet {
            Some(packet) if packet.has_samples() => {
                let known = ranks.len();
                let rank = *ranks.entry((packet.id.clone(), packet.interval.to_bits())).or_insert(known);
                Limit::Traces.check(ranks.len() as u64)?;
                total += packet.count as u64;
                if total > MOST_SAMPLES {
                    return Err(Cause::TooManySamples { trace: rank + 1, count: total });
                }
                let is_whole = packet.is_whole()?;
                packets.extend(is_whole.then_some((rank, packet)));
                !is_whole
            }
            Some(_) => false,
            None => !is_blank(&rest[..length]),
        };
        if is_lost {
            first_unread.get_or_insert(offset);
            unread += length;
        }
        offset += length;
    }
    warnings.extend(first_unread.map(|offset| Warning::UnreadBytes { offset, count: unread }));
    match (packets.is_empty(), first_unread) {
        (true, Some(_)) => Err(Cause::Cut { length: bytes.len() }),
        (true, None) => Err(Cause::unexpected("the miniSEED file", "only messages", "samples")),
        (false, _) => Ok(packets),
    }
}

/// Recorders pad with blank packets, which may be numbered.
fn is_blank(bytes: &[u8]) -> bool {
    bytes.iter().all(|byte| matches!(byte, 0 | b' ' | b'0'..=b'9'))
}

fn seconds_between(earlier: i64, later: i64) -> f64 {
    later.saturating_sub(earlier) as f64 / 1e9
}

/// Splits packets that are in order of time wherever all channels pause.
fn recordings<'p, 'a>(packets: &'p [Ranked<'a>]) -> Vec<&'p [Ranked<'a>]> {
    let mut covered = 0.0_f64;
    let goes_on = |(_, last): &Ranked<'_>, (_, next): &Ranked<'_>| {
        covered = covered.max(last.interval * last.count as f64) - seconds_between(last.time, next.time);
        covered > -LONGEST_GAP.max(last.interval)
    };
    packets.chunk_by(goes_on).collect()
}

struct Joiner {
    channels: Vec<Channel<'static>>,
    warnings: Vec<Warning>,
    /// How many more samples may be made up to fill gaps: no more than the file really holds.
    spare: u64,
}

impl Joiner {
    fn add_recording(&mut self, packets: &[Ranked<'_>], field_record: Option<u32>) -> Result<(), Cause> {
        let zero = packets[0].1.time;
        let mut by_channel: Vec<&Ranked<'_>> = packets.iter().collect();
        by_channel.order_by_key(|(rank, packet)| (*rank, packet.time));
        // Channels 1, 2 and 3 are three axes at any angles, of which any may be the vertical.
        let has_third_axis = packets.iter().any(|(_, packet)| packet.id.ends_with('3'));
        for packets in by_channel.chunk_by(|a, b| a.0 == b.0) {
            Limit::Traces.check(self.channels.len() as u64 + 1)?;
            let first = &packets[0].1;
            let start = Seconds(seconds_between(zero, first.time));
            let samples = Samples::from_values(&self.join(packets, start)?);
            self.channels.push(Channel {
                keywords: Keywords::default().with("SEED_ID", &first.id),
                start,
                component: component_of_code(&first.id).filter(|_| !(has_third_axis && first.id.ends_with(['1', '2']))),
                field_record,
                // A recording that has no date is saved with the first moment of 1970.
                recorded_at: (zero != 0).then(|| seconds_between(0, zero)),
                ..Channel::new(samples, Seconds(first.interval))
            });
        }
        Ok(())
    }

    /// The samples of one channel, each at its own time.
    fn join(&mut self, packets: &[&Ranked<'_>], start: Seconds) -> Result<Vec<f64>, Cause> {
        let (trace, first) = (self.channels.len() + 1, &packets[0].1);
        let interval = Seconds(first.interval);
        let mut samples: Vec<f64> = Vec::new();
        let (mut gaps, mut overlaps) = (None, None);
        for (_, packet) in packets {
            let (values, is_sound) = packet.samples()?;
            if !is_sound {
                warn_once(&mut self.warnings, Warning::FailedCheck { trace });
            }
            let ahead = seconds_between(first.time, packet.time) / interval.0 - samples.len() as f64;
            let rounding = seconds_between(0, packet.resolution.max(first.resolution)) / interval.0;
            let ahead = if ahead.abs() <= rounding { 0.0 } else { ahead.round() };
            let at = start + interval * (samples.len() as f64 + ahead.min(0.0));
            if ahead > 0.0 {
                self.spare = self.spare.checked_sub(ahead as u64).ok_or_else(|| {
                    let found = format!("a gap of {:.3} s", interval.0 * ahead);
                    Cause::unexpected(format!("trace {trace}"), found, "gaps no longer than the samples around them")
                })?;
                let (from, to) = (samples.last().map_or(0.0, |&from| from), values.first().map_or(0.0, |&to| to));
                samples.extend((1..=ahead as u32).map(|step| from + (to - from) * f64::from(step) / (ahead + 1.0)));
                gaps.get_or_insert((at, 0.0)).1 += ahead;
            }
            let repeated = (-ahead as usize).min(values.len());
            if repeated > 0 {
                overlaps.get_or_insert((at, 0.0)).1 += repeated as f64;
            }
            samples.extend(&values[repeated..]);
        }
        self.warnings.extend(gaps.map(|(at, count)| Warning::Gap { trace, at, length: interval * count }));
        self.warnings.extend(overlaps.map(|(at, count)| Warning::Overlap { trace, at, length: interval * count }));
        Ok(samples)
    }
}
