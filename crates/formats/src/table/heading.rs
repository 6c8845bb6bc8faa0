//! The name and the unit in a heading.

use super::sheet::Row;
use super::{ColumnUnit, MOST_COLUMNS, Names};
use crate::text::plain;

/// Longer text is not a heading.
const LONGEST: usize = 120;

/// "Depth (m)", "depth_m" and "DEPTH / m" all have the name `depth` and the unit metres.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Heading {
    /// As written.
    pub text: String,
    /// Its words in lower case, joined by `_`, without the unit.
    pub name: String,
    /// The same with a last word that may be a unit but is not in brackets: `t_s` may be S times or seconds.
    pub full: String,
    pub unit: Option<ColumnUnit>,
}

impl Heading {
    pub(super) fn all(row: Row<'_>) -> Vec<Self> {
        row.cells().take(MOST_COLUMNS).map(Self::parse).collect()
    }

    pub(super) fn parse(text: &str) -> Self {
        let text: String = text.chars().take(LONGEST).collect();
        let lower = text.chars().map(plain).collect::<String>().to_lowercase();
        let (rest, bracketed) = split_bracketed_unit(&lower);
        let words: Vec<&str> = rest.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()).collect();
        let (name, unit) = if bracketed.is_some() { (&words[..], bracketed) } else { split_last_unit(&words) };
        Self { name: name.join("_"), full: words.join("_"), unit, text }
    }

    /// Takes the unit from a row of units below.
    pub(super) fn take_unit(&mut self, cell: &str) {
        self.unit = unit_in(cell).or(self.unit);
    }

    /// Whether it has one of these names, with or without gaps between the words.
    pub fn is_any(&self, names: Names<'_>) -> bool {
        let same = |a: &str, b: &str| a.bytes().filter(|&c| c != b'_').eq(b.bytes().filter(|&c| c != b'_'));
        names.iter().any(|name| same(name, &self.name) || same(name, &self.full))
    }
}

/// A unit by itself, or as in "ft below ground".
fn unit_in(text: &str) -> Option<ColumnUnit> {
    let text = text.trim_matches([' ', '(', ')', '[', ']']).to_lowercase();
    let is_below_ground = text.contains(" below ") || text.ends_with(" bgl") || text.ends_with(" bgs");
    ColumnUnit::parse(if is_below_ground { text.split(' ').next()? } else { &text })
}

/// Other words in brackets stay in the name, so that an unknown unit is never taken for no unit.
fn split_bracketed_unit(text: &str) -> (String, Option<ColumnUnit>) {
    for (open, _) in text.rmatch_indices(['(', '[']) {
        let (inside, after) = text[open + 1..].split_once([')', ']']).unwrap_or((&text[open + 1..], ""));
        if let Some(unit) = unit_in(inside) {
            return (format!("{} {after}", &text[..open]), Some(unit));
        }
    }
    (text.to_owned(), None)
}

fn split_last_unit<'a, 'w>(words: &'a [&'w str]) -> (&'a [&'w str], Option<ColumnUnit>) {
    for length in [2, 1].into_iter().filter(|&length| length < words.len()) {
        let (name, unit) = words.split_at(words.len() - length);
        if let Some(unit) = ColumnUnit::parse(&unit.join("/")) {
            return (name.strip_suffix(&["in"]).filter(|name| !name.is_empty()).unwrap_or(name), Some(unit));
        }
    }
    (words, None)
}
