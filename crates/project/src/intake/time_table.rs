//! Reading a table of depths and travel times.

use super::log_table::{DEPTH, OFFSET, has, unread_columns};
use crate::message::listed;
use crate::{Origin, TimeRow, TimeTable, TimeUnit};
use shearline_formats::{Cause, Column, ColumnUnit, Heading, Names, Numbers, Quantity, Table};
use shearline_seismic::Wave;
use shearline_signal::METRES_PER_FOOT;
use shearline_signal::display::{Unit, Units};
use shearline_signal::stats::median;

pub(super) const HOLE: Names =
    &["hole", "hole_code", "hole_id", "hole_name", "borehole", "borehole_id", "bh", "loca_id", "sounding", "well"];
const WAVE: Names = &["wave", "wave_type", "phase"];
const SD: Names = &["sig", "sigma", "sd", "std", "error", "uncertainty", "time_sd"];
const TIME_WORDS: [&str; 15] = [
    "time",
    "times",
    "t",
    "tt",
    "traveltime",
    "arrival",
    "arrivaltime",
    "onset",
    "pick",
    "break",
    "zeit",
    "laufzeit",
    "temps",
    "tiempo",
    "tempo",
];
/// Any other word, such as "corrected" or "interval", makes it some other time than the one along the ray.
const HARMLESS_WORDS: [&str; 9] = ["wave", "travel", "first", "slant", "picked", "measured", "observed", "of", "the"];
const S_WORDS: [&str; 7] = ["s", "sh", "shear", "swave", "ts", "stime", "tts"];
const P_WORDS: [&str; 7] = ["p", "compression", "compressional", "pwave", "tp", "ptime", "ttp"];
const SIDE_WORDS: [&str; 4] = ["left", "right", "ls", "rs"];
/// Units of time are a thousand times apart, so only one of them can give such a velocity.
const POSSIBLE_VELOCITIES: std::ops::Range<f64> = 20.0..10_000.0;
/// What `Pick::tabulated` takes a relative standard deviation of 1 to be, in seconds.
const UNIT_SD: f64 = 0.5e-3;

#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) enum Timed {
    Unnamed,
    Of(Wave),
    /// One of the two strikes.
    Side,
}

fn timed(heading: &Heading) -> Option<Timed> {
    let words: Vec<&str> = heading.name.split('_').filter(|word| !HARMLESS_WORDS.contains(word)).collect();
    let any = |among: &[&str]| words.iter().any(|word| among.contains(word));
    let known =
        |word: &&str| [&TIME_WORDS[..], &S_WORDS, &P_WORDS, &SIDE_WORDS].iter().any(|among| among.contains(word));
    if words.is_empty() || !words.iter().all(known) || heading.unit.is_some_and(|unit| unit.quantity != Quantity::Time)
    {
        return None;
    }
    match (any(&SIDE_WORDS), any(&S_WORDS), any(&P_WORDS)) {
        (true, _, false) => Some(Timed::Side),
        (false, true, false) => Some(Timed::Of(Wave::S)),
        (false, false, true) => Some(Timed::Of(Wave::P)),
        (false, false, false) => Some(Timed::Unnamed),
        _ => None,
    }
}

pub(super) fn is_time_table(headings: &[Heading]) -> bool {
    has(headings, DEPTH) && headings.iter().any(|heading| timed(heading).is_some())
}

/// Whether a table that also names files holds travel times, rather than the time of day of each record.
pub(super) fn has_travel_times(headings: &[Heading]) -> bool {
    headings.iter().any(|heading| timed(heading).is_some_and(|timed| timed != Timed::Unnamed || heading.unit.is_some()))
}

pub(super) struct TimeColumns<'a> {
    pub(super) depth: Column<'a>,
    pub(super) times: Vec<(Timed, Column<'a>)>,
}

