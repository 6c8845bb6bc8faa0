//! Rays through flat layers.
//!
//! A ray keeps its horizontal slowness p (Snell's law), so it covers the offset X = Σ h p v / cos θ in the time
//! T = Σ h / (v cos θ), with sin θ = p v. A unit force gives the displacement (Aki and Richards, 2002, chapter 4)
//!
//! ```text
//! A = Π c / (4π √(ρs vs ρr vr) √(cos θs cos θr (X / p) dX/dp))
//! ```
//!
//! between source s and receiver r. The coefficients c are those of normal incidence, normalized to energy; no wave
//! converts between P and S.

use crate::Layer;
use shearline_signal::{Metres, Seconds};
use std::f64::consts::PI;

/// Ray theory fades to nothing at grazing angles, where real waves of finite length do not.
const LEAST_COSINE: f64 = 0.4;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Wave {
    P,
    S,
}

impl Wave {
    fn speed(self, layer: &Layer) -> f64 {
        match self {
            Self::P => layer.vp.0,
            Self::S => layer.vs.0,
        }
    }

    fn impedance(self, layer: &Layer) -> f64 {
        layer.density * self.speed(layer)
    }
}

/// The part of a ray in one layer.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Leg {
    pub(crate) layer: usize,
    pub(crate) time: Seconds,
    thickness: f64,
    downward: bool,
}

#[derive(Debug, Clone)]
pub(crate) struct Ray {
    pub(crate) legs: Vec<Leg>,
    pub(crate) time: Seconds,
    /// The quality factor of uniform ground that would attenuate as much.
    pub(crate) q: f64,
    pub(crate) amplitude: f64,
    /// Sines of the angle from the vertical at each end; negative where the ray climbs.
    pub(crate) source_sine: f64,
    pub(crate) receiver_sine: f64,
}

/// The legs between successive depths of a path.
fn legs(layers: &[Layer], path: &[Metres]) -> Vec<Leg> {
    let mut legs = Vec::new();
    for ends in path.windows(2) {
        let (top, bottom, downward) = (ends[0].min(ends[1]), ends[0].max(ends[1]), ends[1] > ends[0]);
        let first = legs.len();
        for (i, layer) in layers.iter().enumerate() {
            let thickness = (layers.get(i + 1).map_or(bottom, |next| next.top.min(bottom)) - layer.top.max(top)).0;
            if thickness > 0.0 {
                legs.push(Leg { layer: i, time: Seconds(0.0), thickness, downward });
            }
        }
        if !downward {
            legs[first..].reverse();
        }
    }
    legs
}

/// The coefficient of transmission or reflection between two successive legs.
fn coefficient(layers: &[Layer], wave: Wave, from: &Leg, to: &Leg) -> f64 {
    let here = wave.impedance(&layers[from.layer]);
    let beyond = if from.downward { from.layer.checked_add(1) } else { from.layer.checked_sub(1) };
    let beyond = beyond.and_then(|i| layers.get(i)).map_or(0.0, |layer| wave.impedance(layer));
    if from.downward == to.downward {
        2.0 * (here * beyond).sqrt() / (here + beyond)
    } else {
        (here - beyond) / (here + beyond)
    }
}

impl Ray {
    /// The ray that starts at the first depth of `path`, turns at the inner ones and ends at the last.
    pub(crate) fn along(layers: &[Layer], wave: Wave, path: &[Metres], offset: Metres) -> Option<Self> {
        let mut legs = legs(layers, path);
        let (first, last) = (*legs.first()?, *legs.last()?);
        let speed = |leg: &Leg| wave.speed(&layers[leg.layer]);
        let cosine = |leg: &Leg, slowness: f64| (1.0 - (slowness * speed(leg)).powi(2)).max(1e-18).sqrt();

        let (mut slowness, mut too_flat) = (0.0, legs.iter().map(speed).fold(0.0, f64::max).recip());
        for _ in 0..52 {
            let trial = 0.5 * (slowness + too_flat);
            let reach: f64 = legs.iter().map(|leg| leg.thickness * trial * speed(leg) / cosine(leg, trial)).sum();
            *(if reach < offset.0 { &mut slowness } else { &mut too_flat }) = trial;
        }
        for leg in &mut legs {
            leg.time = Seconds(leg.thickness / (speed(leg) * cosine(leg, slowness)));
        }
        let time: f64 = legs.iter().map(|leg| leg.time.0).sum();
        let loss: f64 = legs.iter().map(|leg| leg.time.0 / layers[leg.layer].q).sum();

        let steep = |leg: &Leg| cosine(leg, slowness).max(LEAST_COSINE);
        let width = |power: i32| legs.iter().map(|l| l.time.0 * speed(l).powi(2) / steep(l).powi(power)).sum::<f64>();
        let spreading = (steep(&first) * steep(&last) * width(0) * width(2)).sqrt();
        let impedance = (wave.impedance(&layers[first.layer]) * wave.impedance(&layers[last.layer])).sqrt();
        let passed: f64 = legs.windows(2).map(|pair| coefficient(layers, wave, &pair[0], &pair[1])).product();
        let sine = |leg: &Leg| slowness * speed(leg) * if leg.downward { 1.0 } else { -1.0 };
        Some(Self {
            time: Seconds(time),
            q: time / loss,
            amplitude: passed / (4.0 * PI * impedance * spreading),
            source_sine: sine(&first),
            receiver_sine: sine(&last),
            legs,
        })
    }
}

/// Paths with one reflection at a boundary, and from a surface source those with a bounce at the surface after it.
pub(crate) fn reflected_paths(layers: &[Layer], source: Metres, receiver: Metres) -> Vec<Vec<Metres>> {
    let mut paths = Vec::new();
    for boundary in layers.iter().skip(1).map(|layer| layer.top) {
        if boundary > source.max(receiver) || boundary < source.min(receiver) {
            paths.push(vec![source, boundary, receiver]);
        }
        if source == Metres(0.0) {
            paths.push(vec![source, boundary, source, receiver]);
        }
    }
    paths
}
