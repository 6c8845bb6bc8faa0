//! Errors for gates that have none, from how the curve scatters.
//!
//! A clean decay is smooth on logarithmic axes, so a cubic through a gate's four neighbours predicts it closely.
//! What is left over is noise. Each gate gets the RMS of that remainder over the five gates around it.

use crate::decay::Gate;

/// Gives an error to each usable gate of one channel that lacks one.
pub(crate) fn estimate_errors(gates: &mut [Gate]) {
    let mut used: Vec<&mut Gate> = gates.iter_mut().filter(|gate| gate.mask.is_none()).collect();
    let points: Vec<(f64, f64)> = used.iter().map(|gate| (gate.time.0.ln(), gate.voltage.ln())).collect();
    let variances: Vec<f64> = points.windows(5).map(variance).collect();
    for (index, gate) in used.iter_mut().enumerate().filter(|(_, gate)| gate.error.is_none()) {
        let near = &variances[index.saturating_sub(4).min(variances.len())..(index + 1).min(variances.len())];
        gate.error = shearline_signal::stats::mean(near.iter().copied()).map(|variance| variance.sqrt() * gate.voltage);
    }
}

/// The variance of one point that would explain how far the middle of five lies from the cubic through the others.
fn variance(five: &[(f64, f64)]) -> f64 {
    const OTHERS: [usize; 4] = [0, 1, 3, 4];
    let x = |index: usize| five[index].0;
    let weights =
        OTHERS.map(|i| OTHERS.iter().filter(|&&j| j != i).map(|&j| (x(2) - x(j)) / (x(i) - x(j))).product::<f64>());
    let predicted: f64 = OTHERS.iter().zip(weights).map(|(&index, weight)| weight * five[index].1).sum();
    (five[2].1 - predicted).powi(2) / (1.0 + weights.iter().map(|weight| weight * weight).sum::<f64>())
}
