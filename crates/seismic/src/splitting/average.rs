//! One answer for a level from its source positions (the report's section 3.4.2).

use super::{Position, Split, axis, turn};
use crate::velocity::Estimate;
use shearline_signal::stats::{mean, median};
use shearline_signal::{Angle, Seconds};

/// A position is an outlier if its azimuth is this far from the median, or its lag by this share.
const AZIMUTH_TOLERANCE: Angle = Angle(15.0 * std::f64::consts::PI / 180.0);
const LAG_TOLERANCE: f64 = 0.4;
/// The relative error of a travel time, which comes from filtered onsets and straight rays.
const TIME_SD: f64 = 0.015;

/// The azimuths of the positions that disagree with a majority of the others.
pub(super) fn outliers(positions: &[&Position], about: Angle) -> Vec<Angle> {
    let azimuth = median(positions.iter().map(|position| turn(about, position.fast_azimuth()).0)).unwrap_or(0.0);
    let lag = median(positions.iter().map(|position| position.alford.lag.0)).unwrap_or(0.0);
    let strays = |position: &&&Position| {
        turn(about + Angle(azimuth), position.fast_azimuth()).abs() > AZIMUTH_TOLERANCE
            || (position.alford.lag.0 - lag).abs() > LAG_TOLERANCE * lag
    };
    let strays: Vec<Angle> = positions.iter().filter(strays).map(|position| position.azimuth).collect();
    if 2 * strays.len() < positions.len() { strays } else { Vec::new() }
}

/// The mean, and its standard error from the scatter combined with `floor`.
fn mean_and_error(values: &[f64], floor: f64) -> Option<Estimate<f64>> {
    let (value, count) = (mean(values.iter().copied())?, values.len() as f64);
    let variance = values.iter().map(|each| (each - value).powi(2)).sum::<f64>() / (count * (count - 1.0)).max(1.0);
    Some(Estimate { value, sd: variance.sqrt().hypot(floor) })
}

impl Split {
    /// `time` is the mean of the fast and the slow wave's travel times.
    pub(super) fn new(fast_azimuth: Estimate<Angle>, lag: Estimate<Seconds>, time: Seconds) -> Self {
        let slow = time + lag.value / 2.0;
        let share = lag.value / slow;
        let sd = (lag.sd / slow).hypot(TIME_SD * share);
        Self { fast_azimuth, lag, percent: Estimate { value: 100.0 * share, sd: 100.0 * sd } }
    }
}

/// The mean of the positions' Alford answers. `joint`, the fit to all the blows at once, gives the least uncertainty,
/// and stands in where no position has both an inline and a crossline blow.
pub(super) fn average(positions: &[&Position], joint: Split, time: Seconds) -> Split {
    let about = joint.fast_azimuth.value;
    let turns: Vec<f64> = positions.iter().map(|position| turn(about, position.fast_azimuth()).0).collect();
    let lags: Vec<f64> = positions.iter().map(|position| position.alford.lag.0).collect();
    let Some((turn, lag)) = mean_and_error(&turns, joint.fast_azimuth.sd.0).zip(mean_and_error(&lags, joint.lag.sd.0))
    else {
        return joint;
    };
    let fast_azimuth = Estimate { value: axis(about + Angle(turn.value)), sd: Angle(turn.sd) };
    Split::new(fast_azimuth, Estimate { value: Seconds(lag.value), sd: Seconds(lag.sd) }, time)
}
