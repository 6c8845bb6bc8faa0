//! What the automatic picking finds at each station.

use super::{Fault, Leads};
use crate::Wave;
use crate::finding::Finding;
use crate::quality::{Grade, Quality};
use serde::{Deserialize, Serialize};
use shearline_signal::polarization::Polarization;
use shearline_signal::{Angle, Motion, Seconds, Trace, Window};

/// An automatic pick, on the time axis of the station's traces.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub struct Onset {
    pub time: Seconds,
    /// Against the other levels. The error that all levels share is `Arrivals::s_bias_sd` or `p_bias_sd`.
    pub sd: Seconds,
    /// The correlation of the wave with those of its neighbours.
    pub correlation: f64,
}

/// The S wave of one station.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Shear {
    /// Filtered: left less right. With one strike direction, that strike as if it were the left.
    pub enhanced: Motion,
    /// What the right strike was multiplied by before it was subtracted.
    pub right_scale: f64,
    /// Whether the vertical channel gave `right_scale`; otherwise the horizontals did.
    pub scaled_on_vertical: bool,
    pub window: Window,
    /// `None` with one horizontal.
    pub polarization: Option<Polarization>,
    /// The direction of the first main swing for the left strike. With one horizontal, that axis or its reverse.
    pub angle: Angle,
    /// Whether one recorded axis stood in for the principal one, because the motion is far from linear.
    pub single_axis: bool,
    /// The enhanced motion along `angle`: in phase down the whole gather.
    pub score: Trace,
    /// The time of the swing that was isolated before timing, if any.
    pub feature: Option<Seconds>,
}

impl Shear {
    /// The direction to report: `angle`, but the principal axis where a recorded one only stood in for it.
    pub fn theta(&self) -> Option<Angle> {
        let axis = self.polarization?.axis;
        let principal = if (axis - self.angle).0.cos() < 0.0 { axis + Angle::HALF_TURN } else { axis };
        Some(if self.single_axis { principal } else { self.angle })
    }
}

#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct Arrival {
    pub shear: Option<Shear>,
    pub s: Option<Onset>,
    pub p: Option<Onset>,
    /// The S onset of each strike by itself.
    pub left: Option<Onset>,
    pub right: Option<Onset>,
    pub left_quality: Option<Quality>,
    pub right_quality: Option<Quality>,
    /// Those that show only in the waves; the station has the rest.
    pub faults: Vec<Fault>,
}

impl Arrival {
    pub(crate) fn qualities(&self) -> impl Iterator<Item = Quality> {
        self.left_quality.into_iter().chain(self.right_quality)
    }

    /// The worse of the two sides.
    pub fn grade(&self) -> Option<Grade> {
        self.qualities().map(|quality| quality.grade()).max()
    }

    pub fn shp_grade(&self) -> Option<Grade> {
        self.qualities().filter_map(|quality| quality.shp_grade()).max()
    }

    pub fn onset(&self, wave: Wave) -> Option<Onset> {
        match wave {
            Wave::S => self.s,
            Wave::P => self.p,
        }
    }
}

#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct Arrivals {
    /// One for each station of the gather, in its order.
    pub stations: Vec<Arrival>,
    /// How far all the onsets of a wave may be early or late together.
    pub s_bias_sd: Seconds,
    pub p_bias_sd: Seconds,
    pub s_leads: Leads,
    pub p_leads: Leads,
    /// The usual width of the first S swing at half its height, which scales the decay of feature isolation.
    pub s_width: Seconds,
    /// The scatter in time from blow to blow that remains uncorrected; zero where nothing measures it.
    pub trigger_sd: Seconds,
    pub findings: Vec<Finding>,
}

impl Arrivals {
    pub fn leads(&self, wave: Wave) -> Leads {
        if wave == Wave::P { self.p_leads } else { self.s_leads }
    }

    pub(super) fn bias_sd(&self, wave: Wave) -> Seconds {
        if wave == Wave::P { self.p_bias_sd } else { self.s_bias_sd }
    }
}
