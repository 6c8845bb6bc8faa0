//! Reading `survey.toml`. Keys may be in any letter case, and a length may end in `_ft` in place of `_m`.

use crate::{Delay, Origin, Place, Receiver, Setup, SurveyMethod, Wire};
use shearline_formats::Limit;
use shearline_seismic::Sensor;
use shearline_signal::{Angle, Component, METRES_PER_FOOT, Metres, Seconds};
use toml::de::{DeTable, DeValue};

type Parsed<T> = Result<Option<T>, String>;

pub(super) fn parse(text: &str, warnings: &mut Vec<String>) -> Result<Setup, String> {
    // Word processors curl quotes, and old Macs end lines with a bare carriage return.
    let text = text
        .replace(['“', '”', '„'], "\"")
        .replace('\u{a0}', " ")
        .replace('−', "-")
        .replace("\r\n", "\n")
        .replace('\r', "\n");
    let text = text.trim_start_matches('\u{feff}').trim_end_matches(['\u{1a}', '\0']);
    let table = DeTable::parse(text).map_err(|error| {
        let line = line_at(text, error.span().map_or(0, |span| span.start));
        format!("line {line} is not valid TOML: {}", error.message())
    })?;
    let mut keys = Keys::of(table.get_ref(), text);
    let count = keys.entries.len();
    let setup = setup(&mut keys, warnings)?;
    if keys.entries.len() == count {
        return Err("it has none of the keys of a survey set-up".to_owned());
    }
    keys.finish(warnings);
    Ok(setup)
}

fn setup(keys: &mut Keys<'_>, warnings: &mut Vec<String>) -> Result<Setup, String> {
    let receivers =
        keys.tables("receivers")?.into_iter().map(|keys| receiver(keys, warnings)).collect::<Result<Vec<_>, _>>()?;
    Limit::Levels.check(receivers.len() as u64).map_err(|cause| cause.to_string())?;
    let sensor = keys.choice("sensor", &[("geophone", Sensor::Geophone), ("accelerometer", Sensor::Accelerometer)])?;
    let delay = keys.choice("delay", &[("as read", Delay::AsRead), ("reversed", Delay::Reversed)])?;
    let first_sample = keys.number("delay_s", "a number", |_| true)?.map(|start| Delay::Fixed(Seconds(start)));
    Ok(Setup {
        method: keys.choice("method", &SurveyMethod::ALL.map(|method| (method.word(), method)))?.unwrap_or_default(),
        source: place(keys, "source")?,
        p_source: place(keys, "p_source")?,
        source_depth: keys.length("source_depth", true)?.map(|depth| Origin::Stated.gives(depth)),
        source_below: keys.length("source_below", true)?,
        receivers_origin: if receivers.is_empty() { Origin::Assumed } else { Origin::Stated },
        receivers,
        reference_channel: keys.trace("reference_channel")?,
        z_up: keys.flag("z_up")?,
        h2_anticlockwise: keys.flag("h2_anticlockwise")?,
        sensor: sensor.map(|sensor| Origin::Stated.gives(sensor)).unwrap_or_default(),
        delay: first_sample.or(delay).unwrap_or_default(),
        sample_interval: keys.number("sample_interval_s", "a number above 0", |interval| interval > 0.0)?.map(Seconds),
    })
}

fn place(keys: &mut Keys<'_>, prefix: &str) -> Result<Place, String> {
    Ok(Place {
        offset: keys.length(&format!("{prefix}_offset"), false)?.map(|offset| Origin::Stated.gives(offset)),
        azimuth: keys.number(&format!("{prefix}_azimuth_deg"), "a number", |_| true)?.map(Angle::from_degrees),
    })
}

fn receiver(mut keys: Keys<'_>, warnings: &mut Vec<String>) -> Result<Receiver, String> {
    let mut receiver = Receiver {
        below: keys.length("below", true)?.unwrap_or_default(),
        gain_db: keys.number("gain_db", "a gain from -200 to 200 dB", |gain| gain.abs() <= 200.0)?.unwrap_or(0.0),
        ..Receiver::default()
    };
    for (wire, component) in receiver.wires.iter_mut().zip(Component::ALL) {
        let key = component.name().to_lowercase();
        let reversed = keys.flag(&format!("{key}_reversed"))?;
        *wire = keys.trace(&key)?.map(|trace| Wire { trace, reversed });
    }
    keys.finish(warnings);
    Ok(receiver)
}