impl<'a> TimeColumns<'a> {
    pub(super) fn by_heading(table: &'a Table) -> Result<Self, Cause> {
        let mut times: Vec<_> = table.columns().filter_map(|column| Some((timed(column.heading)?, column))).collect();
        // Beside a column of P times, the "s" of "t_s" is the wave. Any other bare "time" there is a time of day.
        if times.iter().any(|time| time.0 != Timed::Unnamed) {
            times.retain(|(timed, column)| *timed != Timed::Unnamed || column.heading.unit.is_some());
            times
                .iter_mut()
                .filter(|time| time.0 == Timed::Unnamed && time.1.heading.unit.is_some_and(|unit| unit.si == 1.0))
                .for_each(|time| time.0 = Timed::Of(Wave::S));
        }
        for (index, (timed, second)) in times.iter().enumerate().filter(|(_, time)| time.0 != Timed::Side) {
            if let Some((_, first)) = times[..index].iter().find(|other| other.0 == *timed) {
                return Err(Cause::TwoColumns {
                    first: first.heading.text.clone(),
                    second: second.heading.text.clone(),
                });
            }
        }
        Ok(Self { depth: table.required(DEPTH)?, times })
    }

    /// `unstated` is the unit of depths that have none.
    pub(super) fn read(
        &self,
        name: &str,
        table: &Table,
        unstated: Units,
        warnings: &mut Vec<String>,
    ) -> Result<TimeTable, Cause> {
        let units = |unit: ColumnUnit| if unit.si == METRES_PER_FOOT { Units::Feet } else { Units::Metres };
        let of_offsets = table.column(OFFSET)?.and_then(|offsets| offsets.heading.unit);
        let length_unit = match self.depth.numbers()?.unit {
            Some(unit) => Origin::Stated.gives(units(unit)),
            None => Origin::Assumed.gives(of_offsets.map_or(unstated, units)),
        };
        let is_time = |column: &Column<'_>| self.times.iter().any(|time| std::ptr::eq(time.1.heading, column.heading));
        warnings.extend(unread_columns(table, |column| {
            is_time(column) || column.heading.is_any(&[DEPTH, OFFSET, SD].concat())
        }));
        let metres = Unit::Length.si(1.0, length_unit.value);
        let places = self.places(table, metres)?;
        let (mut rows, mut time_unit, mut skipped) = (Vec::new(), None, Vec::new());
        for &(timed, column) in &self.times {
            let Some((unit, times)) = times(column, &places, metres)? else { continue };
            let factor = time_unit.get_or_insert(unit).value.per_second() / unit.value.per_second();
            for ((place, time), line) in places.iter().zip(times).zip(table.lines()) {
                match (place, time) {
                    (Some(place), Some(time)) if time > 0.0 => {
                        rows.push(TimeRow { time: time * factor, wave: timed.wave().or(place.wave), ..place.clone() })
                    }
                    (_, None) => {}
                    (Some(place), Some(time)) if place.depth == 0.0 && time == 0.0 => {}
                    _ => skipped.push(line.to_string()),
                }
            }
        }
        warnings.extend(
            (!skipped.is_empty()).then(|| {
                format!("left out, with no depth or a time that is not above zero: line {}", listed(&skipped))
            }),
        );
        let time_unit = time_unit.filter(|_| !rows.is_empty()).ok_or(Cause::NoRows)?;
        Ok(TimeTable {
            name: name.to_owned(),
            rows: rows.into(),
            length_unit,
            time_unit,
            unnamed_wave: Origin::Assumed.gives(Wave::S),
            edited: false,
        })
    }

    /// Each row without its time; `None` where it has no depth.
    fn places(&self, table: &Table, metres: f64) -> Result<Vec<Option<TimeRow>>, Cause> {
        let lengths = |column: Column<'_>| {
            let numbers = column.numbers()?;
            let factor = numbers.unit.map_or(1.0, |unit| unit.si / metres);
            column.si(Quantity::Length, metres)?;
            match numbers.values.iter().position(|value| value.is_some_and(|length| !(0.0..1e6).contains(&length))) {
                Some(row) => Err(column.unexpected(row, "a length of 0 or more (depth is positive down)")),
                None => Ok(numbers.values.into_iter().map(|value| Some(value? * factor)).collect::<Vec<_>>()),
            }
        };
        let offsets = table.column(OFFSET)?.map(lengths).transpose()?.unwrap_or_default();
        let holes = table.column(HOLE)?.map(holes).transpose()?.unwrap_or_default();
        let waves = table.column(WAVE)?.map(waves).transpose()?.unwrap_or_default();
        let sds = table.column(SD)?.map(relative_sds).transpose()?.unwrap_or_default();
        let place = |(row, depth): (usize, Option<f64>)| {
            Some(TimeRow {
                hole: holes.get(row).cloned().unwrap_or_default(),
                depth: depth?,
                offset: offsets.get(row).copied().flatten(),
                wave: waves.get(row).copied().flatten(),
                time: 0.0,
                sd: sds.get(row).copied().flatten(),
            })
        };
        Ok(lengths(self.depth)?.into_iter().enumerate().map(place).collect())
    }
}

