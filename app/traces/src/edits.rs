//! The user's changes to the selected station.

use crate::bench::Bench;
use leptos::prelude::*;
use shearline_kit::{Along, Drag, Handle};
use shearline_seismic::downhole::{Shaping, Snap, UserPick, snap};
use shearline_signal::{Angle, Seconds, Window};

/// The shortest analysis window, in samples.
const LEAST_WINDOW: f64 = 4.0;

impl Bench {
    pub(crate) fn edit_pick(self, change: impl FnOnce(&mut UserPick)) {
        let (id, wave) = (self.id.get_untracked(), self.wave.get_untracked());
        self.project.drag("pick", |document| document.picks.edit(&id, |picks| change(picks.of_mut(wave))));
    }

    pub(crate) fn edit_shaping(self, change: impl FnOnce(&mut Shaping)) {
        let id = self.id.get_untracked();
        self.project.drag("shaping", |document| document.picking.stations.edit(&id, change));
    }

    /// Moves the pick, which goes on marking the same feature. `None` gives it back to the automatic picker.
    pub(crate) fn set_pick(self, time: Option<Seconds>) {
        self.edit_pick(|pick| {
            (pick.time, pick.feature) = (time, if time.is_some() { pick.feature } else { Snap::Onset })
        });
    }

    /// Marks the feature that the user snaps to; a free pick is an onset.
    fn place_pick(self, time: Seconds) {
        let feature = self.snap.get_untracked().unwrap_or_default();
        self.edit_pick(|pick| (pick.time, pick.feature) = (Some(time), feature));
    }

    pub(crate) fn drop_pick(self, time: Seconds) {
        let leads = self.arrivals.get_untracked().leads(self.wave.get_untracked());
        let target = self.snap.get_untracked().zip(untrack(|| self.picked_trace()));
        self.place_pick(target.map_or(time, |(feature, trace)| snap(&trace, time, feature, leads)));
    }

    pub(crate) fn drag_pick(self, drag: Drag) {
        match (drag.by_key, drag.done, Seconds(drag.at.0)) {
            (true, _, time) => self.set_pick(Some(time)),
            (_, true, time) => self.drop_pick(time),
            (_, false, time) => self.place_pick(time),
        }
    }

    pub(crate) fn nudge_pick(self, samples: f64) {
        if let Some(time) = untrack(|| Some(self.pick()?.time + self.interval() * samples)) {
            self.set_pick(Some(time));
        }
    }

    pub(crate) fn interval(self) -> Seconds {
        let interval = self.with_station(|station, _| {
            let stacks = [&station.left, &station.right, &station.p];
            Some(stacks.into_iter().flatten().flat_map(|stack| stack.raw.traces()).next()?.interval)
        });
        interval.unwrap_or_default()
    }

    /// The handle of the pick on the trace that lies at `y`. It hangs `below` that, so as not to hide the onset.
    pub(crate) fn pick_handle(self, y: f64, below: f64) -> Option<Handle> {
        let (pick, label) = (self.pick()?, format!("{} pick", self.wave.get().name()));
        let handle = Handle::new(0, label, (pick.time.0, y + below), Along::X);
        Some(handle.color(pick.color()).step(self.interval().0).magnifying((pick.time.0, y)))
    }

    /// Moves the start of the window (0), its end (1) or all of it (2).
    pub(crate) fn drag_window(self, drag: Drag) {
        let Some(Window { start, end }) = untrack(|| self.window()) else { return };
        let (time, least) = (Seconds(drag.at.0), untrack(|| self.interval()) * LEAST_WINDOW);
        let window = match drag.id {
            0 => Window { start: time.min(end - least), end },
            1 => Window { start, end: time.max(start + least) },
            _ => Window::around(time, (end - start) / 2.0),
        };
        self.edit_shaping(|shaping| shaping.window = Some(window));
    }

    /// `None` gives the angle back to the principal components.
    pub(crate) fn set_angle(self, angle: Option<Angle>) {
        self.edit_shaping(|shaping| (shaping.angle, shaping.flipped) = (angle.map(Angle::wrapped), false));
    }

    pub(crate) fn flip(self) {
        self.edit_shaping(|shaping| shaping.flipped = !shaping.flipped);
    }
}
