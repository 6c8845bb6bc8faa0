//! The question that ends a lesson.

use shearline_figures::Unit;

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Goal {
    /// A number to type, in SI.
    Number { unit: Unit, value: f64, tolerance: f64 },
    /// A setting to find with the controls.
    Setting { found: bool },
}

#[derive(Debug, Clone, PartialEq)]
pub struct Challenge {
    pub question: String,
    pub goal: Goal,
    /// For a wrong answer.
    pub hint: String,
    /// The right answer, and why.
    pub explanation: String,
}

impl Challenge {
    pub fn is_met(&self, answer: Option<f64>) -> bool {
        match self.goal {
            Goal::Number { value, tolerance, .. } => answer.is_some_and(|answer| (answer - value).abs() <= tolerance),
            Goal::Setting { found } => found,
        }
    }
}
