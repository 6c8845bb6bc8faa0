//! The stages of splitting surveys, of suspension logs and of damping.

use super::cache::{Same, Stage};
use super::survey::SurveyInputs;
use super::{Analysis, Analyzer, Job, Progress};
use shearline_seismic::Survey;
use shearline_seismic::damping::{self, LayerDamping};
use shearline_seismic::downhole::Level;
use shearline_seismic::splitting::{self, Splitting};
use shearline_seismic::suspension::{self, Suspension};
use shearline_seismic::velocity::Profile;
use shearline_signal::Metres;
use std::sync::Arc;

#[derive(Default)]
pub(super) struct Stages {
    damping: Stage<Same<Profile>, Vec<LayerDamping>>,
    splitting: Stage<(SurveyInputs, splitting::Settings), Splitting>,
    suspension: Stage<(SurveyInputs, suspension::Settings), Suspension>,
}

impl Job<'_> {
    fn survey_to_pick(&self) -> Survey {
        (self.progress)(Progress::Reading);
        let survey = self.document.survey(self.originals);
        (self.progress)(Progress::Picking);
        survey
    }
}

/// The depths that can be selected, with their doubts, in the order of the method's own results.
fn levels(rows: impl Iterator<Item = (Metres, Vec<String>)>) -> Arc<Vec<Level>> {
    Arc::new(rows.map(|(depth, doubts)| Level { depth, doubts, ..Level::default() }).collect())
}

impl Analyzer {
    pub(super) fn with_damping(&mut self, analysis: Analysis) -> Analysis {
        let Analysis { gather, arrivals, profile, .. } = &analysis;
        let damping = self.methods.damping.get(Same::result(profile), || damping::by_layer(gather, arrivals, profile));
        Analysis { damping, ..analysis }
    }

    pub(super) fn splitting(&mut self, job: &Job<'_>) -> Analysis {
        let settings = &job.document.splitting;
        let inputs = (SurveyInputs::of(job.document), settings.clone());
        let splitting = self.methods.splitting.get(inputs, || splitting::analyze(&job.survey_to_pick(), settings));
        Analysis {
            levels: levels(splitting.levels.iter().map(|level| (level.depth, level.doubts.clone()))),
            warnings: Arc::new(splitting.warnings.clone()),
            splitting,
            ..Analysis::default()
        }
    }

    pub(super) fn suspension(&mut self, job: &Job<'_>) -> Analysis {
        let settings = &job.document.suspension;
        let inputs = (SurveyInputs::of(job.document), settings.clone());
        let suspension = self.methods.suspension.get(inputs, || suspension::analyze(&job.survey_to_pick(), settings));
        Analysis {
            levels: levels(suspension.stations.iter().map(|station| (station.depth(), station.doubts.clone()))),
            warnings: Arc::new(suspension.warnings.clone()),
            suspension,
            ..Analysis::default()
        }
    }
}
