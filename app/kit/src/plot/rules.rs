//! Lines and strips across a plot, as elements, which the browser moves far faster than a canvas is drawn.

use super::PlotState;
use leptos::prelude::*;
use shearline_figures::Rule;

pub(super) fn view(plot: PlotState) -> AnyView {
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
        plot.figure.read().rules(&plot.mapping.get(), &style).into_iter().map(element).collect_view()
    };
    rules.into_any()
}
