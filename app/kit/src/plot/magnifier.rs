//! An enlarged view of what lies under a finger.

use super::{PlotState, canvas};
use leptos::html;
use leptos::prelude::*;
use shearline_figures::{Layer, Mapping, Point, Size, Span, Viewport};

const SIZE: Size = Size { width: 200.0, height: 130.0 };
/// Half the width and half the height of what is enlarged, in pixels of the plot.
const REACH: Point = (24.0, 32.0);
const CLEARANCE: f64 = 36.0;

/// Shows above the pixel `centre`, while there is one.
pub(super) fn view(plot: PlotState, centre: Signal<Option<Point>>) -> AnyView {
    let element = NodeRef::<html::Canvas>::new();
    Effect::new(move |_| {
        let ((x, y), mapping, style) = (centre.get()?, plot.mapping.get(), plot.style.get());
        let (a, b) = (mapping.to_data((x - REACH.0, y - REACH.1)), mapping.to_data((x + REACH.0, y + REACH.1)));
        let viewport = Viewport { x: Some(Span::new(a.0, b.0)), y: Some(Span::new(a.1, b.1)) };
        let figure = plot.figure.read().marks_only();
        canvas::draw(&element.get()?, &figure, Layer::All, &Mapping::new(&figure, SIZE, &style, viewport), &style)
    });
    let place = move || {
        let (x, y) = centre.get().unwrap_or_default();
        let left = (x - SIZE.width / 2.0).min(plot.size.get().width - SIZE.width).max(0.0);
        let above = y - CLEARANCE - SIZE.height;
        format!("{left:.0}px {:.0}px", if above > -SIZE.height { above } else { y + CLEARANCE })
    };
    let hidden = move || centre.read().is_none();
    view! { <canvas class="magnifier" aria-hidden="true" node_ref=element hidden=hidden style:translate=place /> }
        .into_any()
}
