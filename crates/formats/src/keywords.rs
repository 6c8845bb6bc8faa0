//! The header of a file or a trace.

use serde::{Deserialize, Serialize};
use std::fmt::Display;

/// Keywords and their values, in the order of the file. Look-ups ignore letter case.
// One string of "KEYWORD value\0" entries, so that a header never takes much more memory than it did on disk.
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Keywords(String);

impl Keywords {
    pub fn with(mut self, keyword: &str, value: impl Display) -> Self {
        self.push(keyword, &value.to_string());
        self
    }

    pub(crate) fn push(&mut self, keyword: &str, value: &str) {
        self.0.extend(keyword.chars().map(|c| if c == ' ' || c == '\0' { '_' } else { c }));
        self.0.push(' ');
        self.0.extend(value.split('\0'));
        self.0.push('\0');
    }

    /// Each keyword with its value.
    pub fn iter(&self) -> impl Iterator<Item = (&str, &str)> {
        self.0.split_terminator('\0').filter_map(|entry| entry.split_once(' '))
    }

    /// The first value of a keyword that is not blank.
    pub fn get(&self, keyword: &str) -> Option<&str> {
        // Every trace of every file is asked for a dozen keywords, so this looks at as few letters as it can.
        self.0.split_terminator('\0').find_map(|entry| {
            let (name, rest) = entry.split_at_checked(keyword.len())?;
            rest.strip_prefix(' ').filter(|value| !value.is_empty() && name.eq_ignore_ascii_case(keyword))
        })
    }

    /// The number that a value begins with, as in `24 DB`.
    pub fn number(&self, keyword: &str) -> Option<f64> {
        leading_numbers(self.get(keyword)?).next()
    }
}

/// The finite numbers at the start of a value. Software in some locales writes them with a decimal comma.
pub(crate) fn leading_numbers(value: &str) -> impl Iterator<Item = f64> {
    value
        .split_whitespace()
        .map_while(|word| word.trim_end_matches(',').replace(',', ".").parse().ok().filter(|n: &f64| n.is_finite()))
}
