//! Horizons as a table: a row a pick, placed by a sounding's name, by distance along the line, or not at all.
//!
//! Either a `horizon` column names the pick in `depth` or `elevation`, or each row has a `top` and a `base`.

use super::{DEPTH, DISTANCE, ELEVATION, STATION, groups, has, lengths};
use crate::{Cause, Heading, Names, Table};
use shearline_signal::Metres;
use shearline_tdem::{Horizon, MAX_LAYERS, Place};

const HORIZON: Names = &["horizon", "horizon_name", "reflector"];
/// Each column's horizon, whether it holds elevations, and its names.
const WIDE: [(&str, bool, Names); 4] = [
    ("Top", false, &["top", "top_depth", "depth_top"]),
    ("Base", false, &["base", "bottom", "base_depth", "bottom_depth", "depth_base"]),
    ("Top", true, &["top_elevation", "elevation_top"]),
    ("Base", true, &["base_elevation", "bottom_elevation", "elevation_base"]),
];

pub(super) fn has_headings(headings: &[Heading]) -> bool {
    let is_placed = has(headings, &["sounding", "station"]) || has(headings, DISTANCE);
    has(headings, HORIZON) && (has(headings, DEPTH) || has(headings, ELEVATION))
        || is_placed && WIDE.iter().any(|column| has(headings, column.2))
}

pub(super) fn read(table: &Table, warnings: &mut Vec<String>) -> Result<Vec<Horizon>, Cause> {
    let mut places: Vec<Place> = lengths(table, DISTANCE, warnings)?
        .into_iter()
        .map(|at| at.map_or(Place::Everywhere, Place::Distance))
        .collect();
    for (place, name) in places.iter_mut().zip(table.column(STATION)?.into_iter().flat_map(|column| column.texts())) {
        if *place == Place::Everywhere && !name.is_empty() {
            *place = Place::Sounding(name.to_owned());
        }
    }
    let horizon = |name: &str, is_elevation, levels: &[Option<Metres>], rows: &[usize]| {
        let picks = rows.iter().filter_map(|&row| Some((places[row].clone(), levels[row]?))).collect();
        Horizon { name: name.to_owned(), is_elevation, picks }
    };
    let mut horizons = Vec::new();
    if let Some(names) =
        table.column(HORIZON)?.filter(|_| has(table.headings(), DEPTH) || has(table.headings(), ELEVATION))
    {
        let is_elevation = !has(table.headings(), DEPTH);
        let levels = lengths(table, if is_elevation { ELEVATION } else { DEPTH }, warnings)?;
        let groups = groups(table, Some(names), "Horizon", MAX_LAYERS - 1)?;
        horizons.extend(groups.iter().map(|(name, rows)| horizon(name, is_elevation, &levels, rows)));
    } else {
        let rows: Vec<usize> = (0..places.len()).collect();
        for (name, is_elevation, names) in WIDE.into_iter().filter(|column| has(table.headings(), column.2)) {
            if horizons.iter().all(|known: &Horizon| known.name != name) {
                horizons.push(horizon(name, is_elevation, &lengths(table, names, warnings)?, &rows));
            }
        }
    }
    let is_unplaced = |horizon: &&Horizon| horizon.picks.iter().filter(|pick| pick.0 == Place::Everywhere).count() > 1;
    if let Some(horizon) = horizons.iter().find(is_unplaced) {
        let place = format!("the horizon \"{:.40}\"", horizon.name);
        return Err(Cause::unexpected(place, "several picks with no place", "a sounding or a distance for each"));
    }
    horizons.retain(|horizon| !horizon.picks.is_empty());
    if horizons.is_empty() { Err(Cause::NoRows) } else { Ok(horizons) }
}
