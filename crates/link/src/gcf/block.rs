//! One block: a 16-byte header, the first sample, differences, and the last sample as a check.

pub(super) const HEADER: usize = 16;
pub(super) const FULL_LENGTH: usize = 1024;
pub(super) const MAX_RECORDS: usize = 250;
const SECONDS_PER_DAY: u64 = 86_400;

/// Rates above 250 Hz: code, hertz, and the parts of a second at which a block may start.
const FAST_RATES: [(u8, u32, u32); 10] = [
    (171, 400, 8),
    (174, 500, 2),
    (175, 800, 16),
    (176, 1000, 4),
    (179, 2000, 8),
    (181, 4000, 16),
    (182, 625, 5),
    (191, 1250, 5),
    (193, 2500, 10),
    (194, 5000, 20),
];
const CODES_BELOW_ONE_HERTZ: [u8; 5] = [157, 161, 162, 164, 167];

#[derive(Debug, PartialEq)]
pub(super) enum Block {
    Samples(Samples),
    Status(String),
    /// Slower than one sample a second: housekeeping.
    Slow,
}

#[derive(Debug, Clone, PartialEq)]
pub(super) struct Samples {
    pub(super) stream: String,
    /// In hertz.
    pub(super) rate: u32,
    /// Samples since the start of 17 November 1989.
    pub(super) start: u64,
    pub(super) values: Vec<i32>,
}

/// Whether a block with this header can be `length` bytes long: cut to its contents, or filled out.
pub(super) fn fits(header: &[u8], length: usize) -> bool {
    let records = usize::from(header[15]);
    let used = if header[13] == 0 { HEADER } else { HEADER + 8 } + 4 * records;
    used <= FULL_LENGTH && (length == used || length == FULL_LENGTH || is_24_bit(header, length))
}

/// On a serial line, 32-bit differences may lose their top byte.
fn is_24_bit(header: &[u8], length: usize) -> bool {
    header[13] != 0 && header[14] & 7 == 1 && length == HEADER + 8 + 3 * usize::from(header[15])
}

fn signed(bytes: &[u8]) -> i32 {
    bytes.iter().fold(-i32::from(bytes[0] >> 7), |value, &byte| value << 8 | i32::from(byte))
}

/// `None` where the block contradicts itself.
pub(super) fn decode(bytes: &[u8]) -> Option<Block> {
    let header = bytes.get(..HEADER).filter(|header| fits(header, bytes.len()))?;
    let (code, format, records) = (header[13], header[14], usize::from(header[15]));
    if code == 0 {
        return Some(Block::Status(String::from_utf8_lossy(&bytes[HEADER..][..4 * records]).trim().into()));
    } else if CODES_BELOW_ONE_HERTZ.contains(&code) {
        return Some(Block::Slow);
    }
    let time = u64::from(signed(&header[8..12]) as u32);
    let seconds = (time >> 17) * SECONDS_PER_DAY + (time & 0x1_FFFF);
    let (rate, late_samples) = match FAST_RATES.iter().find(|fast| fast.0 == code) {
        Some(&(_, rate, parts)) => (rate, u32::from(format >> 4 | (format & 8) << 1) * rate / parts),
        None => (u32::from(code), 0),
    };
    let start = seconds * u64::from(rate) + u64::from(late_samples);
    Some(Block::Samples(Samples { stream: base36(signed(&header[4..8]) as u32), rate, start, values: values(bytes)? }))
}

fn values(bytes: &[u8]) -> Option<Vec<i32>> {
    let (per_record, records) = (usize::from(bytes[14] & 7), usize::from(bytes[15]));
    let width = match per_record {
        1 if is_24_bit(bytes, bytes.len()) => 3,
        1 | 2 | 4 => 4 / per_record,
        _ => return None,
    };
    let (first, rest) = bytes[HEADER..].split_at(4);
    let (differences, last) = rest.split_at(records * per_record * width);
    let mut value = signed(first);
    let values = differences.chunks(width).map(|difference| {
        value = value.wrapping_add(signed(difference));
        // A step between 24-bit samples takes 25 bits; the samples' own range settles the lost one.
        value = if width == 3 { value << 8 >> 8 } else { value };
        value
    });
    let values = values.collect();
    (value == signed(&last[..4])).then_some(values)
}

