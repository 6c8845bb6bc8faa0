//! Lesson 2: opposite strikes.

use super::drawing::{strip, time_axis};
use super::{Bench, Layout, Lesson};
use crate::experiment::strikes::{Strikes, difference};
use crate::markup::{equal, live, plain};
use crate::{Challenge, Control, Equation, Goal, Scene, State};
use shearline_figures::{Axis, Color, Figure, Mark, Unit, Units};
use shearline_signal::Trace;

pub(super) const LESSON: Lesson = Lesson {
    name: "strikes",
    title: "Opposite strikes",
    idea: "S reverses with the blow and P does not, so subtracting doubles one and cancels the other.",
    text: "Strike one end of the plank, then the other. Laid over each other, the two traces agree until the S wave \
           comes, and then open into a bow. No two blows are equally hard, so the right one is scaled before it is \
           subtracted. The vertical channel, which holds mostly P, shows by how much.",
    source: "Kim and Park (2002), equation 1",
    layout: Layout::Grid,
    needs: "a left and a right strike",
    simulated: || Box::new(Opposed(None)),
    own: |selection| Some(Box::new(Opposed(Some(Strikes::selected(selection)?)))),
};

const FACTOR: Control = Control::slider("factor", "Factor k", Unit::None, [0.0, 2.5, 0.01], 1.0);
const STRENGTH: Control =
    Control::slider("strength", "Force of the right blow", Unit::Percent, [50.0, 150.0, 1.0], 70.0);
const P_SIZE: Control = Control::slider("p", "Size of P", Unit::Percent, [20.0, 100.0, 1.0], 70.0);

struct Opposed(Option<Strikes>);

impl Bench for Opposed {
    fn controls(&self) -> Vec<Control> {
        match &self.0 {
            Some(own) => vec![FACTOR.between(0.0, (2.0 * own.balance).max(2.5))],
            None => vec![FACTOR, STRENGTH, P_SIZE, Control::NOISE.between(0.0, 0.2)],
        }
    }

    fn scene(&self, state: &State, _: Units) -> Scene {
        let simulated = || Strikes::simulated(state.get(STRENGTH), state.get(P_SIZE), state.get(Control::NOISE));
        let (strikes, factor) = (self.0.clone().unwrap_or_else(simulated), state.get(FACTOR));
        Scene {
            figures: figures(&strikes, factor),
            grips: Vec::new(),
            equations: equations(&strikes, factor),
            challenge: challenge(strikes.balance, factor),
        }
    }
}

fn figures(strikes: &Strikes, factor: f64) -> Vec<Figure> {
    let Strikes { span, s_window, p_window, .. } = *strikes;
    let [left, right] = strikes.horizontals();
    let gain = left.cut(s_window).peak().max(f64::MIN_POSITIVE).recip();
    let line = |trace: &Trace, weight: f64| Mark::trace(&trace.cut(span).scaled(gain * weight)).width(1.9);
    let both = |name: &str, pair: [&Trace; 2], reach: f64, window: Mark| {
        let amplitude = Axis::new("Amplitude", Unit::None).range(-reach, reach);
        let frame =
            |title: String| Figure::new(title, time_axis(span), amplitude.clone()).with(window.clone().opacity(0.07));
        let overlaid = frame(format!("{name}: both strikes"))
            .with(line(pair[0], 1.0).color(Color::Left).label("Left"))
            .with(line(pair[1], factor).color(Color::Right).label("k × right"));
        [overlaid, frame(format!("{name} difference")).with(line(&difference(pair, factor), 1.0))]
    };
    let [horizontal, enhanced] = both("Horizontal", [left, right], 2.4, strip(s_window, Color::S).label("S"));
    let [vertical, remainder] = match strikes.verticals() {
        Some(pair) => {
            both("Vertical", pair, 1.3 * gain * pair[0].cut(span).peak(), strip(p_window, Color::P).label("P"))
        }
        None => ["Vertical: both strikes", "Vertical difference"]
            .map(|title| Figure::blank(title, "These blows have no vertical trace.")),
    };
    let times = left.indices(s_window).map(|index| left.time(index));
    let bow = Mark::band(times.map(|time| (time.0, gain * left.at(time), gain * factor * right.at(time))));
    vec![horizontal.with(bow.color(Color::S)), vertical, enhanced, remainder]
}

fn equations(strikes: &Strikes, factor: f64) -> Vec<Equation> {
    let [s, p] = strikes.right_over_left();
    let remainder = |caption, name, ratio: f64| {
        let sum = format!("1 − {} × ({})", plain(factor, 2), plain(ratio, 2));
        equal(caption, &[&sum, &live(name, &plain(1.0 - factor * ratio, 2))])
    };
    vec![
        equal("The enhanced trace", &["<i>y</i>′", "<i>y</i><sub>left</sub> − <i>k</i> <i>y</i><sub>right</sub>"]),
        remainder("S, over the left strike's", "s", s),
        remainder("P, over the left strike's", "p", p),
    ]
}

fn challenge(balance: f64, factor: f64) -> Challenge {
    Challenge {
        question: "The two blows differ in force. Set the factor k to make them equal, so that P cancels.".into(),
        goal: Goal::Setting { found: (factor / balance - 1.0).abs() <= 0.03 },
        hint: format!(
            "Make the two strikes equally large: k is too {}.",
            if factor < balance { "small" } else { "large" }
        ),
        explanation: format!(
            "At k = {} the blows count as equal. What they share cancels, and what reverses is doubled. Random noise \
             does neither: it grows by about √2, so the S wave gains on it.",
            plain(balance, 2)
        ),
    }
}
