//! A line between a sender and a receiver, and files to put on it.

use shearline_formats::{Keywords, read_record, write_seg2};
use shearline_link::{Event, LinkError, Output, Protocol, Receiver, Sender, Settings};
use shearline_signal::{Seconds, Trace};

pub(crate) const CHECKED_FILE_PROTOCOLS: [Protocol; 4] =
    [Protocol::Zmodem, Protocol::Ymodem, Protocol::Xmodem, Protocol::XmodemChecksum];

pub(crate) fn settings(protocol: Protocol) -> Settings {
    Settings { protocol, ..Settings::default() }
}

pub(crate) fn receiver(settings: &Settings) -> Receiver {
    Receiver::new(settings).expect("valid settings")
}

/// Three traces at 4 kHz from -20 ms, whose bytes take every value, the protocols' control codes among them.
pub(crate) fn seg2(samples: usize, seed: u32) -> Vec<u8> {
    let trace = |channel: u32| {
        let phase = f64::from(3 * seed + channel);
        let trace = Trace::from_fn(Seconds(-0.02), Seconds(0.000_25), samples, |t| (t.0 * 431.0 + phase).sin());
        (trace, Keywords::default())
    };
    write_seg2(&Keywords::default(), &[trace(0), trace(1), trace(2)]).expect("a small file")
}

pub(crate) fn traces(file: &[u8]) -> Vec<Trace> {
    read_record("test", file).expect("a record").channels.iter().map(|channel| channel.trace()).collect()
}

pub(crate) fn records(events: &[Event]) -> Vec<&[u8]> {
    events
        .iter()
        .filter_map(|event| if let Event::Record { bytes, .. } = event { Some(&bytes[..]) } else { None })
        .collect()
}

pub(crate) fn failures(events: &[Event]) -> Vec<&LinkError> {
    events.iter().filter_map(|event| if let Event::Failed(error) = event { Some(error) } else { None }).collect()
}

#[derive(Debug, Clone, Copy)]
pub(crate) enum Harm {
    Flip(u8),
    Drop,
    Insert(u8),
}

/// Damage to the bytes of one direction, by their position in all that was ever sent.
#[derive(Default)]
pub(crate) struct Noise {
    harms: Vec<(usize, Harm)>,
    position: usize,
}

impl Noise {
    pub(crate) fn new(harms: Vec<(usize, Harm)>) -> Self {
        Self { harms, position: 0 }
    }

    pub(crate) fn apply(&mut self, bytes: &[u8]) -> Vec<u8> {
        let mut harmed = Vec::new();
        for &byte in bytes {
            match self.harms.iter().find(|harm| harm.0 == self.position).map(|harm| harm.1) {
                None => harmed.push(byte),
                Some(Harm::Flip(bits)) => harmed.push(byte ^ bits),
                Some(Harm::Insert(extra)) => harmed.extend([extra, byte]),
                Some(Harm::Drop) => {}
            }
            self.position += 1;
        }
        harmed
    }
}

pub(crate) struct Line {
    pub(crate) sender: Sender,
    pub(crate) receiver: Receiver,
    pub(crate) forward: Noise,
    pub(crate) back: Noise,
    pub(crate) chunk: usize,
    pub(crate) events: Vec<Event>,
}

impl Line {
    pub(crate) fn new(settings: &Settings) -> Self {
        let (forward, back, events) = Default::default();
        let sender = Sender::new(settings).expect("valid settings");
        Self { sender, receiver: receiver(settings), forward, back, chunk: 200, events }
    }

    /// Moves one chunk, or lets one tick pass where there is none.
    pub(crate) fn step(&mut self) {
        let bytes = self.sender.take(self.chunk);
        let output = if bytes.is_empty() {
            self.sender.tick();
            self.receiver.tick()
        } else {
            self.receiver.feed(&self.forward.apply(&bytes))
        };
        let Output { reply, events } = output;
        self.sender.feed(&self.back.apply(&reply));
        self.events.extend(events);
    }

    /// Runs until the sender has finished, or has plainly stalled.
    pub(crate) fn send(&mut self, name: &str, file: &[u8]) {
        self.sender.send(name, file).expect("a sendable file");
        for _ in 0..1000 + 20 * file.len() / self.chunk {
            if self.sender.is_idle() {
                return;
            }
            self.step();
        }
    }

    pub(crate) fn fall_silent(&mut self) {
        self.events.extend((0..100).flat_map(|_| self.receiver.tick().events));
    }
}
