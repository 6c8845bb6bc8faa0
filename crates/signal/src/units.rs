//! SI quantities, in types that keep length, time, velocity, frequency and angle apart.

use serde::{Deserialize, Serialize};
use std::f64::consts::TAU;
use std::ops::{Add, AddAssign, Div, Mul, Neg, Sub};

/// The international foot.
pub const METRES_PER_FOOT: f64 = 0.3048;

macro_rules! quantity {
    ($(#[$doc:meta])* $name:ident) => {
        $(#[$doc])*
        #[derive(Debug, Clone, Copy, Default, PartialEq, PartialOrd, Serialize, Deserialize)]
        #[serde(transparent)]
        pub struct $name(pub f64);

        impl $name {
            pub fn abs(self) -> Self {
                Self(self.0.abs())
            }
            pub fn min(self, other: Self) -> Self {
                Self(self.0.min(other.0))
            }
            pub fn max(self, other: Self) -> Self {
                Self(self.0.max(other.0))
            }
        }
        impl Add for $name {
            type Output = Self;
            fn add(self, other: Self) -> Self {
                Self(self.0 + other.0)
            }
        }
        impl AddAssign for $name {
            fn add_assign(&mut self, other: Self) {
                self.0 += other.0;
            }
        }
        impl Sub for $name {
            type Output = Self;
            fn sub(self, other: Self) -> Self {
                Self(self.0 - other.0)
            }
        }
        impl Neg for $name {
            type Output = Self;
            fn neg(self) -> Self {
                Self(-self.0)
            }
        }
        impl Mul<f64> for $name {
            type Output = Self;
            fn mul(self, factor: f64) -> Self {
                Self(self.0 * factor)
            }
        }
        impl Div<f64> for $name {
            type Output = Self;
            fn div(self, divisor: f64) -> Self {
                Self(self.0 / divisor)
            }
        }
        impl Div for $name {
            type Output = f64;
            fn div(self, other: Self) -> f64 {
                self.0 / other.0
            }
        }
    };
}

quantity!(
    /// A length. Depth is positive down.
    Metres
);
quantity!(
    /// A time from the blow, or a duration.
    Seconds
);
quantity!(MetresPerSecond);
quantity!(Hertz);
quantity!(
    /// An angle in radians. Azimuths run clockwise from north; tool angles run from H1 towards H2.
    Angle
);

impl Div<Seconds> for Metres {
    type Output = MetresPerSecond;
    fn div(self, time: Seconds) -> MetresPerSecond {
        MetresPerSecond(self.0 / time.0)
    }
}

impl Div<MetresPerSecond> for Metres {
    type Output = Seconds;
    fn div(self, velocity: MetresPerSecond) -> Seconds {
        Seconds(self.0 / velocity.0)
    }
}

impl Seconds {
    pub fn from_millis(milliseconds: f64) -> Self {
        Self(milliseconds * 1e-3)
    }

    pub fn millis(self) -> f64 {
        self.0 * 1e3
    }
}

impl Hertz {
    pub fn period(self) -> Seconds {
        Seconds(self.0.recip())
    }
}

impl Angle {
    pub const HALF_TURN: Self = Self(TAU / 2.0);

    pub fn from_degrees(degrees: f64) -> Self {
        Self(degrees.to_radians())
    }

    pub fn degrees(self) -> f64 {
        self.0.to_degrees()
    }

    /// The same direction, from 0 up to a full turn.
    pub fn wrapped(self) -> Self {
        Self(self.0.rem_euclid(TAU) % TAU)
    }
}
