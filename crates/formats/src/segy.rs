//! SEG-Y revisions 0 to 2 with traces of one length or many, and Seismic Unix, which is SEG-Y without file headers.
//!
//! Offsets here count from 0; the standard's tables count from 1.

use crate::binary::{Binary, Order};
use crate::samples::{Coding, Samples};
use crate::{Cause, Channel, Format, Keywords, Limit, Location, Record, Warning};
use shearline_signal::{Component, METRES_PER_FOOT, Metres, Order as _, Seconds};

const TEXT_BYTES: usize = 3200;
const FILE_HEADER_BYTES: usize = 3600;
const TRACE_HEADER_BYTES: usize = 240;
const SAMPLE_COUNT: usize = 114;
const SAMPLE_INTERVAL: usize = 116;

/// The trace header's words that are shown, where they are not zero: name, offset and width.
const TRACE_WORDS: [(&str, usize, usize); 17] = [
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
    ("DELAY_MS", 108, 2),
    ("TIME_SCALAR", 214, 2),
];

/// Runs of EBCDIC codes, by the first of each.
const EBCDIC: [(u8, &str); 12] = [
    (0x4B, ".<(+|&"),
    (0x5A, "!$*);^-/"),
    (0x6B, ",%_>?"),
    (0x7A, ":#@'=\""),
    (0x81, "abcdefghi"),
    (0x91, "jklmnopqr"),
    (0xA2, "stuvwxyz"),
    (0xC1, "ABCDEFGHI"),
    (0xD1, "JKLMNOPQR"),
    (0xE2, "STUVWXYZ"),
    (0xF0, "0123456789"),
    (0x40, " "),
];

/// How the traces of a file are laid out.
struct Layout<'a> {
    traces: Binary<'a>,
    coding: Coding,
    /// The file header's sample count and interval in microseconds; zero in Seismic Unix.
    count: u16,
    interval: u16,
    metres_per_unit: f64,
    format: Format,
}

pub(crate) fn read(bytes: &[u8]) -> Result<Record<'_>, Cause> {
    let files = [Order::Big, Order::Little].map(|order| Binary { bytes, order });
    // The stricter test goes first: samples of an SU file can look like a SEG-Y header.
    let mut seismic_unix = files.into_iter().filter_map(seismic_unix_layout).collect::<Vec<_>>();
    seismic_unix.order_by_key(|layout| layout.traces.u16(SAMPLE_INTERVAL));
    let layout = seismic_unix.into_iter().next().or_else(|| files.into_iter().find_map(segy_layout));
    let layout = layout.ok_or(Cause::NotARecord)?;
    let mut record = layout.record()?;
    if record.channels.is_empty() {
        return Err(Cause::Cut { length: bytes.len() });
    }
    if layout.format == Format::SegY {
        record.keywords.push("TEXT_HEADER", &text_header(&bytes[..TEXT_BYTES]));
    }
    Ok(record)
}

