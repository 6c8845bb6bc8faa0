//! Smooth inversion: many thin layers, as even as the data allow (after Constable, Parker and Constable 1987).
//!
//! The weight on the contrasts of ln ρ is lowered until the misfit falls to the errors, or stops falling. A
//! constrained boundary is kept and may be sharp, and a layer's limits on resistivity hold for every cell in it.

use super::layered::{Layered, resampled};
use super::marquardt::{Data, Goal, Trial};
use super::space::Space;
use crate::earth::Earth;
use crate::error::Error;
use crate::limits::{LayerLimits, Limit};
use shearline_signal::{Metres, Order};

const CELLS: i32 = 20;
const WEIGHTS: [f64; 6] = [16.0, 8.0, 4.0, 2.0, 1.0, 0.5];
/// The share of the smoothing that acts across a constrained boundary.
const ACROSS_HORIZON: f64 = 0.02;

/// `guide` sets the depth range and the limits; `uniform` is the best half-space.
pub(super) fn invert(data: &Data, guide: &Layered, uniform: &Earth) -> Result<Trial, Error> {
    let boundaries = boundaries(data, guide);
    let tops = std::iter::once(0.0).chain(boundaries.iter().map(|boundary| boundary.0));
    let thickness: Vec<f64> = boundaries.iter().zip(tops).map(|(base, top)| base.0 - top).collect();
    let cells = resampled(uniform, &Earth { resistivity: vec![1.0; thickness.len() + 1], thickness });
    let limits = |cell: crate::Layer| {
        let inside = cell.base.map_or(cell.top + Metres(1.0), |base| (cell.top + base) / 2.0);
        let resistivity = guide.limits[guide.trial.earth.layer_at(inside)].resistivity;
        let thickness = cell.thickness().map(|thickness| Limit::fixed(thickness.0)).unwrap_or_default();
        LayerLimits { resistivity, thickness, base: Limit::between(0.0, crate::earth::VALID_THICKNESS[1]) }
    };
    let space = Space::new(&cells.layers().map(limits).collect::<Vec<_>>())?;

    let fit = |start: &Earth, weight: f64| {
        let smoothing: Vec<f64> = boundaries.iter().map(|boundary| weight * boundary.1).collect();
        data.fit(&space, start, Goal { smoothing: &smoothing, max_steps: 6, enough_percent: 0.0 })
    };
    let mut best = fit(&cells, WEIGHTS[0]);
    for weight in &WEIGHTS[1..] {
        if best.chi_squared <= 1.0 {
            break;
        }
        let rougher = fit(&best.earth, *weight);
        if rougher.chi_squared > 0.93 * best.chi_squared {
            break;
        }
        best = rougher;
    }
    Ok(best)
}

/// The depth of each boundary, evenly spaced in ln z, and the share of the smoothing across it.
fn boundaries(data: &Data, guide: &Layered) -> Vec<(f64, f64)> {
    let earth = &guide.trial.earth;
    let deepest = earth.diffusion_depth(data.last_time).0.clamp(5.0, 5000.0);
    let shallowest = (0.25 * earth.diffusion_depth(data.first_time).0).clamp(deepest / 200.0, deepest / 10.0);
    let ratio = (deepest / shallowest).powf(1.0 / f64::from(CELLS - 2));
    let is_constrained = |pair: &[LayerLimits]| {
        !(pair[0].base.is_free() && pair.iter().all(|layer| layer.thickness.is_free() && layer.resistivity.is_free()))
    };
    let constrained = earth.layers().zip(guide.limits.windows(2)).filter(|(_, pair)| is_constrained(pair));
    let horizons: Vec<f64> = constrained.filter_map(|(layer, _)| Some(layer.base?.0)).collect();
    let is_clear = |depth: &f64| horizons.iter().all(|horizon| (depth / horizon).ln().abs() > 0.4 * ratio.ln());
    let regular = (0..CELLS - 1).map(|index| shallowest * ratio.powi(index)).filter(is_clear).map(|depth| (depth, 1.0));
    let mut boundaries: Vec<_> = regular.chain(horizons.iter().map(|&depth| (depth, ACROSS_HORIZON))).collect();
    boundaries.order_along(|it| it.0);
    boundaries
}
