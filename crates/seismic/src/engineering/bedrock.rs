//! Seismic bedrock and the ground above it: `Vs,eq = H / sum(h / Vs)` down to the depth `H` of bedrock (NTC 2018).
//!
//! Bedrock is the first layer from which Vs stays at 800 m/s or more, down to 30 m or the last pick. A stiff band over
//! softer ground is therefore not bedrock. Nor is a layer so poorly measured that it may be soil.
//! Depth is from the surface, not from a foundation.

use crate::velocity::{Estimate, Interval, Profile, Remark, Velocity};
use shearline_signal::{Metres, MetresPerSecond};
use std::f64::consts::TAU;

const BEDROCK_VS: MetresPerSecond = MetresPerSecond(800.0);
pub(super) const AVERAGING_DEPTH: Metres = Metres(30.0);

/// Vs,eq, which is Vs30 where no bedrock lies within 30 m.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct EquivalentVs {
    /// The depth of bedrock, if it lies within 30 m.
    pub bedrock: Option<Estimate<Metres>>,
    /// What the average is taken over: with bedrock at the surface, its first layer.
    pub depth: Metres,
    pub velocity: Velocity,
}

impl EquivalentVs {
    /// Its standard deviations include the chance that a layer near 800 m/s lies on the other side of it.
    pub fn of(profile: &Profile) -> Self {
        let mut found = Self::with_layers_shifted(profile, 0.0);
        let own = found;
        for (chance, rival) in rivals(profile) {
            let widen = |sd: &mut f64, change: f64| *sd = sd.hypot(chance.sqrt() * change);
            if let (Some(estimate), Some(other)) = (&mut found.velocity.estimate, rival.velocity.value()) {
                widen(&mut estimate.sd.0, (other - estimate.value).0);
            }
            if let Some(bedrock) = &mut found.bedrock {
                widen(&mut bedrock.sd.0, (rival.bedrock_or_limit() - own.bedrock_or_limit()).0);
            }
        }
        found
    }

    /// Whether bedrock lies at another boundary, or nowhere, with the layers moved by two standard deviations.
    pub(super) fn is_ambiguous(profile: &Profile) -> bool {
        bedrock_top(profile, -2.0) != bedrock_top(profile, 2.0)
    }

    fn bedrock_or_limit(&self) -> Metres {
        self.bedrock.map_or(AVERAGING_DEPTH, |bedrock| bedrock.value)
    }

    /// As it would be if bedrock were sought among layers that are all faster by `sds` standard deviations.
    pub(super) fn with_layers_shifted(profile: &Profile, sds: f64) -> Self {
        let Some(layer) = first_bedrock_layer(profile, sds) else {
            return Self { bedrock: None, depth: AVERAGING_DEPTH, velocity: profile.vs30() };
        };
        if layer.top.0 <= 0.0 {
            return Self { bedrock: Some(Estimate::default()), depth: layer.bottom, velocity: layer.vs };
        }
        let bedrock = Estimate { value: layer.top, sd: boundary_sd(profile, layer.top) };
        Self { bedrock: Some(bedrock), depth: layer.top, velocity: average_to(profile, bedrock) }
    }

    /// Whether a layer as stiff as bedrock was passed over, because softer ground lies below it.
    pub(super) fn passes_stiff_band(&self, profile: &Profile) -> bool {
        let mut above = profile.layers.iter().filter(|layer| layer.top < self.bedrock_or_limit());
        above.any(|layer| is_stiff(layer, 0.0) && !is_unproven(layer))
    }
}

/// What another choice of bedrock gives, for each narrow slice of the layers' normal error, with the slice's chance.
fn rivals(profile: &Profile) -> impl Iterator<Item = (f64, EquivalentVs)> {
    const SLICE: f64 = 0.05;
    let (own, shifts) = (bedrock_top(profile, 0.0), (-60..60).map(|slice| (f64::from(slice) + 0.5) * SLICE));
    let chance = |sds: f64| SLICE * (-0.5 * sds * sds).exp() / TAU.sqrt();
    shifts
        .filter(move |&sds| bedrock_top(profile, sds) != own)
        .map(move |sds| (chance(sds), EquivalentVs::with_layers_shifted(profile, sds)))
}

fn bedrock_top(profile: &Profile, sds: f64) -> Option<Metres> {
    first_bedrock_layer(profile, sds).map(|layer| layer.top)
}

fn is_stiff(layer: &Interval, sds: f64) -> bool {
    layer.vs.estimate.is_some_and(|vs| vs.value + vs.sd * sds >= BEDROCK_VS)
}

/// Whether a layer may be soil, for all its high velocity. What was measured is a time, so the error is one of slowness.
fn is_unproven(layer: &Interval) -> bool {
    const MOST_RELATIVE_SD: f64 = 0.2;
    let may_be_soil = layer.vs.estimate.is_some_and(|vs| {
        let relative_sd = vs.sd / vs.value;
        relative_sd > 1.0 || relative_sd > MOST_RELATIVE_SD && vs.value / (1.0 + 2.0 * relative_sd) < BEDROCK_VS
    });
    is_stiff(layer, 0.0) && (may_be_soil || layer.vs.remark == Some(Remark::Unphysical))
}

/// An unproven layer counts only among the faster alternatives.
fn first_bedrock_layer(profile: &Profile, sds: f64) -> Option<&Interval> {
    let counts = |layer: &&Interval| layer.top <= AVERAGING_DEPTH && (sds > 0.0 || !is_unproven(layer));
    let upwards = profile.layers.iter().rev().filter(counts);
    upwards.skip_while(|layer| layer.vs.estimate.is_none()).take_while(|layer| is_stiff(layer, sds)).last()
}

/// A boundary may lie anywhere within the spacing of the levels.
fn boundary_sd(profile: &Profile, depth: Metres) -> Metres {
    let interval = profile.intervals.iter().find(|interval| interval.bottom >= depth);
    interval.map_or(Metres(0.0), |interval| (interval.bottom - interval.top) / 12_f64.sqrt())
}

/// The average to an uncertain depth.
fn average_to(profile: &Profile, depth: Estimate<Metres>) -> Velocity {
    let mut average = profile.average_vs(depth.value);
    let [shallow, deep] = [-1.0, 1.0].map(|sds| profile.average_vs(depth.value + depth.sd * sds).value());
    if let (Some(estimate), Some(shallow), Some(deep)) = (&mut average.estimate, shallow, deep) {
        estimate.sd.0 = estimate.sd.0.hypot((deep - shallow).0 / 2.0);
    }
    average
}
