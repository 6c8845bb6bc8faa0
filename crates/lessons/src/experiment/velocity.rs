//! Interval velocities from the same picks, by straight rays and by bent ones.
//!
//! The bent-ray velocities are solved one interval at a time from the top, so that they honour every pick exactly.

use crate::Selection;
use shearline_seismic::Source;
use shearline_seismic::velocity::{Estimate, Method, RayPath, Span, Velocity, ray_path};
use shearline_signal::{Metres, MetresPerSecond, Seconds};

const LEVELS: usize = 7;
const BOUNDARY: Metres = Metres(2.0);
/// The velocities between which a solution is sought, in m/s.
const SEARCHED: [f64; 2] = [20.0, 8000.0];

#[derive(Clone, Copy)]
pub(crate) struct Pick {
    pub(crate) depth: Metres,
    pub(crate) time: Seconds,
    pub(crate) source: Source,
}

impl Pick {
    pub(crate) fn distance(&self) -> Metres {
        self.source.distance_to(self.depth)
    }
}

#[derive(Clone)]
pub(crate) struct Hole {
    /// The true ground, or the workbench's profile.
    pub(crate) ground: Vec<Span>,
    /// The first stands at the top of the intervals that are solved. The ground above it is taken as known.
    pub(crate) picks: Vec<Pick>,
}

fn span(top: Metres, bottom: Metres, speed: MetresPerSecond) -> Span {
    Span { top, bottom, velocity: exactly(Metres(speed.0), Seconds(1.0)) }
}

fn exactly(distance: Metres, time: Seconds) -> Velocity {
    Velocity::over(distance, Estimate { value: time, sd: Seconds(0.0) })
}

impl Hole {
    /// Two layers, with a pick at every metre.
    pub(crate) fn simulated(offset: Metres, upper: MetresPerSecond, lower: MetresPerSecond) -> Self {
        let ground = vec![span(Metres(0.0), BOUNDARY, upper), span(BOUNDARY, Metres(LEVELS as f64), lower)];
        let source = Source::at_surface(offset);
        let pick = |depth: Metres| Some(Pick { depth, time: ray_path(&ground, source, depth)?.time, source });
        let picks = (0..=LEVELS).filter_map(|metres| pick(Metres(metres as f64))).collect();
        Self { ground, picks }
    }

    /// The S picks about the selected depth, and its place among them.
    pub(crate) fn selected(selection: &Selection) -> Option<(Self, usize)> {
        let fit = selection.profile.s.as_ref()?;
        let picks = fit.times.iter().map(|time| Pick {
            depth: time.pick.depth,
            time: time.corrected,
            source: time.pick.source,
        });
        let (picks, selected) = selection.around(picks.collect(), LEVELS, |pick| pick.depth)?;
        (picks.len() > 2).then(|| (Self { ground: fit.intervals(Method::Refracted).to_vec(), picks }, selected))
    }

    pub(crate) fn ray(&self, pick: &Pick) -> Option<RayPath> {
        ray_path(&self.ground, pick.source, pick.depth)
    }

    /// The velocity of the ground just above a depth.
    pub(crate) fn velocity_above(&self, depth: Metres) -> Option<MetresPerSecond> {
        self.ground.iter().find(|span| span.bottom > depth - Metres(0.005))?.velocity.value()
    }

    /// `(R2 - R1) / (t2 - t1)` below each pick but the last.
    pub(crate) fn straight(&self) -> Vec<Span> {
        let interval = |pair: &[Pick]| {
            let velocity = exactly(pair[1].distance() - pair[0].distance(), pair[1].time - pair[0].time);
            Span { top: pair[0].depth, bottom: pair[1].depth, velocity }
        };
        self.picks.windows(2).map(interval).collect()
    }

    /// The same intervals by Snell's law, down to the first whose pick no velocity can explain.
    pub(crate) fn bent(&self) -> Vec<Span> {
        let top = self.picks[0].depth;
        let known = self.ground.iter().filter(|span| span.top < top - Metres(0.005));
        let mut ground: Vec<Span> = known.map(|span| Span { bottom: span.bottom.min(top), ..*span }).collect();
        let first = ground.len();
        for pair in self.picks.windows(2) {
            let Some(speed) = solve(&ground, pair[0].depth, &pair[1]) else { break };
            ground.push(span(pair[0].depth, pair[1].depth, speed));
        }
        ground.split_off(first)
    }
}

/// By bisection: the time falls as the velocity of the deepest interval rises.
fn solve(above: &[Span], top: Metres, pick: &Pick) -> Option<MetresPerSecond> {
    let is_late = |speed: f64| {
        let ground = [above, &[span(top, pick.depth, MetresPerSecond(speed))]].concat();
        ray_path(&ground, pick.source, pick.depth).map(|ray| ray.time > pick.time)
    };
    let [mut slow, mut fast] = SEARCHED;
    if !is_late(slow)? || is_late(fast)? {
        return None;
    }
    for _ in 0..24 {
        let middle = (slow * fast).sqrt();
        *(if is_late(middle)? { &mut slow } else { &mut fast }) = middle;
    }
    Some(MetresPerSecond(slow))
}
