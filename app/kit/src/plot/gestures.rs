//! Taps, pans and zooms, by finger, mouse and key.

use super::PlotState;
use leptos::prelude::*;
use shearline_figures::{Mapping, Point, Viewport};
use web_sys::{Element, KeyboardEvent, PointerEvent, WheelEvent};

/// How far a pointer may wander, in pixels, and still tap.
const TAP_SLACK: f64 = 6.0;
/// Two fingers closer than this along an axis say nothing of the zoom along it.
const LEAST_SPREAD: f64 = 30.0;
const KEY_PAN: f64 = 40.0;
pub(super) const ZOOM_STEP: f64 = 1.6;

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub enum Zoom {
    #[default]
    Both,
    X,
    Y,
    None,
}

impl Zoom {
    pub(super) fn has_x(self) -> bool {
        matches!(self, Self::Both | Self::X)
    }

    pub(super) fn has_y(self) -> bool {
        matches!(self, Self::Both | Self::Y)
    }
}

/// A click or a tap inside the axes.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Tap {
    /// In the units of the axes.
    pub at: Point,
    mapping: Mapping,
}

impl Tap {
    /// The pixels from the tap to a point of the figure.
    pub fn distance_to(&self, point: Point) -> f64 {
        let (from, to) = (self.mapping.to_pixel(self.at), self.mapping.to_pixel(point));
        (to.0 - from.0).hypot(to.1 - from.1)
    }
}

#[derive(Default)]
struct Contact {
    /// Each pointer that is down, and where it last was.
    pointers: Vec<(i32, Point)>,
    has_moved: bool,
}

#[derive(Clone, Copy)]
pub(super) struct Gestures {
    plot: PlotState,
    contact: StoredValue<Contact>,
    on_tap: Option<Callback<Tap>>,
}

impl Gestures {
    pub(super) fn new(plot: PlotState, on_tap: Option<Callback<Tap>>) -> Self {
        Self { plot, contact: StoredValue::default(), on_tap }
    }

    pub(super) fn press(self, event: &PointerEvent) {
        let is_free = event.button() == 0 && event_target::<Element>(event).matches(".handle") == Ok(false);
        let Some(surface) = self.plot.surface.get_untracked().filter(|_| is_free) else { return };
        let _ = surface.set_pointer_capture(event.pointer_id());
        let mut contact = self.contact.write_value();
        if event.is_primary() {
            contact.pointers.clear();
        }
        contact.has_moved = !contact.pointers.is_empty();
        contact.pointers.push((event.pointer_id(), self.plot.pixel_of(event)));
    }

    pub(super) fn slide(self, event: &PointerEvent) {
        let to = self.plot.pixel_of(event);
        let mut contact = self.contact.write_value();
        let Some(index) = contact.pointers.iter().position(|(id, _)| *id == event.pointer_id()) else {
            let mapping = self.plot.mapping.get_untracked();
            return self.plot.hover.set(mapping.area.contains(to).then(|| mapping.to_data(to)));
        };
        let from = contact.pointers[index].1;
        if !contact.has_moved && (to.0 - from.0).hypot(to.1 - from.1) < TAP_SLACK {
            return;
        }
        (contact.has_moved, contact.pointers[index].1) = (true, to);
        match contact.pointers.iter().find(|(id, _)| *id != event.pointer_id()) {
            Some(&(_, other)) => self.pinch(other, from, to),
            None => self.plot.shift(from, to, (1.0, 1.0)),
        }
    }

    fn pinch(self, still: Point, from: Point, to: Point) {
        let factor = |before: f64, after: f64| {
            if before.abs().min(after.abs()) < LEAST_SPREAD { 1.0 } else { (after / before).abs() }
        };
        let middle = |finger: Point| (finger.0.midpoint(still.0), finger.1.midpoint(still.1));
        let factors = (factor(from.0 - still.0, to.0 - still.0), factor(from.1 - still.1, to.1 - still.1));
        self.plot.shift(middle(from), middle(to), factors);
    }

    pub(super) fn release(self, event: &PointerEvent) {
        let mut contact = self.contact.write_value();
        let is_tap = !contact.has_moved && contact.pointers.iter().any(|(id, _)| *id == event.pointer_id());
        contact.pointers.retain(|(id, _)| *id != event.pointer_id());
        drop(contact);
        let (pixel, mapping) = (self.plot.pixel_of(event), self.plot.mapping.get_untracked());
        if let Some(on_tap) = self.on_tap.filter(|_| is_tap && mapping.area.contains(pixel)) {
            on_tap.run(Tap { at: mapping.to_data(pixel), mapping });
        }
    }

    pub(super) fn abandon(self) {
        self.contact.set_value(Contact::default());
    }

    /// The wheel scrolls the page, unless Ctrl is held or the plot has been clicked.
    pub(super) fn wheel(self, event: &WheelEvent) {
        let has_focus = self.plot.surface.get_untracked().is_some_and(|own| own.matches(":focus-within") == Ok(true));
        let turn = if event.shift_key() { event.delta_x() + event.delta_y() } else { event.delta_y() };
        let can_zoom = turn < 0.0 || untrack(|| self.plot.is_zoomed());
        if self.plot.zoom == Zoom::None || !(event.ctrl_key() || event.meta_key() || has_focus && can_zoom) {
            return;
        }
        event.prevent_default();
        let (at, factor) = (self.plot.pixel_of(event), (-turn.clamp(-30.0, 30.0) / 120.0).exp());
        self.plot.shift(at, at, (factor, if event.shift_key() { 1.0 } else { factor }));
    }

    pub(super) fn key(self, event: &KeyboardEvent) {
        if event.default_prevented() || event.ctrl_key() || event.meta_key() || event.alt_key() {
            return;
        }
        match (event.key().as_str(), arrow_direction(event)) {
            ("+" | "=", _) => self.plot.magnify(ZOOM_STEP),
            ("-", _) => self.plot.magnify(ZOOM_STEP.recip()),
            ("0", _) => self.plot.show(Viewport::default()),
            (_, Some((right, down))) if event.shift_key() => {
                self.plot.shift((right * KEY_PAN, down * KEY_PAN), (0.0, 0.0), (1.0, 1.0));
            }
            _ => return,
        }
        event.prevent_default();
    }
}

/// Rightwards and downwards, for an arrow key.
pub(super) fn arrow_direction(event: &KeyboardEvent) -> Option<Point> {
    match event.key().as_str() {
        "ArrowLeft" => Some((-1.0, 0.0)),
        "ArrowRight" => Some((1.0, 0.0)),
        "ArrowUp" => Some((0.0, -1.0)),
        "ArrowDown" => Some((0.0, 1.0)),
        _ => None,
    }
}
