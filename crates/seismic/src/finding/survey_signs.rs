//! What the survey shows as a whole.

use super::Description;
use serde::{Deserialize, Serialize};

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub enum SurveySign {}

impl SurveySign {
    pub(super) fn describe(&self) -> Description {
        match *self {}
    }
}
