//! Undo and redo, by snapshots of the document.

use crate::Document;
use std::collections::VecDeque;
use std::mem;

const MOST_STEPS: usize = 200;

#[derive(Debug, Clone, Default)]
pub struct History {
    past: VecDeque<Document>,
    future: Vec<Document>,
    gesture: Option<String>,
}

impl History {
    /// Makes a change, and says whether anything differs.
    ///
    /// Successive changes that name the same `gesture`, such as the moves of one drag, are one step.
    pub fn edit(&mut self, document: &mut Document, gesture: Option<&str>, change: impl FnOnce(&mut Document)) -> bool {
        let before = document.clone();
        change(document);
        let changed = *document != before;
        if changed {
            self.remember(before, gesture);
        }
        changed
    }

    fn remember(&mut self, before: Document, gesture: Option<&str>) {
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
    pub fn undo(&mut self, document: &mut Document) -> bool {
        self.end_gesture();
        self.past.pop_back().map(|earlier| self.future.push(mem::replace(document, earlier))).is_some()
    }

    pub fn redo(&mut self, document: &mut Document) -> bool {
        self.end_gesture();
        self.future.pop().map(|later| self.past.push_back(mem::replace(document, later))).is_some()
    }
}
