//! Zonge TEMAVG files: `$ TEM: key=value` lines, then a row a gate, with times in ms and magnitudes in µV/A.

use super::sounding::{FROM_RAMP_END, add_channel, add_reading, add_sounding, assume, blank, finish, receiver};
use super::{cell, lines, number, words};
use crate::Cause;
use shearline_signal::{Hertz, METRES_PER_FOOT, Metres, Seconds};
use shearline_tdem::{Channel, LoopShape, Prefix, Reading, Sounding, VoltageUnit, Waveform};
use std::collections::HashMap;

/// The value of `skp` on a row that is to be used.
const GOOD: f64 = 2.0;

pub(super) fn is_sign(line: &str) -> bool {
    setting(line).is_some() || line.starts_with('\\') && line.contains("TEMAVG")
}

fn setting(line: &str) -> Option<(&str, &str)> {
    line.strip_prefix('$')?.trim_start().strip_prefix("TEM:")?.split_once('=')
}

/// The settings in force: each key in lower case, with its line and its value.
#[derive(Default)]
struct Settings<'a>(HashMap<String, (usize, &'a str)>);

impl Settings<'_> {
    /// A number followed by its unit, in SI.
    fn si(&self, key: &str) -> Result<Option<f64>, Cause> {
        let Some(&(line, value)) = self.0.get(key) else { return Ok(None) };
        let words: Vec<&str> = value.split_whitespace().collect();
        let factor = match (words.get(1).map(|unit| unit.to_lowercase()).as_deref(), key) {
            (Some("us" | "µs" | "usec"), _) | (None, "txramp") => 1e-6,
            (Some("ms" | "msec"), _) => 1e-3,
            (Some("ft"), _) => METRES_PER_FOOT,
            (Some("ft^2"), _) => METRES_PER_FOOT * METRES_PER_FOOT,
            (Some("m" | "m^2") | None, _) => 1.0,
            (Some(unit), _) => {
                return Err(Cause::unexpected(format!("line {line}"), format!("{unit:.20}"), "us, ms, m or ft"));
            }
        };
        Ok(Some(factor * cell(&words, 0, line, "a number")?))
    }

    fn sounding(&self, station: &str) -> Result<Sounding, Cause> {
        let mut sounding = blank(station.trim_end_matches('.'));
        let sides = self.si("txdx")?.zip(self.si("txdy")?);
        let setup = &mut sounding.setup;
        setup.shape = sides.map(|(x, y)| LoopShape::Rectangle { width: Metres(x), length: Metres(y) });
        setup.time_unit = Prefix::Milli;
        setup.voltage_unit = VoltageUnit { prefix: Prefix::Micro, per_ampere: true, per_area: false };
        setup.errors_in_percent = true;
        match self.0.get("array") {
            // The file does not say where the receiver of a fixed loop stood.
            Some(&(line, array)) if array.to_lowercase().contains("fixed") => {
                return Err(Cause::unexpected(
                    format!("line {line}"),
                    "a fixed loop",
                    "an in-loop or coincident array",
                ));
            }
            Some(&(line, array)) => setup.receiver = receiver(array, line)?,
            None => assume(&mut sounding, "The file names no array: a central receiver is assumed."),
        }
        sounding.distance = number(station).map(Metres);
        assume(
            &mut sounding,
            "Times are taken to be in ms, magnitudes in µV/A, and station numbers in metres along the line.",
        );
        assume(&mut sounding, FROM_RAMP_END);
        Ok(sounding)
    }

    /// TXarea counts every turn of the loop.
    fn turns(&self) -> Result<f64, Cause> {
        let areas = self.si("txarea")?.zip(self.si("txdx")?.zip(self.si("txdy")?));
        Ok(areas.map_or(1.0, |(all, (x, y))| (all / (x * y)).round().max(1.0)))
    }
}

pub(super) fn read(text: &str) -> Result<Vec<Sounding>, Cause> {
    let (mut settings, mut names) = (Settings::default(), Vec::new());
    let (mut soundings, mut places) = (Vec::new(), HashMap::new());
    for (line, row) in lines(text).filter(|line| !line.1.starts_with(['\\', '/', '!', '#'])) {
        let words = words(row);
        if let Some((key, value)) = setting(row) {
            settings.0.insert(key.trim().to_lowercase(), (line, value.trim()));
        } else if position(&words, "Magnitude").is_some() {
            names = words;
        } else if !row.starts_with('$') && !names.is_empty() {
            if words.len() != names.len() {
                return Err(Cause::unexpected(
                    format!("line {line}"),
                    format!("{} values", words.len()),
                    &names.len().to_string(),
                ));
            }
            let station = position(&names, "Station").map_or("1", |column| words[column]);
            let place = *places.entry(station).or_insert(soundings.len());
            if place == soundings.len() {
                add_sounding(&mut soundings, settings.sounding(station)?, line)?;
            }
            add_row(&mut soundings[place], &settings, (&names, &words), line)?;
        }
    }
    soundings.iter_mut().for_each(finish);
    Ok(soundings)
}

fn position(names: &[&str], wanted: &str) -> Option<usize> {
    names.iter().position(|name| name.eq_ignore_ascii_case(wanted))
}

fn add_row(
    sounding: &mut Sounding,
    settings: &Settings,
    (names, words): (&[&str], &[&str]),
    line: usize,
) -> Result<(), Cause> {
    let word = |name| position(names, name).map(|column| words[column]);
    let optional = |name| word(name).and_then(number);
    let required =
        |name| cell(words, position(names, name).unwrap_or(usize::MAX), line, &format!("a number for {name}"));
    if word("Cmp").is_some_and(|component| !component.eq_ignore_ascii_case("Hz")) {
        assume(sounding, "Components other than Hz are left out.");
        return Ok(());
    } else if word("Magnitude") == Some("*") {
        return Ok(());
    }
    let base_frequency = optional("Freq").filter(|frequency| *frequency > 0.0).map(Hertz);
    let waveform = Waveform { ramp: Seconds(settings.si("txramp")?.unwrap_or(0.0)), base_frequency };
    let receiver_area = settings.si("rxarea")?;
    let is_alike = |known: &Channel| (known.waveform, known.receiver_area) == (waveform, receiver_area);
    let channel = match sounding.setup.channels.iter().position(is_alike) {
        Some(channel) => channel,
        None => add_channel(sounding, Channel { waveform, current: optional("Amps"), receiver_area }, line)?,
    };
    let turns = settings.turns()?;
    if turns > 1.0 {
        assume(sounding, format!("TXarea implies {turns} turns, and the values are divided by that."));
    }
    let reading = Reading {
        time: required("Time")?,
        value: required("Magnitude")? / turns,
        error: optional("%Mag"),
        rejected: optional("skp").is_some_and(|flag| flag != GOOD),
    };
    add_reading(&mut sounding.sweeps[channel].readings, reading, line)
}
