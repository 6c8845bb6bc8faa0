//! The result as text for a terminal.

use crate::failure::printable;
use shearline_project::{Analysis, Document};
use shearline_seismic::downhole::Level;
use shearline_seismic::velocity::{Interval, Remark, Velocity};
use shearline_signal::Seconds;

const BLANK: &str = "-";

pub(crate) fn text(document: &Document, analysis: &Analysis) -> String {
    let simulated = if document.simulated { ", simulated" } else { "" };
    let mut remarks = Remarks::default();
    let profile = &analysis.profile;
    let mut spans = |title, rows: &[Interval]| {
        let rows = rows.iter().map(|interval| interval_row(interval, &mut remarks)).collect();
        table(title, &["Top (m)", "Bottom (m)", "Vs (m/s)", "Vp (m/s)"], rows)
    };
    let level_headings = ["Depth (m)", "S (ms)", "P (ms)", "Angle", "Grade", "Faults"];
    let parts = [
        format!("{} ({}{simulated})\n", document.name, document.setup.method.word()),
        table("Levels", &level_headings, analysis.levels.iter().map(level_row).collect()),
        spans("Intervals", &profile.intervals),
        spans("Layers", &profile.layers),
        format!("Vs30 (m/s): {}\n", remarks.velocity(profile.vs30())),
        list("Notes", remarks.0.iter().zip(1..).map(|(remark, number)| format!("[{number}] {remark}"))),
        list("Assumed", document.assumptions().into_iter().map(|assumption| assumption.text)),
        list("Warnings", analysis.warnings.iter().cloned()),
    ];
    printable(&parts.into_iter().filter(|part| !part.is_empty()).collect::<Vec<_>>().join("\n"))
}

/// The footnotes, in the order of their first use.
#[derive(Default)]
struct Remarks(Vec<Remark>);

impl Remarks {
    fn velocity(&mut self, velocity: Velocity) -> String {
        let number = velocity.estimate.map_or(BLANK.to_owned(), |v| format!("{:.0} ± {:.0}", v.value.0, v.sd.0));
        let Some(remark) = velocity.remark else { return number };
        let place = self.0.iter().position(|&known| known == remark).unwrap_or_else(|| {
            self.0.push(remark);
            self.0.len() - 1
        });
        format!("{number} [{}]", place + 1)
    }
}

fn interval_row(interval: &Interval, remarks: &mut Remarks) -> Vec<String> {
    let (top, bottom) = (format!("{:.2}", interval.top.0), format!("{:.2}", interval.bottom.0));
    vec![top, bottom, remarks.velocity(interval.vs), remarks.velocity(interval.vp)]
}

fn level_row(level: &Level) -> Vec<String> {
    let time = |time: Option<Seconds>| time.map(|time| format!("{:.2}", time.millis()));
    let faults: Vec<String> = level.faults.iter().map(ToString::to_string).collect();
    let cells = [
        Some(format!("{:.2}", level.depth.0)),
        time(level.s_time),
        time(level.p_time),
        level.theta.map(|theta| format!("{:.0}°", theta.wrapped().degrees())),
        level.grade.map(|grade| grade.letter().to_owned()),
        Some(faults.join(", ")).filter(|faults| !faults.is_empty()),
    ];
    cells.into_iter().map(|cell| cell.unwrap_or_else(|| BLANK.to_owned())).collect()
}

/// Right-aligned columns, less any that is blank throughout. Empty without rows.
pub(crate) fn table(title: &str, headings: &[&str], mut rows: Vec<Vec<String>>) -> String {
    let used: Vec<usize> = (0..headings.len()).filter(|&column| rows.iter().any(|row| row[column] != BLANK)).collect();
    rows.insert(0, headings.iter().map(|&heading| heading.to_owned()).collect());
    let width = |&column: &usize| rows.iter().map(|row| row[column].chars().count()).max().unwrap_or(0);
    let widths: Vec<usize> = used.iter().map(width).collect();
    let line = |row: &Vec<String>| {
        used.iter()
            .zip(&widths)
            .map(|(&column, &width)| format!("{:>width$}", row[column]))
            .collect::<Vec<_>>()
            .join("  ")
    };
    list(title, rows.iter().filter(|_| !used.is_empty()).map(line))
}

/// Indented lines under a title. Empty without any.
pub(crate) fn list(title: &str, lines: impl Iterator<Item = String>) -> String {
    let lines: String = lines.map(|line| format!("  {line}\n")).collect();
    if lines.is_empty() { lines } else { format!("{title}\n{lines}") }
}
