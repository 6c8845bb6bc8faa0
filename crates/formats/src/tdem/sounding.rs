//! What the readers of soundings share.

use crate::Cause;
use shearline_tdem::{
    Channel, MAX_SOUNDINGS, Prefix, Reading, Receiver, Setup, Sounding, Sweep, TimeZero, VoltageUnit,
};

const MAX_CHANNELS: usize = 32;
const MAX_GATES: usize = 10_000;

pub(super) const FROM_RAMP_END: &str = "Times are taken to run from the end of the ramp.";
const NO_RAMP: &str = "The file gives no ramp, so the current is taken to stop at once. Early gates may fit badly.";

/// A sounding without data: a central loop of unknown size, in SI, timed from the end of the ramp.
pub(super) fn blank(name: &str) -> Sounding {
    let setup = Setup {
        shape: None,
        receiver: Receiver::Central,
        time_unit: Prefix::One,
        time_zero: TimeZero::RampEnd,
        voltage_unit: VoltageUnit::NORMALIZED,
        errors_in_percent: false,
        channels: Vec::new(),
    };
    let name = name.chars().take(80).collect();
    Sounding {
        name,
        sweeps: Vec::new(),
        setup,
        position: None,
        distance: None,
        elevation: None,
        assumptions: Vec::new(),
    }
}

pub(super) fn assume(sounding: &mut Sounding, sentence: impl Into<String>) {
    let sentence = sentence.into();
    if sounding.assumptions.len() < 40 && !sounding.assumptions.contains(&sentence) {
        sounding.assumptions.push(sentence);
    }
}

pub(super) fn add_sounding(all: &mut Vec<Sounding>, sounding: Sounding, line: usize) -> Result<(), Cause> {
    check_room(all.len(), MAX_SOUNDINGS, "soundings in a file", line)?;
    all.push(sounding);
    Ok(())
}

/// Adds a channel with one empty sweep, and returns its place.
pub(super) fn add_channel(sounding: &mut Sounding, settings: Channel, line: usize) -> Result<usize, Cause> {
    let channel = sounding.setup.channels.len();
    check_room(channel, MAX_CHANNELS, "channels in a sounding", line)?;
    sounding.setup.channels.push(settings);
    sounding.sweeps.push(Sweep { channel, readings: Vec::new() });
    Ok(channel)
}

pub(super) fn add_reading(readings: &mut Vec<Reading>, reading: Reading, line: usize) -> Result<(), Cause> {
    check_room(readings.len(), MAX_GATES, "gates in a sweep", line)?;
    // A project stores these as JSON, which has no infinity.
    if !(reading.time.is_finite() && reading.value.is_finite() && reading.error.is_none_or(f64::is_finite)) {
        return Err(Cause::unexpected(format!("line {line}"), "an overflow", "numbers of a usual size"));
    }
    readings.push(reading);
    Ok(())
}

fn check_room(count: usize, most: usize, what: &str, line: usize) -> Result<(), Cause> {
    if count < most {
        Ok(())
    } else {
        Err(Cause::unexpected(format!("line {line}"), "one more", &format!("at most {most} {what}")))
    }
}

/// The receiver of an array's name. A fixed loop counts as central; its reader must check where the coil lay.
pub(super) fn receiver(array: &str, line: usize) -> Result<Receiver, Cause> {
    let words = array.to_lowercase().replace(['-', '_'], " ");
    let has_any = |signs: &[&str]| signs.iter().any(|sign| words.contains(sign));
    if has_any(&["coincident", "single"]) {
        Ok(Receiver::Coincident)
    } else if has_any(&["central", "in loop", "fixed"]) {
        Ok(Receiver::Central)
    } else {
        Err(Cause::unexpected(
            format!("line {line}"),
            format!("the array \"{array:.40}\""),
            "a central, single or coincident loop",
        ))
    }
}

/// A unit such as `V/AM2`, `µV/A` or `nT/s`. Letter case is ignored, so m is always milli.
pub(super) fn voltage_unit(text: &str) -> Option<VoltageUnit> {
    let letters: String = text.chars().map(crate::text::plain).filter(char::is_ascii_alphanumeric).collect();
    let letters = letters.to_lowercase().replace("per", "").replace("amp", "a").replace("sec", "s");
    let prefixes = [("m", Prefix::Milli), ("u", Prefix::Micro), ("n", Prefix::Nano), ("", Prefix::One)];
    let (rest, prefix) =
        prefixes.into_iter().find_map(|(letter, prefix)| Some((letters.strip_prefix(letter)?, prefix)))?;
    let (per_ampere, per_area) = match rest {
        "v" => (false, false),
        "va" => (true, false),
        "vm2" | "ts" => (false, true),
        "vam2" | "vm2a" | "tsa" | "tas" => (true, true),
        _ => return None,
    };
    Some(VoltageUnit { prefix, per_ampere, per_area })
}

/// Settles what files leave unsaid: the sign of the decay, and whether errors are percentages.
pub(super) fn finish(sounding: &mut Sounding) {
    let readings = || sounding.sweeps.iter().flat_map(|sweep| &sweep.readings).filter(|reading| !reading.rejected);
    let most = |share: f64, test: fn(&Reading) -> bool| {
        readings().filter(|r| test(r)).count() as f64 > share * readings().count() as f64
    };
    let is_reversed = most(0.75, |reading| reading.value < 0.0);
    let errors_are_huge = most(0.9, |reading| reading.error.is_some_and(|error| error > reading.value.abs()));
    if is_reversed {
        sounding.sweeps.iter_mut().flat_map(|sweep| &mut sweep.readings).for_each(|reading| reading.value *= -1.0);
        assume(sounding, "Most values are negative, so their sign was reversed.");
    }
    if errors_are_huge && !sounding.setup.errors_in_percent {
        sounding.setup.errors_in_percent = true;
        assume(sounding, "The errors are larger than the values, so they are taken to be percentages.");
    }
    if sounding.setup.channels.iter().any(|channel| channel.waveform.ramp.0 == 0.0) {
        assume(sounding, NO_RAMP);
    }
    if sounding.setup.channels.iter().any(|channel| channel.waveform.base_frequency.is_some()) {
        assume(sounding, "The current is taken to be bipolar at the base frequency, and on for half of the time.");
    }
}
