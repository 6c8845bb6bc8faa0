//! Holes, strata, standard penetration tests and water from an AGS 4 or AGS 3 file.

use crate::borehole_logs::{Collars, Gathered, MOST_HOLES};
use crate::ground::{Rows, blows, refusal};
use crate::table::ags_groups;
use crate::{Cause, Column, Names, SptRow, Table, Warning, parse_number};
use shearline_signal::Metres;
use shearline_signal::display::Units;
use std::collections::BTreeMap;

const GROUPS: [&str; 8] = ["PROJ", "LOCA", "HOLE", "GEOL", "ISPT", "WSTG", "WSTD", "WSTK"];
const HOLE: Names = &["loca_id", "hole_id"];
/// In millimetres, with the seating drive and without it (EN ISO 22476-3).
const WHOLE_DRIVES: [f64; 2] = [450.0, 300.0];

/// A water strike, and the level that the water had risen to after some minutes.
struct Strike {
    depth: Metres,
    rise: Option<(f64, Metres)>,
}

/// False if the text is not AGS.
pub(crate) fn read(text: &str, gathered: &mut Gathered) -> Result<bool, Cause> {
    let Some(groups) = ags_groups(text, &GROUPS)? else { return Ok(false) };
    let (mut strikes, mut first_fault) = (BTreeMap::new(), None);
    for (name, table) in &groups {
        if let Err(cause) = read_group(name, table, gathered, &mut strikes) {
            if gathered.logs.holes.len() == MOST_HOLES {
                return Err(cause);
            }
            gathered.logs.warnings.push(Warning::GroupLeftOut { group: name.clone(), cause: cause.to_string() });
            first_fault.get_or_insert(cause);
        }
    }
    for (name, strikes) in strikes {
        let level = water_table(&strikes);
        gathered.hole(name)?.water_table = level;
        gathered.logs.warnings.extend(level.is_none().then(|| Warning::SeveralWaterStrikes { hole: name.to_owned() }));
    }
    if gathered.logs.holes.is_empty() {
        let no_holes = Cause::unexpected("the AGS file", "no holes", "rows in LOCA, HOLE, GEOL or ISPT");
        return Err(first_fault.unwrap_or(no_holes));
    }
    Ok(true)
}

fn read_group<'a>(
    name: &str,
    table: &'a Table,
    gathered: &mut Gathered,
    strikes: &mut BTreeMap<&'a str, Vec<Strike>>,
) -> Result<(), Cause> {
    if name == "PROJ" {
        let first = |names| Ok::<_, Cause>(texts(table, names)?.first().copied().filter(|text| !text.is_empty()));
        gathered.logs.client = first(&["proj_clnt"])?.unwrap_or_default().to_owned();
        gathered.logs.site = first(&["proj_name"])?.or(first(&["proj_loc"])?).unwrap_or_default().to_owned();
        return Ok(());
    }
    let mut rows = Rows::of(table, Some(table.required(HOLE)?), Units::Metres);
    match name {
        "LOCA" | "HOLE" => gathered.take_collars(rows, &collars(table)?)?,
        "GEOL" => {
            let [top, base] = [&["geol_top"], &["geol_base"]].map(|names| table.required(names));
            let description = table.required(&["geol_desc", "geol_geol", "geol_leg"])?;
            let units = rows.lithology(Some(top?), base?, description)?;
            gathered.take(rows, units, |hole, unit| hole.lithology.push(unit))?;
        }
        "ISPT" => {
            let tests = tests(table, &mut rows)?;
            gathered.take(rows, tests, |hole, test| hole.spt.push(test))?;
        }
        _ => {
            for (row, strike) in water_strikes(table, &mut rows)? {
                strikes.entry(rows.holes[row]).or_default().push(strike);
            }
            gathered.take(rows, Vec::new(), |_, ()| {})?;
        }
    }
    Ok(())
}

/// Blanks where there is no such column.
fn texts<'a>(table: &'a Table, names: Names<'_>) -> Result<Vec<&'a str>, Cause> {
    Ok(table.column(names)?.map_or_else(|| vec![""; table.lines().len()], |column| column.texts().collect()))
}

