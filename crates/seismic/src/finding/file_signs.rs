//! What the files and the stated geometry show.

use super::{Description, Evidence};
use serde::{Deserialize, Serialize};
use shearline_signal::phrase;

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub enum FileSign {
    Duplicates,
}

impl FileSign {
    pub(super) fn describe(&self) -> Description {
        match self {
            Self::Duplicates => Description::new("duplicates", Evidence::Records, phrase!("finding-duplicates")),
        }
    }
}
