//! Lesson 4: principal components.

use super::drawing::{diameter, dot, half_turn, half_turn_axis, lanes, path, plane, strip, towards};
use super::{Bench, Layout, Lesson};
use crate::experiment::horizontals::{Horizontals, variance_along};
use crate::experiment::{QUARTER_TURN, apart};
use crate::markup::{degrees, equal, fraction, live, matrix, plain};
use crate::{Challenge, Control, Equation, Goal, Grip, Scene, State, Travel};
use shearline_figures::{Axis, Color, Figure, Mark, Unit, Units};
use shearline_signal::polarization::Polarization;
use shearline_signal::{Angle, Seconds, Window};

pub(super) const LESSON: Lesson = Lesson {
    name: "components",
    title: "Principal components",
    idea: "The direction of greatest variance is the direction of the S wave.",
    text: "Turn the axes until the first holds as much of the motion as it can. The covariance matrix finds that \
           direction in one step: it is the first eigenvector, and the eigenvalues are the variances along and across \
           it. Noise and ellipticity lower the rectilinearity but hardly move the axis. A window that lets in another \
           wave does both. The first example has Kim and Park's angle, onset and window.",
    source: "Kim and Park (2002), equations 2 to 7",
    layout: Layout::Feature,
    needs: "an S wave on both horizontals",
    simulated: || Box::new(Components(None)),
    own: |selection| Some(Box::new(Components(Some(Horizontals::selected(selection)?)))),
};

const AXES: Control = Control::slider("axes", "Turn the axes", Unit::Angle, [0.0, 180.0, 1.0], 20.0);
const START: Control = Control::slider("start", "Window start", Unit::Time, [0.0, 90.0, 0.1], 0.0);
const END: Control = Control { key: "end", label: "Window end", ..START };

struct Components(Option<Horizontals>);

impl Components {
    fn wave(&self, state: &State) -> Horizontals {
        let simulated = || Horizontals::simulated(state.whole(Control::EXAMPLE), state.get(Control::ELLIPTICITY));
        self.0.clone().unwrap_or_else(|| simulated().with_echo()).with_noise(state.get(Control::NOISE))
    }
}

impl Bench for Components {
    fn controls(&self) -> Vec<Control> {
        let Horizontals { h1, window, .. } = self.wave(&State::default());
        let [start, end] =
            [(START, window.start), (END, window.end)].map(|(edge, time)| edge.over(h1.span()).starting_at(time.0));
        let mut controls = vec![AXES, Control::NOISE, start, end, Control::REVEAL];
        if self.0.is_none() {
            controls.insert(2, Control::ELLIPTICITY.starting_at(0.2));
            controls.push(Control::EXAMPLE);
        }
        controls
    }

    fn scene(&self, state: &State, _: Units) -> Scene {
        let [start, end] = [START, END].map(|edge| Seconds(state.get(edge)));
        let wave = Horizontals { window: Window { start: start.min(end), end: start.max(end) }, ..self.wave(state) };
        let found = Polarization::of(&wave.h1, &wave.h2, wave.window).filter(|found| found.eigenvalues[0] > 1e-9);
        let trial = Trial { wave, found, axes: Angle(state.get(AXES)), revealed: state.is_on(Control::REVEAL) };
        let edge =
            |control, time: Seconds| Grip { figure: 1, control, at: (time.0, f64::INFINITY), travel: Travel::Across };
        let turn = Grip { figure: 0, control: AXES, at: towards(trial.axes, 1.1), travel: Travel::Round };
        let [recorded, scores] = trial.traces();
        Scene {
            figures: vec![trial.hodogram(), recorded, trial.variance(), scores],
            grips: vec![turn, edge(START, start), edge(END, end)],
            equations: trial.equations(),
            challenge: trial.challenge(),
        }
    }
}

struct Trial {
    wave: Horizontals,
    /// `None` where nothing moves in the window.
    found: Option<Polarization>,
    axes: Angle,
    revealed: bool,
}

impl Trial {
    fn answer(&self) -> Option<Polarization> {
        self.found.filter(|_| self.revealed)
    }

    fn hodogram(&self) -> Figure {
        let eigenvectors =
            self.answer().into_iter().flat_map(|Polarization { axis, eigenvalues: [first, second], .. }| {
                let arrow =
                    |angle, length| Mark::arrow((0.0, 0.0), towards(angle, length)).color(Color::Accent).width(2.6);
                [arrow(axis, 1.0).label("Eigenvectors"), arrow(axis + QUARTER_TURN, (second / first).sqrt())]
            });
        plane("Hodogram", ["H1", "H2"])
            .with(path(&self.wave.h1, &self.wave.h2, self.wave.window))
            .with(diameter(self.axes).color(Color::User).label("Your axes"))
            .with(diameter(self.axes + QUARTER_TURN).color(Color::User).dashed().width(1.1))
            .with_all(eigenvectors)
    }

