//! Checks that compare the stations of a log with one another.

use super::Station;
use crate::Wave;
use crate::damping::{QMethod, QRemark};
use crate::finding::MethodSign;
use shearline_signal::stats::{mean, median, robust_sd};
use shearline_signal::{Metres, MetresPerSecond};

/// How far the two velocities of one stretch of the hole may differ.
const SOURCE_TOLERANCE: f64 = 0.2;
/// A change of Vs along the path that marks a boundary.
const BOUNDARY_STEP: f64 = 0.1;
const GAIN_TOLERANCE_DB: f64 = 0.4;

/// Compares each time from the source with what the receiver-to-receiver velocities along that path add up to.
pub(super) fn against_source_times(stations: &mut [Station]) {
    for wave in [Wave::S, Wave::P] {
        let speeds: Vec<_> = stations.iter().filter_map(|s| Some((s.depth(), s.velocity(wave).value()?))).collect();
        for station in stations.iter_mut() {
            let Some(direct) = station.passage(wave).and_then(|passage| passage.source_velocity) else { continue };
            let (source, near) = (station.source_depth, station.receiver_depths[0]);
            let path = between(&speeds, source, near);
            let covered =
                (station.interval.bottom - station.interval.top) * path.len() as f64 > (source - near).abs() * 0.8;
            let ratio = mean(path.iter().map(|point| point.1.0.recip()))
                .filter(|_| covered)
                .map(|slowness| direct.0 * slowness);
            if let Some(ratio) = ratio.filter(|ratio| (ratio - 1.0).abs() > SOURCE_TOLERANCE) {
                station.doubts.push(MethodSign::SourceVelocity(wave, (ratio - 1.0).abs()));
            }
        }
    }
}

/// Marks Q where Vs steps between the source and the far side of the receivers: transmission, echoes and a change in
/// spreading alter amplitudes there, and would be read as damping.
pub(super) fn mark_boundaries(stations: &mut [Station]) {
    let speeds: Vec<_> =
        stations.iter().filter_map(|station| Some((station.depth(), station.interval.vs.value()?))).collect();
    for station in stations {
        let (Some(own), [near, far]) = (station.interval.vs.value(), station.receiver_depths) else { continue };
        let path = between(&speeds, station.source_depth, far + (far - near));
        if path.iter().any(|&(_, other)| (other / own).ln().abs() > BOUNDARY_STEP) {
            for pair in station.dampings.iter_mut().flatten().filter(|pair| pair.damping.q.is_some()) {
                pair.damping.remark = Some(QRemark::AtBoundary);
            }
        }
    }
}

/// The part of a log, sorted by depth, that lies between two depths.
fn between(log: &[(Metres, MetresPerSecond)], one: Metres, other: Metres) -> &[(Metres, MetresPerSecond)] {
    &log[log.partition_point(|point| point.0 < one.min(other))..log.partition_point(|point| point.0 <= one.max(other))]
}

/// Attenuation vanishes at zero frequency, so a loss that remains there all down the log is the receivers' own.
pub(super) fn far_gain(stations: &[Station]) -> Option<MethodSign> {
    let ratios = stations.iter().filter_map(|station| station.dampings[QMethod::SpectralRatio as usize].as_ref());
    let losses: Vec<f64> = ratios.filter_map(|pair| pair.unexplained_db()).collect();
    let typical = median(losses.iter().copied())?;
    let sd = robust_sd(losses.iter().map(|loss| loss - typical))? / (losses.len() as f64).sqrt();
    (losses.len() >= 5 && typical.abs() > GAIN_TOLERANCE_DB + 3.0 * sd)
        .then_some(MethodSign::FarGain { decibels: -typical })
}
