//! What the parts of the step share: the survey, the chosen sounding and the results.

use crate::solving::Solving;
use leptos::prelude::*;
use shearline_figures::tdem::Results;
use shearline_kit::{Project, use_project};
use shearline_project::Shared;
use shearline_tdem::{Solution, Station, Survey};
use std::sync::Arc;

#[derive(Clone, Copy)]
pub(crate) struct Line {
    pub(crate) project: Project,
    pub(crate) survey: Memo<Shared<Survey>>,
    /// The place of the chosen station, which is a valid one unless there are none.
    pub(crate) selected: Memo<usize>,
    pub(crate) solving: Solving,
    wanted: RwSignal<usize>,
}

impl Line {
    pub(crate) fn new() -> Self {
        let project = use_project();
        let (survey, wanted) = (project.part(|document| document.tdem.clone()), RwSignal::new(0));
        let selected = Memo::new(move |_| wanted.get().min(survey.read().stations.len().saturating_sub(1)));
        Self { project, survey, selected, solving: Solving::start(survey, selected), wanted }
    }

    pub(crate) fn select(self, station: usize) {
        self.wanted.set(station);
    }

    pub(crate) fn station<T>(self, read: impl FnOnce(&Station) -> T) -> Option<T> {
        let selected = self.selected.get();
        self.survey.read().stations.get(selected).map(read)
    }

    pub(crate) fn solution(self) -> Option<Arc<Solution>> {
        let selected = self.selected.get();
        self.solving.outcomes.read().get(selected)?.clone()?.ok()
    }

    /// Makes a figure or a table from the results and the place of the chosen station.
    pub(crate) fn show<T>(self, make: impl FnOnce(Results<'_>, usize) -> T) -> T {
        let (survey, outcomes) = (self.survey.get(), self.solving.outcomes.get());
        make(Results { survey: &survey, outcomes: &outcomes }, self.selected.get())
    }

    pub(crate) fn edit(self, change: impl FnOnce(&mut Survey)) {
        self.project.edit(|document| change(&mut document.tdem));
    }

    pub(crate) fn edit_station(self, change: impl FnOnce(&mut Station)) {
        let selected = self.selected.get_untracked();
        self.edit(|survey| survey.stations.get_mut(selected).map(change).unwrap_or_default());
    }
}
