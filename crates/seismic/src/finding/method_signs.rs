//! What splitting surveys and suspension logs show.

use super::{Description, Doubt, Evidence, Finding, Severity};
use crate::Wave;
use crate::downhole::{Fault, StationId};
use serde::{Deserialize, Serialize};
use shearline_signal::{Angle, Fraction, Hertz, Metres, phrase};

#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub enum MethodSign {
    Hum(Hertz),
    Fault(Fault),

    NoSourceAzimuth,
    /// The S waves put the tool this far from the azimuth that is used.
    ToolTurned(Angle),
    OrientationsDiffer,
    WeakOrientingWave,
    ToolMayBeFlipped,
    SourceSetAside(Angle),
    FastAzimuthUncertain,
    NotAlford,
    MotionAcrossBlows,
    OneSourcePosition,

    ReceiversMisplaced,
    /// How much more sensitive the far receiver seems than the set-up says.
    FarGain {
        decibels: f64,
    },
    NoWave(Wave),
    NoHorizontal,
    UnlikeAtReceivers(Wave),
    NotOpposed,
    /// The velocity from the source differs by this fraction from the log along the same path.
    SourceVelocity(Wave, f64),
}

impl MethodSign {
    pub fn describe(&self) -> Description {
        let (code, phrase) = match *self {
            Self::Hum(mains) => ("hum", phrase!("finding-log-hum", mains = mains)),
            Self::Fault(fault) => (
                if matches!(fault, Fault::DeadChannel(_)) { "dead_channel" } else { "fault" },
                phrase!("finding-log-fault", fault = fault.to_string(), advice = fault.advice()),
            ),
            Self::NoSourceAzimuth => ("left_out", phrase!("finding-no-source-azimuth")),
            Self::ToolTurned(turn) => ("tool_azimuth", phrase!("finding-tool-turned", turn = turn)),
            Self::OrientationsDiffer => ("tool_azimuth", phrase!("finding-orientations-differ")),
            Self::WeakOrientingWave => ("tool_azimuth", phrase!("finding-weak-orienting-wave")),
            Self::ToolMayBeFlipped => ("tool_azimuth", phrase!("finding-tool-may-be-flipped")),
            Self::SourceSetAside(azimuth) => ("source_set_aside", phrase!("finding-source-aside", azimuth = azimuth)),
            Self::FastAzimuthUncertain => ("fast_azimuth", phrase!("finding-fast-azimuth-uncertain")),
            Self::NotAlford => ("few_sources", phrase!("finding-not-alford")),
            Self::MotionAcrossBlows => ("poor_fit", phrase!("finding-motion-across-blows")),
            Self::OneSourcePosition => ("few_sources", phrase!("finding-one-source-position")),
            Self::ReceiversMisplaced => ("left_out", phrase!("finding-receivers-misplaced")),
            Self::FarGain { decibels } => {
                let rounded = (decibels.abs() * 10.0).round() / 10.0;
                ("receiver_gain", phrase!("finding-far-gain", decibels = rounded, more = decibels > 0.0))
            }
            Self::NoWave(wave) => ("no_pick", phrase!("finding-log-no-wave", wave = wave)),
            Self::NoHorizontal => ("dead_channel", phrase!("finding-log-no-horizontal")),
            Self::UnlikeAtReceivers(wave) => ("waves_unlike", phrase!("finding-unlike-at-receivers", wave = wave)),
            Self::NotOpposed => ("shots_mislabelled", phrase!("finding-log-not-opposed")),
            Self::SourceVelocity(wave, by) => {
                ("source_velocity", phrase!("finding-source-velocity", wave = wave, by = Fraction(by)))
            }
        };
        let is_of_set_up = matches!(self, Self::NoSourceAzimuth | Self::ReceiversMisplaced);
        Description::new(code, if is_of_set_up { Evidence::Records } else { Evidence::Log }, phrase)
    }

    /// The finding of one level.
    pub fn at(self, depth: Metres) -> Finding {
        let doubt = match self {
            Self::UnlikeAtReceivers(wave) | Self::SourceVelocity(wave, _) => Some(Doubt::at(depth).of(wave)),
            Self::NotOpposed => Some(Doubt::at(depth).of(Wave::S)),
            _ => None,
        };
        let corrected = matches!(self, Self::SourceSetAside(_));
        let severity = if corrected { Severity::Note } else { Severity::Check };
        Finding { corrected, ..Finding::new(severity, self).at([depth]).doubting(doubt) }
    }

    /// The larger of two that differ only in size, and otherwise this one.
    fn largest(self, other: Self) -> Self {
        match (self, other) {
            (Self::ToolTurned(own), Self::ToolTurned(turn)) if turn > own => other,
            (Self::SourceVelocity(of, own), Self::SourceVelocity(wave, by)) if of == wave && by > own => other,
            _ => self,
        }
    }

    /// The findings of all levels. Each sign has the largest size of its kind, so that they merge.
    pub(crate) fn of_levels<'a>(levels: impl Iterator<Item = (Metres, &'a StationId, &'a [Self])>) -> Vec<Finding> {
        let seen: Vec<_> = levels.flat_map(|(depth, id, signs)| signs.iter().map(move |&it| (it, depth, id))).collect();
        let finding = |&(sign, depth, id): &(Self, Metres, &StationId)| {
            seen.iter().map(|other| other.0).fold(sign, Self::largest).at(depth).of_blows(id.blows.iter().copied())
        };
        super::ranked(seen.iter().map(finding))
    }
}