/// The national grid and datum, or the local ones where no hole has those. Holes are never on two grids.
fn collars(table: &Table) -> Result<Collars<'_>, Cause> {
    let filled = |ending: &str| {
        let column = table.column(&[&format!("loca_{ending}"), &format!("hole_{ending}")])?;
        Ok::<_, Cause>(column.filter(|column: &Column<'_>| column.texts().any(|text| !text.is_empty())))
    };
    let (east, north) = if filled("nate")?.is_some() { ("nate", "natn") } else { ("locx", "locy") };
    let elevation = filled("gl")?.or(filled("locz")?);
    Ok(Collars { east: filled(east)?, north: filled(north)?, elevation, water_table: None })
}

/// A test that met refusal often has no N value, but only the blows of its test drive and the driller's report.
fn tests(table: &Table, rows: &mut Rows<'_>) -> Result<Vec<(usize, SptRow)>, Cause> {
    let top = table.required(&["ispt_top"])?;
    let (values, mains) = (texts(table, &["ispt_nval"])?, texts(table, &["ispt_main"])?);
    let (reports, penetrations) = (texts(table, &["ispt_rep"])?, texts(table, &["ispt_npen"])?);
    let mut tests = Vec::new();
    for (row, depth) in rows.depths(top)?.into_iter().enumerate() {
        let (value, report) = (values[row], reports[row]);
        let reported = report.split_once("N=").map_or(report, |parts| parts.1.trim()).split([' ', '(']).next();
        let count = [value, mains[row], reported.unwrap_or_default()].into_iter().find(|text| !text.is_empty());
        let (Some(depth), Some((count, n))) = (depth, count.and_then(|count| Some((count, blows(count)?)))) else {
            let column = if depth.is_some() { table.column(&["ispt_nval", "ispt_main", "ispt_rep"])? } else { None };
            rows.faults.note(row, || column.unwrap_or(top).unexpected(row, "a depth and a count of blows"));
            continue;
        };
        // AGS 3 gives the penetration in metres, and AGS 4 in millimetres.
        let millimetres =
            parse_number(penetrations[row]).map(|length| if length < 1.0 { (length * 1e3).round() } else { length });
        let is_short = millimetres.map_or(value.is_empty() && !report.contains("N="), |length| {
            length < WHOLE_DRIVES[0] && (length != WHOLE_DRIVES[1] || value.is_empty())
        });
        let typed = || if report.is_empty() { count } else { report }.to_owned();
        tests.push((row, SptRow { depth, n, refusal: refusal(count).or_else(|| is_short.then(typed)) }));
    }
    Ok(tests)
}

fn water_strikes(table: &Table, rows: &mut Rows<'_>) -> Result<Vec<(usize, Strike)>, Cause> {
    let depths = rows.depths(table.required(&["wstg_dpth", "wstk_dep"])?)?;
    let levels = rows.lengths(table.column(&["wstd_post", "wstk_post"])?)?;
    let minutes = texts(table, &["wstd_nmin", "wstk_nmin"])?;
    let strike = |row: usize| {
        // Water that rises above the ground saturates all of it.
        let rise = levels[row].map(|level| (parse_number(minutes[row]).unwrap_or(0.0), level.max(Metres(0.0))));
        Some((row, Strike { depth: depths[row]?, rise }))
    };
    Ok((0..depths.len()).filter(|&row| rows.faults.is_sound(row)).filter_map(strike).collect())
}

/// The last level read after a hole's only strike. Of several strikes, any may be perched or confined water.
fn water_table(strikes: &[Strike]) -> Option<Metres> {
    let depth = strikes.first()?.depth;
    let last = strikes.iter().filter_map(|strike| strike.rise).max_by(|a, b| a.0.total_cmp(&b.0));
    strikes.iter().all(|strike| strike.depth == depth).then(|| last.map_or(depth, |rise| rise.1))
}
