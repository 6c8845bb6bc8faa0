//! The onsets of one wave at the two receivers, and the delay between them.

use super::{Timing, WaveChoice};
use crate::damping::Wavelet;
use crate::pulse::{FirstSwing, burst, envelope, time_sd};
use crate::velocity::Estimate;
use shearline_signal::correlation::{Match, best_match};
use shearline_signal::{Metres, Seconds, Trace, Window};

/// Dispersion makes the delay depend a little on the band: by this share, at the Q of soils.
const DISPERSION_SD: f64 = 0.004;
/// An onset is made of the highest frequencies, which outrun the rest by about this share.
const ONSET_DISPERSION_SD: f64 = 0.015;
/// An onset, automatic or the user's, is uncertain by this share of a period beside what noise does.
const ONSET_SD: f64 = 0.012;
/// Below this correlation the far receiver is taken not to have heard the wave.
const LEAST_LIKENESS: f64 = 0.6;

/// The two filtered traces of one wave. Pairs are in the order near, far.
pub(super) struct Pair<'a> {
    pub(super) traces: &'a [Trace; 2],
    pub(super) distances: [Metres; 2],
    pub(super) period: Seconds,
    /// The share of the trace's strongest burst of energy that the wanted wave reaches at least.
    pub(super) share: f64,
}

#[derive(Default)]
pub(super) struct Timed {
    pub(super) onsets: [Option<Seconds>; 2],
    pub(super) delay: Option<Estimate<Seconds>>,
    pub(super) likeness: Option<f64>,
}

impl<'a> Pair<'a> {
    pub(super) fn wavelet(&self, receiver: usize, onset: Seconds) -> Wavelet<'a> {
        Wavelet { trace: &self.traces[receiver], onset, period: self.period, distance: self.distances[receiver] }
    }

    fn first_arrival(&self, receiver: usize) -> Option<Seconds> {
        let trace = &self.traces[receiver];
        let middle = burst(&envelope(&[trace], self.period)?, self.period, self.share)?;
        FirstSwing::of(trace, middle, self.period).map(|swing| swing.onset)
    }

    /// Where the near wave stands in the far trace: within a period of the far trace's own burst, and after the near one.
    fn matched(&self, near: Seconds) -> Option<Match> {
        let rough = self.first_arrival(1)? - near;
        let lags = Window { start: (rough - self.period).max(Seconds(0.0)), end: rough + self.period };
        let found = best_match(&self.wavelet(0, near).tapered(), &self.traces[1], lags);
        found.filter(|found| lags.length() > Seconds(0.0) && found.coefficient > LEAST_LIKENESS)
    }

    pub(super) fn time(&self, timing: Timing, choice: WaveChoice) -> Timed {
        let automatic_near = self.first_arrival(0);
        let Some(near) = choice.onsets[0].or(automatic_near) else {
            return Timed { onsets: choice.onsets, ..Timed::default() };
        };
        let matched = self.matched(near);
        let by_phase = timing == Timing::MatchingPhases && choice.onsets[1].is_none();
        let far = choice.onsets[1].or_else(|| {
            let far = near + matched?.lag;
            if by_phase {
                return Some(far);
            }
            FirstSwing::of(&self.traces[1], far + self.period * 0.5, self.period).map(|swing| swing.onset)
        });
        let delay = far.and_then(|far| {
            let noise = |receiver, onset| time_sd(&self.wavelet(receiver, onset).tapered(), &self.traces[receiver]);
            let (value, noise) = (far - near, noise(0, near)?.0.hypot(noise(1, far)?.0));
            // An onset rests on one flank, which noise moves about three times as far as it moves the whole wave.
            let (sd, dispersion) = if by_phase {
                (noise, DISPERSION_SD)
            } else {
                ((3.0 * noise).hypot(ONSET_SD * self.period.0), ONSET_DISPERSION_SD)
            };
            Some(Estimate { value, sd: Seconds(sd.hypot(dispersion * value.0)) })
        });
        Timed { onsets: [Some(near), far], delay, likeness: matched.map(|found| found.coefficient) }
    }
}
