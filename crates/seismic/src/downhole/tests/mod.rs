//! The whole chain, on simulated surveys whose answers come from the simulator's own rays.

mod accuracy;
mod blow_slips;
mod damage;
mod overrides;

use super::*;
use crate::velocity::{Profile, ProfileSettings, profile};
use crate::{Survey, simulated};
use shearline_simulate::{Layer, Scenario, depths};

struct Run {
    gather: Gather,
    arrivals: Arrivals,
    profile: Profile,
    levels: Vec<Level>,
}

impl Run {
    fn of(survey: &Survey) -> Self {
        Self::with(survey, &Picking::default(), &PerStation::default())
    }

    fn with(survey: &Survey, picking: &Picking, picks: &PerStation<UserPicks>) -> Self {
        let gather = condition(survey.clone(), &Conditioning::default());
        let arrivals = pick(&gather, picking);
        let profile = profile(&travel_times(&gather, &arrivals, picks), &ProfileSettings::default());
        Self { levels: levels(&gather, &arrivals, &profile), gather, arrivals, profile }
    }

    fn s_time(&self, level: usize) -> f64 {
        self.levels[level].s_time.unwrap().0
    }

    /// The error, as a fraction, of Vs and of Vp in the layer that holds the middle of the plain survey.
    fn errors(&self) -> [Option<f64>; 2] {
        let layer = self.profile.layers.iter().find(|layer| layer.bottom.0 > 9.0).unwrap();
        [(layer.vs, 200.0), (layer.vp, 500.0)].map(|(found, truth)| found.value().map(|v| (v.0 / truth - 1.0).abs()))
    }
}

/// Twelve levels in uniform ground with a Vs of 200 m/s and a Vp of 500 m/s.
fn plain_scenario() -> Scenario {
    Scenario::downhole(vec![Layer::new(0.0, 200.0, 500.0, 1800.0, 25.0)], depths(3.0, 1.0, 12))
}

fn plain() -> Survey {
    simulated::survey(&plain_scenario())
}
