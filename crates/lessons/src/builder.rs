//! The survey builder: the teacher's drawing of the ground, and the controls that turn it into an exercise.

use crate::{Control, State, link_value};
use shearline_figures::{Axis, Color, Figure, Mark, Unit};
use shearline_signal::{Angle, Hertz, Metres, MetresPerSecond, Seconds};
use shearline_simulate::{Exercise, Fault, Handout, Spin};

const DEPTH: Control = Control::slider("depth", "Depth of the hole", Unit::Length, [10.0, 60.0, 1.0], 30.0);
const STEP: Control = Control::slider("step", "Step", Unit::Length, [0.5, 1.5, 0.5], 1.0);
const OFFSET: Control = Control { initial: 2.0, ..Control::OFFSET };
const WATER: Control = Control::slider("water", "Water table", Unit::Length, [0.0, 60.0, 1.0], 6.0);
const NOISE: Control = Control::percent("noise", "Noise", 30.0, 2.0);
const JITTER: Control = Control::slider("jitter", "Trigger jitter", Unit::Time, [0.0, 2.0, 0.1], 0.0);
const HUM: Control = Control::choice("hum", "Mains hum", &["None", "50 Hz", "60 Hz"]);
const SPIN: Control = Control::choice("spin", "Tool spin", &["At random", "None"]);
const TUBE: Control = Control::switch("tube", "Tube wave");
const FAULTS: [(Control, Fault); 4] = [
    (Control::switch("dead", "A dead channel"), Fault::Dead),
    (Control::switch("missing", "A missing blow"), Fault::Missing),
    (Control::switch("unclamped", "An unclamped level"), Fault::Unclamped),
    (Control::switch("swapped", "Swapped strikes"), Fault::Swapped),
];
const VARIATION: Control = Control::percent("variation", "Ground varies by", 30.0, 10.0);
const SEED: Control = Control::number("seed", "Seed", 99_999_999.0);
const COUNT: Control = Control::number("count", "Surveys", 60.0);

const THINNEST: f64 = 1.0;
const MOST_LAYERS: usize = 12;

/// The builder's controls, under their headings.
pub const BUILDER_PANELS: [(&str, &[Control]); 3] = [
    ("Survey", &[DEPTH, STEP, OFFSET, WATER]),
    ("Noise and faults", &[NOISE, JITTER, HUM, SPIN, TUBE, FAULTS[0].0, FAULTS[1].0, FAULTS[2].0, FAULTS[3].0]),
    ("For the class", &[SEED, COUNT, VARIATION]),
];

/// The top and the Vs of each layer, in SI. The first starts at the surface, and none is thinner than a metre.
#[derive(Debug, Clone, PartialEq)]
pub struct Drawing(Vec<(f64, f64)>);

impl Drawing {
    pub const VELOCITIES: [f64; 2] = [80.0, 2500.0];
    pub const DEEPEST_TOP: f64 = DEPTH.range[1] - THINNEST;

    /// From a link's `layers=0:160,4:240`.
    pub fn read(query: &str) -> Self {
        let number = |text: &str| text.parse().ok().filter(|value: &f64| value.is_finite());
        let pairs = link_value(query, "layers").into_iter().flat_map(|layers| layers.split(',').take(MOST_LAYERS));
        let mut layers: Vec<_> =
            pairs.filter_map(|pair| pair.split_once(':').and_then(|(top, vs)| number(top).zip(number(vs)))).collect();
        if layers.is_empty() {
            layers = vec![(0.0, 160.0), (4.0, 260.0), (11.0, 200.0), (18.0, 420.0)];
        }
        let mut drawing = Self(vec![(0.0, 0.0)]);
        drawing.set_vs(0, layers[0].1);
        layers[1..].iter().for_each(|&(top, vs)| drawing.insert(top, vs));
        drawing
    }

    pub fn query(&self) -> String {
        format!("layers={}", self.0.iter().map(|(top, vs)| format!("{top}:{vs}")).collect::<Vec<_>>().join(","))
    }

    pub fn layers(&self) -> &[(f64, f64)] {
        &self.0
    }

    /// Starts a layer at this depth, if there is room for one.
    pub fn insert(&mut self, top: f64, vs: f64) {
        let (top, index) = (tenths(top), self.0.partition_point(|layer| layer.0 < top));
        let has_room = self.0.iter().all(|layer| (layer.0 - top).abs() > THINNEST - 1e-6);
        if has_room && (0.0..=Self::DEEPEST_TOP).contains(&top) && self.0.len() < MOST_LAYERS {
            self.0.insert(index, (top, vs));
            self.set_vs(index, vs);
        }
    }

    /// Halves the thickest layer above `depth`, with faster ground in its lower half.
    pub fn divide(&mut self, depth: f64) {
        let spans = self.spans(depth).into_iter();
        if let Some((top, bottom, vs)) = spans.max_by(|a, b| (a.1 - a.0).total_cmp(&(b.1 - b.0))) {
            self.insert(top.midpoint(bottom), 1.25 * vs);
        }
    }

    /// The last layer left cannot be removed.
    pub fn remove(&mut self, index: usize) {
        if self.0.len() > 1 && index < self.0.len() {
            self.0.remove(index);
            self.0[0].0 = 0.0;
        }
    }

