//! Figures side by side. Neighbours with one vertical axis show it once.

use crate::block::ASIDE_WIDTH;
use crate::text::markup;
use shearline_figures::{Figure, Mapping, Size, Style, Viewport};

/// What is kept of a left margin: the ticks, and half of the first number on the other axis.
const KEPT_MARGIN: f64 = 6.0;

/// `number` is markup to put before the first title.
pub(super) fn figure_row(figures: &[(Figure, Size)], number: &str, style: &Style) -> String {
    let lay_out = |(figure, size): &(Figure, Size)| Mapping::new(figure, *size, style, Viewport::default());
    let mappings: Vec<Mapping> = figures.iter().map(lay_out).collect();
    let axis = |index: usize| (&figures[index].0.y, mappings[index].spans().1);
    let hidden = |index: usize| {
        let is_repeat = index > 0 && axis(index) == axis(index - 1) && !axis(index).0.name.is_empty();
        if is_repeat { (mappings[index].area.left - KEPT_MARGIN).max(0.0).floor() } else { 0.0 }
    };
    let freed = ((0..figures.len()).map(hidden).sum::<f64>() / figures.len() as f64).floor();
    let (mut columns, mut titles, mut pictures) = (String::new(), String::new(), String::new());
    for (index, (figure, size)) in figures.iter().enumerate() {
        let (left, height) = (hidden(index), size.height);
        let (svg, width) = (figure.svg(Size::new(size.width + freed, height), style), size.width + freed - left);
        columns += &format!(" minmax(0,{width}fr)");
        titles += &format!("<p>{}{}</p>", if index == 0 { number } else { "" }, markup(&figure.title));
        pictures += &format!("<svg viewBox=\"{left} 0 {width} {height}\">{svg}</svg>");
    }
    let is_aside = matches!(figures, [(_, size)] if size.width <= ASIDE_WIDTH);
    let class = if is_aside { " class=\"aside\"" } else { "" };
    format!("<figure{class} style=\"grid-template-columns:{columns}\">{titles}{pictures}</figure>\n")
}
