//! The slips of a crew, made on records that were simulated without them.

use crate::noise::{add_random, add_tone};
use crate::{Random, Record, Scenario, ScenarioError, Shot};
use shearline_signal::{Component, Hertz, METRES_PER_FOOT, Metres, Motion, Seconds, Trace, Window};

/// One slip. Records are counted from 0 in the order of the work; a slip past the last record does nothing.
#[derive(Debug, Clone, PartialEq)]
pub enum Slip {
    /// The trigger fired early, so that every channel of one record is late `by` this much; or the reverse.
    Mistimed { record: usize, by: Seconds },
    /// One record is logged at another depth than the tool's.
    DepthMistyped { record: usize, logged: Metres },
    /// One record is logged as another kind of blow.
    Mislabelled { record: usize, logged: Shot },
    /// From one record on, left is logged as right and right as left.
    SidesSwapped { from: usize },
    /// The seismograph triggered with no blow.
    FalseTrigger { record: usize },
    /// A record never arrived and the log ran on, so that every later row names the next blow.
    RecordLost { record: usize },
    /// In every record, one channel holds only noise, and hum of this frequency and amplitude.
    DeadChannel { receiver: usize, component: Component, hum: Option<(Hertz, f64)> },
    /// Every record ends at this time.
    TooShort { end: Seconds },
    /// The trigger's pulse leaks into these components of every record at time zero, and into the reference.
    TriggerSpike { size: f64, components: Vec<Component> },
    /// From one record on, every record is late `by` this much.
    TriggerChanged { from: usize, by: Seconds },
    /// The files do not state this much of the pre-trigger, so every time is late by it.
    PreTriggerUnstated { by: Seconds },
    /// Every level from this depth down is logged deeper than the tool was `by` this much; or the reverse.
    DepthsShifted { from: Metres, by: Metres },
    /// The tool stayed at `depth` for the records logged at `next`. Each deeper level is logged one level too deep.
    ToolNotMoved { depth: Metres, next: Metres },
    /// The depths are logged in the reverse order.
    LogUpsideDown,
    /// Depths in feet are read as metres.
    DepthsInFeet,
    /// The source is logged at another distance from the hole.
    OffsetMisstated { logged: Metres },
    /// The files give this multiple of the true sample interval.
    IntervalMisstated { factor: f64 },
    /// The receivers are plugged in from the bottom up.
    ReceiversReversed,
    /// Only the vertical channel of the P blows is kept, and is logged as a horizontal of a left blow.
    PLoggedAsS,
}

impl Scenario {
    /// [`Scenario::records`], after each of the slips in turn.
    pub fn records_with(&self, slips: &[Slip]) -> Result<Vec<Record>, ScenarioError> {
        let mut records = self.records()?;
        slips.iter().for_each(|slip| slip.apply(&mut records, self));
        Ok(records)
    }
}

