//! Whether what was picked as S is S, and what was picked as P is P.

use super::Case;
use super::ladder::Ladder;
use crate::Wave;
use crate::downhole::Fault;
use crate::finding::{Doubt, Finding, SurveySign};
use shearline_signal::stats::{median, quantile};
use shearline_signal::{Hertz, MetresPerSecond};

/// Below a ratio of the root of 4/3 the bulk modulus would be negative.
pub(super) const LEAST_VP_OVER_VS: f64 = 1.155;
/// P in saturated soil is at least this fast, in m/s. S is only in hard rock.
const WATER_SPEED: f64 = 1300.0;
/// A hammer on a plank seldom puts a higher frequency than this through soil.
const HIGHEST_S: Hertz = Hertz(130.0);
/// Under the weight of a few metres of ground, P is faster than this, in m/s.
pub(super) const SLOWEST_BURIED_P: f64 = 250.0;

pub(super) fn check(case: &Case) -> Option<Finding> {
    let pace = |ladder: &Ladder, depth| ladder.at(depth).map(|rung| rung.time / rung.distance());
    let ratios = case.s.rungs.iter().filter_map(|rung| Some(pace(&case.s, rung.depth)? / pace(&case.p, rung.depth)?));
    let ratios: Vec<f64> = ratios.collect();
    if let Some(ratio) = median(ratios.iter().copied()).filter(|_| ratios.len() >= 3) {
        // A common delay also brings the ratio near one, but S still falls behind P with depth.
        let moveout = speed(&case.p, 0.5)? / speed(&case.s, 0.5)?;
        let is_wrong = ratio < LEAST_VP_OVER_VS && moveout < LEAST_VP_OVER_VS;
        return is_wrong.then(|| Finding::unusable(SurveySign::WavesAlike { exchanged: ratio < 0.9 }));
    }
    let wrong = |wave: Wave, speed: f64| {
        let finding = Finding::check(SurveySign::WrongWave { wave, speed: MetresPerSecond(speed) });
        finding.doubting([Doubt::WHOLE_HOLE.of(wave)])
    };
    let high = case.gather.s_frequency.is_some_and(|frequency| frequency > HIGHEST_S);
    let s = speed(&case.s, 0.33).filter(|&speed| (speed > WATER_SPEED || high) && !is_shown_to_be_s(case));
    let p = speed(&case.p, 0.5).filter(|&speed| speed < SLOWEST_BURIED_P);
    s.map(|speed| wrong(Wave::S, speed)).or(p.map(|speed| wrong(Wave::P, speed)))
}

/// The speed that a share of the hole exceeds, each over a few levels.
fn speed(ladder: &Ladder, share: f64) -> Option<f64> {
    let slownesses = ladder.rungs.windows(4).map(|run| run[0].slowness_to(&run[3]));
    quantile(slownesses.filter(|slowness| slowness.is_finite()), share).filter(|&it| it > 0.0).map(f64::recip)
}

/// S reverses with the blow, and moves the ground sideways. A table is taken at its word.
fn is_shown_to_be_s(case: &Case) -> bool {
    let picked = case.gather.stations.iter().zip(&case.arrivals.stations).filter(|(_, arrival)| arrival.s.is_some());
    let shown = picked.clone().filter(|(station, arrival)| {
        let reverses = arrival.left.and(arrival.right).is_some() && !arrival.faults.contains(&Fault::StrikesNotOpposed);
        let has_vertical = station.stacks(Wave::S).any(|stack| stack.raw.z.is_some());
        reverses || has_vertical && arrival.shp_grade().is_some_and(|grade| !grade.is_poor())
    });
    shown.count() * 2 >= picked.count()
}
