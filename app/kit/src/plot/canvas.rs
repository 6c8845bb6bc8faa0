//! Sizes a canvas to the device's pixels and draws a figure on it.

use super::PlotState;
use leptos::html;
use leptos::prelude::*;
use plotters_canvas::CanvasBackend;
use shearline_figures::{Figure, Layer, Mapping, SUBPIXELS, Size, Style};
use std::sync::Arc;
use wasm_bindgen::prelude::*;
use web_sys::{CanvasRenderingContext2d, HtmlCanvasElement, HtmlElement, ResizeObserver};

/// A canvas that shows one layer of a figure, and is drawn again when that changes.
pub(super) fn layer(plot: PlotState, layer: Layer) -> AnyView {
    let canvas = NodeRef::<html::Canvas>::new();
    let drawn = StoredValue::new(None::<(Arc<Figure>, Mapping, Style)>);
    Effect::new(move |_| {
        let mapping = Some(plot.mapping.get()).filter(|mapping| mapping.size.width > 0.0)?;
        let (canvas, figure, style) = (canvas.get()?, plot.figure.get(), plot.style.get());
        let earlier = drawn.write_value().replace((figure.clone(), mapping, style));
        if earlier.is_some_and(|old| (old.1, old.2) == (mapping, style) && old.0.draws_like(&figure, layer)) {
            return None;
        }
        draw(&canvas, &figure, layer, &mapping, &style)
    });
    view! { <canvas node_ref=canvas aria-hidden="true" /> }.into_any()
}

pub(super) fn draw(
    canvas: &HtmlCanvasElement,
    figure: &Figure,
    layer: Layer,
    mapping: &Mapping,
    style: &Style,
) -> Option<()> {
    let ratio = style.pixel_ratio;
    let (width, height) = ((mapping.size.width * ratio) as u32, (mapping.size.height * ratio) as u32);
    if (canvas.width(), canvas.height()) != (width, height) {
        canvas.set_width(width);
        canvas.set_height(height);
    }
    let css = HtmlElement::style(canvas);
    css.set_property("width", &format!("{}px", f64::from(width) / ratio)).ok()?;
    css.set_property("height", &format!("{}px", f64::from(height) / ratio)).ok()?;
    let context: CanvasRenderingContext2d = canvas.get_context("2d").ok()??.unchecked_into();
    context.set_transform(ratio / SUBPIXELS, 0.0, 0.0, ratio / SUBPIXELS, 0.0, 0.0).ok()?;
    context.clear_rect(0.0, 0.0, mapping.size.width * SUBPIXELS, mapping.size.height * SUBPIXELS);
    context.set_line_join("bevel");
    figure.draw(CanvasBackend::with_canvas_object(canvas.clone())?, layer, mapping, style);
    Some(())
}

struct Observation {
    observer: ResizeObserver,
    _callback: Closure<dyn Fn()>,
}

impl Drop for Observation {
    fn drop(&mut self) {
        self.observer.disconnect();
    }
}

/// Keeps `size` equal to the element's for as long as the view lasts.
pub(super) fn observe_size(element: NodeRef<html::Div>, size: RwSignal<Size>) {
    let observation = StoredValue::new_local(None);
    Effect::new(move |_| {
        let element = element.get()?;
        let measured = element.clone();
        let callback = Closure::<dyn Fn()>::new(move || {
            size.try_set(Size::new(measured.client_width().into(), measured.client_height().into()));
        });
        let observer = ResizeObserver::new(callback.as_ref().unchecked_ref()).ok()?;
        observer.observe(&element);
        observation.set_value(Some(Observation { observer, _callback: callback }));
        Some(())
    });
}
