//! Steim's two compressions (SEED manual 2.4, appendix B): differences between samples, packed in frames of 16 words.

use crate::binary::{Binary, Order};

const FRAME_BYTES: usize = 64;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Steim {
    One,
    Two,
}

impl Steim {
    /// The most samples that these bytes can hold.
    pub(super) fn capacity(self, bytes: usize) -> usize {
        bytes / FRAME_BYTES * 15 * if self == Self::One { 4 } else { 7 }
    }

    /// Up to `count` samples, and whether they end on the value that the first frame says they should.
    pub(super) fn decode(self, data: Binary<'_>, count: usize) -> (Vec<f64>, bool) {
        let (Some(first), Some(last)) = (data.i32(4), data.i32(8)) else { return (Vec::new(), false) };
        let words = data.bytes.chunks_exact(FRAME_BYTES).flat_map(|bytes| {
            let word = move |index: usize| Binary { bytes, ..data }.u32(4 * index).unwrap_or(0);
            (1..16).map(move |index| (word(0) >> (30 - 2 * index) & 3, word(index)))
        });
        // The first two words are the first and last samples, and the first difference is from the record before.
        let differences = words.skip(2).flat_map(|(code, word)| self.differences(code, word, data.order)).skip(1);
        let later = differences.scan(first, |sample, difference| {
            *sample = sample.wrapping_add(difference);
            Some(*sample)
        });
        let samples: Vec<f64> = std::iter::once(first).chain(later).take(count).map(f64::from).collect();
        let is_sound = samples.len() == count && samples.last() == Some(&last.into());
        (samples, is_sound)
    }

    fn differences(self, code: u32, word: u32, order: Order) -> impl Iterator<Item = i32> {
        let (count, bits) = match (self, code, word >> 30) {
            (_, 1, _) => (4, 8),
            (Self::One, 2, _) => (2, 16),
            (Self::One, 3, _) => (1, 32),
            (Self::Two, 2, 1) => (1, 30),
            (Self::Two, 2, 2) => (2, 15),
            (Self::Two, 2, 3) => (3, 10),
            (Self::Two, 3, 0) => (5, 6),
            (Self::Two, 3, 1) => (6, 5),
            (Self::Two, 3, 2) => (7, 4),
            _ => (0, 32),
        };
        // Differences of whole bytes stand in the order of time whatever the byte order.
        let is_reversed = order == Order::Little && bits % 8 == 0;
        (0..count).map(move |index| {
            let place = if is_reversed { index } else { count - 1 - index };
            ((word >> (place * bits) << (32 - bits)) as i32) >> (32 - bits)
        })
    }
}
