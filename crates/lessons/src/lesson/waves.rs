//! Lesson 1: P, SV and SH.

use super::drawing::{dot, lanes};
use super::{Bench, Layout, Lesson};
use crate::experiment::waves::{Kind, Ray, Vector};
use crate::markup::{degrees, equal, fraction, live, matrix, millis, percent, plain, quantity};
use crate::{Challenge, Control, Equation, Goal, Grip, Scene, State, Travel};
use shearline_figures::{Anchor, Axis, Color, Figure, Mark, Point, Unit, Units};
use shearline_signal::{Metres, Seconds, Trace};

pub(super) const LESSON: Lesson = Lesson {
    name: "waves",
    title: "P, SV and SH",
    idea: "Three waves share one ray, and each moves the ground a different way.",
    text: "A P wave pushes along its ray. S waves shake across it: SV in the upright plane of the ray, and SH level \
           with the surface. A blow on the end of a plank makes SH, which is the one to time: it stays horizontal at \
           any depth, and in flat layers it never turns into P. The motion is drawn far larger than life.",
    source: "Baziw and Verbeek, Fig. 2",
    layout: Layout::Columns,
    needs: "a picked S wave",
    simulated: || Box::new(Waves(None)),
    own: |selection| Some(Box::new(Waves(Some(Ray::selected(selection)?)))),
};

const WAVE: Control = Control::choice("wave", "Wave", &["P", "SV", "SH"]);
const DEPTH: Control = Control::slider("depth", "Geophone depth", Unit::Length, [4.0, 16.0, 0.5], 12.0);
const RUNGS: u32 = 44;

struct Waves(Option<Ray>);

impl Waves {
    fn ray(&self, state: &State) -> Ray {
        self.0.clone().unwrap_or_else(|| Ray::simulated(Metres(state.get(Control::OFFSET)), Metres(state.get(DEPTH))))
    }
}

impl Bench for Waves {
    fn controls(&self) -> Vec<Control> {
        let ray = self.ray(&State::default());
        let time = Control::TIME.over(ray.span).starting_at(0.42 * ray.span.end.0);
        let geometry = [Control::OFFSET, DEPTH].into_iter().filter(|_| self.0.is_none());
        [WAVE.starting_at(2.0), Control::PLAY.starting_at(1.0), time].into_iter().chain(geometry).collect()
    }

    fn scene(&self, state: &State, units: Units) -> Scene {
        let (kind, time) = ([Kind::P, Kind::Sv, Kind::Sh][state.whole(WAVE)], Seconds(state.get(Control::TIME)));
        let ray = self.ray(state);
        let beam = Beam { ray: &ray, kind, time };
        Scene {
            figures: vec![beam.front_view(), beam.side_view(), beam.record()],
            grips: vec![Grip {
                figure: 2,
                control: Control::TIME,
                at: (time.0, f64::INFINITY),
                travel: Travel::Across,
            }],
            equations: equations(&ray, kind, units),
            challenge: challenge(&ray),
        }
    }
}

/// The ground about the ray at one moment.
struct Beam<'a> {
    ray: &'a Ray,
    kind: Kind,
    time: Seconds,
}

