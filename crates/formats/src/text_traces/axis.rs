//! When the rows of a text record were sampled: by a column of times, or by the lines above the numbers.

use super::settings::{Settings, assumed_for_step};
use super::{filled, swings_about_zero};
use crate::table::Quantity;
use crate::{Cause, Column, HeaderConflict, Table, Warning, clock, parse_number};
use shearline_signal::{Order, Seconds};

pub(super) const TIME: [&str; 16] = [
    "seconds_elapsed",
    "elapsed_time",
    "relative_time",
    "time",
    "times",
    "zeit",
    "tempo",
    "temps",
    "tiempo",
    "tijd",
    "x_value",
    "second",
    "seconds",
    "timestamp",
    "date_time",
    "t",
];
pub(super) const COUNTER: [&str; 11] = [
    "sample",
    "samples",
    "sample_no",
    "sample_number",
    "sample_index",
    "index",
    "no",
    "record",
    "scan",
    "point",
    "x_sequence",
];
/// Times that stray from even steps by less than this part of a step are rounded, not uneven.
const ROUNDING: f64 = 0.4;
/// A step this many times the usual one has lost a sample; a shorter one is the jitter of a phone's clock.
const LOST_SAMPLE: f64 = 1.75;
/// Two statements of an interval agree to this part of it: a header may give only three figures.
const AGREEMENT: f64 = 0.005;
/// In seconds. Times that begin later than an hour are read off a clock, and are not counted from the blow.
const LATEST_START: f64 = 3600.0;

pub(super) struct Axis {
    pub(super) start: Seconds,
    pub(super) interval: Seconds,
    pub(super) recorded_at: Option<f64>,
    /// The column that holds the times.
    pub(super) column: Option<usize>,
    /// Where they are uneven: each row's time, in intervals from the first.
    uneven: Option<Vec<f64>>,
}

impl Axis {
    pub(super) fn of(table: &Table, settings: &Settings, warnings: &mut Vec<Warning>) -> Result<Self, Cause> {
        if let Some(times) = times(table, settings)? {
            return Ok(times.axis(settings, warnings));
        }
        let interval = settings.interval(warnings).ok_or(Cause::NotARecord)?;
        if let Some(delay) = &settings.unread_delay {
            return Err(Cause::unexpected("the delay or pre-trigger", delay, "a number of s, ms, µs, samples or %"));
        }
        let mut start = settings.start(interval, table.lines().len(), warnings);
        if let Some(counter) = table.columns().find(|&column| is_counter(column)) {
            let counts = Times::read(counter)?.even()?;
            // Counting may begin before the trigger, or go on from the stated start.
            let first = interval * counts.values[0];
            start = match start {
                Some(start) if counter.heading.is_any(&["x_sequence"]) => Some(start + first),
                _ => start.or((first.0 < 0.0).then_some(first)),
            };
        }
        Ok(Self { start: start.unwrap_or_default(), interval, recorded_at: None, column: None, uneven: None })
    }

    /// A column's values at even steps.
    pub(super) fn evened(&self, values: Vec<f64>) -> Vec<f64> {
        let Some(places) = &self.uneven else { return values };
        let at = |row: usize| {
            let after = places.partition_point(|&place| place < row as f64).clamp(1, places.len() - 1);
            let part = (row as f64 - places[after - 1]) / (places[after] - places[after - 1]);
            values[after - 1] + part * (values[after] - values[after - 1])
        };
        (0..values.len()).map(at).collect()
    }
}

/// Whether a column numbers the rows: by its heading, or by rising in whole steps of one with no unit.
pub(super) fn is_counter(column: Column<'_>) -> bool {
    let mut counts = column.texts().map(|cell| parse_number(cell).filter(|count| count.fract() == 0.0));
    let first = counts.next().flatten().filter(|_| column.heading.unit.is_none());
    first.is_some_and(|first| {
        let is_named = column.index == 0 && column.heading.is_any(&COUNTER);
        is_named || counts.zip(1_u32..).all(|(count, row)| count == Some(first + f64::from(row)))
    })
}

/// A date and a time of day, or the time of day alone.
pub(super) fn clock_time(cell: &str) -> Option<f64> {
    let (date, time) = cell.split_once([' ', 'T']).unwrap_or(("1970-01-01", cell));
    clock::parse(date, time).filter(|_| time.matches(':').count() == 2)
}

fn times<'t>(table: &'t Table, settings: &Settings) -> Result<Option<Times<'t>>, Cause> {
    let is_numbered = table.headings().first().is_some_and(|first| first.is_any(&COUNTER));
    let could_be_times = |column: &Column<'_>| !(settings.has_interval() && is_counter(*column));
    let named = TIME.iter().find_map(|name| table.columns().find(|column| column.heading.is_any(&[name])));
    let named = named.filter(|times| times.index == 0 || is_numbered || swings_about_zero(table, times.index));
    if let Some(column) = named.filter(could_be_times) {
        let times = Times::read(column).and_then(|times| times.rising(swings_about_zero(table, column.index)));
        // Under a stated interval, T may be the transverse component.
        if times.is_ok() || !(settings.has_interval() && column.heading.full == "t") {
            return times.map(Some);
        }
    }
    let first = table.columns().take(2).find(|&column| !is_counter(column));
    let even = first.and_then(|column| Times::read(column).and_then(Times::even).ok());
    Ok(even.filter(|times| {
        times.unit.is_some() || settings.has_interval() || swings_about_zero(table, times.column.index)
    }))
}

