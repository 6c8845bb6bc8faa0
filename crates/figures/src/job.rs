//! The holes of a job together: their plan, and their profiles by depth or by elevation.

use crate::comparison::{Detail, profile_table, staircase};
use crate::profile::velocity_name;
use crate::{Anchor, Axis, Color, Column, Figure, Mark, Span, Symbol, Table, Unit};
use shearline_seismic::Wave;
use shearline_seismic::velocity::{Interval, Profile};
use shearline_signal::Metres;
use shearline_text::text;

/// The room about the holes of a plan, as a share of their spread.
const PLAN_MARGIN: f64 = 0.25;

#[derive(Debug, Clone, PartialEq)]
pub struct PlanHole {
    pub name: String,
    pub east: Metres,
    pub north: Metres,
    /// False for one that has only a borehole log.
    pub is_tested: bool,
}

/// North is up. `chosen` is a place in `holes`.
pub fn plan(holes: &[PlanHole], chosen: Option<usize>) -> Figure {
    let at = |hole: &PlanHole| (hole.east.0, hole.north.0);
    let spans = Span::of(holes.iter().map(|hole| hole.east.0)).zip(Span::of(holes.iter().map(|hole| hole.north.0)));
    let Some((east, north)) = spans else { return Figure::blank(text!("job-plan"), text!("job-plan-blank")) };
    let margin = (PLAN_MARGIN * east.length().max(north.length())).max(5.0);
    let axis = |name: String, span: Span| {
        Axis::new(name, Unit::Length).including(span.low - margin).including(span.high + margin)
    };
    let points = |tested: bool| Mark::points(holes.iter().filter(|hole| hole.is_tested == tested).map(at));
    let ring = chosen
        .and_then(|chosen| holes.get(chosen))
        .map(|hole| Mark::points([at(hole)]).symbol(Symbol::Ring).width(9.0));
    let label = |hole: &PlanHole| Mark::text(at(hole), format!("  {}", hole.name), Anchor::Right);
    let columns = [
        Column::text(text!("job-hole")),
        Column::new(text!("job-east"), Unit::Length).decimals(2),
        Column::new(text!("job-north"), Unit::Length).decimals(2),
    ];
    let row = |hole: &PlanHole| vec![hole.name.as_str().into(), hole.east.0.into(), hole.north.0.into()];
    Figure::new(text!("job-plan"), axis(text!("job-east"), east), axis(text!("job-north"), north))
        .equal_aspect()
        .with(points(false).symbol(Symbol::Cross).color(Color::Muted).width(4.0))
        .with(points(true).color(Color::S).width(5.0))
        .with_all(ring)
        .with_all(holes.iter().map(label))
        .with_table(Table::new(text!("job-plan"), columns).with_rows(holes.iter().map(row)))
}

pub struct HoleProfile<'a> {
    pub name: String,
    pub elevation: Option<Metres>,
    pub profile: &'a Profile,
}

/// Profiles on one pair of scales.
pub struct Profiles<'a> {
    pub holes: Vec<HoleProfile<'a>>,
    pub wave: Wave,
    pub detail: Detail,
    pub by_elevation: bool,
}

impl Profiles<'_> {
    /// All that can be drawn, on one another.
    pub fn overlaid(&self) -> Figure {
        let title = text!("job-profiles-overlaid", velocity = velocity_name(self.wave));
        self.figure(title, &(0..self.holes.len()).collect::<Vec<_>>())
    }

    /// One, which lines up with the others.
    pub fn one(&self, index: usize) -> Figure {
        self.holes.get(index).map_or_else(Figure::default, |hole| self.figure(hole.name.clone(), &[index]))
    }

    fn ranges<'a>(&self, hole: &HoleProfile<'a>) -> &'a [Interval] {
        let is_placed = !self.by_elevation || hole.elevation.is_some();
        if is_placed { self.detail.ranges(hole.profile) } else { &[] }
    }

    fn height(&self, hole: &HoleProfile<'_>, depth: Metres) -> f64 {
        hole.elevation.filter(|_| self.by_elevation).map_or(depth.0, |ground| (ground - depth).0)
    }

    fn figure(&self, title: String, chosen: &[usize]) -> Figure {
        let has_values = |&&index: &&usize| {
            self.ranges(&self.holes[index]).iter().any(|range| range.velocity(self.wave).value().is_some())
        };
        let drawn: Vec<usize> = chosen.iter().filter(has_values).copied().collect();
        if drawn.is_empty() {
            let lacks_level = self.by_elevation && chosen.iter().all(|&index| self.holes[index].elevation.is_none());
            return Figure::blank(
                title,
                if lacks_level { text!("job-no-ground-level") } else { text!("job-no-profile") },
            );
        }
        let marks = drawn.iter().flat_map(|&index| {
            let hole = &self.holes[index];
            let label = if chosen.len() > 1 { hole.name.as_str() } else { "" };
            staircase(self.ranges(hole), self.wave, (index, label), |depth| self.height(hole, depth))
        });
        let rows = drawn.iter().map(|&index| (self.holes[index].name.as_str(), self.ranges(&self.holes[index])));
        let table = profile_table(&title, &text!("job-hole"), self.wave, rows);
        Figure::new(title, self.velocity_axis(), self.height_axis()).with_all(marks).with_table(table)
    }

    /// Far enough for the values that nothing puts in doubt, as a wild one would flatten the rest.
    fn velocity_axis(&self) -> Axis {
        let all = self.holes.iter().flat_map(|hole| self.ranges(hole)).map(|range| range.velocity(self.wave));
        let highest = |sound: bool| {
            let values = all.clone().filter(|velocity| !sound || velocity.remark.is_none()).filter_map(|it| it.value());
            values.map(|value| value.0).fold(0.0, f64::max)
        };
        let reach = if highest(true) > 0.0 { highest(false).min(2.0 * highest(true)) } else { highest(false) };
        Axis::new(velocity_name(self.wave), Unit::Velocity).range(0.0, 1.15 * reach)
    }

    fn height_axis(&self) -> Axis {
        let ends = self.holes.iter().flat_map(|hole| {
            let bottom = self.ranges(hole).last().map(|range| [Metres(0.0), range.bottom]);
            bottom.into_iter().flatten().map(|depth| self.height(hole, depth))
        });
        let span = Span::of(ends).unwrap_or(Span::new(0.0, 1.0));
        let margin = 0.03 * span.length();
        if self.by_elevation {
            Axis::new(text!("job-elevation"), Unit::Length).range(span.low - margin, span.high + margin)
        } else {
            Axis::depth_to(Metres(span.high))
        }
    }
}
