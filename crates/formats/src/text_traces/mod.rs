//! Traces as columns of text: time and then a column a trace, or traces alone under a stated sample interval.

mod axis;
mod dialect;
mod settings;

use crate::samples::Samples;
use crate::table::{ColumnUnit, Quantity, is_number};
use crate::text::Text;
use crate::{Cause, Channel, Column, Format, Heading, Keywords, Record, Table, Warning};
use crate::{component_named, decode_text, parse_number};
use axis::{Axis, COUNTER, TIME, clock_time, is_counter};
use dialect::{OVER_RANGE, millivolts};
use shearline_signal::Component;

/// Fewer rows than this are some other table.
const FEWEST_SAMPLES: usize = 16;
const DEPTH: [&str; 9] =
    ["depth", "pick_depth", "profondita", "profundidad", "profundidade", "profondeur", "tiefe", "teufe", "diepte"];
/// How phones head the length of the vector whose components are the traces.
const MAGNITUDE: [&str; 6] = ["absolute", "magnitude", "total", "resultant", "tgf", "at"];

pub(crate) fn read(bytes: &[u8]) -> Result<Record<'_>, Cause> {
    let decoded = decode_text(bytes).map_err(|_| Cause::NotARecord)?;
    let (text, settings) = dialect::plain_table(&decoded.text);
    let table = find_table(&Text { text: text.into(), ..decoded }, settings.has_interval())?;
    let mut warnings = Vec::new();
    let axis = Axis::of(&table, &settings, &mut warnings)?;
    let columns = trace_columns(&table, &axis)?;
    if columns.is_empty() || !axis.interval.0.is_normal() || !axis.start.0.is_finite() {
        return Err(Cause::NotARecord);
    }
    let channel = |((column, scale), trace): ((&Column<'_>, f64), usize)| {
        let mut values = filled(*column)?.0;
        let count = clip(&mut values);
        warnings.extend((count > 0).then_some(Warning::OverRange { trace, count }));
        Ok(Channel {
            keywords: Keywords::default().with("HEADING", &column.heading.text),
            start: axis.start,
            scale,
            component: component(column),
            recorded_at: axis.recorded_at,
            ..Channel::new(Samples::from_values(&axis.evened(values)), axis.interval)
        })
    };
    let channels = columns.iter().zip(scales(&columns)).zip(1..).map(channel).collect::<Result<_, Cause>>()?;
    Ok(Record::new(Format::TextColumns, channels, warnings))
}

/// Under a heading of time, or else any block of numbers; but never a table of depths.
fn find_table(decoded: &Text<'_>, has_interval: bool) -> Result<Table, Cause> {
    let timed = Table::in_text(decoded, &|headings| headings.len() > 1 && headings.iter().any(|h| h.is_any(&TIME)));
    let has_times = |table: &Table| {
        let mut first_cells = table.columns().filter(|c| c.heading.is_any(&TIME)).flat_map(|c| c.texts().take(2));
        first_cells.any(|cell| is_number(cell) || clock_time(cell).is_some())
    };
    let table = timed.ok().flatten().filter(has_times).or_else(|| Table::of_numbers(&decoded.text).ok().flatten());
    // A column of remarks breaks up the block of numbers.
    let are_traces = |headings: &[Heading]| {
        let components = headings.iter().filter_map(|heading| component_named(&heading.text));
        components.count() > 1 || (headings.len() > 1 && headings[0].is_any(&COUNTER))
    };
    let table = table.or_else(|| has_interval.then(|| Table::in_text(decoded, &are_traces).ok()?)?);
    let holds_traces = |table: &Table| {
        let is_length = table.headings().first().and_then(|h| h.unit).is_some_and(|u| u.quantity == Quantity::Length);
        let has_depths = is_length || table.headings().iter().any(|heading| heading.is_any(&DEPTH));
        table.lines().len() >= FEWEST_SAMPLES && !has_depths
    };
    table.filter(holds_traces).ok_or(Cause::NotARecord)
}

/// All columns of numbers but times, counters, and a magnitude beside three components.
fn trace_columns<'t>(table: &'t Table, axis: &Axis) -> Result<Vec<Column<'t>>, Cause> {
    let is_time = |column: &Column<'_>| column.heading.is_any(&TIME) && column.heading.full != "t";
    if let Some(times) = axis.column.and_then(|index| table.column_at(index)) {
        // Each channel may have its own column of times, and then they must be the same.
        let mut twins = table.columns().filter(|column| is_time(column) && column.heading == times.heading);
        if let Some(other) = twins.find(|twin| !twin.texts().eq(times.texts())) {
            return Err(Cause::TwoColumns { first: times.heading.text.clone(), second: other.heading.text.clone() });
        }
    }
    let is_trace = |column: &Column<'_>| {
        Some(column.index) != axis.column && !is_time(column) && !is_counter(*column) && column.texts().any(is_number)
    };
    let mut columns: Vec<_> = table.columns().filter(is_trace).collect();
    if columns.iter().filter_map(component).count() >= Component::ALL.len() {
        let is_magnitude = |column: &Column<'_>| column.heading.name.split('_').any(|word| MAGNITUDE.contains(&word));
        columns.retain(|column| component(column).is_some() || !is_magnitude(column));
    }
    Ok(columns)
}

/// As a heading R is radial, though in a file name it is a blow to the right.
fn component(column: &Column<'_>) -> Option<Component> {
    component_named(&column.heading.text).or((column.heading.full == "r").then_some(Component::H1))
}

/// Traces in different units of voltage are all brought to millivolts.
fn scales(columns: &[Column<'_>]) -> Vec<f64> {
    let in_brackets =
        |column: &Column<'_>| millivolts(column.heading.text.rsplit_once(['(', '['])?.1.trim_end_matches([')', ']']));
    let stated: Vec<Option<f64>> = columns.iter().map(in_brackets).collect();
    let are_alike = stated.iter().flatten().all(|scale| Some(scale) == stated.iter().flatten().next());
    stated.iter().map(|scale| scale.filter(|_| !are_alike).unwrap_or(1.0)).collect()
}

/// Sets the samples past the recorder's range to the extremes of the others, and counts them.
fn clip(values: &mut [f64]) -> usize {
    let within = || values.iter().copied().filter(|value| value.abs() < OVER_RANGE);
    let (least, most) = (within().reduce(f64::min).unwrap_or(0.0), within().reduce(f64::max).unwrap_or(0.0));
    let count = values.len() - within().count();
    values.iter_mut().for_each(|value| *value = value.clamp(least, most));
    count
}

fn filled(column: Column<'_>) -> Result<(Vec<f64>, Option<ColumnUnit>), Cause> {
    let numbers = column.numbers()?;
    let values =
        numbers.values.iter().enumerate().map(|(row, value)| value.ok_or_else(|| column.unexpected(row, "a number")));
    Ok((values.collect::<Result<_, _>>()?, numbers.unit))
}

/// What tells traces from travel times, and from depths written as negative heights.
fn swings_about_zero(table: &Table, time_column: usize) -> bool {
    let swings = |column: Column<'_>| {
        let values = || column.texts().filter_map(parse_number);
        values().any(|value| value < 0.0) && !values().is_sorted() && !values().is_sorted_by(|a, b| a >= b)
    };
    table.columns().filter(|column| column.index != time_column).any(swings)
}
