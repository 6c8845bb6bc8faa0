//! Keeping the last result of each stage.

use std::sync::{Arc, Weak};

/// The last result of a stage, with the inputs that gave it.
pub(crate) struct Stage<Inputs, Output>(Option<(Inputs, Arc<Output>)>);

impl<Inputs, Output> Default for Stage<Inputs, Output> {
    fn default() -> Self {
        Self(None)
    }
}

impl<Inputs: PartialEq, Output> Stage<Inputs, Output> {
    pub(crate) fn get(&mut self, inputs: Inputs, compute: impl FnOnce() -> Output) -> Arc<Output> {
        // A stale result is freed before its successor is made.
        let kept = self.0.take().filter(|(earlier, _)| *earlier == inputs);
        self.0.insert(kept.unwrap_or_else(|| (inputs, Arc::new(compute())))).1.clone()
    }
}

/// Stands for one result of an earlier stage among the inputs of a later one, without keeping it alive.
pub(crate) struct Same<T>(Weak<T>);

impl<T> Same<T> {
    pub(crate) fn result(result: &Arc<T>) -> Self {
        Self(Arc::downgrade(result))
    }
}

impl<T> Default for Same<T> {
    fn default() -> Self {
        Self(Weak::new())
    }
}

impl<T> PartialEq for Same<T> {
    fn eq(&self, other: &Self) -> bool {
        self.0.ptr_eq(&other.0)
    }
}
