//! Undo and redo, by snapshots of the job.

use crate::{Job, TestId};
use std::collections::VecDeque;
use std::mem;

const MOST_STEPS: usize = 200;

/// A job, and the test in view. Undo goes back to both, so that the user sees what was undone.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Workspace {
    pub job: Job,
    pub in_view: TestId,
}

#[derive(Debug, Clone, Default)]
pub struct History {
    past: VecDeque<Workspace>,
    future: Vec<Workspace>,
    gesture: Option<String>,
}

impl History {
    /// Makes a change, and says whether anything differs.
    ///
    /// Successive changes that name the same `gesture`, such as the moves of one drag, are one step.
    pub fn edit(
        &mut self,
        workspace: &mut Workspace,
        gesture: Option<&str>,
        change: impl FnOnce(&mut Workspace),
    ) -> bool {
        let before = workspace.clone();
        change(workspace);
        let changed = workspace.job != before.job;
        if changed {
            self.remember(before, gesture);
        }
        changed
    }

    fn remember(&mut self, before: Workspace, gesture: Option<&str>) {
        if gesture.is_none() || gesture != self.gesture.as_deref() {
            if self.past.len() == MOST_STEPS {
                self.past.pop_front();
            }
            self.past.push_back(before);
        }
        self.gesture = gesture.map(str::to_owned);
        self.future.clear();
    }

    /// The next change is a step of its own, whatever gesture it names.
    pub fn end_gesture(&mut self) {
        self.gesture = None;
    }

    pub fn can_undo(&self) -> bool {
        !self.past.is_empty()
    }

    pub fn can_redo(&self) -> bool {
        !self.future.is_empty()
    }

    /// Says whether there was a step to undo.
    pub fn undo(&mut self, workspace: &mut Workspace) -> bool {
        self.end_gesture();
        self.past.pop_back().map(|earlier| self.future.push(mem::replace(workspace, earlier))).is_some()
    }

    pub fn redo(&mut self, workspace: &mut Workspace) -> bool {
        self.end_gesture();
        self.future.pop().map(|later| self.past.push_back(mem::replace(workspace, later))).is_some()
    }
}
