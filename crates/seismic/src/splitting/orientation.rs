//! The tool's azimuth from a far P shot (the report's sections 3.2.2 and 3.2.3).
//!
//! The P wave moves the ground along its ray, whose horizontal part points away from the source. Four methods find
//! that axis among H1 and H2; the first swing, a push, tells its two ends apart. A ray bent out of the vertical plane
//! by dipping or uneven ground turns the answer, and none of the four can see that.

use super::{Recording, axis, turn};
use crate::Shot;
use crate::pulse::{FirstSwing, burst, cleaned, envelope, signed_mean, size_sd};
use serde::{Deserialize, Serialize};
use shearline_signal::correlation::dot;
use shearline_signal::polarization::{project, rotate};
use shearline_signal::stats::{arg_max, summit};
use shearline_signal::{Angle, Component, Hertz, Motion, Trace, Window};
use std::f64::consts::PI;

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum OrientationMethod {
    /// The angle, to half a degree, that gives the most energy Σ (x cos θ + y sin θ)².
    EnergyScan,
    /// tan 2θ = 2 Σxy / (Σx² − Σy²). The report misprints these as products of sums.
    #[default]
    Analytic,
    /// The first right singular vector of the samples, as an N × 2 matrix.
    Svd,
    /// The peak of the histogram of each sample's direction, weighted by its energy.
    Histogram,
}

impl OrientationMethod {
    pub const ALL: [Self; 4] = [Self::EnergyScan, Self::Analytic, Self::Svd, Self::Histogram];

    pub fn name(self) -> &'static str {
        ["Energy scan", "Analytic", "SVD", "Histogram"][self as usize]
    }

    /// The axis of the motion, from H1 towards H2.
    fn axis(self, x: &[f32], y: &[f32]) -> Angle {
        let samples = || x.iter().zip(y).map(|(&x, &y)| (f64::from(x), f64::from(y)));
        match self {
            Self::EnergyScan => {
                let energy = |angle: f64| {
                    let (sine, cosine) = angle.sin_cos();
                    samples().map(|(x, y)| (x * cosine + y * sine).powi(2)).sum()
                };
                let energies: Vec<f64> = (0..360).map(|step| energy(PI * f64::from(step) / 360.0)).collect();
                Angle(PI * arg_max(&energies).unwrap_or(0) as f64 / 360.0)
            }
            Self::Analytic => Angle(0.5 * (2.0 * dot(x, y)).atan2(dot(x, x) - dot(y, y))),
            Self::Svd => first_singular_vector(&samples().collect::<Vec<_>>()),
            Self::Histogram => {
                let mut bins = [0.0; 90];
                samples().for_each(|(x, y)| add_direction(&mut bins, x, y));
                // Few samples fall in each bin, so the histogram is smoothed over about ten degrees.
                for _ in 0..12 {
                    bins = std::array::from_fn(|i| bins[(i + 89) % 90] + 2.0 * bins[i] + bins[(i + 1) % 90]);
                }
                Angle(PI * circular_peak(&bins) / 90.0)
            }
        }
    }
}

/// Adds the energy of one sample to a histogram of axes over half a turn, shared between the two nearest bins.
pub(super) fn add_direction(bins: &mut [f64], x: f64, y: f64) {
    let count = bins.len();
    let position = axis(Angle(y.atan2(x))).0 / PI * count as f64;
    let (bin, energy) = (position as usize, x * x + y * y);
    bins[bin % count] += energy * (1.0 - position.fract());
    bins[(bin + 1) % count] += energy * position.fract();
}

/// The fractional place of the highest value, where the last place neighbours the first.
pub(super) fn circular_peak(values: &[f64]) -> f64 {
    let (count, peak) = (values.len(), arg_max(values).unwrap_or(0));
    let around = [count - 1, 0, 1].map(|step| values[(peak + step) % count]);
    peak as f64 + summit(&around, 1).0 - 1.0
}

/// From the QR factorization of the N × 2 matrix, whose triangle has the same right singular vectors.
fn first_singular_vector(rows: &[(f64, f64)]) -> Angle {
    let [mut a, mut b, mut d] = [0.0_f64; 3];
    for &(x, y) in rows {
        let (sine, cosine) = x.atan2(a).sin_cos();
        [a, b, d] = [a.hypot(x), cosine * b + sine * y, d.hypot(cosine * y - sine * b)];
    }
    // A 2 × 2 matrix is a scaled rotation plus a scaled reflection; the singular vector bisects their angles.
    Angle(0.5 * (b.atan2(a - d) + b.atan2(a + d)))
}

