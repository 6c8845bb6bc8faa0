//! Samples as a file stores them, decoded on demand.

use crate::binary::{Binary, Order};
use std::borrow::Cow;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Coding {
    I8,
    I16,
    I24,
    I32,
    I64,
    U8,
    U16,
    U24,
    U32,
    U64,
    /// WAV's 8-bit form, in which 128 is zero.
    Excess128,
    /// SEG-2's 20-bit form: four exponents in one word, then four mantissas.
    Packed20,
    /// IBM System/360 hexadecimal floating point.
    Ibm,
    F32,
    F64,
}

impl Coding {
    /// The bytes and the samples of the smallest whole group.
    fn group(self) -> (usize, usize) {
        match self {
            Self::I8 | Self::U8 | Self::Excess128 => (1, 1),
            Self::I16 | Self::U16 => (2, 1),
            Self::I24 | Self::U24 => (3, 1),
            Self::I32 | Self::U32 | Self::Ibm | Self::F32 => (4, 1),
            Self::Packed20 => (10, 4),
            Self::I64 | Self::U64 | Self::F64 => (8, 1),
        }
    }

    pub(crate) fn bytes_for(self, count: u64) -> u64 {
        let (bytes, samples) = self.group();
        count.div_ceil(samples as u64) * bytes as u64
    }
}

#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Samples<'a> {
    bytes: Cow<'a, [u8]>,
    coding: Coding,
    order: Order,
    count: usize,
}

impl<'a> Samples<'a> {
    /// Up to `count` samples: as many as the bytes hold.
    pub(crate) fn new(bytes: &'a [u8], coding: Coding, order: Order, count: usize) -> Self {
        let (group_bytes, group_samples) = coding.group();
        let count = count.min(bytes.len() / group_bytes * group_samples);
        Self { bytes: Cow::Borrowed(&bytes[..coding.bytes_for(count as u64) as usize]), coding, order, count }
    }

    /// One of several channels whose samples take turns. A last, partial round is left out.
    pub(crate) fn interleaved(data: Binary<'_>, coding: Coding, channel: usize, channels: usize) -> Self {
        let width = coding.group().0;
        let rounds = data.bytes.chunks_exact(width * channels);
        let count = rounds.len();
        let bytes = rounds.flat_map(|round| &round[width * channel..][..width]).copied().collect();
        Self { bytes: Cow::Owned(bytes), coding, order: data.order, count }
    }

    pub(crate) fn from_values(values: &[f64]) -> Self {
        let bytes = values.iter().flat_map(|value| value.to_le_bytes()).collect();
        Self { bytes: Cow::Owned(bytes), coding: Coding::F64, order: Order::Little, count: values.len() }
    }

    pub(crate) fn count(&self) -> usize {
        self.count
    }

    pub(crate) fn decode<T>(&self, convert: impl Fn(f64) -> T) -> Vec<T> {
        match self.coding {
            Coding::I8 => self.words().map(|word| convert(i8::from_le_bytes(word).into())).collect(),
            Coding::Ibm => self.words().map(|word| convert(from_ibm(u32::from_le_bytes(word)))).collect(),
            Coding::I16 => self.words().map(|word| convert(i16::from_le_bytes(word).into())).collect(),
            Coding::I32 => self.words().map(|word| convert(i32::from_le_bytes(word).into())).collect(),
            Coding::F32 => self.words().map(|word| convert(f32::from_le_bytes(word).into())).collect(),
            Coding::F64 => self.words().map(|word| convert(f64::from_le_bytes(word))).collect(),
            Coding::I24 => {
                self.words().map(|[a, b, c]| convert((i32::from_le_bytes([0, a, b, c]) >> 8).into())).collect()
            }
            Coding::I64 => self.words().map(|word| convert(i64::from_le_bytes(word) as f64)).collect(),
            Coding::U8 => self.words().map(|[byte]| convert(byte.into())).collect(),
            Coding::U16 => self.words().map(|word| convert(u16::from_le_bytes(word).into())).collect(),
            Coding::U24 => self.words().map(|[a, b, c]| convert(u32::from_le_bytes([a, b, c, 0]).into())).collect(),
            Coding::U32 => self.words().map(|word| convert(u32::from_le_bytes(word).into())).collect(),
            Coding::U64 => self.words().map(|word| convert(u64::from_le_bytes(word) as f64)).collect(),
            Coding::Excess128 => self.words().map(|[byte]| convert(f64::from(byte) - 128.0)).collect(),
            Coding::Packed20 => {
                let groups = self.bytes.as_chunks().0.iter();
                groups.flat_map(|group| unpack_20_bit(group, self.order)).take(self.count).map(convert).collect()
            }
        }
    }

    pub(crate) fn count_not_finite(&self) -> usize {
        match self.coding {
            Coding::F32 => self.words().filter(|&word| !f32::from_le_bytes(word).is_finite()).count(),
            Coding::F64 => self.words().filter(|&word| !f64::from_le_bytes(word).is_finite()).count(),
            _ => 0,
        }
    }

    fn words<const N: usize>(&self) -> impl Iterator<Item = [u8; N]> {
        self.bytes.as_chunks().0.iter().map(|&word| self.order.to_little(word))
    }
}

/// A sign, a power of 16 offset by 64, and a 24-bit fraction that need not be normalized.
fn from_ibm(word: u32) -> f64 {
    let size = f64::from(word & 0xFF_FFFF) * 16_f64.powi((word >> 24 & 0x7F) as i32 - 70);
    if word >> 31 == 1 { -size } else { size }
}

/// Negative mantissas are one's complement, as in SEG's later edition of Pullan (1990).
fn unpack_20_bit(group: &[u8; 10], order: Order) -> [f64; 4] {
    let word = |index: usize| i16::from_le_bytes(order.to_little([group[2 * index], group[2 * index + 1]]));
    std::array::from_fn(|i| {
        let mantissa = i32::from(word(i + 1));
        f64::from((mantissa + i32::from(mantissa < 0)) << ((word(0) >> (4 * i)) & 0xF))
    })
}
