//! The results of every test, worked out one at a time once those of the test in view are shown.

use leptos::prelude::*;
use leptos::task::spawn_local;
use shearline_kit::{Project, Worker, use_project, use_worker};
use shearline_project::{HoleDetails, Overview, Test, TestId};
use shearline_protocol::Summarize;
use shearline_signal::Metres;
use shearline_text::text;
use std::collections::HashMap;
use std::sync::Arc;

/// Each with the test and the stick-up that gave it.
type Kept = HashMap<TestId, (Test, Metres, Arc<Overview>)>;

thread_local! {
    /// It outlasts the view, so that coming back from a hole analyses no other again.
    static KEPT: ArcRwSignal<Kept> = ArcRwSignal::default();
}

#[derive(Clone, Copy)]
pub(crate) struct Overviews {
    project: Project,
    kept: RwSignal<Kept>,
    /// The user cancelled the work, or it failed.
    pub(crate) stopped: RwSignal<bool>,
}

impl Overviews {
    pub(crate) fn follow() -> Self {
        let (project, worker, is_busy) = (use_project(), use_worker(), RwSignal::new(false));
        let overviews = Self { project, kept: KEPT.with(Clone::clone).into(), stopped: RwSignal::new(false) };
        Effect::new(move || {
            if !project.is_analyzing() && !is_busy.get() && !overviews.stopped.get() {
                overviews.take_next(worker, is_busy);
            }
        });
        overviews
    }

    /// `None` until it has been worked out for the test as it now is.
    pub(crate) fn of(self, hole: &HoleDetails, test: &Test) -> Option<Arc<Overview>> {
        let kept = self.kept.read();
        kept.get(&test.id).filter(|kept| kept.0 == *test && kept.1 == hole.stickup).map(|kept| kept.2.clone())
    }

    fn take_next(self, worker: Worker, is_busy: RwSignal<bool>) {
        let (job, in_view) = (self.project.job.get(), self.project.document.get());
        if self.of(&in_view.hole, &in_view).is_none() && !in_view.is_empty() && self.project.interruption().is_none() {
            let overview = Arc::new(Overview::of(&self.project.analysis.read_untracked()));
            self.kept.write().insert(in_view.id, (in_view.test.clone(), in_view.hole.stickup, overview));
        }
        let Some((_, test)) = job.tests().find(|(hole, test)| self.of(hole, test).is_none()) else { return };
        let (document, kept) = (job.document(test.id), KEPT.with(Clone::clone));
        is_busy.set(true);
        spawn_local(async move {
            let label = text!("job-analysing", hole = document.hole_name());
            match worker.call(&label, Summarize(document.clone())).await {
                Ok(overview) => {
                    _ = kept.write().insert(document.id, (document.test, document.hole.stickup, Arc::new(overview)))
                }
                Err(_) => _ = self.stopped.try_set(true),
            }
            is_busy.try_set(false);
        });
    }
}
