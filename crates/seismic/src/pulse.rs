//! Finding one wave in the records of a splitting survey or a suspension log, and telling it from noise.

use shearline_signal::correlation::dot;
use shearline_signal::filter::{Band, band_pass, running_mean, squares};
use shearline_signal::spectrum::Spectrum;
use shearline_signal::stats::{arg_max, robust_sd};
use shearline_signal::swing::{first_main, swings};
use shearline_signal::{Hertz, Seconds, Trace, Window};

/// A wave must stand this many standard deviations above the rest of its trace.
const LEAST_SIGNAL_TO_NOISE: f64 = 5.0;
/// A swing counts as the first once it reaches this share of the largest.
const FIRST_SWING: f64 = 0.35;

/// The centre of the strongest broad part of the spectrum. A narrow line, such as mains hum, does not count.
pub(crate) fn dominant_frequency(traces: &[&Trace]) -> Option<Hertz> {
    let mut spectra = traces.iter().map(|trace| Spectrum::of(trace));
    let mut sum = spectra.next()?;
    for spectrum in spectra.filter(|spectrum| spectrum.step == sum.step).collect::<Vec<_>>() {
        sum.amplitudes.iter_mut().zip(spectrum.amplitudes).for_each(|(sum, amplitude)| *sum = sum.hypot(amplitude));
    }
    let mut totals = vec![0.0];
    sum.amplitudes.iter().for_each(|amplitude| totals.push(totals[totals.len() - 1] + amplitude.sqrt()));
    const LOWEST: usize = 4;
    let mean_around = |bin: usize| {
        let (from, to) = (bin - bin / 3, bin + bin / 3 + 1);
        (totals[to] - totals[from]) / (to - from) as f64
    };
    let means: Vec<f64> = (LOWEST..sum.amplitudes.len() * 2 / 3).map(mean_around).collect();
    arg_max(&means).filter(|&best| means[best] > 0.0).map(|best| sum.step * (best + LOWEST) as f64)
}

/// A zero-phase filter wide enough to leave the shape of a wave of this frequency alone.
pub(crate) fn cleaned(trace: &Trace, frequency: Hertz, low_pass: Option<Hertz>) -> Trace {
    band_pass(trace, Band { low: Some(frequency / 12.0), high: Some(low_pass.unwrap_or(frequency * 4.0)) })
}

/// The sum of the squares of several traces, averaged over one period, on the time axis of the first.
pub(crate) fn envelope(traces: &[&Trace], period: Seconds) -> Option<Trace> {
    let axis = traces.first()?;
    let scale = traces.iter().map(|trace| trace.peak()).fold(f64::MIN_POSITIVE, f64::max).powi(-2);
    let mut energy = vec![0.0; axis.samples.len()];
    for trace in traces {
        energy.iter_mut().zip(squares(&axis.resampled_from(trace))).for_each(|(sum, square)| *sum += square);
    }
    let smooth = running_mean(&energy, (period / axis.interval / 2.0) as usize);
    Some(axis.with_samples(smooth.into_iter().map(|energy| (energy * scale) as f32).collect()))
}

/// The middle of the earliest burst of energy that reaches `share` of the strongest. `None` where there is only noise.
pub(crate) fn burst(envelope: &Trace, period: Seconds, share: f64) -> Option<Seconds> {
    let background = robust_sd(envelope.samples.iter().map(|&energy| f64::from(energy)))?;
    let threshold = (share * envelope.peak()).max(LEAST_SIGNAL_TO_NOISE * background);
    let rise = envelope.time(envelope.samples.iter().position(|&energy| f64::from(energy) > threshold)?);
    let around = envelope.cut(Window { start: rise, end: rise + period });
    Some(around.time(arg_max(&squares(&around))?))
}

/// The start of a wave.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct FirstSwing {
    pub(crate) onset: Seconds,
    pub(crate) is_positive: bool,
}

impl FirstSwing {
    /// Of the wave whose energy is centred on `middle`.
    pub(crate) fn of(trace: &Trace, middle: Seconds, period: Seconds) -> Option<Self> {
        let wave = trace.cut(Window { start: middle - period * 1.5, end: middle + period * 0.5 });
        let swing = first_main(&swings(&wave), FIRST_SWING)?;
        Some(Self { onset: swing.onset(&wave), is_positive: swing.amplitude > 0.0 })
    }
}

/// The standard deviation that the noise of `trace` gives to the fitted size of `shape`.
///
/// The shape is fitted at places all along the trace, most of which hold only noise, so any spectrum of noise counts
/// as it should.
pub(crate) fn size_sd(shape: &[f32], trace: &Trace) -> Option<f64> {
    let stretches = trace.samples.windows(shape.len().max(1)).step_by(1 + shape.len() / 6);
    let energy = dot(shape, shape);
    robust_sd(stretches.map(|stretch| dot(shape, stretch) / energy))
}

/// The standard deviation that the noise of `trace` gives to the time of `wave`.
pub(crate) fn time_sd(wave: &Trace, trace: &Trace) -> Option<Seconds> {
    let slopes: Vec<f32> = wave.samples.windows(2).map(|pair| pair[1] - pair[0]).collect();
    size_sd(&slopes, trace).map(|samples| wave.interval * samples)
}

/// The mean of traces, each multiplied by its sign, on the time axis of the first.
pub(crate) fn signed_mean(traces: &[(&Trace, f64)]) -> Option<Trace> {
    let mut mean = traces.first()?.0.scaled(0.0);
    traces.iter().for_each(|(trace, sign)| mean.add_scaled(trace, sign / traces.len() as f64));
    Some(mean)
}
