//! The measures of one trace, and their fusion into a grade.

use serde::{Deserialize, Serialize};

/// From the best to the worst.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub enum Grade {
    A,
    B,
    C,
    D,
    F,
}

impl Grade {
    pub fn letter(self) -> &'static str {
        ["A", "B", "C", "D", "F"][self as usize]
    }

    pub fn is_poor(self) -> bool {
        self >= Self::D
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub enum Measure {
    Lin,
    Ccc,
    Ssp,
    Psd,
    Snr,
    Shp,
}

impl Measure {
    pub const ALL: [Self; 6] = [Self::Lin, Self::Ccc, Self::Ssp, Self::Psd, Self::Snr, Self::Shp];

    pub fn abbreviation(self) -> &'static str {
        ["LIN", "CCC", "SSP", "PSD", "SNR", "SHP"][self as usize]
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Lin => "Linearity",
            Self::Ccc => "Likeness to the level above",
            Self::Ssp => "Spectrum shape",
            Self::Psd => "Peak symmetry",
            Self::Snr => "Signal in band",
            Self::Shp => "Horizontal share",
        }
    }

    /// What a low value means, and what to do.
    pub fn advice(self) -> &'static str {
        match self {
            Self::Lin => "The ground does not move along one line. Clamp the tool again, or time the stronger axis.",
            Self::Ccc => "The wave is unlike the one above. Check the coupling and the depth, then strike again.",
            Self::Ssp => "The spectrum is no single bell: ringing or an echo. Reseat the plank and clamp the tool.",
            Self::Psd => "The main peak is skewed by noise or an echo. Isolate a clean swing, or stack more blows.",
            Self::Snr => "Much of the trace lies outside the source's band. Stack more blows, or stop the noise.",
            Self::Shp => "Much of the motion is vertical, so it may not be an SH wave. Strike the plank squarely.",
        }
    }

    /// The grade of a value of this measure alone.
    pub fn grade(self, value: f64) -> Grade {
        // The least value for A, B, C and D. SHP is the paper's Table 1. The limits of D and F on the first four fit
        // its graded rows. It prints no A and no C, so those limits are ours.
        let least = match self {
            Self::Lin => [0.90, 0.77, 0.765, 0.25],
            Self::Ccc => [0.90, 0.80, 0.75, 0.67],
            Self::Ssp => [0.75, 0.65, 0.60, 0.0],
            Self::Psd => [0.75, 0.45, 0.30, 0.22],
            Self::Snr => [0.90, 0.75, 0.60, 0.30],
            Self::Shp => [0.80, 0.65, 0.50, 0.30],
        };
        let mut grades = [Grade::A, Grade::B, Grade::C, Grade::D].into_iter().zip(least);
        grades.find(|&(_, least)| value >= least).map_or(Grade::F, |(grade, _)| grade)
    }
}

/// The measures of one strike direction at one station, each from 0 (bad) to 1 (good).
#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize, Deserialize)]
pub struct Quality {
    /// `None` with one component.
    pub lin: Option<f64>,
    /// `None` at the top level.
    pub ccc: Option<f64>,
    pub ssp: f64,
    pub psd: f64,
    pub snr: f64,
    /// The paper's energy ratio. `None` without a vertical channel.
    pub shp: Option<f64>,
}

impl Quality {
    pub fn value(&self, measure: Measure) -> Option<f64> {
        match measure {
            Measure::Lin => self.lin,
            Measure::Ccc => self.ccc,
            Measure::Ssp => Some(self.ssp),
            Measure::Psd => Some(self.psd),
            Measure::Snr => Some(self.snr),
            Measure::Shp => self.shp,
        }
    }

    /// The measure that sets the grade, and that grade. As in the paper, SHP stands apart.
    pub fn weakest(&self) -> (Measure, Grade) {
        let fused = Measure::ALL.into_iter().filter(|&measure| measure != Measure::Shp);
        let graded = fused.filter_map(|measure| Some((measure, measure.grade(self.value(measure)?))));
        graded.fold((Measure::Ssp, Grade::A), |worst, next| if next.1 > worst.1 { next } else { worst })
    }

    pub fn grade(&self) -> Grade {
        self.weakest().1
    }

    pub fn shp_grade(&self) -> Option<Grade> {
        self.shp.map(|ratio| Measure::Shp.grade(ratio))
    }
}
