//! Lesson 6: from times to velocities.

use super::drawing::dot;
use super::{Bench, Layout, Lesson};
use crate::experiment::velocity::{Hole, Pick};
use crate::markup::{equal, fraction, live, millis, quantity};
use crate::{Challenge, Control, Equation, Goal, Scene, State};
use shearline_figures::{Axis, Color, Figure, Mark, Point, Unit, Units};
use shearline_seismic::velocity::Span;
use shearline_signal::{Metres, MetresPerSecond, Seconds};

pub(super) const LESSON: Lesson = Lesson {
    name: "velocity",
    title: "From times to velocities",
    idea: "An interval velocity is a small distance over a small time, so the path and the pick both matter.",
    text: "The plank stands off from the hole, so rays slant, and they bend where the velocity changes. Taking them \
           as straight errs most just under a boundary near the surface. Bent rays mend that, but no method mends a \
           bad pick: one late time slows the interval above it and speeds the one below. Here each pick is honoured \
           exactly; the workbench fits them all together, which softens such an error.",
    source: "Snell's law, for flat layers",
    layout: Layout::Columns,
    needs: "S times at three depths or more",
    simulated: || Box::new(Velocities(None)),
    own: |selection| Some(Box::new(Velocities(Some(Hole::selected(selection)?)))),
};

const UPPER: Control = Control::slider("upper", "Vs of the upper layer", Unit::Velocity, [100.0, 400.0, 10.0], 150.0);
const LOWER: Control = Control::slider("lower", "Vs of the lower layer", Unit::Velocity, [100.0, 800.0, 10.0], 300.0);
const DEPTH: Control = Control::slider("depth", "Depth of the pick", Unit::Length, [1.0, 7.0, 1.0], 3.0);
const ERROR: Control = Control::slider("error", "Error of the pick", Unit::Time, [-1.0, 1.0, 0.05], 0.0);

/// The user's hole, and the selected pick's place in it.
struct Velocities(Option<(Hole, usize)>);

impl Bench for Velocities {
    fn controls(&self) -> Vec<Control> {
        if self.0.is_some() { vec![ERROR] } else { vec![Control::OFFSET.starting_at(1.5), UPPER, LOWER, DEPTH, ERROR] }
    }

    fn scene(&self, state: &State, units: Units) -> Scene {
        let (mut hole, chosen) = self.0.clone().unwrap_or_else(|| {
            let [upper, lower] = [UPPER, LOWER].map(|layer| MetresPerSecond(state.get(layer)));
            (Hole::simulated(Metres(state.get(Control::OFFSET)), upper, lower), state.whole(DEPTH))
        });
        let chosen = chosen.max(1);
        hole.picks[chosen].time += Seconds(state.get(ERROR));
        let name = if self.0.is_some() { "Profile" } else { "True" };
        let trial = Trial { straight: hole.straight(), bent: hole.bent(), hole, chosen, units };
        Scene {
            figures: vec![trial.rays(), trial.times(), trial.velocities(name)],
            grips: Vec::new(),
            equations: trial.equations(),
            challenge: trial.challenge(),
        }
    }
}

struct Trial {
    hole: Hole,
    /// The pick at the bottom of the interval in question.
    chosen: usize,
    straight: Vec<Span>,
    bent: Vec<Span>,
    units: Units,
}

fn speed(span: Option<&Span>) -> f64 {
    span.and_then(|span| span.velocity.value()).map_or(f64::NAN, |velocity| velocity.0)
}

fn steps(spans: &[Span]) -> Mark {
    Mark::steps(spans.iter().map(|span| (span.top.0, span.bottom.0, speed(Some(span)))))
}

impl Trial {
    fn pair(&self) -> [Pick; 2] {
        [self.hole.picks[self.chosen - 1], self.hole.picks[self.chosen]]
    }

    fn frame(&self, title: &str, x: Axis) -> Figure {
        let deepest = self.hole.picks[self.hole.picks.len() - 1].depth;
        let [above, below] = self.pair().map(|pick| pick.depth.0);
        Figure::new(title, x, Axis::depth_to(deepest)).with(Mark::y_strip(above, below).color(Color::Accent))
    }

