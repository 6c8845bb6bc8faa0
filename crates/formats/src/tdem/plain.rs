//! Soundings as a table: a row a gate, with the set-up in further columns or left for the user to give.

use super::sounding::{FROM_RAMP_END, add_channel, add_reading, assume, blank, finish, receiver, voltage_unit};
use super::{DISTANCE, ELEVATION, STATION, by_first_words, groups, has, lengths};
use crate::{Cause, Heading, Names, Quantity, Table};
use shearline_signal::{Hertz, Metres, Seconds};
use shearline_tdem::{Channel, LoopShape, MAX_SOUNDINGS, Prefix, Reading, Sounding, VoltageUnit, Waveform};

const TIME: Names = &["time", "gate_time", "t"];
/// Names that only TDEM uses.
const DECAY: Names = &["dbz_dt", "dbzdt", "db_dt", "dbdt", "emf", "e_i"];
const VOLTAGE: Names = &["voltage", "response"];
const ERROR: Names = &["error", "err", "std", "sd", "uncertainty"];
const SIDE: Names = &["loop_side", "loop_size", "side"];
const RADIUS: Names = &["loop_radius", "radius"];

pub(super) fn has_headings(headings: &[Heading]) -> bool {
    has(headings, TIME) && value_column(headings).is_some()
}

fn value_column(headings: &[Heading]) -> Option<(usize, &str)> {
    by_first_words(headings, DECAY).or_else(|| by_first_words(headings, VOLTAGE))
}

/// The numbers of the column whose heading begins with one of `names`; all blank without one.
fn numbers(table: &Table, names: Names) -> Result<Vec<Option<f64>>, Cause> {
    let column = by_first_words(table.headings(), names).and_then(|(index, _)| table.column_at(index));
    column.map_or_else(|| Ok(vec![None; table.lines().len()]), |column| Ok(column.numbers()?.values))
}

/// As [`numbers`], but a unit in the heading must be one of `spellings`.
fn in_unit(table: &Table, names: Names, spellings: &[&str]) -> Result<Vec<Option<f64>>, Cause> {
    let is_other = |unit: &str| {
        let unit = unit.replace('_', "");
        !unit.is_empty() && !spellings.iter().any(|spelling| spelling.eq_ignore_ascii_case(&unit))
    };
    match by_first_words(table.headings(), names).filter(|column| is_other(column.1)) {
        Some((index, _)) => {
            Err(Cause::unexpected(format!("column \"{}\"", table.headings()[index].text), "another unit", spellings[0]))
        }
        None => numbers(table, names),
    }
}

/// `None` for voltages at even steps of time, which are a seismic trace.
pub(super) fn read(stem: &str, table: &Table, warnings: &mut Vec<String>) -> Result<Option<Vec<Sounding>>, Cause> {
    let headings = table.headings();
    let times = table.required(TIME)?.numbers()?;
    let is_named = by_first_words(headings, DECAY).is_some() || has(headings, SIDE) || has(headings, RADIUS);
    let steps = || times.values.windows(2).filter_map(|pair| Some(pair[1]? - pair[0]?)).filter(|step| *step > 0.0);
    if !is_named && steps().fold(0.0, f64::max) < 3.0 * steps().fold(f64::INFINITY, f64::min) {
        return Ok(None);
    }
    let columns = Columns::new(table, times.values, warnings)?;
    let template = template(table, times.unit.map(|unit| unit.symbol), &columns)?;
    let sounding = |(name, rows): (&str, Vec<usize>)| {
        columns.sounding(Sounding { name: blank(name).name, ..template.clone() }, &rows)
    };
    groups(table, table.column(STATION)?, stem, MAX_SOUNDINGS)?
        .into_iter()
        .map(sounding)
        .collect::<Result<_, _>>()
        .map(Some)
}

/// What the headings say of every sounding in the table.
fn template(table: &Table, time_unit: Option<&str>, columns: &Columns) -> Result<Sounding, Cause> {
    let mut sounding = blank("");
    let latest = columns.times.iter().flatten().copied().fold(0.0, f64::max);
    let guess = if latest < 0.3 {
        Prefix::One
    } else if latest < 100.0 {
        Prefix::Milli
    } else {
        Prefix::Micro
    };
    let stated = Prefix::ALL
        .into_iter()
        .find(|prefix| time_unit.and_then(|unit| unit.strip_suffix('s')) == Some(prefix.symbol()));
    sounding.setup.time_unit = stated.unwrap_or(guess);
    if stated.is_none() {
        assume(
            &mut sounding,
            format!("The times have no unit: from their size, they are taken to be in {}s.", guess.symbol()),
        );
    }
    let unit_of = |(index, unit): (usize, &str)| -> Result<VoltageUnit, Cause> {
        let place = format!("column \"{}\"", table.headings()[index].text);
        voltage_unit(unit).ok_or_else(|| Cause::unexpected(place, "an unknown unit", "one such as V/Am2, uV/A or nT/s"))
    };
    match value_column(table.headings()).filter(|column| !column.1.is_empty()) {
        Some(column) => sounding.setup.voltage_unit = unit_of(column)?,
        None => assume(&mut sounding, "The values have no unit: V/(A·m²) is assumed."),
    }
    if let Some((index, unit)) = by_first_words(table.headings(), ERROR) {
        let heading = &table.headings()[index];
        sounding.setup.errors_in_percent = heading.text.contains('%') || ["_percent", "_pct"].contains(&unit);
        if !sounding.setup.errors_in_percent
            && !unit.is_empty()
            && unit_of((index, unit))? != sounding.setup.voltage_unit
        {
            return Err(Cause::unexpected(
                format!("column \"{}\"", heading.text),
                "another unit",
                "that of the values, or %",
            ));
        }
    }
    assume(&mut sounding, FROM_RAMP_END);
    Ok(sounding)
}

