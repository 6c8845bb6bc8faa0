//! Lesson 3: the hodogram.

use super::drawing::{dot, lanes, path, plane, towards};
use super::{Bench, Layout, Lesson};
use crate::experiment::horizontals::Horizontals;
use crate::experiment::{QUARTER_TURN, apart};
use crate::markup::{degrees, equal, live, matrix, plain};
use crate::{Challenge, Control, Equation, Goal, Grip, Scene, State, Travel};
use shearline_figures::{Anchor, Color, Figure, Mark, Point, Unit, Units};
use shearline_signal::swing::{largest, swings};
use shearline_signal::{Angle, Seconds, Window};

pub(super) const LESSON: Lesson = Lesson {
    name: "hodogram",
    title: "The hodogram",
    idea: "Two horizontal traces are one path of the ground, seen along two axes.",
    text: "Plot H1 against H2, moment by moment, and the traces become the path that the ground took. A tool on a \
           cable spins as it goes down, so the same wave is shared differently between H1 and H2 at each depth. Turn \
           the tool: the traces change and the path swings round, but its shape and size never do.",
    source: "Kim and Park (2002), Figs. 3 and 6",
    layout: Layout::Feature,
    needs: "an S wave on both horizontals",
    simulated: || Box::new(Hodogram(None)),
    own: |selection| Some(Box::new(Hodogram(Some(Horizontals::selected(selection)?)))),
};

const TURN: Control = Control::slider("turn", "Turn the tool", Unit::Angle, [0.0, 360.0, 1.0], 0.0);
const TOOL_RADIUS: f64 = 0.9;
const GOAL: Angle = Angle(3.0 * QUARTER_TURN.0);

struct Hodogram(Option<Horizontals>);

impl Hodogram {
    fn wave(&self, state: &State) -> Horizontals {
        self.0.clone().unwrap_or_else(|| Horizontals::simulated(0, state.get(Control::ELLIPTICITY)))
    }
}

impl Bench for Hodogram {
    fn controls(&self) -> Vec<Control> {
        let wave = self.wave(&State::default());
        let peak = largest(swings(&wave.turned(wave.direction).h1.cut(wave.window)));
        let time = Control::TIME.over(wave.h1.span()).starting_at(peak.map_or(0.0, |peak| peak.time.0));
        let ellipticity = self.0.is_none().then_some(Control::ELLIPTICITY.between(0.0, 0.6).starting_at(0.15));
        [Control::PLAY, time, TURN].into_iter().chain(ellipticity).collect()
    }

    fn scene(&self, state: &State, _: Units) -> Scene {
        let (ground, turn, time) = (self.wave(state), Angle(state.get(TURN)), Seconds(state.get(Control::TIME)));
        let recorded = ground.turned(turn);
        Scene {
            figures: vec![hodogram(&recorded, time), traces(&recorded, time), tool(&ground, turn, time)],
            grips: vec![
                Grip { figure: 1, control: Control::TIME, at: (time.0, f64::INFINITY), travel: Travel::Across },
                Grip { figure: 2, control: TURN, at: towards(turn, TOOL_RADIUS), travel: Travel::Round },
            ],
            equations: equations(&recorded, time),
            challenge: challenge(ground.direction, recorded.direction),
        }
    }
}

fn place(wave: &Horizontals, time: Seconds) -> Point {
    (wave.h2.at(time), wave.h1.at(time))
}

fn hodogram(wave: &Horizontals, time: Seconds) -> Figure {
    let (span, (x, y)) = (wave.h1.span(), place(wave, time));
    plane("Hodogram", ["H1", "H2"])
        .with(path(&wave.h1, &wave.h2, span).color(Color::Muted).opacity(0.3))
        .with(path(&wave.h1, &wave.h2, Window { end: time, ..span }).width(2.4))
        .with(Mark::line([(x, 0.0), (x, y)]).color(Color::S).dashed().label("H1 now"))
        .with(Mark::line([(0.0, y), (x, y)]).color(Color::Warn).dashed().label("H2 now"))
        .with(dot((x, y), Color::User))
}

fn traces(wave: &Horizontals, time: Seconds) -> Figure {
    let (h2, h1) = place(wave, time);
    lanes("The two traces", &[("H1", &wave.h1, Color::S), ("H2", &wave.h2, Color::Warn)], 1.0, wave.h1.span())
        .with(Mark::at_x(time.0).color(Color::Accent))
        .with_all([-0.5 * h1, 1.0 - 0.5 * h2].map(|y| dot((time.0, y), Color::User).width(4.0)))
}

/// The ground keeps its path, and the tool turns.
fn tool(ground: &Horizontals, turn: Angle, time: Seconds) -> Figure {
    let rim = (0..=72).map(|step| towards(Angle::from_degrees(5.0 * f64::from(step)), TOOL_RADIUS));
    let axis = |name, angle, color| {
        let label = Mark::text(towards(angle, 1.14), name, Anchor::Centre);
        [Mark::arrow((0.0, 0.0), towards(angle, 0.92 * TOOL_RADIUS)), label].map(|mark| mark.color(color))
    };
    plane("The tool from above", ["Up", "Right"])
        .bare()
        .with(Mark::area(rim).color(Color::Muted).opacity(0.12))
        .with(path(&ground.h1, &ground.h2, ground.window).color(Color::Muted).width(1.2))
        .with_all(axis("H1", turn, Color::S))
        .with_all(axis("H2", turn + QUARTER_TURN, Color::Warn))
        .with(dot(place(ground, time), Color::User))
}

fn equations(wave: &Horizontals, time: Seconds) -> Vec<Equation> {
    let ((h2, h1), (across, along)) = (place(wave, time), place(&wave.turned(wave.direction), time));
    let theta = live("theta", &degrees(wave.direction));
    let (sine, cosine) = (format!("sin {theta}"), format!("cos {theta}"));
    let turning =
        matrix(2, &[&cosine, &format!("−{sine}"), &sine, &cosine]) + &matrix(1, &[&plain(along, 2), &plain(across, 2)]);
    let now = matrix(1, &[&live("h1", &plain(h1, 2)), &live("h2", &plain(h2, 2))]);
    vec![
        equal("The motion along and across the blow, on the tool's axes", &[&matrix(1, &["H1", "H2"]), &turning, &now]),
        equal("Its size, at any turn", &["√(H1² + H2²)", &live("size", &plain(h1.hypot(h2), 2))]),
    ]
}

fn challenge(unturned: Angle, direction: Angle) -> Challenge {
    let is_near = |period| apart(direction, GOAL, period).degrees() <= 3.0;
    let hint = if is_near(Angle::HALF_TURN) {
        "The wave is all on H2, but its first swing is upwards. Try the opposite direction."
    } else {
        "Turn until the path lies along the H2 axis."
    };
    Challenge {
        question: "Turn the tool until the wave is all on H2, with its first swing downwards.".into(),
        goal: Goal::Setting { found: is_near(Angle::HALF_TURN * 2.0) },
        hint: hint.into(),
        explanation: format!(
            "After a turn of {} the blow pushes at 270° from H1, so cos θ = 0 and sin θ = −1. Half a turn away the \
             path lies on the same line, yet the trace is upside down: a line alone does not give the sign.",
            degrees((unturned - GOAL).wrapped())
        ),
    }
}
