//! The open project: its document, its latest results and the selected depth.

use super::analysis::Runner;
use super::dragging::Dragging;
use super::{Failure, Notices, Preferences, Route, Worker};
use crate::Tone;
use leptos::prelude::*;
use shearline_figures::Units;
use shearline_project::{Analysis, Document, History, Originals};
use shearline_signal::Metres;
use std::sync::Arc;
use std::time::Duration;

#[derive(Clone, Copy)]
pub struct Project {
    /// Names the project in storage. `None` while none is open.
    pub id: Signal<Option<String>>,
    pub document: Signal<Document>,
    pub originals: Signal<Originals>,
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
    document: RwSignal<Document>,
    originals: RwSignal<Originals>,
    history: RwSignal<History>,
}

impl Project {
    pub(super) fn new(notices: Notices, preferences: Preferences, route: Route) -> Self {
        let contents = Contents::default();
        let worker = Worker::new(contents.originals, notices);
        let dragging = Dragging::new();
        let runner = Runner::new(contents.document, worker, dragging);
        // The next press begins the next step of undo.
        let end_gesture = move || contents.history.update_untracked(History::end_gesture);
        window_event_listener(leptos::ev::pointerdown, move |_| end_gesture());
        window_event_listener(leptos::ev::keyup, move |_| end_gesture());
        Self {
            id: contents.id.into(),
            document: contents.document.into(),
            originals: contents.originals.into(),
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
        Document { units: Preferences::usual_units(), ..Document::default() }
    }

    /// Opens a new project. The address "project" then leads to its first step.
    pub fn start(self, document: Document, originals: Originals) {
        let id = format!("{:x}-{:x}", js_sys::Date::now() as u64, (js_sys::Math::random() * 4e9) as u64);
        self.open(id, document, originals);
    }

    /// Opens a stored project.
    pub fn open(self, id: String, document: Document, originals: Originals) {
        self.load(Some(id), document, originals);
    }

    pub fn close(self) {
        self.load(None, self.blank(), Originals::default());
    }

    fn load(self, id: Option<String>, document: Document, originals: Originals) {
        self.read_only.set(None);
        self.depth.set(None);
        self.contents.history.set(History::default());
        self.contents.originals.set(originals);
        self.contents.id.set(id);
        self.runner.forget();
        self.replace(document);
    }

    fn replace(self, document: Document) {
        if self.preferences.units.get_untracked() != document.units {
            self.preferences.units.set(document.units);
        }
        self.contents.document.set(document);
        self.runner.refresh();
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

    /// Waits for a drag to end, if there is one, but no longer than `patience`.
    pub async fn lull(self, patience: Duration) {
        self.dragging.lull(patience).await;
    }

    /// An edit that also adds files.
    pub fn edit_with_files(self, change: impl FnOnce(&mut Document, &mut Originals)) {
        self.edit(|document| self.contents.originals.update(|originals| change(document, originals)));
    }

    fn step(self, gesture: Option<&str>, change: Box<dyn FnOnce(&mut Document) + '_>) {
        self.rewrite(Box::new(|history, document| history.edit(document, gesture, change)));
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
        let mut document = self.document.get_untracked();
        let mut history = std::mem::take(&mut *self.contents.history.write_untracked());
        let changed = untrack(|| change(&mut history, &mut document));
        self.contents.history.set(history);
        if changed {
            self.replace(document);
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
            self.edit(|document| document.units = units);
        }
    }

    /// A part of the document, for views that should not wake at every edit.
    pub fn part<T: PartialEq + Send + Sync + 'static>(self, part: fn(&Document) -> T) -> Memo<T> {
        Memo::new(move |_| part(&self.document.read()))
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

type Rewrite<'a> = Box<dyn FnOnce(&mut History, &mut Document) -> bool + 'a>;
