use super::{ACK, EOT, LONG_BLOCK, NAK, SHORT_BLOCK, SOH, STX, Variant};
use crate::receiver::{Receive, TICKS_PER_SECOND};
use crate::transfer::{CAN, CANCEL, MAX_TRIES, Transfer};
use crate::{Event, LinkError, Output, Progress};

const PROMPT_EVERY: u32 = 2 * TICKS_PER_SECOND;
const GIVE_UP_AFTER: u32 = 12 * TICKS_PER_SECOND;

pub(crate) struct Receiver {
    variant: Variant,
    /// The block so far.
    buffer: Vec<u8>,
    /// After damage, everything is skipped until the line falls silent.
    skipping: bool,
    file: Option<Transfer>,
    /// The number and data of the last good block.
    previous: (u8, Vec<u8>),
    doubted_end: bool,
    /// A file was just delivered, and its sender may not have heard so.
    delivered: bool,
    tries: u32,
}

impl Receive for Receiver {
    fn feed(&mut self, bytes: &[u8], out: &mut Output) {
        for &byte in bytes {
            if self.skipping {
                return;
            }
            self.buffer.push(byte);
            match self.buffer[..] {
                [SOH, ..] => self.fill(SHORT_BLOCK, out),
                [STX, ..] => self.fill(LONG_BLOCK, out),
                [EOT] => self.end(out),
                [CAN] => {}
                [CAN, CAN] => self.hang_up(out),
                // Between files, senders print text.
                _ if self.file.is_none() => self.buffer.clear(),
                _ => self.skipping = true,
            }
        }
    }

    fn silence(&mut self, ticks: u32, out: &mut Output) {
        let damaged = !self.buffer.is_empty();
        self.doubted_end = self.buffer == [EOT] || (self.doubted_end && !damaged);
        self.buffer.clear();
        self.skipping = false;
        if damaged {
            self.tries += 1;
            out.events.push(Event::Retried);
        }
        match &self.file {
            Some(file) if self.tries >= MAX_TRIES => self.cancel(file.too_noisy(), out),
            Some(_) if ticks >= GIVE_UP_AFTER => self.hang_up(out),
            Some(file) if !file.bytes.is_empty() => {
                out.reply.extend((damaged || ticks.is_multiple_of(PROMPT_EVERY)).then_some(NAK));
            }
            _ => out.reply.extend((ticks % PROMPT_EVERY == 1).then_some(self.variant.invitation())),
        }
    }

    fn hang_up(&mut self, out: &mut Output) {
        if let Some(file) = std::mem::replace(self, Self::new(self.variant)).file {
            out.fail(file.interrupted());
        }
    }

    fn progress(&self) -> Option<Progress> {
        self.file.as_ref().map(Transfer::progress)
    }
}

impl Receiver {
    pub(crate) fn new(variant: Variant) -> Self {
        let (buffer, previous) = Default::default();
        Self { variant, buffer, skipping: false, file: None, previous, doubted_end: false, delivered: false, tries: 0 }
    }

    fn fill(&mut self, data_length: usize, out: &mut Output) {
        if self.buffer.len() < 3 + data_length + if self.variant == Variant::Checksum { 1 } else { 2 } {
            return;
        }
        let number = self.buffer[1];
        let (data, check) = self.buffer[3..].split_at(data_length);
        if self.buffer[2] != !number || check != self.variant.check(data) {
            self.skipping = true;
            return;
        }
        let block = (number, data.to_vec());
        self.buffer.clear();
        (self.tries, self.doubted_end, self.delivered) = (0, false, false);
        if let Err(error) = self.block(block, out) {
            self.cancel(error, out);
        }
    }

    fn block(&mut self, block: (u8, Vec<u8>), out: &mut Output) -> Result<(), LinkError> {
        let (number, data) = &block;
        let first_number = u8::from(self.variant != Variant::Batch);
        let is_repeat = self.file.is_some() && block == self.previous;
        let is_next = self.file.is_some() && *number == self.previous.0.wrapping_add(1);
        if is_next {
            self.append(data)?;
        } else if !is_repeat && *number == first_number {
            self.hang_up(out);
            self.begin(data)?;
        } else if !is_repeat {
            return Err(self.file.take().unwrap_or_default().interrupted());
        }
        out.reply.push(ACK);
        if self.file.as_ref().is_some_and(|file| file.bytes.is_empty()) {
            out.reply.push(self.variant.invitation());
        }
        self.previous = block;
        Ok(())
    }

    fn begin(&mut self, data: &[u8]) -> Result<(), LinkError> {
        if self.variant != Variant::Batch {
            self.file = Some(Transfer::default());
            return self.append(data);
        }
        // An empty name ends the batch.
        self.file = (data[0] != 0).then(|| Transfer::announced(data)).transpose()?;
        Ok(())
    }

    /// XMODEM sends no length and pads the last block, so the length is read from the SEG-2 headers.
    fn append(&mut self, data: &[u8]) -> Result<(), LinkError> {
        let Some(file) = &mut self.file else { return Ok(()) };
        file.append(data)?;
        // Other formats keep their padding.
        let _ = file.learn_seg2_size();
        Ok(())
    }

    /// Noise can forge an end. Unless the file is known to be whole, the sender has to say it twice.
    fn end(&mut self, out: &mut Output) {
        let is_whole = self.file.as_ref().is_some_and(|file| file.size.is_some() && !file.is_short());
        if self.file.is_some() && !is_whole && !self.doubted_end {
            return;
        }
        self.buffer.clear();
        if let Some(mut file) = self.file.take() {
            file.bytes.truncate(file.size.unwrap_or(usize::MAX));
            file.deliver(out);
            self.delivered = true;
        }
        if self.delivered {
            out.reply.push(ACK);
            out.reply.extend((self.variant == Variant::Batch).then_some(self.variant.invitation()));
        }
    }

    fn cancel(&mut self, error: LinkError, out: &mut Output) {
        *self = Self::new(self.variant);
        out.reply.extend(CANCEL);
        out.fail(error);
    }
}
