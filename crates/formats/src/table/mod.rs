//! Tables as people save and type them: delimited text in any dialect, or a workbook.

mod ags;
mod column;
mod delimited;
mod faults;
mod heading;
mod number;
mod sheet;
mod title;
mod unit;
mod xlsx;

pub(crate) use ags::ags_groups;
pub use column::{Column, Numbers};
pub use faults::Faults;
pub(crate) use heading::is_among;
pub use heading::{Datum, Heading};
pub use number::parse_number;
pub(crate) use number::{is_blank, is_number};
pub use unit::{ColumnUnit, Quantity};

use crate::text::Text;
use crate::{Cause, Limit, Warning, decode_text};
use delimited::Separator;
use sheet::{Row, Sheet};

/// Headings are looked for in this many rows.
const HEAD_ROWS: usize = 200;
const MOST_COLUMNS: usize = 4096;
const SUMMARY_WORDS: [&str; 13] = [
    "total",
    "totals",
    "sum",
    "mean",
    "average",
    "grand total",
    "count",
    "totale",
    "totaal",
    "summe",
    "media",
    "moyenne",
    "mittelwert",
];
/// Where more rows than one in so many have too many cells, the separator is in doubt for the others too.
const ROWS_FOR_ONE_RAGGED: usize = 5;

