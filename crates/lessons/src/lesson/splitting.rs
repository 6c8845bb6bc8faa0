//! Lesson 8: splitting.

use super::drawing::{diameter, dot, half_turn, half_turn_axis, lanes, path, plane, strip, time_axis, towards};
use super::{Bench, Layout, Lesson};
use crate::experiment::splitting::Split;
use crate::experiment::{QUARTER_TURN, apart};
use crate::markup::{degrees, equal, fraction, live, millis, percent, plain};
use crate::{Challenge, Control, Equation, Goal, Grip, Scene, State, Travel};
use shearline_figures::{Axis, Color, Figure, Mark, Unit, Units};
use shearline_seismic::splitting::{Alford, FourTraces};
use shearline_signal::{Angle, Seconds, Trace};

pub(super) const LESSON: Lesson = Lesson {
    name: "splitting",
    title: "Splitting",
    idea: "Ground with a grain splits an S wave into a fast one and a slow one, at right angles.",
    text: "Aligned cracks or stress let S travel faster when it shakes one way. Two sources and two receivers give \
           four traces, the source's number first. Without splitting, s12 and s21 would be silent. Alford rotation \
           turns sources and receivers together, on paper, until they are: then s11 and s22 are the two pure waves.",
    source: "Blackhawk Geosciences' Savannah River report, sections 3.2.6 and 3.2.7",
    layout: Layout::Feature,
    needs: "inline and crossline blows of a splitting survey",
    simulated: || Box::new(Splitting(None)),
    own: |selection| Some(Box::new(Splitting(Some(Split::selected(selection)?)))),
};

const ANGLE: Control = Control::slider("angle", "Rotation", Unit::Angle, [0.0, 180.0, 1.0], 0.0);
const LAG: Control = Control::slider("lag", "Lag of the slow wave", Unit::Time, [0.0, 10.0, 0.25], 3.0);

struct Splitting(Option<Split>);

impl Bench for Splitting {
    fn controls(&self) -> Vec<Control> {
        match self.0 {
            Some(_) => vec![ANGLE, Control::REVEAL],
            None => vec![ANGLE, LAG, Control::NOISE.between(0.0, 0.2), Control::REVEAL, Control::EXAMPLE],
        }
    }

    fn scene(&self, state: &State, _: Units) -> Scene {
        let simulated =
            || Split::simulated(state.whole(Control::EXAMPLE), Seconds(state.get(LAG)), state.get(Control::NOISE));
        let (split, angle) = (self.0.clone().unwrap_or_else(simulated), Angle(state.get(ANGLE)));
        let found = Alford::of(&split.recorded, split.window).filter(|found| found.lag > Seconds(1e-4));
        let peak = found.as_ref().map_or(split.recorded.s11.peak(), |found| found.qs1.peak().max(found.qs2.peak()));
        let (rotated, revealed) = (split.recorded.rotated(angle), state.is_on(Control::REVEAL));
        let trial = Trial { split, rotated, angle, found, revealed, peak: peak.max(f64::MIN_POSITIVE) };
        Scene {
            figures: vec![trial.hodogram(), trial.four_traces(), trial.mismatch(), trial.principal()],
            grips: vec![Grip { figure: 0, control: ANGLE, at: towards(angle, 1.1), travel: Travel::Round }],
            equations: trial.equations(),
            challenge: trial.challenge(),
        }
    }
}

struct Trial {
    split: Split,
    angle: Angle,
    rotated: FourTraces,
    /// `None` where the two waves arrive together.
    found: Option<Alford>,
    revealed: bool,
    peak: f64,
}

impl Trial {
    fn answer(&self) -> Option<&Alford> {
        self.found.as_ref().filter(|_| self.revealed)
    }

    fn scaled(&self, trace: &Trace) -> Trace {
        trace.scaled(self.peak.recip())
    }

    fn hodogram(&self) -> Figure {
        let FourTraces { s11, s12, .. } = &self.split.recorded;
        let fast = |answer: &Alford| {
            Mark::arrow((0.0, 0.0), towards(answer.angle, 1.0)).color(Color::S).width(2.6).label("Fast")
        };
        plane("Motion from source 1", ["Inline", "Crossline"])
            .with(path(&self.scaled(s11), &self.scaled(s12), self.split.window))
            .with(diameter(self.angle).color(Color::User).label("Your axes"))
            .with(diameter(self.angle + QUARTER_TURN).color(Color::User).dashed().width(1.1))
            .with_all(self.answer().map(fast))
    }

