//! What the picks and their fit show.

use super::Description;
use serde::{Deserialize, Serialize};

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub enum FitSign {}

impl FitSign {
    pub(super) fn describe(&self) -> Description {
        match *self {}
    }
}
