//! The transient response of a loop on a layered earth.
//!
//! At the centre of a circular loop of radius R, after a current of 1 A is cut (Ward and Hohmann 1988),
//!
//! −dBz/dt = μ₀ L⁻¹[ (R/2) ∫ r(λ, s) λ J₁(λR) dλ ],
//!
//! with r the reflection coefficient of the ground and L⁻¹ the inverse Laplace transform. Other arrays are averages
//! of this over R. Both transforms are weighted sums whose weights are computed here, not taken from tables.
//!
//! # Units
//! Responses are in V/(A m²), positive as instruments report them. Times run from the end of the ramp.
//!
//! # Limits
//! Quasi-static, non-magnetic, isotropic, non-polarizable ground; gates have no width and the receiver no filter.

mod contour;
mod hankel;
mod radii;
mod reflection;

use crate::array::{Array, Waveform};
use crate::earth::{Earth, MU_0};
use crate::error::{Error, within};
use contour::Contour;
use hankel::HankelFilter;
use nalgebra::DMatrix;
use num_complex::Complex64;
use reflection::Reflection;
use shearline_signal::Seconds;

/// Seconds that a gate may lie after the end of the ramp.
pub(crate) const VALID_TIME: [f64; 2] = [1e-8, 100.0];
pub(crate) const MAX_GATES: usize = 10_000;

/// The response of one array at fixed gates, prepared once and evaluated for many earths.
pub struct Forward {
    filter: HankelFilter,
    contours: Vec<Contour>,
    gate_count: usize,
}

impl Forward {
    /// Each gate is a time and the waveform that it was measured with.
    pub fn new(array: Array, gates: &[(Seconds, Waveform)]) -> Result<Self, Error> {
        array.shape.check()?;
        within("the number of gates", gates.len() as f64, [1.0, MAX_GATES as f64])?;
        for (time, waveform) in gates {
            within("a gate's time (s)", time.0, VALID_TIME)?;
            within("the ramp (s)", waveform.ramp.0, [0.0, 1.0])?;
            if let Some(frequency) = waveform.base_frequency {
                within("the base frequency (Hz)", frequency.0, [1e-3, 1e5])?;
            }
        }
        Ok(Self { filter: HankelFilter::new(array), contours: contour::covering(gates), gate_count: gates.len() })
    }

    /// −dBz/dt at each gate, averaged over the loop for a coincident receiver.
    pub fn response(&self, earth: &Earth) -> Vec<f64> {
        self.evaluate(earth, false).as_slice().to_vec()
    }

    /// A row a gate: the response, then its derivatives by each ln ρ and by each ln h.
    pub(crate) fn sensitivities(&self, earth: &Earth) -> DMatrix<f64> {
        self.evaluate(earth, true)
    }

    fn evaluate(&self, earth: &Earth, with_derivatives: bool) -> DMatrix<f64> {
        let columns = if with_derivatives { 2 * earth.resistivity.len() } else { 1 };
        let mut result = DMatrix::zeros(self.gate_count, columns);
        let mut field = vec![Complex64::ZERO; columns];
        let mut reflection = Reflection::new(earth);
        for contour in &self.contours {
            let taps = self.filter.taps(wavenumbers_that_matter(earth, contour));
            for (s, gate_weights) in contour.nodes() {
                field.fill(Complex64::ZERO);
                for tap in taps {
                    reflection.add_to(&mut field, tap.wavenumber, s, tap.weight);
                }
                for (column, value) in result.as_mut_slice().chunks_exact_mut(self.gate_count).zip(&field) {
                    column.iter_mut().zip(gate_weights).for_each(|(sum, weight)| *sum += MU_0 * (weight * value).re);
                }
            }
        }
        result
    }
}

/// A wavenumber λ decays at least as fast as exp(−λ² ρ t / μ₀), and the share of small ones falls as λ⁴.
fn wavenumbers_that_matter(earth: &Earth, contour: &Contour) -> [f64; 2] {
    let least = earth.resistivity.iter().copied().fold(f64::INFINITY, f64::min);
    let greatest = earth.resistivity.iter().copied().fold(0.0, f64::max);
    [0.04 * (MU_0 / (greatest * contour.latest)).sqrt(), 4.5 * (MU_0 / (least * contour.earliest)).sqrt()]
}
