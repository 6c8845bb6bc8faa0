//! The value of every control, and the link that holds them.

use crate::Control;

/// What a link's query gives for a key.
pub fn link_value<'a>(query: &'a str, key: &str) -> Option<&'a str> {
    query.split('&').find_map(|pair| pair.strip_prefix(key)?.strip_prefix('='))
}

#[derive(Debug, Clone, Default, PartialEq)]
pub struct State {
    values: Vec<(Control, f64)>,
    /// What was typed in answer to the challenge, in SI.
    pub answer: Option<f64>,
    /// Whether the challenge has been checked since anything last changed.
    pub checked: bool,
}

impl State {
    /// From a link's query. A value that is missing or no number starts as usual; one out of range is brought into it.
    pub fn read(controls: Vec<Control>, query: &str) -> Self {
        let number = |key| link_value(query, key)?.parse().ok().filter(|value: &f64| value.is_finite());
        let value = |control: Control| (control, control.nearest(number(control.key).unwrap_or(control.initial)));
        Self {
            values: controls.into_iter().map(value).collect(),
            answer: number("answer"),
            checked: number("checked") == Some(1.0),
        }
    }

    /// Every value, so that the link outlasts a change of the usual ones. A running clock is left out.
    pub fn query(&self) -> String {
        let is_running = |control: &Control| control.key == Control::TIME.key && self.is_on(Control::PLAY);
        let values = self.values.iter().filter(|(control, _)| !is_running(control));
        let values = values.map(|(control, value)| (control.key, control.nearest(*value)));
        let others = [self.answer.map(|answer| ("answer", answer)), self.checked.then_some(("checked", 1.0))];
        let pairs = values.chain(others.into_iter().flatten()).map(|(key, value)| format!("{key}={value}"));
        pairs.collect::<Vec<_>>().join("&")
    }

    /// In SI. A control that this bench does not offer has its usual value.
    pub fn get(&self, control: Control) -> f64 {
        let found = self.values.iter().find(|(known, _)| known.key == control.key);
        control.si(found.map_or(control.initial, |(known, value)| known.nearest(*value)))
    }

    pub(crate) fn whole(&self, control: Control) -> usize {
        self.get(control) as usize
    }

    pub fn is_on(&self, control: Control) -> bool {
        self.get(control) > 0.0
    }

    pub fn has_flag(&self, control: Control, index: usize) -> bool {
        (self.whole(control) >> index) & 1 == 1
    }

    /// Moving the clock stops it.
    pub fn set(&mut self, control: Control, si: f64) {
        if let Some((known, value)) = self.entry(control) {
            *value = known.nearest(known.shown(si));
        }
        if control.key == Control::TIME.key {
            self.set(Control::PLAY, 0.0);
        } else if control.key != Control::PLAY.key {
            self.checked = false;
        }
    }

    pub fn toggle_flag(&mut self, control: Control, index: usize) {
        self.set(control, (self.whole(control) ^ (1 << index)) as f64);
    }

    /// Moves the clock on by a share of its range, and round to the start again.
    pub fn advance(&mut self, share: f64) {
        if let Some((Control { range: [least, most, _], .. }, value)) = self.entry(Control::TIME) {
            let length = *most - *least;
            *value = *least + (*value - *least + share * length) % length;
        }
    }

    fn entry(&mut self, control: Control) -> Option<&mut (Control, f64)> {
        self.values.iter_mut().find(|(known, _)| known.key == control.key)
    }
}
