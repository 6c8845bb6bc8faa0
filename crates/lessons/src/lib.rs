//! The lessons, with no knowledge of a browser.
//!
//! A [`Lesson`] opens a [`Bench`], on simulated traces or on the user's own. The bench names its [`Control`]s, and
//! turns their [`State`] into a [`Scene`]: figures, equations and a challenge. A lesson's numbers come from its file
//! in `experiment`; its words and figures are in the file of the same name in `lesson`.

mod builder;
mod challenge;
mod control;
mod experiment;
mod lesson;
mod markup;
mod scene;
mod selection;
mod state;
#[cfg(test)]
mod tests;

pub use builder::{BUILDER_PANELS, Drawing};
pub use challenge::{Challenge, Goal};
pub use control::{Control, Widget};
pub use lesson::{Bench, LESSONS, Layout, Lesson};
pub use markup::Equation;
pub use scene::{Grip, Scene, Travel};
pub use selection::Selection;
pub use state::{State, link_value};
