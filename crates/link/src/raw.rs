//! SEG-2 files sent as they are, one after another. Their own headers say where each ends.
//!
//! There is no checksum: lost bytes are noticed, but a changed sample is not.

use crate::receiver::{Receive, TICKS_PER_SECOND};
use crate::transfer::Transfer;
use crate::{Output, Progress};

/// The identifier and revision 1, in either byte order.
const SIGNATURES: [[u8; 4]; 2] = [[0x55, 0x3A, 1, 0], [0x3A, 0x55, 0, 1]];
/// One instrument's files all begin with the same bytes, too many to occur by chance among samples.
const OPENING: usize = 14;
const GIVE_UP_AFTER: u32 = 3 * TICKS_PER_SECOND;

#[derive(Default)]
pub(crate) struct Receiver {
    latest: [u8; 4],
    file: Option<Transfer>,
    /// The length at which the headers have more to tell.
    look_at: usize,
}

impl Receive for Receiver {
    fn feed(&mut self, bytes: &[u8], out: &mut Output) {
        for &byte in bytes {
            self.latest = [self.latest[1], self.latest[2], self.latest[3], byte];
            match &mut self.file {
                Some(file) => {
                    file.bytes.push(byte);
                    self.look(out);
                }
                None if SIGNATURES.contains(&self.latest) => self.begin(self.latest.into()),
                None => {}
            }
        }
    }

    fn silence(&mut self, ticks: u32, out: &mut Output) {
        if ticks >= GIVE_UP_AFTER {
            self.hang_up(out);
        }
    }

    fn hang_up(&mut self, out: &mut Output) {
        if let Some(file) = self.file.take() {
            out.fail(file.interrupted());
        }
    }

    fn progress(&self) -> Option<Progress> {
        self.file.as_ref().map(Transfer::progress)
    }
}

impl Receiver {
    fn begin(&mut self, opening: Vec<u8>) {
        self.file.insert(Transfer::default()).bytes = opening;
        self.look_at = 0;
    }

    fn look(&mut self, out: &mut Output) {
        let Some(file) = &mut self.file else { return };
        let length = file.bytes.len();
        if length > OPENING && file.bytes.ends_with(&file.bytes[..OPENING]) {
            let opening = file.bytes.split_off(length - OPENING);
            self.hang_up(out);
            return self.begin(opening);
        }
        if length < self.look_at {
            return;
        }
        match file.learn_seg2_size() {
            // Within the pointer table each byte may tell more; stepping by a sixteenth keeps the cost linear.
            Ok(needed) if file.size.is_none() => self.look_at = needed.max(length + length / 16),
            Ok(size) if size > length => self.look_at = size,
            Ok(_) => self.file.take().into_iter().for_each(|file| file.deliver(out)),
            Err(error) => {
                self.file = None;
                out.fail(error);
            }
        }
    }
}
