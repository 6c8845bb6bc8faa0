//! What the tabs share: the results, the selected station and the settings.

use leptos::prelude::*;
use shearline_figures::{Figure, Table};

use shearline_logs::Logs;
use shearline_seismic::Wave;
use shearline_seismic::suspension::{Settings, Station, Suspension};
use std::sync::Arc;

#[derive(Clone, Copy)]
pub(crate) struct Bench {
    pub(crate) logs: Logs,
    pub(crate) results: Memo<Arc<Suspension>>,
    pub(crate) settings: Memo<Settings>,
    /// The wave whose picks are shown.
    pub(crate) wave: RwSignal<Wave>,
}

impl Bench {
    pub(crate) fn new() -> Self {
        let logs = Logs::of_open_project();
        let settings = logs.project.part(|document| document.suspension.clone());
        Self {
            logs,
            results: logs.project.stage(|analysis| &analysis.suspension),
            settings,
            wave: RwSignal::new(Wave::S),
        }
    }

    pub(crate) fn with_station<T>(self, read: impl FnOnce(&Station) -> T) -> Option<T> {
        self.results.get().stations.get(self.logs.index.get()).map(read)
    }

    pub(crate) fn set(self, change: impl FnOnce(&mut Settings)) {
        self.logs.project.edit(|document| change(&mut document.suspension));
    }

    pub(crate) fn log(self, figure: fn(&Suspension) -> Figure) -> AnyView {
        self.logs.plot(move || figure(&self.results.get()))
    }

    /// A table with a row for each station.
    pub(crate) fn table(self, table: fn(&Suspension) -> Table) -> AnyView {
        self.logs.table(Signal::derive(move || table(&self.results.get())))
    }
}
