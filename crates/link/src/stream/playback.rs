//! A record as a digitizer would have streamed it: whole counts, with a hammer switch on a last channel.

use crate::{LinkError, Protocol, Settings};
use shearline_formats::read_record;
use shearline_signal::{Hertz, Seconds, Trace};

/// The counts to which the largest sample is scaled.
const FULL_SCALE: f64 = 1e6;
const SWITCH_COUNTS: i32 = 1000;
const SWITCH_CLOSED_FOR: Seconds = Seconds(0.002);
/// Calm samples before the pre-trigger, in which the receiver settles and arms.
const LEAD_IN: i64 = 140;

pub(crate) struct Playback {
    pub(crate) rate: Hertz,
    pub(crate) rows: Vec<Vec<i32>>,
}

impl Playback {
    /// Lines of numbers go at the rate of the settings, and GCF at the record's own.
    pub(crate) fn new(file: &[u8], settings: &Settings) -> Result<Self, LinkError> {
        let record = read_record("record", file).map_err(|error| LinkError::Malformed(error.to_string()))?;
        let traces: Vec<_> = record.channels.iter().map(|channel| channel.trace()).collect();
        let rate = match settings.protocol {
            Protocol::Numbers => settings.sample_rate,
            _ => Hertz(record.channels[0].interval.0.recip()),
        };
        let gain = FULL_SCALE / traces.iter().map(Trace::peak).fold(f64::MIN_POSITIVE, f64::max);
        let samples = |time: Seconds| (time.0 * rate.0).ceil() as i64;
        let row = |sample: i64| {
            let switch = if (0..samples(SWITCH_CLOSED_FOR)).contains(&sample) { SWITCH_COUNTS } else { 0 };
            let time = rate.period() * sample as f64;
            traces.iter().map(|trace| (trace.at(time) * gain).round() as i32).chain([switch]).collect()
        };
        let span = -samples(settings.trigger.pre_trigger) - LEAD_IN..samples(settings.trigger.length);
        Ok(Self { rate, rows: span.map(row).collect() })
    }
}
