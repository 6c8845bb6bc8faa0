//! A simulated line of TDEM soundings over a thin clay in sand, with its seismic horizons and two boreholes.

use crate::random::Random;
use serde::{Deserialize, Serialize};
use shearline_signal::{Metres, Seconds};
use shearline_tdem::{Array, Earth, Error, Forward, LoopShape, Receiver, Waveform};
use std::fmt::Write;

const STATIONS: usize = 11;
const SPACING: f64 = 50.0;
const LOOP_SIDE: f64 = 50.0;
const RAMP: Seconds = Seconds(4e-6);
const SWEEPS: usize = 5;
/// The noise of one sweep at 1 ms, in V/(A m²). It falls as the square root of time.
const NOISE: f64 = 2e-10;
/// The receiver saturates a little above the gate that follows these.
const CLIPPED_GATES: usize = 2;

/// The demo, after the confining clay at the Savannah River Site. All its numbers are assumed.
#[derive(Debug, Clone, Copy, Serialize, Deserialize)]
pub struct ThinClay;

impl ThinClay {
    pub const TITLE: &str = "Thin clay in sand, by TDEM (simulated)";
    pub const DESCRIPTION: &str = "Eleven soundings, ambiguous until seismic horizons fix the clay's top and base.";

    /// The true ground at a distance along the line. The clay grows sandier in the middle.
    pub fn ground(distance: Metres) -> Result<Earth, Error> {
        let (top, base) = clay_elevations(distance.0);
        let clay = 14.0 + 26.0 * (-((distance.0 - 320.0) / 90.0).powi(2)).exp();
        Earth::new(vec![400.0, clay, 300.0], vec![surface(distance.0) - top, top - base])
    }

    /// Names and contents: the soundings, the horizons and the logs.
    pub fn files() -> Result<Vec<(String, Vec<u8>)>, Error> {
        let random = Random::new(1996);
        let files = [
            ("line.usf", soundings(random.branch(0))?),
            ("horizons.csv", horizons()),
            ("logs.csv", logs(random.branch(1))?),
        ];
        Ok(files.map(|(name, text)| (name.to_owned(), text.into_bytes())).into())
    }
}

/// To the decimetre, as the files give it.
fn surveyed(elevation: f64) -> f64 {
    (10.0 * elevation).round() / 10.0
}

fn surface(distance: f64) -> f64 {
    surveyed(104.0 - 0.014 * distance + 2.5 * (distance / 70.0).sin())
}

fn clay_elevations(distance: f64) -> (f64, f64) {
    let top = 55.0 - 0.02 * distance + 2.0 * (distance / 110.0).cos();
    (surveyed(top), surveyed(top - 12.0 - 2.0 * (distance / 95.0).sin()))
}

fn distances() -> impl Iterator<Item = f64> {
    (0..STATIONS).map(|station| SPACING * station as f64)
}

fn soundings(mut random: Random) -> Result<String, Error> {
    let waveform = Waveform { ramp: RAMP, base_frequency: None };
    let gates: Vec<_> = (0..30).map(|gate| (Seconds(6e-6 * 10_f64.powf(f64::from(gate) / 10.0)), waveform)).collect();
    let forward =
        Forward::new(Array { shape: LoopShape::square(Metres(LOOP_SIDE)), receiver: Receiver::Central }, &gates)?;
    let mut text = format!(
        "//USF: Universal Sounding Format\n//SOUNDING_GROUP_NAME: Simulated by Shearline\n//SOUNDINGS: {STATIONS}\n//END\n"
    );
    for (number, distance) in (1..).zip(distances()) {
        let response = forward.response(&ThinClay::ground(Metres(distance))?);
        let _ = write!(
            text,
            "\n/ARRAY: CENTRAL LOOP TEM\n/SOUNDING_NAME: T{number:02}\n/LOOP_SIZE: {LOOP_SIDE}, {LOOP_SIDE}\n\
             /LOCATION: {distance}, 0, {}\n/VOLTAGE_UNITS: V/AM2\n/SWEEPS: {SWEEPS}\n",
            surface(distance)
        );
        for sweep in 1..=SWEEPS {
            let _ = write!(text, "/SWEEP_NUMBER: {sweep}\n/RAMP_TIME: {:e}\n/END\nTIME, VOLTAGE\n", RAMP.0);
            for ((time, _), clean) in gates.iter().zip(&response) {
                let noisy = clean * random.factor(0.03) + NOISE * (1e-3 / time.0).sqrt() * random.normal();
                let _ = writeln!(text, "{:.5e}, {:.5e}", time.0, noisy.min(1.1 * response[CLIPPED_GATES]));
            }
            text += "/END\n";
        }
    }
    Ok(text)
}

fn horizons() -> String {
    let mut text = "horizon,distance_m,elevation_m\n".to_owned();
    for distance in distances() {
        let (top, base) = clay_elevations(distance);
        let _ = write!(text, "Top of clay,{distance},{top}\nBase of clay,{distance},{base}\n");
    }
    text
}

/// Resistivity every half metre; clay samples closely in the clay and sparsely in the sand.
fn logs(mut random: Random) -> Result<String, Error> {
    let mut text = "borehole,distance_m,depth_m,resistivity_ohm_m,clay_percent\n".to_owned();
    for (name, distance, calibration) in [("BH1", 10.0, 1.0), ("BH2", 370.0, 1.15)] {
        let (ground, mut bedding) = (ThinClay::ground(Metres(distance))?, 0.0);
        for sample in 4..=180 {
            let depth = 0.5 * f64::from(sample);
            let layer = ground.layer_at(Metres(depth));
            bedding = 0.7 * bedding + 0.2 * random.normal();
            let resistivity = ground.resistivities()[layer] * f64::exp(bedding);
            let clay = (112.0 - 39.0 * resistivity.log10() + 4.0 * random.normal()).clamp(0.0, 100.0);
            let clay = if sample % if layer == 1 { 2 } else { 16 } == 0 { format!("{clay:.0}") } else { String::new() };
            let _ = writeln!(text, "{name},{distance},{depth},{:.1},{clay}", calibration * resistivity);
        }
    }
    Ok(text)
}