impl Slip {
    /// Makes the slip on the records of a scenario, whose noise fills whatever the slip leaves empty.
    pub fn apply(&self, records: &mut Vec<Record>, scenario: &Scenario) {
        let mut hiss = Hiss { deviation: scenario.noise.random, random: Random::new(!scenario.seed) };
        match *self {
            Self::Mistimed { record, by } => {
                records.get_mut(record).into_iter().flat_map(traces).for_each(|trace| hiss.delay(trace, by));
            }
            Self::DepthMistyped { record, logged } => {
                records.get_mut(record).into_iter().for_each(|record| record.depth = logged);
            }
            Self::Mislabelled { record, logged } => {
                records.get_mut(record).into_iter().for_each(|record| record.shot = logged);
            }
            Self::SidesSwapped { from } => records.iter_mut().skip(from).for_each(|record| {
                record.shot = match record.shot {
                    Shot::Left => Shot::Right,
                    Shot::Right => Shot::Left,
                    other => other,
                };
            }),
            Self::FalseTrigger { record } => {
                records.get_mut(record).into_iter().flat_map(traces).for_each(|trace| hiss.replace(trace));
            }
            Self::RecordLost { record } if record < records.len() => {
                let rows: Vec<(Metres, Shot)> = records.iter().map(|record| (record.depth, record.shot)).collect();
                records.remove(record);
                records.iter_mut().zip(rows).for_each(|(record, row)| (record.depth, record.shot) = row);
            }
            Self::RecordLost { .. } => {}
            Self::TriggerChanged { from, by } => {
                records.iter_mut().skip(from).flat_map(traces).for_each(|trace| hiss.delay(trace, by));
            }
            Self::PreTriggerUnstated { by } => records.iter_mut().flat_map(traces).for_each(|trace| trace.start += by),
            Self::DepthsShifted { from, by } => {
                records.iter_mut().filter(|record| record.depth >= from).for_each(|record| record.depth += by);
            }
            Self::ToolNotMoved { depth, next } => {
                let again = Scenario { seed: scenario.seed + 1, ..scenario.clone() }.records().unwrap_or_default();
                let place = records.partition_point(|record| record.depth <= depth);
                records.splice(place..place, again.into_iter().filter(|record| record.depth == depth));
                records[place..].iter_mut().for_each(|record| record.depth += next - depth);
            }
            Self::LogUpsideDown => {
                let depths: Vec<Metres> = records.iter().rev().map(|record| record.depth).collect();
                records.iter_mut().zip(depths).for_each(|(record, depth)| record.depth = depth);
            }
            Self::DepthsInFeet => records.iter_mut().for_each(|record| record.depth = record.depth / METRES_PER_FOOT),
            Self::OffsetMisstated { logged } => records.iter_mut().for_each(|record| record.offset = logged),
            Self::IntervalMisstated { factor } => records.iter_mut().flat_map(traces).for_each(|trace| {
                (trace.start, trace.interval) = (trace.start * factor, trace.interval * factor);
            }),
            Self::ReceiversReversed => records.iter_mut().for_each(|record| record.motions.reverse()),
            Self::PLoggedAsS => {
                records.retain(|record| record.shot == Shot::P);
                for record in records {
                    record.shot = Shot::Left;
                    record.motions.iter_mut().for_each(|it| *it = Motion { z: None, h1: it.z.take(), h2: None });
                }
            }
            Self::DeadChannel { receiver, component, hum } => {
                let motions = records.iter_mut().filter_map(|record| record.motions.get_mut(receiver));
                for trace in motions.filter_map(|motion| channel(motion, component)) {
                    hiss.replace(trace);
                    hum.into_iter().for_each(|(mains, size)| add_tone(trace, mains, size, &mut hiss.random));
                }
            }
            Self::TooShort { end } => records.iter_mut().flat_map(traces).for_each(|trace| {
                *trace = trace.cut(Window { start: trace.start, end });
            }),
            Self::TriggerSpike { size, ref components } => {
                records.iter_mut().flat_map(|record| &mut record.reference).for_each(|trace| add_spike(trace, size));
                for motion in records.iter_mut().flat_map(|record| &mut record.motions) {
                    for &component in components {
                        channel(motion, component).into_iter().for_each(|trace| add_spike(trace, size));
                    }
                }
            }
        }
    }
}

/// What a channel records when nothing moves.
struct Hiss {
    deviation: f64,
    random: Random,
}

impl Hiss {
    fn replace(&mut self, trace: &mut Trace) {
        trace.samples.fill(0.0);
        add_random(trace, self.deviation, &mut self.random);
    }

    /// Moves the samples by the nearest whole number of places, on the same time axis.
    fn delay(&mut self, trace: &mut Trace, by: Seconds) {
        let (places, recorded) = ((by / trace.interval).round() as isize, trace.samples.clone());
        self.replace(trace);
        for (i, sample) in trace.samples.iter_mut().enumerate() {
            let earlier = places.checked_neg().and_then(|back| recorded.get(i.checked_add_signed(back)?));
            *sample = earlier.copied().unwrap_or(*sample);
        }
    }
}

/// A pulse that rings at the highest frequency that the recorder holds, and halves with each sample.
fn add_spike(trace: &mut Trace, size: f64) {
    let first = trace.position(Seconds(0.0)).round() as usize;
    for (sample, age) in trace.samples.iter_mut().skip(first).zip(0..6) {
        *sample += (size * (-0.5_f64).powi(age)) as f32;
    }
}

fn channel(motion: &mut Motion, component: Component) -> Option<&mut Trace> {
    match component {
        Component::Z => motion.z.as_mut(),
        Component::H1 => motion.h1.as_mut(),
        Component::H2 => motion.h2.as_mut(),
    }
}

/// Every channel of a record, the reference included.
fn traces(record: &mut Record) -> impl Iterator<Item = &mut Trace> {
    let channels = record.motions.iter_mut().flat_map(|motion| [&mut motion.z, &mut motion.h1, &mut motion.h2]);
    channels.chain([&mut record.reference]).flatten()
}
