//! The instrument's side of each protocol, for the simulated seismograph.

use crate::receiver::TICKS_PER_SECOND;
use crate::stream::Playback;
use crate::xymodem::Variant;
use crate::{LinkError, Protocol, Settings, gcf, numbers, xymodem, zmodem};

const PROMPT_AFTER: u32 = 3 * TICKS_PER_SECOND;

/// The exchange that carries one record. `line` holds the bytes that have yet to leave.
pub(crate) trait Transmit {
    fn hear(&mut self, byte: u8, line: &mut Vec<u8>);

    /// Says the last thing, or the first, again.
    fn prompt(&mut self, line: &mut Vec<u8>);

    fn is_done(&self) -> bool;
}

/// What a stream carries on from one record to the next.
#[derive(Default)]
pub(crate) struct Clock {
    pub(crate) samples: u64,
    pub(crate) sequence: u8,
}

pub struct Sender {
    settings: Settings,
    exchange: Option<Box<dyn Transmit>>,
    line: Vec<u8>,
    clock: Clock,
    idle_ticks: u32,
}

impl Sender {
    pub fn new(settings: &Settings) -> Result<Self, LinkError> {
        settings.check()?;
        Ok(Self {
            settings: settings.clone(),
            exchange: None,
            line: Vec::new(),
            clock: Clock::default(),
            idle_ticks: 0,
        })
    }

    /// Starts on a file, in place of any that is unfinished. A stream plays the samples of a SEG-2 file, with a
    /// hammer switch on a last channel.
    pub fn send(&mut self, name: &str, file: &[u8]) -> Result<(), LinkError> {
        self.line.clear();
        let blocks = |variant| Some(Box::new(xymodem::Sender::new(variant, name, file)) as Box<dyn Transmit>);
        self.exchange = match self.settings.protocol {
            Protocol::Zmodem => Some(Box::new(zmodem::Sender::new(name, file))),
            Protocol::Ymodem => blocks(Variant::Batch),
            Protocol::Xmodem => blocks(Variant::Crc),
            Protocol::XmodemChecksum => blocks(Variant::Checksum),
            Protocol::RawSeg2 => {
                self.line = file.into();
                None
            }
            Protocol::Gcf => {
                let playback = Playback::new(file, &self.settings)?;
                Some(Box::new(gcf::Sender::new(&playback, &self.settings.stream_names(), &mut self.clock)?))
            }
            Protocol::Numbers => {
                let playback = Playback::new(file, &self.settings)?;
                self.line = numbers::print(&playback, self.settings.first_column, self.clock.samples);
                self.clock.samples += playback.rows.len() as u64;
                None
            }
        };
        self.prompt();
        Ok(())
    }

    pub fn feed(&mut self, bytes: &[u8]) {
        if let Some(exchange) = &mut self.exchange {
            bytes.iter().for_each(|&byte| exchange.hear(byte, &mut self.line));
        }
    }

    pub fn tick(&mut self) {
        self.idle_ticks += 1;
        if self.idle_ticks >= PROMPT_AFTER {
            self.prompt();
        }
    }

    /// The next bytes to go on the line.
    pub fn take(&mut self, at_most: usize) -> Vec<u8> {
        if !self.line.is_empty() {
            self.idle_ticks = 0;
        }
        self.line.drain(..at_most.min(self.line.len())).collect()
    }

    pub fn is_idle(&self) -> bool {
        self.line.is_empty() && self.exchange.as_ref().is_none_or(|exchange| exchange.is_done())
    }

    fn prompt(&mut self) {
        self.idle_ticks = 0;
        if let Some(exchange) = &mut self.exchange {
            exchange.prompt(&mut self.line);
        }
    }
}
