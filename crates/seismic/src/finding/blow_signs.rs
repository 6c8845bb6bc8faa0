//! What single blows and channels show.

use super::{Description, Evidence};
use crate::Wave;
use crate::downhole::Fault;
use serde::{Deserialize, Serialize};
use shearline_signal::{Component, Hertz, Metres, MetresPerSecond, Seconds, phrase};

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub enum BlowSign {
    /// Of one level or several.
    Fault(Fault),
    Hum(Hertz),
    TriggerSpike,
    /// The reference geophone showed these blows to be far out, by up to `lag`.
    TriggerCorrected {
        lag: Seconds,
    },
    ReferenceUnsteady(Wave),
    /// It contradicts the others, which are plainly right. With no `lag` it is unlike them.
    BlowLeftOut {
        lag: Option<Seconds>,
    },
    /// They contradict each other, and which is right is not plain.
    BlowsDisagree {
        lag: Option<Seconds>,
    },
    /// So many blows are mistimed that others are likely to be.
    TriggerUnreliable {
        lag: Seconds,
    },
    WrongDepth {
        logged: Metres,
    },
    /// A P blow logged as S, or the reverse.
    WrongKind,
    /// A left blow logged as right, or the reverse.
    WrongSide,
    /// From some record on, each row of the log belongs to another record.
    LogSlipped {
        from: Metres,
    },
    RecordTooShort {
        wave: Wave,
        end: Seconds,
    },
    /// Its depth or offset is not a number.
    Unplaced,
    /// Its azimuth is neither along the first blow's nor against it.
    StruckAcross,
    TubeWave(MetresPerSecond),
    CasingWave(MetresPerSecond),
}

impl BlowSign {
    pub(super) fn describe(&self) -> Description {
        const DISAGREE: &str = "blows_disagree";
        const MISLABELLED: &str = "shots_mislabelled";
        let (records, traces) = (Evidence::Records, Evidence::Traces(Wave::S));
        let (code, evidence, phrase) = match *self {
            Self::Fault(fault) => return describe_fault(fault),
            Self::Hum(frequency) => ("hum", traces, phrase!("finding-hum", frequency = frequency)),
            Self::TriggerSpike => ("trigger_spike", records, phrase!("finding-trigger-spike")),
            Self::TriggerCorrected { lag } => (DISAGREE, traces, phrase!("finding-trigger-corrected", lag = lag)),
            Self::ReferenceUnsteady(wave) => {
                ("no_reference", records, phrase!("finding-reference-unsteady", wave = wave))
            }
            Self::BlowLeftOut { lag: Some(lag) } => (DISAGREE, records, phrase!("finding-blow-mistimed", lag = lag)),
            Self::BlowLeftOut { lag: None } => (DISAGREE, records, phrase!("finding-blow-unlike")),
            Self::BlowsDisagree { lag: Some(lag) } => (DISAGREE, records, phrase!("finding-blows-apart", lag = lag)),
            Self::BlowsDisagree { lag: None } => (DISAGREE, traces, phrase!("finding-blows-unlike")),
            Self::TriggerUnreliable { lag } => (DISAGREE, traces, phrase!("finding-trigger-unreliable", lag = lag)),
            Self::WrongDepth { logged } => (DISAGREE, records, phrase!("finding-wrong-depth", logged = logged)),
            Self::WrongKind => (MISLABELLED, records, phrase!("finding-wrong-kind")),
            Self::WrongSide => (MISLABELLED, traces, phrase!("finding-wrong-side")),
            Self::LogSlipped { from } => (MISLABELLED, records, phrase!("finding-log-slipped", from = from)),
            Self::RecordTooShort { wave, end } => (
                "record_too_short",
                Evidence::Traces(wave),
                phrase!("finding-record-too-short", wave = wave, end = end),
            ),
            Self::Unplaced => ("blow_left_out", records, phrase!("finding-blow-unplaced")),
            Self::StruckAcross => ("blow_left_out", records, phrase!("finding-blow-across")),
            Self::TubeWave(speed) => ("guided_wave", traces, phrase!("finding-tube-wave", speed = speed)),
            Self::CasingWave(speed) => ("guided_wave", traces, phrase!("finding-casing-wave", speed = speed)),
        };
        Description::new(code, evidence, phrase)
    }
}

fn describe_fault(fault: Fault) -> Description {
    let traces = |of_p: bool| Evidence::Traces(if of_p { Wave::P } else { Wave::S });
    let (code, evidence, phrase) = match fault {
        Fault::DeadChannel(axis) => {
            ("dead_channel", traces(axis == Component::Z), phrase!("finding-dead-channel", channel = axis))
        }
        Fault::MissingBlow(shot) => ("missing_blow", Evidence::Records, phrase!("finding-missing-blow", shot = shot)),
        Fault::PoorCoupling => ("poor_coupling", traces(false), phrase!("finding-poor-coupling")),
        Fault::Clipping => ("clipping", traces(false), phrase!("finding-clipping")),
        Fault::StrikesNotOpposed => ("shots_mislabelled", traces(false), phrase!("finding-not-opposed")),
        Fault::StrikeRelabelled => return BlowSign::WrongSide.describe(),
        Fault::NoReference => ("no_reference", Evidence::Records, phrase!("finding-no-reference")),
        Fault::NoSignal => ("no_signal", Evidence::Records, phrase!("finding-no-signal")),
        Fault::BlowsDisagree => return BlowSign::BlowLeftOut { lag: None }.describe(),
    };
    Description::new(code, evidence, phrase)
}