    fn traces(&self) -> [Figure; 2] {
        let (wave, turned) = (&self.wave, self.wave.turned(self.axes));
        let figure = |title, traces| lanes(title, traces, 1.0, wave.h1.span()).with(strip(wave.window, Color::Accent));
        [
            figure("Traces and window", &[("H1", &wave.h1, Color::Ink), ("H2", &wave.h2, Color::Ink)]),
            figure("Scores on your axes", &[("1st", &turned.h1, Color::User), ("2nd", &turned.h2, Color::Muted)]),
        ]
    }

    fn variance(&self) -> Figure {
        const TITLE: &str = "Variance by angle";
        let Some(found) = self.found else { return Figure::blank(TITLE, "Nothing moves in this window.") };
        let curve = self.answer().map(|answer| {
            [half_turn(&|angle| variance_along(&answer, angle)), Mark::at_x(answer.axis.0).dashed()]
                .map(|mark| mark.color(Color::Accent))
        });
        let total = found.eigenvalues[0] + found.eigenvalues[1];
        let variance = variance_along(&found, self.axes);
        Figure::new(TITLE, half_turn_axis("Angle from H1"), Axis::new("Variance", Unit::None).range(0.0, 1.1 * total))
            .with_all(curve.into_iter().flatten())
            .with(Mark::line([(self.axes.0, 0.0), (self.axes.0, variance)]).color(Color::User))
            .with(dot((self.axes.0, variance), Color::User))
    }

    fn equations(&self) -> Vec<Equation> {
        let unknown =
            Polarization { covariance: [[f64::NAN; 2]; 2], eigenvalues: [f64::NAN; 2], axis: Angle(f64::NAN) };
        let found = self.found.unwrap_or(unknown);
        let ([[c11, c12], [_, c22]], [first, second]) = (found.covariance, found.eigenvalues);
        let number = |name, value| live(name, &plain(value, 4));
        let (c12, ratio) = (number("c12", c12), fraction(&number("lambda2", second), &number("lambda1", first)));
        let rectilinearity = [
            &format!("1 − {}", fraction("<i>λ</i><sub>2</sub>", "<i>λ</i><sub>1</sub>")),
            &format!("1 − {ratio}"),
            &live("rectilinearity", &plain(found.rectilinearity(), 3)),
        ];
        let theta = live("theta", &self.answer().map_or("?".to_owned(), |answer| degrees(answer.axis)));
        let arctangent = "½ atan2(2<i>C</i><sub>12</sub>, <i>C</i><sub>11</sub> − <i>C</i><sub>22</sub>)";
        let variance = number("variance", variance_along(&found, self.axes));
        vec![
            equal("Covariance", &["<i>C</i>", &matrix(2, &[&number("c11", c11), &c12, &c12, &number("c22", c22)])]),
            equal("Rectilinearity", &rectilinearity.map(String::as_str)),
            equal("Variance on your axis u", &["<i>u</i><sup>T</sup><i>C</i> <i>u</i>", &variance]),
            equal("First eigenvector", &["<i>θ</i>", arctangent, &theta]),
        ]
    }

    fn challenge(&self) -> Challenge {
        let question = "Without revealing it, turn the axes to within 3° of the greatest variance.".into();
        let Some(found) = self.found.filter(|found| found.rectilinearity() > 0.02) else {
            let reason = "No direction stands out: the path is a circle, or the window is empty. Change that first.";
            return Challenge {
                question,
                goal: Goal::Setting { found: false },
                hint: reason.into(),
                explanation: reason.into(),
            };
        };
        Challenge {
            question,
            goal: Goal::Setting { found: apart(self.axes, found.axis, Angle::HALF_TURN).degrees() <= 3.0 },
            hint: "The maximum is flat. It is easier to see when the second score is least.".into(),
            explanation: format!(
                "The first eigenvector lies at {}. There the variance is λ₁ = {}, the second score keeps only λ₂ = {}, \
                 and the two scores are uncorrelated.",
                degrees(found.axis),
                plain(found.eigenvalues[0], 4),
                plain(found.eigenvalues[1], 4)
            ),
        }
    }
}
