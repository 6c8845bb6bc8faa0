//! The open job: the test in view, its latest results and the selected depth.

use super::analysis::Runner;
use super::dragging::Dragging;
use super::{Failure, Files, Notices, Preferences, Route, Worker, recall, remember};
use crate::Tone;
use leptos::prelude::*;
use shearline_figures::Units;
use shearline_project::{Analysis, Document, Extra, History, Job, Originals, TestId, Workspace};
use shearline_protocol::Bundle;
use shearline_signal::Metres;
use std::sync::Arc;
use std::time::Duration;

const IN_VIEW_KEY: &str = "shearline.test";

#[derive(Clone, Copy)]
pub struct Project {
    /// Names the project in storage. `None` while none is open.
    pub id: Signal<Option<String>>,
    pub job: Signal<Job>,
    /// The test in view.
    pub document: Signal<Document>,
    pub files: Signal<Files>,
    /// Follows every edit, a moment later.
    pub analysis: Signal<Analysis>,
    /// The selected depth, which every view shares. `None` until the user chooses one.
    pub depth: RwSignal<Option<Metres>>,
    /// While this holds a reason, edits are refused with it.
    pub read_only: RwSignal<Option<String>>,
    pub(super) worker: Worker,
    pub(super) notices: Notices,
    pub(super) route: Route,
    runner: Runner,
    dragging: Dragging,
    preferences: Preferences,
    contents: Contents,
}

#[derive(Clone, Copy, Default)]
struct Contents {
    id: RwSignal<Option<String>>,
    job: RwSignal<Job>,
    document: RwSignal<Document>,
    files: RwSignal<Files>,
    history: RwSignal<History>,
}

impl Project {
    pub(super) fn new(notices: Notices, preferences: Preferences, route: Route) -> Self {
        let contents = Contents::default();
        let worker = Worker::new(contents.files, notices);
        let dragging = Dragging::new();
        let runner = Runner::new(contents.document, worker, dragging);
        // The next press begins the next step of undo.
        let end_gesture = move || contents.history.update_untracked(History::end_gesture);
        window_event_listener(leptos::ev::pointerdown, move |_| end_gesture());
        window_event_listener(leptos::ev::keyup, move |_| end_gesture());
        Self {
            id: contents.id.into(),
            job: contents.job.into(),
            document: contents.document.into(),
            files: contents.files.into(),
            analysis: runner.shown.into(),
            depth: RwSignal::new(None),
            read_only: RwSignal::new(None),
            worker,
            notices,
            route,
            runner,
            dragging,
            preferences,
            contents,
        }
    }

    pub fn is_open(self) -> bool {
        self.id.read().is_some()
    }

    /// An empty document in the user's usual units.
    pub fn blank(self) -> Document {
        let mut document = Document::default();
        document.job.units = Preferences::usual_units();
        document
    }

    /// Opens a new project. The address "project" then leads to its first step.
    pub fn start(self, job: Job, files: Files) {
        let id = format!("{:x}-{:x}", js_sys::Date::now() as u64, (js_sys::Math::random() * 4e9) as u64);
        self.open(id, job, files);
    }

    /// Opens a stored project, at the test that this tab last showed of it.
    pub fn open(self, id: String, job: Job, files: Files) {
        self.load(Some(id), job, files);
    }

    pub fn close(self) {
        self.load(None, self.blank().into(), Files::default());
    }

    fn load(self, id: Option<String>, job: Job, files: Files) {
        let remembered = recall(IN_VIEW_KEY).and_then(|text| text.strip_prefix(id.as_deref()?)?.trim().parse().ok());
        let first = job.tests().find(|(_, test)| test.has_measurements()).map(|(_, test)| test.id);
        let in_view = remembered.map(TestId).or(first).unwrap_or_default();
        self.read_only.set(None);
        self.contents.history.set(History::default());
        self.contents.files.set(files);
        self.contents.id.set(id);
        self.forget_results();
        self.replace(Workspace { job, in_view });
    }

    fn forget_results(self) {
        self.depth.set(None);
        self.runner.forget();
    }

    fn workspace(self) -> Workspace {
        Workspace { job: self.job.get_untracked(), in_view: self.document.read_untracked().id }
    }

    fn replace(self, Workspace { job, in_view }: Workspace) {
        let document = job.document(in_view);
        if self.preferences.units.get_untracked() != job.details.units {
            self.preferences.units.set(job.details.units);
        }
        if document.id != self.document.read_untracked().id {
            self.forget_results();
            let id = self.id.get_untracked().unwrap_or_default();
            remember(IN_VIEW_KEY, &format!("{id} {}", document.id.0));
        }
        self.contents.job.set(job);
        self.contents.document.set(document);
        self.runner.refresh();
    }

    /// Brings another test of the job into view.
    pub fn show_test(self, in_view: TestId) {
        if in_view != self.document.read_untracked().id {
            self.replace(Workspace { in_view, ..self.workspace() });
        }
    }

