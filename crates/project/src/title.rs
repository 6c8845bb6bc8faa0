//! The head of a report.

use crate::Original;
use serde::{Deserialize, Serialize};
use std::collections::BTreeSet;

/// All of it is the user's own text, and may be empty.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct TitleBlock {
    pub client: String,
    pub site: String,
    pub hole: String,
    pub coordinates: String,
    pub operator: String,
    pub date: String,
    pub equipment: String,
    pub remarks: String,
    pub logo: Option<Original>,
    /// The keys of the report's sections that are switched off.
    pub omitted_sections: BTreeSet<String>,
}
