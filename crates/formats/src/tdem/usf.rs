//! The Universal Sounding Format: `//KEY: value` for the file, `/KEY: value` for a sounding or a sweep, then columns.

use super::sounding::{
    FROM_RAMP_END, add_channel, add_reading, add_sounding, assume, blank, finish, receiver, voltage_unit,
};
use super::{cell, lines, number, words};
use crate::Cause;
use shearline_signal::{Hertz, METRES_PER_FOOT, Metres, Seconds};
use shearline_tdem::{Channel, LoopShape, Reading, Sounding, Sweep, TimeZero, Waveform};
use std::collections::HashMap;

/// A coil further than this share of the loop's side from its centre is not a central one.
const MAX_COIL_OFFSET: f64 = 0.15;

pub(super) fn is_sign(line: &str) -> bool {
    ["//USF", "//SOUNDINGS", "/ARRAY", "/LOOP_SIZE"]
        .iter()
        .any(|key| line.get(..key.len()).is_some_and(|start| start.eq_ignore_ascii_case(key)))
}

/// Each key, in capitals, with its line and its value.
#[derive(Clone, Default)]
struct Header<'a>(HashMap<String, (usize, &'a str)>);

impl<'a> Header<'a> {
    fn text(&self, key: &str) -> Option<&'a str> {
        self.0.get(key).map(|entry| entry.1).filter(|value| !value.is_empty() && !self.is_dummy(key, value))
    }

    fn is_dummy(&self, key: &str, value: &str) -> bool {
        key != "DUMMY" && self.text("DUMMY") == Some(value)
    }

    fn line(&self, key: &str) -> usize {
        self.0.get(key).map_or(1, |entry| entry.0)
    }

    fn numbers(&self, key: &str) -> Result<Vec<f64>, Cause> {
        let words = words(self.text(key).unwrap_or_default());
        let known = words.iter().take_while(|word| !self.is_dummy(key, word)).count();
        (0..known).map(|index| cell(&words, index, self.line(key), &format!("a number for {key}"))).collect()
    }

    fn number(&self, key: &str) -> Result<Option<f64>, Cause> {
        Ok(self.numbers(key)?.first().copied())
    }

    fn positive(&self, key: &str) -> Result<Option<f64>, Cause> {
        Ok(self.number(key)?.filter(|value| *value > 0.0))
    }

    fn lengths(&self, key: &str) -> Result<Vec<Metres>, Cause> {
        let in_feet = self.text("LENGTH_UNITS").is_some_and(|unit| unit.starts_with(['F', 'f']));
        Ok(self
            .numbers(key)?
            .into_iter()
            .map(|value| Metres(value * if in_feet { METRES_PER_FOOT } else { 1.0 }))
            .collect())
    }

    fn over(&self, below: &Self) -> Self {
        Self(below.0.clone().into_iter().chain(self.0.clone()).collect())
    }
}

/// One table of data, with the keys that came between it and the one before.
#[derive(Default)]
struct Block<'a> {
    /// Those before `SWEEP_NUMBER`.
    sounding: Header<'a>,
    sweep: Header<'a>,
    rows: Vec<(usize, &'a str)>,
}

fn blocks(text: &str) -> (Header<'_>, Vec<Block<'_>>) {
    let (mut file, mut blocks, mut block) = (Header::default(), Vec::new(), Block::default());
    for (number, line) in lines(text).filter(|line| !line.1.starts_with(['!', '#', '%'])) {
        if !line.starts_with('/') {
            block.rows.push((number, line));
            continue;
        }
        if !block.rows.is_empty() {
            blocks.push(std::mem::take(&mut block));
        }
        let Some((key, value)) = line.trim_start_matches('/').split_once(':') else { continue };
        let key = key.trim().to_uppercase();
        let header = match line.starts_with("//") {
            true => &mut file,
            false if key == "SWEEP_NUMBER" || !block.sweep.0.is_empty() => &mut block.sweep,
            false => &mut block.sounding,
        };
        // No real header comes near this, and each sweep copies the keys that it inherits.
        if header.0.len() < 200 {
            header.0.insert(key, (number, value.trim().trim_matches(['"', '\''])));
        }
    }
    blocks.extend(Some(block).filter(|block| !block.rows.is_empty()));
    (file, blocks)
}

