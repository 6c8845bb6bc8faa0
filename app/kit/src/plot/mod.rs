//! A figure on the page: zoomed, panned, tapped and edited by its handles.

mod canvas;
mod gestures;
mod handle;
mod header;
mod magnifier;
mod rules;

pub use gestures::{Tap, Zoom};
pub use handle::{Along, Drag, Handle};

use crate::use_preferences;
use gestures::Gestures;
use leptos::html;
use leptos::prelude::*;
use shearline_figures::{Figure, Layer, Mapping, Mark, Point, Size, Span, Style, Viewport};
use std::sync::Arc;

/// Draws a figure, sharp at any pixel ratio, with its numbers and its picture files a tap away.
///
/// It fills its place in a grid or flex box, and is at least `--plot-height` tall.
#[component]
pub fn Plot(
    figure: impl Fn() -> Figure + Send + Sync + 'static,
    #[prop(optional)] class: &'static str,
    /// The axes that can be zoomed.
    #[prop(optional)]
    zoom: Zoom,
    /// The span in view, `None` for all. Plots that are given one signal zoom together.
    #[prop(optional)]
    x_view: RwSignal<Option<Span>>,
    #[prop(optional)] y_view: RwSignal<Option<Span>>,
    /// Lines across it that move often, which then leave the figure alone. Its picture files do not have them.
    #[prop(optional, into)]
    lines: Signal<Vec<Mark>>,
    #[prop(optional, into)] handles: Signal<Vec<Handle>>,
    #[prop(optional)] on_drag: Option<Callback<Drag>>,
    #[prop(optional)] on_tap: Option<Callback<Tap>>,
    /// The lesson that "Explain this" opens: `#/learn/<explain>?from=project`.
    #[prop(optional)]
    explain: Option<&'static str>,
) -> impl IntoView {
    PlotState::new(Box::new(figure), x_view, y_view, zoom).view(class, lines, (handles, on_drag), on_tap, explain)
}

/// What the parts of one plot share.
#[derive(Clone, Copy)]
struct PlotState {
    figure: Memo<Arc<Figure>>,
    title: Memo<String>,
    style: Memo<Style>,
    size: RwSignal<Size>,
    mapping: Memo<Mapping>,
    x_view: RwSignal<Option<Span>>,
    y_view: RwSignal<Option<Span>>,
    zoom: Zoom,
    surface: NodeRef<html::Div>,
    /// The values under the mouse.
    hover: RwSignal<Option<Point>>,
}

impl PlotState {
    fn new(
        figure: Box<dyn Fn() -> Figure + Send + Sync>,
        x_view: RwSignal<Option<Span>>,
        y_view: RwSignal<Option<Span>>,
        zoom: Zoom,
    ) -> Self {
        let preferences = use_preferences();
        let (figure, style) = (Memo::new(move |_| Arc::new(figure())), Memo::new(move |_| preferences.style()));
        let title = Memo::new(move |_| figure.read().title.clone());
        let size = RwSignal::new(Size::default());
        let mapping = Memo::new(move |_| {
            Mapping::new(&figure.read(), size.get(), &style.get(), Viewport { x: x_view.get(), y: y_view.get() })
        });
        Self {
            figure,
            title,
            style,
            size,
            mapping,
            x_view,
            y_view,
            zoom,
            surface: NodeRef::new(),
            hover: RwSignal::new(None),
        }
    }

    fn view(
        self,
        class: &'static str,
        lines: Signal<Vec<Mark>>,
        (handles, on_drag): (Signal<Vec<Handle>>, Option<Callback<Drag>>),
        on_tap: Option<Callback<Tap>>,
        explain: Option<&'static str>,
    ) -> AnyView {
        canvas::observe_size(self.surface, self.size);
        let gestures = Gestures::new(self, on_tap);

        view! {
            <figure class=format!("plot {class}") aria-label=self.title>
                {header::view(self, explain)}
                <div
                    class="plot-surface"
                    class:zoomed=move || self.is_zoomed()
                    node_ref=self.surface
                    tabindex=(self.zoom != Zoom::None).then_some("0")
                    data-corners=move || self.corners()
                    on:pointerdown=move |event| gestures.press(&event)
                    on:pointermove=move |event| gestures.slide(&event)
                    on:pointerup=move |event| gestures.release(&event)
                    on:pointercancel=move |_| gestures.abandon()
                    on:pointerleave=move |_| self.hover.set(None)
                    on:dblclick=move |_| self.show(Viewport::default())
                    on:wheel=move |event| gestures.wheel(&event)
                    on:keydown=move |event| gestures.key(&event)
                >
                    {canvas::layer(self, Layer::Base)}
                    {canvas::layer(self, Layer::Overlay)}
                    {rules::view(self, lines)}
                    <span class="visually-hidden">{move || self.figure.read().message.clone()}</span>
                    {on_drag.map(|on_drag| handle::view(self, handles, on_drag))}
                </div>
            </figure>
        }
        .into_any()
    }

    fn is_zoomed(self) -> bool {
        self.zoom.has_x() && self.x_view.read().is_some() || self.zoom.has_y() && self.y_view.read().is_some()
    }

    fn show(self, viewport: Viewport) {
        if self.zoom.has_x() {
            self.x_view.set(viewport.x);
        }
        if self.zoom.has_y() {
            self.y_view.set(viewport.y);
        }
    }

    /// Pans from one pixel to another, and magnifies about it.
    fn shift(self, from: Point, to: Point, factors: (f64, f64)) {
        self.show(self.mapping.get_untracked().moved(from, to, factors));
    }

    fn magnify(self, factor: f64) {
        let centre = self.mapping.get_untracked().area.centre();
        self.shift(centre, centre, (factor, factor));
    }

    fn pixel_of(self, event: &web_sys::MouseEvent) -> Point {
        let Some(surface) = self.surface.get_untracked() else { return (0.0, 0.0) };
        let frame = surface.get_bounding_client_rect();
        (event.client_x() - frame.left(), event.client_y() - frame.top())
    }

    /// Two opposite corners of the view, each as values and then pixels, so that a script can find a value.
    fn corners(self) -> String {
        let mapping = self.mapping.get();
        let (x, y) = mapping.spans();
        let corner = |at: Point| format!("[{},{},{},{}]", at.0, at.1, mapping.to_pixel(at).0, mapping.to_pixel(at).1);
        format!("[{},{}]", corner((x.low, y.low)), corner((x.high, y.high)))
    }
}
