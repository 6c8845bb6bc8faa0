//! Helps a pick made by hand onto a feature of the wave.

use serde::{Deserialize, Serialize};
use shearline_signal::swing::{nearest, swings};
use shearline_signal::{Seconds, Trace};

/// The feature of the first main swing that a pick marks.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Snap {
    #[default]
    Onset,
    /// Where it ends, and opposite strikes cross.
    Crossover,
    Peak,
}

/// How long after its onset the first main swing of a wave peaks and crosses over.
#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize, Deserialize)]
pub struct Leads {
    pub peak: Seconds,
    pub crossover: Seconds,
}

impl Leads {
    /// What to take from a pick of this feature to make it an onset like the automatic ones.
    pub fn of(&self, feature: Snap) -> Seconds {
        match feature {
            Snap::Onset => Seconds(0.0),
            Snap::Crossover => self.crossover,
            Snap::Peak => self.peak,
        }
    }
}

/// The time of the nearest such feature. An onset stands ahead of its swing as the automatic ones do.
pub fn snap(trace: &Trace, time: Seconds, feature: Snap, leads: Leads) -> Seconds {
    let least = 0.05 * trace.peak();
    let features = swings(trace).into_iter().filter(|swing| swing.size() > least).map(|mut swing| {
        let crossover = swing.flanks(trace, 0.0).1;
        swing.time = match feature {
            Snap::Peak => swing.time,
            Snap::Crossover => crossover,
            Snap::Onset if leads == Leads::default() => swing.foot(trace),
            Snap::Onset => (swing.time - leads.peak + crossover - leads.crossover) / 2.0,
        };
        swing
    });
    nearest(features, time).map_or(time, |swing| swing.time)
}
