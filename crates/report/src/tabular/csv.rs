//! One table as comma-separated UTF-8.

use super::{unrounded, with_notes};
use crate::text::quoted;
use shearline_figures::{Cell, Column, Table, Units, Value};

pub(crate) fn csv(table: &Table, units: Units, caveat: Option<&str>) -> String {
    let table = with_notes(table, caveat);
    let cell = |(column, cell): (&Column, &Cell)| match &cell.value {
        Value::Number(si) => unrounded(column.unit.shown(*si, units)),
        Value::Text(text) => field(text),
        Value::Blank => String::new(),
    };
    let headings = table.columns.iter().map(|column| field(&column.heading(units))).collect();
    let rows = table.rows.iter().map(|row| table.columns.iter().zip(row).map(cell).collect());
    let text: String = [headings].into_iter().chain(rows).map(|cells: Vec<String>| cells.join(",") + "\r\n").collect();
    // Excel needs the byte-order mark to read anything but ASCII; some other programs trip on it.
    if text.is_ascii() { text } else { format!("\u{FEFF}{text}") }
}

fn field(text: &str) -> String {
    // Excel parts columns at semicolons in some locales, so a formula can also begin after one.
    let text = ["=", "+", "-", "@"]
        .iter()
        .fold(text.to_owned(), |text, sign| text.replace(&format!(";{sign}"), &format!(";'{sign}")));
    let is_plain = !text.contains([',', ';', '"', '\t', '\r', '\n']) && !text.starts_with(['=', '+', '-', '@', ' ']);
    if is_plain { text } else { quoted(&text) }
}
