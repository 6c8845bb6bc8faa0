//! The small-strain elastic constants of isotropic ground, in pascals.
//!
//! `G = rho Vs²`, `M = rho Vp²`, `K = M - 4 G / 3`, `nu = (Vp² - 2 Vs²) / (2 (Vp² - Vs²))` and `E = 2 G (1 + nu)`.
//! The errors of Vs, Vp and density are carried to first order, as independent. Below the water table Vp is mostly
//! that of the pore water, so all but G are undrained values.

use super::{Density, DensityRange};
use crate::velocity::{Estimate, Interval, Remark};
use shearline_signal::{Phrase, phrase};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Modulus {
    Shear,
    Young,
    Bulk,
    Constrained,
}

impl Modulus {
    pub const ALL: [Self; 4] = [Self::Shear, Self::Young, Self::Bulk, Self::Constrained];

    pub fn name(self) -> &'static str {
        ["Shear modulus", "Young's modulus", "Bulk modulus", "Constrained modulus"][self as usize]
    }

    pub fn symbol(self) -> &'static str {
        ["G", "E", "K", "M"][self as usize]
    }
}

/// Why a constant is blank.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Lack {
    Vs,
    Vp,
    Density,
    /// Vp is below `sqrt(4/3) Vs`, which would make the bulk modulus negative.
    Solid,
}

impl From<Lack> for Phrase {
    fn from(reason: Lack) -> Self {
        match reason {
            Lack::Vs => phrase!("modulus-lacks-vs"),
            Lack::Vp => phrase!("modulus-lacks-vp"),
            Lack::Density => phrase!("modulus-lacks-density"),
            Lack::Solid => phrase!("modulus-lacks-solid"),
        }
    }
}

type Constant = Result<Estimate<f64>, Lack>;

/// The constants of an interval or a layer.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Moduli {
    pub density: Result<Density, Lack>,
    pub poisson: Constant,
    moduli: [Constant; 4],
    /// Of Vs and of Vp.
    remarks: [Option<Remark>; 2],
}

impl Moduli {
    pub fn of(interval: &Interval, entered: &[DensityRange]) -> Self {
        let density = Density::of(interval, entered).ok_or(Lack::Density);
        let [s, p] = [(interval.vs, Lack::Vs), (interval.vp, Lack::Vp)].map(|(velocity, lack)| {
            velocity.estimate.map(|v| Estimate { value: v.value.0.powi(2), sd: 2.0 * v.value.0 * v.sd.0 }).ok_or(lack)
        });
        let both = s
            .and_then(|s| Ok((s, p?)))
            .and_then(|(s, p)| if 3.0 * p.value > 4.0 * s.value { Ok(Squares { s, p }) } else { Err(Lack::Solid) });
        let per_density = [s, both.map(Squares::young), both.map(Squares::bulk), p];
        Self {
            density,
            poisson: both.map(Squares::poisson),
            moduli: per_density.map(|stiffness| Ok(product(stiffness?, density?.kg_per_m3))),
            remarks: [interval.vs.remark, interval.vp.remark],
        }
    }

    /// In pascals.
    pub fn get(&self, modulus: Modulus) -> Constant {
        self.moduli[modulus as usize]
    }

    /// Why a modulus that has a value is doubtful.
    pub fn doubt(&self, modulus: Modulus) -> Option<Phrase> {
        self.get(modulus).ok()?;
        match modulus {
            Modulus::Shear => self.remark(0),
            Modulus::Constrained => self.remark(1),
            Modulus::Young | Modulus::Bulk => self.poisson_doubt(),
        }
    }

    pub fn poisson_doubt(&self) -> Option<Phrase> {
        if self.poisson.ok()?.value < 0.0 {
            return Some(phrase!("poisson-negative"));
        }
        self.remark(0).or(self.remark(1))
    }

    fn remark(&self, place: usize) -> Option<Phrase> {
        Some(phrase!("remark-of", velocity = ["Vs", "Vp"][place], remark = Phrase::from(self.remarks[place]?)))
    }
}

/// The squares of Vs and of Vp.
#[derive(Clone, Copy)]
struct Squares {
    s: Estimate<f64>,
    p: Estimate<f64>,
}

impl Squares {
    /// A value, given its derivatives by the two squares.
    fn carrying(self, value: f64, by_s: f64, by_p: f64) -> Estimate<f64> {
        Estimate { value, sd: (by_s * self.s.sd).hypot(by_p * self.p.sd) }
    }

    fn poisson(self) -> Estimate<f64> {
        let (s, p) = (self.s.value, self.p.value);
        let twice_gap_squared = 2.0 * (p - s).powi(2);
        self.carrying((p - 2.0 * s) / (2.0 * (p - s)), -p / twice_gap_squared, s / twice_gap_squared)
    }

    fn young(self) -> Estimate<f64> {
        let (s, p) = (self.s.value, self.p.value);
        let share = s / (p - s);
        self.carrying(s * (3.0 - share), 3.0 - 2.0 * share - share * share, share * share)
    }

    fn bulk(self) -> Estimate<f64> {
        self.carrying(self.p.value - 4.0 / 3.0 * self.s.value, -4.0 / 3.0, 1.0)
    }
}

fn product(a: Estimate<f64>, b: Estimate<f64>) -> Estimate<f64> {
    Estimate { value: a.value * b.value, sd: (a.sd * b.value).hypot(a.value * b.sd) }
}
