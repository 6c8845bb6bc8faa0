//! What the headers of one SEG-Y trace mean.

use super::layout::{Block, Layout, SAMPLE_INTERVAL};
use crate::samples::Samples;
use crate::warning::warn_once;
use crate::{Channel, HeaderConflict, Keywords, Location, Warning, clock};
use shearline_signal::{Component, Metres, Seconds};

/// The trace header's words that are shown, where they are not zero: name, offset and width.
const TRACE_WORDS: [(&str, usize, usize); 20] = [
    ("TRACE_NUMBER", 0, 4),
    ("FIELD_RECORD", 8, 4),
    ("CHANNEL_NUMBER", 12, 4),
    ("TRACE_TYPE", 28, 2),
    ("STACK", 30, 2),
    ("OFFSET", 36, 4),
    ("RECEIVER_ELEVATION", 40, 4),
    ("SOURCE_ELEVATION", 44, 4),
    ("SOURCE_DEPTH", 48, 4),
    ("ELEVATION_SCALAR", 68, 2),
    ("COORDINATE_SCALAR", 70, 2),
    ("SOURCE_X", 72, 4),
    ("SOURCE_Y", 76, 4),
    ("RECEIVER_X", 80, 4),
    ("RECEIVER_Y", 84, 4),
    ("LAG_A_MS", 104, 2),
    ("LAG_B_MS", 106, 2),
    ("DELAY_MS", 108, 2),
    ("WEIGHTING_FACTOR", 168, 2),
    ("TIME_SCALAR", 214, 2),
];

/// Rates of seismographs, sound cards and vibration analysers whose intervals are not whole microseconds.
const USUAL_RATES: [f64; 19] = [
    192e3, 128e3, 102.4e3, 96e3, 80e3, 64e3, 51.2e3, 48e3, 44.1e3, 32e3, 25.6e3, 24e3, 22.05e3, 16e3, 12.8e3, 12e3,
    6.4e3, 6e3, 3.2e3,
];
/// No converter has more bits, so a larger weighting factor is something else.
const MOST_BITS: i16 = 64;

/// `None` where no header gives an interval.
pub(super) fn channel<'a>(
    layout: &Layout<'_>,
    block: &Block<'_>,
    samples: Samples<'a>,
    trace: usize,
    warnings: &mut Vec<Warning>,
) -> Option<Channel<'a>> {
    let header = block.header;
    let mut reader = Reader { layout, block, warnings };
    let interval = reader.interval()?;
    let word = |offset, width| if width == 2 { header.i16(offset).map(i32::from) } else { header.i32(offset) };
    let words = TRACE_WORDS.iter().filter_map(|&(name, offset, width)| Some((name, word(offset, width)?)));
    let (receiver, source) = reader.locations().unzip();
    let extended_record = block.extension.u64(16).and_then(|number| u32::try_from(number).ok());
    Some(Channel {
        keywords: words
            .filter(|word| word.1 != 0)
            .fold(Keywords::default(), |all, (name, value)| all.with(name, value)),
        start: reader.start(interval * block.count as f64)?,
        scale: reader.scale(trace)?,
        receiver,
        source,
        // Codes 15 to 17 are the same three after rotation.
        component: match header.i16(28)? {
            12 | 15 => Some(Component::Z),
            14 | 17 => Some(Component::H1),
            13 | 16 => Some(Component::H2),
            _ => None,
        },
        field_record: [extended_record, header.u32(8)].into_iter().flatten().find(|&number| number > 0),
        ground_elevation: reader.length(44, 68, 48).filter(|ground| ground.0 != 0.0),
        recorded_at: reader.clock_time(),
        ..Channel::new(samples, interval)
    })
}

struct Reader<'r> {
    layout: &'r Layout<'r>,
    block: &'r Block<'r>,
    warnings: &'r mut Vec<Warning>,
}

