//! How well the time of one blow fits between those of the levels around it.

use super::sketch::Sketch;
use shearline_signal::{Metres, Seconds};

/// Levels nearer to each other than this along the ray give no slowness.
const LEAST_STEP: Metres = Metres(0.1);

/// The wave at up to two levels above a blow, at the blow itself, and at up to two below: distances and times.
pub(super) struct Moveout {
    points: Vec<(f64, f64)>,
    own: usize,
}

impl Moveout {
    /// `levels` holds a trusted blow for each position that has one. Each step must correlate by `least_likeness`.
    pub(super) fn of(blow: &Sketch, place: usize, levels: &[Option<&Sketch>], least_likeness: f64) -> Self {
        const REACH: usize = 5;
        let follow = |levels: &mut dyn Iterator<Item = &Option<&Sketch>>| {
            let (mut points, mut last, mut time) = (Vec::new(), blow, 0.0);
            for &next in levels.take(REACH).flatten() {
                let found = last.match_in(next).filter(|found| found.coefficient.abs() >= least_likeness);
                let Some(found) = found.filter(|_| (next.distance - last.distance).abs() > LEAST_STEP) else {
                    continue;
                };
                (last, time) = (next, time + found.lag.0);
                points.push((next.distance.0, time));
                if points.len() == 2 {
                    break;
                }
            }
            points
        };
        let mut points = follow(&mut levels[..place].iter().rev());
        points.reverse();
        let own = points.len();
        points.push((blow.distance.0, 0.0));
        points.extend(follow(&mut levels[place + 1..].iter()));
        Self { points, own }
    }

    pub(super) fn has_both_sides(&self) -> bool {
        self.own > 0 && self.own + 1 < self.points.len()
    }

    fn slowness(&self, step: usize) -> f64 {
        let (upper, lower) = (self.points[step], self.points[step + 1]);
        (lower.1 - upper.1) / (lower.0 - upper.0)
    }

    /// The sum of the changes of slowness, as a time over the mean step. A boundary adds its own change once, and a
    /// blow that is mistimed adds up to four times its error.
    pub(super) fn roughness(&self) -> Option<Seconds> {
        let steps = Some(self.points.len() - 1).filter(|&steps| steps >= 2)?;
        let changes: f64 = (1..steps).map(|step| (self.slowness(step) - self.slowness(step - 1)).abs()).sum();
        Some(Seconds(changes * (self.points[steps].0 - self.points[0].0).abs() / steps as f64))
    }

    /// How late the blow is, where no ground could explain it: the levels above and those below both put it out by
    /// much the same, and it makes the wave reach a farther level sooner.
    pub(super) fn impossible_lag(&self, tolerance: Seconds) -> Option<Seconds> {
        let &[_, above, own, below, _] = &self.points[..] else { return None };
        let (upper, lower) = (self.slowness(0), self.slowness(3));
        let by_above = -above.1 - upper * (own.0 - above.0);
        let by_below = lower * (below.0 - own.0) - below.1;
        let is_out = (0.5..2.0).contains(&(by_above / by_below)) && by_above.abs().min(by_below.abs()) > tolerance.0;
        let runs_back = above.1.max(-below.1) > 0.25 * tolerance.0;
        (is_out && runs_back && upper.min(lower) > 0.0).then_some(Seconds((by_above + by_below) / 2.0))
    }
}
