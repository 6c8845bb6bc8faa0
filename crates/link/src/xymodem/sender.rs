use super::{ACK, EOT, LONG_BLOCK, NAK, SHORT_BLOCK, SOH, STX, Variant};
use crate::sender::Transmit;
use crate::transfer::{CAN, Transfer};
use std::collections::VecDeque;

const PADDING: u8 = 0x1A;

/// What goes out next, and whether it waits for the receiver to ask.
struct Step {
    bytes: Vec<u8>,
    awaits_invitation: bool,
}

/// Sends one file.
pub(crate) struct Sender {
    variant: Variant,
    steps: VecDeque<Step>,
    sent: bool,
    previous_byte: u8,
}

impl Sender {
    pub(crate) fn new(variant: Variant, name: &str, bytes: &[u8]) -> Self {
        let length = if variant == Variant::Checksum { SHORT_BLOCK } else { LONG_BLOCK };
        let mut steps: VecDeque<_> = (bytes.chunks(length).enumerate())
            .map(|(i, data)| Step { bytes: block(variant, (i + 1) as u8, data, PADDING), awaits_invitation: i == 0 })
            .collect();
        steps.push_back(Step { bytes: vec![EOT], awaits_invitation: bytes.is_empty() });
        if variant == Variant::Batch {
            let announce = |text: &[u8]| Step { bytes: block(variant, 0, text, 0), awaits_invitation: true };
            steps.push_front(announce(&Transfer::announcement(name, bytes.len())));
            steps.push_back(announce(&[]));
        }
        Self { variant, steps, sent: false, previous_byte: 0 }
    }

    fn send(&mut self, line: &mut Vec<u8>) {
        if let Some(step) = self.steps.front() {
            line.extend(&step.bytes);
            self.sent = true;
        }
    }
}

impl Transmit for Sender {
    fn hear(&mut self, byte: u8, line: &mut Vec<u8>) {
        let awaits_invitation = |steps: &VecDeque<Step>| steps.front().is_some_and(|step| step.awaits_invitation);
        if (std::mem::replace(&mut self.previous_byte, byte), byte) == (CAN, CAN) {
            self.steps.clear();
        } else if self.sent && byte == ACK {
            self.steps.pop_front();
            self.sent = false;
            if !awaits_invitation(&self.steps) {
                self.send(line);
            }
        } else if byte == self.variant.invitation() || (self.sent && byte == NAK) {
            line.clear();
            self.send(line);
        }
    }

    /// The receiver does all the prompting.
    fn prompt(&mut self, _line: &mut Vec<u8>) {}

    fn is_done(&self) -> bool {
        self.steps.is_empty()
    }
}

fn block(variant: Variant, number: u8, data: &[u8], padding: u8) -> Vec<u8> {
    let (start, length) = if data.len() > SHORT_BLOCK { (STX, LONG_BLOCK) } else { (SOH, SHORT_BLOCK) };
    let mut padded = data.to_vec();
    padded.resize(length, padding);
    [&[start, number, !number][..], &padded, &variant.check(&padded)].concat()
}
