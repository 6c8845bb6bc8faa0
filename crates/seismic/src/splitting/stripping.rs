//! Layer stripping (after Winterstein and Meadows, 1991): zones, each with its own fast azimuth and anisotropy.
//!
//! From the top down, each zone takes the azimuth and the rate of lag that best undo the splitting at all its levels,
//! once the zones above have been undone too. Errors pass down from zone to zone. A boundary is suggested where one more
//! zone lowers the misfit by more than noise would.

use super::unsplit::{Operator, Problem, Solution, Spectra, is_improvement};
use super::{Level, Split, Unmeasured, Zone, turn};
use crate::velocity::Estimate;
use shearline_signal::{Angle, Metres, Order, Seconds};

const MOST_ZONES: usize = 6;
const FEWEST_LEVELS: usize = 2;
/// The most depths tried for a new boundary before it is refined.
const MOST_TRIALS: usize = 16;
const JACKKNIFE_GROUPS: usize = 6;

/// What stripping needs of a level.
#[derive(Clone)]
pub(super) struct LevelWaves {
    pub(super) depth: Metres,
    pub(super) time: Seconds,
    /// Of the straight ray's angle from the vertical.
    pub(super) cosine: f64,
    pub(super) period: Seconds,
    pub(super) tool_sd: Angle,
    pub(super) spectra: Spectra,
}

impl LevelWaves {
    /// This level's own splitting beneath the operators above, built up over `time`. `None` if none is measurable.
    pub(super) fn split(&self, above: &[Operator], time: Seconds) -> Option<Split> {
        let problem = Problem(vec![(self.spectra.beneath(above), time)]);
        let best = Some(problem.solve(self.period)).filter(|best| best.measurable && time.0 > 0.0)?;
        let (azimuth_sd, rate_sd) = problem.spread(&best);
        // An error in the tool's azimuth turns the receivers but not the sources, and so the answer by half as much.
        let fast_azimuth = Estimate { value: best.fast, sd: Angle(azimuth_sd.0.hypot(self.tool_sd.0 / 2.0)) };
        Some(Split::new(fast_azimuth, Estimate { value: time * best.rate, sd: time * rate_sd }, time))
    }
}

/// Usable levels, from the top down.
struct Column(Vec<LevelWaves>);

/// Zones from the top down: their tops, and the solution of each that holds a level.
#[derive(Clone)]
struct Model {
    tops: Vec<Metres>,
    solutions: Vec<Option<Solution>>,
    /// Of each zone's levels.
    freedoms: Vec<f64>,
}

impl Model {
    fn cost(&self) -> f64 {
        self.solutions.iter().flatten().map(|solution| solution.cost).sum()
    }

    fn zone_of(&self, depth: Metres) -> usize {
        self.tops.partition_point(|&top| top < depth).saturating_sub(1)
    }
}

impl Column {
    /// Interpolated between the levels, and from zero at the surface.
    fn vertical_time(&self, depth: Metres) -> Seconds {
        let point = |i: usize| (self.0[i].depth, self.0[i].time * self.0[i].cosine);
        let below = self.0.partition_point(|level| level.depth < depth).min(self.0.len() - 1);
        let (upper, lower) = (below.checked_sub(1).map_or((Metres(0.0), Seconds(0.0)), point), point(below));
        upper.1 + (lower.1 - upper.1) * ((depth - upper.0) / (lower.0 - upper.0).max(Metres(1e-6)))
    }

    fn time_between(&self, top: Metres, bottom: Metres) -> Seconds {
        (self.vertical_time(bottom) - self.vertical_time(top)).max(Seconds(0.0))
    }

    /// The operators of the zones above a level's own, and the time its wave spent in that one.
    fn path(&self, model: &Model, level: &LevelWaves) -> (Vec<Operator>, Seconds) {
        let zone = model.zone_of(level.depth);
        let along_ray = |top: Metres, bottom: Metres| self.time_between(top, bottom) / level.cosine;
        let above =
            (0..zone).filter_map(|i| Some(model.solutions[i]?.after(along_ray(model.tops[i], model.tops[i + 1]))));
        (above.collect(), along_ray(model.tops[zone], level.depth))
    }

