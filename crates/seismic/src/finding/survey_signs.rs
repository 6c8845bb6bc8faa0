//! What the survey shows as a whole.

use super::{Description, Evidence};
use crate::Wave;
use serde::{Deserialize, Serialize};
use shearline_signal::{Metres, MetresPerSecond, Seconds, phrase};

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub enum SurveySign {
    /// From the finding's depth on, all times are later by `step`.
    TimingStep {
        step: Seconds,
    },
    /// All times are `late` by this much.
    TimeZero {
        late: Seconds,
    },
    ToolNotMoved,
    ToolMovedTwice,
    /// What was picked as `wave` travels like the other one.
    WrongWave {
        wave: Wave,
        speed: MetresPerSecond,
    },
    /// S comes with P, or before it.
    WavesAlike {
        exchanged: bool,
    },
    /// `is_unit` where the two differ as feet and metres do.
    SourceOffset {
        stated: Metres,
        found: Metres,
        is_unit: bool,
    },
    ReceiverOrder,
    ReceiverSpacing {
        stated: Metres,
        found: Metres,
    },
    NoMoveout {
        wave: Wave,
    },
    VelocityScale {
        vp: MetresPerSecond,
    },
    LostPicks {
        wave: Wave,
        lost: usize,
        recorded: usize,
    },
    PoorFit {
        wave: Wave,
        residual: Seconds,
    },
    StrayPicks {
        wave: Wave,
        strays: usize,
        picks: usize,
    },
    ImpossibleVelocity {
        wave: Wave,
    },
    VelocityRatio,
    SlowP,
    LoneLastPick {
        wave: Wave,
    },
    ImpossibleTime {
        wave: Wave,
    },
    NoProfile,
    Extrapolated,
}

impl SurveySign {
    pub(super) fn describe(&self) -> Description {
        use Evidence::{Profile, Traces, TravelTimes, TrueIntervals};
        let (code, evidence, phrase) = match *self {
            Self::TimingStep { step } => {
                ("timing_step", TravelTimes, phrase!("finding-timing-step", step = step.abs(), later = step.0 > 0.0))
            }
            Self::TimeZero { late } => {
                ("time_zero", TravelTimes, phrase!("finding-time-zero", time = late.abs(), late = late.0 > 0.0))
            }
            Self::ToolNotMoved => ("tool_not_moved", Traces(Wave::S), phrase!("finding-tool-not-moved")),
            Self::ToolMovedTwice => ("depth_step", TravelTimes, phrase!("finding-tool-moved-twice")),
            Self::WrongWave { wave: Wave::S, speed } => {
                ("wrong_wave", Traces(Wave::S), phrase!("finding-p-as-s", speed = speed))
            }
            Self::WrongWave { wave: Wave::P, speed } => {
                ("wrong_wave", Traces(Wave::P), phrase!("finding-s-as-p", speed = speed))
            }
            Self::WavesAlike { exchanged } => {
                ("wrong_wave", TravelTimes, phrase!("finding-waves-alike", exchanged = exchanged))
            }
            Self::SourceOffset { stated, found, is_unit } => {
                let phrase = phrase!("finding-source-offset", stated = stated, found = found, unit = is_unit);
                ("source_offset", TravelTimes, phrase)
            }
            Self::ReceiverOrder => ("receiver_order", Traces(Wave::S), phrase!("finding-receiver-order")),
            Self::ReceiverSpacing { stated, found } => {
                ("receiver_spacing", TrueIntervals, phrase!("finding-receiver-spacing", stated = stated, found = found))
            }
            Self::NoMoveout { wave } => ("no_moveout", TravelTimes, phrase!("finding-no-moveout", wave = wave)),
            Self::VelocityScale { vp } => ("velocity_scale", Profile, phrase!("finding-velocity-scale", vp = vp)),
            Self::LostPicks { wave, lost, recorded } => {
                let phrase = phrase!("finding-lost-picks", wave = wave, lost = lost, recorded = recorded);
                ("lost_picks", Traces(wave), phrase)
            }
            Self::PoorFit { wave, residual } => {
                ("poor_fit", TravelTimes, phrase!("finding-poor-fit", wave = wave, residual = residual))
            }
            Self::StrayPicks { wave, strays, picks } => {
                ("poor_fit", TravelTimes, phrase!("finding-stray-picks", wave = wave, strays = strays, picks = picks))
            }
            Self::ImpossibleVelocity { wave } => {
                ("impossible_velocity", Profile, phrase!("finding-impossible-velocity", wave = wave))
            }
            Self::VelocityRatio => ("velocity_ratio", Profile, phrase!("finding-velocity-ratio")),
            Self::SlowP => ("impossible_velocity", Profile, phrase!("finding-slow-p")),
            Self::LoneLastPick { wave } => ("lone_pick", Traces(wave), phrase!("finding-lone-last-pick", wave = wave)),
            Self::ImpossibleTime { wave } => {
                ("impossible_time", TravelTimes, phrase!("finding-impossible-time", wave = wave))
            }
            Self::NoProfile => ("no_profile", Evidence::Records, phrase!("finding-no-profile")),
            Self::Extrapolated => ("extrapolated", Profile, phrase!("finding-extrapolated", depth = Metres(30.0))),
        };
        Description::new(code, evidence, phrase)
    }
}
