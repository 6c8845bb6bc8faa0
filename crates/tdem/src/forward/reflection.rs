//! The TE reflection coefficient of a layered earth, and its derivatives.
//!
//! r = (λ − Y₁) / (λ + Y₁), where Yₙ = uₙ (Yₙ₊₁ + uₙ tanh uₙhₙ) / (uₙ + Yₙ₊₁ tanh uₙhₙ) and uₙ² = λ² + s μ₀ / ρₙ.
//! The derivatives come from one pass back down the same recursion.

use crate::earth::{Earth, MU_0};
use num_complex::Complex64;

/// Layers below this two-way attenuation, in nepers, are out of reach.
const OPAQUE: f64 = 30.0;

/// What the recursion knows of one layer.
#[derive(Clone, Copy, Default)]
struct Step {
    u: Complex64,
    /// exp(−2uh).
    decay: Complex64,
    /// Y at the layer's top and base.
    top: Complex64,
    base: Complex64,
    inverse_denominator: Complex64,
}

pub(super) struct Reflection<'a> {
    thickness: &'a [f64],
    /// μ₀ / ρ of each layer.
    slowness: Vec<f64>,
    steps: Vec<Step>,
}

impl<'a> Reflection<'a> {
    pub(super) fn new(earth: &'a Earth) -> Self {
        let slowness: Vec<f64> = earth.resistivity.iter().map(|resistivity| MU_0 / resistivity).collect();
        Self { thickness: &earth.thickness, steps: vec![Step::default(); slowness.len()], slowness }
    }

    /// Adds `weight` r to `sums[0]` and, if there are more, its derivatives by each ln ρ and then each ln h.
    pub(super) fn add_to(&mut self, sums: &mut [Complex64], wavenumber: f64, s: Complex64, weight: f64) {
        let deepest = self.descend(wavenumber, s);
        let admittance = self.ascend(deepest);
        let inverse = (wavenumber + admittance).inv();
        sums[0] += weight * (wavenumber - admittance) * inverse;
        if sums.len() > 1 {
            self.differentiate(&mut sums[1..], deepest, s, -2.0 * weight * wavenumber * inverse * inverse);
        }
    }

    /// Finds u in each layer within reach, and returns the last of them.
    fn descend(&mut self, wavenumber: f64, s: Complex64) -> usize {
        let mut attenuation = 0.0;
        for (layer, (step, slowness)) in self.steps.iter_mut().zip(&self.slowness).enumerate() {
            step.u = upper_root(wavenumber * wavenumber + s * slowness);
            let Some(thickness) = self.thickness.get(layer) else { break };
            attenuation += 2.0 * thickness * step.u.re;
            if attenuation > OPAQUE {
                return layer;
            }
            step.decay = Complex64::from_polar((-2.0 * thickness * step.u.re).exp(), -2.0 * thickness * step.u.im);
        }
        self.thickness.len()
    }

    fn ascend(&mut self, deepest: usize) -> Complex64 {
        let mut admittance = self.steps[deepest].u;
        for step in self.steps[..deepest].iter_mut().rev() {
            let (sum, echo) = (step.u + admittance, (step.u - admittance) * step.decay);
            step.base = admittance;
            step.inverse_denominator = (sum + echo).inv();
            step.top = step.u * (sum - echo) * step.inverse_denominator;
            admittance = step.top;
        }
        admittance
    }

    /// `chain` is the derivative of the sum by Y at the top of the layer in hand.
    fn differentiate(&self, sums: &mut [Complex64], deepest: usize, s: Complex64, mut chain: Complex64) {
        let (by_resistivity, by_thickness) = sums.split_at_mut(self.slowness.len());
        for (layer, step) in self.steps[..deepest].iter().enumerate() {
            let inverse_u = step.u.inv();
            let common = 4.0 * step.u * step.decay * step.inverse_denominator * step.inverse_denominator;
            let through_decay = common * (step.u * step.u - step.base * step.base) * self.thickness[layer];
            let by_u = step.top * inverse_u - common * step.base + through_decay;
            by_resistivity[layer] -= chain * by_u * s * inverse_u * (0.5 * self.slowness[layer]);
            by_thickness[layer] += chain * through_decay * step.u;
            chain *= common * step.u;
        }
        by_resistivity[deepest] -= chain * s / self.steps[deepest].u * (0.5 * self.slowness[deepest]);
    }
}

/// The square root of a number above the real axis, without the trigonometry of the general one.
fn upper_root(z: Complex64) -> Complex64 {
    let larger = (0.5 * (z.norm_sqr().sqrt() + z.re.abs())).sqrt();
    let smaller = 0.5 * z.im / larger;
    if z.re >= 0.0 { Complex64::new(larger, smaller) } else { Complex64::new(smaller, larger) }
}
