//! The trigger's pulse, where it leaks into a channel at time zero. Its constants were set on a Geode record.

use shearline_signal::stats::{arg_max, median};
use shearline_signal::{Seconds, Trace, Window};

/// A spike begins within this time and two samples of time zero.
const REACH: Seconds = Seconds(4e-4);
/// It has all but ended within this time, or as many samples as it may ring for.
const LONGEST: Seconds = Seconds(2e-3);
const RINGING_SAMPLES: usize = 12;
/// A trace is quiet after a spike if it stays so for this many samples.
const QUIET_SAMPLES: usize = 4;

/// Draws a straight line through a spike at time zero, if there is one, and returns its extent.
///
/// No wave reaches a receiver at the blow, and none rises to its peak within a sample or two.
pub(super) fn blank(trace: &mut Trace) -> Option<Window> {
    let (first, end) = find(trace)?;
    let spike = Window { start: trace.time(first), end: trace.time(end.checked_sub(1)?) };
    bridge(trace, spike);
    Some(spike)
}

/// Replaces the samples in a window by a straight line between those on either side.
pub(super) fn bridge(trace: &mut Trace, window: Window) {
    let gap = trace.indices(window);
    let Some(&after) = trace.samples.get(gap.end) else { return };
    let (before, steps) = (gap.start.checked_sub(1).map_or(after, |i| trace.samples[i]), gap.len() as f32 + 1.0);
    for (sample, i) in trace.samples[gap].iter_mut().zip(1..) {
        *sample = before + (after - before) * i as f32 / steps;
    }
}

/// The first sample of the spike, and the first after it.
fn find(trace: &Trace) -> Option<(usize, usize)> {
    let samples = &trace.samples;
    let head = trace.indices(Window::around(Seconds(0.0), REACH + trace.interval * 2.0));
    let step = |i: usize| Some(f64::from(samples.get(i + 1)? - samples[i]).abs());
    let jump = head.clone().filter_map(step).fold(0.0, f64::max);
    let usual_step = median((0..samples.len()).step_by(samples.len() / 64 + 1).filter_map(step))?;
    if jump <= (15.0 * usual_step).max(0.002 * trace.peak()) {
        return None;
    }
    let last =
        head.end + ((LONGEST / trace.interval) as usize).clamp(RINGING_SAMPLES, samples.len().max(RINGING_SAMPLES));
    let rest = match head.start {
        0 => median(samples.iter().take(2 * last).map(|&sample| f64::from(sample)))?,
        start => f64::from(samples[start - 1]),
    };
    let size = |i: usize| (f64::from(samples[i]) - rest).abs();
    let top = head.start + arg_max(&head.clone().map(size).collect::<Vec<_>>())?;
    if jump < 0.5 * size(top) {
        return None;
    }
    let last = last.min(samples.len().checked_sub(QUIET_SAMPLES + 1)?);
    let over = (top..last).find(|&i| (i..i + QUIET_SAMPLES).all(|i| size(i) < 0.15 * size(top)))?;
    // It rings on until the trace is as smooth as elsewhere, or as smooth as it gets before the first wave.
    let smoothness = |i: usize| -(i..i + QUIET_SAMPLES).filter_map(step).fold(4.0 * usual_step, f64::max);
    let tail = over..(over + RINGING_SAMPLES).min(samples.len() - QUIET_SAMPLES);
    let end = tail.reduce(|best, i| if smoothness(i) > smoothness(best) { i } else { best })?;
    let first = (head.start..top).find(|&i| size(i) > 4.0 * usual_step).unwrap_or(top);
    Some((first, end))
}
