//! The words, controls, figures, equations and challenge of each lesson.

mod components;
mod damping;
mod drawing;
mod hodogram;
mod quality;
mod scores;
mod splitting;
mod strikes;
mod velocity;
mod waves;

use crate::{Control, Scene, Selection, State};
use shearline_figures::Units;

/// In the order in which they are taught.
pub const LESSONS: [&Lesson; 9] = [
    &waves::LESSON,
    &strikes::LESSON,
    &hodogram::LESSON,
    &components::LESSON,
    &scores::LESSON,
    &velocity::LESSON,
    &quality::LESSON,
    &splitting::LESSON,
    &damping::LESSON,
];

pub struct Lesson {
    /// As in `#/learn/hodogram`.
    pub name: &'static str,
    pub title: &'static str,
    /// In one sentence.
    pub idea: &'static str,
    pub text: &'static str,
    pub source: &'static str,
    pub layout: Layout,
    /// What a project must have at the selected depth for [`Lesson::own`] to open.
    pub needs: &'static str,
    pub simulated: fn() -> Box<dyn Bench>,
    pub own: fn(&Selection) -> Option<Box<dyn Bench>>,
}

/// How the figures share a wide screen.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Layout {
    /// Side by side, as for plots against depth.
    Columns,
    /// The first beside all the others.
    Feature,
    /// Two by two.
    Grid,
}

/// A lesson with its traces at hand.
pub trait Bench: Send + Sync {
    fn controls(&self) -> Vec<Control>;
    fn scene(&self, state: &State, units: Units) -> Scene;
}
