//! Traces as columns of text: time and then a column a trace, or traces alone under a stated sample interval.

use crate::samples::Samples;
use crate::table::{ColumnUnit, Heading, Quantity};
use crate::{Cause, Channel, Column, Format, Keywords, Record, Table, Warning, decode_text, parse_number};
use shearline_signal::{Component, Seconds};

/// Fewer rows than this are some other table.
const FEWEST_SAMPLES: usize = 16;
const TIME: [&str; 6] = ["time", "t", "times", "zeit", "tempo", "temps"];
const INTERVAL: [&str; 4] = ["sample interval", "sampling interval", "sample_interval", "dt"];
/// Without a unit, a step above this is in milliseconds: no borehole record is sampled slower than 200 a second.
const LONGEST_STEP_IN_SECONDS: f64 = 0.005;

pub(crate) fn read(bytes: &[u8]) -> Result<Record<'static>, Cause> {
    let text = decode_text(bytes).map_err(|_| Cause::NotARecord)?.text;
    let stated = stated_interval(&text);
    let table = Table::of_numbers(&text).ok().flatten().filter(|table| table.lines().len() >= FEWEST_SAMPLES);
    let table = table.ok_or(Cause::NotARecord)?;
    let is_depth = |heading: &Heading| {
        heading.name.contains("depth") || heading.unit.is_some_and(|u| u.quantity == Quantity::Length)
    };
    let first = table.column_at(0).ok_or(Cause::NotARecord)?;
    let has_times = first.heading.is_any(&TIME);
    if table
        .headings()
        .iter()
        .take(2)
        .any(|heading| is_depth(heading) && (!has_times || heading.name.contains("depth")))
    {
        return Err(Cause::NotARecord);
    }
    let (axis, time_columns) = match (time_axis(first), stated) {
        (Err(cause), _) if has_times => return Err(cause),
        (Ok(axis), _) if has_times => (axis, 1),
        // An even first column under a stated interval numbers the samples or times them.
        (Ok(axis), Some(stated)) if axis.step == stated.step => (Axis { start: axis.start, ..stated }, 1),
        (even, Some(stated)) => (stated, usize::from(even.is_ok())),
        (Ok(axis), None) if swings_about_zero(&table) => (axis, 1),
        _ => return Err(Cause::NotARecord),
    };
    let unit = axis.unit.map(|unit| unit.si).unwrap_or(if axis.step > LONGEST_STEP_IN_SECONDS { 1e-3 } else { 1.0 });
    let (start, interval) = (Seconds(axis.start * unit), Seconds(axis.step * unit));
    let channels = table.columns().skip(time_columns).map(|column| channel(column, start, interval));
    let channels =
        Some(channels.collect::<Result<Vec<_>, _>>()?).filter(|all| !all.is_empty()).ok_or(Cause::NotARecord)?;
    let assumed =
        axis.unit.is_none().then_some(Warning::TimeUnitAssumed(if unit == 1.0 { "seconds" } else { "milliseconds" }));
    Ok(Record {
        format: Format::TextColumns,
        keywords: Keywords::default(),
        channels,
        warnings: assumed.into_iter().collect(),
    })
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
fn swings_about_zero(table: &Table) -> bool {
    table
        .columns()
        .skip(1)
        .any(|column| column.texts().any(|cell| cell.starts_with('-') && parse_number(cell).is_some()))
}

fn channel(column: Column<'_>, start: Seconds, interval: Seconds) -> Result<Channel<'static>, Cause> {
    let names: [&[&str]; 3] = [&["z", "v", "vertical"], &["h1", "x"], &["h2", "y"]];
    Ok(Channel {
        keywords: Keywords::default().with("HEADING", &column.heading.text),
        start,
        interval,
        scale: 1.0,
        receiver: None,
        source: None,
        component: Component::ALL
            .into_iter()
            .zip(names)
            .find(|named| column.heading.is_any(named.1))
            .map(|named| named.0),
        samples: Samples::from_values(&filled(column)?.0),
    })
}
