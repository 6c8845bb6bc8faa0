//! The latest bytes on the line, as the terminal shows them.

use std::collections::VecDeque;

const MOST_BYTES: usize = 3000;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Direction {
    Received,
    Sent,
    /// A remark of the page's own.
    Note,
}

#[derive(Default)]
pub(crate) struct Traffic(VecDeque<(Direction, u8)>);

impl Traffic {
    pub(crate) fn push(&mut self, direction: Direction, bytes: &[u8]) {
        self.0.extend(bytes[bytes.len().saturating_sub(MOST_BYTES)..].iter().map(|&byte| (direction, byte)));
        self.0.drain(..self.0.len().saturating_sub(MOST_BYTES));
    }

    /// Each run of bytes in one direction, as text or in hexadecimal.
    pub(crate) fn runs(&self, hexadecimal: bool) -> Vec<(Direction, String)> {
        let bytes = Vec::from_iter(self.0.iter().copied());
        let run = |run: &[(Direction, u8)]| {
            let (direction, bytes) = (run[0].0, run.iter().map(|pair| pair.1));
            let text = match direction {
                Direction::Note => String::from_utf8_lossy(&Vec::from_iter(bytes)).into_owned(),
                _ if hexadecimal => bytes.map(|byte| format!("{byte:02X} ")).collect(),
                _ => bytes.map(printable).collect::<String>().replace("\r\n", "\n").replace('\r', "\n"),
            };
            (direction, text)
        };
        bytes.chunk_by(|a, b| a.0 == b.0).map(run).collect()
    }
}

fn printable(byte: u8) -> char {
    if matches!(byte, b' '..=b'~' | b'\r' | b'\n' | b'\t') { byte.into() } else { '·' }
}
