//! What the user is told about files and geometry.

use serde::{Deserialize, Serialize};
use std::fmt::{self, Display};

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub enum Severity {
    /// Something was refused.
    Error,
    /// The work went on, with a compromise.
    Warning,
    Note,
}

/// A whole sentence that names the files it is about.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Message {
    pub severity: Severity,
    /// The one file that it is about, if there is one.
    pub file: Option<String>,
    pub text: String,
}

impl Message {
    pub(crate) fn new(severity: Severity, text: impl Display) -> Self {
        Self { severity, file: None, text: text.to_string() }
    }

    pub(crate) fn about(file: &str, severity: Severity, text: impl Display) -> Self {
        Self { severity, file: Some(file.to_owned()), text: format!("{file}: {text}") }
    }
}

impl Display for Message {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.text)
    }
}

/// The first few of a list, as in "a, b, c, d and 12 more".
pub(crate) fn listed<T: AsRef<str>>(items: &[T]) -> String {
    const SHOWN: usize = 4;
    let shown: Vec<&str> = items.iter().take(SHOWN).map(AsRef::as_ref).collect();
    match items.len().saturating_sub(SHOWN) {
        0 => shown.join(", "),
        more => format!("{} and {more} more", shown.join(", ")),
    }
}

/// A count with its noun, as in "1 record" and "2 records".
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