    fn four_traces(&self) -> Figure {
        let FourTraces { s11, s12, s21, s22 } = &self.rotated;
        let traces =
            [("s11", s11, Color::S), ("s12", s12, Color::Ink), ("s21", s21, Color::Ink), ("s22", s22, Color::Warn)];
        lanes("Four traces, rotated", &traces, 0.85 * self.peak, self.split.span)
    }

    fn mismatch(&self) -> Figure {
        let curve = self.split.mismatch_curve();
        let highest = (0..18).map(|step| curve(Angle::from_degrees(5.0 * f64::from(step)))).fold(0.01, f64::max);
        let shown = self.revealed.then(|| half_turn(&curve).color(Color::Accent));
        let at = (self.angle.0, curve(self.angle));
        Figure::new(
            "Energy on s12 and s21",
            half_turn_axis("Rotation"),
            Axis::new("Share", Unit::Percent).range(-0.08 * highest, 1.15 * highest),
        )
        .with_all(shown)
        .with_all(self.answer().map(|answer| Mark::at_x(answer.angle.0).color(Color::S).dashed()))
        .with(Mark::line([(at.0, 0.0), at]).color(Color::User))
        .with(dot(at, Color::User))
    }

    fn principal(&self) -> Figure {
        let line = |trace, color, label| Mark::trace(&self.scaled(trace)).color(color).width(2.0).label(label);
        Figure::new(
            "Which comes first?",
            time_axis(self.split.span),
            Axis::new("Amplitude", Unit::None).range(-1.15, 1.15),
        )
        .with(strip(self.split.window, Color::Muted).opacity(0.06))
        .with(line(&self.rotated.s11, Color::S, "s11"))
        .with(line(&self.rotated.s22, Color::Warn, "s22"))
    }

    fn equations(&self) -> Vec<Equation> {
        let s = |indices: &str| format!("<i>s</i><sub>{indices}</sub>");
        let sum = |[first, mixed, second]: [&str; 3]| {
            format!("{first} {} + {mixed} ({} + {}) + {second} {}", s("11"), s("12"), s("21"), s("22"))
        };
        let (sine, cosine) = self.angle.0.sin_cos();
        let weights = [("cos2", cosine * cosine), ("sincos", sine * cosine), ("sin2", sine * sine)];
        let weights = weights.map(|(name, weight)| live(name, &plain(weight, 2)));
        let terms = sum(["cos²<i>θ</i>", "sin <i>θ</i> cos <i>θ</i>", "sin²<i>θ</i>"]);
        let share = fraction("<i>E</i><sub>12</sub> + <i>E</i><sub>21</sub>", "<i>E</i>");
        let unknown = if self.revealed { "none" } else { "?" };
        let answer = |name, text: fn(&Alford) -> String| live(name, &self.answer().map_or(unknown.to_owned(), text));
        vec![
            equal("The rotated s11", &[&terms, &sum(weights.each_ref().map(String::as_str))]),
            equal("Left on s12 and s21", &[&share, &live("mismatch", &percent(self.split.mismatch(self.angle), 1))]),
            equal("Fast axis", &["<i>θ</i>", &answer("fast", |answer| degrees(answer.angle))]),
            equal("Lag", &["Δ<i>t</i>", &answer("lag", |answer| millis(answer.lag.0, 2))]),
        ]
    }

    fn challenge(&self) -> Challenge {
        let question = "Rotate until s11 is the fast wave alone.".into();
        let Some(found) = &self.found else {
            let reason = "The two waves arrive together, so no direction is the fast one.";
            return Challenge {
                question,
                goal: Goal::Setting { found: false },
                hint: reason.into(),
                explanation: reason.into(),
            };
        };
        let is_near = |period| apart(self.angle, found.angle, period).degrees() <= 3.0;
        let hint = if is_near(QUARTER_TURN) {
            "s12 and s21 are silent, but s11 comes second: this is the slow axis."
        } else {
            "Look for the angles at which s12 and s21 fall silent."
        };
        Challenge {
            question,
            goal: Goal::Setting { found: is_near(Angle::HALF_TURN) },
            hint: hint.into(),
            explanation: format!(
                "The fast axis is {} from inline, and the slow wave follows {} later. The energy has a second \
                 minimum 90° away, so only the order of arrival tells fast from slow.",
                degrees(found.angle),
                millis(found.lag.0, 2)
            ),
        }
    }
}
