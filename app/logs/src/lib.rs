//! What the Splitting and Suspension steps share: their frame, linked depth plots and imported curves.

mod curves;
mod frame;
mod plots;

pub use curves::curves_panel;
pub use frame::{Tab, doubts, frame, stats};
pub use plots::Logs;
