//! Numbers in any locale's spelling.

use super::ColumnUnit;
use crate::text::plain;

const BLANKS: [&str; 9] = ["", "-", "--", "–", "—", "na", "n/a", "#n/a", "nan"];
/// No number is written with more characters.
const LONGEST: usize = 64;

/// The decimal mark. The other one may stand between thousands.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Mark {
    Point,
    Comma,
}

/// What a cell is worth under each decimal mark. At least one of the two is present.
#[derive(Debug, Clone, Copy)]
pub(super) struct Spelling {
    with_point: Option<f64>,
    with_comma: Option<f64>,
    pub(super) unit: Option<ColumnUnit>,
}

impl Spelling {
    pub(super) fn of(cell: &str) -> Option<Self> {
        if cell.len() > LONGEST {
            return None;
        }
        let text: String = cell.chars().map(plain).collect();
        let (digits, sign, unit) = split_sign_and_unit(text.trim())?;
        let [with_point, with_comma] = [('.', ','), (',', '.')].map(|marks| value(digits, marks).map(|v| sign * v));
        with_point.or(with_comma).map(|_| Self { with_point, with_comma, unit })
    }

    /// The mark that the cell must have been written with, if it shows.
    pub(super) fn mark(self) -> Option<Mark> {
        match (self.with_point, self.with_comma) {
            (Some(_), None) => Some(Mark::Point),
            (None, Some(_)) => Some(Mark::Comma),
            _ => None,
        }
    }

    /// `None` where, as in 1,234, the value depends on a mark that is unknown.
    pub(super) fn value(self, usual: Option<Mark>) -> Option<f64> {
        match self.mark().or(usual) {
            Some(Mark::Point) => self.with_point,
            Some(Mark::Comma) => self.with_comma,
            None => self.with_point.filter(|_| self.with_point == self.with_comma),
        }
    }
}

/// Whether a cell says that there is no value.
pub(crate) fn is_blank(cell: &str) -> bool {
    BLANKS.iter().any(|blank| blank.eq_ignore_ascii_case(cell))
}

pub(crate) fn is_number(cell: &str) -> bool {
    Spelling::of(cell).is_some()
}

/// One typed number without a unit. A lone point or comma is its decimal mark.
pub fn parse_number(text: &str) -> Option<f64> {
    let spelling = Spelling::of(text).filter(|spelling| spelling.unit.is_none())?;
    spelling.value(Some(if text.contains(',') { Mark::Comma } else { Mark::Point }))
}

fn split_sign_and_unit(text: &str) -> Option<(&str, f64, Option<ColumnUnit>)> {
    let in_brackets = text.strip_prefix('(').and_then(|inside| inside.strip_suffix(')'));
    let negative = in_brackets.or(text.strip_prefix('-')).or(text.strip_suffix('-'));
    let unsigned = negative.or(text.strip_prefix('+')).unwrap_or(text);
    let length = unsigned.find(|c: char| !c.is_ascii_digit() && !".,' eE+-".contains(c)).unwrap_or(unsigned.len());
    let (digits, unit) = unsigned.split_at(unsigned[..length].trim_end_matches([' ', '\'']).len());
    let unit = if unit.is_empty() { None } else { Some(ColumnUnit::parse(unit)?) };
    Some((digits, if negative.is_some() { -1.0 } else { 1.0 }, unit))
}

fn value(digits: &str, (decimal, thousands): (char, char)) -> Option<f64> {
    let (whole, rest) = digits.split_at(digits.find([decimal, 'e', 'E']).unwrap_or(digits.len()));
    let mut groups = whole.split([thousands, ' ', '\'']);
    let first = groups.next()?;
    let is_grouped = first.len() < whole.len();
    if is_grouped && !(matches!(first.len(), 1..=3) && !first.starts_with('0') && groups.all(|group| group.len() == 3))
    {
        return None;
    }
    if rest.contains(thousands) || whole.contains(['+', '-']) {
        return None;
    }
    let rest = rest.chars().map(|c| if c == decimal { '.' } else { c });
    let text: String = whole.chars().filter(char::is_ascii_digit).chain(rest).collect();
    text.parse().ok().filter(|value: &f64| value.is_finite())
}
