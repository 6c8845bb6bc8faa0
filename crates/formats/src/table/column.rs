//! The cells of one column, as text or as numbers.

use super::delimited::Separator;
use super::number::{Mark, Spelling, is_blank};
use super::{ColumnUnit, HEAD_ROWS, Heading, Quantity, Table};
use crate::Cause;
use std::cell::LazyCell;

#[derive(Debug, Clone, Copy)]
pub struct Column<'a> {
    pub(super) table: &'a Table,
    pub heading: &'a Heading,
    /// Counting from 0.
    pub index: usize,
}

/// A column's numbers as written, one a row; `None` for a blank, `NA` or a dash.
#[derive(Debug, Clone, PartialEq)]
pub struct Numbers {
    pub values: Vec<Option<f64>>,
    /// From the heading, a row of units or the cells.
    pub unit: Option<ColumnUnit>,
}

impl<'a> Column<'a> {
    /// One a row, trimmed.
    pub fn texts(self) -> impl ExactSizeIterator<Item = &'a str> {
        self.table.data().map(move |row| row.cell(self.index))
    }

    pub fn numbers(self) -> Result<Numbers, Cause> {
        let mut numbers = Numbers { values: Vec::with_capacity(self.table.rows.len()), unit: self.heading.unit };
        let marks = LazyCell::new(|| self.marks());
        for (row, cell) in self.texts().enumerate() {
            if is_blank(cell) {
                numbers.values.push(None);
                continue;
            }
            let spelling = Spelling::of(cell).ok_or_else(|| self.unexpected(row, "a number"))?;
            if let Some(unit) = spelling.unit
                && *numbers.unit.get_or_insert(unit) != unit
            {
                return Err(self.unexpected(row, "the same unit as the rest of the column"));
            }
            let value = spelling.value(None).or_else(|| spelling.value(self.usual_mark(*marks, cell)));
            let ambiguous = || Cause::AmbiguousNumber { place: self.place(row), found: cell.to_owned() };
            numbers.values.push(Some(value.ok_or_else(ambiguous)?));
        }
        Ok(numbers)
    }

    /// The numbers in SI. `unstated` is what one is worth in SI where the table gives no unit.
    pub fn si(self, quantity: Quantity, unstated: f64) -> Result<Vec<Option<f64>>, Cause> {
        let Numbers { values, unit } = self.numbers()?;
        if let Some(unit) = unit.filter(|unit| unit.quantity != quantity) {
            let expected = format!("a unit of {quantity:?}").to_lowercase();
            return Err(Cause::unexpected(self.label(), unit.symbol, &expected));
        }
        let factor = unit.map_or(unstated, |unit| unit.si);
        Ok(values.into_iter().map(|value| Some(value? * factor)).collect())
    }

    /// The error for the cell in a row of data, counting from 0.
    pub fn unexpected(self, row: usize, expected: &str) -> Cause {
        let found = match self.texts().nth(row).unwrap_or_default() {
            "" => "nothing".to_owned(),
            cell => format!("\"{cell:.60}\""),
        };
        Cause::unexpected(self.place(row), found, expected)
    }

    fn label(self) -> String {
        match self.heading.text.as_str() {
            "" => format!("column {}", self.index + 1),
            text => format!("column \"{text}\""),
        }
    }

    fn place(self, row: usize) -> String {
        format!("line {}, {}", self.table.lines().nth(row).unwrap_or_default(), self.label())
    }

    /// Whether a decimal point and a decimal comma show in this column or, failing that, in the others.
    fn marks(self) -> [bool; 2] {
        let shown = |cells: &mut dyn Iterator<Item = &str>| {
            let marks = cells.filter_map(|cell| Spelling::of(cell)?.mark());
            marks.fold([false; 2], |[point, comma], mark| [point || mark == Mark::Point, comma || mark == Mark::Comma])
        };
        match shown(&mut self.texts()) {
            [false, false] => shown(&mut self.table.data().take(HEAD_ROWS).flat_map(|row| row.cells().take(16))),
            marks => marks,
        }
    }

    /// With nothing to go by, 1.234 has a decimal point, except between semicolons, which decimal commas call for.
    fn usual_mark(self, marks: [bool; 2], cell: &str) -> Option<Mark> {
        let has_semicolons = self.table.sheet.separator == Some(Separator::Semicolon);
        match marks {
            [true, false] => Some(Mark::Point),
            [false, true] => Some(Mark::Comma),
            [false, false] if !has_semicolons && !cell.contains(',') => Some(Mark::Point),
            _ => None,
        }
    }
}
