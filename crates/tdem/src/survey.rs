//! A line of soundings with everything that the user has added or chosen: what a project saves.

use crate::borehole::Borehole;
use crate::decay::{Decay, GateId};
use crate::earth::{Earth, Layer};
use crate::error::Error;
use crate::horizon::Horizon;
use crate::inversion::Problem;
use crate::limits::{LayerLimits, Limit};
use crate::mask::Mask;
use crate::sounding::{Setup, Sounding};
use serde::{Deserialize, Serialize};
use shearline_signal::{Metres, Order};
use std::sync::Arc;

/// Horizons closer than this are one boundary, as where a bed pinches out.
const MIN_SEPARATION: Metres = Metres(0.5);

#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Survey {
    pub stations: Vec<Station>,
    pub horizons: Vec<Horizon>,
    pub boreholes: Vec<Arc<Borehole>>,
    pub settings: Settings,
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Settings {
    /// Models within this RMS misfit are equivalent.
    pub tolerance_percent: f64,
    pub error_floor_percent: f64,
    /// `None` lets the data decide.
    pub layer_count: Option<usize>,
    /// How far a boundary may lie from its horizon.
    pub horizon_slack: Metres,
    /// The hole whose clay fit is applied; `None` is the first that has one.
    pub clay_borehole: Option<String>,
    /// The horizon at the top of the layer followed along the line; `None` follows the most conductive layer.
    pub target_horizon: Option<String>,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            tolerance_percent: 5.0,
            error_floor_percent: 3.0,
            layer_count: None,
            horizon_slack: Metres(0.0),
            clay_borehole: None,
            target_horizon: None,
        }
    }
}

/// A sounding as it was read, and the user's changes to it.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Station {
    /// The file that it came from.
    pub file: String,
    pub sounding: Arc<Sounding>,
    pub setup: Setup,
    pub distance: Option<Metres>,
    pub elevation: Option<Metres>,
    /// Gates used (true) or masked by hand.
    pub gate_choices: Vec<(GateId, bool)>,
    /// Layers and limits set by hand, which replace the horizons here. Empty if there are none.
    pub limits: Vec<LayerLimits>,
}

impl Station {
    pub fn new(file: String, sounding: Sounding) -> Self {
        Self {
            file,
            setup: sounding.setup.clone(),
            distance: sounding.distance,
            elevation: sounding.elevation,
            sounding: Arc::new(sounding),
            gate_choices: Vec::new(),
            limits: Vec::new(),
        }
    }

    pub fn name(&self) -> &str {
        &self.sounding.name
    }

    /// The stacked sounding, with the user's choices of gates over the automatic ones.
    pub fn decay(&self) -> Result<Decay, Error> {
        let mut decay = Decay::stack(&self.sounding.sweeps, &self.setup)?;
        for gate in decay.gates.iter_mut().filter(|gate| gate.can_be_used()) {
            if let Some(&(_, is_used)) = self.gate_choices.iter().find(|choice| choice.0 == gate.id) {
                gate.mask = if is_used { None } else { gate.mask.or(Some(Mask::User)) };
            }
        }
        Ok(decay)
    }

    pub fn choose_gate(&mut self, gate: GateId, is_used: bool) {
        self.gate_choices.retain(|choice| choice.0 != gate);
        self.gate_choices.push((gate, is_used));
    }
}

impl Survey {
    /// Whether it has no soundings, horizons or logs.
    pub fn is_empty(&self) -> bool {
        self.stations.is_empty() && self.horizons.is_empty() && self.boreholes.is_empty()
    }

    /// Each station's distance along the line: as given, else stepped out by coordinates, else a loop's width on.
    pub fn distances(&self) -> Vec<Metres> {
        let mut distances: Vec<Metres> = Vec::with_capacity(self.stations.len());
        for (index, station) in self.stations.iter().enumerate() {
            let follows = index.checked_sub(1).map(|before| {
                let apart = station.sounding.position.zip(self.stations[before].sounding.position);
                let apart = apart.map(|([x, y], [x0, y0])| (x - x0).0.hypot((y - y0).0)).filter(|apart| *apart > 0.0);
                distances[before]
                    + Metres(apart.unwrap_or(station.setup.shape.map_or(50.0, |shape| shape.area().sqrt())))
            });
            distances.push(station.distance.or(follows).unwrap_or_default());
        }
        distances
    }

