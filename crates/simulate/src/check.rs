//! Refuses scenarios that make no physical sense or are too large.

use crate::{Layer, Method, Scenario};

const MAX_LAYERS: usize = 200;
const MAX_FILES: usize = 5000;
const MAX_SAMPLES_A_TRACE: usize = 1 << 16;
const MAX_SAMPLES: f64 = 1e8;

/// Why a scenario cannot be simulated.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
pub enum ScenarioError {
    #[error("layer {number} {problem}")]
    Layer { number: usize, problem: &'static str },
    #[error("a simulated survey needs {0}")]
    Needs(&'static str),
    #[error("the simulated records cannot be written: {0}")]
    Unwritable(String),
}

fn positive(value: f64) -> bool {
    value.is_finite() && value > 0.0
}

fn layer_problem(layer: &Layer, above: Option<&Layer>) -> Option<&'static str> {
    let rules = [
        (above.is_some() || layer.top.0 == 0.0, "must start at the surface"),
        (above.is_none_or(|above| positive((layer.top - above.top).0)), "must start below the layer above it"),
        (positive(layer.vs.0) && positive(layer.density), "needs a positive Vs and density"),
        (positive(layer.vp.0 - layer.vs.0), "needs a Vp greater than its Vs"),
        (positive(layer.q - 1.0), "needs a Q greater than 1"),
        (layer.anisotropy.is_none_or(|a| (0.0..50.0).contains(&a.percent)), "needs an anisotropy from 0 to 50 %"),
    ];
    rules.iter().find(|(holds, _)| !holds).map(|&(_, problem)| problem)
}

impl Scenario {
    /// Whether the scenario can be simulated.
    pub fn check(&self) -> Result<(), ScenarioError> {
        for (i, layer) in self.layers.iter().enumerate() {
            if let Some(problem) = layer_problem(layer, self.layers[..i].last()) {
                return Err(ScenarioError::Layer { number: i + 1, problem });
            }
        }
        let (recorder, source) = (self.recorder, self.source);
        let blows = match &self.method {
            Method::Splitting { s_azimuths, .. } => 1 + 4 * s_azimuths.len(),
            _ => self.shots.len(),
        };
        let files = blows.saturating_mul(self.repeats).saturating_mul(self.depths.len());
        let samples = files as f64 * 3.0 * self.receivers.len() as f64 * recorder.samples as f64;
        let buried = self.depths.iter().all(|&depth| self.receivers.iter().all(|r| positive((depth + r.below).0)));
        let source_clear = match self.method {
            Method::Suspension { source_below } => self.receivers.iter().all(|r| positive((source_below - r.below).0)),
            _ => true,
        };
        let rules = [
            ((1..=MAX_LAYERS).contains(&self.layers.len()), "from 1 to 200 layers"),
            (files > 0 && !self.receivers.is_empty(), "at least one depth, blow and receiver"),
            (files <= MAX_FILES && samples <= MAX_SAMPLES, "at most 5,000 records and 100 million samples"),
            ((16..=MAX_SAMPLES_A_TRACE).contains(&recorder.samples), "from 16 to 65,536 samples a trace"),
            (positive(recorder.interval.0), "a positive sample interval"),
            (positive(source.s_frequency.0) && positive(source.p_frequency.0), "positive source frequencies"),
            (self.offset.0.is_finite() && self.offset.0 >= 0.0, "a source offset of zero or more"),
            (buried, "every receiver below the surface"),
            (source_clear, "its suspended source below its receivers"),
        ];
        rules.iter().find(|(holds, _)| !holds).map_or(Ok(()), |&(_, need)| Err(ScenarioError::Needs(need)))
    }
}
