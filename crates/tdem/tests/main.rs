//! Tests of the TDEM crate, with the readers and the demo that feed it.
#![cfg(test)]

mod files;
mod forward;
mod inversion;
mod line;
mod stacking;
mod surveys;

use shearline_signal::{Metres, Seconds};
use shearline_tdem::*;

fn earth(resistivity: &[f64], thickness: &[f64]) -> Earth {
    Earth::new(resistivity.to_vec(), thickness.to_vec()).unwrap()
}

fn central_circle(radius: f64) -> Array {
    Array { shape: LoopShape::Circle { radius: Metres(radius) }, receiver: Receiver::Central }
}

/// Ten gates a decade.
fn times(first: f64, count: i32) -> Vec<f64> {
    (0..count).map(|index| first * 10_f64.powf(f64::from(index) / 10.0)).collect()
}

fn response(array: Array, waveform: Waveform, earth: &Earth, times: &[f64]) -> Vec<f64> {
    let gates: Vec<_> = times.iter().map(|&time| (Seconds(time), waveform)).collect();
    Forward::new(array, &gates).unwrap().response(earth)
}

/// A noiseless sounding with a central loop of radius 40 m, from 10 µs to 4 ms.
fn sounding(earth: &Earth) -> Sounding {
    let (array, times) = (central_circle(40.0), times(1e-5, 27));
    let values = response(array, Waveform::default(), earth, &times);
    let readings = times.iter().zip(values).map(|(&time, value)| Reading { time, value, error: None, rejected: false });
    Sounding {
        name: "S1".to_owned(),
        sweeps: vec![Sweep { channel: 0, readings: readings.collect() }],
        setup: Setup {
            shape: Some(array.shape),
            receiver: array.receiver,
            time_unit: Prefix::One,
            time_zero: TimeZero::RampEnd,
            voltage_unit: VoltageUnit::NORMALIZED,
            errors_in_percent: false,
            channels: vec![Channel::default()],
        },
        position: None,
        distance: None,
        elevation: None,
        assumptions: Vec::new(),
    }
}

fn survey(earth: &Earth) -> Survey {
    Survey { stations: vec![Station::new(String::new(), sounding(earth))], ..Survey::default() }
}
