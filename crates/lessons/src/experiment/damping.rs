//! Q between the two receivers of a suspension probe, and what its source can deliver (Tanaka and Ogura).

use crate::Selection;
use shearline_seismic::damping::{PairDamping, QMethod};
use shearline_seismic::suspension::{Settings, Station, analyze};
use shearline_seismic::{Blow, Reception, Shot, Source, Survey};
use shearline_signal::stats::weighted_mean;
use shearline_signal::{Hertz, Metres, MetresPerSecond, Motion, Seconds, Trace};
use shearline_simulate::{Layer, Method, Scenario, Wavefield};

pub(crate) const SOIL: MetresPerSecond = MetresPerSecond(200.0);
pub(crate) const USUAL_FREQUENCY: Hertz = Hertz(500.0);
const SAMPLES_A_PERIOD: f64 = 24.0;

/// One shot. Pairs are in the order near, far.
#[derive(Clone)]
pub(crate) struct Probe {
    traces: [Trace; 2],
    pub(crate) distances: [Metres; 2],
}

/// The terms of the paper's equation 9, at the middle of the wave's band.
pub(crate) struct Reading {
    pub(crate) frequency: Hertz,
    pub(crate) delay: Seconds,
    pub(crate) loss: f64,
    pub(crate) q: Option<f64>,
}

impl Probe {
    /// In uniform ground.
    pub(crate) fn simulated(vs: MetresPerSecond, q: f64, frequency: Hertz) -> Option<Self> {
        let mut scenario = Scenario::suspension(vec![Layer::new(0.0, vs.0, 2.0 * vs.0, 1900.0, q)], vec![Metres(10.0)]);
        let Method::Suspension { source_below } = scenario.method else { return None };
        let distances = [0, 1].map(|receiver| source_below - scenario.receivers[receiver].below);
        scenario.receivers[1].gain_db = 0.0;
        (scenario.source.s_frequency, scenario.source.p_frequency) = (frequency, frequency);
        scenario.source.shape_variation = 0.0;
        scenario.recorder.interval = frequency.period() / SAMPLES_A_PERIOD;
        scenario.recorder.pre_trigger = frequency.period() * 2.0;
        scenario.recorder.samples = ((distances[1] / vs / frequency.period() + 24.0) * SAMPLES_A_PERIOD) as usize;
        (scenario.shots, scenario.wavefield) = (vec![shearline_simulate::Shot::Left], Wavefield::DIRECT);
        scenario.noise.random = 1e-4;
        let mut motions = scenario.records().ok()?.pop()?.motions.into_iter();
        Some(Self { traces: [motions.next()?.h1?, motions.next()?.h1?], distances })
    }

    pub(crate) fn selected<'a>(selection: &Selection<'a>) -> Option<(Self, &'a Station)> {
        let station = selection.probe()?;
        let distances = station.receiver_depths.map(|depth| (depth - station.source_depth).abs());
        Some((Self { traces: station.s.as_ref()?.traces.clone(), distances }, station))
    }

    /// The workbench's analysis, where the far receiver is more sensitive than it is thought to be.
    pub(crate) fn measured(&self, gain_db: f64) -> Option<Station> {
        let reception = |receiver: usize, gain: f64| Reception {
            depth: self.distances[receiver],
            motion: Motion { h1: Some(self.traces[receiver].scaled(gain)), ..Motion::default() },
        };
        let receptions = vec![reception(0, 1.0), reception(1, 10.0_f64.powf(gain_db / 20.0))];
        let blow = Blow {
            id: Default::default(),
            name: String::new(),
            shot: Shot::Left,
            source: Source::default(),
            reference: None,
            receptions,
        };
        analyze(&Survey { blows: vec![blow], ..Survey::default() }, &Settings::default()).stations.pop()
    }
}

pub(crate) fn spectral_ratio(station: &Station) -> Option<&PairDamping> {
    station.dampings[QMethod::SpectralRatio as usize].as_ref()
}

impl Reading {
    pub(crate) fn of(station: &Station) -> Option<Self> {
        let (pair, [near, far]) = (spectral_ratio(station)?, station.s.as_ref()?.onsets);
        let frequency = weighted_mean(pair.spectra.iter().map(|point| (point.frequency.0, point.near * point.far)))?;
        let (loss, q) = (pair.loss_per_hertz * frequency, pair.damping.q.map(|q| q.value));
        Some(Self { frequency: Hertz(frequency), delay: far? - near?, loss, q })
    }
}

/// The particle velocity `F f / (2 ρ Vs² r)` (equation 2, whose power of f is misprinted), over that in [`SOIL`] at
/// the usual frequency, with the same force, density and distance.
pub(crate) fn relative_signal(vs: MetresPerSecond, frequency: Hertz) -> f64 {
    frequency / USUAL_FREQUENCY * (SOIL / vs).powi(2)
}

/// The power that one plate radiates, as `S² ω²` (equation 4), and two plates, as `S² ω⁴` (equation 6), each over its
/// own at the usual frequency and an area of 1.
pub(crate) fn relative_power(area: f64, frequency: Hertz) -> [f64; 2] {
    [2, 4].map(|power| area * area * (frequency / USUAL_FREQUENCY).powi(power))
}