    pub fn set_vs(&mut self, index: usize, vs: f64) {
        if let Some(layer) = self.0.get_mut(index) {
            layer.1 = vs.round().clamp(Self::VELOCITIES[0], Self::VELOCITIES[1]);
        }
    }

    /// As near as the neighbouring boundaries allow.
    pub fn set_top(&mut self, index: usize, top: f64) {
        if (1..self.0.len()).contains(&index) {
            let lowest = self.0.get(index + 1).map_or(Self::DEEPEST_TOP, |below| below.0 - THINNEST);
            self.0[index].0 = tenths(top.min(lowest).max(self.0[index - 1].0 + THINNEST));
        }
    }

    /// The top, bottom and Vs of each layer that starts above `depth`.
    pub fn spans(&self, depth: f64) -> Vec<(f64, f64, f64)> {
        let bottoms = self.0.iter().skip(1).map(|layer| layer.0).chain([depth]);
        let spans = self.0.iter().zip(bottoms).map(|(&(top, vs), bottom)| (top, bottom.min(depth), vs));
        spans.filter(|span| span.0 < depth).collect()
    }

    pub fn exercise(&self, state: &State) -> Exercise {
        let [depth, step, offset, water_table] = [DEPTH, STEP, OFFSET, WATER].map(|control| Metres(state.get(control)));
        Exercise {
            seed: state.whole(SEED) as u64,
            layers: self.0.iter().map(|&(top, vs)| (Metres(top), MetresPerSecond(vs))).collect(),
            variation: state.get(VARIATION),
            water_table,
            depth,
            step,
            offset,
            noise: state.get(NOISE),
            hum: [None, Some(Hertz(50.0)), Some(Hertz(60.0))][state.whole(HUM)],
            tube_wave: state.is_on(TUBE),
            trigger_jitter: Seconds(state.get(JITTER)),
            spin: [Spin::Random, Spin::Fixed(Angle(0.0))][state.whole(SPIN)],
            faults: FAULTS.iter().filter(|(control, _)| state.is_on(*control)).map(|(_, fault)| *fault).collect(),
        }
    }

    pub fn handout(&self, state: &State, answers: bool) -> Handout {
        Handout { exercise: self.exercise(state), count: state.whole(COUNT), answers }
    }

    /// The drawing, beside what the seed makes of it, out to the velocity `fastest`.
    pub fn figure(&self, state: &State, fastest: f64) -> Figure {
        let exercise = self.exercise(state);
        let (depth, varied) =
            (exercise.depth.0, Self(exercise.varied().iter().map(|(top, vs)| (top.0, vs.0)).collect()));
        let drawn = self.spans(depth);
        Figure::new("The ground", Axis::new("Vs", Unit::Velocity).range(0.0, fastest), Axis::depth_to(exercise.depth))
            .with(
                Mark::step_band(drawn.iter().map(|&(top, bottom, vs)| (top, bottom, 0.0, vs)))
                    .color(Color::S)
                    .opacity(0.1),
            )
            .with(Mark::at_y(exercise.water_table.0).color(Color::Left).dashed().label("Water table"))
            .with(Mark::steps(varied.spans(depth)).color(Color::User).label(format!("Seed {}", exercise.seed)))
            .with(Mark::steps(drawn).color(Color::S).width(2.6).label("Drawn"))
    }
}

fn tenths(value: f64) -> f64 {
    (value * 10.0).round() / 10.0
}

#[cfg(test)]
mod tests {
    use super::*;
    use proptest::prelude::*;
    use shearline_testkit::{assert_near, seeded};

    fn state(query: &str) -> State {
        State::read(BUILDER_PANELS.iter().flat_map(|panel| panel.1).copied().collect(), query)
    }

    #[test]
    fn vs30_is_the_travel_time_average() {
        let exercise = Drawing::read("layers=0:100,10:400,45:900").exercise(&state("variation=0&depth=20"));
        assert_near(exercise.vs30().0, 30.0 / (10.0 / 100.0 + 20.0 / 400.0), 1e-9);
    }

    proptest! {
        #![proptest_config(seeded(200))]

        #[test]
        fn any_link_gives_a_survey_that_can_be_simulated(
            layers in prop::collection::vec((-5.0..70.0, -100.0..4000.0), 0..16),
            (seed, water, depth) in (0..1000, 0..61, 10..61),
            (moved, to) in (0_usize..12, -10.0..80.0),
        ) {
            let mut drawing = Drawing::read(&Drawing(layers).query());
            drawing.set_top(moved, to);
            prop_assert_eq!(&Drawing::read(&drawing.query()), &drawing);
            let query = format!("seed={seed}&water={water}&depth={depth}&step=1.5&variation=30&dead=1&swapped=1");
            let scenario = drawing.exercise(&state(&query)).scenario();
            prop_assert_eq!(scenario.check(), Ok(()));
            prop_assert_ne!(scenario.faults[0].0, scenario.faults[1].0);
            let last = scenario.truth().levels.last().and_then(|level| level.s_time_s).unwrap();
            prop_assert!(last + 0.05 < scenario.recorder.interval.0 * scenario.recorder.samples as f64);
        }
    }
}