pub(super) fn read(stem: &str, text: &str) -> Result<Vec<Sounding>, Cause> {
    let (file, blocks) = blocks(text);
    let is_same_sounding = |_: &Block, next: &Block| {
        !next.sweep.0.is_empty()
            && ["ARRAY", "SOUNDING_NAME", "SOUNDING_NUMBER", "LOCATION"]
                .iter()
                .all(|key| next.sounding.text(key).is_none())
    };
    let mut soundings = Vec::new();
    for sweeps in blocks.chunk_by(is_same_sounding) {
        let common = sweeps[0].sounding.over(&file);
        let mut sounding = described(&sweeps[0].sweep.over(&common), &format!("{stem} {}", soundings.len() + 1))?;
        let mut channels = Vec::new();
        for block in sweeps {
            add_sweep(&mut sounding, &mut channels, &block.sweep.over(&block.sounding.over(&common)), &block.rows)?;
        }
        finish(&mut sounding);
        add_sounding(&mut soundings, sounding, sweeps[0].rows[0].0)?;
    }
    Ok(soundings)
}

fn described(header: &Header, unnamed: &str) -> Result<Sounding, Cause> {
    let mut sounding = blank(header.text("SOUNDING_NAME").unwrap_or(unnamed));
    let (sides, location) = (header.lengths("LOOP_SIZE")?, header.lengths("LOCATION")?);
    sounding.setup.shape =
        sides.first().map(|&width| LoopShape::Rectangle { width, length: *sides.get(1).unwrap_or(&width) });
    sounding.position = location.first_chunk().copied();
    sounding.elevation = location.get(2).copied();
    match header.text("ARRAY") {
        Some(array) => sounding.setup.receiver = receiver(array, header.line("ARRAY"))?,
        None => assume(&mut sounding, "The file names no array: a central receiver is assumed."),
    }
    match header.text("VOLTAGE_UNITS") {
        Some(unit) => {
            sounding.setup.voltage_unit = voltage_unit(unit).ok_or_else(|| {
                let place = format!("line {}", header.line("VOLTAGE_UNITS"));
                Cause::unexpected(place, format!("the unit \"{unit:.40}\""), "V/AM2, V/AMP, V/M2 or V")
            })?
        }
        None => assume(&mut sounding, "The file names no unit: V/(A·m²) is assumed."),
    }
    if header.text("RX_FRONTGATE").or(header.text("TX_RAMP")).is_some() {
        sounding.setup.time_zero = TimeZero::RampStart;
        assume(&mut sounding, "Times are taken to run from the start of the ramp, as the header suggests.");
    } else {
        assume(&mut sounding, FROM_RAMP_END);
    }
    Ok(sounding)
}

/// `labels` holds what the file calls each channel of the sounding so far.
fn add_sweep<'a>(
    sounding: &mut Sounding,
    labels: &mut Vec<Option<&'a str>>,
    header: &Header<'a>,
    rows: &[(usize, &str)],
) -> Result<(), Cause> {
    if header.positive("SWEEP_IS_NOISE")?.is_some() {
        assume(sounding, "Noise sweeps are left out.");
        return Ok(());
    }
    check_coil(sounding, header)?;
    let ramp = Seconds(header.number("RAMP_TIME")?.unwrap_or(0.0));
    let settings = Channel {
        waveform: Waveform { ramp, base_frequency: header.positive("FREQUENCY")?.map(Hertz) },
        current: header.positive("CURRENT")?,
        receiver_area: header.positive("COIL_SIZE")?,
    };
    let is_alike = |(label, known): (&Option<&str>, &Channel)| {
        *label == header.text("CHANNEL") && Channel { current: settings.current, ..*known } == settings
    };
    let channel = match labels.iter().zip(&sounding.setup.channels).position(is_alike) {
        Some(channel) => channel,
        None => {
            labels.push(header.text("CHANNEL"));
            add_channel(sounding, settings, rows[0].0)?
        }
    };
    let (delay, gain) = corrections(sounding, header, channel)?;
    let readings = readings(header, rows, delay, gain)?;
    sounding.sweeps.retain(|sweep| sweep.channel != channel || !sweep.readings.is_empty());
    sounding.sweeps.push(Sweep { channel, readings });
    Ok(())
}

