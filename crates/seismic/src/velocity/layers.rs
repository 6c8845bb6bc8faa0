//! Suggests layer boundaries from the interval velocities.

use super::Span;
use super::contrast::STRONG;
use super::solution::Solution;
use shearline_signal::Metres;

/// What a further boundary must take off the sum of squared misfits. Set on simulations.
const BOUNDARY_PRICE: f64 = 5.0;
/// A boundary between two levels is given to the nearest 5 cm.
const STEPS_A_METRE: f64 = 20.0;

/// A wave's intervals, and the relative change of velocity that is too small to be worth a layer.
pub(super) struct Log<'a> {
    pub spans: &'a [Span],
    pub tolerance: f64,
}

impl Log<'_> {
    /// The log velocity of an interval, and its weight.
    fn cell(&self, interval: usize) -> (f64, f64) {
        let estimate = self.spans.get(interval).and_then(|span| span.velocity.estimate);
        estimate.map_or((0.0, 0.0), |v| (v.value.0.ln(), (v.sd / v.value).hypot(self.tolerance).powi(-2)))
    }

    /// Running sums of weight, weighted value and weighted square, from which any run's misfit follows at once.
    fn sums(&self, count: usize) -> Vec<[f64; 3]> {
        let mut sums = vec![[0.0; 3]];
        for (value, weight) in (0..count).map(|interval| self.cell(interval)) {
            let [a, b, c] = sums[sums.len() - 1];
            sums.push([a + weight, b + weight * value, c + weight * value * value]);
        }
        sums
    }
}

/// The best division of the intervals into layers, by dynamic programming over all the waves together.
pub(super) fn suggest(logs: &[Log]) -> Vec<Metres> {
    let Some(spans) = logs.iter().map(|log| log.spans).max_by_key(|spans| spans.len()) else { return Vec::new() };
    let sums: Vec<_> = logs.iter().map(|log| log.sums(spans.len())).collect();
    let run = |wave: usize, from: usize, to: usize| [0, 1, 2].map(|k| sums[wave][to][k] - sums[wave][from][k]);
    let misfit = |from: usize, to: usize| {
        let runs = (0..logs.len()).map(|wave| run(wave, from, to));
        runs.filter(|[weight, ..]| *weight > 1e-9)
            .map(|[weight, sum, squares]| squares - sum * sum / weight)
            .sum::<f64>()
    };
    let (mut best, mut tops) = (vec![(0.0, 0)], Vec::new());
    for to in 1..=spans.len() {
        tops.push((0.0, to - 1));
        tops.iter_mut().for_each(|(cost, from)| *cost = best[*from].0 + misfit(*from, to) + BOUNDARY_PRICE);
        best.push(tops.iter().copied().min_by(|a, b| a.0.total_cmp(&b.0)).unwrap_or_default());
        // A top that is a whole boundary's price behind can never catch up, as dividing a run never adds to its misfit.
        tops.retain(|(cost, _)| *cost <= best[to].0 + BOUNDARY_PRICE);
    }
    let mut edges: Vec<usize> = std::iter::successors(Some(spans.len()), |&to| (to > 0).then(|| best[to].1)).collect();
    edges.reverse();

    // One interval with a velocity between its neighbours' is their boundary, lying between two levels.
    let share_above = |edges: &[usize]| {
        let &[from, top, bottom, to, ..] = edges else { return None };
        let slowness = |wave: usize, from: usize, to: usize| (-run(wave, from, to)[1] / run(wave, from, to)[0]).exp();
        let contrast = |wave: usize| {
            let ratio =
                (slowness(wave, from, top) / slowness(wave, bottom, to)).ln().abs() * logs[wave].cell(top).1.sqrt();
            if ratio.is_finite() { ratio } else { 0.0 }
        };
        let wave = (0..logs.len()).max_by(|&a, &b| contrast(a).total_cmp(&contrast(b)))?;
        let (above, own, below) = (slowness(wave, from, top), slowness(wave, top, bottom), slowness(wave, bottom, to));
        Some((own - below) / (above - below)).filter(|share| bottom == top + 1 && (0.0..=1.0).contains(share))
    };
    let mut boundaries = Vec::new();
    let mut next = 1;
    while next + 1 < edges.len() {
        let (span, share) = (spans[edges[next]], share_above(&edges[next - 1..]));
        boundaries.push(
            span.top
                + share.map_or(Metres(0.0), |share| {
                    Metres(((span.bottom - span.top).0 * share * STEPS_A_METRE).round() / STEPS_A_METRE)
                }),
        );
        next += if share.is_some() { 2 } else { 1 };
    }
    boundaries
}

/// Puts a boundary at each contrast that the inversion placed, instead of those near it that only stood for it.
pub(super) fn follow_contrasts(boundaries: &mut Vec<Metres>, solution: &Solution) {
    let ground = &solution.fitted;
    let change_at = |depth: f64| {
        let layer = ground.bottoms[..ground.bottoms.len() - 1].iter().position(|&own| own == depth);
        layer.map_or(0.0, |layer| ground.change_below(layer))
    };
    for contrast in &solution.contrasts {
        let Some(depth) = contrast.depth.filter(|&depth| change_at(depth).abs() > STRONG) else { continue };
        let reverses = |other: f64| change_at(other) * change_at(depth).signum() < -STRONG;
        boundaries.retain(|near| !(contrast.top..=contrast.bottom).contains(&near.0) || reverses(near.0));
        boundaries.push(Metres((depth * 100.0).round() / 100.0));
    }
}
