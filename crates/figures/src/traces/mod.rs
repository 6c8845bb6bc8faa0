//! The figures of Kim and Park (2002): traces, hodograms and gathers.

mod gather;
mod hodogram;
mod lanes;
mod picks;
mod spectra;

pub use gather::{GatherView, Stage, gather, level_spacing, time_range};
pub use hodogram::{ARROW_LENGTH, hodogram};
pub use lanes::{components, scores, strikes};
pub(crate) use picks::wave_color;
pub use picks::{ShownPick, with_picks};
pub use spectra::spectra;
