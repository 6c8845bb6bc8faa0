//! The name and the unit in a heading.

use super::sheet::Row;
use super::{ColumnUnit, MOST_COLUMNS, Names};
use crate::text::folded;
use serde::{Deserialize, Serialize};

/// Longer text is not a heading.
const LONGEST: usize = 120;
/// Words that a name may have or lack: "Distancia a la fuente" is `distancia_fuente`.
const LINKS: &str = "of the di del della dal dalla dello de la a al alla el du des d l do da der von vom zur van het";
const BELOW: &str = "below from under b dal dalla da sotto bajo desde abaixo sous depuis unter u ab onder tov beneden";
/// What a depth may be measured from, without linking words or gaps.
const DATUMS: [(Datum, &str); 2] = [
    (
        Datum::Ground,
        "ground groundlevel groundsurface surface grade gl gs pc pianocampagna terreno superficie suelo solo sol tn \
         terrainnaturel gok gelande gelandeoberkante maaiveld mv",
    ),
    (
        Datum::Casing,
        "toc casing topcasing casingtop boccaforo bf testatubo bocatubo brocal tubage tetetubage rok pok rohroberkante \
         bovenkantbuis bkb",
    ),
];
/// These name a datum with no word for "below" before them.
const SHORT_DATUMS: [(Datum, &str); 2] = [(Datum::Ground, "bgl bgs ugok"), (Datum::Casing, "btoc toc")];

/// What depths are measured from.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub enum Datum {
    Ground,
    /// The top of the casing, which may stand above the ground.
    Casing,
}

/// "Depth (m)", "depth_m" and "DEPTH / m" all have the name `depth` and the unit metres.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Heading {
    /// As written.
    pub text: String,
    /// Its words in lower case, joined by `_`, without accents, the unit and the datum.
    pub name: String,
    /// The same with a last word that may be a unit but is not in brackets: `t_s` may be S times or seconds.
    pub full: String,
    pub unit: Option<ColumnUnit>,
    /// As in "Depth below ground".
    pub datum: Option<Datum>,
    /// The name without its linking words.
    terse: String,
}

impl Heading {
    pub(super) fn all(row: Row<'_>) -> Vec<Self> {
        row.cells().take(MOST_COLUMNS).map(Self::parse).collect()
    }

    pub(super) fn parse(text: &str) -> Self {
        let text: String = text.chars().take(LONGEST).collect();
        let (rest, bracketed) = split_bracketed_unit(&folded(&text));
        let words: Vec<&str> = rest.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()).collect();
        let with_unit = |words| if bracketed.is_some() { (words, bracketed) } else { split_last_unit(words) };
        // The unit may stand before the datum or after it.
        let (name, datum) = split_datum(&words);
        let (name, unit) = with_unit(name);
        let (name, datum) = if datum.is_some() { (name, datum) } else { split_datum(name) };
        let is_kept = |&(index, word): &(usize, &&str)| index == 0 || index + 1 == name.len() || !is_among(word, LINKS);
        let terse = name.iter().enumerate().filter(is_kept).map(|(_, word)| *word).collect();
        Self { name: name.join("_"), full: words.join("_"), unit, datum, terse, text }
    }

    /// Takes the unit from a row of units below.
    pub(super) fn take_unit(&mut self, cell: &str) {
        let below = Self::parse(&format!("x ({})", cell.trim_matches(['(', ')', '[', ']'])));
        if unit_in(&folded(cell)).is_some() {
            (self.unit, self.datum) = (below.unit, below.datum.or(self.datum));
        }
    }

    /// Whether it has one of these names, with or without gaps between the words.
    pub fn is_any(&self, names: Names<'_>) -> bool {
        let same = |a: &str, b: &str| a.bytes().filter(|&c| c != b'_').eq(b.bytes().filter(|&c| c != b'_'));
        names.iter().any(|name| same(name, &self.name) || same(name, &self.full) || same(name, &self.terse))
    }
}

pub(crate) fn is_among(word: &str, list: &str) -> bool {
    list.split_whitespace().any(|listed| listed == word)
}

fn split_datum<'a, 'w>(words: &'a [&'w str]) -> (&'a [&'w str], Option<Datum>) {
    let named = |words: &[&str], among: [(Datum, &str); 2]| {
        let joined: String = words.iter().copied().filter(|word| !is_among(word, LINKS)).collect();
        among.iter().find(|datum| is_among(&joined, datum.1)).map(|datum| datum.0)
    };
    let found = (1..words.len()).filter(|&at| words[at].starts_with(char::is_alphabetic)).find_map(|at| {
        let spelt_out = is_among(words[at], BELOW).then(|| named(&words[at + 1..], DATUMS)).flatten();
        Some((&words[..at], spelt_out.or_else(|| named(&words[at..], SHORT_DATUMS))?))
    });
    found.map_or((words, None), |(name, datum)| (name, Some(datum)))
}

/// A unit by itself, or as in "ft below ground", and the words after it.
fn unit_in(text: &str) -> Option<(ColumnUnit, &str)> {
    let text = text.trim_matches([' ', '(', ')', '[', ']']);
    // Dutch logs write "m-mv" for metres below the ground.
    let (unit, rest) =
        if text.replace(' ', "") == "m-mv" { ("m", "bgl") } else { text.split_once(' ').unwrap_or((text, "")) };
    let words: Vec<&str> = text.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()).collect();
    let has_datum = rest == "bgl" || rest.starts_with("below ") || split_datum(&words).1.is_some();
    if has_datum { Some((ColumnUnit::parse(unit)?, rest)) } else { Some((ColumnUnit::parse(text)?, "")) }
}

/// Other words in brackets stay in the name, so that an unknown unit is never taken for no unit.
fn split_bracketed_unit(text: &str) -> (String, Option<ColumnUnit>) {
    for (open, _) in text.rmatch_indices(['(', '[']) {
        let (inside, after) = text[open + 1..].split_once([')', ']']).unwrap_or((&text[open + 1..], ""));
        if let Some((unit, datum)) = unit_in(inside) {
            return (format!("{} {after} {datum}", &text[..open]), Some(unit));
        }
    }
    (text.to_owned(), None)
}

fn split_last_unit<'a, 'w>(words: &'a [&'w str]) -> (&'a [&'w str], Option<ColumnUnit>) {
    for length in [2, 1].into_iter().filter(|&length| length < words.len()) {
        let (name, unit) = words.split_at(words.len() - length);
        if let Some(unit) = ColumnUnit::parse(&unit.join("/")) {
            return match name {
                [before @ .., "in" | "en" | "em"] if !before.is_empty() => (before, Some(unit)),
                _ => (name, Some(unit)),
            };
        }
    }
    (words, None)
}
