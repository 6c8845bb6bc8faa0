//! Each kind of block as HTML.

use super::row::figure_row;
use crate::block::Block;
use crate::text::markup;
use shearline_figures::{Cell, Column, Figure, Size, Style, Table, Theme, Units};
use std::collections::BTreeSet;

/// A table of up to this many rows is not split between pages.
const SHORT_TABLE: usize = 14;
/// Text of up to this many characters stays on one line of its cell.
const UNBROKEN_TEXT: usize = 18;
/// The band above an exported figure that holds its title.
const CAPTION_HEIGHT: f64 = 40.0;

/// Counts the figures and the tables as it writes them.
pub(super) struct Numbering {
    style: Style,
    /// How many figures and tables there have been, where they are numbered.
    counts: Option<[usize; 2]>,
}

impl Numbering {
    pub(super) fn new(units: Units) -> Self {
        Self { counts: Some([0, 0]), ..Self::unnumbered(units) }
    }

    pub(super) fn unnumbered(units: Units) -> Self {
        Self { style: Style::new(Theme::Print, units), counts: None }
    }

    fn next(&mut self, kind: usize) -> Option<String> {
        let count = &mut self.counts.as_mut()?[kind];
        *count += 1;
        Some(format!("<b>{} {count}.</b> ", ["Figure", "Table"][kind]))
    }

    pub(super) fn block(&mut self, block: &Block) -> String {
        match block {
            Block::Heading(text) => format!("<h3>{}</h3>\n", markup(text)),
            Block::Text(text) => format!("<p>{}</p>\n", markup(text)),
            Block::Note(text) => format!("<p class=\"note\">{}</p>\n", markup(text)),
            Block::Data(_) => String::new(),
            Block::List(items) => format!(
                "<ul>{}</ul>\n",
                items.iter().map(|item| format!("<li>{}</li>", markup(item))).collect::<String>()
            ),
            Block::Facts(entries) => facts("facts", entries),
            Block::Table(table) => self.table(table),
            Block::Figures(figures) => figure_row(figures, &self.next(0).unwrap_or_default(), &self.style),
        }
    }

    /// The title is in the head, so that it repeats on every page of a long table.
    fn table(&mut self, table: &Table) -> String {
        let (units, notes) = (self.style.units, notes(table));
        let row = |row: &Vec<Cell>| {
            let cells = table.columns.iter().zip(row).map(|(column, one)| cell(column, one, &notes, units));
            format!("<tr>{}</tr>\n", cells.collect::<String>())
        };
        let note = |(index, note): (usize, &&str)| {
            format!("<p class=\"note\"><sup>{}</sup> {}</p>", note_mark(index), markup(note))
        };
        let (number, title, count) = (self.next(1).unwrap_or_default(), markup(&table.title), table.columns.len());
        format!(
            "<div class=\"table{}{}\"><table aria-label=\"{title}\">\n\
             <thead><tr><td class=\"title\" colspan=\"{count}\">{number}{title}</td></tr><tr>{}</tr></thead>\n\
             <tbody>{}</tbody></table>{}</div>\n",
            if table.rows.len() <= SHORT_TABLE { " short" } else { "" },
            width_class(count),
            table.columns.iter().map(|column| heading(column, units)).collect::<String>(),
            table.rows.iter().map(row).collect::<String>(),
            notes.iter().enumerate().map(note).collect::<String>(),
        )
    }
}

fn width_class(columns: usize) -> &'static str {
    match columns {
        ..=3 => " narrow",
        4..=9 => "",
        _ => " wide",
    }
}

/// Each different doubt, in the order that they are met.
fn notes(table: &Table) -> Vec<&str> {
    let mut seen = BTreeSet::new();
    table.rows.iter().flatten().filter_map(|cell| cell.doubt.as_deref()).filter(|&doubt| seen.insert(doubt)).collect()
}

fn heading(column: &Column, units: Units) -> String {
    let unit = Some(column.unit.symbol(units)).filter(|unit| !unit.is_empty());
    let unit = unit.map(|unit| format!(" <small>({})</small>", markup(unit))).unwrap_or_default();
    format!(
        "<th scope=\"col\"{}>{}{unit}</th>",
        if column.is_text { " class=\"text\"" } else { "" },
        markup(&column.name)
    )
}

fn cell(column: &Column, cell: &Cell, notes: &[&str], units: Units) -> String {
    let text = column.show(cell, units);
    let class = match (column.is_text, text.chars().count() > UNBROKEN_TEXT) {
        (false, _) => "",
        (true, false) => " class=\"text\"",
        (true, true) => " class=\"text long\"",
    };
    let note = cell.doubt.as_deref().and_then(|doubt| notes.iter().position(|&note| note == doubt));
    let mark = note.map(|index| format!("<sup>{}</sup>", note_mark(index))).unwrap_or_default();
    format!("<td{class}>{}{mark}</td>", markup(&text))
}

/// Letters, since a raised digit beside a number reads as a power.
fn note_mark(index: usize) -> String {
    crate::text::letters(index).to_lowercase()
}

pub(super) fn facts(class: &str, entries: &[(String, String)]) -> String {
    let entry =
        |(label, value): &(String, String)| format!("<div><dt>{}</dt><dd>{}</dd></div>", markup(label), markup(value));
    format!("<dl class=\"{class}\">{}</dl>\n", entries.iter().map(entry).collect::<String>())
}

/// A figure as a file of its own, under its title.
pub(crate) fn captioned(figure: &Figure, size: Size, style: &Style, caveat: Option<&str>) -> String {
    let (width, height) = (size.width, size.height + CAPTION_HEIGHT);
    let caveat = caveat.and_then(|caveat| caveat.split(',').next()).unwrap_or_default();
    format!(
        r##"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}">
<rect width="100%" height="100%" fill="#fff"/><g font-family="sans-serif" font-size="12">
<text x="8" y="17" font-weight="bold">{}</text><text x="8" y="33">{caveat}</text></g>
<g transform="translate(0 {CAPTION_HEIGHT})">{}</g></svg>
"##,
        markup(&figure.title),
        figure.svg(size, style)
    )
}
