//! The methods that take rays to be straight. They err where velocity changes much within an offset or two of the
//! surface.

use super::{Estimate, FittedTime, Remark, Span, Velocity};
use crate::depths::{SAME_DEPTH, at_depth};
use shearline_signal::stats::{Line, weighted_mean};
use shearline_signal::{Metres, Order, Seconds};

/// The source is a point of the top layer's line, held with this share of a pick's error so that the line meets it.
const SOURCE_SD_SHARE: f64 = 0.1;

/// A straight distance from the source and the time that it took.
#[derive(Clone, Copy, Default)]
struct Passage {
    distance: Metres,
    time: Estimate<Seconds>,
}

impl Passage {
    fn mean(times: &[FittedTime]) -> Option<Self> {
        let mean =
            |value: fn(&FittedTime) -> f64| weighted_mean(times.iter().map(|time| (value(time), time.sd.0.powi(-2))));
        let sd = Seconds(times.iter().map(|time| time.sd.0.powi(-2)).sum::<f64>().sqrt().recip());
        let distance = Metres(mean(|time| time.pick.source.distance_to(time.pick.depth).0)?);
        Some(Self { distance, time: Estimate { value: Seconds(mean(|time| time.corrected.0)?), sd } })
    }

    fn velocity_to(self, below: Self) -> Velocity {
        let sd = Seconds(self.time.sd.0.hypot(below.time.sd.0));
        Velocity::over(below.distance - self.distance, Estimate { value: below.time.value - self.time.value, sd })
    }
}

/// `v = (R2 - R1) / (t2 - t1)` from level to level, `R` being the straight distance from the source.
pub(super) fn intervals(times: &[FittedTime], bottoms: &[f64]) -> Vec<Span> {
    let mut spans: Vec<Span> = Vec::new();
    let (mut above, mut done) = (Passage::default(), 0);
    for &bottom in bottoms {
        let top = spans.last().map_or(Metres(0.0), |span| span.bottom);
        spans.push(Span { top, bottom: Metres(bottom), velocity: Velocity::blank(Remark::NoPicks) });
        let Some(here) = Passage::mean(&times[at_depth(times, Metres(bottom), |time| time.pick.depth)]) else {
            continue;
        };
        spans[done..].iter_mut().for_each(|span| span.velocity = above.velocity_to(here));
        (above, done) = (here, spans.len());
    }
    spans
}

/// The same between neighbouring receivers that heard one blow, where no trigger error can enter.
pub(super) fn true_intervals(times: &[FittedTime]) -> Vec<Span> {
    let mut spans = Vec::new();
    for position in by_position(times).iter().filter(|times| times[0].pick.position.is_some()) {
        for pair in position.windows(2) {
            let (Some(upper), Some(lower)) = (Passage::mean(&pair[..1]), Passage::mean(&pair[1..])) else { continue };
            spans.push(Span {
                top: pair[0].pick.depth,
                bottom: pair[1].pick.depth,
                velocity: upper.velocity_to(lower),
            });
        }
    }
    spans.order_along(|it| it.top.0);
    spans
}

/// The times of each position of the tool, from the top down. A single receiver's are all one set.
pub(super) fn by_position(times: &[FittedTime]) -> Vec<Vec<FittedTime>> {
    let mut times = times.to_vec();
    times.order_by_key(|time| time.pick.position);
    times.chunk_by(|a, b| a.pick.position == b.pick.position).map(<[_]>::to_vec).collect()
}

/// The direct method: the slope of a line through each layer's times, after `t_vertical = t depth / R`.
pub(super) fn direct(times: &[FittedTime], layer_bottoms: &[f64]) -> Vec<Span> {
    let tops = [0.0].into_iter().chain(layer_bottoms.iter().copied());
    let layer = |(top, bottom): (f64, &f64)| {
        let (top, bottom) = (Metres(top), Metres(*bottom));
        let inside = times.iter().filter(|time| (top - SAME_DEPTH..bottom + SAME_DEPTH).contains(&time.pick.depth));
        let point = |time: &FittedTime| (time.pick.depth.0, time.corrected.0 * time.cosine(), time.sd.0);
        let mut points: Vec<(f64, f64, f64)> = inside.map(point).collect();
        if let Some(first) = times.first().filter(|first| top.0 == 0.0 && first.pick.source.depth < bottom) {
            points.push((first.pick.source.depth.0, 0.0, first.sd.0 * SOURCE_SD_SHARE));
        }
        let velocity = Line::fit(&points).map_or(Velocity::blank(Remark::TooFewPicks), |line| {
            let excess = (line.chi_square / (points.len() as f64 - 2.0).max(1.0)).max(1.0).sqrt();
            Velocity::over(Metres(1.0), Estimate { value: Seconds(line.slope), sd: Seconds(line.slope_sd * excess) })
        });
        Span { top, bottom, velocity }
    };
    tops.zip(layer_bottoms).map(layer).collect()
}

/// The travel-time average of `spans` over each of other intervals.
pub(super) fn resampled(spans: &[Span], bottoms: &[f64]) -> Vec<Span> {
    let tops = [0.0].into_iter().chain(bottoms.iter().copied());
    let average = |top: Metres, bottom: Metres| {
        let (mut time, mut covered) = (Estimate::<Seconds>::default(), Metres(0.0));
        for span in
            spans[spans.partition_point(|span| span.bottom <= top)..].iter().take_while(|span| span.top < bottom)
        {
            let Some(velocity) = span.velocity.estimate else { return span.velocity };
            let height = span.bottom.min(bottom) - span.top.max(top);
            time.value += height / velocity.value;
            time.sd += height / velocity.value * (velocity.sd / velocity.value);
            covered += height;
        }
        if covered.0 > 0.0 { Velocity::over(covered, time) } else { Velocity::blank(Remark::TooFewPicks) }
    };
    let span = |(top, &bottom)| Span {
        top: Metres(top),
        bottom: Metres(bottom),
        velocity: average(Metres(top), Metres(bottom)),
    };
    tops.zip(bottoms).map(span).collect()
}
