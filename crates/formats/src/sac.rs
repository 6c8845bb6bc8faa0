//! Binary SAC, versions 6 and 7: one trace a file.

use crate::binary::{Binary, Order};
use crate::component::component_of_code;
use crate::samples::{Coding, Samples};
use crate::{Cause, Channel, Format, Keywords, Limit, Location, Record, UnreadFormat, Warning, clock, component_named};
use shearline_signal::{Angle, Component, Metres, Seconds};

const HEADER_BYTES: usize = 632;
const UNSET: i32 = -12345;
const TIME_SERIES: i32 = 1;
/// Some writers leave a time series marked as a general pair of x and y, or as unknown.
const KINDS_READ: [i32; 4] = [TIME_SERIES, 4, 5, UNSET];

// The header's numbers, by their place among its words of four bytes.
const DELTA: usize = 0;
const B: usize = 5;
const O: usize = 7;
const STDP: usize = 34;
const CMPAZ: usize = 57;
const CMPINC: usize = 58;
const NZYEAR: usize = 70;
const NVHDR: usize = 76;
const NPTS: usize = 79;
const IFTYPE: usize = 85;
const LEVEN: usize = 105;
const SHOWN_NUMBERS: [(&str, usize); 9] = [
    ("SCALE", 3),
    ("B", B),
    ("O", O),
    ("STLA", 31),
    ("STLO", 32),
    ("STEL", 33),
    ("STDP", STDP),
    ("CMPAZ", CMPAZ),
    ("CMPINC", CMPINC),
];
/// Name, offset and length.
const SHOWN_TEXTS: [(&str, usize, usize); 5] =
    [("KNETWK", 608, 8), ("KSTNM", 440, 8), ("KHOLE", 464, 8), ("KCMPNM", 600, 8), ("KEVNM", 448, 16)];

#[derive(Clone, Copy)]
struct Header<'a>(Binary<'a>);

pub(crate) fn read(bytes: &[u8]) -> Result<Record<'_>, Cause> {
    let headers = [Order::Little, Order::Big].map(|order| Header(Binary { bytes, order }));
    let header = headers.into_iter().find(|header| header.is_sac()).ok_or(Cause::NotARecord)?;
    if header.integer(LEVEN) == 0 || !KINDS_READ.contains(&header.integer(IFTYPE)) {
        let (name, advice) = ("a SAC file of a spectrum or of uneven samples", "save it as an evenly sampled trace");
        return Err(Cause::Unread(UnreadFormat { name, advice }));
    }
    let expected = header.integer(NPTS) as usize;
    if Coding::F32.bytes_for(expected as u64) > Limit::FileBytes.most() {
        return Err(Cause::TooManySamples { trace: 1, count: expected as u64 });
    }
    let samples = Samples::new(header.0.part(HEADER_BYTES, usize::MAX).bytes, Coding::F32, header.0.order, expected);
    let found = samples.count();
    if found == 0 {
        return Err(Cause::Cut { length: bytes.len() });
    }
    let interval = header.time(DELTA, 0).filter(|&delta| delta > 0.0).ok_or(Cause::NoInterval { trace: 1 })?;
    let origin = header.time(O, 3).unwrap_or(0.0);
    let keywords = header.keywords();
    let component = header.component(keywords.get("KCMPNM").unwrap_or_default());
    let below = |depth: f64| Location::Point { x: Metres(0.0), y: Metres(0.0), z: Metres(-depth) };
    let channel = Channel {
        keywords,
        start: Seconds(header.time(B, 1).unwrap_or(0.0) - origin),
        receiver: header.number(STDP).filter(|&depth| depth > 0.0).map(below),
        component,
        azimuth: header.number(CMPAZ).filter(|_| component != Some(Component::Z)).map(Angle::from_degrees),
        recorded_at: header.reference_time().map(|reference| reference + origin),
        ..Channel::new(samples, Seconds(interval))
    };
    let warnings = (found < expected).then_some(Warning::CutTrace { trace: 1, found, expected });
    Ok(Record::new(Format::Sac, vec![channel], warnings.into_iter().collect()))
}

impl Header<'_> {
    /// SAC has no signature, but its version, its kind and its flags have few values, and some number is always unset.
    fn is_sac(self) -> bool {
        matches!(self.integer(NVHDR), 6 | 7)
            && self.integer(NPTS) >= 0
            && matches!(self.integer(IFTYPE), 1..=5 | 51 | UNSET)
            && matches!(self.0.i32(4 * LEVEN), Some(0 | 1 | UNSET))
            && (0..NZYEAR).any(|word| self.number(word).is_none())
    }

    fn integer(self, word: usize) -> i32 {
        self.0.i32(4 * word).unwrap_or(UNSET)
    }

    fn number(self, word: usize) -> Option<f64> {
        self.0.f32(4 * word).filter(is_set)
    }

    /// Version 7 repeats the times after the samples, with more digits.
    fn time(self, word: usize, place_in_footer: usize) -> Option<f64> {
        let rough = self.number(word)?;
        let footer = self.0.part(HEADER_BYTES + 4 * self.integer(NPTS) as usize, usize::MAX);
        let is_same = |exact: &f64| self.integer(NVHDR) == 7 && *exact as f32 == rough as f32;
        Some(footer.f64(8 * place_in_footer).filter(is_same).unwrap_or(rough))
    }

    fn reference_time(self) -> Option<f64> {
        let [year, day, hour, minute, second, millis] = std::array::from_fn(|i| i64::from(self.integer(NZYEAR + i)));
        let seconds = clock::seconds_since_1970(year, day, [hour, minute, second])?;
        // A trace that has no date is saved with the first moment of 1970.
        (seconds != 0).then(|| seconds as f64 + millis.max(0) as f64 / 1e3)
    }

    /// By the name, or else by the inclination from straight up. Channel 1 or 2 may be the vertical.
    fn component(self, name: &str) -> Option<Component> {
        let named = component_named(name).or_else(|| component_of_code(name).filter(|_| name.len() == 3));
        match (self.number(CMPINC), self.number(CMPAZ)) {
            (Some(0.0 | 180.0), _) if named.is_none() || name.ends_with(['1', '2']) => Some(Component::Z),
            (Some(90.0), Some(0.0)) => named.or(Some(Component::H1)),
            (Some(90.0), Some(90.0)) => named.or(Some(Component::H2)),
            _ => named,
        }
    }

    fn keywords(self) -> Keywords {
        let texts = SHOWN_TEXTS.iter().map(|&(name, offset, length)| (name, self.0.text(offset, length)));
        let texts = texts.filter(|(_, text)| !text.is_empty() && !text.starts_with("-12345"));
        let numbers = SHOWN_NUMBERS.iter().filter_map(|&(name, word)| Some((name, self.number(word)?.to_string())));
        texts.chain(numbers).fold(Keywords::default(), |all, (name, value)| all.with(name, value))
    }
}

fn is_set(value: &f64) -> bool {
    value.is_finite() && *value != f64::from(UNSET)
}
