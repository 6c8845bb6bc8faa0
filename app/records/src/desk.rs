//! What the parts of the step share, apart from the document.

use crate::sequence::Draft;
use leptos::prelude::*;
use shearline_kit::Project;
use shearline_project::{Document, RecordEntry};
use shearline_seismic::Shot;
use std::collections::BTreeSet;

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum Tab {
    #[default]
    Source,
    Channels,
    Timing,
}

#[derive(Clone, Copy)]
pub(crate) struct Desk {
    project: Project,
    /// The names of the records that are ticked.
    pub(crate) selected: RwSignal<BTreeSet<String>>,
    /// The position of the record in the viewer.
    pub(crate) shown: Memo<usize>,
    chosen: RwSignal<Option<String>>,
    pub(crate) tab: RwSignal<Tab>,
    pub(crate) draft: RwSignal<Draft>,
    pub(crate) sequencing: RwSignal<bool>,
    pub(crate) pasting_times: RwSignal<bool>,
}

pub(crate) fn use_desk() -> Desk {
    expect_context()
}

impl Desk {
    pub(crate) fn new(project: Project) -> Self {
        let chosen = RwSignal::new(None::<String>);
        let depth = project.depth.get_untracked();
        let shown = Memo::new(move |_| {
            let records = &project.document.read().records;
            let named = records.iter().position(|record| Some(record.name()) == chosen.read().as_deref());
            named
                .or_else(|| {
                    records.iter().position(|record| depth.is_some() && record.depth.map(|own| own.value) == depth)
                })
                .unwrap_or(0)
        });
        let (selected, tab, draft, sequencing, pasting_times) = Default::default();
        Self { project, selected, shown, chosen, tab, draft, sequencing, pasting_times }
    }

    /// Puts a record in the viewer, and its depth in every other view.
    pub(crate) fn show(self, position: usize) {
        let Some(record) = self.project.document.read_untracked().records.get(position).cloned() else { return };
        if let Some(depth) = record.depth {
            self.project.depth.set(Some(depth.value));
        }
        self.chosen.set(Some(record.file.name));
    }

    /// The positions of the records that are ticked.
    pub(crate) fn ticked(self) -> Vec<usize> {
        let (document, selected) = (self.project.document.read(), self.selected.read());
        (0..document.records.len()).filter(|&position| selected.contains(document.records[position].name())).collect()
    }

    /// What a bulk edit applies to: the records that are ticked, or all if none is.
    pub(crate) fn targets(self) -> Vec<usize> {
        Some(self.ticked())
            .filter(|ticked| !ticked.is_empty())
            .unwrap_or_else(|| (0..self.project.document.read().records.len()).collect())
    }

    pub(crate) fn select(self, test: impl Fn(usize, &RecordEntry) -> bool) {
        let document = self.project.document.get_untracked();
        let records = document.records.iter().enumerate().filter(|(position, record)| test(*position, record));
        self.selected.set(records.map(|(_, record)| record.name().to_owned()).collect());
    }

    /// One step of undo.
    pub(crate) fn edit_targets(self, change: impl FnOnce(&mut Document, &[usize])) {
        let targets = untrack(|| self.targets());
        self.project.edit(|document| change(document, &targets));
    }

    pub(crate) fn edit_each(self, change: impl FnMut(&mut RecordEntry)) {
        self.edit_targets(|document, targets| document.records_at(targets).for_each(change));
    }
}

/// The name of a shot, and the class that colours it.
pub(crate) fn shot_look(shot: Shot) -> (&'static str, &'static str) {
    match shot {
        Shot::P => ("P", "shot-p"),
        Shot::Left => ("Left", "shot-left"),
        Shot::Right => ("Right", "shot-right"),
        Shot::Towards(_) => ("S", "shot-s"),
    }
}
