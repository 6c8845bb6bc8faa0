//! Reading the rows of a field log from a table.

use super::LogRow;
use super::blow_words::shot_named;
use super::paths::tidy;
use super::time_table::{HOLE, holes};
use crate::message::listed;
use crate::{Known, Origin};
use shearline_formats::{Cause, Column, Heading, Limit, Names, Quantity, Table, component_named};
use shearline_seismic::Shot;
use shearline_signal::{Angle, Metres};

pub(super) const FILE: Names =
    &["file", "file_name", "record", "file_no", "file_number", "record_no", "record_number", "ffid"];
const RECORD: Names = &["record", "record_no", "record_number", "field_record", "ffid"];
const COMPONENT: Names = &["component", "comp", "axis"];
pub(super) const DEPTH: Names = &[
    "depth",
    "receiver_depth",
    "geophone_depth",
    "test_depth",
    "z",
    "tiefe",
    "profondeur",
    "profundidad",
    "profondità",
];
pub(super) const OFFSET: Names = &["offset", "source_offset", "hoffset", "horizontal_offset"];
pub(super) const SHOT: Names = &["shot", "shot_type", "blow", "strike", "side", "type", "direction", "wave"];
const SOURCE_AZIMUTH: Names = &["source_azimuth", "source_az"];
const STRIKE_AZIMUTH: Names = &["strike_azimuth", "strike_az"];

pub(super) fn has(headings: &[Heading], names: Names<'_>) -> bool {
    headings.iter().any(|heading| heading.is_any(names))
}

/// Names the columns that look like geometry or times but are not read, as a misspelt heading would otherwise pass.
pub(super) fn unread_columns(table: &Table, is_read: impl Fn(&Column<'_>) -> bool) -> Option<String> {
    let matters = |heading: &Heading| {
        let quantity = heading.unit.map(|unit| unit.quantity);
        matches!(quantity, Some(Quantity::Length | Quantity::Time | Quantity::Angle))
            || heading.name.split('_').any(|word| ["offset", "distance", "azimuth"].contains(&word))
            || heading.is_any(&["source_depth"])
    };
    let unread = table.columns().filter(|column| matters(column.heading) && !is_read(column));
    let names: Vec<String> = unread.map(|column| format!("\"{}\"", column.heading.text)).collect();
    (!names.is_empty()).then(|| format!("these columns were not used: {}", listed(&names)))
}

pub(super) fn is_log(headings: &[Heading]) -> bool {
    has(headings, FILE) && has(headings, DEPTH)
}

/// The columns that mean something in a log. Any may be absent.
#[derive(Default)]
pub(super) struct LogColumns<'a> {
    pub(super) file: Option<Column<'a>>,
    pub(super) hole: Option<Column<'a>>,
    pub(super) field_record: Option<Column<'a>>,
    pub(super) component: Option<Column<'a>>,
    pub(super) depth: Option<Column<'a>>,
    pub(super) shot: Option<Column<'a>>,
    pub(super) offset: Option<Column<'a>>,
    pub(super) source_azimuth: Option<Column<'a>>,
    pub(super) strike_azimuth: Option<Column<'a>>,
}

impl<'a> LogColumns<'a> {
    pub(super) fn by_heading(table: &'a Table) -> Result<Self, Cause> {
        let file = table.column(FILE)?;
        Ok(Self {
            file,
            hole: table.column(HOLE)?,
            field_record: table.column(RECORD)?.filter(|record| Some(record.index) != file.map(|file| file.index)),
            component: table.column(COMPONENT)?,
            depth: table.column(DEPTH)?,
            shot: table.column(SHOT)?,
            offset: table.column(OFFSET)?,
            source_azimuth: table.column(SOURCE_AZIMUTH)?,
            strike_azimuth: table.column(STRIKE_AZIMUTH)?,
        })
    }

