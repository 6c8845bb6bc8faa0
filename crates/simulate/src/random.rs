//! Seeded random numbers that are the same on every machine (SplitMix64; Steele, Lea and Flood, 2014).

use shearline_signal::Angle;
use std::f64::consts::TAU;

#[derive(Clone)]
pub struct Random(u64);

impl Random {
    pub fn new(seed: u64) -> Self {
        Self(seed)
    }

    /// An independent sequence, so that drawing more numbers for one purpose changes no other.
    pub fn branch(&self, label: usize) -> Self {
        Self(Self(self.clone().bits() ^ label as u64).bits())
    }

    fn bits(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(0x9E37_79B9_7F4A_7C15);
        let mixed = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xBF58_476D_1CE4_E5B9);
        let mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94D0_49BB_1331_11EB);
        mixed ^ (mixed >> 31)
    }

    /// From 0 up to 1.
    pub fn uniform(&mut self) -> f64 {
        (self.bits() >> 11) as f64 / (1_u64 << 53) as f64
    }

    pub(crate) fn angle(&mut self) -> Angle {
        Angle(TAU * self.uniform())
    }

    /// Nearly normal, with unit variance: the sum of four uniform numbers, so never beyond 3.5.
    pub(crate) fn normal(&mut self) -> f64 {
        let bits = self.bits();
        let sum = (bits & 0xFFFF) + ((bits >> 16) & 0xFFFF) + ((bits >> 32) & 0xFFFF) + (bits >> 48);
        (sum as f64 / 65535.0 - 2.0) * 3.0_f64.sqrt()
    }

    /// A positive factor near 1 with about this relative standard deviation.
    pub(crate) fn factor(&mut self, deviation: f64) -> f64 {
        (deviation * self.normal()).exp()
    }
}
