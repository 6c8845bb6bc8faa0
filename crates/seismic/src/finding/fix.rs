//! What would mend a finding. The project applies each as one step that can be undone.

use crate::downhole::StationId;
use crate::{BlowId, Shot, Wave};
use serde::{Deserialize, Serialize};
use shearline_signal::{Metres, Phrase, Seconds, phrase};

/// The depth of a blow is here that of its shallowest receiver below the ground, as in the gather.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub enum Fix {
    /// Adds `by` to the depth of every blow at `from` or deeper.
    MoveLevels {
        from: Metres,
        by: Metres,
    },
    MoveBlows {
        blows: Vec<BlowId>,
        to: Metres,
    },
    /// Adds `by` to the times of these blows. `from` is the depth of the first, for the label.
    ShiftTimes {
        blows: Vec<BlowId>,
        from: Metres,
        by: Seconds,
    },
    /// The time of every record's first sample: negative for a pre-trigger.
    SetDelay(Seconds),
    SetSampleInterval(Seconds),
    SetSourceOffset(Metres),
    /// Exchanges the depths of two receivers, counted from 0 in the order of the set-up.
    SwapReceivers(usize, usize),
    /// From each receiver to the next. The shallowest stays where it is.
    SetReceiverSpacing(Metres),
    Relabel(Vec<Label>),
    Exclude(Vec<BlowId>),
    /// Drops the user's pick. `depth` is the station's, for the label.
    AutomaticPick {
        station: StationId,
        wave: Wave,
        depth: Metres,
    },
}

/// What a blow should have been logged as.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub struct Label {
    pub blow: BlowId,
    pub depth: Metres,
    pub shot: Shot,
}

impl Fix {
    pub fn label(&self) -> Phrase {
        match self {
            Self::MoveLevels { from, by } => phrase!("fix-move-levels", from = from, up = by.0 < 0.0, by = by.abs()),
            Self::MoveBlows { blows, to } => phrase!("fix-move-blows", count = blows.len(), to = to),
            Self::ShiftTimes { from, by, .. } => {
                phrase!("fix-shift-times", from = from, earlier = by.0 < 0.0, by = by.abs())
            }
            Self::SetDelay(delay) if delay.0 < 0.0 => phrase!("fix-set-pretrigger", time = delay.abs()),
            Self::SetDelay(delay) => phrase!("fix-set-delay", time = delay),
            Self::SetSampleInterval(interval) => phrase!("fix-set-interval", time = interval),
            Self::SetSourceOffset(offset) => phrase!("fix-set-offset", offset = offset),
            Self::SwapReceivers(first, second) => phrase!("fix-swap-receivers", first = first + 1, second = second + 1),
            Self::SetReceiverSpacing(spacing) => phrase!("fix-set-spacing", spacing = spacing),
            Self::Relabel(labels) => phrase!("fix-relabel", count = labels.len()),
            Self::Exclude(blows) => phrase!("fix-exclude", count = blows.len()),
            Self::AutomaticPick { wave, depth, .. } => phrase!("fix-automatic-pick", wave = wave, depth = depth),
        }
    }
}
