//! The layers as pyStrata's `Profile.from_dataframe` takes them: metres, m/s, kN/m³ and damping as a fraction.

use crate::subject::sentences;
use crate::tabular::csv;
use crate::{ExportError, Subject};
use shearline_figures::{Cell, Column, Table, Unit, Units};
use shearline_seismic::engineering::Moduli;
use shearline_seismic::velocity::{Interval, Remark};
use shearline_signal::Metres;
use shearline_text::words;

const STANDARD_GRAVITY: f64 = 9.806_65;
/// A placeholder, of the order usual for soil at small strain. Every row says that it is assumed.
const ASSUMED_DAMPING: f64 = 0.02;

pub(crate) fn site_response(subject: &Subject<'_>) -> Result<String, ExportError> {
    let all = &subject.analysis.profile.layers;
    // The table ends at the last S pick, which may lie above the bottom of the hole.
    let measured = all.iter().rposition(|layer| layer.vs.remark != Some(Remark::NoPicks));
    let layers = measured.map_or(&all[..], |last| &all[..=last]);
    let deepest = layers.last().ok_or(ExportError::NoLayers)?;
    let below = "Not measured: the deepest layer is carried on down.";
    let rows = layers
        .iter()
        .zip(1..)
        .map(|(layer, number)| row(subject, format!("Layer {number}"), layer, layer.bottom - layer.top, None));
    let rows = rows.chain([row(subject, "Half-space".to_owned(), deepest, Metres(0.0), Some(below))]);
    let names = ["name", "thickness", "vel_shear", "unit_wt", "damping", "vel_shear_sd", "remark"];
    let table =
        Table::new("", names.map(|name| Column::new(name, Unit::None))).with_rows(rows.collect::<Result<Vec<_>, _>>()?);
    Ok(csv(&table, Units::Metres, None))
}

fn row(
    subject: &Subject<'_>,
    name: String,
    layer: &Interval,
    thickness: Metres,
    remark: Option<&str>,
) -> Result<Vec<Cell>, ExportError> {
    let document = subject.document;
    let range = || format!("{} to {}", document.show(layer.top), document.show(layer.bottom));
    let vs = layer
        .vs
        .estimate
        .filter(|_| layer.vs.remark != Some(Remark::Unphysical))
        .ok_or_else(|| ExportError::NoVs(range()))?;
    let density =
        Moduli::of(layer, &document.hole.log.densities).density.map_err(|_| ExportError::NoDensity(range()))?;
    let doubt = layer.vs.remark.map(words);
    let estimated = density.estimated.then_some("Unit weight is estimated from velocity.");
    let remarks = sentences([subject.caveat(), remark, doubt.as_deref(), estimated, Some("Damping is assumed.")]);
    let numbers = [thickness.0, vs.value.0, density.kg_per_m3.value * STANDARD_GRAVITY / 1e3, ASSUMED_DAMPING, vs.sd.0];
    Ok([name.into()].into_iter().chain(numbers.map(Cell::from)).chain([remarks.into()]).collect())
}
