//! Lines and strips across a plot, as elements, which the browser moves far faster than a canvas is drawn.

use super::PlotState;
use leptos::prelude::*;
use shearline_figures::{Figure, Mark, Rule};

pub(super) fn view(plot: PlotState, lines: Signal<Vec<Mark>>) -> AnyView {
    let rules = move || {
        let style = plot.style.get();
        let element = |Rule { rect, color, opacity }| {
            let (left, top, width, height) = (rect.left, rect.top, rect.width(), rect.height());
            let css = format!(
                "transform:translate({left:.2}px,{top:.2}px) scale({width:.2},{height:.2});opacity:{opacity};color:{}",
                color.css(style.theme)
            );
            view! { <div class="rule" style=css /> }
        };
        let (figure, mapping) = (plot.figure.get(), plot.mapping.get());
        let lines = Figure::default().with_all(lines.get().into_iter().filter(|_| figure.message.is_empty()));
        figure.rules(&mapping, &style).into_iter().chain(lines.rules(&mapping, &style)).map(element).collect_view()
    };
    rules.into_any()
}
