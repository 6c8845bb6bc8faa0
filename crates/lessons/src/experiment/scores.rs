//! A gather of scores whose signs come from an arctangent (Kim and Park 2002, equations 6 and 7).

use super::{QUARTER_TURN, apart};
use crate::Selection;
use shearline_seismic::Source;
use shearline_seismic::downhole::{Arrival, Station};
use shearline_signal::polarization::{Polarization, project};
use shearline_signal::swing::{largest, swings};
use shearline_signal::{Angle, Metres, MetresPerSecond, Motion, Seconds, Trace, Window};
use shearline_simulate::{Layer, Recorder, Scenario, Shot, Source as Hammer, Wavefield, depths};

pub(crate) const LEVELS: usize = 8;

#[derive(Clone)]
pub(crate) struct Level {
    pub(crate) depth: Metres,
    distance: Metres,
    pub(crate) h1: Trace,
    h2: Trace,
    pub(crate) window: Window,
    /// The principal axis as an arctangent gives it: within a quarter turn of H1.
    pub(crate) arctangent: Angle,
    /// Whether the first swing points the other way.
    pub(crate) is_reversed: bool,
}

impl Level {
    fn new(depth: Metres, source: Source, motion: &Motion, window: Window, first_swing: Angle) -> Option<Self> {
        let (h1, h2) = (motion.h1.clone()?, motion.h2.clone()?);
        let arctangent = Angle(Polarization::of(&h1, &h2, window)?.axis.0.tan().atan());
        let is_reversed = apart(arctangent, first_swing, Angle::HALF_TURN * 2.0) > QUARTER_TURN;
        Some(Self { depth, distance: source.distance_to(depth), h1, h2, window, arctangent, is_reversed })
    }

    /// In uniform ground of 200 m/s, with the tool turned at random at each depth.
    pub(crate) fn simulated(example: usize, noise: f64) -> Vec<Self> {
        let mut scenario =
            Scenario::downhole(vec![Layer::new(0.0, 200.0, 400.0, 1800.0, 100.0)], depths(4.0, 2.0, LEVELS));
        scenario.source = Hammer { downward: 0.0, shape_variation: 0.0, ..scenario.source };
        scenario.recorder = Recorder { interval: Seconds(5e-4), samples: 280, ..scenario.recorder };
        (scenario.seed, scenario.noise.random) = (example as u64, noise);
        (scenario.shots, scenario.wavefield) = (vec![Shot::Left], Wavefield::DIRECT);
        let records = scenario.records().unwrap_or_default();
        let levels = records.iter().zip(scenario.truth().levels).filter_map(|(record, truth)| {
            let onset = Seconds(truth.s_time_s?);
            let window = Window { start: onset, end: onset + scenario.source.s_frequency.period() * 1.5 };
            let (source, first_swing) = (Source::at_surface(record.offset), Angle::from_degrees(truth.theta_deg?));
            Self::new(record.depth, source, record.motions.first()?, window, first_swing)
        });
        levels.collect()
    }

    /// The levels about the selected one, and its place among them.
    pub(crate) fn selected(selection: &Selection) -> Option<(Vec<Self>, usize)> {
        let has_both = |arrival: &Arrival| arrival.shear.as_ref().is_some_and(|shear| shear.polarization.is_some());
        let stations = selection.gather.stations.iter().zip(&selection.arrivals.stations);
        let stations = stations.filter(|(_, arrival)| arrival.s.is_some() && has_both(arrival)).collect();
        let (stations, selected) = selection.around(stations, LEVELS, |(station, _)| station.depth)?;
        let level = |(station, arrival): (&Station, &Arrival)| {
            let (shear, strike) = (arrival.shear.as_ref()?, station.left.as_ref().or(station.right.as_ref())?);
            Self::new(station.depth, strike.source, &shear.enhanced, shear.window, shear.angle)
        };
        let levels: Vec<Self> = stations.into_iter().map(level).collect::<Option<_>>()?;
        (levels.len() > 1).then_some((levels, selected))
    }

    pub(crate) fn angle(&self, flipped: bool) -> Angle {
        self.arctangent + Angle::HALF_TURN * f64::from(flipped)
    }

    pub(crate) fn score(&self, flipped: bool) -> Score {
        let trace = project(&self.h1, &self.h2, self.angle(flipped));
        let crests = swings(&trace.cut(self.window)).into_iter().filter(|swing| swing.amplitude > 0.0);
        let crest = largest(crests).map_or(Seconds(f64::NAN), |swing| swing.time);
        Score { trace, crest, distance: self.distance }
    }
}

pub(crate) struct Score {
    pub(crate) trace: Trace,
    /// The time of the highest crest, which a picker would follow down the gather.
    pub(crate) crest: Seconds,
    distance: Metres,
}

impl Score {
    /// The added distance and the added time.
    pub(crate) fn step_from(&self, above: &Self) -> (Metres, Seconds) {
        (self.distance - above.distance, self.crest - above.crest)
    }

    /// `None` where the crest comes no later than the one above.
    pub(crate) fn velocity_from(&self, above: &Self) -> Option<MetresPerSecond> {
        let (distance, time) = self.step_from(above);
        (time.0 > 0.0).then(|| distance / time)
    }
}
