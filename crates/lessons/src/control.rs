//! What a student can set.

use shearline_figures::{Unit, Units};
use shearline_signal::Window;

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Widget {
    Slider,
    /// A whole number that is typed.
    Number,
    /// The value is the place of the chosen name.
    Choice(&'static [&'static str]),
    Switch,
    /// A button that counts up to the next seed.
    Example,
    /// This many toggles, one bit each.
    Flags(usize),
    /// Runs [`Control::TIME`].
    Play,
}

/// A control. Its numbers are metric and as they are shown, such as degrees and milliseconds, and so are a link's.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Control {
    /// Its name in a link.
    pub key: &'static str,
    pub label: &'static str,
    pub widget: Widget,
    pub unit: Unit,
    /// The least value, the greatest and the step.
    pub(crate) range: [f64; 3],
    pub(crate) initial: f64,
}

impl Control {
    pub(crate) const TIME: Self = Self::slider("time", "Time", Unit::Time, [0.0, 100.0, 0.1], 0.0);
    pub const PLAY: Self = Self { widget: Widget::Play, ..Self::switch("play", "Play") };
    pub(crate) const EXAMPLE: Self =
        Self { widget: Widget::Example, ..Self::slider("example", "New example", Unit::None, [0.0, 9999.0, 1.0], 0.0) };
    pub(crate) const NOISE: Self = Self::percent("noise", "Noise", 50.0, 0.0);
    pub(crate) const ELLIPTICITY: Self = Self::percent("ellipticity", "Ellipticity", 100.0, 0.0);
    pub(crate) const OFFSET: Self = Self::slider("offset", "Source offset", Unit::Length, [0.0, 8.0, 0.5], 4.0);
    pub(crate) const REVEAL: Self = Self::switch("reveal", "Reveal the answer");

    pub(crate) const fn slider(
        key: &'static str,
        label: &'static str,
        unit: Unit,
        range: [f64; 3],
        initial: f64,
    ) -> Self {
        Self { key, label, widget: Widget::Slider, unit, range, initial }
    }

    pub(crate) const fn percent(key: &'static str, label: &'static str, most: f64, initial: f64) -> Self {
        Self::slider(key, label, Unit::Percent, [0.0, most, 1.0], initial)
    }

    pub(crate) const fn number(key: &'static str, label: &'static str, most: f64) -> Self {
        Self { widget: Widget::Number, ..Self::slider(key, label, Unit::None, [1.0, most, 1.0], 1.0) }
    }

    pub(crate) const fn choice(key: &'static str, label: &'static str, names: &'static [&'static str]) -> Self {
        let range = [0.0, (names.len() - 1) as f64, 1.0];
        Self { widget: Widget::Choice(names), ..Self::slider(key, label, Unit::None, range, 0.0) }
    }

    pub(crate) const fn switch(key: &'static str, label: &'static str) -> Self {
        Self { widget: Widget::Switch, ..Self::slider(key, label, Unit::None, [0.0, 1.0, 1.0], 0.0) }
    }

    pub(crate) const fn flags(key: &'static str, label: &'static str, count: usize) -> Self {
        let range = [0.0, ((1_usize << count) - 1) as f64, 1.0];
        Self { widget: Widget::Flags(count), ..Self::slider(key, label, Unit::None, range, 0.0) }
    }

    /// The least value, the greatest and the step, in SI.
    pub fn limits(&self) -> [f64; 3] {
        self.range.map(|shown| self.si(shown))
    }

    /// The decimals that tell one step from the next.
    pub fn decimals(&self) -> usize {
        (0..4).find(|&decimals| (self.range[2] * 10.0_f64.powi(decimals)).fract() < 1e-6).unwrap_or(4) as usize
    }

    pub(crate) fn starting_at(self, si: f64) -> Self {
        Self { initial: self.nearest(self.shown(si)), ..self }
    }

    /// Reaching from one SI value to another, in the same steps.
    pub(crate) fn between(self, low: f64, high: f64) -> Self {
        let step = self.range[2];
        let [low, high] = [low, high].map(|si| (self.shown(si) / step).round() * step);
        Self { range: [low, high.max(low + step), step], ..self }
    }

    pub(crate) fn over(self, window: Window) -> Self {
        self.between(window.start.0, window.end.0)
    }

    /// The nearest value that the control can take.
    pub(crate) fn nearest(&self, shown: f64) -> f64 {
        let [least, most, step] = self.range;
        let stepped = least + ((shown.max(least).min(most) - least) / step).round() * step;
        (stepped * 1e6).round() / 1e6 + 0.0
    }

    pub(crate) fn shown(&self, si: f64) -> f64 {
        self.unit.shown(si, Units::Metres)
    }

    pub(crate) fn si(&self, shown: f64) -> f64 {
        self.unit.si(shown, Units::Metres)
    }
}
