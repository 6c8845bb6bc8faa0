//! The rows that a reader leaves out, so that one bad cell does not cost the whole table.

use super::Table;
use crate::{Cause, Warning};

/// More faults than this are only counted.
const MOST_NAMED: usize = 5;

#[derive(Debug, Clone, Default)]
pub struct Faults {
    is_bad: Vec<bool>,
    named: Vec<Cause>,
}

impl Faults {
    pub fn of(table: &Table) -> Self {
        Self { is_bad: vec![false; table.lines().len()], named: Vec::new() }
    }

    /// Leaves out a row of data, counting from 0.
    pub fn note(&mut self, row: usize, cause: impl FnOnce() -> Cause) {
        let is_new = self.is_bad.get_mut(row).is_some_and(|is_bad| !std::mem::replace(is_bad, true));
        if is_new && self.named.len() < MOST_NAMED {
            self.named.push(cause());
        }
    }

    pub fn is_sound(&self, row: usize) -> bool {
        self.is_bad.get(row) == Some(&false)
    }

    /// For a reader that cannot do without a row.
    pub fn refuse_any(self) -> Result<(), Cause> {
        self.named.into_iter().next().map_or(Ok(()), Err)
    }

    /// What was left out. A table with more bad rows than sound ones has been misunderstood, and is refused.
    pub fn warnings(self) -> Result<Vec<Warning>, Cause> {
        let bad = self.is_bad.iter().filter(|&&is_bad| is_bad).count();
        match self.named.first() {
            Some(first) if 2 * bad > self.is_bad.len() => Err(first.clone()),
            _ => Ok(left_out(self.named.into_iter(), bad)),
        }
    }
}

/// The warnings for `count` rows, of which `causes` are the first.
pub(super) fn left_out(causes: impl Iterator<Item = Cause>, count: usize) -> Vec<Warning> {
    let more = (count > MOST_NAMED).then(|| Warning::MoreRowsLeftOut { count: count - MOST_NAMED });
    causes.take(MOST_NAMED).map(|cause| Warning::RowLeftOut { cause: cause.to_string() }).chain(more).collect()
}
