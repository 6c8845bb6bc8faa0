//! S enhancement (Kim and Park 2002, equation 1): left less right doubles S and cancels what does not reverse.
//!
//! The constants were set on simulations. Times are in periods of the wave.

use super::{Stack, Station};
use shearline_signal::correlation::best_match;
use shearline_signal::swing::{largest, noise, swings};
use shearline_signal::{Component, Motion, Seconds, Trace, Window};

/// Left and right push the same way where they correlate above this, over this far either side of the largest swing,
/// at a lag within this.
const ALIKE_CORRELATION: f64 = 0.9;
const ALIKE_REACH: f64 = 3.0;
const ALIKE_LAG: f64 = 0.2;
/// The verticals give the scale where they are this many times their noise, and correlate above this within this lag.
const VERTICAL_OVER_NOISE: f64 = 10.0;
const VERTICAL_CORRELATION: f64 = 0.8;
const VERTICAL_LAG: f64 = 0.05;
/// Nor may they unbalance the S waves by this factor, or one blow would drown the other.
const GREATEST_IMBALANCE: f64 = 2.0;
const SAMPLES_PER_PERIOD: f64 = 16.0;

/// How the two strikes of a station are put together.
pub(super) struct Enhancement<'a> {
    /// Each strike that takes part, and its factor.
    parts: Vec<(&'a Stack, f64)>,
    pub right_scale: f64,
    pub scaled_on_vertical: bool,
    /// False where both blows pushed one way, so that subtracting would cancel the S wave.
    pub opposed: bool,
}

impl<'a> Enhancement<'a> {
    pub(super) fn of(station: &'a Station, period: Seconds) -> Option<Self> {
        let heard = |stack: &'a Option<Stack>| stack.as_ref().filter(|stack| stack.raw.horizontals().next().is_some());
        let alone =
            |part, opposed| Some(Self { parts: vec![part], right_scale: 1.0, scaled_on_vertical: false, opposed });
        let (left, right) = match (heard(&station.left), heard(&station.right)) {
            (Some(left), Some(right)) => (left, right),
            (Some(left), None) => return alone((left, 1.0), true),
            (None, right) => return alone((right?, -1.0), true),
        };
        if are_alike(&left.filtered, &right.filtered, period) {
            return alone((left, 1.0), false);
        }
        let on_horizontals = horizontal_ratio(&left.filtered, &right.filtered, period);
        let on_vertical = vertical_ratio(&left.filtered, &right.filtered, period)
            .filter(|ratio| (GREATEST_IMBALANCE.recip()..GREATEST_IMBALANCE).contains(&(ratio / on_horizontals)));
        let right_scale = on_vertical.unwrap_or(on_horizontals);
        let parts = vec![(left, 1.0), (right, -right_scale)];
        Some(Self { parts, right_scale, scaled_on_vertical: on_vertical.is_some(), opposed: true })
    }

    pub(super) fn filtered(&self) -> Motion {
        Motion::from_fn(|axis| self.combine(|stack, factor| Some((stack.filtered.get(axis)?, factor))))
    }

    pub(super) fn raw(&self, axis: Component) -> Option<Trace> {
        self.combine(|stack, factor| Some((stack.raw.get(axis)?, factor)))
    }

    /// What the strikes share on one axis: P, tube and casing waves.
    pub(super) fn unreversed(&self, axis: Component) -> Option<Trace> {
        let separable = self.parts.len() == 2 || axis == Component::Z;
        self.combine(|stack, factor| Some((stack.filtered.get(axis).filter(|_| separable)?, factor.abs())))
    }

    /// A channel that is dead for one strike is left out for both, or it would bend the direction.
    fn combine(&self, term: impl Fn(&'a Stack, f64) -> Option<(&'a Trace, f64)>) -> Option<Trace> {
        let mut terms = self.parts.iter().map(|&(stack, factor)| term(stack, factor));
        let (first, factor) = terms.next()??;
        terms.try_fold(first.scaled(factor), |mut sum, term| {
            sum.add_scaled(term?.0, term?.1);
            Some(sum)
        })
    }
}

fn strongest_horizontal(motion: &Motion) -> Option<Component> {
    let peak = |axis: &Component| motion.get(*axis).map_or(0.0, Trace::peak);
    [Component::H1, Component::H2].into_iter().max_by(|a, b| peak(a).total_cmp(&peak(b)))
}

fn are_alike(left: &Motion, right: &Motion, period: Seconds) -> bool {
    let correlation = strongest_horizontal(left).and_then(|axis| {
        let (left, right) = (left.get(axis)?, right.get(axis)?);
        let pattern = left.cut(Window::around(largest(swings(left))?.time, period * ALIKE_REACH));
        let lags = Window::around(Seconds(0.0), period * ALIKE_LAG);
        let coarse = Trace::from_fn(
            pattern.start,
            period / SAMPLES_PER_PERIOD,
            (2.0 * ALIKE_REACH * SAMPLES_PER_PERIOD) as usize,
            |time| pattern.at(time),
        );
        best_match(&coarse, right, lags)
    });
    correlation.is_some_and(|found| found.coefficient > ALIKE_CORRELATION)
}

/// The ratio of the verticals' sizes, where they stand clear of the noise and have the same shape.
fn vertical_ratio(left: &Motion, right: &Motion, period: Seconds) -> Option<f64> {
    let (left, right) = (left.z.as_ref()?, right.z.as_ref()?);
    let swing = largest(swings(left)).filter(|swing| swing.size() > VERTICAL_OVER_NOISE * noise(left))?;
    let window = Window::around(swing.time, period);
    let found = best_match(&left.cut(window), right, Window::around(Seconds(0.0), period * VERTICAL_LAG))?;
    (found.coefficient > VERTICAL_CORRELATION).then(|| (left.energy(window) / right.energy(window)).sqrt())
}

fn horizontal_ratio(left: &Motion, right: &Motion, period: Seconds) -> f64 {
    let size = |motion: &Motion| {
        let swing = largest(swings(motion.get(strongest_horizontal(motion)?)?))?;
        Some(
            motion
                .horizontals()
                .map(|trace| trace.energy(Window::around(swing.time, period)) * trace.interval.0)
                .sum::<f64>(),
        )
    };
    size(left)
        .zip(size(right))
        .map(|(left, right)| (left / right).sqrt())
        .filter(|ratio| ratio.is_normal())
        .unwrap_or(1.0)
}
