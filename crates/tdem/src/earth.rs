//! A flat, layered earth.

use crate::error::{Error, within};
use serde::{Deserialize, Serialize};
use shearline_signal::{Metres, Seconds};
use std::f64::consts::PI;

/// The magnetic permeability of free space and of the ground, in H/m.
pub(crate) const MU_0: f64 = 4e-7 * PI;
/// Ohm-metres that the forward model accepts.
pub(crate) const VALID_RESISTIVITY: [f64; 2] = [1e-3, 1e8];
/// Metres that the forward model accepts.
pub(crate) const VALID_THICKNESS: [f64; 2] = [1e-3, 1e5];

/// Layers from the top down. The last is a half-space and has no thickness.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Earth {
    pub(crate) resistivity: Vec<f64>,
    pub(crate) thickness: Vec<f64>,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Layer {
    pub top: Metres,
    /// `None` for the half-space.
    pub base: Option<Metres>,
    /// Ohm-metres.
    pub resistivity: f64,
}

impl Layer {
    pub fn thickness(&self) -> Option<Metres> {
        self.base.map(|base| base - self.top)
    }
}

impl Earth {
    /// From resistivities in ohm-metres and thicknesses in metres.
    pub fn new(resistivity: Vec<f64>, thickness: Vec<f64>) -> Result<Self, Error> {
        if resistivity.len() != thickness.len() + 1 {
            return Err(Error::LayerMismatch { resistivities: resistivity.len(), thicknesses: thickness.len() });
        }
        within("the number of layers", resistivity.len() as f64, [1.0, 1000.0])?;
        for &value in &resistivity {
            within("a resistivity (ohm-m)", value, VALID_RESISTIVITY)?;
        }
        for &value in &thickness {
            within("a thickness (m)", value, VALID_THICKNESS)?;
        }
        Ok(Self { resistivity, thickness })
    }

    /// Ohm-metres.
    pub fn resistivities(&self) -> &[f64] {
        &self.resistivity
    }

    /// Metres.
    pub fn thicknesses(&self) -> &[f64] {
        &self.thickness
    }

    pub fn layers(&self) -> impl Iterator<Item = Layer> + '_ {
        let mut depth = Metres(0.0);
        self.resistivity.iter().enumerate().map(move |(index, &resistivity)| {
            let top = depth;
            let base = self.thickness.get(index).map(|&thickness| top + Metres(thickness));
            depth = base.unwrap_or(top);
            Layer { top, base, resistivity }
        })
    }

    /// The index of the layer that holds a depth.
    pub fn layer_at(&self, depth: Metres) -> usize {
        self.layers().take_while(|layer| layer.base.is_some_and(|base| base <= depth)).count()
    }

    /// Cumulative conductance S(z) = ∫ dz / ρ from the surface, in siemens.
    pub fn conductance_to(&self, depth: Metres) -> f64 {
        let share = |layer: Layer| (layer.base.unwrap_or(depth).min(depth) - layer.top).0.max(0.0) / layer.resistivity;
        self.layers().map(share).sum()
    }

    /// How deep the induced currents have diffused by `time`: the depth at which μ₀ z S(z) = t.
    pub(crate) fn diffusion_depth(&self, time: Seconds) -> Metres {
        let (mut shallow, mut deep) = (0.0, VALID_THICKNESS[1]);
        for _ in 0..40 {
            let middle = 0.5 * (shallow + deep);
            if MU_0 * middle * self.conductance_to(Metres(middle)) < time.0 {
                shallow = middle;
            } else {
                deep = middle;
            }
        }
        Metres(deep)
    }

    /// The same ground with one more boundary.
    pub(crate) fn split_at(&self, depth: Metres) -> Self {
        let index = self.layer_at(depth);
        let upper = depth.0 - self.thickness[..index].iter().sum::<f64>();
        let mut split = self.clone();
        split.resistivity.insert(index, self.resistivity[index]);
        if let Some(lower) = split.thickness.get_mut(index) {
            *lower -= upper;
        }
        split.thickness.insert(index, upper);
        split
    }
}