fn check_coil(sounding: &Sounding, header: &Header) -> Result<(), Cause> {
    let offset = header.lengths("COIL_LOCATION")?.iter().take(2).fold(0.0, |sum: f64, part| sum.hypot(part.0));
    if sounding.setup.shape.is_some_and(|shape| offset > MAX_COIL_OFFSET * shape.area().sqrt()) {
        let place = format!("line {}", header.line("COIL_LOCATION"));
        return Err(Cause::unexpected(
            place,
            format!("a receiver {offset:.1} m from the loop's centre"),
            "a central one",
        ));
    }
    Ok(())
}

/// The seconds to add to a sweep's times, and the factor on its values.
fn corrections(sounding: &mut Sounding, header: &Header, channel: usize) -> Result<(f64, f64), Cause> {
    let delay = header.number("TIME_DELAY")?.unwrap_or(0.0);
    let (shift, turns) =
        (header.positive("FIELD_SHIFT_FACTOR")?.unwrap_or(1.0), header.positive("LOOP_TURNS")?.unwrap_or(1.0));
    let notes = [
        (delay != 0.0, "TIME_DELAY is added to the times."),
        (shift != 1.0, "The values are multiplied by FIELD_SHIFT_FACTOR."),
        (turns != 1.0, "The values are divided by LOOP_TURNS."),
        (header.text("LOW_PASS").is_some(), "The receiver's low-pass filters are not modelled."),
    ];
    notes.into_iter().filter(|note| note.0).for_each(|note| assume(sounding, note.1));
    // Sweeps stack only at one current, so each is scaled to that of its channel.
    let currents = sounding.setup.channels[channel].current.zip(header.positive("CURRENT")?);
    let to_channel =
        currents.filter(|_| !sounding.setup.voltage_unit.per_ampere).map_or(1.0, |(wanted, own)| wanted / own);
    Ok((delay, shift * to_channel / turns))
}

fn readings(header: &Header, rows: &[(usize, &str)], delay: f64, gain: f64) -> Result<Vec<Reading>, Cause> {
    let names = words(rows[0].1);
    let find =
        |wanted: &[&str]| names.iter().position(|name| wanted.iter().any(|wanted| name.eq_ignore_ascii_case(wanted)));
    let Some((time, voltage)) = find(&["TIME"]).zip(find(&["VOLTAGE"])) else {
        return Err(Cause::unexpected(
            format!("line {}", rows[0].0),
            format!("\"{:.40}\"", rows[0].1),
            "the columns TIME and VOLTAGE",
        ));
    };
    let (error, quality) = (find(&["ERROR_BAR", "ERROR", "ST_DEV"]), find(&["QUALITY", "MASK"]));
    let mut readings = Vec::new();
    for &(line, row) in &rows[1..] {
        let words = words(row);
        if words.len() != names.len() {
            return Err(Cause::unexpected(
                format!("line {line}"),
                format!("{} values", words.len()),
                &names.len().to_string(),
            ));
        }
        let optional = |column: Option<usize>| {
            column.map(|column| words[column]).filter(|word| !header.is_dummy("", word)).and_then(number)
        };
        if !header.is_dummy("", words[time]) && !header.is_dummy("", words[voltage]) {
            let reading = Reading {
                time: cell(&words, time, line, "a time")? + delay,
                value: cell(&words, voltage, line, "a voltage")? * gain,
                error: optional(error).map(|error| error * gain),
                rejected: optional(quality) == Some(0.0),
            };
            add_reading(&mut readings, reading, line)?;
        }
    }
    Ok(readings)
}
