//! What a section of the report is made of.

use shearline_figures::{Figure, Size, Table};

/// The width of the text, in the figures' pixels. It prints 180 mm wide, which fits A4 and Letter.
const PAGE_WIDTH: f64 = 800.0;
/// A lone figure this narrow stands beside what follows it.
pub(crate) const ASIDE_WIDTH: f64 = 0.3 * PAGE_WIDTH;

/// An empty list, table or row of figures is left out.
pub(crate) enum Block {
    Heading(String),
    Text(String),
    /// Small print, kept with what it follows.
    Note(String),
    List(Vec<String>),
    /// Labels and their values.
    Facts(Vec<(String, String)>),
    /// Also exported as CSV and as a sheet of the workbook.
    Table(Table),
    /// A table that is exported but not printed.
    Data(Table),
    /// Side by side. Each is also exported as a picture.
    Figures(Vec<(Figure, Size)>),
}

impl Block {
    /// Figures that share the page's width in these proportions. A full page is about 950 high.
    pub(crate) fn figures(height: f64, figures: impl IntoIterator<Item = (Figure, f64)>) -> Self {
        let figures: Vec<_> = figures.into_iter().collect();
        let total: f64 = figures.iter().map(|figure| figure.1).sum();
        let sized =
            |(figure, share): (Figure, f64)| (figure, Size { width: (PAGE_WIDTH * share / total).floor(), height });
        Self::Figures(figures.into_iter().map(sized).collect())
    }

    pub(crate) fn is_empty(&self) -> bool {
        match self {
            Self::Heading(text) | Self::Text(text) | Self::Note(text) => text.trim().is_empty(),
            Self::List(items) => items.is_empty(),
            Self::Facts(facts) => facts.is_empty(),
            Self::Table(table) | Self::Data(table) => table.rows.is_empty(),
            Self::Figures(figures) => figures.is_empty(),
        }
    }

    /// A list under a heading; nothing where it has no items.
    pub(crate) fn headed_list(heading: &str, items: Vec<String>) -> Vec<Self> {
        if items.is_empty() { Vec::new() } else { vec![Self::Heading(heading.to_owned()), Self::List(items)] }
    }
}

/// A label and its value, if there is one.
pub(crate) fn fact(label: &str, value: impl Into<Option<String>>) -> Option<(String, String)> {
    value.into().filter(|value| !value.trim().is_empty()).map(|value| (label.to_owned(), value))
}
