//! Making users' text safe for each kind of file. It stays text in all of them.

use std::fmt::Write;

/// For HTML and XML, in elements and in quoted attributes.
pub(crate) fn markup(text: &str) -> String {
    let mut safe = String::with_capacity(text.len());
    for letter in text.chars() {
        match letter {
            '&' => safe.push_str("&amp;"),
            '<' => safe.push_str("&lt;"),
            '>' => safe.push_str("&gt;"),
            '"' => safe.push_str("&quot;"),
            '\n' | '\t' => safe.push(letter),
            '\r' => {}
            _ if letter.is_control() || matches!(letter, '\u{FFFE}' | '\u{FFFF}') => safe.push(' '),
            _ => safe.push(letter),
        }
    }
    safe
}

pub(crate) fn one_line(text: &str) -> String {
    text.split(|c: char| c.is_whitespace() || c.is_control())
        .filter(|word| !word.is_empty())
        .collect::<Vec<_>>()
        .join(" ")
}

/// One line of ASCII. Other characters, and those that are `reserved`, become `\uXXXX` as in JSON.
pub(crate) fn ascii(text: &str, reserved: &str) -> String {
    let mut safe = String::new();
    for unit in one_line(text).encode_utf16() {
        match u8::try_from(unit).map(char::from) {
            Ok(letter) if letter.is_ascii() && !reserved.contains(letter) => safe.push(letter),
            _ => _ = write!(safe, "\\u{unit:04X}"),
        }
    }
    safe
}

/// A CSV field in quotes. An apostrophe stops a spreadsheet from taking it for a formula.
pub(crate) fn quoted(text: &str) -> String {
    let is_formula =
        text.len() > 1 && text.trim_start().starts_with(['=', '+', '-', '@']) && text.parse::<f64>().is_err();
    format!("\"{}{}\"", if is_formula { "'" } else { "" }, text.replace('"', "\"\""))
}

/// A short name of lower-case words, safe in any file system.
pub(crate) fn slug(text: &str) -> String {
    let words = text.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty());
    words.collect::<Vec<_>>().join("-").to_lowercase().chars().take(60).collect()
}

/// Adds a number to each name that an earlier one already has, in any letter case.
pub(crate) fn distinct(names: impl IntoIterator<Item = String>) -> Vec<String> {
    names.into_iter().fold(Vec::new(), |mut all: Vec<String>, name| {
        let is_free = |name: &String| !all.iter().any(|taken| taken.to_lowercase() == name.to_lowercase());
        let free = [name.clone()].into_iter().chain((2..).map(|number| format!("{name}-{number}"))).find(is_free);
        all.extend(free);
        all
    })
}

/// A to Z and then AA, counting from 0.
pub(crate) fn letters(index: usize) -> String {
    let before = (index / 26).checked_sub(1).map(letters).unwrap_or_default();
    format!("{before}{}", char::from(b'A' + (index % 26) as u8))
}
