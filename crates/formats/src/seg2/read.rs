//! What the headers of a SEG-2 file mean.

use super::layout::{Descriptor, Layout};
use super::{FIXED_BYTES, strings};
use crate::keywords::leading_numbers;
use crate::samples::Samples;
use crate::warning::warn_once;
use crate::{Cause, Channel, Format, Keywords, Location, Record, Warning, clock, component_named};
use shearline_signal::{Component, METRES_PER_FOOT, Metres, Seconds};

/// Trace keywords that some writers put in the file block, and file keywords that some put in the traces.
const MOVABLE: [&str; 8] =
    ["DELAY", "SAMPLE_INTERVAL", "DESCALING_FACTOR", "STACK", "UNITS", "INSTRUMENT", "DATUM", "SHOT_SEQUENCE_NUMBER"];

pub(crate) fn read(bytes: &[u8]) -> Result<Record<'_>, Cause> {
    let cut = Cause::Cut { length: bytes.len() };
    let layout = Layout::read(bytes)?.ok_or(cut.clone())?;
    let mut descriptors = layout.descriptors()?;
    let present = descriptors.iter().take_while(|d| d.data_start + usize::from(d.count > 0) <= bytes.len()).count();
    descriptors.truncate(present);

    let first_trace = layout.pointers.iter().min().unwrap_or(&0);
    let keywords = read_strings(&layout, layout.strings_start, *first_trace, |found| found.iter().next().is_some());
    let movable = MOVABLE.iter().filter_map(|&name| Some((name, keywords.get(name)?)));
    // Each trace searches these, so they are kept short.
    let shared = movable.fold(Keywords::default(), |all, (name, value)| all.with(name, format_args!("{value:.80}")));

    let mut reader = Reader { layout: &layout, shared, warnings: Vec::new() };
    let channels = descriptors.iter().zip(1..).map(|(descriptor, trace)| reader.channel(descriptor, trace));
    let channels = channels.collect::<Result<Vec<_>, _>>()?;
    if channels.iter().all(|channel| channel.sample_count() == 0) {
        return Err(cut);
    }
    if present < layout.pointers.len() {
        reader.warn(Warning::MissingTraces { found: present, expected: layout.pointers.len() });
    }
    let stated = |name| keywords.get(name).or_else(|| channels.first()?.keywords.get(name));
    let recorded_at =
        stated("ACQUISITION_DATE").zip(stated("ACQUISITION_TIME")).and_then(|(date, time)| clock::parse(date, time));
    Ok(Record { format: Format::Seg2, keywords, channels, recorded_at, warnings: reader.warnings })
}

fn read_strings(layout: &Layout<'_>, start: usize, end: usize, is_whole: fn(&Keywords) -> bool) -> Keywords {
    let block = layout.file.part(start, end.saturating_sub(start));
    let terminator = layout.file.part(9, layout.file.bytes[8].min(2).into()).bytes;
    let listed = strings::listed(block, terminator);
    if is_whole(&listed) {
        return listed;
    }
    Some(strings::unlisted(block.bytes)).filter(is_whole).unwrap_or(listed)
}

struct Reader<'l, 'a> {
    layout: &'l Layout<'a>,
    /// The file block's values of the [`MOVABLE`] keywords.
    shared: Keywords,
    warnings: Vec<Warning>,
}

