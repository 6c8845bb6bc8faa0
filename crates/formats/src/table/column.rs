//! The cells of one column, as text or as numbers.

use super::delimited::Separator;
use super::number::{Mark, Spelling, is_blank};
use super::{ColumnUnit, Datum, Faults, HEAD_ROWS, Heading, Quantity, Table};
use crate::Cause;
use std::cell::LazyCell;

/// The most that rounding to four significant figures changes a number, as a part of it.
const FOUR_FIGURES: f64 = 5e-4;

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

impl Numbers {
    /// In SI. `unstated` is what one is worth in SI where the table gives no unit.
    pub fn si(self, unstated: f64) -> Vec<Option<f64>> {
        let factor = self.unit.map_or(unstated, |unit| unit.si);
        self.values.into_iter().map(|value| Some(value? * factor)).collect()
    }

    /// What the last decimal place is worth in SI.
    fn step(&self) -> f64 {
        let is_whole =
            |scale: f64| self.values.iter().flatten().all(|v| (v * scale - (v * scale).round()).abs() < 1e-6);
        let scale = (0..9).map(|places| 10_f64.powi(places)).find(|&scale| is_whole(scale)).unwrap_or(1e9);
        self.unit.map_or(1.0, |unit| unit.si) / scale
    }
}

impl<'a> Column<'a> {
    /// One a row, trimmed.
    pub fn texts(self) -> impl ExactSizeIterator<Item = &'a str> {
        self.table.data().map(move |row| row.cell(self.index))
    }

    /// The names of holes, each of which may be written on its first row alone.
    pub fn names_filled_down(self, faults: &mut Faults) -> Vec<&'a str> {
        let (mut current, has_names) = ("", self.texts().any(|text| !text.is_empty()));
        let name = |(row, text): (usize, &'a str)| {
            current = if text.is_empty() { current } else { text };
            if current.is_empty() && has_names {
                faults.note(row, || self.unexpected(row, "the name of a hole"));
            }
            current
        };
        self.texts().enumerate().map(name).collect()
    }

    pub fn numbers(self) -> Result<Numbers, Cause> {
        let mut first = None;
        let numbers = self.read_numbers(&mut |_, cause| first = first.take().or_else(|| Some(cause())));
        first.map_or(Ok(numbers), Err)
    }

    /// As [`Self::numbers`], but a bad cell is a blank and a fault of its row.
    pub fn sound_numbers(self, faults: &mut Faults) -> Numbers {
        self.read_numbers(&mut |row, cause| faults.note(row, cause))
    }

    /// As [`Self::sound_numbers`], of a known quantity, whose unit may also stand in the title.
    pub fn measured(self, quantity: Quantity, faults: &mut Faults) -> Result<Numbers, Cause> {
        let Numbers { values, unit } = self.sound_numbers(faults);
        self.check_quantity(unit, quantity)?;
        Ok(Numbers { values, unit: unit.or_else(|| self.table.unit_in_title(self.heading, quantity)) })
    }

    fn read_numbers(self, on_fault: &mut dyn FnMut(usize, &dyn Fn() -> Cause)) -> Numbers {
        let mut unit = self.heading.unit;
        let marks = LazyCell::new(|| self.marks());
        let number = |(row, cell): (usize, &str)| {
            if is_blank(cell) {
                return None;
            }
            let Some(spelling) = Spelling::of(cell) else {
                on_fault(row, &|| self.unexpected(row, "a number"));
                return None;
            };
            if spelling.unit.is_some_and(|own| *unit.get_or_insert(own) != own) {
                on_fault(row, &|| self.unexpected(row, "the same unit as the rest of the column"));
                return None;
            }
            let value = spelling.value(None).or_else(|| spelling.value(self.usual_mark(*marks, cell)));
            if value.is_none() {
                on_fault(row, &|| Cause::AmbiguousNumber { place: self.place(row), found: cell.to_owned() });
            }
            value
        };
        let values = self.texts().enumerate().map(number).collect();
        Numbers { values, unit }
    }

    /// The numbers in SI. `unstated` is what one is worth in SI where the table gives no unit.
    pub fn si(self, quantity: Quantity, unstated: f64) -> Result<Vec<Option<f64>>, Cause> {
        let numbers = self.numbers()?;
        self.check_quantity(numbers.unit, quantity)?;
        Ok(numbers.si(unstated))
    }

    fn check_quantity(self, unit: Option<ColumnUnit>, quantity: Quantity) -> Result<(), Cause> {
        let Some(unit) = unit.filter(|unit| unit.quantity != quantity) else { return Ok(()) };
        Err(Cause::unexpected(self.label(), unit.symbol, &format!("a unit of {quantity:?}").to_lowercase()))
    }

    /// The one to use of two columns of one meaning. In two units they must agree, and the finer is used.
    pub fn or_twin(self, other: Self) -> Result<Self, Cause> {
        let is_casing = |column: Self| column.heading.datum == Some(Datum::Casing);
        match (self.heading.unit, other.heading.unit) {
            _ if is_casing(self) != is_casing(other) => return Ok(if is_casing(self) { other } else { self }),
            (Some(one), Some(two)) if one.quantity == two.quantity && one != two => {}
            _ => {
                return Err(Cause::TwoColumns { first: self.heading.text.clone(), second: other.heading.text.clone() });
            }
        }
        let [one, two] = [self, other].map(|column| column.sound_numbers(&mut Faults::default()));
        let (steps, filled) =
            ([&one, &two].map(Numbers::step), [&one, &two].map(|own| own.values.iter().flatten().count()));
        let differs = |pair: (Option<f64>, Option<f64>)| match pair {
            (Some(a), Some(b)) => (a - b).abs() > (steps[0] + steps[1]) / 2.0 + FOUR_FIGURES * a.abs(),
            _ => false,
        };
        if let Some(row) = one.si(1.0).into_iter().zip(two.si(1.0)).position(differs) {
            return Err(other.unexpected(row, &format!("the same as in {}; remove the wrong column", self.label())));
        }
        Ok(if (filled[0], steps[1]) >= (filled[1], steps[0]) { self } else { other })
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
