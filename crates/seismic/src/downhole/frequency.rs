//! The waves' own frequency, and the filter that suits it.

use shearline_signal::filter::{Band, running_mean, squares};
use shearline_signal::spectrum::Spectrum;
use shearline_signal::stats::median;
use shearline_signal::{Hertz, Trace};

/// At most `count` of the items, evenly spread.
pub(super) fn spread<T>(items: Vec<T>, count: usize) -> Vec<T> {
    let step = items.len().div_ceil(count).max(1);
    items.into_iter().step_by(step).collect()
}

/// The median, over some of the traces, of the frequency that halves the power of the strong part of each.
pub(super) fn dominant(traces: Vec<&Trace>) -> Option<Hertz> {
    median(spread(traces, 9).into_iter().filter_map(half_power_frequency)).map(Hertz)
}

fn half_power_frequency(trace: &Trace) -> Option<f64> {
    // Weighting by the trace's own power leaves out the noise, which lasts far longer than the wave.
    let power = running_mean(&squares(trace), trace.samples.len() / 25);
    let (peak, strongest) = (trace.peak(), power.iter().copied().fold(0.0, f64::max));
    let gated = trace.samples.iter().zip(power).map(|(&sample, power)| f64::from(sample) / peak * power / strongest);
    let spectrum = Spectrum::of(&trace.with_samples(gated.map(|sample| sample as f32).collect()));
    let mut remaining = spectrum.points().skip(1).map(|(_, amplitude)| amplitude * amplitude).sum::<f64>() / 2.0;
    spectrum.points().skip(1).find_map(|(frequency, amplitude)| {
        remaining -= amplitude * amplitude;
        (remaining < 0.0).then_some(frequency.0)
    })
}

/// Wide enough to keep the first swing's shape: from a twelfth of the dominant frequency to four times it.
pub(super) fn band_around(frequency: Option<Hertz>) -> Band {
    let corner = |factor: f64| frequency.map(|frequency| two_figures(frequency * factor));
    Band { low: corner(1.0 / 12.0), high: corner(4.0) }
}

fn two_figures(frequency: Hertz) -> Hertz {
    let scale = 10_f64.powf(1.0 - frequency.0.log10().floor());
    Hertz(if scale < 1.0 {
        (frequency.0 * scale).round() * scale.recip().round()
    } else {
        (frequency.0 * scale).round() / scale
    })
}
