//! A downhole survey that a teacher designs, in which each seed gives other ground and other faults.

use crate::{Fault, GuidedWave, Layer, Noise, Random, Recorder, Scenario, Spin, depths};
use serde::{Deserialize, Serialize};
use shearline_signal::{Hertz, Metres, MetresPerSecond, Seconds};
use std::fmt::Write;

const WATER_SPEED: f64 = 1500.0;
const INTERVAL: Seconds = Seconds(2.5e-4);
/// The record goes on this long after the last S wave starts.
const CODA: Seconds = Seconds(0.1);

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Exercise {
    pub seed: u64,
    /// The top and the Vs of each layer, from the surface down.
    pub layers: Vec<(Metres, MetresPerSecond)>,
    /// The most that a seed changes a Vs, as a share of it, and a boundary, as a share of its thinner layer.
    pub variation: f64,
    pub water_table: Metres,
    pub depth: Metres,
    pub step: Metres,
    pub offset: Metres,
    pub noise: f64,
    pub hum: Option<Hertz>,
    pub tube_wave: bool,
    /// A loose trigger comes with a reference geophone, by which it can be corrected.
    pub trigger_jitter: Seconds,
    pub spin: Spin,
    /// Each falls at a level of its own, which the seed chooses.
    pub faults: Vec<Fault>,
}

/// The surveys, or else the answers, of `count` seeds from the exercise's own.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Handout {
    pub exercise: Exercise,
    pub count: usize,
    pub answers: bool,
}

impl Exercise {
    pub fn scenario(&self) -> Scenario {
        let count = (self.depth / self.step + 1e-6) as usize;
        let mut scenario = Scenario::downhole(self.ground(), depths(self.step.0, self.step.0, count));
        let duration = self.vertical_time(self.depth) + self.offset / scenario.layers[0].vs + CODA;
        let reference_geophone = self.trigger_jitter > Seconds(0.0);
        let samples = (duration / INTERVAL / 100.0).ceil() as usize * 100;
        scenario.recorder = Recorder { interval: INTERVAL, samples, reference_geophone, ..scenario.recorder };
        scenario.noise = Noise {
            random: self.noise,
            hum: self.hum.map(|mains| (mains, 0.3)),
            tube_wave: self.tube_wave.then_some(GuidedWave { speed: MetresPerSecond(420.0), amplitude: 0.6 }),
            trigger_jitter: self.trigger_jitter,
            ..Noise::default()
        };
        scenario.faults = self.placed_faults(&scenario.depths);
        Scenario { seed: self.seed, offset: self.offset, spin: self.spin, ..scenario }
    }

    /// The layers as this seed changes them.
    pub fn varied(&self) -> Vec<(Metres, MetresPerSecond)> {
        let mut random = Random::new(!self.seed);
        let mut change = || self.variation * (2.0 * random.uniform() - 1.0);
        let top = |index: usize| self.layers.get(index).map_or(f64::INFINITY, |layer| layer.0.0);
        let layer = |(index, (_, vs)): (usize, &(Metres, MetresPerSecond))| {
            let room =
                index.checked_sub(1).map_or(0.0, |above| (top(index) - top(above)).min(top(index + 1) - top(index)));
            let moved = ((top(index) + room * change()) * 10.0).round() / 10.0;
            (Metres(moved), MetresPerSecond((vs.0 * (1.0 + change())).round()))
        };
        self.layers.iter().enumerate().map(layer).collect()
    }

    /// The travel-time average over the top 30 m, with the last layer carried on down.
    pub fn vs30(&self) -> MetresPerSecond {
        Metres(30.0) / self.vertical_time(Metres(30.0))
    }

    fn vertical_time(&self, depth: Metres) -> Seconds {
        let layers = self.varied();
        let bottoms = layers.iter().skip(1).map(|layer| layer.0).chain([depth]);
        let times = layers.iter().zip(bottoms).map(|(&(top, vs), bottom)| (bottom.min(depth) - top.min(depth)) / vs);
        times.fold(Seconds(0.0), |sum, time| sum + time)
    }

    /// Vp, density and Q follow from Vs by rules of thumb. The water table divides the layer that it lies in.
    fn ground(&self) -> Vec<Layer> {
        let mut layers = self.varied();
        let below = layers.partition_point(|layer| layer.0 <= self.water_table);
        if let Some(&(_, vs)) = layers[..below].last().filter(|layer| layer.0 < self.water_table) {
            layers.insert(below, (self.water_table, vs));
        }
        let layer = |(top, MetresPerSecond(vs)): (Metres, MetresPerSecond)| {
            let vp = if top < self.water_table { 2.0 * vs } else { WATER_SPEED.hypot(1.6 * vs).round() };
            Layer::new(top.0, vs, vp, (1700.0 + 0.5 * vs).min(2600.0).round(), (16.0 + vs / 50.0).round())
        };
        layers.into_iter().map(layer).collect()
    }

    /// Never at the first two levels, where the source's near field would hide them.
    fn placed_faults(&self, depths: &[Metres]) -> Vec<(Metres, Fault)> {
        let (mut random, mut free) = (Random::new(!self.seed).branch(0), depths.get(2..).unwrap_or_default().to_vec());
        let place = |&fault: &Fault| {
            let index = (random.uniform() * free.len() as f64) as usize;
            (index < free.len()).then(|| (free.remove(index), fault))
        };
        self.faults.iter().filter_map(place).collect()
    }
}

impl Handout {
    pub fn exercises(&self) -> impl Iterator<Item = Exercise> + '_ {
        (self.exercise.seed..).take(self.count).map(|seed| Exercise { seed, ..self.exercise.clone() })
    }

    /// Two tables: the true layers, and the true times, angle and fault of each level.
    pub fn answer_files(&self) -> Vec<(String, Vec<u8>)> {
        let mut layers = String::from("seed,top_m,vs_m_s,vp_m_s,density_kg_m3,q,vs30_m_s\n");
        let mut levels = String::from("seed,depth_m,s_time_s,p_time_s,theta_deg,fault\n");
        for exercise in self.exercises() {
            let (seed, vs30, truth) = (exercise.seed, exercise.vs30().0, exercise.scenario().truth());
            for layer in truth.layers {
                let values = [layer.top_m, layer.vs_m_s, layer.vp_m_s, layer.density_kg_m3, layer.q];
                let _ = writeln!(layers, "{seed},{},{vs30:.1}", values.map(|value| value.to_string()).join(","));
            }
            for level in truth.levels {
                let cell = |(value, decimals): (Option<f64>, usize)| {
                    value.map_or(String::new(), |v| format!("{v:.decimals$}"))
                };
                let values = [(Some(level.depth_m), 2), (level.s_time_s, 6), (level.p_time_s, 6), (level.theta_deg, 1)];
                let fault = level.fault.map_or(String::new(), |fault| format!("{fault:?}").to_lowercase());
                let _ = writeln!(levels, "{seed},{},{fault}", values.map(cell).join(","));
            }
        }
        vec![("layers.csv".into(), layers.into()), ("levels.csv".into(), levels.into())]
    }
}
