//! What the lines above the headings say of the table.

use super::heading::is_among;
use super::number::Spelling;
use super::sheet::Row;
use super::{ColumnUnit, Heading, Names, Quantity, Table};
use crate::text::folded;

/// Longer lines are prose.
const LONGEST: usize = 300;
/// A unit counts only after one of these, so that "6 ft from the road" says nothing of the columns.
const BEFORE_UNIT: &str = "in en em ( [ unit units unita unidad unidade unidades unite unites einheit einheiten eenheid \
    eenheden depth depths time times";
/// A unit that is given for one of these holds for every column of its quantity.
const EVERYTHING: &str = "all unit units length lengths distances measurements dimensions times tutte unita misure \
    lunghezze tempi todas unidad unidade unidades medidas longitudes tiempos tempos toutes unite unites longueurs temps \
    alle einheit einheiten langen zeiten eenheid eenheden lengtes maten tijden";
/// So many first letters tell a word from others, whatever its ending.
const STEM: usize = 5;

/// Each unit in a line, with the words that say what it is for: "Depths in feet, times in ms" has two.
fn statements(row: Row<'_>) -> Vec<(Vec<String>, ColumnUnit)> {
    let line: String = row.cells().flat_map(|cell| cell.chars().chain([' '])).take(LONGEST).collect();
    let line = folded(&line).replace('(', " ( ").replace('[', " [ ");
    let words = line.split(|c: char| !c.is_alphanumeric() && !"/([".contains(c)).filter(|word| !word.is_empty());
    let (mut found, mut subject) = (Vec::new(), Vec::<String>::new());
    for word in words {
        let is_announced = subject.last().map_or(!found.is_empty(), |last| is_among(last, BEFORE_UNIT));
        match ColumnUnit::parse(word).filter(|_| is_announced && word != "in") {
            Some(unit) => found.push((std::mem::take(&mut subject), unit)),
            None if word == "and" => {}
            None => subject.push(word.to_owned()),
        }
    }
    found
}

impl Table {
    fn title(&self) -> impl Iterator<Item = Row<'_>> {
        self.sheet.rows().take(self.title_rows)
    }

    /// The unit that the title gives to a column, or else to all of its kind. Two different ones are none.
    pub(super) fn unit_in_title(&self, heading: &Heading, quantity: Quantity) -> Option<ColumnUnit> {
        let mut all: Vec<_> = self.title().flat_map(statements).collect();
        all.retain(|statement| statement.1.quantity == quantity);
        let stem = |word: &str| word.chars().take(STEM).collect::<String>();
        let is_own = |word: &String| word.len() > 3 && heading.name.split('_').any(|own| stem(own) == stem(word));
        let only = |is_for_it: &dyn Fn(&[String]) -> bool| {
            let mut units = all.iter().filter(|statement| is_for_it(&statement.0)).map(|statement| statement.1);
            units.next().filter(|first| units.all(|unit| unit == *first))
        };
        only(&|subject| subject.iter().any(is_own))
            .or_else(|| only(&|subject| subject.is_empty() || subject.iter().any(|word| is_among(word, EVERYTHING))))
    }

    /// The number after a label in the title, as in "Ground level: 102.5 m", and its unit.
    pub fn stated(&self, names: Names<'_>) -> Option<(f64, Option<ColumnUnit>)> {
        self.title().find_map(|row| {
            let parts = row.cells().take(64).flat_map(|cell| cell.split([':', '='])).map(str::trim);
            let mut parts = parts.filter(|part| !part.is_empty());
            let label = parts.by_ref().map(Heading::parse).find(|label| label.is_any(names))?;
            let spelling = Spelling::of(parts.next()?)?;
            Some((spelling.value(None)?, spelling.unit.or(label.unit)))
        })
    }
}
