//! Splitting text into rows and cells.

use super::HEAD_ROWS;
use super::sheet::{Row, Sheet};
use crate::Cause;
use shearline_signal::Order;

/// A quoted cell that has not closed within this many bytes began with a stray quotation mark.
const LONGEST_QUOTED: usize = 4096;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Separator {
    Tab,
    Semicolon,
    Bar,
    Comma,
    /// Any run of spaces and tabs.
    Spaces,
}

impl Separator {
    /// The likeliest first. A comma ranks low because it may be a decimal mark.
    pub(super) fn ranked(text: &str) -> [Self; 5] {
        let lines = text.split(['\r', '\n']).map(str::trim).filter(|line| !line.is_empty() && !line.starts_with('#'));
        let lines: Vec<&str> = lines.take(HEAD_ROWS).collect();
        let last = &lines[lines.len() / 2..];
        let mut all = [Self::Tab, Self::Semicolon, Self::Bar, Self::Comma, Self::Spaces];
        all.order_by_key(|separator| {
            2 * last.iter().filter(|line| line.contains(separator.letter())).count() < last.len()
        });
        all
    }

    fn letter(self) -> char {
        ['\t', ';', '|', ',', ' '][self as usize]
    }

    fn ends_cell(self, letter: char) -> bool {
        letter == self.letter() || matches!(letter, '\r' | '\n') || (self == Self::Spaces && letter == '\t')
    }
}

pub(super) fn split(text: &str, separator: Separator, most_rows: usize) -> Sheet {
    let mut sheet = Sheet::new("", Some(separator));
    let is_padding = |letter| letter == ' ' || (letter == '\t' && separator != Separator::Tab);
    let (mut rest, mut line, mut row_line) = (text, 1, 1);
    while !rest.is_empty() && sheet.row_count() < most_rows {
        rest = rest.trim_start_matches(is_padding);
        let after = if let Some((cell, after)) = quoted(rest, separator) {
            sheet.push_cell(&cell.replace("\"\"", "\""));
            line += cell.matches('\n').count();
            after
        } else {
            let (cell, after) = rest.split_at(unquoted_length(rest, separator));
            // The mark that turns a line of headings into a comment is not a column.
            if !(cell == "#" && separator == Separator::Spaces && is_heading_line(after)) {
                sheet.push_cell(cell);
            }
            after
        };
        rest = after.strip_prefix("\r\n").unwrap_or(after.get(1..).unwrap_or_default());
        if after.starts_with(['\r', '\n']) {
            sheet.end_row(row_line);
            line += 1;
            row_line = line;
        }
    }
    sheet.end_row(row_line);
    sheet
}

fn is_heading_line(after_mark: &str) -> bool {
    let word = after_mark.trim_start_matches([' ', '\t']).split(char::is_whitespace).next().unwrap_or_default();
    super::Heading::parse(word).is_any(&["time", "t", "depth", "z", "file", "top", "from"])
}

/// The inside of a quoted cell, and what follows it.
fn quoted(text: &str, separator: Separator) -> Option<(&str, &str)> {
    let inside = text.strip_prefix('"')?;
    let mut marks =
        inside.bytes().take(LONGEST_QUOTED).enumerate().filter(|&(_, byte)| byte == b'"').map(|mark| mark.0);
    let mut close = marks.next()?;
    while inside[close + 1..].starts_with('"') {
        close = marks.nth(1)?;
    }
    let after = inside[close + 1..].trim_start_matches(|letter| letter == ' ' && separator != Separator::Spaces);
    after.chars().next().is_none_or(|letter| separator.ends_cell(letter)).then_some((&inside[..close], after))
}

fn unquoted_length(text: &str, separator: Separator) -> usize {
    let end = |from: usize| text[from..].find(|letter| separator.ends_cell(letter)).map_or(text.len(), |at| from + at);
    let length = end(0);
    // A unit in brackets belongs to the heading before it.
    let has_unit = separator == Separator::Spaces && [" (", " ["].iter().any(|open| text[length..].starts_with(open));
    if has_unit && !text.starts_with(['(', '[']) { end(length + 1) } else { length }
}

/// Refuses a row whose cells may have slipped into the wrong columns.
pub(super) fn check_width(row: Row<'_>, headings: usize, separator: Option<Separator>) -> Result<(), Cause> {
    let may_be_one_number = |(whole, part): (&str, &str)| {
        super::number::is_number(whole) && !whole.contains('.') && part.starts_with(|c: char| c.is_ascii_digit())
    };
    let advice = match separator {
        Some(Separator::Comma)
            if row.width() > headings && row.cells().zip(row.cells().skip(1)).any(may_be_one_number) =>
        {
            "if its numbers have decimal commas, separate the columns with semicolons"
        }
        Some(Separator::Spaces) if row.width() != headings => "separate the columns with commas or tabs",
        _ => return Ok(()),
    };
    Err(Cause::RaggedRow { line: row.line(), found: row.width(), expected: headings, advice })
}
