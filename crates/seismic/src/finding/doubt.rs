//! The values that hang on a finding.

use crate::Wave;
use crate::depths::SAME_DEPTH;
use serde::{Deserialize, Serialize};
use shearline_signal::Metres;

/// Every interval, layer and average that reaches into this range of depth gets a remark.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub struct Doubt {
    pub top: Metres,
    pub bottom: Metres,
    /// `None` for both.
    pub wave: Option<Wave>,
}

impl Doubt {
    pub const WHOLE_HOLE: Self = Self::below(Metres(0.0));

    /// What lies between two depths. An interval that only ends at one of them is spared.
    pub const fn between(top: Metres, bottom: Metres) -> Self {
        Self { top, bottom, wave: None }
    }

    /// The intervals on both sides of one level.
    pub const fn at(level: Metres) -> Self {
        Self::between(level, level)
    }

    pub const fn below(top: Metres) -> Self {
        Self::between(top, Metres(f64::INFINITY))
    }

    pub const fn above(bottom: Metres) -> Self {
        Self::between(Metres(0.0), bottom)
    }

    /// The same range, for one wave only.
    pub const fn of(self, wave: Wave) -> Self {
        Self { wave: Some(wave), ..self }
    }

    /// Whether a wave's velocity from `top` to `bottom` hangs on it.
    pub fn touches(&self, wave: Wave, top: Metres, bottom: Metres) -> bool {
        let (own_top, own_bottom) = (self.top.min(self.bottom), self.top.max(self.bottom));
        let least_overlap = if own_bottom - own_top < SAME_DEPTH * 2.0 { -SAME_DEPTH } else { SAME_DEPTH };
        self.wave.is_none_or(|own| own == wave) && bottom.min(own_bottom) - top.max(own_top) > least_overlap
    }
}
