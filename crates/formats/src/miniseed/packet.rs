//! One data record of miniSEED 2 (SEED manual 2.4, chapter 8) or 3 (FDSN 2023). It is called a packet here, because
//! a record is what is stored for a blow.

use super::steim::Steim;
use crate::binary::{Binary, Order};
use crate::samples::{Coding, Samples};
use crate::{Cause, UnreadFormat, clock};

const TEXT: u8 = 0;
/// Version 2 counts time in steps of 100 µs, unless blockette 1001 adds microseconds.
const TICK: i64 = 100_000;
const MICROSECOND: i64 = 1_000;
const CORRECTION_APPLIED: u8 = 2;
/// The shortest packet of version 2, and so the step at which others are looked for.
pub(super) const SHORTEST: usize = 128;

pub(super) struct Packet<'a> {
    /// Network, station, location and channel, joined by points.
    pub(super) id: String,
    /// In nanoseconds since 1970.
    pub(super) time: i64,
    /// In nanoseconds: how finely the header gives the time.
    pub(super) resolution: i64,
    /// In seconds; not finite in a packet of text.
    pub(super) interval: f64,
    pub(super) count: usize,
    /// The bytes that the packet should have; more than there are in a cut file.
    pub(super) length: usize,
    /// `None` where blockette 1000 is missing.
    encoding: Option<u8>,
    data: Binary<'a>,
}

enum Encoding {
    Plain(Coding),
    Compressed(Steim),
}

impl<'a> Packet<'a> {
    /// The packet with which these bytes begin.
    pub(super) fn read(bytes: &'a [u8]) -> Option<Self> {
        if bytes.starts_with(b"MS\x03") {
            return Self::version_3(Binary { bytes, order: Order::Little });
        }
        let (sequence, kind) = bytes.first_chunk::<8>()?.split_at(6);
        let is_numbered = sequence.iter().all(|byte| matches!(byte, b'0'..=b'9' | b' ' | 0));
        if !is_numbered || !matches!(kind, [b'D' | b'R' | b'Q' | b'M', b' ' | 0]) {
            return None;
        }
        // Only a date tells the byte order.
        [Order::Big, Order::Little].into_iter().find_map(|order| Self::version_2(Binary { bytes, order }))
    }

    fn version_2(header: Binary<'a>) -> Option<Self> {
        let fixed = header.bytes.first_chunk::<48>()?;
        let correction = if fixed[36] & CORRECTION_APPLIED == 0 { header.i32(40)? } else { 0 };
        let mut packet = Self {
            id: [(18, 2), (8, 5), (13, 2), (15, 3)].map(|(offset, length)| header.text(offset, length)).join("."),
            time: nanoseconds(header.part(20, 7))? + TICK * (i64::from(header.u16(28)?) + i64::from(correction)),
            resolution: TICK,
            interval: interval([header.i16(32)?, header.i16(34)?]),
            count: header.u16(30)?.into(),
            length: SHORTEST,
            encoding: None,
            data: header,
        };
        let next = |&at: &usize| header.u16(at + 2).map(usize::from).filter(|&next| next > at);
        let first = header.u16(46).map(usize::from).filter(|&at| at >= fixed.len());
        for at in std::iter::successors(first, next).take(u8::MAX.into()) {
            match (header.u16(at), header.part(at + 4, 4).bytes) {
                (Some(100), _) => packet.interval = header.f32(at + 4)?.recip(),
                (Some(1000), &[encoding, order, power @ 7..=20, _]) => {
                    (packet.encoding, packet.length) = (Some(encoding), 1 << power);
                    packet.data.order =
                        [Order::Little, Order::Big].get(usize::from(order)).map_or(header.order, |&o| o);
                }
                (Some(1001), &[_, micros, ..]) => {
                    packet.time += MICROSECOND * i64::from(micros as i8);
                    packet.resolution = MICROSECOND;
                }
                _ => {}
            }
        }
        let start = Some(header.u16(44)?.into()).filter(|&start| start >= fixed.len()).unwrap_or(usize::MAX);
        packet.data = packet.data.part(0, packet.length).part(start, usize::MAX);
        Some(packet)
    }

