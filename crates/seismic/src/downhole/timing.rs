//! Times a gather that is in phase.
//!
//! Each station's first swing is cross-correlated with the mean of its neighbours', to a fraction of a sample. Only
//! the first swing is used, as echoes have not yet reached it. Every such time refers to a feature of the wave, so
//! errors do not add up down the hole. One lead, measured on unfiltered traces and so free of the filter's precursor,
//! turns them into onsets.
//!
//! The constants were set on simulations. Times are in widths of the first swing, from its peak.

use super::phase::Lane;
use super::{Leads, Onset};
use crate::quality::isolate;
use shearline_signal::correlation::{Match, best_match};
use shearline_signal::stats::{median, robust_sd};
use shearline_signal::swing::{Swing, nearest, swings};
use shearline_signal::{Seconds, Trace, Window, on_all_cores};

/// Neighbours count by a bell curve of this many stations.
const NEIGHBOURHOOD: f64 = 3.0;
/// The same for the unfiltered onset, whose trend with depth is wanted.
const ONSET_NEIGHBOURHOOD: f64 = 1.0;
/// What is kept of a wave, what is correlated, and where its baseline is read.
const WAVELET: [f64; 2] = [-4.0, 8.0];
const LEADING: [f64; 2] = [-1.5, 0.3];
const BASELINE: [f64; 2] = [-2.5, -1.75];
/// No pick is better than this share of the first swing's width.
const FINEST: f64 = 0.008;
const SAMPLES_PER_WIDTH: f64 = 16.0;
/// A wave's weight in a mean is one over its share of noise and misfit, up to this. The share is at least the next.
const GREATEST_WEIGHT: f64 = 20.0;
const LEAST_MISFIT: f64 = 0.01;
/// How far a match is sought: of a level to its neighbours, and of one side to its level.
const MATCH_REACH: f64 = 0.5;
const SIDE_REACH: f64 = 0.7;
/// An isolated swing is compared this far to either side.
const FEATURE_REACH: f64 = 2.0;
const LATEST_CROSSOVER: f64 = 1.5;
/// The height of the unfiltered swing is its mean this far to either side.
const PEAK_REACH: f64 = 0.1;
/// All the onsets of a wave may be early or late together by this much, beside the scatter of their lead.
const BIAS_SD: f64 = 0.1;
/// The error of a pick: with noise as large as the swing, with no correlation at all, and one width from the blow.
const NOISE_SHIFT: f64 = 0.45;
const MISSHAPE_SHIFT: f64 = 0.15;
const NEAR_FIELD_SHIFT: f64 = 0.2;
/// A trend needs this many levels, and starts from at least this share of its value in the top third of them.
const LEAST_TREND_READINGS: usize = 6;
const LEAST_SOURCE_SHARE: f64 = 0.75;

pub(super) struct Timing {
    /// One a lane.
    pub onsets: Vec<Option<Onset>>,
    pub leads: Leads,
    pub bias_sd: Seconds,
    /// How much the first swing lengthens for each second of travel.
    pub spreading: f64,
}

pub(super) struct Timer<'a> {
    lanes: &'a [Lane],
    /// The usual width of the first swing at half its height: the scale of every window here.
    pub width: Seconds,
    /// Each lane's filtered and raw wave about its marker, scaled to a first swing of one, and its weight in a mean.
    wavelets: Vec<Option<([Trace; 2], f64)>>,
}

/// One lane's time, before it is taken back to an onset.
struct Reading {
    /// When the first swing is half-way up: its steepest part, and the one that echoes have touched least.
    rise: Seconds,
    /// From there to the other features of the neighbours' mean wave.
    from_onset: Seconds,
    to_peak: Seconds,
    to_crossover: Seconds,
    sd: Seconds,
}

