//! The inverse Laplace transform, by the midpoint rule on a hyperbola (Weideman and Trefethen 2007).
//!
//! s(u) = m (1 + sin(iu − α)). One hyperbola serves a whole range of times, and the ramp and earlier pulses only
//! change its weights, so they cost no further evaluations of the ground.

use crate::array::Waveform;
use num_complex::Complex64;
use shearline_signal::Seconds;
use std::collections::BTreeMap;
use std::f64::consts::PI;

/// Nodes on the upper half of a hyperbola; the lower half is their conjugates.
const NODES: usize = 26;
/// The ratio of the times at which neighbouring hyperbolas start.
const SPAN: f64 = 32.0;
/// A ramp up to this fraction of a gate's time stays on that gate's hyperbola.
const OVERLAP: f64 = 0.25;
const ALPHA: f64 = 1.05;
/// Signs of the present pulse and those before it. Halving the last sums the alternating tail.
const PULSES: [f64; 5] = [1.0, -1.0, 1.0, -1.0, 0.5];

pub(super) struct Contour {
    pub(super) earliest: f64,
    pub(super) latest: f64,
    /// Each node's s and its quadrature weight.
    nodes: [(Complex64, Complex64); NODES],
    /// For each node, its weight in each gate.
    gate_weights: Vec<Complex64>,
}

impl Contour {
    fn new(earliest: f64, gate_count: usize) -> Self {
        let ratio = SPAN * (1.0 + OVERLAP);
        let opening = 4.0 * ALPHA - PI;
        let reach = (((PI - 2.0 * ALPHA) * ratio + opening) / (opening * ALPHA.sin())).acosh();
        let step = reach / NODES as f64;
        let scale = PI * opening / (step * ratio * earliest);
        let nodes = std::array::from_fn(|index| {
            let angle = Complex64::new(-ALPHA, (index as f64 + 0.5) * step);
            (scale * (1.0 + angle.sin()), step * scale / PI * angle.cos())
        });
        Self { earliest, latest: earliest * SPAN, nodes, gate_weights: vec![Complex64::ZERO; NODES * gate_count] }
    }

    pub(super) fn nodes(&self) -> impl Iterator<Item = (Complex64, &[Complex64])> {
        self.nodes.iter().map(|node| node.0).zip(self.gate_weights.chunks_exact(self.gate_weights.len() / NODES))
    }

    fn add(&mut self, gate: usize, time: f64, factor: &dyn Fn(Complex64) -> Complex64) {
        let gate_count = self.gate_weights.len() / NODES;
        for (index, &(s, weight)) in self.nodes.iter().enumerate() {
            self.gate_weights[index * gate_count + gate] += weight * (s * time).exp() * factor(s);
        }
    }
}

/// The hyperbolas that the gates need, with the weights of every gate.
pub(super) fn covering(gates: &[(Seconds, Waveform)]) -> Vec<Contour> {
    let first = gates.iter().map(|gate| gate.0.0).fold(f64::INFINITY, f64::min);
    let mut contours = BTreeMap::new();
    for (gate, &(time, waveform)) in gates.iter().enumerate() {
        let mut add = |time: f64, factor: &dyn Fn(Complex64) -> Complex64| {
            let index = (time / first).log(SPAN) as i32;
            let contour = contours.entry(index).or_insert_with(|| Contour::new(first * SPAN.powi(index), gates.len()));
            contour.add(gate, time, factor);
        };
        let ramp = waveform.ramp.0;
        // A linear ramp averages the step response from t to t + ramp.
        for (time, sign) in edges(time.0, waveform) {
            if ramp < 1e-6 * time {
                add(time, &|_| sign.into());
            } else if ramp < OVERLAP * time {
                add(time, &|s| sign * ((s * ramp).exp() - 1.0) / (s * ramp));
            } else {
                add(time + ramp, &|s| sign / (s * ramp));
                add(time, &|s| -sign / (s * ramp));
            }
        }
    }
    contours.into_values().collect()
}

/// The time since each change of current, and its sign: +1 for the last turn-off.
fn edges(time: f64, waveform: Waveform) -> Vec<(f64, f64)> {
    let Some(frequency) = waveform.base_frequency else { return vec![(time, 1.0)] };
    let quarter = 0.25 * frequency.period().0;
    let pulse = |(index, &sign): (usize, &f64)| {
        let off = time + 2.0 * quarter * index as f64;
        [(off, sign), (off + quarter, -sign)]
    };
    PULSES.iter().enumerate().flat_map(pulse).collect()
}
