//! The models that obey a set of limits, as a box of parameters.
//!
//! Limits on depths and on thicknesses act on each other. From the bottom up, each base gets the depths from which
//! the limits below it can still be met. From the top down, each thickness then has an interval, and its parameter
//! is its logarithmic place in that interval. So every point of the box obeys every limit exactly.

use crate::earth::{Earth, VALID_RESISTIVITY, VALID_THICKNESS};
use crate::error::{Error, within};
use crate::limits::{LayerLimits, Quantity};
use nalgebra::{DMatrix, DVector};

/// The range of a thickness's parameter: about that of an unlimited ln h, so that all parameters scale alike.
const SPAN: f64 = 8.0;
/// Metres by which rounding may make limits miss each other.
const SLACK: f64 = 1e-6;

pub(super) struct Space {
    /// The bounds of each ln ρ, then of each thickness's parameter.
    pub(super) bounds: Vec<[f64; 2]>,
    thickness: Vec<[f64; 2]>,
    base: Vec<[f64; 2]>,
}

impl Space {
    pub(super) fn new(limits: &[LayerLimits]) -> Result<Self, Error> {
        let finite = &limits[..limits.len() - 1];
        let mut bounds = Vec::new();
        for (index, layer) in limits.iter().enumerate() {
            bounds.push(checked(layer, index, Quantity::Resistivity)?.map(f64::ln));
        }
        let all = |quantity| -> Result<Vec<[f64; 2]>, Error> {
            finite.iter().enumerate().map(|(index, layer)| checked(layer, index, quantity)).collect()
        };
        let (thickness, mut base) = (all(Quantity::Thickness)?, all(Quantity::Base)?);
        for index in (0..finite.len()).rev() {
            let above = if index == 0 { [0.0, 0.0] } else { base[index - 1] };
            let top = [
                above[0].max(base[index][0] - thickness[index][1]),
                above[1].min(base[index][1] - thickness[index][0]),
            ];
            if top[0] > top[1] + SLACK {
                return Err(Error::Contradiction { layer: index + 1 });
            }
            if index > 0 {
                base[index - 1] = top;
            }
        }
        let is_fixed = |[min, max]: [f64; 2]| max - min < SLACK;
        let span = |(&thickness, &base)| [0.0, if is_fixed(thickness) || is_fixed(base) { 0.0 } else { SPAN }];
        bounds.extend(thickness.iter().zip(&base).map(span));
        Ok(Self { bounds, thickness, base })
    }

    pub(super) fn layer_count(&self) -> usize {
        self.thickness.len() + 1
    }

    /// The thicknesses open to a layer whose top is known.
    fn interval(&self, layer: usize, top: f64) -> [f64; 2] {
        let min = self.thickness[layer][0].max(self.base[layer][0] - top);
        [min, self.thickness[layer][1].min(self.base[layer][1] - top).max(min)]
    }

    pub(super) fn earth(&self, parameters: &DVector<f64>) -> Earth {
        let (resistivity, places) = parameters.as_slice().split_at(self.layer_count());
        let mut top = 0.0;
        let thickness = |(layer, place): (usize, &f64)| {
            let [min, max] = self.interval(layer, top);
            let thickness = min * (max / min).powf(place / SPAN);
            top += thickness;
            thickness
        };
        Earth {
            resistivity: resistivity.iter().map(|value| value.exp()).collect(),
            thickness: places.iter().enumerate().map(thickness).collect(),
        }
    }

    /// The parameters of an allowed model near `earth`.
    pub(super) fn parameters(&self, earth: &Earth) -> DVector<f64> {
        let mut parameters: Vec<f64> = earth.resistivity.iter().map(|value| value.ln()).collect();
        let mut top = 0.0;
        for (layer, wanted) in earth.thickness.iter().enumerate() {
            let [min, max] = self.interval(layer, top);
            let thickness = wanted.max(min).min(max);
            top += thickness;
            parameters.push(if max - min < SLACK {
                0.5 * SPAN
            } else {
                SPAN * (thickness / min).ln() / (max / min).ln()
            });
        }
        self.clamped(DVector::from_vec(parameters))
    }

    pub(super) fn clamped(&self, mut parameters: DVector<f64>) -> DVector<f64> {
        parameters.iter_mut().zip(&self.bounds).for_each(|(value, [min, max])| *value = value.max(*min).min(*max));
        parameters
    }

    /// The derivatives of each ln ρ and ln h (rows) by the parameters (columns).
    pub(super) fn derivatives(&self, parameters: &DVector<f64>) -> DMatrix<f64> {
        const NUDGE: f64 = 1e-6;
        let (layers, count) = (self.layer_count(), parameters.len());
        let here = self.earth(parameters);
        let mut derivatives = DMatrix::identity(count, count);
        for column in (layers..count).filter(|&column| self.bounds[column][1] > 0.0) {
            let mut nudged = parameters.clone();
            nudged[column] += NUDGE;
            for (layer, moved) in self.earth(&nudged).thickness.iter().enumerate() {
                derivatives[(layers + layer, column)] = (moved / here.thickness[layer]).ln() / NUDGE;
            }
        }
        derivatives
    }
}

fn checked(layer: &LayerLimits, index: usize, quantity: Quantity) -> Result<[f64; 2], Error> {
    let (name, valid) = match quantity {
        Quantity::Resistivity => ("a limit on resistivity (ohm-m)", VALID_RESISTIVITY),
        Quantity::Thickness | Quantity::Base => ("a limit on depth or thickness (m)", VALID_THICKNESS),
    };
    let [min, max] = layer.bounds(quantity);
    // A lower limit of zero is a natural way to say "none".
    let min = if min == 0.0 { quantity.search_range()[0].min(max) } else { min };
    if within(name, min, valid)? > within(name, max, valid)? {
        return Err(Error::Contradiction { layer: index + 1 });
    }
    Ok([min, max])
}
