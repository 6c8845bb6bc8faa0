//! LAS 2.0 (Canadian Well Logging Society): a line for each interval, at its middle.

use crate::subject::PROGRAM;
use crate::text::ascii;
use crate::{ExportError, Subject};
use shearline_figures::{Unit, Units};
use shearline_seismic::velocity::Interval;

const NULL: f64 = -999.25;
/// A header line is split at its last colon, and a section begins at a tilde.
const RESERVED: &str = ":~";

type Curve = (&'static str, Unit, &'static str, fn(&Interval) -> Option<f64>);

const CURVES: [Curve; 9] = [
    ("DEPT", Unit::Length, "Middle of the interval", |i| Some((i.top + i.bottom).0 / 2.0)),
    ("TOP", Unit::Length, "Top of the interval", |i| Some(i.top.0)),
    ("BASE", Unit::Length, "Base of the interval", |i| Some(i.bottom.0)),
    ("VS", Unit::Velocity, "Shear-wave velocity", |i| Some(i.vs.value()?.0)),
    ("VS_SD", Unit::Velocity, "Standard deviation of VS", |i| Some(i.vs.sd()?.0)),
    ("VS_FLAG", Unit::None, "1 where VS is doubtful", |i| i.vs.value().map(|_| i.vs.remark.is_some().into())),
    ("VP", Unit::Velocity, "Compression-wave velocity", |i| Some(i.vp.value()?.0)),
    ("VP_SD", Unit::Velocity, "Standard deviation of VP", |i| Some(i.vp.sd()?.0)),
    ("VP_FLAG", Unit::None, "1 where VP is doubtful", |i| i.vp.value().map(|_| i.vp.remark.is_some().into())),
];

pub(crate) fn las(subject: &Subject<'_>) -> Result<String, ExportError> {
    let (intervals, units) = (&super::intervals(subject)?, subject.units());
    let mut lines = vec![
        "~Version".to_owned(),
        header("VERS", "", "2.0", "CWLS log ASCII standard"),
        header("WRAP", "", "NO", "One line a depth"),
        "~Well".to_owned(),
    ];
    lines.extend(well(subject, intervals));
    lines.push("~Curve".to_owned());
    lines.extend(CURVES.map(|(name, unit, meaning, _)| header(name, unit.symbol(units), "", meaning)));
    lines.extend(["~Other".to_owned(), format!("Made by {PROGRAM} on {}.", subject.today)]);
    lines.extend(subject.caveat().map(String::from));
    lines.push("~ASCII".to_owned());
    lines.extend(
        intervals
            .iter()
            .map(|interval| CURVES.map(|curve| format!("{:>11}", value(&curve, interval, units))).join(" ")),
    );
    Ok(lines.join("\r\n") + "\r\n")
}

fn value((_, unit, _, value): &Curve, interval: &Interval, units: Units) -> String {
    format!("{:.4}", value(interval).map_or(NULL, |si| unit.shown(si, units)))
}

fn header(mnemonic: &str, unit: &str, value: &str, meaning: &str) -> String {
    format!(" {mnemonic:<7}.{:<5} {:<24} : {meaning}", unit.to_uppercase(), ascii(value, RESERVED))
}

fn well(subject: &Subject<'_>, intervals: &[Interval]) -> Vec<String> {
    let (document, units) = (subject.document, subject.units());
    let depth =
        |interval: Option<&Interval>| interval.map(|interval| value(&CURVES[0], interval, units)).unwrap_or_default();
    let length = Unit::Length.symbol(units);
    vec![
        header("STRT", length, &depth(intervals.first()), "First depth"),
        header("STOP", length, &depth(intervals.last()), "Last depth"),
        header("STEP", length, "0", "The depths need not be evenly spaced"),
        header("NULL", "", &NULL.to_string(), "No value"),
        header("COMP", "", &document.job.client, "Client"),
        header("WELL", "", &subject.hole(), "Hole"),
        header("FLD", "", &document.job.site, "Site"),
        header("LOC", "", &document.hole.coordinates, "Coordinates"),
        header("PROV", "", "", "Province"),
        header("SRVC", "", &document.particulars.operator, "Operator"),
        header("DATE", "", &document.particulars.date, "Date of test"),
        header("UWI", "", "", "Unique well identifier"),
    ]
}
