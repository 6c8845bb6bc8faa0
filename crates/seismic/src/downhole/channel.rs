//! Faults that show in the raw samples of one receiver.

use super::Fault;
use shearline_signal::stats::median;
use shearline_signal::swing::noise;
use shearline_signal::{Component, Motion, Trace};

/// The live channels of a motion with their offsets removed, and what is wrong with it.
pub(crate) fn inspect(motion: &Motion) -> (Motion, Vec<Fault>) {
    let centred = Motion::from_fn(|component| motion.get(component).and_then(centred));
    let loudest = centred.traces().map(Trace::peak).fold(0.0, f64::max);
    let noisiest = centred.traces().map(noise).fold(0.0, f64::max);
    // An axis across the wave is quiet too, but it still hears the ground's noise.
    let silent = |trace: &Trace| trace.peak() < 1e-3 * loudest && noise(trace) < 0.02 * noisiest;
    let Motion { z, h1, h2 } = centred;
    let [z, h1, h2] = [z, h1, h2].map(|trace| trace.filter(|trace| !silent(trace)));
    let live = Motion { z, h1, h2 };

    let dead = Component::ALL.into_iter().filter(|&axis| motion.get(axis).is_some() && live.get(axis).is_none());
    let mut faults: Vec<Fault> = dead.map(Fault::DeadChannel).collect();
    if Component::ALL.into_iter().any(|axis| live.get(axis).and(motion.get(axis)).is_some_and(is_clipped)) {
        faults.push(Fault::Clipping);
    }
    (live, faults)
}

/// The trace less its median. `None` if it is flat, or holds a sample that is no usable number.
pub(super) fn centred(trace: &Trace) -> Option<Trace> {
    const LARGEST_SAMPLE: f32 = 1e30;
    let first = *trace.samples.first()?;
    let usable = trace.interval.0 > 0.0 && trace.samples.iter().all(|sample| sample.abs() < LARGEST_SAMPLE);
    if !usable || trace.samples.iter().all(|&sample| sample == first) {
        return None;
    }
    let some = trace.samples.iter().step_by(trace.samples.len() / 256 + 1);
    let offset = median(some.map(|&sample| f64::from(sample)))? as f32;
    Some(trace.with_samples(trace.samples.iter().map(|sample| sample - offset).collect()))
}

/// Whether the trace runs into a flat top: three equal extreme samples, reached by a step that rounding cannot explain.
fn is_clipped(trace: &Trace) -> bool {
    let samples = &trace.samples;
    let extreme = trace.peak() as f32 * 0.999;
    if samples.iter().map(|sample| u32::from(sample.abs() >= extreme)).sum::<u32>() < 3 {
        return false;
    }
    let flat_tops = samples.windows(4).filter(|run| run[1].abs() >= extreme && run[1] == run[2] && run[2] == run[3]);
    let steepest = flat_tops.map(|run| (run[1] - run[0]).abs()).fold(0.0, f32::max);
    let steps = samples.windows(2).map(|pair| (pair[1] - pair[0]).abs());
    steepest > 0.0 && steepest > 3.0 * steps.filter(|&step| step > 0.0).fold(f32::INFINITY, f32::min)
}
