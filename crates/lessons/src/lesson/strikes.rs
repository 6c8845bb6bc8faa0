//! Lesson 2: opposite strikes.

use super::drawing::{strip, time_axis};
use super::{Bench, Layout, Lesson};
use crate::experiment::strikes::Strikes;
use crate::markup::{equal, live, plain};
use crate::{Challenge, Control, Equation, Goal, Scene, State};
use shearline_figures::{Axis, Color, Figure, Mark, Unit, Units};
use shearline_signal::{Trace, Window};

pub(super) const LESSON: Lesson = Lesson {
    name: "strikes",
    title: "Opposite strikes",
    idea: "S reverses with the blow and P does not, so subtracting doubles one and cancels the other.",
    text: "Strike one end of the plank, then the other. Laid over each other, the two traces agree until the S wave \
           comes, and then open into a bow. No two blows are equally hard, so the right one is scaled before it is \
           subtracted. The vertical channel, which holds mostly P, shows by how much.",
    source: "Kim and Park (2002), equation 1",
    layout: Layout::Grid,
    needs: "a left and a right strike with a vertical channel",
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
    let Strikes { left, span, s_window, p_window, .. } = strikes;
    let (right, difference) = (strikes.scaled_right(factor), strikes.difference(factor));
    let gain = left.horizontal.cut(*s_window).peak().max(f64::MIN_POSITIVE).recip();
    let line = |trace: &Trace, color| Mark::trace(&trace.cut(*span).scaled(gain)).color(color).width(1.9);
    let frame = |title, reach: f64, window: &Window, (wave, color)| {
        let amplitude = Axis::new("Amplitude", Unit::None).range(-reach, reach);
        Figure::new(title, time_axis(*span), amplitude).with(strip(*window, color).opacity(0.07).label(wave))
    };
    let horizontal = |title| frame(title, 2.4, s_window, ("S", Color::S));
    let vertical = |title| frame(title, 1.3 * gain * left.vertical.cut(*span).peak(), p_window, ("P", Color::P));
    let pair = |left, right| [line(left, Color::Left).label("Left"), line(right, Color::Right).label("k × right")];
    let times = left.horizontal.indices(*s_window).map(|index| left.horizontal.time(index));
    let bow = Mark::band(times.map(|time| (time.0, gain * left.horizontal.at(time), gain * right.horizontal.at(time))));
    vec![
        horizontal("Horizontal: the bow").with(bow.color(Color::S)).with_all(pair(&left.horizontal, &right.horizontal)),
        vertical("Vertical: both strikes").with_all(pair(&left.vertical, &right.vertical)),
        horizontal("Horizontal difference").with(line(&difference.horizontal, Color::Ink)),
        vertical("Vertical difference").with(line(&difference.vertical, Color::Ink)),
    ]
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
        question: "The two blows differ in force. Set the factor k so that the P wave cancels.".into(),
        goal: Goal::Setting { found: (factor / balance - 1.0).abs() <= 0.03 },
        hint: format!(
            "Make the two vertical traces lie on one another: k is too {}.",
            if factor < balance { "small" } else { "large" }
        ),
        explanation: format!(
            "At k = {} the blows count as equal. What they share cancels, and what reverses is doubled. Random noise \
             does neither: it grows by about √2, so the S wave gains on it.",
            plain(balance, 2)
        ),
    }
}
