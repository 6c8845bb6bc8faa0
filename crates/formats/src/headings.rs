//! The headings that several kinds of table share, in English, Italian, Spanish, Portuguese, French, German and Dutch.

use crate::{Heading, Names};

pub fn has(headings: &[Heading], names: Names<'_>) -> bool {
    headings.iter().any(|heading| heading.is_any(names))
}

#[rustfmt::skip]
pub const DEPTH: Names = &[
    "depth", "receiver_depth", "geophone_depth", "sensor_depth", "test_depth", "pick_depth", "measured_depth",
    "sample_depth", "depths", "profondita", "profondita_ricevitore", "profondita_geofono", "profundidad",
    "profundidad_receptor", "profundidad_geofono", "profundidade", "profundidade_receptor", "profundidade_geofone",
    "profondeur", "profondeur_recepteur", "profondeur_geophone", "prof", "tiefe", "teufe", "messtiefe",
    "geophontiefe", "empfangertiefe", "diepte", "meetdiepte", "dept", "md", "z",
];
#[rustfmt::skip]
pub const HOLE: Names = &[
    "hole", "hole_code", "hole_id", "hole_name", "hole_no", "borehole", "borehole_id", "borehole_name", "borehole_no",
    "bh", "bh_id", "boring", "loca_id", "sounding", "well", "foro", "sondaggio", "sondeo", "pozo", "perforacion",
    "furo", "sondagem", "forage", "sondage", "bohrung", "bohrloch", "boorgat",
];
/// The elevation of the ground at a hole.
#[rustfmt::skip]
pub const GROUND_LEVEL: Names = &[
    "ground_level", "ground_elevation", "ground_elev", "ground_surface_elevation", "surface_elevation",
    "collar_elevation", "gl", "loca_gl", "quota_pc", "quota_piano_campagna", "quota_terreno", "cota_terreno",
    "cota_boca", "cote_tn", "cote_sol", "altitude_sol", "gok", "gelandehohe", "gelandeoberkante", "ansatzhohe",
    "maaiveld", "maaiveldhoogte",
];
/// Of whatever the row is about.
#[rustfmt::skip]
pub const ELEVATION: Names = &[
    "elevation", "receiver_elevation", "geophone_elevation", "elev", "rl", "reduced_level", "quota", "cota",
    "elevacion", "cote", "altitude", "hohe", "hoehe", "hoogte",
];
#[rustfmt::skip]
pub(crate) const EAST: Names = &[
    "easting", "east", "eastings", "e", "x", "loca_nate", "x_coordinate", "coord_x", "coordinata_x", "coordenada_x",
    "utm_e", "utm_x", "est", "este", "leste", "ost", "rechtswert", "ostwert", "oost",
];
#[rustfmt::skip]
pub(crate) const NORTH: Names = &[
    "northing", "north", "northings", "n", "y", "loca_natn", "y_coordinate", "coord_y", "coordinata_y",
    "coordenada_y", "utm_n", "utm_y", "nord", "norte", "hochwert", "nordwert", "noord",
];
/// As a depth. A "water level" is as often an elevation.
#[rustfmt::skip]
pub(crate) const WATER_TABLE: Names = &[
    "water_table", "water_table_depth", "water_depth", "depth_to_water", "groundwater_depth", "falda",
    "profondita_falda", "nivel_freatico", "profundidad_nivel_freatico", "nappe", "profondeur_nappe", "flurabstand",
    "grondwaterdiepte",
];
#[rustfmt::skip]
pub(crate) const TOP: Names = &[
    "top", "from", "top_depth", "depth_top", "depth_from", "from_depth", "depth_to_top", "geol_top", "da", "tetto",
    "desde", "techo", "de", "topo", "toit", "von", "oberkante", "van", "bovenkant", "profondita_da", "tiefe_von",
    "diepte_van",
];
#[rustfmt::skip]
pub(crate) const BOTTOM: Names = &[
    "bottom", "base", "to", "bottom_depth", "base_depth", "depth_bottom", "depth_base", "depth_to", "to_depth",
    "depth_to_base", "geol_base", "a", "letto", "hasta", "muro", "ate", "bis", "unterkante", "tot", "onderkant",
    "profondita_a", "tiefe_bis", "diepte_tot",
];
#[rustfmt::skip]
pub(crate) const DESCRIPTION: Names = &[
    "description", "lithology", "geol_desc", "material", "soil", "soil_type", "soil_description", "stratum",
    "geology", "descrizione", "litologia", "descripcion", "suelo", "descricao", "solo", "lithologie", "beschreibung",
    "bodenart", "beschrijving", "omschrijving", "grondsoort", "name",
];
#[rustfmt::skip]
pub(crate) const SPT_DEPTH: Names = &[
    "depth", "dept", "md", "test_depth", "sample_depth", "spt_depth", "ispt_top", "profondita", "profundidad",
    "profundidade", "profondeur", "prof", "tiefe", "teufe", "diepte", "z", "top", "from", "top_depth", "depth_top",
    "depth_from", "from_depth", "da", "desde", "de", "von", "van",
];
#[rustfmt::skip]
pub(crate) const SPT_N: Names = &[
    "spt_n", "n_spt", "spt", "n_value", "spt_n_value", "ispt_nval", "n", "blows", "blow_count", "n60", "n30", "colpi",
    "numero_colpi", "golpes", "numero_golpes", "coups", "nombre_coups", "schlagzahl", "slagen",
];