fn base36(id: u32) -> String {
    let places = std::iter::successors(Some(id), |rest| Some(rest / 36).filter(|&rest| rest > 0));
    let digits: Vec<_> = places.filter_map(|rest| char::from_digit(rest % 36, 36)).collect();
    digits.iter().rev().map(char::to_ascii_uppercase).collect()
}

/// The code of a rate, and the samples from one allowed start of a block to the next.
pub(super) fn rate_code(rate: u32) -> Option<(u8, usize)> {
    FAST_RATES.iter().find(|fast| fast.1 == rate).map(|&(code, _, parts)| (code, (rate / parts) as usize))
}

/// A block of 32-bit differences at one of the fast rates.
pub(super) fn encode(samples: &Samples) -> Option<Vec<u8>> {
    let Samples { stream, rate, start, values } = samples;
    let (code, part_length) = rate_code(*rate)?;
    let (seconds, part) = (start / u64::from(*rate), (start % u64::from(*rate) / part_length as u64) as u8);
    let (id, time) =
        (u32::from_str_radix(stream, 36).ok()?, (seconds / SECONDS_PER_DAY) << 17 | (seconds % SECONDS_PER_DAY));
    let mut bytes: Vec<u8> = [id, id, time as u32].iter().flat_map(|word| word.to_be_bytes()).collect();
    bytes.extend([0, code, part << 4 | (part & 16) >> 1 | 1, values.len().min(MAX_RECORDS) as u8]);
    let differences = values.windows(2).map(|pair| pair[1].wrapping_sub(pair[0]));
    bytes.extend(
        [*values.first()?, 0].into_iter().chain(differences).chain([*values.last()?]).flat_map(i32::to_be_bytes),
    );
    Some(bytes)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn block(format: u8, records: u8, body: &[u8]) -> Vec<u8> {
        [&[0, 0, 0, 1, 0, 0, 0x04, 0xEC, 0, 0x02, 0, 10, 0, 100, format, records], body].concat()
    }

    fn decoded(bytes: &[u8]) -> Samples {
        match decode(bytes) {
            Some(Block::Samples(samples)) => samples,
            other => panic!("{other:?}"),
        }
    }

    #[test]
    fn reads_the_header_and_8_bit_differences() {
        let samples = decoded(&block(4, 1, &[0, 0, 0, 5, 0, 0xFF, 3, 0x80, 0xFF, 0xFF, 0xFF, 0x87]));
        let expected = Samples { stream: "Z0".into(), rate: 100, start: 8_641_000, values: vec![5, 4, 7, -121] };
        assert_eq!(samples, expected);
    }

    #[test]
    fn rebuilds_the_sign_of_24_bit_differences() {
        // From +8,000,000 to -8,000,000: the step of -16,000,000 travels as 0x0BDC00.
        let body = [0, 0x7A, 0x12, 0, 0, 0, 0, 0x0B, 0xDC, 0, 0xFF, 0x85, 0xEE, 0];
        assert_eq!(decoded(&block(1, 2, &body)).values, [8_000_000, -8_000_000]);
    }

    #[test]
    fn refuses_differences_that_miss_the_last_sample() {
        assert_eq!(decode(&block(4, 1, &[0, 0, 0, 5, 0, 1, 1, 1, 0, 0, 0, 9])), None);
    }

    #[test]
    fn keeps_start_fractions_past_fifteen() {
        let samples =
            Samples { stream: "SIM1Z0".into(), rate: 5000, start: 5000 * 90_000 + 250 * 19, values: vec![1, -7] };
        let bytes = encode(&samples).unwrap();
        assert_eq!(bytes[14], 0x39);
        assert_eq!(decoded(&bytes), samples);
    }
}
