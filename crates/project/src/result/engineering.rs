//! The keys of the result for moduli and site classes.

use super::methods::merge;
use crate::{Analysis, Document};
use serde_json::{Value, json};
use shearline_seismic::engineering::{EquivalentVs, Moduli, Modulus, SiteClass};
use shearline_seismic::velocity::Interval;
use shearline_text::words;

pub(super) fn add(result: &mut Value, document: &Document, analysis: &Analysis) {
    let profile = &analysis.profile;
    let stations = analysis.suspension.stations.iter().map(|station| &station.interval);
    let intervals: Vec<&Interval> = profile.intervals.iter().chain(stations).collect();
    for (key, ranges) in [("intervals", intervals), ("layers", profile.layers.iter().collect())] {
        for (row, range) in result[key].as_array_mut().into_iter().flatten().zip(ranges) {
            merge(row, moduli(&Moduli::of(range, &document.hole.log.densities)));
        }
    }
    let equivalent = EquivalentVs::of(profile);
    let classes = SiteClass::all(profile);
    let keys = json!({
        "vs_eq_m_s": equivalent.velocity.value(),
        "vs_eq_sd_m_s": equivalent.velocity.sd(),
        "bedrock_depth_m": equivalent.bedrock.map(|depth| depth.value),
        "site_classes": classes.iter().filter(|_| analysis.has_profile()).map(site_class).collect::<Value>(),
    });
    merge(result, keys);
}

fn moduli(moduli: &Moduli) -> Value {
    let (density, poisson) = (moduli.density.ok(), moduli.poisson.ok());
    let mut row = json!({
        "density_kg_m3": density.map(|density| density.kg_per_m3.value),
        "density_estimated": density.map(|density| density.estimated),
        "poisson_ratio": poisson.map(|ratio| ratio.value),
        "poisson_ratio_sd": poisson.map(|ratio| ratio.sd),
    });
    for (modulus, word) in Modulus::ALL.into_iter().zip(["shear", "young", "bulk", "constrained"]) {
        let pascals = moduli.get(modulus).ok();
        row[format!("{word}_modulus_pa")] = json!(pascals.map(|pascals| pascals.value));
        row[format!("{word}_modulus_sd_pa")] = json!(pascals.map(|pascals| pascals.sd));
    }
    row
}

fn site_class(found: &SiteClass) -> Value {
    let notes = found.notes.iter().copied().chain([found.code.caveat()]).map(str::to_owned);
    json!({
        "code": found.code.name(),
        "class": found.class,
        "alternatives": found.alternatives,
        "depth_m": found.depth,
        "vs_m_s": found.velocity.value(),
        "vs_sd_m_s": found.velocity.sd(),
        "extrapolated": found.is_extrapolated(),
        "notes": found.doubt().map(words).into_iter().chain(notes).collect::<Value>(),
    })
}
