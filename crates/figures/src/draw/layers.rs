//! The parts of a figure that the page keeps apart, so that a drag redraws as little as it can.

use super::geometry::Rect;
use super::{Mapping, legend};
use crate::plot::Shape;
use crate::{Color, Figure, Mark, Style};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Layer {
    All,
    /// The paper, the axes, the traces, and a legend that lies above them.
    Base,
    /// The marks that follow the traces, less the [`Rule`]s, and a legend that lies among them.
    Overlay,
}

/// A line or a strip across the plot, over all else. The page moves it without drawing anything.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Rule {
    pub rect: Rect,
    pub color: Color,
    pub opacity: f64,
}

impl Figure {
    /// The marks of the base, of the overlay and of the rules.
    pub(super) fn layers(&self) -> [&[Mark]; 3] {
        let after_last = |is_kind: fn(&Mark) -> bool| self.marks.iter().rposition(is_kind).map_or(0, |last| last + 1);
        let is_drawn = |mark: &Mark| mark.dashed || !matches!(mark.shape, Shape::AtX(_) | Shape::AtY(_));
        let (drawn, rules) = self.marks.split_at(after_last(is_drawn));
        let (base, overlay) = drawn.split_at(after_last(|mark| matches!(mark.shape, Shape::Wiggle(_))));
        [base, overlay, rules]
    }

    /// Whether the two draw a layer alike, under one mapping.
    pub fn draws_like(&self, other: &Self, layer: Layer) -> bool {
        let ([base, overlay, _], [other_base, other_overlay, _]) = (self.layers(), other.layers());
        match layer {
            Layer::All => self == other,
            _ if !legend::is_same(self, other) => false,
            Layer::Overlay => overlay == other_overlay,
            Layer::Base => {
                (&self.x, &self.y, self.frame, &self.color_bar, &self.message, base)
                    == (&other.x, &other.y, other.frame, &other.color_bar, &other.message, other_base)
            }
        }
    }

    /// What [`Layer::Base`] and [`Layer::Overlay`] leave out, where it is in view.
    pub fn rules(&self, mapping: &Mapping, style: &Style) -> Vec<Rule> {
        let area = mapping.area;
        let rule = |mark: &Mark| {
            let half = mark.size * style.line_scale() / 2.0;
            let rect = match mark.shape {
                Shape::AtX(span) => {
                    let (a, b) = (mapping.x.pixel(span.low), mapping.x.pixel(span.high));
                    (a + b).is_finite().then_some(Rect { left: a.min(b) - half, right: a.max(b) + half, ..area })
                }
                Shape::AtY(span) => {
                    let (a, b) = (mapping.y.pixel(span.low), mapping.y.pixel(span.high));
                    (a + b).is_finite().then_some(Rect { top: a.min(b) - half, bottom: a.max(b) + half, ..area })
                }
                _ => None,
            };
            let rect = Some(rect?.intersection(area)).filter(|rect| rect.width() > 0.0 && rect.height() > 0.0)?;
            Some(Rule { rect, color: mark.color, opacity: mark.opacity })
        };
        self.layers()[2].iter().filter_map(rule).collect()
    }
}
