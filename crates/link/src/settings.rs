//! What the user says about the instrument at the other end.

use crate::LinkError;
use serde::{Deserialize, Serialize};
use shearline_signal::{Hertz, Seconds};

pub(crate) const MAX_CHANNELS: usize = 32;

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Protocol {
    #[default]
    Zmodem,
    Ymodem,
    Xmodem,
    XmodemChecksum,
    RawSeg2,
    Gcf,
    Numbers,
}

impl Protocol {
    pub const ALL: [Self; 7] =
        [Self::Zmodem, Self::Ymodem, Self::Xmodem, Self::XmodemChecksum, Self::RawSeg2, Self::Gcf, Self::Numbers];

    pub fn name(self) -> &'static str {
        match self {
            Self::Zmodem => "ZMODEM",
            Self::Ymodem => "YMODEM",
            Self::Xmodem => "XMODEM",
            Self::XmodemChecksum => "XMODEM with checksum",
            Self::RawSeg2 => "Raw SEG-2",
            Self::Gcf => "Güralp GCF",
            Self::Numbers => "Lines of numbers",
        }
    }

    /// Whether samples flow without end, to be cut into records here.
    pub fn is_stream(self) -> bool {
        matches!(self, Self::Gcf | Self::Numbers)
    }
}

/// What the first number of each line is. A counter or a time reveals lost lines.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum FirstColumn {
    #[default]
    Channel,
    Counter,
    Microseconds,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub enum TriggerKind {
    /// A hammer switch has the channel to itself, which is left out of the record.
    Switch,
    /// A sensor passes a threshold, and stays in the record.
    Threshold,
}

/// How a stream is cut into records.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub struct Trigger {
    pub kind: TriggerKind,
    /// Counted from 1.
    pub channel: usize,
    /// The departure from rest, either way, that marks time zero, in the stream's own units.
    pub level: f64,
    pub pre_trigger: Seconds,
    /// From time zero to the end of the record.
    pub length: Seconds,
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Settings {
    pub protocol: Protocol,
    pub trigger: Trigger,
    /// Of lines of numbers. GCF states its own.
    pub sample_rate: Hertz,
    pub first_column: FirstColumn,
    /// The GCF stream of each channel, separated by spaces: a component letter, or the end of a stream ID.
    pub gcf_streams: String,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            protocol: Protocol::default(),
            trigger: Trigger {
                kind: TriggerKind::Switch,
                channel: 4,
                level: 500.0,
                pre_trigger: Seconds(0.02),
                length: Seconds(0.3),
            },
            sample_rate: Hertz(4000.0),
            first_column: FirstColumn::default(),
            gcf_streams: "Z N E X".into(),
        }
    }
}

impl Settings {
    pub(crate) fn stream_names(&self) -> Vec<String> {
        self.gcf_streams.split([' ', ',', ';']).filter(|name| !name.is_empty()).map(str::to_ascii_uppercase).collect()
    }

    /// The bounds keep a record well inside the limit on files.
    pub(crate) fn check(&self) -> Result<(), LinkError> {
        let require = |holds: bool, setting, range| holds.then_some(()).ok_or(LinkError::Setting { setting, range });
        let Trigger { channel, level, pre_trigger, length, .. } = self.trigger;
        match self.protocol {
            Protocol::Gcf => {
                require((1..=MAX_CHANNELS).contains(&self.stream_names().len()), "list of streams", "1 to 32 names")?;
            }
            Protocol::Numbers => require((1.0..=1e5).contains(&self.sample_rate.0), "sample rate", "1 Hz to 100 kHz")?,
            _ => return Ok(()),
        }
        require((1..=MAX_CHANNELS).contains(&channel), "trigger channel", "1 to 32")?;
        require(level > 0.0 && level.is_finite(), "trigger level", "above zero")?;
        require((0.0..=1.0).contains(&pre_trigger.0), "pre-trigger", "0 to 1000 ms")?;
        require((0.001..=10.0).contains(&length.0), "record length", "1 to 10,000 ms")
    }
}
