//! The things that a figure shows. Coordinates are in the SI units of its axes.

use super::{Color, Span};
use shearline_signal::Trace;
use std::sync::Arc;

pub type Point = (f64, f64);

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub enum Symbol {
    #[default]
    Dot,
    Ring,
    Square,
    Diamond,
    Triangle,
    Cross,
    /// A short upright stroke, as for a pick on a trace.
    Tick,
}

/// Where text lies from its point.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Anchor {
    Centre,
    Above,
    Below,
    Left,
    Right,
    AboveRight,
    BelowRight,
}

/// A coloured rectangle of a heat map or a log column, with text that is shown where it fits.
#[derive(Debug, Clone, PartialEq)]
pub struct Tile {
    pub x: Span,
    pub y: Span,
    pub color: Color,
    pub text: String,
}

impl Tile {
    pub fn new(x: (f64, f64), y: (f64, f64), color: Color) -> Self {
        Self { x: Span::new(x.0, x.1), y: Span::new(y.0, y.1), color, text: String::new() }
    }

    pub fn text(self, text: impl Into<String>) -> Self {
        Self { text: text.into(), ..self }
    }
}

/// A trace against time, drawn at `baseline + gain * sample` with positive swings upwards.
#[derive(Debug, Clone)]
pub(crate) struct Wiggle {
    pub(crate) trace: Arc<Trace>,
    pub(crate) baseline: f64,
    pub(crate) gain: f64,
}

/// Figures are compared at every frame of a drag, when they mostly share their traces.
impl PartialEq for Wiggle {
    fn eq(&self, other: &Self) -> bool {
        (self.baseline, self.gain) == (other.baseline, other.gain)
            && (Arc::ptr_eq(&self.trace, &other.trace) || self.trace == other.trace)
    }
}

#[derive(Debug, Clone, PartialEq)]
pub(crate) enum Shape {
    Line(Vec<Point>),
    Wiggle(Wiggle),
    Area(Vec<Point>),
    Points(Vec<Point>),
    Bars(Vec<[Point; 2]>),
    Arrow(Point, Point),
    /// A rule, or a strip, from the top of the plot to its bottom.
    AtX(Span),
    AtY(Span),
    Text(Point, String, Anchor),
    Tiles(Vec<Tile>),
}

/// A shape and its look. A mark with a label appears in the legend.
#[derive(Debug, Clone, PartialEq)]
pub struct Mark {
    pub(crate) shape: Shape,
    pub(crate) color: Color,
    pub(crate) opacity: f64,
    /// Line width, symbol radius or type size, in pixels.
    pub(crate) size: f64,
    pub(crate) dashed: bool,
    pub(crate) filled: bool,
    pub(crate) symbol: Symbol,
    pub(crate) label: String,
    pub(crate) series: Option<String>,
}

impl Mark {
    fn new(shape: Shape, size: f64) -> Self {
        let (color, symbol, label) = (Color::Ink, Symbol::Dot, String::new());
        Self { shape, color, opacity: 1.0, size, dashed: false, filled: false, symbol, label, series: None }
    }

    /// Points joined in order. A NaN leaves a gap.
    pub fn line(points: impl IntoIterator<Item = Point>) -> Self {
        Self::new(Shape::Line(points.into_iter().collect()), 1.6)
    }

    /// A staircase down a depth axis, from `(top, bottom, value)`. A NaN value leaves a gap.
    pub fn steps(intervals: impl IntoIterator<Item = (f64, f64, f64)>) -> Self {
        Self::line(intervals.into_iter().flat_map(|(top, bottom, value)| [(value, top), (value, bottom)]))
    }

    /// A trace's samples against time.
    pub fn trace(trace: &Trace) -> Self {
        Self::wiggle(trace, 0.0, 1.0).width(1.5)
    }

    /// A trace swinging about `baseline` by `gain` axis units to one of its own.
    pub fn wiggle(trace: &Trace, baseline: f64, gain: f64) -> Self {
        Self::new(Shape::Wiggle(Wiggle { trace: Arc::new(trace.clone()), baseline, gain }), 1.0)
    }

    /// A translucent polygon.
    pub fn area(outline: impl IntoIterator<Item = Point>) -> Self {
        Self::new(Shape::Area(outline.into_iter().collect()), 0.0).opacity(0.18)
    }

    /// A translucent band along x, from `(x, low, high)`.
    pub fn band(rows: impl IntoIterator<Item = (f64, f64, f64)>) -> Self {
        Self::between(rows.into_iter().map(|(x, low, high)| [(x, low), (x, high)]).collect())
    }

    /// A translucent band about a staircase, from `(top, bottom, low, high)`. A NaN leaves a gap.
    pub fn step_band(intervals: impl IntoIterator<Item = (f64, f64, f64, f64)>) -> Self {
        let rungs = |(top, bottom, low, high)| [[(low, top), (high, top)], [(low, bottom), (high, bottom)]];
        Self::between(intervals.into_iter().flat_map(rungs).collect())
    }

