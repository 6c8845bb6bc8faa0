//! What the waveforms say of each record: how vertical it is, and how like the one before.

use crate::analysis::TraceStore;
use crate::{Blow, Document, Originals, Receiver};
use shearline_signal::correlation::dot;
use shearline_signal::filter::{Band, band_pass};
use shearline_signal::spectrum::Spectrum;
use shearline_signal::{Hertz, Motion, Seconds, Trace, Window};

/// Below this lies drift, not signal.
const LOWEST: Hertz = Hertz(15.0);
/// Two blows at one depth may differ by this share of a period, through the trigger.
const JITTER: f64 = 0.1;
/// The share of the strongest motion that is vertical divides P blows from S blows here. It is well under a half,
/// because near the surface a downward blow also sends a strong SV wave along the slanting ray.
const VERTICAL_SHARE: f64 = 0.2;

#[derive(Debug, Clone, Copy, Default)]
pub(super) struct Evidence {
    /// From -1 for a blow that is surely S to 1 for one that is surely P.
    pub(super) vertical: f64,
    /// The correlation with the record before, on the horizontals and on the vertical.
    pub(super) horizontal_likeness: f64,
    pub(super) vertical_likeness: f64,
    pub(super) peak_time: Seconds,
}

pub(super) fn gather(document: &Document, originals: &Originals) -> Vec<Evidence> {
    let likely = document.likely_receivers();
    let Some(receiver) = document.setup.receivers.first().or(likely.first()) else { return Vec::new() };
    let (store, mut before) = (document.open(document.included(), originals), Motion::default());
    let judge = |record: &Blow| {
        let motion = motion(record, receiver, &store);
        let evidence = evidence(&motion, &before).unwrap_or_default();
        before = motion;
        evidence
    };
    document.included().map(judge).collect()
}

fn motion(blow: &Blow, receiver: &Receiver, store: &TraceStore<'_>) -> Motion {
    Motion::from_fn(|component| {
        let trace = store.trace(blow.trace(receiver.wire(component)?.trace)?)?;
        Some(band_pass(&trace, Band { low: Some(LOWEST), high: None }))
    })
}

fn evidence(motion: &Motion, before: &Motion) -> Option<Evidence> {
    let strongest = motion.traces().max_by(|a, b| a.peak().total_cmp(&b.peak()))?;
    let peak = strongest.peak();
    let peak_time = strongest.time(strongest.samples.iter().position(|sample| f64::from(sample.abs()) == peak)?);
    let period = Spectrum::of(strongest).dominant()?.period();
    let window = Window::around(peak_time, period);
    let horizontal = motion.horizontals().map(|trace| trace.energy(window)).sum::<f64>();
    let vertical = motion.z.as_ref().map_or(0.0, |z| z.energy(window));
    let share = vertical / (vertical + horizontal);
    let alike = |own: Vec<&Trace>, other: Vec<&Trace>| likeness(&own, &other, window, period * JITTER);
    Some(Evidence {
        vertical: Some((share / VERTICAL_SHARE).ln().clamp(-1.0, 1.0))
            .filter(|_| share.is_finite() && motion.z != motion.h1)
            .unwrap_or(0.0),
        horizontal_likeness: alike(motion.horizontals().collect(), before.horizontals().collect()),
        vertical_likeness: alike(motion.z.iter().collect(), before.z.iter().collect()),
        peak_time,
    })
}

/// The correlation of several components together that is farthest from zero, within a small shift either way.
fn likeness(own: &[&Trace], other: &[&Trace], window: Window, shift: Seconds) -> f64 {
    let own: Vec<Trace> = own.iter().map(|trace| trace.cut(window)).collect();
    let at_shift = |step: i32| {
        let [mut product, mut own_energy, mut other_energy] = [0.0; 3];
        for (own, other) in own.iter().zip(other) {
            let value = |time| other.at(time + shift * (f64::from(step) / 4.0));
            let other = Trace::from_fn(own.start, own.interval, own.samples.len(), value).samples;
            product += dot(&own.samples, &other);
            own_energy += dot(&own.samples, &own.samples);
            other_energy += dot(&other, &other);
        }
        product / (own_energy * other_energy).sqrt()
    };
    (-4..=4).map(at_shift).filter(|value| value.is_finite()).max_by(|a, b| a.abs().total_cmp(&b.abs())).unwrap_or(0.0)
}
