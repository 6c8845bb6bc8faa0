//! What a seismograph file holds, whatever its format.

use crate::samples::Samples;
use crate::{Cause, Error, Keywords, Limit, Warning, miniseed, sac, seg2, segy, text_traces, unread, wav};
use serde::{Deserialize, Serialize};
use shearline_signal::{Angle, Component, Metres, Seconds, Trace};

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub enum Format {
    Seg2,
    SegY,
    SeismicUnix,
    TextColumns,
    MiniSeed,
    Sac,
    Wav,
}

impl Format {
    pub fn name(self) -> &'static str {
        match self {
            Self::Seg2 => "SEG-2",
            Self::SegY => "SEG-Y",
            Self::SeismicUnix => "SU",
            Self::TextColumns => "text",
            Self::MiniSeed => "miniSEED",
            Self::Sac => "SAC",
            Self::Wav => "WAV",
        }
    }
}

/// A position from a header, converted to metres. Instruments often leave it zero or fill it with nonsense.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub enum Location {
    /// A single number: a distance along a line, or down a hole.
    Along(Metres),
    /// `z` is positive up, so a receiver in a hole has a negative one.
    Point { x: Metres, y: Metres, z: Metres },
}

/// The headers of a file. Samples stay in the file's bytes until a [`Channel`] is asked for them.
#[derive(Debug, Clone, PartialEq)]
pub struct Record<'a> {
    pub format: Format,
    pub keywords: Keywords,
    /// In the order of the file; never empty.
    pub channels: Vec<Channel<'a>>,
    /// The recorder's clock, in seconds since 1970 and in its own zone. Where the file holds many blows, the first's.
    pub recorded_at: Option<f64>,
    pub warnings: Vec<Warning>,
}

/// One trace of a record.
#[derive(Debug, Clone, PartialEq)]
pub struct Channel<'a> {
    pub keywords: Keywords,
    /// From the trigger to the first sample.
    pub start: Seconds,
    /// Positive and finite.
    pub interval: Seconds,
    /// What a stored value is multiplied by: in SEG-2, DESCALING_FACTOR / STACK.
    pub scale: f64,
    pub receiver: Option<Location>,
    pub source: Option<Location>,
    /// Where the header names one.
    pub component: Option<Component>,
    /// Of a horizontal, clockwise from north.
    pub azimuth: Option<Angle>,
    /// The recorder's number for the blow.
    pub field_record: Option<u32>,
    /// The elevation at which the locations' `z` is zero, where the header gives one.
    pub ground_elevation: Option<Metres>,
    /// As [`Record::recorded_at`], where each trace has a clock time of its own.
    pub recorded_at: Option<f64>,
    pub(crate) samples: Samples<'a>,
}

impl<'a> Channel<'a> {
    /// A trace that starts at time zero, and of which nothing else is known.
    pub(crate) fn new(samples: Samples<'a>, interval: Seconds) -> Self {
        Self {
            keywords: Keywords::default(),
            start: Seconds(0.0),
            interval,
            scale: 1.0,
            receiver: None,
            source: None,
            component: None,
            azimuth: None,
            field_record: None,
            ground_elevation: None,
            recorded_at: None,
            samples,
        }
    }

    pub fn sample_count(&self) -> usize {
        self.samples.count()
    }

    /// The values exactly as stored.
    pub fn stored(&self) -> Vec<f64> {
        self.samples.decode(|value| value)
    }

    /// The descaled samples. Any that is not finite becomes zero.
    pub fn trace(&self) -> Trace {
        let samples =
            self.samples.decode(|value| Some((value * self.scale) as f32).filter(|v| v.is_finite()).unwrap_or(0.0));
        Trace { start: self.start, interval: self.interval, samples }
    }
}

impl<'a> Record<'a> {
    pub(crate) fn new(format: Format, channels: Vec<Channel<'a>>, warnings: Vec<Warning>) -> Self {
        let recorded_at = channels.iter().filter_map(|channel| channel.recorded_at).reduce(f64::min);
        Self { format, keywords: Keywords::default(), channels, recorded_at, warnings }
    }

    /// The memory that all traces take once decoded, to be checked against [`Limit::ProjectBytes`].
    pub fn decoded_bytes(&self) -> u64 {
        self.channels.iter().map(|channel| channel.sample_count() as u64 * size_of::<f32>() as u64).sum()
    }

    fn warn_of_odd_traces(&mut self) {
        let numbered = || self.channels.iter().zip(1..);
        let early = numbered().find(|(c, _)| c.start.0 + c.interval.0 * (c.sample_count() as f64 - 1.0) <= 0.0);
        let not_finite = numbered().map(|(c, trace)| (trace, c.samples.count_not_finite())).filter(|found| found.1 > 0);
        self.warnings.extend(early.map(|(_, trace)| Warning::NothingAfterZero { trace }));
        self.warnings.extend(not_finite.map(|(trace, count)| Warning::NotFinite { trace, count }));
    }
}

/// Reads a seismograph file. The format is told from the content; `name` is for messages only.
pub fn read_record<'a>(name: &str, bytes: &'a [u8]) -> Result<Record<'a>, Error> {
    let mut record = read_any_format(name, bytes).map_err(|cause| cause.in_file(name))?;
    record.warn_of_odd_traces();
    Ok(record)
}

/// Gives [`Cause::NotARecord`] for a file of another format.
type Reader = fn(&[u8]) -> Result<Record<'_>, Cause>;

fn read_any_format<'a>(name: &str, bytes: &'a [u8]) -> Result<Record<'a>, Cause> {
    Limit::FileBytes.check(bytes.len() as u64)?;
    if bytes.is_empty() {
        return Err(Cause::Empty);
    }
    // Those with a signature go first.
    let readers: [Reader; 7] =
        [seg2::read, wav::read, miniseed::read, sac::read, segy::read, unread::refuse, text_traces::read];
    let mut attempts = readers.into_iter().map(|read| read(bytes));
    let attempt = attempts.find(|attempt| !matches!(attempt, Err(Cause::NotARecord)));
    attempt.unwrap_or_else(|| Err(unread::by_extension(name).map_or(Cause::NotARecord, Cause::Unread)))
}
