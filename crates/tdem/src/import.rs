//! What files add to a survey.

use crate::borehole::Borehole;
use crate::horizon::Horizon;
use crate::sounding::Sounding;
use crate::survey::{Station, Survey};
use serde::{Deserialize, Serialize};
use std::sync::Arc;

/// The most soundings in a file or a survey.
pub const MAX_SOUNDINGS: usize = 2000;

/// The content of one file.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub enum Import {
    Soundings(Vec<Sounding>),
    Horizons(Vec<Horizon>),
    Logs(Vec<Borehole>),
}

impl Survey {
    /// Adds a file's content. Horizons and logs replace those of the same name; a sounding is never added twice.
    pub fn import(&mut self, file: &str, import: Import) -> Result<(), crate::Error> {
        match import {
            Import::Soundings(mut soundings) => {
                soundings.retain(|new| !self.stations.iter().any(|station| *station.sounding == *new));
                let count = self.stations.len() + soundings.len();
                crate::error::within("the number of soundings", count as f64, [0.0, MAX_SOUNDINGS as f64])?;
                self.stations.extend(soundings.into_iter().map(|sounding| Station::new(file.to_owned(), sounding)));
            }
            Import::Horizons(horizons) => {
                self.horizons.retain(|old| horizons.iter().all(|new| new.name != old.name));
                self.horizons.extend(horizons);
            }
            Import::Logs(holes) => holes.into_iter().for_each(|hole| self.add_logs(hole)),
        }
        Ok(())
    }

    /// A hole's resistivity and its clay samples may come in separate files.
    fn add_logs(&mut self, new: Borehole) {
        let Some(old) = self.boreholes.iter_mut().find(|old| old.name.eq_ignore_ascii_case(&new.name)) else {
            return self.boreholes.push(Arc::new(new));
        };
        let old = Arc::make_mut(old);
        old.distance = new.distance.or(old.distance);
        for (kept, log) in [(&mut old.resistivity, new.resistivity), (&mut old.clay, new.clay)] {
            if !log.is_empty() {
                *kept = log;
            }
        }
    }
}
