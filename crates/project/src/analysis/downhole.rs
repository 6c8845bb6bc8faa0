//! The stages of a downhole survey.

use super::cache::{Same, Stage};
use super::survey::SurveyInputs;
use super::{Analysis, Analyzer, Job, Progress};
use shearline_seismic::downhole::{self, Arrivals, Conditioning, Gather, Level, PerStation, Picking, UserPicks};
use shearline_seismic::velocity::{Pick, Profile, TravelTimes};
use shearline_signal::Seconds;
use shearline_signal::stats::mean;

#[derive(Default)]
pub(super) struct Stages {
    gather: Stage<(SurveyInputs, Conditioning), Gather>,
    arrivals: Stage<(Same<Gather>, Picking), Arrivals>,
    times: Stage<(Same<Arrivals>, PerStation<UserPicks>), TravelTimes>,
    levels: Stage<Same<Profile>, Vec<Level>>,
}

impl Analyzer {
    pub(super) fn downhole(&mut self, job: &Job<'_>) -> Analysis {
        let (document, stages) = (job.document, &mut self.downhole);
        let gather = stages.gather.get((SurveyInputs::of(document), document.conditioning.clone()), || {
            stages.arrivals = Stage::default();
            (job.progress)(Progress::Reading);
            let survey = document.survey(job.originals);
            (job.progress)(Progress::Filtering);
            downhole::condition(survey, &document.conditioning)
        });
        let arrivals = stages.arrivals.get((Same::result(&gather), document.picking.clone()), || {
            (job.progress)(Progress::Picking);
            downhole::pick(&gather, &document.picking)
        });
        let times = stages.times.get((Same::result(&arrivals), document.picks.clone()), || {
            downhole::travel_times(&gather, &arrivals, &document.picks)
        });
        let profile = self.profile(job, &times);
        let levels =
            self.downhole.levels.get(Same::result(&profile), || downhole::levels(&gather, &arrivals, &profile));
        Analysis { gather, arrivals, times, profile, levels, ..Analysis::default() }
    }
}

/// One level for each depth of a table, with the mean of its times.
pub(super) fn tabulated_levels(times: &TravelTimes) -> Vec<Level> {
    let mut depths: Vec<_> = times.s.picks.iter().chain(&times.p.picks).map(|pick| pick.depth).collect();
    depths.sort_by(|a, b| a.0.total_cmp(&b.0));
    depths.dedup();
    let level = |depth| {
        let time =
            |picks: &[Pick]| mean(picks.iter().filter(|pick| pick.depth == depth).map(|pick| pick.time.0)).map(Seconds);
        Level { depth, s_time: time(&times.s.picks), p_time: time(&times.p.picks), ..Level::default() }
    };
    depths.into_iter().map(level).collect()
}