impl Beam<'_> {
    fn color(&self) -> Color {
        if self.kind == Kind::P { Color::P } else { Color::S }
    }

    /// A net of lines that are straight at rest, as wide as `across`, seen along one horizontal axis.
    fn net(&self, across: Vector, axis: usize) -> [Mark; 3] {
        let (length, along, motion) = (self.ray.length(), self.ray.direction(Kind::P), self.ray.direction(self.kind));
        let knot = |rung: u32, side: f64| -> Point {
            let distance = length * (f64::from(rung) / f64::from(RUNGS));
            let width = side * (0.3 * distance.0).min(0.09 * length.0);
            let swing = self.ray.swing(self.kind, distance, self.time);
            let place = |i: usize| along[i] * distance.0 + across[i] * width + motion[i] * swing;
            (place(axis), place(2))
        };
        const GAP: Point = (f64::NAN, f64::NAN);
        let strand = |side: f64| (0..=RUNGS).map(move |rung| knot(rung, side)).chain([GAP]);
        let rungs = (0..=RUNGS).flat_map(|rung| [knot(rung, -1.0), knot(rung, 1.0), GAP]);
        [
            Mark::line(rungs.chain([-1.0, 1.0].into_iter().flat_map(strand)))
                .color(self.color())
                .opacity(0.6)
                .width(1.1),
            Mark::line(strand(0.0)).color(self.color()).width(2.4),
            dot(knot(RUNGS, 0.0), Color::Ink),
        ]
    }

    /// The ground, the hole at `hole`, and a plank of this half length at the origin.
    fn site(&self, title: &str, hole: f64, plank: f64) -> Figure {
        let (size, depth) = (self.ray.length().0, self.ray.depth.0);
        let x = Axis::new("Distance", Unit::Length).range(-0.22 * size, hole + 0.22 * size);
        Figure::new(title, x, Axis::depth().range(-0.12 * size, depth + 0.16 * size))
            .bare()
            .equal_aspect()
            .with(Mark::y_strip(0.0, 10.0 * size).color(Color::Warn).opacity(0.07))
            .with(Mark::at_y(0.0).color(Color::Muted))
            .with(Mark::line([(hole, 0.0), (hole, depth + 0.06 * size)]).color(Color::Muted).opacity(0.25).width(7.0))
            .with(Mark::line([-plank, plank].map(|end| (end * size, -0.012 * size))).color(Color::Warn).width(7.0))
            .with(Mark::text((0.0, -0.025 * size), "Plank", Anchor::Above))
            .with(Mark::text((hole, depth + 0.06 * size), "Geophone", Anchor::Below))
    }

    fn side_view(&self) -> Figure {
        self.site("From the side", self.ray.offset.0, 0.02).with_all(self.net(self.ray.direction(Kind::Sv), 0))
    }

    fn front_view(&self) -> Figure {
        self.site("Facing the plank", 0.0, 0.11).with_all(self.net(self.ray.direction(Kind::Sh), 1))
    }

    fn record(&self) -> Figure {
        let own = self.ray.own_record(self.kind);
        let traces = own.cloned().unwrap_or_else(|| self.ray.record(self.kind));
        let peak = own.map_or(1.0, |own| own.iter().map(Trace::peak).fold(f64::MIN_POSITIVE, f64::max));
        let named = [("Radial", 0), ("Plank", 1), ("Down", 2)].map(|(name, axis)| (name, &traces[axis], self.color()));
        lanes(if own.is_some() { "Your record" } else { "At the geophone" }, &named, peak, self.ray.span)
            .with(Mark::at_x(self.time.0).color(Color::Accent))
    }
}

fn equations(ray: &Ray, kind: Kind, units: Units) -> Vec<Equation> {
    let velocity = ray.measured_velocity(kind).map_or(f64::NAN, |velocity| velocity.0);
    let length = quantity(Unit::Length, ray.length().0, 2, units);
    let time = [
        "<i>t</i>",
        &fraction("<i>R</i>", if kind == Kind::P { "<i>V</i><sub>P</sub>" } else { "<i>V</i><sub>S</sub>" }),
        &fraction(&length, &quantity(Unit::Velocity, velocity, 0, units)),
        &live("time", &millis(ray.length().0 / velocity, 1)),
    ];
    let incidence = degrees(ray.incidence());
    let (sine, cosine, rising) = (format!("sin {incidence}"), format!("cos {incidence}"), format!("−sin {incidence}"));
    let terms: [[&str; 3]; 3] = [[&sine, "0", &cosine], [&cosine, "0", &rising], ["0", "1", "0"]];
    let shares = ray.direction(kind);
    let [radial, plank, down] =
        [("radial", 0), ("plank", 1), ("down", 2)].map(|(name, i)| live(name, &plain(shares[i], 2)));
    let direction = [
        matrix(1, &["radial", "plank", "down"]),
        matrix(1, &terms[kind as usize]),
        matrix(1, &[&radial, &plank, &down]),
    ];
    vec![equal("Travel time", &time), equal("Direction of motion", &direction.each_ref().map(String::as_str))]
}

fn challenge(ray: &Ray) -> Challenge {
    let (share, incidence) = (ray.direction(Kind::Sv)[2].powi(2), degrees(ray.incidence()));
    Challenge {
        question: "On this ray, what percentage of an SV wave's energy reaches the vertical geophone?".into(),
        goal: Goal::Number { unit: Unit::Percent, value: share, tolerance: 0.005 + 0.03 * share },
        hint: "Choose SV and read its direction of motion. Energy goes as the square of amplitude.".into(),
        explanation: format!(
            "The ray is {incidence} from the vertical, so the share is sin² {incidence} = {}. For SH it is zero on \
             every ray, which is why vertical energy is a sign of a poor blow.",
            percent(share, 1)
        ),
    }
}
