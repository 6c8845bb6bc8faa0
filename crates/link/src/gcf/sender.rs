use super::block::{self, Samples};
use super::frame::{self, ACK, NACK, REPLY_LENGTH};
use crate::LinkError;
use crate::sender::{Clock, Transmit};
use crate::stream::Playback;

/// Sends the blocks of one blow, each when the one before has been acknowledged.
pub(crate) struct Sender {
    frames: Vec<Vec<u8>>,
    first_sequence: u8,
    current: usize,
    reply: Vec<u8>,
}

impl Sender {
    pub(crate) fn new(playback: &Playback, names: &[String], clock: &mut Clock) -> Result<Self, LinkError> {
        let rate = playback.rate.0.round() as u32;
        let unsendable = LinkError::Setting { setting: "sample rate", range: "one of GCF's, from 400 to 5000 Hz" };
        let (_, block_length) = block::rate_code(rate).ok_or(unsendable)?;
        let mut sender = Self { frames: Vec::new(), first_sequence: clock.sequence, current: 0, reply: Vec::new() };
        for rows in playback.rows.chunks(block_length) {
            for (channel, name) in names.iter().enumerate() {
                let value = |i: usize| rows.get(i).and_then(|row| row.get(channel).copied()).unwrap_or(0);
                let stream = if name.len() == 1 { format!("SIM1{name}0") } else { name.clone() };
                let samples =
                    Samples { stream, rate, start: clock.samples, values: (0..block_length).map(value).collect() };
                let unnamed = LinkError::Setting { setting: "name of a stream", range: "up to six letters and digits" };
                sender.frames.push(frame::wrap(clock.sequence, &block::encode(&samples).ok_or(unnamed)?));
                clock.sequence = clock.sequence.wrapping_add(1);
            }
            clock.samples += block_length as u64;
        }
        Ok(sender)
    }
}

impl Transmit for Sender {
    fn hear(&mut self, byte: u8, line: &mut Vec<u8>) {
        // A unit listens only once its frame has left.
        if !line.is_empty() {
            return;
        }
        if !self.reply.is_empty() || matches!(byte, ACK | NACK) {
            self.reply.push(byte);
        }
        if self.reply.len() < REPLY_LENGTH {
            return;
        }
        let sequence = self.first_sequence.wrapping_add(self.current as u8);
        self.current = match self.reply[0] {
            ACK => self.current + 1,
            _ => self.current.saturating_sub(sequence.wrapping_sub(self.reply[2]).into()),
        };
        self.prompt(line);
    }

    fn prompt(&mut self, line: &mut Vec<u8>) {
        self.reply.clear();
        line.clear();
        line.extend(self.frames.get(self.current).into_iter().flatten());
    }

    fn is_done(&self) -> bool {
        self.current >= self.frames.len()
    }
}
