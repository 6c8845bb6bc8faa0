//! What a real record holds beside the ground's answer to the blow.

use crate::random::Random;
use crate::spectrum::Pulse;
use crate::{GuidedWave, Noise};
use shearline_signal::{Component, Hertz, Metres, Seconds, Trace};
use std::f64::consts::TAU;

/// The casing wave dies away over this length.
const CASING_REACH: Metres = Metres(12.0);

fn add(trace: &mut Trace, value: &mut dyn FnMut(Seconds) -> f64) {
    let (start, interval) = (trace.start, trace.interval);
    for (i, sample) in trace.samples.iter_mut().enumerate() {
        *sample += value(start + interval * i as f64) as f32;
    }
}

/// Adds noise of this standard deviation that falls off above a sixth of the sampling rate.
pub fn add_random(trace: &mut Trace, deviation: f64, random: &mut Random) {
    const MEMORY: f64 = 0.4;
    let mut state = random.normal();
    add(trace, &mut |_| {
        state = MEMORY * state + (1.0 - MEMORY * MEMORY).sqrt() * random.normal();
        deviation * state
    });
}

pub(crate) fn add_tone(trace: &mut Trace, frequency: Hertz, amplitude: f64, random: &mut Random) {
    let (phase, amplitude) = (random.angle().0, amplitude * random.factor(0.3));
    add(trace, &mut |time| amplitude * (TAU * frequency.0 * time.0 + phase).sin());
}

impl Noise {
    /// Adds the waves that run down the hole from its head, which they leave at `start`. Neither reverses with the blow.
    pub(crate) fn add_guided(&self, trace: &mut Trace, axis: Component, depth: Metres, start: Seconds, pulse: Pulse) {
        let mut add_wave = |wave: GuidedWave, share: f64, pulse: Pulse| {
            add(trace, &mut |time| share * wave.amplitude * pulse.at(time - start - depth / wave.speed));
        };
        let [tube_share, casing_share] = match axis {
            Component::Z => [1.0, 1.0],
            Component::H1 => [0.3, 0.5],
            Component::H2 => [-0.2, 0.4],
        };
        if let Some(tube) = self.tube_wave {
            add_wave(tube, tube_share, Pulse { frequency: pulse.frequency * 0.8, decay: 0.4 });
        }
        if let Some(casing) = self.casing_wave {
            let share = casing_share * (-(depth / CASING_REACH)).exp();
            add_wave(casing, share, Pulse { frequency: pulse.frequency * 6.0, decay: 0.2 });
        }
    }

    /// Adds random noise and hum, then clips.
    pub(crate) fn record(&self, trace: &mut Trace, random: &mut Random) {
        add_random(trace, self.random, random);
        if let Some((mains, amplitude)) = self.hum {
            add_tone(trace, mains, amplitude, random);
            add_tone(trace, mains * 3.0, 0.25 * amplitude, random);
        }
        if let Some(full_scale) = self.clip.map(|level| level.abs() as f32) {
            trace.samples.iter_mut().for_each(|sample| *sample = sample.min(full_scale).max(-full_scale));
        }
    }
}

/// What a tool that hangs free makes of a wave whose peak is `peak`: little of it, and a sway on the cable.
pub(crate) fn unclamp(trace: &mut Trace, peak: f64, frequency: Hertz, random: &mut Random) {
    let mut loose = trace.scaled(0.08);
    loose.add_scaled(&trace.clone().delayed(frequency.period() * random.uniform()), 0.1 * random.normal());
    for _ in 0..5 {
        add_tone(&mut loose, frequency * (0.3 + random.uniform()), 0.07 * peak, random);
    }
    add_random(&mut loose, 0.04 * peak, random);
    *trace = loose;
}
