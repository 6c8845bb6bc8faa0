//! Why a response or a model could not be computed.

use serde::{Deserialize, Serialize};

#[derive(Debug, Clone, PartialEq, thiserror::Error, Serialize, Deserialize)]
pub enum Error {
    #[error("{quantity} is {found}, but must lie between {min} and {max}")]
    OutOfRange { quantity: String, found: f64, min: f64, max: f64 },
    #[error("{resistivities} resistivities and {thicknesses} thicknesses: every layer but the last needs a thickness")]
    LayerMismatch { resistivities: usize, thicknesses: usize },
    #[error("the file does not give {0}: enter it in the sounding's set-up, or add a column for it")]
    Missing(String),
    #[error("only {found} gates are usable and {needed} are needed: check the units and time zero, or unmask gates")]
    TooFewGates { found: usize, needed: usize },
    #[error("the limits on layer {layer} contradict each other or those of its neighbours: widen or clear one")]
    Contradiction { layer: usize },
    #[error("the horizon \"{0}\" is given as elevations, but this sounding has none: enter its elevation")]
    NoElevation(String),
}

/// Passes a value that lies in `min..=max`; NaN does not.
pub(crate) fn within(quantity: &str, found: f64, [min, max]: [f64; 2]) -> Result<f64, Error> {
    if (min..=max).contains(&found) {
        Ok(found)
    } else {
        Err(Error::OutOfRange { quantity: quantity.to_owned(), found, min, max })
    }
}
