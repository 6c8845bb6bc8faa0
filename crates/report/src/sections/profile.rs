//! Travel times, velocities and moduli.

use crate::Subject;
use crate::block::Block;
use crate::subject::sentences;
use shearline_figures::Unit;
use shearline_figures::profile::TimePath;
use shearline_seismic::Wave;
use shearline_seismic::engineering::{Density, Moduli, Modulus};

const HEIGHT: f64 = 500.0;

pub(super) fn times(subject: &Subject<'_>) -> Vec<Block> {
    if !subject.analysis.has_profile() {
        return Vec::new();
    }
    let hole = subject.ground();
    let misfit = |wave: Wave| {
        let fit = subject.analysis.profile.fit(wave)?;
        let [intervals, layers, bias] =
            [fit.rms, fit.layer_rms, fit.bias].map(|time| Unit::Time.format(time.0, 2, subject.units()));
        Some(format!(
            "{}: the intervals fit to {intervals} and the layers to {layers} (weighted RMS), with a common bias of {bias}.",
            wave.name()
        ))
    };
    vec![
        Block::figures(HEIGHT, [(hole.travel_times(TimePath::Ray), 1.6), (hole.residuals(), 1.0)]),
        Block::Text(sentences(subject.waves().map(misfit))),
        Block::Table(hole.time_table()),
        Block::Note("Times are along the ray. A corrected time is the pick less the trigger error and the common bias that the inversion found.".into()),
    ]
}

pub(super) fn velocities(subject: &Subject<'_>) -> Vec<Block> {
    if !subject.analysis.has_profile() {
        return Vec::new();
    }
    let hole = subject.ground();
    let logs: Vec<_> = [hole.lithology(), hole.spt()].into_iter().flatten().collect();
    let velocities = subject.waves().map(|wave| (hole.velocities(wave), 1.7));
    let mut blocks = vec![
        Block::figures(HEIGHT, logs.iter().map(|log| (log.clone(), 1.0)).chain(velocities)),
        Block::Table(hole.interval_table()),
    ];
    blocks.extend(logs.iter().map(|log| Block::Table(log.table())));
    blocks
}

pub(super) fn moduli(subject: &Subject<'_>) -> Vec<Block> {
    let layers = &subject.analysis.profile.layers;
    if layers.is_empty() {
        return Vec::new();
    }
    let hole = subject.ground();
    let is_estimated = layers.iter().any(|layer| {
        Moduli::of(layer, &subject.document.hole.log.densities).density.is_ok_and(|found| found.estimated)
    });
    let poisson = (subject.waves().count() == 2).then(|| (hole.poisson(), 1.0));
    vec![
        Block::Text(sentences([
            Some("These are small-strain moduli of the layers, for isotropic ground."),
            is_estimated.then_some(Density::SOURCE),
        ])),
        Block::figures(380.0, [(hole.moduli(&Modulus::ALL), 1.6), (hole.density(), 1.0)].into_iter().chain(poisson)),
        Block::Table(hole.moduli_table()),
    ]
}
