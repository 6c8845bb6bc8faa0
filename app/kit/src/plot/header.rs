//! A plot's title and menu: its numbers, its picture files and its lesson.

use super::gestures::{ZOOM_STEP, Zoom};
use super::{PlotState, canvas};
use crate::browser::download::{download, download_blob};
use crate::{Button, DataTable, Dialog, Icon, Kind, Menu};
use leptos::prelude::*;
use shearline_figures::{Axis, Layer, Span, Style, Theme, Viewport, format_number};
use wasm_bindgen::prelude::*;

const PNG_PIXEL_RATIO: f64 = 3.0;

pub(super) fn view(plot: PlotState, explain: Option<&'static str>) -> AnyView {
    let numbers = RwSignal::new(false);
    let title = move || plot.title.get();
    let lesson = move |icon_only: bool| {
        explain.map(|lesson| view! {
            <a class="button quiet" class:icon-only=icon_only title="Explain this" href=format!("#/learn/{lesson}?from=project")>
                {Icon::HELP.view()}
                <span class:visually-hidden=icon_only>"Explain this"</span>
            </a>
        })
    };
    let whole = move |icon_only: bool| {
        view! {
            <Button
                label="Show all" icon=Icon::FIT icon_only kind=Kind::Quiet
                attr:hidden=move || !plot.is_zoomed()
                on:click=move |_| plot.show(Viewport::default())
            />
        }
    };
    let zooming = move || {
        (plot.zoom != Zoom::None).then(|| {
            view! {
                <Button label="Zoom in" icon=Icon::ADD on:click=move |_| plot.magnify(ZOOM_STEP) />
                <Button label="Zoom out" icon=Icon::REMOVE on:click=move |_| plot.magnify(ZOOM_STEP.recip()) />
                {whole(false)}
            }
        })
    };
    view! {
        <div class="panel-head">
            <span class="plot-title" title=title>{title}</span>
            <span class="plot-readout" aria-hidden="true">{move || readout(plot)}</span>
            {whole(true)}
            {lesson(true)}
            <Menu label="Plot menu">
                <Button label="Show the numbers" icon=Icon::TABLE on:click=move |_| numbers.set(true) />
                <Button label="Save as SVG" icon=Icon::DOWNLOAD on:click=move |_| save_svg(plot) />
                <Button label="Save as PNG" icon=Icon::DOWNLOAD on:click=move |_| save_png(plot) />
                {zooming()}
                {lesson(false)}
            </Menu>
        </div>
        <Dialog title=title open=numbers wide=true>
            <DataTable table=move || plot.figure.read().table() />
        </Dialog>
    }
    .into_any()
}

/// The values under the mouse, to about a thousandth of the view.
fn readout(plot: PlotState) -> Option<String> {
    let (at, figure, units) = (plot.hover.get()?, plot.figure.read(), plot.style.get().units);
    let (x_span, y_span) = plot.mapping.get().spans();
    let show = |axis: &Axis, value: f64, span: Span| {
        let decimals = (2.0 - axis.unit.shown(span.length(), units).log10().floor()).max(0.0) as usize;
        let number = format_number(axis.unit.shown(value, units), (decimals < 5).then_some(decimals));
        Some(axis.unit.symbol(units)).filter(|symbol| !symbol.is_empty()).map(|symbol| format!("{number} {symbol}"))
    };
    let parts = [show(&figure.x, at.0, x_span), show(&figure.y, at.1, y_span)];
    Some(parts.into_iter().flatten().collect::<Vec<_>>().join(" · "))
}

/// Saved pictures are for paper, whatever the page's theme.
fn paper_style(plot: PlotState) -> Style {
    Style { theme: Theme::Print, pixel_ratio: PNG_PIXEL_RATIO, ..plot.style.get_untracked() }
}

fn save_svg(plot: PlotState) {
    let figure = plot.figure.read_untracked();
    let svg = figure.svg_of(&plot.mapping.get_untracked(), &paper_style(plot));
    download(&format!("{}.svg", figure.title), "image/svg+xml", svg.as_bytes());
}

fn save_png(plot: PlotState) {
    let figure = plot.figure.read_untracked();
    let Ok(element) = document().create_element("canvas") else { return };
    let picture: web_sys::HtmlCanvasElement = element.unchecked_into();
    canvas::draw(&picture, &figure, Layer::All, &plot.mapping.get_untracked(), &paper_style(plot));
    let name = format!("{}.png", figure.title);
    let save = Closure::once_into_js(move |blob: web_sys::Blob| download_blob(&name, blob.into()));
    let _ = picture.to_blob(save.unchecked_ref());
}