impl<'a> Reader<'_, 'a> {
    fn warn(&mut self, warning: Warning) {
        warn_once(&mut self.warnings, warning);
    }

    fn value<'k>(&'k self, keywords: &'k Keywords, name: &str) -> Option<&'k str> {
        keywords.get(name).or_else(|| self.shared.get(name))
    }

    fn channel(&mut self, descriptor: &Descriptor, trace: usize) -> Result<Channel<'a>, Cause> {
        let has_interval = |found: &Keywords| found.get("SAMPLE_INTERVAL").is_some();
        let keywords = read_strings(self.layout, descriptor.start + FIXED_BYTES, descriptor.data_start, has_interval);
        let interval = self.value(&keywords, "SAMPLE_INTERVAL").and_then(|value| leading_numbers(value).next());
        let unit = self.value(&keywords, "UNITS").map_or(1.0, metres_per_unit);
        let number = |name| leading_numbers(self.value(&keywords, name)?).next();
        let (datum, field_record) = (number("DATUM"), number("SHOT_SEQUENCE_NUMBER"));
        Ok(Channel {
            interval: Seconds(interval.filter(|&interval| interval > 0.0).ok_or(Cause::NoInterval { trace })?),
            start: self.start(&keywords, trace)?,
            scale: self.factor(&keywords, "DESCALING_FACTOR", trace) / self.factor(&keywords, "STACK", trace),
            receiver: keywords.get("RECEIVER_LOCATION").and_then(|value| location(value, unit)),
            source: keywords.get("SOURCE_LOCATION").and_then(|value| location(value, unit)),
            component: component(&keywords),
            azimuth: None,
            field_record: field_record.filter(|&number| number >= 1.0).map(|number| number as u32),
            ground_elevation: datum.filter(|&datum| datum != 0.0).map(|datum| Metres(datum * unit)),
            recorded_at: None,
            samples: self.samples(descriptor, trace),
            keywords,
        })
    }

    fn start(&mut self, keywords: &Keywords, trace: usize) -> Result<Seconds, Cause> {
        let value = self.value(keywords, "DELAY").unwrap_or("0");
        let delay = leading_numbers(value).next().ok_or_else(|| {
            Cause::unexpected(format!("the DELAY of trace {trace}"), format!("\"{value}\""), "seconds")
        })?;
        let instrument = self.value(keywords, "INSTRUMENT").unwrap_or_default().to_ascii_uppercase().replace('_', " ");
        if delay > 0.0 && (instrument.contains("SUMMIT X ONE") || keywords.get("UNIT_UNIQUE_ID").is_some()) {
            self.warn(Warning::DelayReversed);
            return Ok(Seconds(-delay));
        }
        // Adding zero turns "-0.000" into plain zero.
        Ok(Seconds(delay + 0.0))
    }

    fn factor(&mut self, keywords: &Keywords, keyword: &str, trace: usize) -> f64 {
        let Some(value) = self.value(keywords, keyword) else { return 1.0 };
        let factor = leading_numbers(value).next();
        match factor {
            Some(factor) if factor >= 1.0 || (keyword != "STACK" && factor != 0.0) => factor,
            _ => {
                let value = value.to_owned();
                self.warn(Warning::UnusableScale { trace, keyword: keyword.to_owned(), value });
                1.0
            }
        }
    }

    fn samples(&mut self, descriptor: &Descriptor, trace: usize) -> Samples<'a> {
        let size = descriptor.data_end - descriptor.data_start;
        let data = self.layout.file.part(descriptor.data_start, size);
        let samples = Samples::new(data.bytes, descriptor.coding, data.order, descriptor.count);
        if samples.count() < descriptor.count {
            self.warn(Warning::CutTrace { trace, found: samples.count(), expected: descriptor.count });
        } else if (descriptor.stated_size as usize) < size {
            self.warn(Warning::WrongDataSize { trace });
        }
        samples
    }
}

/// NONE and unknown units count as metres.
fn metres_per_unit(units: &str) -> f64 {
    match units.to_ascii_uppercase().as_bytes() {
        [b'F', ..] => METRES_PER_FOOT,
        [b'I', b'N', ..] => METRES_PER_FOOT / 12.0,
        [b'C', b'E' | b'M', ..] => 0.01,
        _ => 1.0,
    }
}

fn location(value: &str, unit: f64) -> Option<Location> {
    let mut lengths = leading_numbers(value).map(|length| Metres(length * unit));
    let x = lengths.next()?;
    Some(lengths.next().map_or(Location::Along(x), |y| Location::Point { x, y, z: lengths.next().unwrap_or_default() }))
}

fn component(keywords: &Keywords) -> Option<Component> {
    let name = keywords.get("REGISTRATION_DIRECTION").or(keywords.get("RECEIVER"))?.to_ascii_uppercase();
    match name.split_once('_') {
        Some(("SV", _)) => Some(Component::H1),
        Some(("SH", _)) => Some(Component::H2),
        _ => component_named(&name),
    }
}
