//! Igel and Crampin's (1990) polar energy spectrum (the report's section 3.2.6.2).
//!
//! The source is turned through half a turn. For each direction θ of it, every sample's energy x² + y² goes into the
//! bin of its own direction φ, which gives F(θ, φ). The sum over θ, S(φ), peaks on the fast and the slow axis at the
//! receiver, whatever they are at the source. The peaks are faint where the lag is a small part of a period.

use super::orientation::{add_direction, circular_peak};
use super::{Position, QUARTER_TURN, axis};
use serde::{Deserialize, Serialize};
use shearline_signal::stats::weighted_mean;
use shearline_signal::{Angle, Window, filter::squares};

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct PolarSpectrum {
    /// F: a row for each azimuth of the source, a column for each azimuth of the motion. Its largest value is 1.
    pub energy: Vec<Vec<f32>>,
    /// S, with a mean of 1.
    pub histogram: Vec<f64>,
    /// Of the pair of peaks a quarter turn apart, the one whose energy comes first.
    pub fast_azimuth: Angle,
}

impl PolarSpectrum {
    const BINS: usize = 60;
    /// Row or column `i` is centred on `i` times this azimuth.
    pub const STEP: Angle = Angle(std::f64::consts::PI / Self::BINS as f64);

    pub(super) fn of(positions: &[&Position], window: Window) -> Option<Self> {
        let mut energy = vec![[0.0; Self::BINS]; Self::BINS];
        for position in positions {
            let geographic = position.recorded.rotated(-position.azimuth);
            let [s11, s12, s21, s22] = geographic.all().map(|trace| trace.within(window));
            for (row, bins) in energy.iter_mut().enumerate() {
                let (sine, cosine) = (Self::STEP * row as f64).0.sin_cos();
                let mix = |north: f32, east: f32| cosine * f64::from(north) + sine * f64::from(east);
                (0..s11.len()).for_each(|i| add_direction(bins, mix(s11[i], s21[i]), mix(s12[i], s22[i])));
            }
        }
        let largest = energy.iter().flatten().copied().reduce(f64::max).filter(|&largest| largest > 0.0)?;
        let sums: Vec<f64> = (0..Self::BINS).map(|bin| energy.iter().map(|row| row[bin]).sum()).collect();
        let mean = sums.iter().sum::<f64>() / Self::BINS as f64;
        let folded: Vec<f64> = sums.iter().zip(&sums[Self::BINS / 2..]).map(|(a, b)| a + b).collect();
        let peak = Self::STEP * circular_peak(&folded);
        let first = mean_time(positions, peak, window)? < mean_time(positions, peak + QUARTER_TURN, window)?;
        Some(Self {
            energy: energy.iter().map(|row| row.iter().map(|value| (value / largest) as f32).collect()).collect(),
            histogram: sums.iter().map(|sum| sum / mean).collect(),
            fast_azimuth: axis(if first { peak } else { peak + QUARTER_TURN }),
        })
    }
}

/// When the energy along one azimuth arrives, from sources in all directions.
fn mean_time(positions: &[&Position], azimuth: Angle, window: Window) -> Option<f64> {
    let mut weighted = Vec::new();
    for position in positions {
        for source in [Angle(0.0), QUARTER_TURN] {
            let trace = position.recorded.between(source, azimuth - position.azimuth).cut(window);
            weighted.extend(squares(&trace).into_iter().enumerate().map(|(i, energy)| (trace.time(i).0, energy)));
        }
    }
    weighted_mean(weighted)
}
