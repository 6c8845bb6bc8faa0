//! From a decay curve to models of the ground: free, constrained and smooth.
//!
//! A sounding resolves the conductance h/ρ of a thin clay, but not h and ρ apart. Fixing its top and base from
//! seismic data leaves one unknown, which it resolves well.

mod equivalence;
mod layered;
mod marquardt;
mod smooth;
mod space;

pub(crate) use equivalence::equivalence;
pub use equivalence::{Equivalence, Equivalents, Range};

use crate::decay::{Decay, Gate};
use crate::earth::Earth;
use crate::error::{Error, within};
use crate::forward::Forward;
use crate::limits::LayerLimits;
use layered::Layered;
use marquardt::{Data, Trial};
use serde::{Deserialize, Serialize};
use shearline_signal::Metres;

/// The most layers of a few-layer model.
pub const MAX_LAYERS: usize = 12;
/// A fit worse than this is reported as doubtful.
const POOR_FIT_PERCENT: f64 = 10.0;

/// Everything that an inversion depends on.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Problem {
    pub decay: Decay,
    /// The constraints, a layer each; empty if there are none.
    pub limits: Vec<LayerLimits>,
    /// Layers are added up to this number or, if `None`, for as long as the data justify them.
    pub layer_count: Option<usize>,
    /// Added in quadrature to each gate's error, for what the model leaves out.
    pub error_floor_percent: f64,
}

impl Problem {
    fn data(&self) -> Result<Data, Error> {
        Data::new(&self.decay, 0.01 * within("the error floor (%)", self.error_floor_percent, [0.1, 100.0])?)
    }
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Fit {
    pub earth: Earth,
    /// The limits on each of its layers; empty for a smooth model.
    pub limits: Vec<LayerLimits>,
    /// 100 √(mean (model / data − 1)²) over the gates used.
    pub rms_percent: f64,
    /// V/(A m²) at each gate of the decay, masked or not, that can be modelled.
    pub response: Vec<Option<f64>>,
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Inversion {
    /// Where there are constraints, it has as many layers as the constrained model.
    pub free: Fit,
    pub constrained: Option<Fit>,
    pub smooth: Fit,
    /// The diffusion depth at the last gate used. The data say little of what lies below.
    pub investigation_depth: Metres,
    /// Reasons to doubt the result, with what to do.
    pub warnings: Vec<String>,
}

impl Inversion {
    /// The constrained model if there is one, otherwise the free one.
    pub fn preferred(&self) -> &Fit {
        self.constrained.as_ref().unwrap_or(&self.free)
    }
}

pub(crate) fn invert(problem: &Problem) -> Result<Inversion, Error> {
    let layers = problem.limits.len().max(problem.layer_count.unwrap_or(1));
    within("the number of layers", layers as f64, [1.0, MAX_LAYERS as f64])?;
    let data = problem.data()?;
    let choose = |models: &[Layered]| {
        models[problem.layer_count.map_or_else(|| layered::simplest(&data, models), |_| models.len() - 1)].clone()
    };
    let free_models = layered::grow(&data, layered::half_space(&data)?, problem.layer_count);
    let (free, constrained) = if problem.limits.is_empty() {
        (choose(&free_models), None)
    } else {
        let first = layered::constrained(&data, &problem.limits, &free_models)?;
        let constrained = choose(&layered::grow(&data, first, problem.layer_count));
        (free_counterpart(&data, &constrained, &free_models)?, Some(constrained))
    };
    let preferred = constrained.as_ref().unwrap_or(&free);
    let smooth = smooth::invert(&data, preferred, &free_models[0].trial.earth)?;
    let investigation_depth = preferred.trial.earth.diffusion_depth(data.last_time);
    let warnings = warnings(&data, &free.trial, constrained.as_ref().map(|model| &model.trial), &smooth);

    let fit = fitter(&problem.decay)?;
    Ok(Inversion {
        free: fit(free.trial, free.limits),
        constrained: constrained.map(|model| fit(model.trial, model.limits)),
        smooth: fit(smooth, Vec::new()),
        investigation_depth,
        warnings,
    })
}

/// The free model with as many layers as the constrained one, so that the two compare layer for layer.
fn free_counterpart(data: &Data, constrained: &Layered, free_models: &[Layered]) -> Result<Layered, Error> {
    let count = constrained.limits.len();
    let start = std::slice::from_ref(&constrained.trial.earth);
    let released = layered::best_of(data, &vec![LayerLimits::default(); count], start)?;
    let is_clearly_better = |model: &&Layered| model.trial.cost + 4.0 < 0.8 * released.trial.cost;
    Ok(free_models.get(count - 1).filter(is_clearly_better).cloned().unwrap_or(released))
}

/// Makes fits whose responses cover the masked gates too.
fn fitter(decay: &Decay) -> Result<impl Fn(Trial, Vec<LayerLimits>) -> Fit, Error> {
    let timely = decay.gates.iter().filter(|gate| gate.is_timely());
    let forward = Forward::new(decay.array, &timely.map(|gate| (gate.time, gate.waveform)).collect::<Vec<_>>())?;
    Ok(move |trial: Trial, limits| {
        let mut values = forward.response(&trial.earth).into_iter();
        let at = |gate: &Gate| if gate.is_timely() { values.next() } else { None };
        Fit {
            response: decay.gates.iter().map(at).collect(),
            earth: trial.earth,
            limits,
            rms_percent: trial.rms_percent,
        }
    })
}

fn warnings(data: &Data, free: &Trial, constrained: Option<&Trial>, smooth: &Trial) -> Vec<String> {
    let preferred = constrained.unwrap_or(free);
    let rms = preferred.rms_percent;
    let mut warnings = Vec::new();
    if constrained.is_some() && preferred.chi_squared > 1.0 + 2.0 * free.chi_squared {
        warnings.push(format!(
            "The constraints raise the misfit from {:.1} % to {rms:.1} %: check them, or allow more layers.",
            free.rms_percent
        ));
    } else if rms > POOR_FIT_PERCENT {
        let cause = if preferred.chi_squared < 1.5 {
            "the gates' own errors are that large. Stack more sweeps, or mask the noisiest gates"
        } else if smooth.rms_percent < 0.7 * rms {
            "the smooth model fits better, so the ground needs more layers"
        } else {
            "no layered model follows these gates. Check the ramp, time zero and units, and look for noise, \
             coupling to metal or polarizable ground"
        };
        warnings.push(format!("The misfit is {rms:.1} %: {cause}."));
    }
    if data.len() < 2 * preferred.earth.resistivity.len() {
        warnings.push(format!("{} gates cannot determine this many layers: use fewer, or fix more.", data.len()));
    }
    let [lowest, highest] = crate::limits::Quantity::Resistivity.search_range();
    let is_at_end = |value: &f64| [lowest, highest].iter().any(|end| (value / end).ln().abs() < 1e-6);
    if let Some(layer) = preferred.earth.resistivity.iter().position(is_at_end) {
        let layer = layer + 1;
        warnings.push(format!(
            "The resistivity of layer {layer} ran to the end of the search: it is not resolved, or the units are wrong."
        ));
    }
    warnings
}
