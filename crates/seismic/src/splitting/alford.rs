//! Alford rotation (the report's sections 3.2.6.1 and 3.2.7).
//!
//! Turning sources and receivers together by θ gives
//!
//! ```text
//! qs1 = cos²θ s11 + sinθ cosθ (s12 + s21) + sin²θ s22
//! qs2 = sin²θ s11 − sinθ cosθ (s12 + s21) + cos²θ s22
//! ```
//!
//! With a = s11 − s22 and b = s12 + s21, the energy left on the mismatched traces is least where
//! tan 4θ = 2 Σab / (Σa² − Σb²). That leaves θ open by a quarter turn, which the sign of the lag settles. It assumes
//! equal sources and one fast direction along the path, so that s12 = s21.

use super::{QUARTER_TURN, axis};
use serde::{Deserialize, Serialize};
use shearline_signal::correlation::{best_match, correlogram, dot};
use shearline_signal::filter::tapered;
use shearline_signal::{Angle, Seconds, Trace, Window};

/// The first index is the source and the second the receiver; 1 is inline and 2 crossline.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct FourTraces {
    pub s11: Trace,
    pub s12: Trace,
    pub s21: Trace,
    pub s22: Trace,
}

impl FourTraces {
    pub fn all(&self) -> [&Trace; 4] {
        [&self.s11, &self.s12, &self.s21, &self.s22]
    }

    fn combined(&self, weights: [f64; 4]) -> Trace {
        let mut sum = self.s11.scaled(0.0);
        self.all().into_iter().zip(weights).for_each(|(trace, weight)| sum.add_scaled(trace, weight));
        sum
    }

    /// What a source at `source` from inline would give on a receiver at `receiver`.
    pub fn between(&self, source: Angle, receiver: Angle) -> Trace {
        let ((source_sine, source_cosine), (sine, cosine)) = (source.0.sin_cos(), receiver.0.sin_cos());
        self.combined([source_cosine * cosine, source_cosine * sine, source_sine * cosine, source_sine * sine])
    }

    /// With sources and receivers turned together, from inline towards crossline.
    pub fn rotated(&self, angle: Angle) -> Self {
        let (one, two) = (angle, angle + QUARTER_TURN);
        Self {
            s11: self.between(one, one),
            s12: self.between(one, two),
            s21: self.between(two, one),
            s22: self.between(two, two),
        }
    }
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Alford {
    /// Of the fast axis, from inline towards crossline.
    pub angle: Angle,
    pub lag: Seconds,
    pub qs1: Trace,
    pub qs2: Trace,
    /// Of qs1 with qs2, against lag.
    pub correlogram: Trace,
    /// The correlogram's peak.
    pub likeness: f64,
    /// Of s12 with s21 in the window: 1 in theory.
    pub mismatch_correlation: f64,
    /// Of s12 and s21 in the window, as shares of the RMS of s11 and s22 together.
    pub mismatch_rms: [f64; 2],
}

impl Alford {
    /// `None` where the window holds no motion.
    pub fn of(traces: &FourTraces, window: Window) -> Option<Self> {
        let windowed = |weights| traces.combined(weights).cut(window).samples;
        let (a, b) = (windowed([1.0, 0.0, 0.0, -1.0]), windowed([0.0, 1.0, 1.0, 0.0]));
        let mut angle = Angle(0.25 * (2.0 * dot(&a, &b)).atan2(dot(&a, &a) - dot(&b, &b)));

        let lags = Window::around(Seconds(0.0), window.length() / 2.0);
        let FourTraces { s11: mut qs1, s22: mut qs2, .. } = traces.rotated(angle);
        let found = best_match(&tapered(&qs1, window, 0.1), &qs2, lags)?;
        if found.lag < Seconds(0.0) {
            (qs1, qs2, angle) = (qs2, qs1, angle + QUARTER_TURN);
        }
        let [s11, s12, s21, s22] = traces.all().map(|trace| trace.energy(window));
        let shared = dot(&windowed([0.0, 1.0, 0.0, 0.0]), &windowed([0.0, 0.0, 1.0, 0.0]));
        Some(Self {
            angle: axis(angle),
            lag: found.lag.abs(),
            correlogram: correlogram(&tapered(&qs1, window, 0.1), &qs2, lags),
            likeness: found.coefficient,
            mismatch_correlation: shared / (s12 * s21).sqrt().max(f64::MIN_POSITIVE),
            mismatch_rms: [s12, s21].map(|energy| (2.0 * energy / (s11 + s22)).sqrt()),
            qs1,
            qs2,
        })
    }