    fn rays(&self) -> Figure {
        let bent = |pick: &Pick| {
            let corners = self.hole.ray(pick).into_iter().flat_map(|ray| ray.points);
            Mark::line(corners.map(|(offset, depth)| (offset.0, depth.0))).color(Color::S)
        };
        let Pick { source, depth, .. } = self.pair()[1];
        let plank: Point = (source.offset.0, source.depth.0);
        let reach = (1.1 * source.offset.0).max(4.0);
        self.frame("Rays", Axis::new("From the hole", Unit::Length).range(-0.06 * reach, reach))
            .with_all(self.hole.picks.iter().map(|pick| bent(pick).opacity(0.4).width(1.1)))
            .with(Mark::line([plank, (0.0, depth.0)]).color(Color::Warn).dashed().width(2.0).label("Straight"))
            .with(bent(&self.pair()[1]).width(2.6).label("Bent"))
            .with(Mark::points(self.hole.picks.iter().map(|pick| (0.0, pick.depth.0))))
    }

    fn times(&self) -> Figure {
        let point = |pick: &Pick| (pick.time.0, pick.depth.0);
        self.frame("Picks", Axis::time().including(0.0))
            .with(Mark::line(self.hole.picks.iter().map(point)).color(Color::Muted).width(1.1))
            .with(Mark::points(self.hole.picks.iter().map(point)))
            .with(dot(point(&self.pair()[1]), Color::User))
    }

    fn velocities(&self, ground_name: &str) -> Figure {
        let speeds = self.hole.picks.iter().filter_map(|pick| self.hole.velocity_above(pick.depth));
        let fastest = speeds.fold(100.0, |fastest: f64, velocity| fastest.max(velocity.0));
        self.frame("Velocities", Axis::new("Vs", Unit::Velocity).range(0.0, 2.2 * fastest))
            .with(steps(&self.hole.ground).color(Color::Muted).opacity(0.3).width(7.0).label(ground_name))
            .with(steps(&self.straight).color(Color::Warn).dashed().width(2.0).label("Straight"))
            .with(steps(&self.bent).color(Color::S).width(2.2).label("Bent"))
    }

    fn length(&self, length: Metres) -> String {
        quantity(Unit::Length, length.0, 2, self.units)
    }

    fn velocity(&self, si: f64) -> String {
        quantity(Unit::Velocity, si, 0, self.units)
    }

    fn equations(&self) -> Vec<Equation> {
        let [above, below] = self.pair();
        let found = |name, spans: &[Span]| match speed(spans.get(self.chosen - 1)) {
            speed if speed.is_finite() => live(name, &self.velocity(speed)),
            _ => live(name, "none fits this time"),
        };
        let times =
            format!("{} − {}", live("below", &millis(below.time.0, 2)), live("above", &millis(above.time.0, 2)));
        let step = fraction(&format!("{} − {}", self.length(below.distance()), self.length(above.distance())), &times);
        let change =
            fraction("<i>R</i><sub>2</sub> − <i>R</i><sub>1</sub>", "<i>t</i><sub>2</sub> − <i>t</i><sub>1</sub>");
        let sum = format!("Σ {}", fraction("<i>h</i>", "<i>V</i> cos <i>i</i>"));
        let solved = format!("{} when <i>V</i>", millis(below.time.0, 2));
        vec![
            equal("Straight rays", &["<i>V</i>", &change, &step, &found("straight", &self.straight)]),
            equal("Bent rays, with sin i / V the same in every layer", &[&sum, &solved, &found("bent", &self.bent)]),
        ]
    }

    fn challenge(&self) -> Challenge {
        const LATE: Seconds = Seconds(5e-4);
        let [above, below] = self.pair();
        let height = below.depth - above.depth;
        let speed = self.hole.velocity_above(below.depth).map_or(300.0, |velocity| velocity.0.round());
        let time = height / MetresPerSecond(speed);
        let value = (height / (time + LATE)).0;
        let (length, velocity) = (self.length(height), self.velocity(speed));
        Challenge {
            question: format!(
                "A vertical ray crosses {length} of ground at {velocity}. The lower pick is 0.5 ms late. What velocity \
                 do the picks give?"
            ),
            goal: Goal::Number { unit: Unit::Velocity, value, tolerance: 0.1 * (speed - value).max(10.0) },
            hint: "Find the true time across the interval, add the error, and divide again.".into(),
            explanation: format!(
                "The true {} becomes {}, which gives {}. The next interval errs the other way and the total time is \
                 unchanged, so an average such as Vs30 is far surer than any one interval.",
                millis(time.0, 2),
                millis((time + LATE).0, 2),
                self.velocity(value)
            ),
        }
    }
}
