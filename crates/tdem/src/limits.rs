//! What is known of the layers beforehand.

use serde::{Deserialize, Serialize};

/// Bounds on one quantity. Equal bounds fix it.
#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize, Deserialize)]
pub struct Limit {
    pub min: Option<f64>,
    pub max: Option<f64>,
}

impl Limit {
    pub fn between(min: f64, max: f64) -> Self {
        Self { min: Some(min), max: Some(max) }
    }

    pub fn fixed(value: f64) -> Self {
        Self::between(value, value)
    }

    pub fn is_free(self) -> bool {
        self == Self::default()
    }

    /// The bounds, with `default` for an open end unless the other end lies beyond it.
    pub(crate) fn or(self, default: [f64; 2]) -> [f64; 2] {
        let min = self.min.unwrap_or(default[0].min(self.max.unwrap_or(f64::INFINITY)));
        [min, self.max.unwrap_or(default[1].max(min))]
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub enum Quantity {
    /// Ohm-metres.
    Resistivity,
    /// Metres.
    Thickness,
    /// The depth of the layer's base, in metres.
    Base,
}

impl Quantity {
    pub const ALL: [Self; 3] = [Self::Resistivity, Self::Thickness, Self::Base];

    /// Its value in a layer. The half-space has only a resistivity.
    pub fn of(self, layer: crate::Layer) -> Option<f64> {
        match self {
            Self::Resistivity => Some(layer.resistivity),
            Self::Thickness => layer.thickness().map(|thickness| thickness.0),
            Self::Base => layer.base.map(|base| base.0),
        }
    }

    /// How far the search goes where the user sets no limit.
    pub(crate) fn search_range(self) -> [f64; 2] {
        match self {
            Self::Resistivity => [0.1, 10_000.0],
            Self::Thickness => [0.5, 2000.0],
            Self::Base => [1e-3, 20_000.0],
        }
    }
}

/// The limits on one layer. Those on the thickness and base of the half-space are ignored.
#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize, Deserialize)]
pub struct LayerLimits {
    pub resistivity: Limit,
    pub thickness: Limit,
    pub base: Limit,
}

impl std::ops::Index<Quantity> for LayerLimits {
    type Output = Limit;
    fn index(&self, quantity: Quantity) -> &Limit {
        [&self.resistivity, &self.thickness, &self.base][quantity as usize]
    }
}

impl std::ops::IndexMut<Quantity> for LayerLimits {
    fn index_mut(&mut self, quantity: Quantity) -> &mut Limit {
        match quantity {
            Quantity::Resistivity => &mut self.resistivity,
            Quantity::Thickness => &mut self.thickness,
            Quantity::Base => &mut self.base,
        }
    }
}

impl LayerLimits {
    pub(crate) fn bounds(&self, quantity: Quantity) -> [f64; 2] {
        self[quantity].or(quantity.search_range())
    }
}
