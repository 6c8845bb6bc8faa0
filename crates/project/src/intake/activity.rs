//! Telling from the waveforms which channels are live, which is a geophone at the surface, and which are the
//! horizontals of a probe that has more than two. The constants were set on simulations.

use crate::model::Activity;
use crate::{Blow, Horizontal};
use shearline_formats::Channel;
use shearline_signal::correlation::dot;
use shearline_signal::stats::{arg_max, median, quantile};
use shearline_signal::{Angle, Order, Trace};

/// Three traces need no telling apart, and a longer spread is not one probe.
const TRACES: std::ops::RangeInclusive<usize> = 4..=96;
/// A trace is measured in this many stretches.
const STRETCHES: usize = 64;
/// Noise and hum stay under this contrast, even where a stretch is shorter than their period.
const LIVE_CONTRAST: f64 = 15.0;
/// A channel that is this much weaker than the third strongest holds only crosstalk.
const CROSSTALK: f64 = 0.01;
/// The vertical may be strong in the P blows alone, which are a third of all.
const STRONG_BLOWS: f64 = 0.8;
/// The arrivals at a reference geophone spread over less than this share of what those in the hole do.
const REFERENCE_SPREAD: f64 = 0.25;
/// Fewer blows than this cannot show that an arrival stays put.
const FEWEST_BLOWS: usize = 6;
/// The share of two neighbours' energy that a horizontal between them may leave unexplained.
const FAN_MISFIT: f64 = 0.03;
/// Above this contrast, noise takes less than that share.
const CLEAR_CONTRAST: f32 = 300.0;
/// More than the two thirds that are S blows, in which two horizontals and an idle vertical can fit by chance.
const FAN_AGREEMENT: f64 = 0.8;
/// In degrees.
const FAN_TOLERANCE: f64 = 6.0;

pub(super) fn measure(channels: &[&Channel<'_>]) -> Vec<Activity> {
    if !TRACES.contains(&channels.len()) {
        return Vec::new();
    }
    let centred = |channel: &&Channel<'_>| {
        let mut trace = channel.trace();
        let mean = trace.mean() as f32;
        trace.samples.iter_mut().for_each(|sample| *sample -= mean);
        trace
    };
    let traces: Vec<Trace> = channels.iter().map(centred).collect();
    let one = |(index, trace): (usize, &Trace)| {
        let sides = index.checked_sub(1).map(|before| &traces[before]).zip(traces.get(index + 1));
        Activity { turn: sides.and_then(|(before, after)| turn(before, trace, after)), ..of_trace(trace) }
    };
    traces.iter().enumerate().map(one).collect()
}

fn stretch_length(trace: &Trace) -> usize {
    trace.samples.len().div_ceil(STRETCHES).max(1)
}

/// The mean square of each stretch.
fn energies(trace: &Trace) -> Vec<f64> {
    let length = stretch_length(trace);
    trace.samples.chunks(length).map(|part| dot(part, part) / length as f64).collect()
}

fn of_trace(trace: &Trace) -> Activity {
    let (length, energies) = (stretch_length(trace), energies(trace));
    let mut ranked = energies.clone();
    ranked.order_along(|energy| -energy);
    // The strongest stretch may hold no more than a spike from the trigger.
    let Some(&strong) = ranked.get(1).filter(|energy| energy.is_normal() && **energy < 1e30) else {
        return Activity::default();
    };
    let stretch = length * energies.iter().position(|&energy| energy > strong / 2.0).unwrap_or(0);
    let is_strong = |sample: &f32| f64::from(*sample).powi(2) > strong / 2.0;
    let first = stretch + trace.samples[stretch..].iter().position(is_strong).unwrap_or(0);
    Activity {
        contrast: (strong / ranked[ranked.len() / 2]).min(1e6) as f32,
        strength: strong.sqrt() as f32,
        arrival: trace.time(first).0.clamp(-1e9, 1e9) as f32,
        turn: None,
    }
}

