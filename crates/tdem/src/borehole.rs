//! Borehole logs: cumulative conductance, and clay content against resistivity.

use crate::earth::Earth;
use crate::interpolation::interpolate;
use serde::{Deserialize, Serialize};
use shearline_signal::Metres;
use shearline_signal::stats::{Line, mean};

/// Logs of one hole. Depths ascend.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct Borehole {
    pub name: String,
    /// Along the line of soundings.
    pub distance: Option<Metres>,
    /// Ohm-metres, all positive.
    pub resistivity: Vec<(Metres, f64)>,
    /// Per cent.
    pub clay: Vec<(Metres, f64)>,
}

impl Borehole {
    /// S(z) = ∫ dz / ρ at each sample, in siemens, by the trapezoid rule.
    ///
    /// Logs seldom start at the surface. Above the first sample `cover` is used, so that both curves start together.
    pub fn conductance(&self, cover: &Earth) -> Vec<(Metres, f64)> {
        let Some(&(top, _)) = self.resistivity.first() else { return Vec::new() };
        let mut curve = vec![(top, cover.conductance_to(top))];
        for (index, pair) in self.resistivity.windows(2).enumerate() {
            let added = (pair[1].0 - pair[0].0).0 * 0.5 * (pair[0].1.recip() + pair[1].1.recip());
            curve.push((pair[1].0, curve[index].1 + added));
        }
        curve
    }

    /// Each clay sample within the logged depths, as (resistivity there, clay).
    pub fn clay_against_resistivity(&self) -> Vec<(f64, f64)> {
        let log: Vec<(f64, f64)> = self.resistivity.iter().map(|(depth, value)| (depth.0, value.ln())).collect();
        let (Some(first), Some(last)) = (log.first(), log.last()) else { return Vec::new() };
        let logged = self.clay.iter().filter(|(depth, _)| (first.0..=last.0).contains(&depth.0));
        logged.filter_map(|&(depth, clay)| Some((interpolate(&log, depth.0)?.exp(), clay))).collect()
    }

    /// `None` with fewer than three samples, or if all have the same resistivity.
    pub fn clay_fit(&self) -> Option<ClayFit> {
        ClayFit::new(&self.clay_against_resistivity())
    }
}

/// clay (%) = intercept + slope log₁₀ ρ, by least squares.
///
/// It holds for one hole's tool calibration, clay minerals and pore water, so holes are never pooled.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct ClayFit {
    pub line: Line,
    /// The standard deviation of the samples about the line, in percentage points.
    pub scatter: f64,
    pub r_squared: f64,
    pub count: usize,
    /// The least and greatest resistivity sampled.
    pub sampled: [f64; 2],
    mean_x: f64,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct ClayEstimate {
    /// Kept within 0 to 100.
    pub percent: f64,
    /// The standard error of a prediction: the scatter and the uncertainty of the line.
    pub scatter: f64,
    /// The resistivity lies outside those sampled.
    pub is_extrapolated: bool,
}

impl ClayFit {
    fn new(samples: &[(f64, f64)]) -> Option<Self> {
        let points: Vec<_> = samples.iter().map(|&(resistivity, clay)| (resistivity.log10(), clay, 1.0)).collect();
        let line = Line::fit(&points).filter(|_| points.len() >= 3)?;
        let mean_clay = mean(points.iter().map(|point| point.1))?;
        let variation: f64 = points.iter().map(|point| (point.1 - mean_clay).powi(2)).sum();
        let resistivities = || samples.iter().map(|sample| sample.0);
        Some(Self {
            line,
            scatter: (line.chi_square / (points.len() - 2) as f64).sqrt(),
            r_squared: (1.0 - line.chi_square / variation).max(0.0),
            count: points.len(),
            sampled: [resistivities().reduce(f64::min)?, resistivities().reduce(f64::max)?],
            mean_x: mean(points.iter().map(|point| point.0))?,
        })
    }

    pub fn estimate(&self, resistivity: f64) -> ClayEstimate {
        let x = resistivity.log10();
        let leverage = 1.0 / self.count as f64 + ((x - self.mean_x) * self.line.slope_sd).powi(2);
        ClayEstimate {
            percent: self.line.at(x).clamp(0.0, 100.0),
            scatter: self.scatter * (1.0 + leverage).sqrt(),
            is_extrapolated: !(self.sampled[0]..=self.sampled[1]).contains(&resistivity),
        }
    }
}
