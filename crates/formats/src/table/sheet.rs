//! Rows of text cells, held in one string so that a large table takes little more memory than its file.

use super::ColumnUnit;
use super::delimited::Separator;
use super::number::is_number;

#[derive(Debug, Clone, Default)]
pub(super) struct Sheet {
    pub(super) name: String,
    /// `None` in a workbook.
    pub(super) separator: Option<Separator>,
    text: String,
    /// Where each cell ends in `text`.
    cell_ends: Vec<u32>,
    /// Where each row ends in `cell_ends`, and its line. Empty rows are not kept.
    row_ends: Vec<(u32, u32)>,
    /// Empty cells that count only if a filled one follows them.
    waiting: usize,
}

impl Sheet {
    pub(super) fn new(name: &str, separator: Option<Separator>) -> Self {
        Self { name: name.to_owned(), separator, ..Self::default() }
    }

    pub(super) fn push_cell(&mut self, cell: &str) {
        let cell = cell.trim_matches(|c: char| c.is_whitespace() || c == '\u{FEFF}');
        if cell.is_empty() {
            self.waiting += 1;
            return;
        }
        self.cell_ends.extend(std::iter::repeat_n(self.text.len() as u32, std::mem::take(&mut self.waiting)));
        self.text.push_str(cell);
        self.cell_ends.push(self.text.len() as u32);
    }

    pub(super) fn end_row(&mut self, line: usize) {
        self.waiting = 0;
        if self.cell_ends.len() as u32 > self.row_ends.last().map_or(0, |row| row.0) {
            self.row_ends.push((self.cell_ends.len() as u32, line as u32));
        }
    }

    pub(super) fn row_count(&self) -> usize {
        self.row_ends.len()
    }

    pub(super) fn row(&self, index: usize) -> Row<'_> {
        let first = index.checked_sub(1).map_or(0, |above| self.row_ends[above].0) as usize;
        let (end, line) = self.row_ends[index];
        let start = first.checked_sub(1).map_or(0, |before| self.cell_ends[before]);
        Row { text: &self.text, start, ends: &self.cell_ends[first..end as usize], line }
    }

    pub(super) fn rows(&self) -> impl Iterator<Item = Row<'_>> {
        (0..self.row_count()).map(|index| self.row(index))
    }
}

#[derive(Clone, Copy)]
pub(super) struct Row<'a> {
    text: &'a str,
    start: u32,
    ends: &'a [u32],
    line: u32,
}

impl<'a> Row<'a> {
    pub(super) fn line(self) -> usize {
        self.line as usize
    }

    /// Up to the last cell that is filled.
    pub(super) fn width(self) -> usize {
        self.ends.len()
    }

    pub(super) fn without_last(self, is_dropped: bool) -> Self {
        Self { ends: &self.ends[..self.width() - usize::from(is_dropped)], ..self }
    }

    /// Empty past the end of the row.
    pub(super) fn cell(self, index: usize) -> &'a str {
        let Some(&end) = self.ends.get(index) else { return "" };
        &self.text[index.checked_sub(1).map_or(self.start, |before| self.ends[before]) as usize..end as usize]
    }

    pub(super) fn cells(self) -> impl Iterator<Item = &'a str> {
        (0..self.width()).map(move |index| self.cell(index))
    }

    /// Whether this is a row of units, and not data whose shot is `s`.
    pub(super) fn holds_units(self) -> bool {
        let is_unit = |cell: &str| ColumnUnit::parse(cell).is_some();
        let is_data = |cell: &str| is_number(cell) || (cell.contains('.') && !is_unit(cell));
        self.cells().any(is_unit) && !self.cells().any(is_data)
    }
}