/// Horizontals an angle δ apart obey x₋ + x₊ = 2 cos δ · x, whatever the motion.
fn turn(before: &Trace, own: &Trace, after: &Trace) -> Option<f32> {
    let energies = energies(own);
    let length = stretch_length(own);
    let strongest = arg_max(&energies)?;
    let range = strongest.saturating_sub(1) * length..((strongest + 2) * length).min(own.samples.len());
    let [before, own, after] = [before, own, after].map(|trace| trace.samples.get(range.clone()));
    let (before, own, after) = (before?, own?, after?);
    let sum: Vec<f32> = before.iter().zip(after).map(|(a, b)| a + b).collect();
    let slope = dot(&sum, own) / dot(own, own);
    let misfit = dot(&sum, &sum) - slope * dot(&sum, own);
    let energy = dot(before, before) + dot(after, after);
    (misfit < FAN_MISFIT * energy && slope.abs() < 2.0).then(|| (slope / 2.0).acos().to_degrees() as f32)
}

/// The activity of each trace over all the blows of a test.
pub(super) struct Channels(Vec<Vec<Activity>>);

impl Channels {
    pub(super) fn of<'a>(blows: impl Iterator<Item = &'a Blow> + Clone, traces: usize) -> Self {
        let measured = blows.map(|blow| &blow.facts.activity).filter(|activity| activity.len() == traces);
        Self((0..traces).map(|trace| measured.clone().map(|activity| activity[trace]).collect()).collect())
    }

    fn quantile(&self, trace: usize, measure: fn(&Activity) -> f32, share: f64) -> f64 {
        let all = self.0.get(trace - 1).into_iter().flatten();
        quantile(all.map(|activity| measure(activity).into()), share).unwrap_or(0.0)
    }

    /// The traces that hold the blows, counted from 1.
    pub(super) fn live(&self) -> Vec<usize> {
        let is_live = |&trace: &usize| self.quantile(trace, |it| it.contrast, STRONG_BLOWS) > LIVE_CONTRAST;
        let strength = |&trace: &usize| self.quantile(trace, |it| it.strength, STRONG_BLOWS);
        let live: Vec<usize> = (1..=self.0.len()).filter(is_live).collect();
        let mut strengths: Vec<f64> = live.iter().map(strength).collect();
        strengths.order_along(|strength| -strength);
        let least = strengths.get(2).map_or(0.0, |third| third * CROSSTALK);
        live.into_iter().filter(|trace| strength(trace) >= least).collect()
    }

    /// The one live trace whose arrival comes early and stays put, while the others' move with the tool. Below the
    /// water table a tool's only vertical may look so too.
    pub(super) fn reference(&self) -> Option<usize> {
        let arrival = |trace: usize, share: f64| self.quantile(trace, |it| it.arrival, share);
        let spread = |trace: usize| arrival(trace, 0.8) - arrival(trace, 0.2);
        let live = self.live();
        let still = *live.iter().min_by(|&&a, &&b| spread(a).total_cmp(&spread(b)))?;
        let others = || live.iter().copied().filter(|&trace| trace != still);
        let is_reference = self.0[still - 1].len() >= FEWEST_BLOWS
            && spread(still) < REFERENCE_SPREAD * median(others().map(spread))?
            && others().all(|trace| spread(trace) > 2.0 * spread(still))
            && arrival(still, 0.5) < median(others().map(|trace| arrival(trace, 0.5)))?;
        is_reference.then_some(still)
    }

    /// These traces as horizontals evenly spread over a half or a whole turn, if the clear blows show that they are.
    pub(super) fn fan(&self, traces: &[usize]) -> Option<Vec<Horizontal>> {
        let is_run = traces.len() > 2 && traces.windows(2).all(|pair| pair[1] == pair[0] + 1);
        let inner = is_run.then(|| &traces[1..traces.len() - 1])?;
        let fits = |step: &f64| {
            inner.iter().all(|&trace| {
                let clear = self.0[trace - 1].iter().filter(|activity| activity.contrast > CLEAR_CONTRAST);
                let turns = clear.clone().filter_map(|activity| activity.turn);
                let agreeing = turns.filter(|&turn| (f64::from(turn) - step).abs() < FAN_TOLERANCE).count();
                agreeing >= FEWEST_BLOWS && agreeing as f64 > FAN_AGREEMENT * clear.count() as f64
            })
        };
        let step = [180.0, 360.0].into_iter().map(|span| span / traces.len() as f64).find(fits)?;
        Some(Horizontal::fan(traces.iter().copied(), Angle::from_degrees(step)))
    }
}
