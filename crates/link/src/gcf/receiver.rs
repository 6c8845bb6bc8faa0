use super::align::Aligner;
use super::block::{self, Block};
use super::frame::{self, Scan};
use crate::receiver::Receive;
use crate::stream::Cutter;
use crate::{Event, Output, Settings};
use shearline_signal::Trace;

/// Requests for a lost block after which the stream goes on without it. Older units cannot go back.
const MAX_REQUESTS: u32 = 5;

pub(crate) struct Receiver {
    buffer: Vec<u8>,
    expected: Option<u8>,
    requests: u32,
    aligner: Aligner,
    cutter: Cutter,
}

impl Receive for Receiver {
    fn feed(&mut self, bytes: &[u8], out: &mut Output) {
        let mut buffer = std::mem::take(&mut self.buffer);
        buffer.extend_from_slice(bytes);
        let mut used = 0;
        loop {
            used += match frame::scan(&buffer[used..]) {
                Scan::Unfinished => break,
                Scan::NoFrame => 1,
                Scan::Frame { sequence, block, is_intact, length } => {
                    let decoded = is_intact.then(|| block::decode(block)).flatten();
                    // A frame that lost bytes has swallowed the start of the next.
                    let skip = if decoded.is_some() { length } else { 1 };
                    let go_back_to = self.frame(sequence, decoded, out);
                    out.events.extend(go_back_to.map(|_| Event::Retried));
                    out.reply.extend(frame::reply(block, go_back_to));
                    skip
                }
            };
        }
        self.buffer = buffer.split_off(used);
    }

    fn silence(&mut self, _ticks: u32, _out: &mut Output) {
        self.buffer.clear();
    }

    fn hang_up(&mut self, out: &mut Output) {
        self.cutter.gap("the line was closed", out);
    }

    fn scope(&self) -> Vec<Trace> {
        self.cutter.scope()
    }
}

impl Receiver {
    pub(crate) fn new(settings: &Settings) -> Self {
        let (aligner, cutter) = (Aligner::new(settings.stream_names()), Cutter::new(settings.trigger));
        Self { buffer: Vec::new(), expected: None, requests: 0, aligner, cutter }
    }

    /// Takes a block, or returns the sequence number to ask for.
    fn frame(&mut self, sequence: u8, block: Option<Block>, out: &mut Output) -> Option<u8> {
        let expected = self.expected.unwrap_or(sequence);
        let Some(block) = block else { return Some(expected) };
        if sequence == expected.wrapping_sub(1) {
            return None;
        }
        if sequence != expected && self.requests < MAX_REQUESTS {
            self.requests += 1;
            return Some(expected);
        }
        (self.expected, self.requests) = (Some(sequence.wrapping_add(1)), 0);
        match block {
            Block::Samples(samples) => self.aligner.push(samples, &mut self.cutter, out),
            Block::Status(text) => out.events.push(Event::Status(text)),
            Block::Slow => {}
        }
        None
    }
}
