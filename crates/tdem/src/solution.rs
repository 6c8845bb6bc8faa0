//! Solved soundings, remembered so that only what changed is solved again.

use crate::error::Error;
use crate::inversion::{Equivalence, Inversion, Problem, equivalence, invert};
use crate::survey::Survey;
use serde::{Deserialize, Serialize};
use std::collections::VecDeque;
use std::sync::Arc;

/// How many solutions a solver remembers.
const REMEMBERED: usize = 2000;

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Solution {
    pub problem: Problem,
    pub inversion: Inversion,
    /// Absent until asked for: it takes several times as long as the inversion.
    pub equivalence: Option<Equivalence>,
}

impl Solution {
    /// Whether its equivalence was explored at this tolerance.
    pub fn is_explored(&self, tolerance_percent: f64) -> bool {
        self.equivalence.as_ref().is_some_and(|found| found.tolerance_percent == tolerance_percent)
    }
}

/// A station's solution, or why it has none.
pub type Outcome = Result<Arc<Solution>, Error>;

#[derive(Default)]
pub struct Solver {
    /// The newest first.
    solved: VecDeque<Arc<Solution>>,
}

impl Solver {
    /// Inverts a problem and, given an RMS tolerance in per cent, finds its equivalent models.
    pub fn solve(&mut self, problem: Problem, tolerance_percent: Option<f64>) -> Outcome {
        let known = self.solved.iter().find(|solution| solution.problem == problem);
        let inversion = match known {
            Some(known) if tolerance_percent.is_none_or(|tolerance| known.is_explored(tolerance)) => {
                return Ok(known.clone());
            }
            Some(known) => known.inversion.clone(),
            None => invert(&problem)?,
        };
        let equivalence =
            tolerance_percent.map(|tolerance| equivalence(&problem, &inversion, tolerance)).transpose()?;
        let solution = Arc::new(Solution { problem, inversion, equivalence });
        self.solved.truncate(REMEMBERED - 1);
        self.solved.push_front(solution.clone());
        Ok(solution)
    }

    /// Solves every station, with or without equivalence. `progress` is told the share done.
    pub fn solve_all(&mut self, survey: &Survey, explore: bool, progress: &mut dyn FnMut(f64)) -> Vec<Outcome> {
        let count = survey.stations.len();
        let solve = |index: usize| {
            progress(index as f64 / count as f64);
            self.solve(survey.problem(index)?, explore.then_some(survey.settings.tolerance_percent))
        };
        (0..count).map(solve).collect()
    }
}
