//! Steep rays through many layers, at a cost that does not grow with their number.
//!
//! With `1 / sqrt(1 - u) = sum c_k u^k`, a ray's time is `sum c_k p^2k M_k` and its offset `sum c_k p^(2k+1) M_(k+1)`,
//! where `M_k = sum h v^(2k-1)` over the layers crossed. Running totals of those moments serve every ray.

use super::rays::{Ground, Leg};
use crate::Source;
use shearline_signal::{Metres, Seconds};

const TERMS: usize = 16;
/// Up to this sine of the ray's angle in the fastest layer, the terms left out are under 1e-8 of the time.
const GREATEST_SINE: f64 = 0.6;
/// Newton's method doubles its digits at each step, and starts within a quarter of the answer.
const NEWTON_STEPS: usize = 5;

type Moments = [f64; TERMS + 1];

pub(super) struct SteepRays<'a> {
    ground: &'a Ground,
    /// From the surface to the bottom of each layer: the moments, and the least slowness.
    totals: Vec<(Moments, f64)>,
}

impl<'a> SteepRays<'a> {
    pub(super) fn through(ground: &'a Ground) -> Self {
        let totals =
            ground.slowness.iter().enumerate().scan(([0.0; TERMS + 1], f64::INFINITY), |total, (layer, &own)| {
                add(&mut total.0, ground.thickness(layer), own);
                total.1 = total.1.min(own);
                Some(*total)
            });
        Self { ground, totals: totals.collect() }
    }

    /// The time of a ray that goes down through more than `count` layers, and its last `count` legs.
    /// `None` for any other ray, or one too oblique for the series.
    pub(super) fn ray(&self, source: Source, depth: Metres, count: usize) -> Option<(Seconds, Vec<Leg>)> {
        let (ground, (first, last)) = (self.ground, self.ground.crossed(source.depth.0, depth.0));
        if last < first + count {
            return None;
        }
        let mut moments: Moments = std::array::from_fn(|k| self.totals[last].0[k] - self.totals[first].0[k]);
        add(&mut moments, ground.bottoms[first] - source.depth.0, ground.slowness[first]);
        add(&mut moments, depth.0 - ground.bottoms[last], ground.slowness[last]);

        // The offset is convex in `p`, so its tangent at the vertical gives an upper bound to descend from.
        let offset = source.offset.0.abs();
        let mut p = offset / moments[1];
        if p > GREATEST_SINE * self.totals[last].1 {
            return None;
        }
        for _ in 0..NEWTON_STEPS {
            let terms = series(p).zip(&moments[1..]).map(|((k, factor), moment)| (k, factor * moment));
            let (reach, slope) =
                terms.fold((0.0, 0.0), |sum, (k, term)| (sum.0 + p * term, sum.1 + (2.0 * k + 1.0) * term));
            p += (offset - reach) / slope;
        }
        let leg = |layer: usize| {
            let height = if layer == last { depth.0 - ground.top(layer) } else { ground.thickness(layer) };
            Leg { layer, height, length: height / (1.0 - (p / ground.slowness[layer]).powi(2)).sqrt() }
        };
        let time = series(p).zip(moments).map(|((_, factor), moment)| factor * moment).sum();
        Some((Seconds(time), (last + 1 - count..=last).map(leg).collect()))
    }
}

fn add(moments: &mut Moments, height: f64, slowness: f64) {
    let (mut term, square) = (height * slowness, slowness.powi(-2));
    for moment in moments {
        *moment += term;
        term *= square;
    }
}

/// Each `k` with `c_k p^2k`.
fn series(p: f64) -> impl Iterator<Item = (f64, f64)> {
    std::iter::successors(Some((0.0, 1.0)), move |(k, factor)| Some((k + 1.0, factor * p * p * (k + 0.5) / (k + 1.0))))
}

#[cfg(test)]
mod tests {
    use super::*;
    use proptest::prelude::*;
    use shearline_testkit::{assert_near, seeded};

    proptest! {
        #![proptest_config(seeded(32))]

        #[test]
        fn the_series_gives_the_ray_that_is_traced_layer_by_layer(
            velocities in prop::collection::vec(100.0..900.0_f64, 40),
            offset in 0.0..3.0_f64,
            source_depth in -1.0..3.0_f64,
            depth in 35.0..42.0_f64,
        ) {
            let slowness = velocities.iter().map(|velocity| velocity.recip()).collect();
            let ground = Ground { bottoms: (1..=40).map(f64::from).collect(), slowness };
            let source = Source { depth: Metres(source_depth), ..Source::at_surface(Metres(offset)) };
            let (time, last) = SteepRays::through(&ground).ray(source, Metres(depth), 5).unwrap();
            let legs = ground.legs(source, Metres(depth));
            assert_near(time / ground.time_along(&legs), 1.0, 1e-7);
            for (own, traced) in last.iter().zip(&legs[legs.len() - 5..]) {
                prop_assert_eq!(own.layer, traced.layer);
                assert_near(own.length, traced.length, 1e-7);
            }
            prop_assert!(SteepRays::through(&ground).ray(Source::at_surface(Metres(40.0)), Metres(depth), 5).is_none());
        }
    }
}