impl Timed {
    fn wave(self) -> Option<Wave> {
        match self {
            Self::Unnamed => None,
            Self::Of(wave) => Some(wave),
            Self::Side => Some(Wave::S),
        }
    }
}

type Times = (crate::Known<TimeUnit>, Vec<Option<f64>>);

/// `None` for an empty column. A stated "s" may be the wave, so it too gives way to the only possible unit.
fn times(column: Column<'_>, places: &[Option<TimeRow>], metres: f64) -> Result<Option<Times>, Cause> {
    column.si(Quantity::Time, 1.0)?;
    let numbers = column.numbers()?;
    let ratio = |(place, time): (&Option<TimeRow>, &Option<f64>)| {
        let place = place.as_ref()?;
        Some(place.depth.hypot(place.offset.unwrap_or(0.0)) * metres / time.filter(|&time| time > 0.0)?)
    };
    let Some(ratio) = median(places.iter().zip(&numbers.values).filter_map(ratio)) else { return Ok(None) };
    let possible = TimeUnit::ALL.into_iter().find(|unit| POSSIBLE_VELOCITIES.contains(&(ratio * unit.per_second())));
    let stated =
        TimeUnit::ALL.into_iter().find(|unit| numbers.unit.is_some_and(|stated| stated.symbol == unit.symbol()));
    let unit = match (stated, possible) {
        (Some(TimeUnit::Seconds) | None, Some(possible)) if stated != Some(possible) => Origin::Assumed.gives(possible),
        (Some(stated), _) => Origin::Stated.gives(stated),
        (None, _) => {
            return Err(
                column.unexpected(0, "a time in s or ms that gives a possible velocity; put the unit in the heading")
            );
        }
    };
    Ok(Some((unit, numbers.values)))
}

/// A hole's name may be written on its first row alone.
pub(super) fn holes(column: Column<'_>) -> Result<Vec<String>, Cause> {
    let mut current = "";
    let holes: Vec<String> = column
        .texts()
        .map(|text| {
            current = if text.is_empty() { current } else { text };
            current.to_owned()
        })
        .collect();
    if holes.first().is_some_and(String::is_empty) && !current.is_empty() {
        Err(column.unexpected(0, "the name of a hole"))
    } else {
        Ok(holes)
    }
}

fn waves(column: Column<'_>) -> Result<Vec<Option<Wave>>, Cause> {
    let wave = |(row, text): (usize, &str)| match super::log_table::shot_key(text).as_str() {
        "" => Ok(None),
        word if P_WORDS.contains(&word) => Ok(Some(Wave::P)),
        word if S_WORDS.contains(&word) || SIDE_WORDS.contains(&word) => Ok(Some(Wave::S)),
        _ => Err(column.unexpected(row, "S or P")),
    };
    column.texts().enumerate().map(wave).collect()
}

fn relative_sds(column: Column<'_>) -> Result<Vec<Option<f64>>, Cause> {
    let Numbers { values, unit } = column.numbers()?;
    // Without a unit they could be seconds or milliseconds, so only their ratios count.
    let usual = || median(values.iter().flatten().copied()).unwrap_or(1.0);
    let factor =
        unit.filter(|unit| unit.quantity == Quantity::Time).map_or_else(|| usual().recip(), |unit| unit.si / UNIT_SD);
    match values.iter().position(|value| value.is_some_and(|sd| sd <= 0.0)) {
        Some(row) => Err(column.unexpected(row, "a standard deviation above zero")),
        None => Ok(values.into_iter().map(|value| Some(value? * factor)).collect()),
    }
}
