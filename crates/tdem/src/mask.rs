//! Finds the gates that a layered earth cannot have produced, or that noise has drowned.
//!
//! Over layers, a central or coincident loop gives a positive decay that bends only gently on logarithmic axes.
//! No model is used, so a gate is never dropped for fitting badly.

use crate::decay::Gate;
use crate::forward::VALID_TIME;
use serde::{Deserialize, Serialize};

/// A gate whose standard error passes this share of its value is noise. At twice this, one gate in twenty would
/// use up most of the usual 5 % RMS tolerance, which counts every gate alike.
const MAX_RELATIVE_ERROR: f64 = 0.1;
/// The sharpest bend, d² ln v / d(ln t)², taken to come from the ground. A half-space reaches about 1.
const MAX_CURVATURE: f64 = 3.0;
/// The scatter in ln v allowed about the trend of a gate's neighbours.
const SCATTER: f64 = 0.1;
/// The length of the smoothest stretch, from which the trend is followed both ways.
const SEED: usize = 5;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub enum Mask {
    Instrument,
    Untimely,
    Negative,
    Clipped,
    Noisy,
    Irregular,
    User,
}

impl Mask {
    pub fn reason(self) -> &'static str {
        match self {
            Self::Instrument => "rejected by the instrument",
            Self::Untimely => "in the ramp or out of range",
            Self::Negative => "negative or zero",
            Self::Clipped => "clipped, or recovering from it",
            Self::Noisy => "noisy",
            Self::Irregular => "off the trend",
            Self::User => "masked by hand",
        }
    }
}

impl Gate {
    /// Whether the gate could be fitted at all: the fit compares logarithms, after the ramp.
    pub fn can_be_used(&self) -> bool {
        self.voltage > 0.0 && self.is_timely()
    }

    pub(crate) fn is_timely(&self) -> bool {
        (VALID_TIME[0]..=VALID_TIME[1]).contains(&self.time.0)
    }

    fn own_fault(&self) -> Option<Mask> {
        if !self.is_timely() {
            Some(Mask::Untimely)
        } else if self.voltage <= 0.0 {
            Some(Mask::Negative)
        } else {
            self.error.filter(|error| *error > MAX_RELATIVE_ERROR * self.voltage).map(|_| Mask::Noisy)
        }
    }
}

/// A gate on logarithmic axes.
#[derive(Clone, Copy)]
struct Point {
    gate: usize,
    x: f64,
    y: f64,
}

/// Masks the gates of one channel, which are in order of time.
pub(crate) fn apply(gates: &mut [Gate]) {
    for gate in gates.iter_mut() {
        gate.mask = gate.mask.or(gate.own_fault());
    }
    let unmasked = gates.iter().enumerate().filter(|(_, gate)| gate.mask.is_none());
    let points: Vec<Point> = unmasked.map(|(gate, at)| Point { gate, x: at.time.0.ln(), y: at.voltage.ln() }).collect();
    let (clipped, points) = points.split_at(clipped_count(&points));
    for point in clipped {
        gates[point.gate].mask = Some(Mask::Clipped);
    }
    for point in off_trend(points) {
        gates[point.gate].mask = Some(Mask::Irregular);
    }
}

fn slope(a: Point, b: Point) -> f64 {
    (b.y - a.y) / (b.x - a.x)
}

fn curvature(three: &[Point]) -> f64 {
    2.0 * (slope(three[1], three[2]) - slope(three[0], three[1])) / (three[2].x - three[0].x)
}

/// Saturation is a start at exactly one value, or a level start that ends abruptly; the level start over conductive
/// ground ends gently. The next gate counts too, because the amplifier is still recovering.
fn clipped_count(points: &[Point]) -> usize {
    let flatter_than =
        |limit: f64| 1 + points.windows(2).take_while(|pair| slope(pair[0], pair[1]).abs() < limit).count();
    let is_start = |count: usize| count >= 2 && count + 2 <= points.len();
    let is_abrupt = |three: &[Point]| curvature(three) < -MAX_CURVATURE && slope(three[1], three[2]) < -1.5;
    let (level, equal) = (flatter_than(0.4), flatter_than(1e-4));
    if is_start(level) && points[level - 2..level + 2].windows(3).any(is_abrupt) {
        level + 1
    } else if is_start(equal) && slope(points[equal - 1], points[equal]) < -0.1 {
        equal + 1
    } else {
        0
    }
}

fn off_trend(points: &[Point]) -> Vec<Point> {
    let roughness = |stretch: &[Point]| stretch.windows(3).map(|three| curvature(three).powi(2)).sum::<f64>();
    let smoothest = points.windows(SEED).map(roughness).enumerate().min_by(|a, b| a.1.total_cmp(&b.1));
    let Some((start, _)) = smoothest else { return Vec::new() };
    let earlier: Vec<Point> = points[..start + SEED].iter().rev().copied().collect();
    [strays(&points[start..]), strays(&earlier)].concat()
}

/// Follows the trend outwards from the seed that `points` begin with. Two gates missed in a row end it.
fn strays(points: &[Point]) -> Vec<Point> {
    let mut trend = [points[SEED - 3], points[SEED - 2], points[SEED - 1]];
    let mut strays = Vec::new();
    for &point in &points[SEED..] {
        let gates_on = point.gate.abs_diff(trend[2].gate);
        let spacing = ((point.x - trend[2].x) / gates_on as f64).abs().max(0.5 * (trend[2].x - trend[0].x).abs());
        let mean = |of: fn(&Point) -> f64| trend.iter().map(of).sum::<f64>() / 3.0;
        let expected = mean(|p| p.y) + slope(trend[0], trend[2]) * (point.x - mean(|p| p.x));
        // The steep early decay of a resistive cover meets the slow one of a conductor in a sharper bend.
        let bend = MAX_CURVATURE * if point.x < trend[2].x && point.y > expected { 2.0 } else { 1.0 };
        if gates_on <= 2 && (point.y - expected).abs() < SCATTER + bend * spacing * spacing {
            trend = [trend[1], trend[2], point];
        } else {
            strays.push(point);
        }
    }
    strays
}