    /// Each horizon's depth below a station, where it has one there.
    pub fn horizon_depths(&self, index: usize) -> Result<Vec<Option<Metres>>, Error> {
        let (station, distance) = (&self.stations[index], self.distances()[index]);
        self.horizons.iter().map(|horizon| horizon.depth(station.name(), distance, station.elevation)).collect()
    }

    /// The constraints on a station: its own, or else a layer above each horizon and one below the last.
    pub fn limits(&self, index: usize) -> Result<Vec<LayerLimits>, Error> {
        if !self.stations[index].limits.is_empty() {
            return Ok(self.stations[index].limits.clone());
        }
        let mut depths: Vec<Metres> = self.horizon_depths(index)?.into_iter().flatten().collect();
        depths.retain(|depth| *depth >= MIN_SEPARATION);
        depths.order_along(|it| it.0);
        depths.dedup_by(|lower, upper| *lower - *upper < MIN_SEPARATION);
        let slack = self.settings.horizon_slack.abs();
        let above = |&depth: &Metres| LayerLimits {
            base: Limit::between((depth - slack).0.max(0.0), (depth + slack).0),
            ..LayerLimits::default()
        };
        Ok(depths.iter().map(above).chain(depths.first().map(|_| LayerLimits::default())).collect())
    }

    pub fn problem(&self, index: usize) -> Result<Problem, Error> {
        let station = &self.stations[index];
        Ok(Problem {
            decay: station.decay()?,
            limits: self.limits(index)?,
            layer_count: if station.limits.is_empty() { self.settings.layer_count } else { Some(station.limits.len()) },
            error_floor_percent: self.settings.error_floor_percent,
        })
    }

    /// The layer of a station's model that is followed along the line: the most conductive one, or else the most
    /// conductive between the target horizon and the next.
    pub fn target_layer(&self, index: usize, earth: &Earth) -> Option<usize> {
        let target =
            self.horizons.iter().position(|horizon| Some(&horizon.name) == self.settings.target_horizon.as_ref());
        let (mut top, mut base) = (Metres(0.0), Metres(f64::INFINITY));
        if let Some(target) = target {
            let depths = self.horizon_depths(index).ok()?;
            top = depths[target]?;
            let others = depths.iter().enumerate().filter_map(|(other, depth)| depth.filter(|_| other != target));
            base = others.filter(|depth| *depth >= top).fold(base, Metres::min);
        }
        let is_inside = |layer: &Layer| {
            let middle = layer.base.map_or(Metres(f64::MAX), |below| (layer.top + below) / 2.0);
            top < middle && middle < base
        };
        let inside = earth.layers().enumerate().filter(|(_, layer)| is_inside(layer));
        inside.min_by(|a, b| a.1.resistivity.total_cmp(&b.1.resistivity)).map(|(index, _)| index)
    }

    /// The hole whose clay fit applies to the section, and that fit.
    pub fn clay_fit(&self) -> Option<(&Borehole, crate::ClayFit)> {
        let fitted = || self.boreholes.iter().filter_map(|hole| Some((&**hole, hole.clay_fit()?)));
        fitted().find(|(hole, _)| Some(&hole.name) == self.settings.clay_borehole.as_ref()).or_else(|| fitted().next())
    }

    /// The place of the station nearest to a distance along the line.
    pub fn station_nearest(&self, distance: Metres) -> Option<usize> {
        let apart = self.distances().into_iter().map(|at| (at - distance).0.abs());
        apart.enumerate().min_by(|a, b| a.1.total_cmp(&b.1)).map(|(station, _)| station)
    }

    /// The resistivity log nearest to a station. A hole without a distance is taken to be at the start of the line.
    pub fn nearest_log(&self, index: usize) -> Option<&Borehole> {
        let here = self.distances()[index];
        let apart = |hole: &Borehole| (hole.distance.unwrap_or_default() - here).0.abs();
        let logged = self.boreholes.iter().map(|hole| &**hole).filter(|hole| !hole.resistivity.is_empty());
        logged.min_by(|a, b| apart(a).total_cmp(&apart(b)))
    }
}
