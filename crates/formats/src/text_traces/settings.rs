//! What the lines above the numbers say of time, such as "Sample interval: 0.125 ms" or "Pre-trigger (ms),10".

use crate::table::{ColumnUnit, Quantity, is_among};
use crate::text::folded;
use crate::{TimeUnit, Warning, parse_number};
use shearline_signal::Seconds;

// Names are in lower case, without accents or the gaps between their words.
const INTERVAL: &str = "sampleinterval samplinginterval sampleperiod samplingperiod sampletime samplingtime dt deltat \
    deltax timestep timeincrement increment xincrement tinc xinc intervallodicampionamento intervalodemuestreo \
    intervalodeamostragem abtastintervall intervalledechantillonnage pasdechantillonnage";
const RATE: &str = "samplerate samplingrate samplefrequency samplingfrequency scanrate rate fs samplespersecond sps \
    frequenzadicampionamento frecuenciademuestreo taxadeamostragem abtastrate frequencedechantillonnage";
const DELAY: &str = "delay delaytime recorddelay recordingdelay triggerdelay start starttime t0 x0 xzero timeoffset \
    firstsample firstsampletime timeoffirstsample ritardo retardo retard atraso verzogerung";
const PRE_TRIGGER: &str = "pretrigger pretrig pretriggertime pretriggerlength pretriggerdelay predisparo vortrigger";
/// These count samples unless they say otherwise.
const TRIGGER_SAMPLE: &str = "pretriggersamples pretriggerpoints triggerpoint triggersample triggerindex";
const TIME_UNIT: &str = "horizontalunits horizontalunit timeunits timeunit xunits xunit";
const RATE_UNITS: [(f64, &str); 3] =
    [(1.0, "hz sps s/s sa/s samples/s 1/s"), (1e3, "khz ksps ks/s ksa/s"), (1e6, "mhz msps ms/s msa/s")];

/// Without a unit, a step above this is in milliseconds: no borehole record is sampled slower than 200 a second.
const LONGEST_STEP_IN_SECONDS: f64 = 0.005;
/// And one above this is in microseconds: not even a phone samples slower than 50 a second.
const LONGEST_STEP_IN_MILLISECONDS: f64 = 20.0;
/// A "sample rate" below this with no unit is an interval, as geophysicists use the term.
const LOWEST_RATE: f64 = 50.0;

#[derive(Debug, Clone, Copy, PartialEq)]
enum Unit {
    /// What one is worth in seconds.
    Time(f64),
    /// What one is worth in hertz.
    Rate(f64),
    Samples,
    PerCent,
}

#[derive(Debug, Clone, Copy)]
struct Stated {
    value: f64,
    unit: Option<Unit>,
}

#[derive(Debug, Default)]
pub(super) struct Settings {
    interval: Option<Stated>,
    delay: Option<Stated>,
    pre_trigger: Option<Stated>,
    /// A delay or a pre-trigger that is stated in words which are not understood.
    pub(super) unread_delay: Option<String>,
    /// What a time with no unit of its own is worth in seconds.
    pub(super) unit: Option<f64>,
}

impl Settings {
    /// Takes what a line states, and says whether it stated anything. The first statement of a setting holds.
    pub(super) fn read_line(&mut self, line: &str) -> bool {
        let line = folded(&line.replace('\t', ";"));
        let fields = fields(&line);
        let mut found = false;
        for (index, field) in fields.iter().enumerate() {
            let later = |step: usize| fields.get(index + step).copied().unwrap_or_default();
            let number_at = field.match_indices(' ').map(|gap| gap.0).find(|&at| number(&field[at..]).is_some());
            found |= match number_at {
                Some(at) => self.take(&field[..at], &field[at..], later(1)),
                None => self.take(field, later(1), later(2)),
            };
        }
        found
    }

    /// A unit may stand in the name, after the value, or in the next field.
    fn take(&mut self, name: &str, value: &str, next: &str) -> bool {
        let (name, unit_in_name) = name_and_unit(name);
        if let (true, Some(Unit::Time(unit))) = (is_among(&name, TIME_UNIT), unit(value)) {
            self.unit.get_or_insert(unit);
            return true;
        }
        let Some(Stated { value, unit: own }) = number(value) else {
            // A start may be a date or a time of day.
            let is_delay = is_among(&name, PRE_TRIGGER) || (is_among(&name, DELAY) && !name.starts_with("start"));
            if is_delay && value.contains(|c: char| c.is_ascii_digit() && c != '0') && !value.contains(':') {
                self.unread_delay = Some(format!("\"{value:.60}\""));
            }
            return false;
        };
        let unit = own.or(unit_in_name).or(unit(next));
        let (setting, unit) = match &name {
            name if is_among(name, INTERVAL) && value > 0.0 => (&mut self.interval, unit),
            name if is_among(name, RATE) && value > 0.0 => {
                (&mut self.interval, unit.or((value >= LOWEST_RATE).then_some(Unit::Rate(1.0))))
            }
            name if is_among(name, DELAY) => (&mut self.delay, unit),
            name if is_among(name, PRE_TRIGGER) => (&mut self.pre_trigger, unit),
            name if is_among(name, TRIGGER_SAMPLE) => (&mut self.pre_trigger, unit.or(Some(Unit::Samples))),
            _ => return false,
        };
        setting.get_or_insert(Stated { value, unit });
        true
    }

    pub(super) fn has_interval(&self) -> bool {
        self.interval.is_some()
    }