/// What the P shot of one level shows.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Tool {
    /// Filtered.
    pub motion: Motion,
    pub window: Window,
    /// The azimuth in which the wave travels.
    pub heading: Angle,
    /// The azimuth of H1 by each method, in the order of `OrientationMethod::ALL`.
    pub h1_azimuths: [Angle; 4],
    /// From noise alone.
    pub sd: Angle,
    /// The share of the horizontal energy that stays across the ray.
    pub crossline_share: f64,
    /// Whether the vertical channel moves down as the first swing moves away, as under a descending ray.
    pub vertical_agrees: bool,
}

impl Tool {
    /// The widest angle between two of the methods.
    pub fn disagreement(&self) -> Angle {
        let turns = self.h1_azimuths.map(|azimuth| turn(self.h1_azimuths[0], azimuth));
        turns.into_iter().fold(Angle(0.0), Angle::max) - turns.into_iter().fold(Angle(0.0), Angle::min)
    }

    /// The motion away from the source and across the ray, if H1 points to `h1_azimuth`.
    pub fn rotated(&self, h1_azimuth: Angle) -> Option<(Trace, Trace)> {
        Some(rotate(self.motion.h1.as_ref()?, self.motion.h2.as_ref()?, self.heading - h1_azimuth))
    }

    pub(super) fn orient(
        level: &[Recording],
        frequency: Hertz,
        low_pass: Option<Hertz>,
        window: Option<Window>,
    ) -> Option<Self> {
        let shots = || level.iter().filter(|r| r.blow.shot == Shot::P && r.blow.source.azimuth.is_some());
        let source = shots().map(|r| r.blow.source).max_by(|a, b| a.offset.0.total_cmp(&b.offset.0))?;
        let motion = Motion::from_fn(|component: Component| {
            let repeats =
                shots().filter(|r| r.blow.source == source).filter_map(|r| Some((r.motion.get(component)?, 1.0)));
            let mean = signed_mean(&repeats.collect::<Vec<_>>())?;
            Some(cleaned(&mean, frequency, low_pass))
        });
        let (h1, h2, period) = (motion.h1.as_ref()?, motion.h2.as_ref()?, frequency.period());
        let window = window.or_else(|| {
            let middle = burst(&envelope(&motion.traces().collect::<Vec<_>>(), period)?, period, 0.1)?;
            Some(Window::around(middle, period * 0.8))
        })?;
        let x = h1.cut(window);
        let y = x.resampled_from(h2);
        let axes = OrientationMethod::ALL.map(|method| method.axis(&x.samples, &y.samples));

        let analytic = axes[OrientationMethod::Analytic as usize];
        let (along, across) = rotate(h1, h2, analytic);
        let swing = FirstSwing::of(&along, window.start + window.length() / 2.0, window.length() / 1.6)?;
        let away = if swing.is_positive { analytic } else { analytic + Angle::HALF_TURN };
        let heading = (source.azimuth? + Angle::HALF_TURN).wrapped();
        let pushed = project(&x, &y, away);
        Some(Self {
            h1_azimuths: axes.map(|axis| (heading - away - turn(analytic, axis)).wrapped()),
            sd: Angle(size_sd(&pushed.samples, &across)?),
            crossline_share: across.energy(window) / (along.energy(window) + across.energy(window)),
            vertical_agrees: motion
                .z
                .as_ref()
                .is_none_or(|z| dot(&pushed.samples, &x.resampled_from(z).samples) >= 0.0),
            motion,
            window,
            heading,
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use proptest::prelude::*;
    use shearline_testkit::{assert_near, seeded};

    proptest! {
        #![proptest_config(seeded(32))]

        #[test]
        fn all_four_methods_find_the_long_axis_of_an_ellipse(angle in 0.0..PI, width in 0.0..0.1) {
            let at = |i: i32, to: f64| (f64::from(i) * PI / 100.0).cos() * (angle - to).cos() - width * (f64::from(i) * PI / 100.0).sin() * (angle - to).sin();
            let [x, y] = [0.0, PI / 2.0].map(|to| (0..200).map(|i| at(i, to) as f32).collect::<Vec<_>>());
            for method in OrientationMethod::ALL {
                assert_near(turn(Angle(angle), method.axis(&x, &y)).degrees(), 0.0, 0.3);
            }
        }
    }
}