    fn fit(&self, tops: Vec<Metres>) -> Model {
        let mut model = Model { tops, solutions: Vec::new(), freedoms: Vec::new() };
        for zone in 0..model.tops.len() {
            let levels = self.0.iter().filter(|level| model.zone_of(level.depth) == zone).map(|level| {
                let (above, time) = self.path(&model, level);
                (level.spectra.beneath(&above), time)
            });
            let problem = Problem(levels.collect());
            model.solutions.push((!problem.0.is_empty()).then(|| problem.solve(self.0[0].period)));
            model.freedoms.push(problem.freedom());
        }
        model
    }

    /// The model with these tops, if each zone holds enough levels to be suggested.
    fn try_fit(&self, mut tops: Vec<Metres>) -> Option<Model> {
        tops.order_along(|it| it.0);
        let mut above: Vec<usize> =
            tops.iter().map(|&top| self.0.partition_point(|level| level.depth <= top)).collect();
        above.push(self.0.len());
        above.windows(2).all(|pair| pair[1] >= pair[0] + FEWEST_LEVELS).then(|| self.fit(tops))
    }

    /// Moves each boundary up or down while that lowers the cost, in steps that start at `step` and halve.
    fn refine(&self, mut best: Model, mut step: Metres, halvings: usize) -> Model {
        for _ in 0..halvings {
            for boundary in 1..best.tops.len() {
                for shift in [step, -step] {
                    let mut tops = best.tops.clone();
                    tops[boundary] = Metres((10.0 * (tops[boundary] + shift).0).round() / 10.0);
                    if let Some(trial) = self.try_fit(tops).filter(|trial| trial.cost() < best.cost()) {
                        best = trial;
                        break;
                    }
                }
            }
            step = step / 2.0;
        }
        best
    }

    fn trial_step(&self) -> Metres {
        (self.0[self.0.len() - 1].depth - self.0[0].depth) / self.0.len().min(MOST_TRIALS) as f64
    }

    /// The model with these tops, each moved a little if they were suggested.
    fn settle(&self, tops: Vec<Metres>, suggested: bool) -> Model {
        self.refine(self.fit(tops), self.trial_step() / 8.0, if suggested { 3 } else { 0 })
    }

    fn suggest(&self) -> Model {
        let mut best = self.fit(vec![Metres(0.0)]);
        while best.tops.len() < MOST_ZONES {
            let depths = self.0.iter().step_by(self.0.len().div_ceil(MOST_TRIALS)).map(|level| level.depth);
            let trials = depths.filter_map(|depth| Some((depth, self.try_fit([&best.tops[..], &[depth]].concat())?)));
            let Some((depth, trial)) = trials.min_by(|a, b| a.1.cost().total_cmp(&b.1.cost())) else { break };
            let trial = self.refine(self.refine(trial, self.trial_step() * 2.0, 2), self.trial_step(), 5);
            if !is_improvement(best.cost() - trial.cost(), best.freedoms[best.zone_of(depth)]) {
                break;
            }
            best = trial;
        }
        self.prune(best)
    }

    /// Takes out a boundary that later ones have made needless.
    fn prune(&self, model: Model) -> Model {
        let simpler = (1..model.tops.len()).find_map(|boundary| {
            let tops = [&model.tops[..boundary], &model.tops[boundary + 1..]].concat();
            let trial = self.refine(self.fit(tops), self.trial_step(), 4);
            (!is_improvement(trial.cost() - model.cost(), trial.freedoms[boundary - 1])).then_some(trial)
        });
        simpler.map_or(model, |simpler| self.prune(simpler))
    }

