//! The groups of an AGS 4 or AGS 3 file, as tables.

use super::delimited::{Separator, split};
use super::sheet::{Row, Sheet};
use super::{ColumnUnit, Heading, MOST_COLUMNS, Table, check_size};
use crate::Cause;

/// The headings that hold lengths end in one of these.
const LENGTHS: [&str; 11] =
    ["_TOP", "_BASE", "_NATE", "_NATN", "_GL", "_LOCX", "_LOCY", "_LOCZ", "_DPTH", "_DEP", "_POST"];

#[derive(Default)]
struct Group {
    name: String,
    headings: Vec<String>,
    units: Vec<String>,
    /// Each with its line.
    rows: Vec<(usize, Vec<String>)>,
    /// AGS 3 breaks a long line of units after a comma.
    is_in_units: bool,
}

/// The name of the group that a row opens.
fn opened(row: Row<'_>) -> Option<&str> {
    let name = if row.cell(0) == "GROUP" { row.cell(1) } else { row.cell(0).strip_prefix("**")? };
    let is_name = name.trim_start_matches('?').bytes().all(|c| c.is_ascii_uppercase() || c.is_ascii_digit());
    (is_name && matches!(name.len(), 3..=5) && row.width() <= 2).then_some(name)
}

impl Group {
    fn take_version_4(&mut self, row: Row<'_>) {
        let cells = || row.cells().skip(1).take(MOST_COLUMNS).map(str::to_owned).collect();
        match row.cell(0) {
            "HEADING" => self.headings = cells(),
            "UNIT" => self.units = cells(),
            "DATA" => self.rows.push((row.line(), cells())),
            _ => {}
        }
    }

    fn take_version_3(&mut self, row: Row<'_>, continues: bool) {
        let cells = row.cells().take(MOST_COLUMNS);
        match (row.cell(0), self.rows.last_mut()) {
            (first, None) if first.starts_with('*') => {
                self.headings.extend(cells.map(|cell| cell.trim_start_matches(['*', '?']).to_owned()))
            }
            ("<CONT>", Some((_, above))) => {
                above.resize(above.len().max(row.width().min(MOST_COLUMNS)), String::new());
                for (whole, part) in above.iter_mut().zip(cells).skip(1).filter(|pair| !pair.1.is_empty()) {
                    whole.extend([if whole.is_empty() { "" } else { " " }, part]);
                }
            }
            (first, None) if first == "<UNITS>" || self.is_in_units => {
                self.units.extend(cells.map(str::to_owned));
                self.is_in_units = continues;
            }
            _ => self.rows.push((row.line(), cells.map(str::to_owned).collect())),
        }
    }

    fn table(self) -> Result<(String, Table), Cause> {
        check_size(self.headings.len(), self.rows.len())?;
        let mut headings: Vec<Heading> = self.headings.iter().map(|text| Heading::parse(text)).collect();
        for (heading, unit) in headings.iter_mut().zip(&self.units) {
            if !unit.is_empty() && LENGTHS.iter().any(|ending| heading.text.ends_with(ending)) {
                let unknown =
                    || Cause::unexpected(format!("the unit of {}", heading.text), format!("\"{unit:.20}\""), "m or ft");
                heading.unit = Some(ColumnUnit::parse(unit).ok_or_else(unknown)?);
            }
        }
        let (mut sheet, mut ragged) = (Sheet::new(&self.name, None), Vec::new());
        for (line, cells) in self.rows {
            // A quotation mark that is left at the start of the last cell was never closed.
            let is_cut = cells.last().is_some_and(|cell| cell.starts_with('"') && cell.matches('"').count() == 1);
            if cells.len() > headings.len() || is_cut {
                let advice = "check its commas and quotation marks, and that the file is whole";
                ragged.push(Cause::RaggedRow {
                    line,
                    found: cells.len() - usize::from(is_cut),
                    expected: headings.len(),
                    advice,
                });
            } else {
                cells.iter().for_each(|cell| sheet.push_cell(cell));
                sheet.end_row(line);
            }
        }
        let (count, first_ragged) = (ragged.len(), ragged.first().cloned());
        let warnings = super::faults::left_out(ragged.into_iter(), count);
        let rows = (0..sheet.row_count() as u32).collect();
        Ok((self.name, Table { sheet, headings, rows, title_rows: 0, first_ragged, warnings }))
    }
}

/// The wanted groups by their names, in the order of the file. `None` if the text is not AGS.
pub(crate) fn ags_groups(text: &str, wanted: &[&str]) -> Result<Option<Vec<(String, Table)>>, Cause> {
    let head = split(text, Separator::Comma, 16);
    let is_headings = |row: Row<'_>| row.cell(0) == "HEADING" || row.cell(0).starts_with('*');
    let rows: Vec<_> = head.rows().collect();
    let Some(first) = rows.windows(2).find(|pair| opened(pair[0]).is_some() && is_headings(pair[1])) else {
        return Ok(None);
    };
    let is_version_4 = first[0].cell(0) == "GROUP";
    // The empty cell at the end of a broken line of units counts, so the break is marked before the text is split.
    let marked =
        (!is_version_4).then(|| text.replace("\",\r", "\",\"<BREAK>\"\r").replace("\",\n", "\",\"<BREAK>\"\n"));
    let sheet = split(marked.as_deref().unwrap_or(text), Separator::Comma, usize::MAX);
    let (mut groups, mut is_wanted) = (Vec::<Group>::new(), false);
    for row in sheet.rows() {
        if let Some(name) = opened(row) {
            is_wanted = wanted.contains(&name);
            groups.extend(is_wanted.then(|| Group { name: name.to_owned(), ..Group::default() }));
        } else if let Some(group) = groups.last_mut().filter(|_| is_wanted) {
            let continues = row.cell(row.width() - 1) == "<BREAK>";
            if is_version_4 {
                group.take_version_4(row)
            } else {
                group.take_version_3(row.without_last(continues), continues)
            }
        }
    }
    groups.into_iter().map(Group::table).collect::<Result<_, _>>().map(Some)
}