impl Reader<'_> {
    fn conflict(&mut self, conflict: HeaderConflict) {
        warn_once(self.warnings, Warning::HeaderConflict(conflict));
    }

    /// Revision 2's extended values override the whole microseconds. The file's interval prevails where the file says
    /// that all its traces are alike, and otherwise the trace's.
    fn interval(&mut self) -> Option<Seconds> {
        let whole = |micros: u16| (micros > 0).then_some(f64::from(micros));
        let exact = [self.layout.exact_interval, self.block.extension.positive_f64(144)];
        let in_file = exact[0].or(whole(self.layout.interval));
        let in_trace = exact[1].or(whole(self.block.header.u16(SAMPLE_INTERVAL)?));
        let seconds = |micros: f64| Seconds(micros / 1e6);
        let used = match in_file.zip(in_trace) {
            Some((file, trace)) if (file - trace).abs() >= 1.0 => {
                let used = if self.layout.has_like_traces { file } else { trace };
                let [file, trace] = [file, trace].map(seconds);
                self.conflict(HeaderConflict::Interval { file, trace, used: seconds(used) });
                used
            }
            _ => exact[1].or(in_file).or(in_trace)?,
        };
        if let Some(likely) = before_rounding(used).filter(|_| !exact.contains(&Some(used))) {
            warn_once(self.warnings, Warning::RoundedInterval { stated: seconds(used), likely: seconds(likely) });
        }
        Some(seconds(used))
    }

    /// Lag A runs from the first sample to the time break and lag B from there to the blow, so together they say
    /// what the delay says. The delay prevails unless it was left at zero.
    fn start(&mut self, duration: Seconds) -> Option<Seconds> {
        let header = self.block.header;
        let (stated_scalar, delay) = (header.i16(214)?, i32::from(header.i16(108)?));
        let scalar = if self.layout.revision > 0 { stated_scalar } else { 0 };
        let time = |millis, scalar| Seconds(scaled(millis, scalar) / 1e3);
        let by_delay = time(delay, scalar);
        let is_scalar = matches!(stated_scalar.unsigned_abs(), 10 | 100 | 1000 | 10_000);
        if self.layout.is_segy && is_scalar && scalar == 0 && delay != 0 {
            self.conflict(HeaderConflict::TimeScalar { scaled: time(delay, stated_scalar), used: by_delay });
        }
        let by_lag = time(-i32::from(header.i16(104)?) - i32::from(header.i16(106)?), scalar);
        // Some writers keep other things in these bytes; a real lag is shorter than the record.
        if by_lag.0 == 0.0 || by_lag == by_delay || by_lag.abs() >= duration {
            return Some(by_delay);
        }
        let used = if delay == 0 { by_lag } else { by_delay };
        self.conflict(HeaderConflict::Start { by_lag, by_delay, used });
        Some(used)
    }

    /// A weighting factor of N makes one count 2⁻ᴺ volts.
    fn scale(&mut self, trace: usize) -> Option<f64> {
        let weight = self.block.header.i16(168)?;
        if (-MOST_BITS..=MOST_BITS).contains(&weight) {
            return Some(0.5_f64.powi(weight.into()));
        }
        let (keyword, value) = ("WEIGHTING_FACTOR".to_owned(), weight.to_string());
        warn_once(self.warnings, Warning::UnusableScale { trace, keyword, value });
        Some(1.0)
    }

    fn clock_time(&self) -> Option<f64> {
        let [year, day, hour, minute, second] =
            [156, 158, 160, 162, 164].map(|offset| self.block.header.i16(offset).map_or(0, i64::from));
        let fraction = f64::from(self.block.extension.i32(140).unwrap_or(0)) / 1e9;
        Some(clock::seconds_since_1970(year, day, [hour, minute, second])? as f64 + fraction)
    }

    fn extended_length(&self, offset: usize) -> Option<Metres> {
        let length = self.block.extension.f64(offset).filter(|length| length.is_normal())?;
        Some(Metres(length * self.layout.metres_per_unit))
    }

    /// By the offsets of a word, of its scalar, and of the value in the extension that overrides them.
    fn length(&self, word: usize, scalar: usize, extended: usize) -> Option<Metres> {
        let header = self.block.header;
        let length = Metres(scaled(header.i32(word)?, header.i16(scalar)?) * self.layout.metres_per_unit);
        Some(self.extended_length(extended).unwrap_or(length))
    }

    /// The receiver and the source, with heights from the ground at the source.
    fn locations(&mut self) -> Option<(Location, Location)> {
        let (header, unit) = (self.block.header, Metres(self.layout.metres_per_unit));
        let are_lengths = header.i16(88)? <= 1;
        let plan = |word, extended| if are_lengths { self.length(word, 70, extended) } else { Some(Metres(0.0)) };
        let (mut receiver, source) = ([plan(80, 112)?, plan(84, 120)?], [plan(72, 96)?, plan(76, 104)?]);
        let height = self.length(40, 68, 32)? - self.length(44, 68, 48)?;
        let height = self.extended_length(40).map_or(height, |depth| -depth);
        let offset = self.extended_length(128).unwrap_or(unit * f64::from(header.i32(36)?));
        if receiver == source {
            receiver[0] += offset;
        } else if offset.0 != 0.0 && height.0 < 0.0 {
            let in_plan = (receiver[0] - source[0]).0.hypot((receiver[1] - source[1]).0);
            // The word holds whole units. Borehole software also puts the depth or the slant distance there, or scales it.
            let readings = [offset, unit * scaled(header.i32(36)?, header.i16(70)?)];
            let fits = |distance: f64| readings.iter().any(|offset| (offset.0.abs() - distance).abs() < unit.0);
            if ![in_plan, -height.0, in_plan.hypot(height.0)].into_iter().any(fits) {
                self.conflict(HeaderConflict::Offset { stated: offset.abs(), used: Metres(in_plan) });
            }
        }
        let point = |[x, y]: [Metres; 2], z| Location::Point { x, y, z };
        Some((point(receiver, height), point(source, -self.length(48, 68, 56)?)))
    }
}

/// A positive scalar multiplies, a negative one divides, and zero means one.
fn scaled(value: i32, scalar: i16) -> f64 {
    if scalar < 0 { f64::from(value) / -f64::from(scalar) } else { f64::from(value) * f64::from(scalar.max(1)) }
}

/// The usual interval that rounding or truncation turns into these whole microseconds: 62.5 for 62 or 63.
/// An interval that people choose, such as 20, is taken as meant.
fn before_rounding(stated: f64) -> Option<f64> {
    let is_chosen = stated % 5.0 == 0.0 && 1e6 % stated == 0.0;
    let mut usual = USUAL_RATES.into_iter().map(|rate| 1e6 / rate);
    usual.find(|likely| !is_chosen && (likely.floor() == stated || likely.round() == stated))
}
