//! Traces as columns of text: time and then a column a trace, or traces alone under a stated sample interval.

use crate::samples::Samples;
use crate::table::{ColumnUnit, Quantity, is_number};
use crate::text::Text;
use crate::{
    Cause, Channel, Column, Format, Keywords, Record, Table, TimeUnit, Warning, component_named, decode_text,
    parse_number,
};
use shearline_signal::Seconds;

/// Fewer rows than this are some other table.
const FEWEST_SAMPLES: usize = 16;
const TIME: [&str; 6] = ["time", "t", "times", "zeit", "tempo", "temps"];
const INTERVAL: [&str; 4] = ["sample interval", "sampling interval", "sample_interval", "dt"];
/// Without a unit, a step above this is in milliseconds: no borehole record is sampled slower than 200 a second.
const LONGEST_STEP_IN_SECONDS: f64 = 0.005;

pub(crate) fn read(bytes: &[u8]) -> Result<Record<'_>, Cause> {
    let decoded = decode_text(bytes).map_err(|_| Cause::NotARecord)?;
    let table = find_table(&decoded).ok_or(Cause::NotARecord)?;
    let (axis, time_column) = timing(&table, stated_interval(&decoded.text))?;
    let unit = axis.unit.map(|unit| unit.si).unwrap_or(if axis.step > LONGEST_STEP_IN_SECONDS { 1e-3 } else { 1.0 });
    let (start, interval) = (Seconds(axis.start * unit), Seconds(axis.step * unit));
    let traces = table.columns().filter(|column| Some(column.index) != time_column && column.texts().any(is_number));
    let channels = traces.map(|column| channel(column, start, interval)).collect::<Result<Vec<_>, _>>()?;
    if channels.is_empty() || interval.0 <= 0.0 {
        return Err(Cause::NotARecord);
    }
    let assumed = axis.unit.is_none().then_some(Warning::TimeUnitAssumed(if unit == 1.0 {
        TimeUnit::Seconds
    } else {
        TimeUnit::Milliseconds
    }));
    Ok(Record::new(Format::TextColumns, channels, assumed.into_iter().collect()))
}

/// Under a heading of time, or else any block of numbers; but never a table of depths.
fn find_table(decoded: &Text<'_>) -> Option<Table> {
    let timed = Table::in_text(decoded, &|headings| headings.len() > 1 && headings.iter().any(|h| h.is_any(&TIME)));
    let has_times = |table: &Table| table.required(&TIME).is_ok_and(|times| times.texts().take(2).any(is_number));
    let table = timed.ok().flatten().filter(has_times).or_else(|| Table::of_numbers(&decoded.text).ok().flatten())?;
    let is_length = table.headings().first()?.unit.is_some_and(|unit| unit.quantity == Quantity::Length);
    let has_depths = is_length || table.headings().iter().any(|heading| heading.is_any(&["depth"]));
    (table.lines().len() >= FEWEST_SAMPLES && !has_depths).then_some(table)
}

/// The time axis, and the column that holds it.
fn timing(table: &Table, stated: Option<Axis>) -> Result<(Axis, Option<usize>), Cause> {
    if let Some(times) = table.column(&TIME)?.filter(|times| times.index == 0 || swings_about_zero(table, times.index))
    {
        return Ok((time_axis(times)?, Some(times.index)));
    }
    match (table.column_at(0).and_then(|first| time_axis(first).ok()), stated) {
        // An even first column under a stated interval times the samples, or numbers them.
        (Some(axis), Some(stated)) if (axis.step / stated.step - 1.0).abs() < 0.01 => {
            Ok((Axis { start: axis.start, ..stated }, Some(0)))
        }
        (even, Some(stated)) => Ok((stated, even.map(|_| 0))),
        (Some(axis), None) if swings_about_zero(table, 0) && !numbers_the_samples(axis) => Ok((axis, Some(0))),
        _ => Err(Cause::NotARecord),
    }
}

/// 0, 1, 2 and so on, with no unit, is more likely a count than milliseconds.
fn numbers_the_samples(axis: Axis) -> bool {
    axis.unit.is_none() && axis.step == 1.0
}

/// In the file's own unit of time.
#[derive(Clone, Copy)]
struct Axis {
    start: f64,
    step: f64,
    unit: Option<ColumnUnit>,
}

/// From a line above the numbers, such as "Sample interval: 0.125 ms" or "dt (ms) = 0.125".
fn stated_interval(text: &str) -> Option<Axis> {
    text.split(['\r', '\n']).take(200).filter(|line| line.len() < 200).find_map(|line| {
        let line = line.trim_start_matches(['#', ' ', '\t']).to_lowercase();
        let rest = INTERVAL.iter().find_map(|name| line.strip_prefix(name))?;
        let words = || rest.split([' ', '\t', ':', '=', ';']).map(|word| word.trim_matches(','));
        let step = words().find_map(parse_number).filter(|&step| step > 0.0)?;
        Some(Axis {
            start: 0.0,
            step,
            unit: words().find_map(ColumnUnit::parse).filter(|u| u.quantity == Quantity::Time),
        })
    })
}

fn filled(column: Column<'_>) -> Result<(Vec<f64>, Option<ColumnUnit>), Cause> {
    let numbers = column.numbers()?;
    let values =
        numbers.values.iter().enumerate().map(|(row, value)| value.ok_or_else(|| column.unexpected(row, "a number")));
    Ok((values.collect::<Result<_, _>>()?, numbers.unit))
}

/// The step comes from the whole span, since each time is rounded.
fn time_axis(column: Column<'_>) -> Result<Axis, Cause> {
    let (times, unit) = filled(column)?;
    let (start, end) = (times[0], times[times.len() - 1]);
    let step = (end - start) / (times.len() - 1) as f64;
    let is_even =
        |(row, time): (usize, &f64)| step.is_finite() && (time - start - row as f64 * step).abs() < 0.4 * step;
    match times.iter().enumerate().position(|sample| !is_even(sample)) {
        Some(row) => Err(column.unexpected(row, "times that rise in even steps")),
        None => Ok(Axis { start, step, unit: unit.filter(|unit| unit.quantity == Quantity::Time) }),
    }
}

/// What tells unheaded traces from travel times at even depths.
fn swings_about_zero(table: &Table, time_column: usize) -> bool {
    table
        .columns()
        .filter(|column| column.index != time_column)
        .any(|column| column.texts().any(|cell| cell.starts_with('-') && parse_number(cell).is_some()))
}

fn channel(column: Column<'_>, start: Seconds, interval: Seconds) -> Result<Channel<'static>, Cause> {
    Ok(Channel {
        keywords: Keywords::default().with("HEADING", &column.heading.text),
        start,
        component: component_named(&column.heading.text),
        ..Channel::new(Samples::from_values(&filled(column)?.0), interval)
    })
}