fn segy_layout(file: Binary<'_>) -> Option<Layout<'_>> {
    let coding = match file.u16(3224)? {
        1 => Coding::Ibm,
        2 => Coding::I32,
        3 => Coding::I16,
        5 => Coding::F32,
        6 => Coding::F64,
        8 => Coding::I8,
        _ => return None,
    };
    let has_revision = file.u16(3500)? != 0;
    let extra_texts = usize::try_from(file.i16(3504)?).ok().filter(|_| has_revision).unwrap_or(0);
    let traces = file.part(FILE_HEADER_BYTES + TEXT_BYTES * extra_texts, usize::MAX);
    let (interval, count) = (file.u16(3216)?, file.u16(3220)?);
    let metres_per_unit = if file.u16(3254)? == 2 { METRES_PER_FOOT } else { 1.0 };
    let layout = Layout { traces, coding, count, interval, metres_per_unit, format: Format::SegY };
    // SEG-Y has no signature, so it must show a readable text header or traces that fill the file.
    let is_text = |byte: &u8| matches!(byte, 0 | b'\n' | b'\r' | b' '..=b'~') || from_ebcdic(*byte).is_some();
    let has_text = file.bytes[..TEXT_BYTES].iter().filter(|byte| is_text(byte)).count() > TEXT_BYTES * 95 / 100;
    let has_count = count > 0 || traces.u16(SAMPLE_COUNT).is_some_and(|count| count > 0);
    (has_count && (has_text || layout.fills_file(true) || layout.fills_file(false))).then_some(layout)
}

/// Seismic Unix has no signature either: its traces must fill the file and share one interval.
fn seismic_unix_layout(traces: Binary<'_>) -> Option<Layout<'_>> {
    let layout = Layout {
        traces,
        coding: Coding::F32,
        count: 0,
        interval: 0,
        metres_per_unit: 1.0,
        format: Format::SeismicUnix,
    };
    let interval = traces.u16(SAMPLE_INTERVAL).filter(|&interval| interval > 0)?;
    let is_even =
        layout.blocks(true).all(|(header, count, _)| count > 0 && header.u16(SAMPLE_INTERVAL) == Some(interval));
    let header = traces.part(0, TRACE_HEADER_BYTES).bytes;
    // UTF-16 text is half zeros too.
    let is_binary = header.iter().filter(|&&byte| byte == 0).count() > 16 && crate::decode_text(header).is_err();
    (is_binary && is_even && layout.fills_file(true)).then_some(layout)
}

impl<'a> Layout<'a> {
    /// Each trace's header, sample count and data, by its own count or by the file's.
    fn blocks(&self, own_counts: bool) -> impl Iterator<Item = (Binary<'a>, usize, Binary<'a>)> {
        let mut offset = 0;
        std::iter::from_fn(move || {
            let header =
                Some(self.traces.part(offset, TRACE_HEADER_BYTES)).filter(|h| h.bytes.len() == TRACE_HEADER_BYTES)?;
            let count = header.u16(SAMPLE_COUNT).filter(|&count| own_counts && count > 0).unwrap_or(self.count);
            let size = self.coding.bytes_for(count.into()) as usize;
            let data = self.traces.part(offset + TRACE_HEADER_BYTES, size);
            offset += TRACE_HEADER_BYTES + size;
            Some((header, count.into(), data))
        })
    }

    fn fills_file(&self, own_counts: bool) -> bool {
        let sizes =
            self.blocks(own_counts).map(|block| TRACE_HEADER_BYTES as u64 + self.coding.bytes_for(block.1 as u64));
        sizes.sum::<u64>() == self.traces.bytes.len() as u64
    }

    fn record(&self) -> Result<Record<'a>, Cause> {
        let own_counts = self.count == 0 || self.fills_file(true);
        Limit::Traces.check(self.blocks(own_counts).count() as u64)?;
        let (mut channels, mut warnings) = (Vec::new(), Vec::new());
        for ((header, expected, data), trace) in self.blocks(own_counts).zip(1..) {
            let samples = Samples::new(data.bytes, self.coding, data.order, expected);
            if samples.count() < expected {
                warnings.push(Warning::CutTrace { trace, found: samples.count(), expected });
            }
            if samples.count() > 0 {
                channels.push(self.channel(header, samples).ok_or(Cause::NoInterval { trace })?);
            }
        }
        if warnings.is_empty() && !self.fills_file(own_counts) {
            warnings.push(Warning::MissingTraces { found: channels.len(), expected: channels.len() + 1 });
        }
        warnings.extend(channels.first().and_then(|channel| rounded_interval(channel.interval)));
        Ok(Record::new(self.format, channels, warnings))
    }

    fn channel(&self, header: Binary<'_>, samples: Samples<'a>) -> Option<Channel<'a>> {
        let interval = [header.u16(SAMPLE_INTERVAL)?, self.interval].into_iter().find(|&interval| interval > 0)?;
        let word = |offset, width| if width == 2 { header.i16(offset).map(i32::from) } else { header.i32(offset) };
        let words = TRACE_WORDS.iter().filter_map(|&(name, offset, width)| Some((name, word(offset, width)?)));
        // Seismic Unix keeps other things in the bytes of the time scalar.
        let time_scalar = if self.format == Format::SegY { header.i16(214)? } else { 0 };
        let (receiver, source) = self.locations(header).unzip();
        Some(Channel {
            keywords: words
                .filter(|word| word.1 != 0)
                .fold(Keywords::default(), |all, (name, value)| all.with(name, value)),
            start: Seconds(scaled(header.i16(108)?.into(), time_scalar) / 1e3),
            receiver,
            source,
            component: match header.i16(28)? {
                12 => Some(Component::Z),
                14 => Some(Component::H1),
                13 => Some(Component::H2),
                _ => None,
            },
            field_record: header.u32(8).filter(|&number| number > 0),
            ..Channel::new(samples, Seconds(f64::from(interval) / 1e6))
        })
    }

    /// The receiver and the source, with heights from the ground at the source.
    fn locations(&self, header: Binary<'_>) -> Option<(Location, Location)> {
        let length =
            |offset, scalar| Some(Metres(scaled(header.i32(offset)?, header.i16(scalar)?) * self.metres_per_unit));
        let are_lengths = header.i16(88)? <= 1;
        let plan = |offset| if are_lengths { length(offset, 70) } else { Some(Metres(0.0)) };
        let mut receiver = [plan(80)?, plan(84)?];
        let source = [plan(72)?, plan(76)?];
        if receiver == source {
            receiver[0] += Metres(f64::from(header.i32(36)?) * self.metres_per_unit);
        }
        let point = |[x, y]: [Metres; 2], z| Location::Point { x, y, z };
        Some((point(receiver, length(40, 68)? - length(44, 68)?), point(source, -length(48, 68)?)))
    }
}

/// A positive scalar multiplies, a negative one divides, and zero means one.
fn scaled(value: i32, scalar: i16) -> f64 {
    if scalar < 0 { f64::from(value) / -f64::from(scalar) } else { f64::from(value) * f64::from(scalar.max(1)) }
}

/// The header holds whole microseconds, so 62.5 becomes 62 or 63.
fn rounded_interval(interval: Seconds) -> Option<Warning> {
    let stated = (interval.0 * 1e6).round();
    let usual = [64e3, 48e3, 32e3, 24e3, 16e3, 12e3].map(|rate: f64| 1e6 / rate);
    usual
        .into_iter()
        .find(|likely| (likely - stated).abs() < 1.0)
        .map(|likely| Warning::RoundedInterval { stated: interval, likely: Seconds(likely / 1e6) })
}

fn from_ebcdic(byte: u8) -> Option<char> {
    EBCDIC.iter().find_map(|&(first, run)| run.as_bytes().get(usize::from(byte.checked_sub(first)?))).map(|&b| b.into())
}

fn text_header(bytes: &[u8]) -> String {
    let count = |space: u8| bytes.iter().filter(|&&byte| byte == space).count();
    let is_ebcdic = count(0x40) > count(b' ');
    let letter =
        |&byte: &u8| if is_ebcdic { from_ebcdic(byte) } else { byte.is_ascii_graphic().then_some(byte.into()) };
    let cards = bytes.chunks(80).map(|card| card.iter().map(|byte| letter(byte).unwrap_or(' ')).collect::<String>());
    cards.map(|card| card.trim().to_owned()).filter(|card| !card.is_empty()).collect::<Vec<_>>().join("\n")
}
