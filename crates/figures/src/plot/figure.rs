//! A whole figure, and its numbers.

use super::{Axis, Cell, Color, Column, Mark, Table, Unit};

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum Frame {
    #[default]
    Box,
    /// No axes or grid.
    Bare,
    Polar,
}

/// The scale that explains the colours of a heat map.
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct ColorBar {
    pub(crate) axis: Axis,
    pub(crate) colors: Vec<Color>,
}

/// Two axes and the marks on them, drawn in order.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Figure {
    pub title: String,
    pub x: Axis,
    pub y: Axis,
    pub(crate) marks: Vec<Mark>,
    pub(crate) frame: Frame,
    pub(crate) equal_aspect: bool,
    pub(crate) color_bar: Option<ColorBar>,
    /// Why a blank figure is blank.
    pub message: String,
    table: Option<Table>,
}

impl Figure {
    pub fn new(title: impl Into<String>, x: Axis, y: Axis) -> Self {
        Self { title: title.into(), x, y, ..Self::default() }
    }

    /// A compass plot. Points are `(azimuth in radians clockwise from the top, radius)`.
    pub fn polar(title: impl Into<String>, radius: Axis) -> Self {
        Self { frame: Frame::Polar, ..Self::new(title, Axis::new("Azimuth", Unit::Angle), radius.including(0.0)) }
    }

    /// Stands in for a figure that cannot be drawn, and says why.
    pub fn blank(title: impl Into<String>, reason: impl Into<String>) -> Self {
        Self { message: reason.into(), ..Self::new(title, Axis::default(), Axis::default()).bare() }
    }

    pub fn with(mut self, mark: Mark) -> Self {
        self.marks.push(mark);
        self
    }

    /// Adds several marks, or an optional one.
    pub fn with_all(mut self, marks: impl IntoIterator<Item = Mark>) -> Self {
        self.marks.extend(marks);
        self
    }

    /// Widens one axis so that a unit is as long on both.
    pub fn equal_aspect(self) -> Self {
        Self { equal_aspect: true, ..self }
    }

    /// Leaves out the axes and the grid, as for a sketch.
    pub fn bare(self) -> Self {
        Self { frame: Frame::Bare, ..self }
    }

    /// The marks alone, without axes or legend, as for a magnifier.
    pub fn marks_only(&self) -> Self {
        let marks = self.marks.iter().map(|mark| mark.clone().label(""));
        Self::new("", self.x.clone(), self.y.clone()).with_all(marks).bare()
    }

    /// Adds a scale along `axis`, which needs a range. `color` is given 0 at its low end and 1 at its high end.
    pub(crate) fn color_bar(self, axis: Axis, color: fn(f64) -> Color) -> Self {
        let colors = (0..48).map(|step| color(f64::from(step) / 47.0)).collect();
        Self { color_bar: Some(ColorBar { axis, colors }), ..self }
    }

    /// Gives the figure a table of its own in place of the list of its points.
    pub(crate) fn with_table(self, table: Table) -> Self {
        Self { table: Some(table), ..self }
    }

    /// The figure's numbers: its own table, or else the points of its lines, traces and symbols.
    pub fn table(&self) -> Table {
        self.table.clone().unwrap_or_else(|| self.listed_points())
    }

    fn listed_points(&self) -> Table {
        let column = |axis: &Axis, fallback: &str| {
            Column::new(if axis.name.is_empty() { fallback } else { &axis.name }, axis.unit)
        };
        let mut table =
            Table::new(&self.title, [Column::text("Series"), column(&self.x, "x"), column(&self.y, "Value")]);
        for (index, mark) in self.marks.iter().enumerate() {
            let label = Some(mark.label.clone()).filter(|label| !label.is_empty());
            let name = mark.series.clone().or(label).unwrap_or_else(|| (index + 1).to_string());
            let points = mark.numbers().into_iter().filter(|(x, y)| (x + y).is_finite());
            table.rows.extend(points.map(|(x, y)| vec![Cell::from(name.as_str()), x.into(), y.into()]));
        }
        table
    }
}
