//! Surfaces known from seismic data or boreholes, which fix the boundaries of a model.

use crate::error::Error;
use crate::interpolation::interpolate;
use serde::{Deserialize, Serialize};
use shearline_signal::{Metres, Order};

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Horizon {
    pub name: String,
    /// The picks are elevations, not depths below the ground.
    pub is_elevation: bool,
    pub picks: Vec<(Place, Metres)>,
}

/// Where a pick of a horizon applies.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub enum Place {
    Everywhere,
    /// At the sounding of this name only.
    Sounding(String),
    /// Along the line. The horizon runs straight between such picks, and level beyond the last.
    Distance(Metres),
}

impl Horizon {
    /// A horizon at one depth below every sounding, such as a boundary in a borehole.
    pub fn at_depth(name: String, depth: Metres) -> Self {
        Self { name, is_elevation: false, picks: vec![(Place::Everywhere, depth)] }
    }

    /// Its depth below a sounding, or `None` where it has no pick or lies above the ground.
    pub(crate) fn depth(
        &self,
        sounding: &str,
        distance: Metres,
        elevation: Option<Metres>,
    ) -> Result<Option<Metres>, Error> {
        let Some(level) = self.level(sounding, distance) else { return Ok(None) };
        let depth = if self.is_elevation {
            elevation.ok_or_else(|| Error::NoElevation(self.name.clone()))? - level
        } else {
            level
        };
        Ok((depth.0 > 0.0).then_some(depth))
    }

    fn level(&self, sounding: &str, distance: Metres) -> Option<Metres> {
        let (mut along, mut everywhere) = (Vec::new(), None);
        for (place, level) in &self.picks {
            match place {
                Place::Sounding(name) if name.eq_ignore_ascii_case(sounding) => return Some(*level),
                Place::Sounding(_) => {}
                Place::Distance(at) => along.push((at.0, level.0)),
                Place::Everywhere => everywhere = Some(*level),
            }
        }
        along.order_along(|it| it.0);
        interpolate(&along, distance.0).map(Metres).or(everywhere)
    }
}
