//! Writes a reply straight into JavaScript's memory. This program's never shrinks, and a reply may hold every trace.

use js_sys::Uint8Array;
use serde::Serialize;
use std::io::{BufWriter, Write};

const PIECE_BYTES: usize = 1 << 18;

pub(crate) fn encode(reply: &impl Serialize) -> postcard::Result<Uint8Array> {
    let mut pieces = Pieces::default();
    drop(postcard::to_io(reply, BufWriter::with_capacity(PIECE_BYTES, &mut pieces))?);
    Ok(pieces.joined())
}

#[derive(Default)]
struct Pieces(Vec<Uint8Array>);

impl Pieces {
    fn joined(self) -> Uint8Array {
        let (whole, mut end) = (Uint8Array::new_with_length(self.0.iter().map(Uint8Array::length).sum()), 0);
        for piece in self.0 {
            whole.set(&piece, end);
            end += piece.length();
        }
        whole
    }
}

impl Write for Pieces {
    fn write(&mut self, bytes: &[u8]) -> std::io::Result<usize> {
        self.0.push(bytes.into());
        Ok(bytes.len())
    }

    fn flush(&mut self) -> std::io::Result<()> {
        Ok(())
    }
}
