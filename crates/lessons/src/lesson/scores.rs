//! Lesson 5: scores, and the 180-degree trap.

use super::drawing::time_axis;
use super::{Bench, Layout, Lesson};
use crate::experiment::scores::{LEVELS, Level, Score};
use crate::markup::{degrees, equal, fraction, live, millis, quantity};
use crate::{Challenge, Control, Equation, Goal, Grip, Scene, State, Travel};
use shearline_figures::{Anchor, Axis, Color, Figure, Mark, Unit, Units};
use shearline_signal::{Trace, Window};

pub(super) const LESSON: Lesson = Lesson {
    name: "scores",
    title: "Scores and the 180° trap",
    idea: "An axis has no sign, so each score may be upside down until the gather is put in phase.",
    text: "Projecting H1 and H2 on the principal axis gives a score, which holds the whole S wave however the tool \
           has spun. But an arctangent cannot tell θ from θ + 180°. Follow the crests down a gather in which some \
           scores are inverted, and the times jump by half a cycle. Tap a score to turn it over.",
    source: "Kim and Park (2002), equations 6 and 7, and Fig. 8",
    layout: Layout::Columns,
    needs: "S waves on both horizontals at two depths or more",
    simulated: || Box::new(Scores(None)),
    own: |selection| Some(Box::new(Scores(Some(Level::selected(selection)?)))),
};

const FLIPS: Control = Control::flags("flips", "Turn over", LEVELS);
const LEVEL: Control = Control::slider("level", "Level in the equations", Unit::None, [2.0, LEVELS as f64, 1.0], 2.0);

/// The user's levels, and the selected one's place among them.
struct Scores(Option<(Vec<Level>, usize)>);

impl Bench for Scores {
    fn controls(&self) -> Vec<Control> {
        let Some((levels, selected)) = &self.0 else {
            return vec![FLIPS, LEVEL, Control::NOISE.between(0.0, 0.2), Control::EXAMPLE];
        };
        let level = LEVEL.between(2.0, levels.len() as f64).starting_at(*selected as f64 + 1.0);
        vec![Control::flags(FLIPS.key, FLIPS.label, levels.len()), level]
    }

    fn scene(&self, state: &State, units: Units) -> Scene {
        let simulated = || Level::simulated(state.whole(Control::EXAMPLE), state.get(Control::NOISE));
        let levels = self.0.as_ref().map_or_else(simulated, |(levels, _)| levels.clone());
        let flips: Vec<bool> = (0..levels.len()).map(|index| state.has_flag(FLIPS, index)).collect();
        let scores = levels.iter().zip(&flips).map(|(level, &flipped)| level.score(flipped)).collect();
        let shown = state.whole(LEVEL).min(levels.len()) - 1;
        let grip = |(index, level): (usize, &Level)| Grip {
            figure: 0,
            control: FLIPS,
            at: (0.0, level.depth.0),
            travel: Travel::Flag(index),
        };
        let gather = Gather { levels: &levels, flips, scores };
        Scene {
            figures: vec![gather.scores(), gather.velocities(shown), gather.recorded()],
            grips: levels.iter().enumerate().map(grip).collect(),
            equations: gather.equations(shown, units),
            challenge: gather.challenge(),
        }
    }
}

/// Two levels or more, from the top down.
struct Gather<'a> {
    levels: &'a [Level],
    flips: Vec<bool>,
    scores: Vec<Score>,
}

