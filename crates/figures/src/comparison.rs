//! The profiles of several projects together.

use crate::profile::{depth_columns, velocity_cells, velocity_columns, velocity_name};
use crate::{Axis, Color, Column, Figure, Mark, Table, Unit};
use shearline_seismic::Wave;
use shearline_seismic::velocity::{Interval, Profile};
use shearline_signal::Metres;

/// After this many projects the colours repeat, and the lines are dashed.
const COLORS: usize = 7;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Detail {
    Layers,
    Intervals,
}

impl Detail {
    /// A log that has no layers shows its intervals.
    pub(crate) fn ranges(self, profile: &Profile) -> &[Interval] {
        if self == Self::Layers && !profile.layers.is_empty() { &profile.layers } else { &profile.intervals }
    }
}

/// One of several profiles, by its place and its label, in a band of one standard deviation.
pub(crate) fn staircase(
    ranges: &[Interval],
    wave: Wave,
    (index, label): (usize, &str),
    y: impl Fn(Metres) -> f64,
) -> [Mark; 2] {
    let shifted = |range: &Interval, sds: f64| {
        range.velocity(wave).estimate.map_or(f64::NAN, |v| (v.value + v.sd * sds).0.max(0.0))
    };
    let band = Mark::step_band(ranges.iter().map(|r| (y(r.top), y(r.bottom), shifted(r, -1.0), shifted(r, 1.0))));
    let line = Mark::steps(ranges.iter().map(|r| (y(r.top), y(r.bottom), shifted(r, 0.0)))).width(2.0).label(label);
    [band, if index < COLORS { line } else { line.dashed() }].map(|mark| mark.color(Color::Series(index)))
}

/// The rows of several named profiles. `heading` is that of the names.
pub(crate) fn profile_table<'a>(
    title: &str,
    heading: &str,
    wave: Wave,
    profiles: impl Iterator<Item = (&'a str, &'a [Interval])>,
) -> Table {
    let columns =
        [Column::text(heading)].into_iter().chain(depth_columns()).chain(velocity_columns(velocity_name(wave)));
    let row = |name: &str, r: &Interval| {
        [name.into(), r.top.0.into(), r.bottom.0.into()].into_iter().chain(velocity_cells(r.velocity(wave))).collect()
    };
    Table::new(title, columns)
        .with_rows(profiles.flat_map(|(name, ranges)| ranges.iter().map(move |range| row(name, range))))
}

/// Each project's name and its profile.
pub struct Comparison(pub Vec<(String, Profile)>);

impl Comparison {
    pub fn figure(&self, wave: Wave, detail: Detail) -> Figure {
        let name = velocity_name(wave);
        let title = format!("{name} of each project");
        let ranges = self.0.iter().map(|(project, profile)| (project.as_str(), detail.ranges(profile)));
        let table = profile_table(&title, "Project", wave, ranges.clone());
        if table.rows.is_empty() {
            return Figure::blank(title, "None of these projects has a downhole profile.");
        }
        let marks = ranges
            .enumerate()
            .flat_map(|(index, (project, ranges))| staircase(ranges, wave, (index, project), |depth| depth.0));
        Figure::new(title, Axis::new(name, Unit::Velocity).including(0.0), Axis::depth())
            .with_all(marks)
            .with_table(table)
    }

    pub fn averages(&self) -> Table {
        let row = |(project, profile): &(String, Profile)| {
            [project.as_str().into()].into_iter().chain(velocity_cells(profile.vs30())).collect()
        };
        Table::new("Vs30 of each project", [Column::text("Project")].into_iter().chain(velocity_columns("Vs30")))
            .with_rows(self.0.iter().map(row))
    }
}