struct Columns<'a> {
    lines: Vec<usize>,
    times: Vec<Option<f64>>,
    values: Vec<Option<f64>>,
    errors: Vec<Option<f64>>,
    channels: Vec<&'a str>,
    arrays: Vec<&'a str>,
    /// Side, radius, distance and elevation.
    lengths: [Vec<Option<Metres>>; 4],
    /// Ramp, base frequency, current and receiver area.
    settings: [Vec<Option<f64>>; 4],
}

impl<'a> Columns<'a> {
    fn new(table: &'a Table, times: Vec<Option<f64>>, warnings: &mut Vec<String>) -> Result<Self, Cause> {
        let texts = |names| -> Result<Vec<&str>, Cause> {
            Ok(table.column(names)?.map_or(vec![""; times.len()], |c| c.texts().collect()))
        };
        let ramp = match table.column(&["ramp", "ramp_time"])? {
            Some(column) if column.numbers()?.unit.is_none() => {
                return Err(column.unexpected(0, "a unit in the heading, as in ramp_us"));
            }
            Some(column) => column.si(Quantity::Time, 1.0)?,
            None => vec![None; times.len()],
        };
        if let Some(turns) = table.headings().iter().find(|heading| heading.name.split('_').any(|word| word == "turns"))
        {
            warnings.push(format!(
                "the column \"{}\" was not used: include turns in the current or the receiver area",
                turns.text
            ));
        }
        let others = |names| numbers(table, names);
        Ok(Self {
            lines: table.lines().collect(),
            values: others(if by_first_words(table.headings(), DECAY).is_some() { DECAY } else { VOLTAGE })?,
            errors: others(ERROR)?,
            channels: texts(&["channel", "moment"])?,
            arrays: texts(&["array"])?,
            lengths: [
                lengths(table, SIDE, warnings)?,
                lengths(table, RADIUS, warnings)?,
                lengths(table, DISTANCE, warnings)?,
                lengths(table, ELEVATION, warnings)?,
            ],
            settings: [
                ramp,
                in_unit(table, &["base_frequency", "frequency"], &["Hz"])?,
                in_unit(table, &["current"], &["A", "amp", "amps", "amperes"])?,
                in_unit(table, &["receiver_area", "rx_area"], &["m2"])?,
            ],
            times,
        })
    }

    /// A setting need be given on only one of the rows that it applies to.
    fn sounding(&self, mut sounding: Sounding, rows: &[usize]) -> Result<Sounding, Cause> {
        let [side, radius, distance, elevation] =
            self.lengths.each_ref().map(|column| rows.iter().find_map(|&row| column[row]));
        sounding.setup.shape = side.map(LoopShape::square).or(radius.map(|radius| LoopShape::Circle { radius }));
        (sounding.distance, sounding.elevation) = (distance, elevation);
        match rows.iter().find(|&&row| !self.arrays[row].is_empty()) {
            Some(&row) => sounding.setup.receiver = receiver(self.arrays[row], self.lines[row])?,
            None => assume(&mut sounding, "The table names no array: a central receiver is assumed."),
        }
        // Some instruments call their gates channels, and then each comes once.
        let labels_are_gates = rows.windows(2).all(|pair| self.channels[pair[0]] != self.channels[pair[1]]);
        let label = |row: usize| if labels_are_gates { "" } else { self.channels[row] };
        let mut labels = Vec::new();
        for &row in rows {
            let Some((time, value)) = self.times[row].zip(self.values[row]) else { continue };
            let channel = labels.iter().position(|known| *known == label(row)).unwrap_or(labels.len());
            if channel == labels.len() {
                labels.push(label(row));
                let first = |column: &Vec<Option<f64>>| {
                    rows.iter().filter(|&&other| label(other) == label(row)).find_map(|&other| column[other])
                };
                let [ramp, frequency, current, receiver_area] = self.settings.each_ref().map(first);
                let waveform = Waveform { ramp: Seconds(ramp.unwrap_or(0.0)), base_frequency: frequency.map(Hertz) };
                add_channel(&mut sounding, Channel { waveform, current, receiver_area }, self.lines[row])?;
            }
            let reading = Reading { time, value, error: self.errors[row], rejected: false };
            add_reading(&mut sounding.sweeps[channel].readings, reading, self.lines[row])?;
        }
        finish(&mut sounding);
        Ok(sounding)
    }
}