    fn version_3(header: Binary<'a>) -> Option<Self> {
        let fixed = header.bytes.first_chunk::<40>()?;
        let (encoding, rate, id_bytes) = (fixed[15], header.f64(16)?, usize::from(fixed[33]));
        let (start, size) = (fixed.len() + id_bytes + usize::from(header.u16(34)?), header.u32(36)? as usize);
        let id = header.text(fixed.len(), id_bytes);
        let codes: Vec<&str> = id.trim_start_matches("FDSN:").splitn(4, '_').collect();
        let order = if matches!(encoding, 10 | 11) { Order::Big } else { Order::Little };
        Some(Self {
            id: codes.join(".").replace('_', ""),
            time: nanoseconds(header.part(8, 7))? + i64::from(header.u32(4)?),
            resolution: MICROSECOND,
            interval: if rate < 0.0 { -rate } else { rate.recip() },
            count: header.u32(24)? as usize,
            length: start.saturating_add(size),
            encoding: Some(encoding),
            data: Binary { order, ..header.part(start, size) },
        })
    }

    /// Logs and state-of-health messages travel in the same packets.
    pub(super) fn has_samples(&self) -> bool {
        self.count > 0 && self.encoding != Some(TEXT) && (1e-9..1e6).contains(&self.interval)
    }

    fn encoding(&self) -> Result<Encoding, Cause> {
        let advice = "convert it to miniSEED with Steim compression, integers or floats";
        let unread = |name| Err(Cause::Unread(UnreadFormat { name, advice }));
        match self.encoding {
            Some(1) => Ok(Encoding::Plain(Coding::I16)),
            Some(2) => Ok(Encoding::Plain(Coding::I24)),
            Some(3) => Ok(Encoding::Plain(Coding::I32)),
            Some(4) => Ok(Encoding::Plain(Coding::F32)),
            Some(5) => Ok(Encoding::Plain(Coding::F64)),
            Some(10) => Ok(Encoding::Compressed(Steim::One)),
            Some(11) => Ok(Encoding::Compressed(Steim::Two)),
            Some(_) => unread("miniSEED in an old or rare encoding"),
            None => unread("SEED data that does not state its encoding (blockette 1000)"),
        }
    }

    /// Whether its bytes can hold as many samples as it claims.
    pub(super) fn is_whole(&self) -> Result<bool, Cause> {
        Ok(match self.encoding()? {
            Encoding::Plain(coding) => coding.bytes_for(self.count as u64) <= self.data.bytes.len() as u64,
            Encoding::Compressed(steim) => self.count <= steim.capacity(self.data.bytes.len()),
        })
    }

    /// The samples, and whether they pass their check.
    pub(super) fn samples(&self) -> Result<(Vec<f64>, bool), Cause> {
        Ok(match self.encoding()? {
            Encoding::Plain(coding) => {
                (Samples::new(self.data.bytes, coding, self.data.order, self.count).decode(|value| value), true)
            }
            Encoding::Compressed(steim) => steim.decode(self.data, self.count),
        })
    }
}

/// From the year, the day of the year, the hour, the minute and the second.
fn nanoseconds(date: Binary<'_>) -> Option<i64> {
    let (year, day) = (date.u16(0).filter(|&year| year >= 1900)?, date.u16(2)?);
    let time = date.bytes.get(4..)?.first_chunk()?.map(i64::from);
    Some(clock::seconds_since_1970(year.into(), day.into(), time)? * 1_000_000_000)
}

/// A positive factor multiplies the rate, and a negative one divides it.
fn interval(factors: [i16; 2]) -> f64 {
    let seconds: f64 = factors.into_iter().filter(|&factor| factor < 0).map(|factor| -f64::from(factor)).product();
    seconds / factors.into_iter().filter(|&factor| factor >= 0).map(f64::from).product::<f64>()
}
