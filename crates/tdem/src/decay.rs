//! From sweeps to one decay curve: units, time zero and stacking.

use crate::array::{Array, Receiver, Waveform};
use crate::error::{Error, within};
use crate::forward::MAX_GATES;
use crate::mask::{self, Mask};
use crate::scatter::estimate_errors;
use crate::sounding::{Channel, Reading, Setup, Sweep, TimeZero};
use serde::{Deserialize, Serialize};
use shearline_signal::stats::{median, robust_sd};
use shearline_signal::{Order, Seconds};

/// A gate's channel and its place in that channel, in order of time.
pub type GateId = (usize, usize);

#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub struct Gate {
    pub id: GateId,
    /// From the end of the ramp.
    pub time: Seconds,
    pub waveform: Waveform,
    /// −dBz/dt in V/(A m²).
    pub voltage: f64,
    /// Standard error of the voltage: from the file, from repeated sweeps, or else from the scatter of the curve.
    pub error: Option<f64>,
    /// Why the gate is left out of the fit.
    pub mask: Option<Mask>,
}

/// A stacked sounding in SI units.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Decay {
    pub array: Array,
    pub gates: Vec<Gate>,
}

impl Decay {
    /// Stacks each channel's sweeps and masks its unusable gates.
    pub fn stack(sweeps: &[Sweep], setup: &Setup) -> Result<Self, Error> {
        let shape = setup.shape.ok_or_else(|| Error::Missing("the loop's size".to_owned()))?;
        shape.check()?;
        let array = Array { shape, receiver: setup.receiver };
        let mut gates = Vec::new();
        for (index, channel) in setup.channels.iter().enumerate() {
            let of_channel = sweeps.iter().filter(|sweep| sweep.channel == index);
            let readings = of_channel.flat_map(|sweep| sweep.readings.iter().copied()).collect();
            let mut stacked = stack_channel(readings, index, setup, scale(setup, channel, array)?);
            within("the number of gates", (gates.len() + stacked.len()) as f64, [0.0, MAX_GATES as f64])?;
            mask::apply(&mut stacked);
            estimate_errors(&mut stacked);
            gates.extend(stacked);
        }
        Ok(Self { array, gates })
    }

    pub fn used(&self) -> impl Iterator<Item = &Gate> {
        self.gates.iter().filter(|gate| gate.mask.is_none())
    }
}

/// The factor from the file's values to V/(A m²).
fn scale(setup: &Setup, channel: &Channel, array: Array) -> Result<f64, Error> {
    let needed = |what: &str, value: Option<f64>| {
        within(what, value.ok_or_else(|| Error::Missing(what.to_owned()))?, [1e-6, 1e9])
    };
    let unit = setup.voltage_unit;
    let own_area = (array.receiver == Receiver::Coincident).then(|| array.shape.area());
    let current = if unit.per_ampere { 1.0 } else { needed("the current", channel.current)? };
    let area = if unit.per_area { 1.0 } else { needed("the receiver's area", channel.receiver_area.or(own_area))? };
    Ok(unit.prefix.factor() / (current * area))
}

fn stack_channel(mut readings: Vec<Reading>, channel: usize, setup: &Setup, scale: f64) -> Vec<Gate> {
    readings.retain(|reading| reading.time.is_finite() && (reading.value * scale).is_finite());
    readings.order_along(|it| it.time);
    let mut waveform = setup.channels[channel].waveform;
    let origin = if setup.time_zero == TimeZero::RampStart { waveform.ramp } else { Seconds(0.0) };
    let time_of = |reading: &Reading| Seconds(reading.time * setup.time_unit.factor()) - origin;
    // Gates that outlast a quarter of the period show that the current is not the bipolar one modelled.
    let last = readings.last().map_or(Seconds(0.0), time_of);
    waveform.base_frequency = waveform.base_frequency.filter(|frequency| last < frequency.period() / 4.0);

    let gate = |(index, repeats): (usize, &[Reading])| {
        let accepted: Vec<Reading> = repeats.iter().copied().filter(|reading| !reading.rejected).collect();
        let (value, error) = average(if accepted.is_empty() { repeats } else { &accepted }, setup.errors_in_percent);
        Gate {
            id: (channel, index),
            time: time_of(&repeats[0]),
            waveform,
            voltage: value * scale,
            error: error.map(|error| error * scale).filter(|error| error.is_finite() && *error > 0.0),
            mask: accepted.is_empty().then_some(Mask::Instrument),
        }
    };
    readings.chunk_by(|a, b| b.time - a.time <= 1e-4 * a.time.abs()).enumerate().map(gate).collect()
}

/// The mean of repeated readings, spikes left out, with the larger of its stated and its observed standard error.
fn average(repeats: &[Reading], errors_in_percent: bool) -> (f64, Option<f64>) {
    let kept = without_spikes(repeats);
    let count = kept.len() as f64;
    let mean = kept.iter().map(|reading| reading.value).sum::<f64>() / count;
    let variance = |reading: &Reading| {
        let unit = if errors_in_percent { 0.01 * reading.value } else { 1.0 };
        reading.error.map(|error| (error * unit).powi(2))
    };
    let stated = kept.iter().map(variance).sum::<Option<f64>>().map(|sum| sum.sqrt() / count);
    let squares: f64 = kept.iter().map(|reading| (reading.value - mean).powi(2)).sum();
    let observed = (kept.len() > 1).then(|| (squares / (count * (count - 1.0))).sqrt());
    (mean, stated.into_iter().chain(observed).reduce(f64::max))
}

/// Of five or more readings, those within six robust standard deviations of their median.
fn without_spikes(repeats: &[Reading]) -> Vec<Reading> {
    let centre = median(repeats.iter().map(|reading| reading.value)).unwrap_or_default();
    let spread = robust_sd(repeats.iter().map(|reading| reading.value - centre)).unwrap_or_default();
    let is_spike = |reading: &Reading| repeats.len() >= 5 && (reading.value - centre).abs() > 6.0 * spread;
    repeats.iter().copied().filter(|reading| !is_spike(reading)).collect()
}