/// The names that one column may go by, in lower case and without accents, with `_` between words. Earlier ones are preferred.
pub type Names<'a> = &'a [&'a str];

/// Headings and the rows of data under them. Titles, comments, empty rows and totals are left out.
#[derive(Debug, Clone)]
pub struct Table {
    sheet: Sheet,
    headings: Vec<Heading>,
    /// The rows of the sheet that hold data.
    rows: Vec<u32>,
    /// How many rows of the sheet stand above the headings.
    title_rows: usize,
    /// Why the first row that was left out has the wrong number of cells.
    first_ragged: Option<Cause>,
    pub warnings: Vec<Warning>,
}

/// The row of a sheet at which its table begins.
enum Top {
    Headings(usize),
    Data(usize),
}

impl Table {
    /// Finds, in text or a workbook, the table that has a column for each of `required`.
    pub fn read(bytes: &[u8], required: &[Names<'_>]) -> Result<Self, Cause> {
        let has_all = |headings: &[Heading]| required.iter().all(|names| headings.iter().any(|h| h.is_any(names)));
        let table = Self::find(bytes, &has_all)?.ok_or_else(|| Cause::NoHeadings {
            expected: required.iter().filter_map(|names| names.first().copied()).collect::<Vec<_>>().join(", "),
        })?;
        table.whole()
    }

    /// Refuses a table that has lost a row.
    pub fn whole(self) -> Result<Self, Cause> {
        self.first_ragged.clone().map_or(Ok(self), Err)
    }

    /// The table under the first row that `is_wanted`, if there is such a row. A few rows with the wrong number
    /// of cells are left out, with a warning.
    pub fn find(bytes: &[u8], is_wanted: &dyn Fn(&[Heading]) -> bool) -> Result<Option<Self>, Cause> {
        if xlsx::is_workbook(bytes)? {
            let headed = |sheet| Some((heading_row(&sheet, is_wanted)?, sheet));
            let mut found = xlsx::sheets(bytes)?.into_iter().filter_map(headed);
            let Some((row, sheet)) = found.next() else { return Ok(None) };
            let warning =
                found.next().map(|other| Warning::OtherSheet { read: sheet.name.clone(), other: other.1.name });
            return Self::under(sheet, Top::Headings(row), warning).map(Some);
        }
        Self::delimited(&decode_text(bytes)?, is_wanted)
    }

    /// As [`Self::find`], but whole, and never in a workbook, so a program that reads only records needs no workbook reader.
    pub(crate) fn in_text(decoded: &Text<'_>, is_wanted: &dyn Fn(&[Heading]) -> bool) -> Result<Option<Self>, Cause> {
        Self::delimited(decoded, is_wanted)?.map(Self::whole).transpose()
    }

    fn delimited(decoded: &Text<'_>, is_wanted: &dyn Fn(&[Heading]) -> bool) -> Result<Option<Self>, Cause> {
        for separator in Separator::ranked(&decoded.text) {
            if let Some(row) = heading_row(&delimited::split(&decoded.text, separator, HEAD_ROWS), is_wanted) {
                let warning = decoded.encoding_assumed.then_some(Warning::EncodingAssumed);
                let sheet = delimited::split(&decoded.text, separator, usize::MAX);
                return Self::under(sheet, Top::Headings(row), warning).map(Some);
            }
        }
        Ok(None)
    }

    /// Typed or pasted rows that have no headings.
    pub fn unheaded(text: &str) -> Result<Self, Cause> {
        Self::under(delimited::split(text, Separator::ranked(text)[0], usize::MAX), Top::Data(0), None)?.whole()
    }

    /// Columns of numbers of any meaning. The row above them gives their headings, if it has one for each.
    pub(crate) fn of_numbers(text: &str) -> Result<Option<Self>, Cause> {
        let is_numeric = |row: Row<'_>| row.cells().all(number::is_number);
        for separator in Separator::ranked(text) {
            let head = delimited::split(text, separator, HEAD_ROWS);
            let rows: Vec<_> = head.rows().collect();
            let is_start = |pair: &[Row<'_>]| pair[0].width() == pair[1].width() && pair.iter().all(|&r| is_numeric(r));
            let Some(first) = rows.windows(2).position(is_start) else { continue };
            let has_units = first >= 2 && rows[first - 1].holds_units();
            let above = first.checked_sub(1 + usize::from(has_units));
            let top = match above.filter(|&row| rows[row].width() == rows[first].width()) {
                Some(row) if rows[row].cells().any(number::is_number) => Top::Data(row),
                Some(row) => Top::Headings(row),
                None => Top::Data(first),
            };
            return Self::under(delimited::split(text, separator, usize::MAX), top, None)?.whole().map(Some);
        }
        Ok(None)
    }

    fn under(sheet: Sheet, top: Top, warning: Option<Warning>) -> Result<Self, Cause> {
        let (top, first) = match top {
            Top::Headings(row) => (Some(sheet.row(row)), row + 1),
            Top::Data(row) => (None, row),
        };
        let is_repeat = |row: Row<'_>| top.is_some_and(|top| top.cells().eq(row.cells()));
        let mut rows: Vec<u32> = (first..sheet.row_count())
            .filter(|&index| !is_remark(sheet.row(index)) && !is_repeat(sheet.row(index)))
            .map(|index| index as u32)
            .collect();
        let row = |index: &u32| sheet.row(*index as usize);
        let width = top.into_iter().chain(rows.iter().map(row)).map(Row::width).max().unwrap_or(0);
        check_size(width, rows.len())?;
        let mut headings = top.map_or_else(|| vec![Heading::default(); width], Heading::all);
        if let Some(units) = rows.first().map(row).filter(|units| units.holds_units()) {
            headings.iter_mut().zip(units.cells()).for_each(|(heading, unit)| heading.take_unit(unit));
            rows.remove(0);
        }
        while headings.len() > 1 && rows.last().is_some_and(|index| is_footnote(row(index))) {
            rows.pop();
        }
        let check = |index: &u32| delimited::check_width(row(index), headings.len(), sheet.separator);
        let ragged = rows.iter().filter(|index| check(index).is_err()).count();
        let mut warnings = faults::left_out(rows.iter().filter_map(|index| check(index).err()).take(ragged), ragged);
        let first_ragged = rows.iter().filter_map(|index| check(index).err()).take(ragged).next();
        if let Some(cause) = first_ragged.clone().filter(|_| ragged * ROWS_FOR_ONE_RAGGED > rows.len()) {
            return Err(cause);
        }
        rows.retain(|index| ragged == 0 || check(index).is_ok());
        if rows.is_empty() {
            return Err(Cause::NoRows);
        }
        warnings.extend(warning);
        Ok(Self { title_rows: first.saturating_sub(1), first_ragged, sheet, headings, rows, warnings })
    }

    /// One a column; blank in a table without headings.
    pub fn headings(&self) -> &[Heading] {
        &self.headings
    }

    /// The line of the file, or the row of the worksheet, that each row of data came from.
    pub fn lines(&self) -> impl ExactSizeIterator<Item = usize> {
        self.data().map(Row::line)
    }

    /// The column with the first of these names that any has. For two of that name, see [`Column::or_twin`].
    pub fn column(&self, names: Names<'_>) -> Result<Option<Column<'_>>, Cause> {
        for name in names {
            let mut found = self.columns().filter(|column| column.heading.is_any(&[name]));
            if let Some(first) = found.next() {
                return found.try_fold(first, Column::or_twin).map(Some);
            }
        }
        Ok(None)
    }

    /// As [`Self::column`], but its absence is an error.
    pub fn required(&self, names: Names<'_>) -> Result<Column<'_>, Cause> {
        self.column(names)?.ok_or_else(|| Cause::NoHeadings { expected: names.join(" or ") })
    }

    /// Counting from 0.
    pub fn column_at(&self, index: usize) -> Option<Column<'_>> {
        self.headings.get(index).map(|heading| Column { table: self, heading, index })
    }

    pub fn columns(&self) -> impl Iterator<Item = Column<'_>> {
        (0..self.headings.len()).filter_map(|index| self.column_at(index))
    }

    fn data(&self) -> impl ExactSizeIterator<Item = Row<'_>> {
        self.rows.iter().map(|&index| self.sheet.row(index as usize))
    }
}

fn heading_row(sheet: &Sheet, is_wanted: &dyn Fn(&[Heading]) -> bool) -> Option<usize> {
    // Most rows are numbers alone, which are slow to read as headings.
    let is_word = |cell: &str| cell.contains(|c: char| c.is_alphabetic() && !matches!(c, 'e' | 'E'));
    sheet.rows().take(HEAD_ROWS).position(|row| row.cells().any(is_word) && is_wanted(&Heading::all(row)))
}

/// Empty cells count too: they cost nothing in the file, but are visited when a column is read.
fn check_size(columns: usize, rows: usize) -> Result<(), Cause> {
    if columns <= MOST_COLUMNS && columns as u64 * rows as u64 <= Limit::FileBytes.most() {
        return Ok(());
    }
    let found = format!("{columns} columns of {rows} rows");
    Err(Cause::unexpected("the table", found, "at most 4096 columns and 268 million cells"))
}

/// A comment, a ruled line, a code fence or a row of totals.
fn is_remark(row: Row<'_>) -> bool {
    let first = row.cells().find(|cell| !cell.is_empty()).unwrap_or_default();
    let is_comment = first == "#" || first.starts_with("# ") || (first.starts_with('#') && row.width() == 1);
    let is_rule = row.cells().all(|cell| cell.chars().all(|c| matches!(c, '-' | '=' | '_' | ':' | '+' | '\x1A')));
    let is_summary = SUMMARY_WORDS.iter().any(|word| first.trim_end_matches(':').eq_ignore_ascii_case(word));
    is_comment || is_rule || is_summary || first.starts_with("```")
}

/// A lone phrase, such as "Checked by A. B."
fn is_footnote(row: Row<'_>) -> bool {
    let mut cells = row.cells().filter(|cell| !cell.is_empty());
    cells.next().is_some_and(|cell| cell.contains(' ') && !cell.starts_with(char::is_numeric)) && cells.next().is_none()
}
