//! The user's own results, from which a lesson takes the traces of one depth.

use shearline_seismic::downhole::{Arrival, Arrivals, Gather, Shear, Station};
use shearline_seismic::splitting::{self, Position, Splitting};
use shearline_seismic::suspension::{self, Suspension};
use shearline_seismic::velocity::Profile;
use shearline_signal::{Metres, Window};

#[derive(Clone, Copy)]
pub struct Selection<'a> {
    pub depth: Metres,
    pub gather: &'a Gather,
    pub arrivals: &'a Arrivals,
    pub profile: &'a Profile,
    pub splitting: &'a Splitting,
    pub suspension: &'a Suspension,
    /// The selected depth's place in the gather.
    pub station: Option<usize>,
}

impl<'a> Selection<'a> {
    pub(crate) fn recorded(&self) -> Option<(&'a Station, &'a Arrival)> {
        self.gather.stations.get(self.station?).zip(self.arrivals.stations.get(self.station?))
    }

    pub(crate) fn shear(&self) -> Option<&'a Shear> {
        self.recorded()?.1.shear.as_ref()
    }

    pub(crate) fn split_level(&self) -> Option<&'a splitting::Level> {
        let levels = &self.splitting.levels;
        levels.get(self.nearest(levels.iter().map(|level| level.depth))?)
    }

    /// The first source position that the level's average uses, and its S window.
    pub(crate) fn position(&self) -> Option<(&'a Position, Window)> {
        let level = self.split_level()?;
        level.positions.iter().min_by_key(|position| position.set_aside).zip(level.s_window)
    }

    pub(crate) fn probe(&self) -> Option<&'a suspension::Station> {
        let stations = &self.suspension.stations;
        stations.get(self.nearest(stations.iter().map(suspension::Station::depth))?)
    }

    /// The place of the depth that is nearest to the selected one.
    fn nearest(&self, depths: impl Iterator<Item = Metres>) -> Option<usize> {
        let distances = depths.map(|depth| (depth - self.depth).abs().0).enumerate();
        distances.min_by(|a, b| a.1.total_cmp(&b.1)).map(|(index, _)| index)
    }

    /// Up to `count` neighbouring items about the selected depth, and the selected one's place among them.
    pub(crate) fn around<T>(
        &self,
        mut items: Vec<T>,
        count: usize,
        depth: fn(&T) -> Metres,
    ) -> Option<(Vec<T>, usize)> {
        items.dedup_by(|a, b| (depth(a) - depth(b)).abs() < Metres(0.005));
        let selected = self.nearest(items.iter().map(depth))?;
        let first = selected.saturating_sub(count / 2).min(items.len().saturating_sub(count));
        Some((items.into_iter().skip(first).take(count).collect(), selected - first))
    }
}