    /// The four traces that qs1, qs2 and the angle alone would give.
    pub fn remodelled(&self) -> FourTraces {
        let silence = self.qs1.scaled(0.0);
        FourTraces { s11: self.qs1.clone(), s12: silence.clone(), s21: silence, s22: self.qs2.clone() }
            .rotated(-self.angle)
    }
}

#[cfg(test)]
mod tests {
    use super::super::turn;
    use super::*;
    use proptest::prelude::*;
    use shearline_testkit::{assert_near, seeded};

    const WINDOW: Window = Window { start: Seconds(0.07), end: Seconds(0.14) };

    /// A 50 Hz Ricker wavelet, split.
    fn split(degrees: f64, lag: f64) -> FourTraces {
        let wave = |delay: f64| {
            Trace::from_fn(Seconds(0.0), Seconds(2.5e-4), 800, |time| {
                let square = (std::f64::consts::PI * 50.0 * (time.0 - 0.1 - delay)).powi(2);
                (1.0 - 2.0 * square) * (-square).exp()
            })
        };
        let (sine, cosine) = degrees.to_radians().sin_cos();
        let mixed = |fast: f64, slow: f64| {
            let mut trace = wave(0.0).scaled(fast);
            trace.add_scaled(&wave(lag), slow);
            trace
        };
        let mismatched = mixed(sine * cosine, -sine * cosine);
        let (s11, s22) = (mixed(cosine * cosine, sine * sine), mixed(sine * sine, cosine * cosine));
        FourTraces { s11, s12: mismatched.clone(), s21: mismatched, s22 }
    }

    proptest! {
        #![proptest_config(seeded(32))]

        #[test]
        fn recovers_the_axis_the_lag_and_the_traces(degrees in 0.0..180.0, lag in 0.0005..0.012) {
            let traces = split(degrees, lag);
            let found = Alford::of(&traces, WINDOW).unwrap();
            assert_near(turn(found.angle, Angle::from_degrees(degrees)).degrees(), 0.0, 0.01);
            assert_near(found.lag.0, lag, 1e-5);
            for (model, recorded) in found.remodelled().all().into_iter().zip(traces.all()) {
                assert_near(model.at(Seconds(0.103)), recorded.at(Seconds(0.103)), 1e-4);
            }
        }
    }

    /// The report's experiment (section 3.3). Doubling s12 makes b half as large again, so tan 2θ' = 1.5 tan 2θ.
    #[test]
    fn doubling_s12_turns_the_azimuth_by_up_to_six_degrees() {
        let mut largest: f64 = 0.0;
        for degrees in (0..180).map(f64::from) {
            let mut traces = split(degrees, 0.003);
            traces.s12 = traces.s12.scaled(2.0);
            let found = Alford::of(&traces, WINDOW).unwrap();
            let (sine, cosine) = (2.0 * degrees.to_radians()).sin_cos();
            assert_near(turn(found.angle, Angle(0.5 * (1.5 * sine).atan2(cosine))).degrees(), 0.0, 0.01);
            largest = largest.max(turn(found.angle, Angle::from_degrees(degrees)).degrees().abs());
        }
        assert_near(largest, 5.77, 0.01);
    }
}