fn line_at(text: &str, position: usize) -> usize {
    1 + text.bytes().take(position).filter(|&byte| byte == b'\n').count()
}

/// The entries of a table that have not been taken yet, each with its place in the text.
struct Keys<'a> {
    entries: Vec<(String, usize, &'a DeValue<'a>)>,
    text: &'a str,
}

impl<'a> Keys<'a> {
    fn of(table: &'a DeTable<'a>, text: &'a str) -> Self {
        let entries =
            table.iter().map(|(key, value)| (key.get_ref().trim().to_lowercase(), key.span().start, value.get_ref()));
        Self { entries: entries.collect(), text }
    }

    fn take<T>(&mut self, key: &str, expected: &str, convert: impl FnOnce(&'a DeValue<'a>) -> Option<T>) -> Parsed<T> {
        let Some(position) = self.entries.iter().position(|entry| entry.0 == key) else { return Ok(None) };
        let (_, place, value) = self.entries.remove(position);
        convert(value).map(Some).ok_or_else(|| format!("line {}: {key} must be {expected}", line_at(self.text, place)))
    }

    fn number(&mut self, key: &str, expected: &str, allowed: fn(f64) -> bool) -> Parsed<f64> {
        self.take(key, expected, |value| {
            let digits = match value {
                DeValue::Integer(integer) if integer.radix() == 10 => integer.as_str(),
                DeValue::Float(float) => float.as_str(),
                other => other.as_str()?,
            };
            digits.trim().parse().ok().filter(|&number: &f64| number.abs() < 1e9 && allowed(number))
        })
    }

    fn length(&mut self, key: &str, signed: bool) -> Parsed<Metres> {
        let (expected, allowed): (_, fn(f64) -> bool) =
            if signed { ("a number", |_| true) } else { ("a number, 0 or more", |length| length >= 0.0) };
        match self.number(&format!("{key}_m"), expected, allowed)? {
            Some(metres) => Ok(Some(Metres(metres))),
            None => {
                Ok(self.number(&format!("{key}_ft"), expected, allowed)?.map(|feet| Metres(feet * METRES_PER_FOOT)))
            }
        }
    }

    fn trace(&mut self, key: &str) -> Parsed<usize> {
        let is_position = |number: f64| number.fract() == 0.0 && (1.0..=Limit::Traces.most() as f64).contains(&number);
        Ok(self.number(key, "the position of a trace, counted from 1", is_position)?.map(|number| number as usize))
    }

    fn flag(&mut self, key: &str) -> Result<bool, String> {
        Ok(self.take(key, "true or false", DeValue::as_bool)?.unwrap_or(false))
    }

    fn choice<T: Copy>(&mut self, key: &str, options: &[(&str, T)]) -> Parsed<T> {
        let words: Vec<String> = options.iter().map(|option| format!("\"{}\"", option.0)).collect();
        self.take(key, &words.join(" or "), |value| {
            let word = value.as_str()?.trim();
            options.iter().find(|option| option.0.eq_ignore_ascii_case(word)).map(|option| option.1)
        })
    }

    fn tables(&mut self, key: &str) -> Result<Vec<Self>, String> {
        let text = self.text;
        let tables = self.take(key, "tables, each under [[receivers]]", |value| match value {
            DeValue::Table(only) => Some(vec![Self::of(only, text)]),
            other => other.as_array()?.iter().map(|item| Some(Self::of(item.get_ref().as_table()?, text))).collect(),
        });
        Ok(tables?.unwrap_or_default())
    }

    /// A misspelt or misplaced key must not pass unnoticed.
    fn finish(self, warnings: &mut Vec<String>) {
        let room = 20_usize.saturating_sub(warnings.len());
        for (key, place, _) in self.entries.into_iter().take(room) {
            warnings.push(format!(
                "line {}: the key \"{key}\" is not known at this place, and was ignored",
                line_at(self.text, place)
            ));
        }
    }
}
