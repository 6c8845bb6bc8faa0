//! What the overview of a job shows of one test.

use crate::{Analysis, Obstacle};
use serde::{Deserialize, Serialize};
use shearline_seismic::finding::Verdict;
use shearline_seismic::velocity::Profile;
use shearline_signal::Metres;

/// It holds no samples, so that those of many holes can be kept.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Overview {
    /// A suspension log has its stations as intervals here.
    pub profile: Profile,
    /// The deepest level.
    pub depth: Option<Metres>,
    /// Or why there are no results.
    pub verdict: Result<Verdict, Obstacle>,
}

impl Overview {
    pub fn of(analysis: &Analysis) -> Self {
        let mut profile = Profile::clone(&analysis.profile);
        profile.intervals.extend(analysis.suspension.intervals());
        let verdict = analysis.obstacles.first().cloned().map_or_else(|| Ok(analysis.verdict()), Err);
        Self { profile, depth: analysis.levels.last().map(|level| level.depth), verdict }
    }
}