impl Gather<'_> {
    fn ends(&self) -> [&Level; 2] {
        [&self.levels[0], &self.levels[self.levels.len() - 1]]
    }

    fn spacing(&self) -> f64 {
        (self.ends()[1].depth - self.ends()[0].depth).0 / (self.levels.len() - 1) as f64
    }

    fn depth_axis(&self) -> Axis {
        let [top, bottom] = self.ends().map(|level| level.depth.0);
        Axis::depth().range(top - self.spacing(), bottom + 0.8 * self.spacing())
    }

    fn span(&self) -> Window {
        let [first, last] = self.ends().map(|level| level.window);
        Window { start: first.start - first.length() * 0.8, end: last.end + last.length() * 0.3 }
    }

    /// On the scale of that level's score.
    fn wiggle(&self, index: usize, trace: &Trace) -> Mark {
        let (level, score) = (&self.levels[index], &self.scores[index].trace);
        let gain = 0.62 * self.spacing() / score.cut(level.window).peak().max(f64::MIN_POSITIVE);
        Mark::wiggle(&trace.cut(self.span()), level.depth.0, gain).filled(true).width(1.4)
    }

    fn recorded(&self) -> Figure {
        let traces =
            self.levels.iter().enumerate().map(|(index, level)| self.wiggle(index, &level.h1).color(Color::Muted));
        Figure::new("H1 as recorded", time_axis(self.span()), self.depth_axis()).with_all(traces)
    }

    fn scores(&self) -> Figure {
        let trace = |(index, score): (usize, &Score)| {
            let number = Mark::text(
                (self.span().start.0, self.levels[index].depth.0),
                (index + 1).to_string(),
                Anchor::AboveRight,
            );
            let color = if self.flips[index] { Color::User } else { Color::Ink };
            [self.wiggle(index, &score.trace), number].map(|mark| mark.color(color))
        };
        let crest = |(level, score): (&Level, &Score)| (score.crest.0, level.depth.0 - 0.62 * self.spacing());
        let crests = self.levels.iter().zip(&self.scores).map(crest);
        Figure::new("Scores", time_axis(self.span()), self.depth_axis())
            .with_all(self.scores.iter().enumerate().flat_map(trace))
            .with(Mark::line(crests.clone()).color(Color::S).dashed())
            .with(Mark::points(crests).color(Color::S).label("Highest crest"))
    }

    fn velocity(&self, below: usize) -> f64 {
        self.scores[below].velocity_from(&self.scores[below - 1]).map_or(f64::NAN, |velocity| velocity.0)
    }

    fn velocities(&self, shown: usize) -> Figure {
        let depth = |index: usize| self.levels[index].depth.0;
        let steps = (1..self.levels.len()).map(|below| (depth(below - 1), depth(below), self.velocity(below)));
        let fastest = steps.clone().map(|step| step.2).fold(0.0, f64::max);
        let axis = Axis::new("Vs", Unit::Velocity).range(0.0, (1.15 * fastest).max(400.0));
        Figure::new("Vs from the crests", axis, self.depth_axis())
            .with(Mark::y_strip(depth(shown - 1), depth(shown)).color(Color::Accent))
            .with(Mark::steps(steps).color(Color::S).width(2.4))
    }

    fn equations(&self, shown: usize, units: Units) -> Vec<Equation> {
        let level = &self.levels[shown];
        let theta = live("theta", &degrees(level.angle(self.flips[shown])));
        let sum = format!("{} + {}", degrees(level.arctangent), if self.flips[shown] { "180°" } else { "0°" });
        let (distance, time) = self.scores[shown].step_from(&self.scores[shown - 1]);
        let step = fraction(&quantity(Unit::Length, distance.0, 2, units), &live("delay", &millis(time.0, 2)));
        let velocity = live("velocity", &quantity(Unit::Velocity, self.velocity(shown), 0, units));
        vec![
            equal("The angle", &["<i>θ</i>", &sum, &theta]),
            equal("The score", &["<i>y</i>′", &format!("H1 cos {theta} + H2 sin {theta}")]),
            equal("From the level above", &["<i>V</i>", &fraction("Δ<i>R</i>", "Δ<i>t</i>"), &step, &velocity]),
        ]
    }

    fn challenge(&self) -> Challenge {
        let numbered = (1..).zip(self.levels);
        let wrong =
            self.levels.iter().zip(&self.flips).filter(|(level, flipped)| level.is_reversed != **flipped).count();
        let reversed: Vec<String> =
            numbered.filter(|(_, level)| level.is_reversed).map(|(n, _): (usize, _)| n.to_string()).collect();
        let hint = match wrong {
            _ if wrong == self.levels.len() => "They are in phase, but every first swing is downwards.".to_owned(),
            1 => "One score is still upside down. Look for a kink in the line of crests.".to_owned(),
            _ => format!("{wrong} scores are still upside down. Look at the first large swing of each."),
        };
        Challenge {
            question: "Put the gather in phase, with every first swing upwards.".into(),
            goal: Goal::Setting { found: wrong == 0 },
            hint,
            explanation: format!(
                "Levels to turn over: {}. There the blow pushes more than 90° from H1, where an arctangent cannot \
                 point. The workbench settles each sign by matching the wave to its neighbours.",
                if reversed.is_empty() { "none".to_owned() } else { reversed.join(", ") }
            ),
        }
    }
}
