//! Single waves whose properties have closed forms, from the simulator's pulse and noise.

use shearline_signal::polarization::Polarization;
use shearline_signal::{Angle, Hertz, Seconds, Trace, Window};
use shearline_simulate::{Pulse, Random, add_random};

const INTERVAL: Seconds = Seconds(2.5e-4);
pub(super) const S_FREQUENCY: Hertz = Hertz(70.0);

/// A hammer's pulse that peaks at 1.
pub(super) fn pulse(span: Window, onset: Seconds, frequency: Hertz) -> Trace {
    shaped(span, onset, Pulse::hammer(frequency))
}

pub(super) fn shaped(span: Window, onset: Seconds, pulse: Pulse) -> Trace {
    let count = (span.length() / INTERVAL).round() as usize + 1;
    let trace = Trace::from_fn(span.start, INTERVAL, count, |time| pulse.at(time - onset));
    trace.scaled(trace.peak().max(1e-9).recip())
}

pub(super) fn mixed(first: &Trace, weight: f64, second: &Trace, second_weight: f64) -> Trace {
    let mut sum = first.scaled(weight);
    sum.add_scaled(second, second_weight);
    sum
}

/// Each channel has its own noise, the same at every setting.
pub(super) fn noisy(mut trace: Trace, deviation: f64, channel: usize) -> Trace {
    add_random(&mut trace, deviation, &mut Random::new(0).branch(channel));
    trace
}

/// The wave a quarter cycle on: its slope, which is uncorrelated with it, with the same variance in the window.
pub(super) fn quadrature(wave: &Trace, window: Window) -> Trace {
    let step = wave.interval;
    let slope =
        Trace::from_fn(wave.start, step, wave.samples.len(), |time| wave.at(time + step) - wave.at(time - step));
    let ratio = Polarization::of(wave, &slope, window).map(|found| found.covariance[0][0] / found.covariance[1][1]);
    slope.scaled(ratio.filter(|ratio| ratio.is_finite()).map_or(0.0, f64::sqrt))
}

/// The direction of an example, in whole degrees and at least 15 from either axis. Example 0 has `first`.
pub(super) fn hidden_direction(example: usize, first: f64) -> Angle {
    let drawn = (Random::new(example as u64).uniform() * 120.0).floor();
    Angle::from_degrees(if example == 0 { first } else { drawn + if drawn < 60.0 { 15.0 } else { 45.0 } })
}