    fn between(rungs: Vec<[Point; 2]>) -> Self {
        let mut outline = Vec::new();
        for run in rungs.split(|rung| !rung.iter().all(|point| (point.0 + point.1).is_finite())) {
            outline.extend(run.iter().map(|rung| rung[0]).chain(run.iter().rev().map(|rung| rung[1])));
            outline.push((f64::NAN, f64::NAN));
        }
        Self::area(outline)
    }

    pub fn points(points: impl IntoIterator<Item = Point>) -> Self {
        Self::new(Shape::Points(points.into_iter().collect()), 3.2)
    }

    /// Capped bars from `(x, y, half length)`, along x.
    pub(crate) fn x_errors(bars: impl IntoIterator<Item = (f64, f64, f64)>) -> Self {
        Self::new(Shape::Bars(bars.into_iter().map(|(x, y, half)| [(x - half, y), (x + half, y)]).collect()), 1.0)
    }

    /// Capped bars from `(x, y, half length)`, along y.
    pub(crate) fn y_errors(bars: impl IntoIterator<Item = (f64, f64, f64)>) -> Self {
        Self::new(Shape::Bars(bars.into_iter().map(|(x, y, half)| [(x, y - half), (x, y + half)]).collect()), 1.0)
    }

    pub fn arrow(from: Point, to: Point) -> Self {
        Self::new(Shape::Arrow(from, to), 2.0)
    }

    /// An upright rule across the plot. Rules and strips do not widen a fitted axis.
    pub fn at_x(x: f64) -> Self {
        Self::new(Shape::AtX(Span::new(x, x)), 1.2)
    }

    /// A level rule across the plot.
    pub fn at_y(y: f64) -> Self {
        Self::new(Shape::AtY(Span::new(y, y)), 1.2)
    }

    /// A translucent upright strip, as for a time window.
    pub fn x_strip(from: f64, to: f64) -> Self {
        Self::new(Shape::AtX(Span::new(from, to)), 0.0).opacity(0.11)
    }

    /// A translucent level strip, as for a layer.
    pub fn y_strip(from: f64, to: f64) -> Self {
        Self::new(Shape::AtY(Span::new(from, to)), 0.0).opacity(0.11)
    }

    pub fn text(at: Point, text: impl Into<String>, anchor: Anchor) -> Self {
        Self::new(Shape::Text(at, text.into(), anchor), 12.0)
    }

    pub fn tiles(tiles: impl IntoIterator<Item = Tile>) -> Self {
        Self::new(Shape::Tiles(tiles.into_iter().collect()), 12.0)
    }

    pub fn color(self, color: Color) -> Self {
        Self { color, ..self }
    }

    pub fn opacity(self, opacity: f64) -> Self {
        Self { opacity, ..self }
    }

    /// The width of a line, the radius of a symbol or the size of type, in pixels.
    pub fn width(self, size: f64) -> Self {
        Self { size, ..self }
    }

    pub fn dashed(self) -> Self {
        Self { dashed: true, ..self }
    }

    /// Shades a trace's positive swings: variable-area display.
    pub fn filled(self, filled: bool) -> Self {
        Self { filled, ..self }
    }

    pub fn symbol(self, symbol: Symbol) -> Self {
        Self { symbol, ..self }
    }

    pub fn label(self, label: impl Into<String>) -> Self {
        Self { label: label.into(), ..self }
    }

    /// Its name in the table of numbers, where that is not its label.
    pub fn series(self, name: impl Into<String>) -> Self {
        Self { series: Some(name.into()), ..self }
    }

    /// The points that fitted axes must hold.
    pub(crate) fn extent(&self) -> Vec<Point> {
        match &self.shape {
            Shape::Line(points) | Shape::Area(points) | Shape::Points(points) => points.clone(),
            Shape::Wiggle(Wiggle { trace, baseline, gain }) => {
                let (span, reach) = (trace.span(), trace.peak() * gain);
                vec![(span.start.0, baseline - reach), (span.end.0, baseline + reach)]
            }
            Shape::Bars(bars) => bars.concat(),
            Shape::Arrow(from, to) => vec![*from, *to],
            Shape::Text(at, ..) => vec![*at],
            Shape::Tiles(tiles) => tiles.iter().flat_map(|t| [(t.x.low, t.y.low), (t.x.high, t.y.high)]).collect(),
            Shape::AtX(_) | Shape::AtY(_) => Vec::new(),
        }
    }

    /// The points that the figure's table lists.
    pub(crate) fn numbers(&self) -> Vec<Point> {
        match &self.shape {
            Shape::Wiggle(Wiggle { trace, .. }) => {
                trace.samples.iter().enumerate().map(|(i, &sample)| (trace.time(i).0, f64::from(sample))).collect()
            }
            Shape::Line(_) | Shape::Points(_) | Shape::Arrow(..) => self.extent(),
            _ => Vec::new(),
        }
    }
}
