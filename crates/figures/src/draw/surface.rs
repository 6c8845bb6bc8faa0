//! The few drawing calls that figures need, behind one trait object so that drawing code is compiled once.

use crate::Point;
use plotters_backend::text_anchor::Pos;
use plotters_backend::{
    BackendColor, BackendCoord, BackendStyle, BackendTextStyle, DrawingBackend, FontFamily, FontTransform,
};
use std::convert::Infallible;

/// Plotters takes whole numbers only, so figures are drawn this much larger on a back end that is scaled down.
pub const SUBPIXELS: f64 = 12.0;

#[derive(Clone, Copy)]
pub(super) struct Pen {
    pub(super) color: BackendColor,
    pub(super) width: f64,
}

#[derive(Clone, Copy)]
pub(super) struct Font {
    pub(super) color: BackendColor,
    pub(super) size: f64,
    pub(super) anchor: Pos,
    /// Reads from bottom to top.
    pub(super) turned: bool,
}

/// Coordinates are pixels from the top left.
pub(super) trait Surface {
    fn stroke(&mut self, path: &[Point], pen: Pen);
    fn fill(&mut self, outline: &[Point], color: BackendColor);
    fn circle(&mut self, centre: Point, radius: f64, pen: Pen, filled: bool);
    fn text(&mut self, at: Point, text: &str, font: Font);
}

pub(super) struct Plotters<B> {
    pub(super) backend: B,
    pub(super) type_factor: f64,
}

fn fine(point: &Point) -> BackendCoord {
    ((point.0 * SUBPIXELS).round() as i32, (point.1 * SUBPIXELS).round() as i32)
}

// A stroke that a back end refuses is left out: the rest of the figure is still worth showing.
impl<B: DrawingBackend> Surface for Plotters<B> {
    fn stroke(&mut self, path: &[Point], pen: Pen) {
        let _ = self.backend.draw_path(path.iter().map(fine), &pen);
    }

    fn fill(&mut self, outline: &[Point], color: BackendColor) {
        let _ = self.backend.fill_polygon(outline.iter().map(fine), &color);
    }

    fn circle(&mut self, centre: Point, radius: f64, pen: Pen, filled: bool) {
        let _ = self.backend.draw_circle(fine(&centre), (radius * SUBPIXELS) as u32, &pen, filled);
    }

    fn text(&mut self, at: Point, text: &str, font: Font) {
        let _ = self.backend.draw_text(text, &Font { size: font.size * self.type_factor, ..font }, fine(&at));
    }
}

impl BackendStyle for Pen {
    fn color(&self) -> BackendColor {
        self.color
    }

    fn stroke_width(&self) -> u32 {
        (self.width * SUBPIXELS).round() as u32
    }
}

/// Back ends set type themselves, so there are no glyphs to measure or draw here.
impl BackendTextStyle for Font {
    type FontError = Infallible;

    fn color(&self) -> BackendColor {
        self.color
    }

    fn size(&self) -> f64 {
        self.size * SUBPIXELS
    }

    fn transform(&self) -> FontTransform {
        if self.turned { FontTransform::Rotate270 } else { FontTransform::None }
    }

    fn anchor(&self) -> Pos {
        self.anchor
    }

    fn family(&self) -> FontFamily<'_> {
        FontFamily::Name("Inter, Helvetica, Arial, sans-serif")
    }

    fn layout_box(&self, _: &str) -> Result<(BackendCoord, BackendCoord), Infallible> {
        Ok(((0, 0), (0, 0)))
    }

    fn draw<E, F>(&self, _: &str, _: BackendCoord, _: F) -> Result<Result<(), E>, Infallible> {
        Ok(Ok(()))
    }
}
