//! What single blows and channels show.

use super::Description;
use serde::{Deserialize, Serialize};

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub enum BlowSign {}

impl BlowSign {
    pub(super) fn describe(&self) -> Description {
        match *self {}
    }
}
