//! The head of a report.

use crate::Original;
use serde::{Deserialize, Serialize};
use std::collections::BTreeSet;

/// Its text is the user's own, and may be empty.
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
    /// Whether the receivers were pushed in on a cone. The analysis is the same; the report and AGS name the test by it.
    pub is_cone: bool,
    pub logo: Option<Original>,
    /// The keys of the report's sections that are switched off.
    pub omitted_sections: BTreeSet<String>,
}
