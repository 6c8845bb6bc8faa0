//! What the picks and their fit show.

use super::{Description, Evidence};
use crate::Wave;
use serde::{Deserialize, Serialize};
use shearline_signal::{Fraction, Seconds, phrase};

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub enum FitSign {
    /// At `count` of the `graded` stations the S wave is missing, or both mostly vertical and unsound.
    NoShearWave {
        count: usize,
        graded: usize,
    },
    PoorGrades {
        count: usize,
        graded: usize,
    },
    /// `drift` is the largest relative change of velocity over the last steps.
    NotConverged {
        wave: Wave,
        drift: f64,
    },
    /// A pick set by hand is `late` against the trend of the others.
    HandPickDisagrees {
        wave: Wave,
        late: Seconds,
    },
}

impl FitSign {
    pub(super) fn describe(&self) -> Description {
        let (code, evidence, phrase) = match *self {
            Self::NoShearWave { count, graded } => {
                ("no_shear_wave", Evidence::Quality, phrase!("finding-no-shear-wave", count = count, graded = graded))
            }
            Self::PoorGrades { count, graded } => {
                ("poor_grades", Evidence::Quality, phrase!("finding-poor-grades", count = count, graded = graded))
            }
            Self::NotConverged { wave, drift } => (
                "not_converged",
                Evidence::Profile,
                phrase!("finding-not-converged", wave = wave, drift = Fraction(drift)),
            ),
            Self::HandPickDisagrees { wave, late } => (
                "hand_pick_disagrees",
                Evidence::Traces(wave),
                phrase!("finding-hand-pick-disagrees", wave = wave, by = late.abs(), earlier = late.0 < 0.0),
            ),
        };
        Description::new(code, evidence, phrase)
    }
}