/// In the file's own unit.
struct Times<'t> {
    column: Column<'t>,
    values: Vec<f64>,
    /// What one is worth in seconds.
    unit: Option<f64>,
}

impl<'t> Times<'t> {
    fn read(column: Column<'t>) -> Result<Self, Cause> {
        if let Some(values) = column.texts().map(clock_time).collect() {
            return Ok(Self { column, values, unit: Some(1.0) });
        }
        let (values, unit) = filled(column)?;
        let unit = unit.filter(|unit| unit.quantity == Quantity::Time).map(|unit| unit.si);
        let by_name = column.heading.is_any(&["seconds_elapsed", "second", "seconds"]).then_some(1.0);
        let in_nanoseconds = column.heading.full.ends_with("_ns").then_some(1e-9);
        Ok(Self { column, values, unit: unit.or(by_name).or(in_nanoseconds) })
    }

    /// From the whole span, since each time is rounded.
    fn step(&self) -> f64 {
        (self.values[self.values.len() - 1] - self.values[0]) / (self.values.len() - 1) as f64
    }

    /// Each time, in steps from the first.
    fn places(&self) -> impl Iterator<Item = f64> {
        let step = Some(self.step()).filter(|step| step.is_normal() && *step > 0.0).unwrap_or(f64::NAN);
        self.values.iter().map(move |time| (time - self.values[0]) / step)
    }

    fn is_even(&self) -> bool {
        self.places().enumerate().all(|(row, place)| (place - row as f64).abs() < ROUNDING)
    }

    fn even(self) -> Result<Self, Cause> {
        self.rising(false)
    }

    fn rising(self, may_jitter: bool) -> Result<Self, Cause> {
        if self.is_even() {
            return Ok(self);
        }
        let steps = || self.values.windows(2).map(|pair| pair[1] - pair[0]);
        let mut ordered: Vec<f64> = steps().collect();
        ordered.order_along(|&step| step);
        let longest = LOST_SAMPLE * ordered[ordered.len() / 2];
        match steps().position(|step| !(step > 0.0 && step < longest)) {
            None if may_jitter && self.step().is_normal() => Ok(self),
            row => Err(self.column.unexpected(row.unwrap_or(0) + 1, "values that rise in even steps")),
        }
    }

    /// The times prevail over the settings, except that times counted from the first sample say nothing of the blow.
    fn axis(self, settings: &Settings, warnings: &mut Vec<Warning>) -> Axis {
        let (step, stated) = (self.step(), settings.interval(&mut Vec::new()));
        let agrees = |interval: f64| stated.is_some_and(|stated| (interval / stated.0 - 1.0).abs() < AGREEMENT);
        let unit = self.unit.or(settings.unit).or_else(|| {
            let unit = [1.0, 1e-3, 1e-6].into_iter().find(|unit| agrees(step * unit))?;
            settings.interval(warnings).and(Some(unit))
        });
        let unit = unit.unwrap_or_else(|| assumed_for_step(step, warnings));
        let (first, interval) = (Seconds(self.values[0] * unit), Seconds(step * unit));
        if let Some(stated) = stated.filter(|_| !agrees(interval.0)) {
            warnings.push(Warning::HeaderConflict(HeaderConflict::TimeStep { stated, used: interval }));
        }

        let is_clock = first.0 > LATEST_START || self.column.texts().next().and_then(clock_time).is_some();
        let by_times = if is_clock { Seconds(0.0) } else { first };
        let stated = settings.start(interval, self.values.len(), warnings);
        let stated = stated.filter(|&stated| stated.0 != 0.0 && (stated - by_times).abs() > interval * 1.5);
        let start = stated.filter(|_| by_times.0 == 0.0).unwrap_or(by_times);
        let conflict =
            stated.filter(|_| !is_clock).map(|stated| HeaderConflict::FirstTime { stated, by_times, used: start });
        warnings.extend(conflict.map(Warning::HeaderConflict));

        let uneven = (!self.is_even()).then(|| self.places().collect::<Vec<_>>());
        let strays = uneven.iter().flatten().enumerate().map(|(row, place)| (place - row as f64).abs());
        warnings.extend(strays.reduce(f64::max).map(|most| Warning::UnevenTimes { most: interval * most }));
        let recorded_at = Some(first.0).filter(|&time| clock::is_recent(time));
        Axis { start, interval, recorded_at, column: Some(self.column.index), uneven }
    }
}