    /// `unstated` is the metres in a length that has no unit.
    pub(super) fn rows(&self, table: &Table, unstated: f64, warnings: &mut Vec<String>) -> Result<Vec<LogRow>, Cause> {
        let count = table.lines().len();
        Limit::Files.check(count as u64)?;
        let depth_unit = self.depth.map(Column::numbers).transpose()?.and_then(|numbers| numbers.unit);
        let depths = lengths(self.depth, unstated, count)?;
        // An offset without a unit has that of the depths.
        let mut offsets = lengths(self.offset, depth_unit.map_or(unstated, |unit| unit.si), count)?;
        offsets.iter_mut().flatten().filter(|_| depth_unit.is_some()).for_each(|offset| offset.origin = Origin::Stated);
        let source_azimuths = angles(self.source_azimuth, count)?;
        let shots = self.shots(count, warnings)?;
        let files: Vec<String> =
            self.file.map_or_else(|| vec![String::new(); count], |file| file.texts().map(tidy).collect());
        let holes = self.hole.map(holes).transpose()?.unwrap_or_default();
        let texts = |column: Option<Column<'a>>| column.into_iter().flat_map(Column::texts);
        let field_records: Vec<_> = texts(self.field_record).map(|text| text.parse().ok()).collect();
        let components: Vec<_> = texts(self.component).map(component_named).collect();
        let row = |(index, file): (usize, String)| LogRow {
            file,
            hole: holes.get(index).cloned().unwrap_or_default(),
            field_record: field_records.get(index).copied().flatten(),
            component: components.get(index).copied().flatten(),
            depth: depths[index],
            shot: shots[index],
            offset: offsets[index],
            source_azimuth: source_azimuths[index],
            ..LogRow::default()
        };
        Ok(files.into_iter().enumerate().map(row).collect())
    }

    fn shots(&self, count: usize, warnings: &mut Vec<String>) -> Result<Vec<Option<Shot>>, Cause> {
        let azimuths = angles(self.strike_azimuth, count)?;
        let Some(column) = self.shot else {
            return Ok(azimuths.into_iter().map(|azimuth| azimuth.map(Shot::Towards)).collect());
        };
        let mut one_sided = false;
        let shot = |(row, (text, azimuth)): (usize, (&str, Option<Angle>))| match (shot_key(text).as_str(), azimuth) {
            ("s" | "sh" | "", Some(azimuth)) => Some(Shot::Towards(azimuth)),
            ("s" | "sh", None) => {
                one_sided = true;
                Some(Shot::Left)
            }
            ("", None) => None,
            (word, _) => shot_named(word).or_else(|| {
                warnings
                    .extend((warnings.len() < 5).then(|| column.unexpected(row, "p, left, right or s").to_string()));
                None
            }),
        };
        let shots = column.texts().zip(azimuths).enumerate().map(shot).collect();
        warnings.extend(
            one_sided.then(|| "S blows with no side and no strike azimuth were all taken as left strikes".to_owned()),
        );
        Ok(shots)
    }
}

/// "S-Left", "P wave" and "SH +" as "sleft", "p" and "sh+".
pub(super) fn shot_key(text: &str) -> String {
    let lower = text.to_lowercase();
    let mut key: String = lower.chars().filter(|c| c.is_alphanumeric()).collect();
    key.extend(lower.trim_end().chars().last().filter(|c| matches!(c, '+' | '-') && !key.is_empty()));
    key.replace("wave", "").replace("strike", "")
}

fn lengths(column: Option<Column<'_>>, unstated: f64, count: usize) -> Result<Vec<Option<Known<Metres>>>, Cause> {
    let Some(column) = column else { return Ok(vec![None; count]) };
    let origin = if column.numbers()?.unit.is_some() { Origin::Stated } else { Origin::Assumed };
    let values = column.si(Quantity::Length, unstated)?;
    match values.iter().position(|value| value.is_some_and(|metres| !(0.0..1e5).contains(&metres))) {
        Some(row) => Err(column.unexpected(row, "a length from 0 to 100 km (depth is positive down)")),
        None => Ok(values.into_iter().map(|value| value.map(|metres| origin.gives(Metres(metres)))).collect()),
    }
}

fn angles(column: Option<Column<'_>>, count: usize) -> Result<Vec<Option<Angle>>, Cause> {
    let Some(column) = column else { return Ok(vec![None; count]) };
    Ok(column.si(Quantity::Angle, 1_f64.to_radians())?.into_iter().map(|angle| angle.map(Angle)).collect())
}

pub(super) fn read_log(path: &str, table: &Table, warnings: &mut Vec<String>) -> Result<Vec<LogRow>, Cause> {
    let mut rows = LogColumns::by_heading(table)?.rows(table, 1.0, warnings)?;
    let read = [FILE, DEPTH, SHOT, OFFSET, SOURCE_AZIMUTH, STRIKE_AZIMUTH].concat();
    warnings.extend(unread_columns(table, |column| column.heading.is_any(&read)));
    let nameless = rows.iter().zip(table.lines()).filter(|(row, _)| row.file.is_empty());
    let nameless: Vec<String> = nameless.map(|(_, line)| line.to_string()).collect();
    warnings.extend((!nameless.is_empty()).then(|| format!("no file is named on line {}", listed(&nameless))));
    rows.retain(|row| !row.file.is_empty());
    rows.iter_mut().for_each(|row| path.clone_into(&mut row.log));
    Ok(rows)
}
