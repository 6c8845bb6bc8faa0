//! Direct rays through flat layers, by Snell's law.
//!
//! For ray parameter `p`, the offset is `sum h p v / sqrt(1 - p^2 v^2)` and the time is
//! `sum h / (v sqrt(1 - p^2 v^2))`. Head waves and dipping layers are not modelled.

use super::Span;
use crate::Source;
use shearline_signal::{Metres, Seconds};

/// A sliver of a fast layer would carry a ray sideways, so a receiver within this many metres of a boundary is above it.
const SLIVER: f64 = 2e-3;

/// Flat layers from the surface. The first also reaches up, and the last down, without end.
#[derive(Debug, Clone, PartialEq)]
pub(super) struct Ground {
    /// In metres.
    pub bottoms: Vec<f64>,
    /// In seconds a metre.
    pub slowness: Vec<f64>,
}

/// The part of a ray in one layer, in metres.
pub(super) struct Leg {
    pub layer: usize,
    pub height: f64,
    pub length: f64,
}

impl Ground {
    pub(super) fn top(&self, layer: usize) -> f64 {
        layer.checked_sub(1).map_or(0.0, |above| self.bottoms[above])
    }

    pub(super) fn thickness(&self, layer: usize) -> f64 {
        self.bottoms[layer] - self.top(layer)
    }

    /// The change of log slowness across the bottom of a layer.
    pub(super) fn change_below(&self, layer: usize) -> f64 {
        (self.slowness[layer + 1] / self.slowness[layer]).ln()
    }

    /// The first and the last layer between two depths.
    pub(super) fn crossed(&self, upper: f64, lower: f64) -> (usize, usize) {
        let last = self.bottoms.len() - 1;
        let first = self.bottoms.partition_point(|&bottom| bottom <= upper).min(last);
        (first, self.bottoms.partition_point(|&bottom| bottom < lower - SLIVER).clamp(first, last))
    }

    /// In seconds, between two depths within the layers.
    pub(super) fn vertical_time(&self, top: f64, bottom: f64) -> f64 {
        let first = self.bottoms.partition_point(|&own| own <= top);
        let crossed = (first..self.bottoms.len()).take_while(|&layer| self.top(layer) < bottom);
        crossed.map(|layer| self.slowness[layer] * (self.bottoms[layer].min(bottom) - self.top(layer).max(top))).sum()
    }

    /// Other layers with the same vertical times to their bottoms.
    pub(super) fn averaged_over(&self, bottoms: &[f64]) -> Self {
        let ranges = [0.0].iter().chain(bottoms).zip(bottoms);
        let slowness = ranges.map(|(&top, &bottom)| self.vertical_time(top, bottom) / (bottom - top)).collect();
        Self { bottoms: bottoms.to_vec(), slowness }
    }

    /// The legs of the ray between a source and a receiver, from the top down.
    pub(super) fn legs(&self, source: Source, depth: Metres) -> Vec<Leg> {
        let (upper, lower) = (source.depth.min(depth).0, source.depth.max(depth).0);
        let (offset, (first, end)) = (source.offset.0.abs(), self.crossed(upper, lower));
        if first == end {
            return vec![Leg { layer: first, height: lower - upper, length: offset.hypot(lower - upper) }];
        }
        let height = |layer: usize| {
            (if layer == end { lower } else { self.bottoms[layer] })
                - if layer == first { upper } else { self.top(layer) }
        };
        let least = self.slowness[first..=end].iter().copied().fold(f64::INFINITY, f64::min);
        let layers: Vec<(f64, f64)> =
            (first..=end).map(|layer| (height(layer), least / self.slowness[layer])).collect();
        let square = tangent_in_fastest(&layers, offset).powi(2);
        let leg = |(layer, (height, ratio)): (usize, (f64, f64))| Leg {
            layer,
            height,
            length: height * ((1.0 + square) / (1.0 + square * (1.0 - ratio * ratio))).sqrt(),
        };
        (first..=end).zip(layers).map(leg).collect()
    }

    pub(super) fn time_along(&self, legs: &[Leg]) -> Seconds {
        Seconds(legs.iter().map(|leg| leg.length * self.slowness[leg.layer]).sum())
    }

    /// The spans down to the first that has no velocity.
    fn of_spans(spans: &[Span]) -> Self {
        let known = spans.iter().map_while(|span| Some((span.bottom.0, span.velocity.value()?.0.recip())));
        let (bottoms, slowness) = known.unzip();
        Self { bottoms, slowness }
    }
}

/// Solves for the tangent of the ray's angle in the fastest layer, given each layer's height and its velocity over the
/// fastest. The offset is concave in that tangent, so Newton's method climbs to it without overshooting.
fn tangent_in_fastest(layers: &[(f64, f64)], offset: f64) -> f64 {
    let mut tangent = 0.0_f64;
    for _ in 0..60 {
        let (mut reach, mut slope) = (0.0, 0.0);
        for &(height, ratio) in layers {
            let bend = (1.0 + tangent * tangent * (1.0 - ratio * ratio)).recip();
            let gain = height * ratio * bend.sqrt();
            reach += gain * tangent;
            slope += gain * bend;
        }
        tangent += (offset - reach) / slope;
        if offset - reach <= 1e-7 * offset {
            break;
        }
    }
    tangent
}

/// A ray from a source to a receiver in the hole.
#[derive(Debug, Clone, PartialEq)]
pub struct RayPath {
    /// The distance from the hole and the depth of each corner, from the source on.
    pub points: Vec<(Metres, Metres)>,
    pub time: Seconds,
}

/// The direct ray through layers. `None` where it would cross one that has no velocity.
pub fn ray_path(layers: &[Span], source: Source, depth: Metres) -> Option<RayPath> {
    let ground = Ground::of_spans(layers);
    if ground.bottoms.len() < layers.len() && depth.0 > *ground.bottoms.last()? + SLIVER || layers.is_empty() {
        return None;
    }
    let mut legs = ground.legs(source, depth);
    let direction = if depth < source.depth { -1.0 } else { 1.0 };
    if direction < 0.0 {
        legs.reverse();
    }
    let mut points = vec![(source.offset, source.depth)];
    for leg in &legs {
        let (offset, depth) = points[points.len() - 1];
        let across = (leg.length.powi(2) - leg.height.powi(2)).max(0.0).sqrt();
        points.push((offset - Metres(across), depth + Metres(direction * leg.height)));
    }
    Some(RayPath { points, time: ground.time_along(&legs) })
}