    pub(super) fn interval(&self, warnings: &mut Vec<Warning>) -> Option<Seconds> {
        let Stated { value, unit } = self.interval?;
        match unit {
            Some(Unit::Time(unit)) => Some(Seconds(value * unit)),
            Some(Unit::Rate(unit)) => Some(Seconds(1.0 / (value * unit))),
            Some(Unit::Samples | Unit::PerCent) => None,
            None => Some(Seconds(value * self.unit.unwrap_or_else(|| assumed_for_step(value, warnings)))),
        }
    }

    /// The time of the first of `count` samples.
    pub(super) fn start(&self, interval: Seconds, count: usize, warnings: &mut Vec<Warning>) -> Option<Seconds> {
        let duration = interval * count as f64;
        let mut in_seconds = |Stated { value, unit }| match unit.or(self.unit.map(Unit::Time)) {
            Some(Unit::Time(unit)) => Some(Seconds(value * unit)),
            Some(Unit::Samples) => Some(interval * value),
            Some(Unit::PerCent) => Some(duration * (value / 100.0)),
            Some(Unit::Rate(_)) => None,
            None if value == 0.0 => Some(Seconds(0.0)),
            // The largest unit in which it is shorter than the record. One that is longer in any is a date.
            None => {
                let units = [TimeUnit::Seconds, TimeUnit::Milliseconds, TimeUnit::Microseconds];
                let unit = units.into_iter().find(|&unit| value.abs() * worth(unit) < duration.0)?;
                Some(Seconds(value * assume(unit, warnings)))
            }
        };
        let before = self.pre_trigger.and_then(&mut in_seconds).map(|length| Seconds(0.0) - length.abs());
        before.filter(|start| start.0 != 0.0).or_else(|| self.delay.and_then(in_seconds)).or(before)
    }
}

/// What a step with no unit is taken to be worth in seconds.
pub(super) fn assumed_for_step(step: f64, warnings: &mut Vec<Warning>) -> f64 {
    let unit = match step {
        ..=LONGEST_STEP_IN_SECONDS => TimeUnit::Seconds,
        ..=LONGEST_STEP_IN_MILLISECONDS => TimeUnit::Milliseconds,
        _ => TimeUnit::Microseconds,
    };
    assume(unit, warnings)
}

fn assume(unit: TimeUnit, warnings: &mut Vec<Warning>) -> f64 {
    if !warnings.contains(&Warning::TimeUnitAssumed(unit)) {
        warnings.push(Warning::TimeUnitAssumed(unit));
    }
    worth(unit)
}

fn worth(unit: TimeUnit) -> f64 {
    match unit {
        TimeUnit::Seconds => 1.0,
        TimeUnit::Milliseconds => 1e-3,
        TimeUnit::Microseconds => 1e-6,
    }
}

/// Between digits, a colon is part of a time of day, and a comma is a decimal mark unless one follows the name.
fn fields(line: &str) -> Vec<&str> {
    let is_digit_at = |at: usize| line.as_bytes().get(at).is_some_and(u8::is_ascii_digit);
    let is_in_number = |at: usize| at > 0 && is_digit_at(at - 1) && is_digit_at(at + 1);
    let marks = || line.match_indices([':', '=', ';', ',', '|']);
    let has_commas = marks().next().is_some_and(|(at, mark)| mark == "," && !is_in_number(at));
    let ends = marks().filter(|&(at, mark)| !(is_in_number(at) && (mark == ":" || (mark == "," && !has_commas))));
    let mut start = 0;
    let field = |end: usize| line[std::mem::replace(&mut start, end + 1)..end].trim_matches([' ', '"']);
    let mut fields: Vec<&str> = ends.map(|end| end.0).chain([line.len()]).map(field).collect();
    // "Sample interval:,0.125" has two marks for one break.
    if fields.get(1) == Some(&"") {
        fields.remove(1);
    }
    fields
}

fn name_and_unit(text: &str) -> (String, Option<Unit>) {
    let (name, in_brackets) = text.split_once(['(', '[']).unwrap_or((text, ""));
    let mut words: Vec<&str> = name.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()).collect();
    let last = words.last().and_then(|word| unit(word)).filter(|unit| matches!(unit, Unit::Time(_) | Unit::Rate(_)));
    if last.is_some() && words.len() > 1 {
        words.pop();
        words.pop_if(|word| *word == "in");
    }
    (words.concat(), unit(in_brackets).or(last))
}

/// A number and at most a unit, which a remark may follow.
fn number(text: &str) -> Option<Stated> {
    let text = text.trim();
    let end = text.find(|c: char| !c.is_ascii_digit() && !".,e+-".contains(c)).unwrap_or(text.len());
    let unit = match text[end..].split_whitespace().next() {
        Some(word) => Some(unit(word)?),
        None => None,
    };
    Some(Stated { value: parse_number(&text[..end])?, unit })
}

fn unit(text: &str) -> Option<Unit> {
    let text = text.trim_matches([' ', '(', ')', '[', ']', '.']);
    let time =
        || ColumnUnit::parse(text).filter(|unit| unit.quantity == Quantity::Time).map(|unit| Unit::Time(unit.si));
    match text {
        "%" => Some(Unit::PerCent),
        "ns" => Some(Unit::Time(1e-9)),
        "samples" | "sample" | "points" | "pts" => Some(Unit::Samples),
        _ => RATE_UNITS.iter().find(|rate| is_among(text, rate.1)).map(|rate| Unit::Rate(rate.0)).or_else(time),
    }
}
