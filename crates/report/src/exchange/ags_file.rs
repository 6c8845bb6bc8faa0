//! The syntax of AGS 4: groups of quoted fields, and the groups that define the codes, types and units in use.

use crate::text::{ascii, quoted};
use std::collections::BTreeSet;

/// A heading's name, data type and unit. Headings must be in the order of the AGS dictionary.
pub(crate) type Heading = (&'static str, &'static str, &'static str);

const TYPES: [(&str, &str); 12] = [
    ("0DP", "Value; 0 decimal places"),
    ("1DP", "Value; 1 decimal place"),
    ("2DP", "Value; 2 decimal places"),
    ("3DP", "Value; 3 decimal places"),
    ("DT", "Date and time"),
    ("ID", "Unique identifier"),
    ("PA", "Text listed in the ABBR group"),
    ("PU", "Text listed in the UNIT group"),
    ("RL", "Record link"),
    ("U", "Value with a variable format"),
    ("X", "Text"),
    ("YN", "Yes or no"),
];

const UNITS: [(&str, &str); 5] = [
    ("Hz", "hertz"),
    ("m", "metre"),
    ("m/s", "metres per second"),
    ("ms", "millisecond"),
    ("yyyy-mm-dd", "year month day"),
];

/// Each code, with its heading and its meaning in the AGS dictionary.
const CODES: [(&str, &str, &str); 19] = [
    ("ISTA_FTU", "BANDPASS", "Bandpass"),
    ("ISTA_FTU", "HIGH PASS", "High pass"),
    ("ISTA_FTU", "LOW PASS", "Low pass"),
    ("ISTA_MIVL", "PSEUDO", "Pseudo"),
    ("ISTA_MIVL", "TRUE", "True"),
    ("ISTA_WVTY", "P", "Compression wave"),
    ("ISTA_WVTY", "S", "Shear wave"),
    ("ISTG_MTO", "ASSUMED", "Assumed"),
    ("ISTG_MTO", "SOURCE EACH SIGNAL", "Source measurement for each signal"),
    ("ISTG_RECC", "DUAL", "Dual"),
    ("ISTG_RECC", "SINGLE", "Single"),
    ("ISTG_TYPE", "DST", "Down-hole test in borehole"),
    ("ISTG_TYPE", "SCPT", "Seismic cone penetration test"),
    ("ISTS_TYPE", "HL", "Horizontal left"),
    ("ISTS_TYPE", "HR", "Horizontal right"),
    ("ISTS_TYPE", "V", "Vertical"),
    ("WGPG_TOOL", "PSL", "P&S Wave Suspension Logger"),
    ("WGPT_PARA", "PSL-PWV", "P & S Wave Suspension - Logger P-Wave Velocity"),
    ("WGPT_PARA", "PSL-SWV", "P & S Wave Suspension - S-Wave Velocity"),
];

#[derive(Clone, PartialEq)]
pub(crate) enum Field {
    Text(String),
    /// Rounded as its heading's type says.
    Number(Option<f64>),
}

impl From<&str> for Field {
    fn from(text: &str) -> Self {
        Self::Text(text.to_owned())
    }
}

impl From<String> for Field {
    fn from(text: String) -> Self {
        Self::Text(text)
    }
}

impl From<Option<f64>> for Field {
    fn from(number: Option<f64>) -> Self {
        Self::Number(number)
    }
}

impl From<f64> for Field {
    fn from(number: f64) -> Self {
        Self::Number(Some(number))
    }
}

/// One row: its fields under their headings, as in `row![("LOCA_ID", "ID", "") => "BH1"]`.
macro_rules! row {
    ($($heading:expr => $value:expr),* $(,)?) => { vec![$(($heading, $crate::exchange::ags_file::Field::from($value))),*] };
}
pub(super) use row;

pub(crate) type Row = Vec<(Heading, Field)>;

/// A group's name and its rows, which all have the same headings.
pub(crate) type Group = (&'static str, Vec<Row>);

pub(super) const fn text(name: &'static str) -> Heading {
    (name, "X", "")
}

pub(super) const fn code(name: &'static str) -> Heading {
    (name, "PA", "")
}

/// One file of the groups of several tests. The first test speaks for the project, and a hole has one row.
pub(crate) fn join_ags(tests: Vec<Vec<Group>>) -> String {
    let mut groups: Vec<Group> = Vec::new();
    for (name, rows) in tests.into_iter().flatten() {
        match groups.iter_mut().find(|group| group.0 == name) {
            None => groups.push((name, rows)),
            Some(_) if ["PROJ", "TRAN"].contains(&name) => {}
            Some(group) if name == "LOCA" && rows.iter().all(|row| group.1.contains(row)) => {}
            Some(group) => group.1.extend(rows),
        }
    }
    write(groups)
}

/// Adds the ABBR, TYPE and UNIT groups, and leaves out any group that has no rows.
fn write(mut groups: Vec<Group>) -> String {
    let fields = || groups.iter().flat_map(|group| group.1.iter().flatten());
    let used: BTreeSet<(&str, String)> = fields()
        .filter(|(heading, _)| heading.1 == "PA")
        .map(|(heading, field)| (heading.0, shown(*heading, field)))
        .collect();
    let codes = CODES.into_iter().filter(|&(heading, code, _)| used.contains(&(heading, code.to_owned())));
    let codes = codes.map(|(heading, code, meaning)| row![text("ABBR_HDNG") => heading, text("ABBR_CODE") => code, text("ABBR_DESC") => meaning]);
    let types = TYPES.map(|(name, meaning)| row![text("TYPE_TYPE") => name, text("TYPE_DESC") => meaning]);
    let units = UNITS.map(|(name, meaning)| row![text("UNIT_UNIT") => name, text("UNIT_DESC") => meaning]);
    let definitions = [("ABBR", codes.collect()), ("TYPE", types.into()), ("UNIT", units.into())];
    groups.extend(definitions);
    groups.iter().filter_map(group).collect::<Vec<_>>().join("\r\n")
}

fn group((name, rows): &Group) -> Option<String> {
    let line = |kind: &str, fields: Vec<String>| {
        format!("\"{kind}\",{}\r\n", fields.iter().map(|f| quoted(f)).collect::<Vec<_>>().join(","))
    };
    let headings = rows.first()?;
    let about = |part: fn(&Heading) -> &str| headings.iter().map(|(heading, _)| part(heading).to_owned()).collect();
    let head = [
        line("GROUP", vec![(*name).to_owned()]),
        line("HEADING", about(|heading| heading.0)),
        line("UNIT", about(|heading| heading.2)),
        line("TYPE", about(|heading| heading.1)),
    ];
    let data = rows.iter().map(|row| line("DATA", row.iter().map(|(heading, field)| shown(*heading, field)).collect()));
    Some(head.into_iter().chain(data).collect())
}

fn shown((_, kind, _): Heading, field: &Field) -> String {
    let decimals = kind.strip_suffix("DP").and_then(|digit| digit.parse().ok()).unwrap_or(1);
    match field {
        Field::Text(text) => ascii(text, ""),
        Field::Number(number) => {
            number.map(|n| shearline_figures::format_number(n, Some(decimals))).unwrap_or_default()
        }
    }
}
