//! Each GCF stream sends blocks at its own pace. This lines them up, by their own time stamps, into rows of samples.

use super::block::Samples;
use crate::stream::Cutter;
use crate::{LinkError, Output};
use shearline_signal::Hertz;
use std::collections::{BTreeSet, VecDeque};

/// How far one channel may run ahead of another: eight of the longest blocks.
const MAX_LEAD: usize = 8000;
const MAX_STREAMS_LISTED: usize = 24;

#[derive(Default)]
struct Channel {
    wanted: String,
    /// The first stream that matched.
    stream: Option<String>,
    /// The time, in samples, of the first waiting value.
    start: u64,
    waiting: VecDeque<i32>,
}

impl Channel {
    /// A stream ID ends in a component letter and a tap.
    fn matches(&self, stream: &str) -> bool {
        let without_tap = &stream[..stream.len() - 1];
        if self.wanted.len() == 1 { without_tap } else { stream }.ends_with(&self.wanted)
    }

    fn skip_to(&mut self, time: u64) {
        let count = time.saturating_sub(self.start).min(self.waiting.len() as u64);
        self.waiting.drain(..count as usize);
        self.start += count;
    }
}

#[derive(Default)]
pub(super) struct Aligner {
    channels: Vec<Channel>,
    rate: u32,
    /// The time of the row that continues the last one.
    next_row: u64,
    seen: BTreeSet<String>,
    reported_missing: bool,
}

impl Aligner {
    pub(super) fn new(names: Vec<String>) -> Self {
        Self {
            channels: names.into_iter().map(|wanted| Channel { wanted, ..Channel::default() }).collect(),
            ..Self::default()
        }
    }

    pub(super) fn push(&mut self, block: Samples, cutter: &mut Cutter, out: &mut Output) {
        if self.seen.len() < MAX_STREAMS_LISTED {
            self.seen.insert(block.stream.clone());
        }
        // A digitizer sends each component at several rates. The fastest is wanted.
        let Some(index) = self.channels.iter().position(|channel| channel.matches(&block.stream)) else { return };
        if block.rate > self.rate {
            self.rate = block.rate;
            for channel in &mut self.channels {
                channel.stream = None;
                channel.waiting.clear();
            }
        }
        let channel = &mut self.channels[index];
        if block.rate < self.rate || *channel.stream.get_or_insert_with(|| block.stream.clone()) != block.stream {
            return;
        }
        if block.start != channel.start + channel.waiting.len() as u64 {
            channel.waiting.clear();
            channel.start = block.start;
        }
        channel.waiting.extend(block.values);
        self.emit_rows(cutter, out);
        self.limit_lead(index, out);
    }

    fn emit_rows(&mut self, cutter: &mut Cutter, out: &mut Output) {
        let waiting = |channels: &[Channel]| channels.iter().map(|channel| channel.waiting.len()).min().unwrap_or(0);
        if waiting(&self.channels) == 0 {
            return;
        }
        let start = self.channels.iter().map(|channel| channel.start).max().unwrap_or(0);
        self.channels.iter_mut().for_each(|channel| channel.skip_to(start));
        let count = waiting(&self.channels);
        if start != self.next_row {
            cutter.gap("the time stamps of the blocks jump", out);
        }
        for i in 0..count {
            let row: Vec<f32> = self.channels.iter().map(|channel| channel.waiting[i] as f32).collect();
            cutter.push(&row, Hertz(self.rate.into()), out);
        }
        self.next_row = start + count as u64;
        self.channels.iter_mut().for_each(|channel| channel.skip_to(self.next_row));
    }

    fn limit_lead(&mut self, index: usize, out: &mut Output) {
        let channel = &mut self.channels[index];
        let Some(excess) = channel.waiting.len().checked_sub(MAX_LEAD) else { return };
        channel.skip_to(channel.start + excess as u64);
        if let Some(missing) = self.channels.iter().find(|channel| channel.waiting.is_empty())
            && !std::mem::replace(&mut self.reported_missing, true)
        {
            let seen = Vec::from_iter(self.seen.iter().cloned()).join(", ");
            out.fail(LinkError::MissingStream { wanted: missing.wanted.clone(), seen });
        }
    }
}
