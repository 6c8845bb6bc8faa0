//! Imported curves, such as resistivity, that are shown beside the results.

use crate::{Original, Test};
use shearline_formats::DepthLog;

impl Test {
    /// Each replaces a curve of the same name. Their file is kept with the project.
    pub fn add_curves(&mut self, file: Original, curves: Vec<DepthLog>) {
        self.curves.retain(|old| curves.iter().all(|new| new.name != old.name));
        self.curves.extend(curves);
        self.attach(file);
    }
}
