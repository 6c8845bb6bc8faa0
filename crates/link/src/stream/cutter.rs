//! Cuts a stream into SEG-2 records.
//!
//! Time zero is the first sample of the trigger channel that departs from rest by the trigger level, so it is late by
//! less than one sample. Rest is the running mean of the samples before. Nothing depends on when bytes arrive.

use crate::{Event, LinkError, Output, Trigger, TriggerKind};
use shearline_formats::{Keywords, write_seg2};
use shearline_signal::{Hertz, Seconds, Trace};
use std::collections::VecDeque;

const SCOPE_LENGTH: Seconds = Seconds(1.0);
/// The fewest calm samples that establish rest, and the most that it remembers.
const MIN_CALM: usize = 16;
const REST_MEMORY: usize = 256;

pub(crate) struct Cutter {
    trigger: Trigger,
    rate: Hertz,
    channels: Vec<VecDeque<f32>>,
    rest: f64,
    calm_samples: usize,
    /// While a blow is being recorded, the samples that it still needs.
    remaining: Option<usize>,
}

impl Cutter {
    pub(crate) fn new(trigger: Trigger) -> Self {
        Self { trigger, rate: Hertz(0.0), channels: Vec::new(), rest: 0.0, calm_samples: 0, remaining: None }
    }

    /// Takes one sample of every channel.
    pub(crate) fn push(&mut self, row: &[f32], rate: Hertz, out: &mut Output) {
        if (row.len(), rate) != (self.channels.len(), self.rate) {
            self.restart(row.len(), rate, out);
        }
        let kept = self.record_samples().max(self.samples_in(SCOPE_LENGTH));
        for (channel, &sample) in self.channels.iter_mut().zip(row) {
            channel.push_back(sample);
            if channel.len() > kept {
                channel.pop_front();
            }
        }
        if let (None, Some(&sample)) = (self.remaining, row.get(self.trigger.channel - 1)) {
            self.watch(sample.into());
        }
        self.remaining = self.remaining.map(|remaining| remaining - 1);
        if self.remaining.take_if(|remaining| *remaining == 0).is_some() {
            out.events.push(self.record());
        }
    }

    /// Samples were lost. A record must not span the gap, for every time after it would be wrong.
    pub(crate) fn gap(&mut self, cause: &str, out: &mut Output) {
        self.calm_samples = 0;
        if self.remaining.take().is_some() {
            out.fail(LinkError::GapInRecord(cause.into()));
        }
    }

    pub(crate) fn scope(&self) -> Vec<Trace> {
        let count = self.samples_in(SCOPE_LENGTH).min(self.channels.first().map_or(0, VecDeque::len));
        self.latest(count, count.saturating_sub(1)).collect()
    }

    fn restart(&mut self, channels: usize, rate: Hertz, out: &mut Output) {
        self.gap("the channels or the rate changed", out);
        (self.channels, self.rate) = (vec![VecDeque::new(); channels], rate);
        if self.trigger.channel > channels {
            out.fail(LinkError::NoTriggerChannel { channel: self.trigger.channel, channels });
        }
    }

    fn samples_in(&self, time: Seconds) -> usize {
        (time.0 * self.rate.0).round() as usize
    }

    fn samples_from_zero(&self) -> usize {
        self.samples_in(self.trigger.length).max(2)
    }

    fn record_samples(&self) -> usize {
        self.samples_in(self.trigger.pre_trigger) + self.samples_from_zero()
    }

    fn watch(&mut self, sample: f64) {
        if self.calm_samples > 0 && (sample - self.rest).abs() >= self.trigger.level {
            let is_armed = self.calm_samples >= self.samples_in(self.trigger.pre_trigger).max(MIN_CALM);
            self.remaining = is_armed.then(|| self.samples_from_zero());
            self.calm_samples = 0;
        } else {
            self.calm_samples = self.calm_samples.saturating_add(1);
            self.rest += (sample - self.rest) / self.calm_samples.min(REST_MEMORY) as f64;
        }
    }

    /// The last `count` samples of each channel, of which `before_zero` precede time zero.
    fn latest(&self, count: usize, before_zero: usize) -> impl Iterator<Item = Trace> {
        self.channels.iter().map(move |channel| Trace {
            start: Seconds(0.0 - before_zero as f64 / self.rate.0),
            interval: self.rate.period(),
            samples: channel.range(channel.len() - count..).copied().collect(),
        })
    }

    fn record(&self) -> Event {
        let Trigger { kind, channel, level, pre_trigger, .. } = self.trigger;
        let traces: Vec<_> = (self.latest(self.record_samples(), self.samples_in(pre_trigger)).zip(1..))
            .filter(|&(_, number)| kind == TriggerKind::Threshold || number != channel)
            .map(|(trace, number)| (trace, Keywords::default().with("CHANNEL_NUMBER", number)))
            .collect();
        let note = format!("Cut from a stream where channel {channel} moved by {level}");
        match write_seg2(&Keywords::default().with("NOTE", note), &traces) {
            Ok(bytes) => Event::Record { name: None, bytes },
            Err(cause) => Event::Failed(LinkError::Malformed(cause.to_string())),
        }
    }
}
