//! TEM-FAST text files: for each sounding a short header, then gate, time (µs), E/I (V/A) and its error.

use super::sounding::{FROM_RAMP_END, add_channel, add_reading, add_sounding, assume, blank, finish};
use super::{cell, lines, number};
use crate::Cause;
use shearline_signal::{Metres, Seconds};
use shearline_tdem::{Channel, LoopShape, Prefix, Reading, Receiver, Sounding, VoltageUnit, Waveform};

pub(super) fn is_sign(line: &str) -> bool {
    line.starts_with("TEM-FAST")
}

pub(super) fn read(stem: &str, text: &str) -> Result<Vec<Sounding>, Cause> {
    let lines: Vec<_> = lines(text).skip_while(|line| !is_sign(line.1)).collect();
    let mut soundings = Vec::new();
    for block in lines.chunk_by(|_, next| !is_sign(next.1)) {
        add_sounding(&mut soundings, sounding(stem, block)?, block[0].0)?;
    }
    Ok(soundings)
}

fn sounding(stem: &str, block: &[(usize, &str)]) -> Result<Sounding, Cause> {
    let columns = block.iter().position(|line| line.1.starts_with("Channel")).filter(|row| row + 1 < block.len());
    let (header, rows) = block.split_at(1 + columns.ok_or(Cause::NoRows)?);
    let rest = |start: &str| header.iter().find_map(|line| line.1.strip_prefix(start));
    let value = |start: &str, key: &str| number(rest(start)?.split_once(key)?.1.split_whitespace().next()?);

    let mut sounding = blank(rest("#Set").map(str::trim).filter(|name| !name.is_empty()).unwrap_or(stem));
    let (side, receiver_side) = (value("T-LOOP", "(m)"), value("T-LOOP", "R-LOOP (m)"));
    let turns = value("T-LOOP", "TURN=").filter(|turns| *turns >= 1.0).unwrap_or(1.0);
    let setup = &mut sounding.setup;
    setup.shape = side.map(|side| LoopShape::square(Metres(side)));
    setup.receiver = if side == receiver_side { Receiver::Coincident } else { Receiver::Central };
    setup.time_unit = Prefix::Micro;
    setup.voltage_unit = VoltageUnit { per_area: false, ..VoltageUnit::NORMALIZED };
    let settings = Channel {
        waveform: Waveform { ramp: Seconds(1e-6 * value("Time-Range", "deff=").unwrap_or(0.0)), base_frequency: None },
        current: value("Time-Range", "I="),
        // Without an area of its own, a single loop follows the size that the user gives it.
        receiver_area: receiver_side
            .filter(|_| side != receiver_side)
            .map(|side| side * side)
            .filter(|area| area.is_finite()),
    };
    add_channel(&mut sounding, settings, block[0].0)?;
    if let [Some(x), Some(y), Some(z)] = ["x=", "y=", "z="].map(|key| value("Location", key))
        && [x, y, z] != [0.0; 3]
    {
        (sounding.position, sounding.elevation) = (Some([Metres(x), Metres(y)]), Some(Metres(z)));
    }

    for &(line, row) in rows {
        let words: Vec<&str> = row.split_whitespace().collect();
        let (value, error) = (cell(&words, 2, line, "E/I")?, cell(&words, 3, line, "an error")?);
        let (time, gain) = (cell(&words, 1, line, "a time")?, turns.powi(-2));
        let reading = Reading { time, value: value * gain, error: Some(error * gain), rejected: value == 0.0 };
        add_reading(&mut sounding.sweeps[0].readings, reading, line)?;
    }
    assume(&mut sounding, "The header's deff is taken as the ramp.");
    assume(&mut sounding, FROM_RAMP_END);
    if turns > 1.0 {
        assume(
            &mut sounding,
            format!("Both loops are taken to have {turns} turns, and the values are divided by that twice."),
        );
    }
    finish(&mut sounding);
    Ok(sounding)
}