    /// The model fitted again with each of several interleaved parts of the blows left out.
    fn jackknife(&self, model: &Model, suggested: bool) -> Vec<Model> {
        let refit = |group: usize| {
            let thinned = |(i, level): (usize, &LevelWaves)| {
                let spectra = level.spectra.without(|line| (i + line) % JACKKNIFE_GROUPS == group);
                LevelWaves { spectra: spectra.unwrap_or_else(|| level.spectra.clone()), ..level.clone() }
            };
            let column = Self(self.0.iter().enumerate().map(thinned).collect());
            column.settle(model.tops.clone(), suggested)
        };
        (0..JACKKNIFE_GROUPS).map(refit).collect()
    }

    fn zone(&self, model: &Model, index: usize, bottom: Metres, replicas: &[Model]) -> Zone {
        let top = model.tops[index];
        let solution = model.solutions[index].ok_or(Unmeasured::NoLevels);
        let split =
            solution.and_then(|best| best.measurable.then_some(best).ok_or(Unmeasured::Isotropic)).map(|best| {
                let others = || replicas.iter().filter_map(|replica| replica.solutions[index]);
                let spread = |deviation: &dyn Fn(Solution) -> f64| {
                    others().map(|other| deviation(other).powi(2)).sum::<f64>().sqrt()
                };
                let tools: Vec<f64> = self
                    .0
                    .iter()
                    .filter(|level| model.zone_of(level.depth) == index)
                    .map(|level| level.tool_sd.0.powi(2))
                    .collect();
                let tool_sd = 0.5 * tools.iter().sum::<f64>().sqrt() / tools.len() as f64;
                let azimuth_sd = spread(&|other| turn(best.fast, other.fast).0).hypot(tool_sd);
                let time = self.time_between(top, bottom).max(Seconds(1e-9));
                let lag = Estimate { value: time * best.rate, sd: time * spread(&|other| other.rate - best.rate) };
                Split::new(Estimate { value: best.fast, sd: Angle(azimuth_sd) }, lag, time)
            });
        Zone { top, bottom, split }
    }
}

/// A first fit of the zones, from which the final one starts.
pub(super) struct Draft {
    tops: Vec<Metres>,
    suggested: bool,
    /// For each level, the error in the tool's azimuth that would explain what the zones leave unexplained.
    pub(super) turns: Vec<Option<Angle>>,
}

impl Draft {
    /// Suggests the zones where `boundaries` is `None`.
    pub(super) fn new(waves: &[Option<LevelWaves>], boundaries: Option<&[Metres]>) -> Option<Self> {
        let column = Column(waves.iter().flatten().cloned().collect());
        let deepest = column.0.last()?.depth;
        let model = boundaries.map_or_else(
            || column.suggest(),
            |boundaries| {
                let mut tops: Vec<_> =
                    boundaries.iter().copied().filter(|&depth| depth.0 > 0.0 && depth < deepest).collect();
                tops.push(Metres(0.0));
                tops.order_along(|it| it.0);
                tops.dedup();
                column.fit(tops)
            },
        );
        let turn = |level: &LevelWaves| {
            let (mut operators, time) = column.path(&model, level);
            operators.extend(model.solutions[model.zone_of(level.depth)].map(|own| own.after(time)));
            level.spectra.turn_after(&operators)
        };
        let turns = waves.iter().map(|level| level.as_ref().map(turn)).collect();
        Some(Self { tops: model.tops, suggested: boundaries.is_none(), turns })
    }

    /// Fits the zones, and gives each level its stripped splitting.
    pub(super) fn strip(self, levels: &mut [Level], waves: &[Option<LevelWaves>]) -> Vec<Zone> {
        let column = Column(waves.iter().flatten().cloned().collect());
        let Some(deepest) = column.0.last().map(|level| level.depth) else { return Vec::new() };
        let model = column.settle(self.tops, self.suggested);
        for (level, waves) in levels.iter_mut().zip(waves) {
            level.stripped = waves.as_ref().and_then(|waves| {
                let (above, time) = column.path(&model, waves);
                waves.split(&above, time)
            });
        }
        let replicas = column.jackknife(&model, self.suggested);
        let bottom = |index: usize| model.tops.get(index + 1).copied().unwrap_or(deepest);
        (0..model.tops.len()).map(|index| column.zone(&model, index, bottom(index), &replicas)).collect()
    }
}
