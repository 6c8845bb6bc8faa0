//! Simulated surveys as the input of the methods, for tests.

use crate::{Blow, BlowId, Reception, Sensor, Shot, Source, Survey};
use shearline_signal::{Metres, Motion};
use shearline_simulate::{self as simulate, Method, Receiver, Record, Scenario, Slip};

pub(crate) fn survey(scenario: &Scenario) -> Survey {
    survey_with(scenario, &[])
}

pub(crate) fn survey_with(scenario: &Scenario, slips: &[Slip]) -> Survey {
    let records = scenario.records_with(slips).unwrap();
    let sensor = match scenario.recorder.sensor {
        simulate::Sensor::Geophone => Sensor::Geophone,
        simulate::Sensor::Accelerometer => Sensor::Accelerometer,
    };
    Survey {
        blows: records.into_iter().enumerate().map(|(number, record)| blow(scenario, number, record)).collect(),
        sensor,
    }
}

fn blow(scenario: &Scenario, number: usize, record: Record) -> Blow {
    let shot = match record.shot {
        simulate::Shot::P => Shot::P,
        simulate::Shot::Left => Shot::Left,
        simulate::Shot::Right => Shot::Right,
        simulate::Shot::Towards(azimuth) => Shot::Towards(azimuth),
    };
    let depth = match scenario.method {
        Method::Suspension { source_below } => record.depth + source_below,
        _ => Metres(0.0),
    };
    let reception = |(receiver, motion): (&Receiver, &Motion)| Reception {
        depth: record.depth + receiver.below,
        motion: motion.map(|trace| trace.scaled(10.0_f64.powf(-receiver.gain_db / 20.0))),
    };
    Blow {
        id: BlowId(number as u64),
        name: number.to_string(),
        shot,
        source: Source { offset: record.offset, depth, azimuth: Some(record.source_azimuth) },
        receptions: scenario.receivers.iter().zip(&record.motions).map(reception).collect(),
        reference: record.reference,
    }
}
