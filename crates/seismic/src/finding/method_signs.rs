//! What splitting surveys and suspension logs show.

use super::Description;
use serde::{Deserialize, Serialize};

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub enum MethodSign {}

impl MethodSign {
    pub(super) fn describe(&self) -> Description {
        match *self {}
    }
}