impl<'a> Timer<'a> {
    pub(super) fn new(lanes: &'a [Lane]) -> Option<Self> {
        let first_swing = |lane: &Lane| lane.marker.map(|time| Swing { time, amplitude: lane.filtered.at(time) });
        let width = Seconds(median(lanes.iter().filter_map(|lane| Some(first_swing(lane)?.width(&lane.filtered).0)))?);
        let wavelet = |lane: &Lane| {
            let size = lane.sign * first_swing(lane)?.amplitude;
            let kept = window(WAVELET, width);
            let scaled = |trace| Some(lane.excerpt(trace, kept, width / SAMPLES_PER_WIDTH)?.scaled(size.recip()));
            let weight = (lane.signal_to_noise().powi(-2) + 1.0 + LEAST_MISFIT - lane.correlation.powi(2))
                .recip()
                .min(GREATEST_WEIGHT)
                * lane.correlation;
            (size > 1e-30).then_some(([scaled(&lane.filtered)?, scaled(&lane.raw)?], weight))
        };
        Some(Self { lanes, width, wavelets: on_all_cores(lanes, wavelet) })
    }

    /// `features` holds, for each lane, the time of a swing to isolate and time instead of the first.
    /// `least_spreading` is what the other wave has shown of the ground.
    pub(super) fn time(&self, features: &[Option<Seconds>], least_spreading: f64) -> Timing {
        let readings: Vec<Option<Reading>> =
            on_all_cores(features.iter().enumerate(), |(i, &feature)| self.read(i, feature));
        let found: Vec<&Reading> = readings.iter().flatten().collect();
        // Attenuation spreads a pulse as it travels: its foot runs ahead at the speed of the highest frequencies,
        // while its middle keeps the phase velocity. So each time is moved back by the trend of that spreading, and the
        // onset is put where the pulse had it when it left the source.
        let lead = Trend::of(&found, |reading| reading.from_onset);
        let spreading = Trend::of(&found, |reading| reading.to_crossover).growth.max(least_spreading);
        let onset_of = |reading: &Reading| reading.rise * (1.0 + spreading) - lead.at_source;
        let usual = |to: fn(&Reading) -> Seconds| {
            Seconds(
                median(found.iter().map(|reading| (reading.rise + to(reading) - onset_of(reading)).0)).unwrap_or(0.0),
            )
        };
        let onset = |(reading, lane): (&Option<Reading>, &Lane)| {
            reading.as_ref().map(|reading| Onset {
                time: onset_of(reading),
                sd: reading.sd,
                correlation: lane.correlation,
            })
        };
        Timing {
            onsets: readings.iter().zip(self.lanes).map(onset).collect(),
            leads: Leads { peak: usual(|reading| reading.to_peak), crossover: usual(|reading| reading.to_crossover) },
            spreading,
            bias_sd: Seconds(lead.scatter.0.hypot(BIAS_SD * self.width.0)),
        }
    }

    /// How much later the first swing stands in `other` than in a lane.
    pub(super) fn lag_in(&self, lane: usize, other: &Trace) -> Option<Match> {
        let (([own, _], _), marker) = (self.wavelets[lane].as_ref()?, self.lanes[lane].marker?);
        best_match(
            &own.cut(self.leading()).delayed(marker),
            other,
            Window::around(Seconds(0.0), self.width * SIDE_REACH),
        )
    }

    fn leading(&self) -> Window {
        window(LEADING, self.width)
    }

    /// The weighted mean of the wavelets about a lane. Its own counts only if it has no neighbour.
    fn pilot(&self, lane: usize, which: usize, neighbourhood: f64) -> Option<Trace> {
        let reach = (3.0 * neighbourhood) as usize;
        let mut pilot = self.wavelets[lane].as_ref()?.0[which].scaled(1e-6);
        let mut total = 1e-6;
        for other in (lane.saturating_sub(reach)..self.lanes.len().min(lane + reach + 1)).filter(|&other| other != lane)
        {
            let Some((wavelets, weight)) = &self.wavelets[other] else { continue };
            let weight = weight * (-0.5 * (lane.abs_diff(other) as f64 / neighbourhood).powi(2)).exp();
            pilot.add_scaled(&wavelets[which], weight);
            total += weight;
        }
        Some(pilot.scaled(total.recip()))
    }

