//! What an axis measures and how far it reaches.

use super::Unit;
use shearline_signal::{Metres, Window};

/// A range of values, in SI.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Span {
    pub low: f64,
    pub high: f64,
}

impl Span {
    pub fn new(a: f64, b: f64) -> Self {
        Self { low: a.min(b), high: a.max(b) }
    }

    pub fn length(self) -> f64 {
        self.high - self.low
    }

    pub fn contains(self, value: f64) -> bool {
        (self.low..=self.high).contains(&value)
    }

    /// The nearest value inside the span.
    pub fn nearest(self, value: f64) -> f64 {
        value.max(self.low).min(self.high)
    }

    /// The range of the finite values, if there are any.
    pub fn of(values: impl IntoIterator<Item = f64>) -> Option<Self> {
        let spans = values.into_iter().filter(|value| value.is_finite()).map(|value| Self::new(value, value));
        spans.reduce(|a, b| Self::new(a.low.min(b.low), a.high.max(b.high)))
    }
}

impl From<Window> for Span {
    fn from(window: Window) -> Self {
        Self::new(window.start.0, window.end.0)
    }
}

#[derive(Debug, Clone, Default, PartialEq)]
pub(crate) enum Ticks {
    #[default]
    Numbers,
    Named(Vec<(f64, String)>),
}

/// An axis. Unless it is given a range, it fits the figure's marks.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Axis {
    pub name: String,
    pub unit: Unit,
    pub(crate) range: Option<Span>,
    pub(crate) included: Vec<f64>,
    pub(crate) log: bool,
    pub(crate) reversed: bool,
    pub(crate) ticks: Ticks,
}

impl Axis {
    pub fn new(name: impl Into<String>, unit: Unit) -> Self {
        Self { name: name.into(), unit, ..Self::default() }
    }

    pub fn time() -> Self {
        Self::new("Time", Unit::Time)
    }

    /// Depth, running down from the surface.
    pub fn depth() -> Self {
        Self::new("Depth", Unit::Length).reversed().including(0.0)
    }

    /// Depth to a little below `deepest`. Figures of one height with this axis line up.
    pub fn depth_to(deepest: Metres) -> Self {
        Self::depth().range(0.0, deepest.0 * 1.04)
    }

    pub fn range(self, low: f64, high: f64) -> Self {
        Self { range: Some(Span::new(low, high)), ..self }
    }

    /// Makes the fitted range reach this value.
    pub fn including(mut self, value: f64) -> Self {
        self.included.push(value);
        self
    }

    pub fn log(self) -> Self {
        Self { log: true, ..self }
    }

    /// Values grow downwards, or leftwards.
    pub fn reversed(self) -> Self {
        Self { reversed: true, ..self }
    }

    /// Words in place of numbers.
    pub fn named_ticks(self, ticks: impl IntoIterator<Item = (f64, String)>) -> Self {
        Self { ticks: Ticks::Named(ticks.into_iter().collect()), ..self }
    }

    /// For traces drawn one under another, on the baselines 0, 1, 2 and so on.
    pub fn lanes(names: &[&str]) -> Self {
        let ticks = (0..).map(f64::from).zip(names.iter().map(|&name| name.to_owned()));
        Self::default().reversed().range(-0.62, names.len() as f64 - 0.38).named_ticks(ticks)
    }

    pub(crate) fn without_ticks(self) -> Self {
        self.named_ticks([])
    }
}