    /// One step of undo, which may change any hole, and which test is in view.
    pub fn edit_job(self, change: impl FnOnce(&mut Workspace)) {
        self.rewrite(Box::new(|history, workspace| history.edit(workspace, None, change)));
    }

    /// As `edit_job`, with files that the job may then refer to.
    pub fn add_to_job(self, files: &Files, change: impl FnOnce(&mut Workspace)) {
        self.edit_job(|workspace| {
            self.contents.files.update(|own| own.extend(files));
            change(workspace);
        });
    }

    /// One step of undo.
    pub fn edit(self, change: impl FnOnce(&mut Document)) {
        self.step(None, Box::new(change));
    }

    /// An edit that joins those of the same name, until the pointer or the key is pressed anew.
    pub fn drag(self, gesture: &str, change: impl FnOnce(&mut Document)) {
        self.dragging.note_edit();
        self.step(Some(gesture), Box::new(change));
    }

    /// Waits for a drag to end, or for the first results of a project that has not been edited, but no longer than
    /// `patience`. An edit ends the second wait at once, so a record taken in the field never waits for results.
    pub async fn lull(self, patience: Duration) {
        if !untrack(|| self.can_undo() || self.can_redo()) {
            self.runner.next_results(patience).await;
        }
        self.dragging.lull(patience).await;
    }

    /// An edit that also adds files.
    pub fn edit_with_files(self, change: impl FnOnce(&mut Document, &mut Originals)) {
        self.edit(|document| {
            let mut added = Originals::default();
            change(document, &mut added);
            self.contents.files.update(|own| own.extend(&Bundle::of(&added).into()));
        });
    }

    fn step(self, gesture: Option<&str>, change: Box<dyn FnOnce(&mut Document) + '_>) {
        let change = |workspace: &mut Workspace| workspace.job.edit(workspace.in_view, change);
        self.rewrite(Box::new(|history, workspace| history.edit(workspace, gesture, change)));
    }

    pub fn undo(self) {
        self.rewrite(Box::new(History::undo));
    }

    pub fn redo(self) {
        self.rewrite(Box::new(History::redo));
    }

    /// Works on a copy, so that `change` may read any signal.
    fn rewrite(self, change: Rewrite<'_>) {
        if let Some(reason) = self.read_only.get_untracked() {
            return self.notices.show(Tone::Warn, reason);
        }
        let mut workspace = self.workspace();
        let mut history = std::mem::take(&mut *self.contents.history.write_untracked());
        let changed = untrack(|| change(&mut history, &mut workspace));
        self.contents.history.set(history);
        if changed {
            self.replace(workspace);
        }
    }

    pub fn can_undo(self) -> bool {
        self.contents.history.read().can_undo()
    }

    pub fn can_redo(self) -> bool {
        self.contents.history.read().can_redo()
    }

    /// For this project and for new ones.
    pub fn set_units(self, units: Units) {
        self.preferences.choose_units(units);
        if self.id.read_untracked().is_some() {
            self.edit(|document| document.job.units = units);
        }
    }

    /// A part of the document, for views that should not wake at every edit.
    pub fn part<T: PartialEq + Send + Sync + 'static>(self, part: fn(&Document) -> T) -> Memo<T> {
        Memo::new(move |_| part(&self.document.read()))
    }

    /// Has the results include an extra for as long as the calling view lasts. It may arrive a moment later.
    pub fn include(self, extra: Extra) {
        self.runner.include(extra);
    }

    /// One stage of the results, as in `stage(|analysis| &analysis.profile)`. It wakes only when that stage is redone.
    pub fn stage<T: Send + Sync + 'static>(self, stage: fn(&Analysis) -> &Arc<T>) -> Memo<Arc<T>> {
        let differ = |old: Option<&Arc<T>>, new: Option<&Arc<T>>| old.map(Arc::as_ptr) != new.map(Arc::as_ptr);
        Memo::new_with_compare(move |_| stage(&self.analysis.read()).clone(), differ)
    }

    /// The place in `analysis.levels` nearest to the selected depth; a third of the way down until one is chosen.
    pub fn level(self) -> Option<usize> {
        let levels = self.analysis.read().levels.clone();
        let depth = self.depth.get().or(levels.get(levels.len() / 3).map(|level| level.depth))?;
        let distance = |index: &usize| (levels[*index].depth - depth).abs().0;
        (0..levels.len()).min_by(|a, b| distance(a).total_cmp(&distance(b)))
    }

    /// Whether the results lag the document.
    pub fn is_analyzing(self) -> bool {
        self.runner.running.get()
    }

    /// Why the results are out of date, if the last analysis was cancelled or crashed.
    pub fn interruption(self) -> Option<Failure> {
        self.runner.interruption.get()
    }

    /// Tries again after an interruption.
    pub fn resume(self) {
        self.runner.refresh();
    }
}

type Rewrite<'a> = Box<dyn FnOnce(&mut History, &mut Workspace) -> bool + 'a>;