    fn read(&self, index: usize, feature: Option<Seconds>) -> Option<Reading> {
        let (lane, ([own, _], _)) = (&self.lanes[index], self.wavelets[index].as_ref()?);
        let (marker, pilot) = (lane.marker?, self.pilot(index, 0, NEIGHBOURHOOD)?);
        let lags = Window::around(Seconds(0.0), self.width * MATCH_REACH);
        let found = match feature.map(|feature| feature - marker) {
            None => best_match(&pilot.cut(self.leading()), own, lags),
            Some(feature) => {
                let centre = nearest(swings(&pilot), feature)?.time;
                let pattern =
                    isolate(&pilot, centre, self.width).cut(Window::around(centre, self.width * FEATURE_REACH));
                best_match(
                    &pattern,
                    &isolate(own, feature, self.width),
                    Window::around(feature - centre, self.width * MATCH_REACH),
                )
            }
        }?;

        let first = Swing { time: Seconds(0.0), amplitude: 1.0 };
        let half_way = first.flanks(&pilot, 0.5).0;
        let rise = marker + found.lag + half_way;
        Some(Reading {
            rise,
            from_onset: half_way - self.raw_onset(index)?,
            to_peak: -half_way,
            to_crossover: first.flanks(&pilot, 0.0).1.min(self.width * LATEST_CROSSOVER) - half_way,
            sd: self.uncertainty(lane, found.coefficient, rise),
        })
    }

    /// The onset of the unfiltered wave near a lane, from its marker.
    fn raw_onset(&self, lane: usize) -> Option<Seconds> {
        let mut pilot = self.pilot(lane, 1, ONSET_NEIGHBOURHOOD)?;
        let baseline = pilot.cut(window(BASELINE, self.width)).mean() as f32;
        pilot.samples.iter_mut().for_each(|sample| *sample -= baseline);
        let amplitude = pilot.cut(Window::around(Seconds(0.0), self.width * PEAK_REACH)).mean();
        Some(Swing { time: Seconds(0.0), amplitude }.foot(&pilot))
    }

    /// Each cause moves a swing by a part of its width. The inversion rescales the sum to the scatter that it finds.
    fn uncertainty(&self, lane: &Lane, coefficient: f64, time: Seconds) -> Seconds {
        let noise = NOISE_SHIFT / lane.signal_to_noise();
        let misshape = MISSHAPE_SHIFT * (1.0 - coefficient.powi(2)).max(0.0).sqrt();
        // Within a few wavelengths of the source, the wave is not yet a ray.
        let near_field = NEAR_FIELD_SHIFT * (self.width / time.max(self.width));
        self.width * [noise, misshape, near_field, FINEST].iter().map(|part| part * part).sum::<f64>().sqrt()
    }
}

fn window([start, end]: [f64; 2], width: Seconds) -> Window {
    Window { start: width * start, end: width * end }
}

/// How a duration within the pulse grows with travel time, by a Theil-Sen line.
struct Trend {
    at_source: Seconds,
    growth: f64,
    scatter: Seconds,
}

impl Trend {
    fn of(readings: &[&Reading], duration: fn(&Reading) -> Seconds) -> Self {
        /// About what a Q of 12 does. Anything faster is an echo at work.
        const FASTEST_GROWTH: f64 = 0.02;
        let halves = readings.iter().zip(&readings[readings.len().div_ceil(2)..]);
        let slopes = halves.map(|(near, far)| (duration(far) - duration(near)) / (far.rise - near.rise));
        let growth =
            median(slopes).filter(|_| readings.len() >= LEAST_TREND_READINGS).unwrap_or(0.0).clamp(0.0, FASTEST_GROWTH);
        let own = || readings.iter().map(|reading| (duration(reading) - reading.rise * growth).0);
        // Thin layers near the surface lengthen a pulse too, and must not be taken for a trend that starts near zero.
        let nearest = median(readings[..readings.len().div_ceil(3)].iter().map(|reading| duration(reading).0));
        let at_source = median(own()).unwrap_or(0.0).max(LEAST_SOURCE_SHARE * nearest.unwrap_or(0.0));
        let scatter = robust_sd(own().map(|own| own - at_source)).unwrap_or(0.0);
        Self { at_source: Seconds(at_source), growth, scatter: Seconds(scatter) }
    }
}
