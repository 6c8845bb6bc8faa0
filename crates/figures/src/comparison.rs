//! The profiles of several projects together.

use crate::profile::{depth_columns, velocity_cells, velocity_columns, velocity_name};
use crate::{Axis, Color, Column, Figure, Mark, Table, Unit};
use shearline_seismic::Wave;
use shearline_seismic::velocity::{Interval, Profile};

/// After this many projects the colours repeat, and the lines are dashed.
const COLORS: usize = 7;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Detail {
    Layers,
    Intervals,
}

/// Each project's name and its profile.
pub struct Comparison(pub Vec<(String, Profile)>);

impl Comparison {
    /// A staircase for each, in a band of one standard deviation.
    pub fn figure(&self, wave: Wave, detail: Detail) -> Figure {
        let name = velocity_name(wave);
        let title = format!("{name} of each project");
        let mut table = Table::new(
            &title,
            [Column::text("Project")].into_iter().chain(depth_columns()).chain(velocity_columns(name)),
        );
        let mut marks = Vec::new();
        for (index, (project, profile)) in self.0.iter().enumerate() {
            let ranges = if detail == Detail::Layers { &profile.layers } else { &profile.intervals };
            let shifted = |range: &Interval, sds: f64| {
                range.velocity(wave).estimate.map_or(f64::NAN, |v| (v.value + v.sd * sds).0.max(0.0))
            };
            let band = Mark::step_band(ranges.iter().map(|r| (r.top.0, r.bottom.0, shifted(r, -1.0), shifted(r, 1.0))));
            let line =
                Mark::steps(ranges.iter().map(|r| (r.top.0, r.bottom.0, shifted(r, 0.0)))).width(2.0).label(project);
            marks.extend(
                [band, if index < COLORS { line } else { line.dashed() }].map(|mark| mark.color(Color::Series(index))),
            );
            let row = |r: &Interval| {
                [
                    [project.as_str().into(), r.top.0.into(), r.bottom.0.into()].to_vec(),
                    velocity_cells(r.velocity(wave)).to_vec(),
                ]
                .concat()
            };
            table.rows.extend(ranges.iter().map(row));
        }
        if table.rows.is_empty() {
            return Figure::blank(title, "None of these projects has a downhole profile.");
        }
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
