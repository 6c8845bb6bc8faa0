//! The driller's log beside the profile: lithology, the water table and SPT N.

use super::{Hole, depth_columns};
use crate::{Axis, Color, Column, Figure, Mark, Table, Tile, Unit};
use shearline_seismic::engineering::Stratum;
use shearline_signal::Order;

const WATER: Color = Color::Rgb(0x2f8fd8);
const LONGEST_NAME: usize = 18;
/// Soils and rocks, by the ending of their names.
const MATERIALS: [(&[&str], u32); 7] = [
    (&["fill", "ground", "asphalt", "concrete"], 0xb5b0a8),
    (&["peat", "topsoil"], 0x8a6f55),
    (&["clay", "marl"], 0xb3c79c),
    (&["silt", "loess", "loam"], 0xd9c7a3),
    (&["sand"], 0xf2dc8a),
    (&["gravel", "cobble", "boulder", "till"], 0xe6b07a),
    (
        &[
            "rock",
            "stone",
            "shale",
            "chalk",
            "breccia",
            "conglomerate",
            "granite",
            "basalt",
            "gneiss",
            "schist",
            "tuff",
        ],
        0xa9b9cc,
    ),
];

/// The word that names the main material, as "clay" in "sandy clay with gravel", and its colour.
fn material(description: &str) -> Option<(&str, Color)> {
    let words = description.split(|letter: char| !letter.is_alphabetic());
    let main = words.take_while(|word| !word.eq_ignore_ascii_case("with")).filter_map(|word| {
        let lower = word.to_ascii_lowercase();
        let is_it = |name: &&str| lower.trim_end_matches('s').ends_with(name.trim_end_matches('s'));
        MATERIALS.iter().find(|(names, _)| names.iter().any(is_it)).map(|(_, hex)| (word, Color::Rgb(*hex)))
    });
    main.last()
}

fn stratum_color(stratum: &Stratum) -> Color {
    material(&stratum.description).map_or(Color::Rgb(0xd8dde2), |(_, color)| color)
}

fn short_name(description: &str) -> String {
    match material(description) {
        _ if description.chars().count() <= LONGEST_NAME => description.to_owned(),
        Some((word, _)) => word.to_owned(),
        None => description.chars().take(LONGEST_NAME - 1).chain(['…']).collect(),
    }
}

impl Hole<'_> {
    pub(super) fn water_table(&self) -> Option<Mark> {
        self.site.water_table.map(|depth| Mark::at_y(depth.0).color(WATER).width(1.8).label("Water"))
    }

    /// `None` where there is no log.
    pub fn lithology(&self) -> Option<Figure> {
        let strata = Some(&self.site.lithology).filter(|strata| !strata.is_empty())?;
        let tile = |stratum: &Stratum| {
            Tile::new((0.0, 1.0), (stratum.top.0, stratum.bottom.0), stratum_color(stratum))
                .text(short_name(&stratum.description))
        };
        let row = |stratum: &Stratum| {
            vec![stratum.top.0.into(), stratum.bottom.0.into(), stratum.description.as_str().into()]
        };
        let table = Table::new("Lithology", depth_columns().into_iter().chain([Column::text("Description")]));
        let figure = Figure::new("Lithology", Axis::default().range(0.0, 1.0).without_ticks(), self.depth_axis())
            .with(Mark::tiles(strata.iter().map(tile)).width(11.5))
            .with_all(strata.iter().map(|stratum| Mark::at_y(stratum.bottom.0).color(Color::Paper)))
            .with_all(self.water_table());
        Some(figure.with_table(table.with_rows(strata.iter().map(row))))
    }

    /// `None` where there are no tests.
    pub fn spt(&self) -> Option<Figure> {
        let mut points: Vec<(f64, f64)> = self.site.spt.iter().map(|test| (test.n, test.depth.0)).collect();
        points.order_along(|it| it.1);
        points.first()?;
        let columns = [Column::new("Depth", Unit::Length).decimals(2), Column::new("N", Unit::None)];
        let table =
            Table::new("SPT N", columns).with_rows(points.iter().map(|&(n, depth)| vec![depth.into(), n.into()]));
        let figure = Figure::new("SPT N", Axis::new("Blows", Unit::None).including(0.0), self.depth_axis())
            .with_all(self.water_table().map(|mark| mark.label("")))
            .with(Mark::line(points.iter().copied()).color(Color::Muted).width(1.0))
            .with(Mark::points(points));
        Some(figure.with_table(table))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_long_description_is_named_by_its_main_material() {
        assert_eq!(short_name("Soft, grey, sandy CLAY with some gravel"), "CLAY");
        assert_eq!(short_name("Moderately weathered sandstone"), "sandstone");
        assert_eq!(short_name("Silty sand"), "Silty sand");
        assert_eq!(short_name("Argilla limosa grigia, molle"), "Argilla limosa gr…");
    }
}
