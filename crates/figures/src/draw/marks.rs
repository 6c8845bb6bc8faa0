//! Draws each kind of mark.

use super::geometry::{Rect, along, decimate, distance};
use super::mapping::Mapping;
use super::painter::{Painter, text_width};
use super::surface::Font;
use crate::plot::{Shape, Wiggle};
use crate::{Anchor, Color, Mark, Point, Symbol, Tile};
use plotters_backend::text_anchor::{HPos, VPos};
use shearline_signal::{Seconds, Window};

pub(super) fn draw(painter: &mut Painter, mark: &Mark, mapping: &Mapping) {
    let pixels = |points: &[Point]| points.iter().map(|&point| mapping.to_pixel(point)).collect::<Vec<_>>();
    let area = mapping.area;
    match &mark.shape {
        Shape::Line(points) => stroke(painter, mark, &pixels(points)),
        Shape::Wiggle(trace) => wiggle(painter, mark, trace, mapping),
        Shape::Area(outline) => painter.polygon(&pixels(outline), mark.color, mark.opacity),
        Shape::Points(points) => {
            pixels(points).into_iter().filter(|&at| area.contains(at)).for_each(|at| symbol(painter, mark, at));
        }
        Shape::Bars(bars) => bars.iter().for_each(|ends| bar(painter, mark, ends.map(|end| mapping.to_pixel(end)))),
        Shape::Arrow(from, to) => arrow(painter, mark, mapping.to_pixel(*from), mapping.to_pixel(*to)),
        Shape::AtX(span) => {
            strip(painter, mark, (mapping.x.pixel(span.low), area.top), (mapping.x.pixel(span.high), area.bottom));
        }
        Shape::AtY(span) => {
            strip(painter, mark, (area.left, mapping.y.pixel(span.low)), (area.right, mapping.y.pixel(span.high)));
        }
        Shape::Text(at, text, anchor) => label(painter, mark, mapping.to_pixel(*at), text, *anchor),
        Shape::Tiles(tiles) => tiles.iter().for_each(|one| tile(painter, mark, one, mapping)),
    }
}

pub(super) fn stroke(painter: &mut Painter, mark: &Mark, path: &[Point]) {
    painter.path(path, painter.pen(mark.color, mark.opacity, mark.size), mark.dashed);
}

fn strip(painter: &mut Painter, mark: &Mark, from: Point, to: Point) {
    if mark.size > 0.0 {
        stroke(painter, mark, &[from, to]);
    } else if (from.0 + from.1 + to.0 + to.1).is_finite() {
        painter.rect(Rect::between(from, to), mark.color, mark.opacity);
    }
}

fn wiggle(painter: &mut Painter, mark: &Mark, Wiggle { trace, baseline, gain }: &Wiggle, mapping: &Mapping) {
    let (start, end) = (Seconds(mapping.x.span.low) - trace.interval, Seconds(mapping.x.span.high) + trace.interval);
    let base = mapping.y.pixel(*baseline);
    let rise = (mapping.y.pixel(baseline + gain.abs()) - base).abs().copysign(*gain);
    let point = |index: usize| (mapping.x.pixel(trace.time(index).0), base - rise * f64::from(trace.samples[index]));
    let samples: Vec<Point> = trace.indices(Window { start, end }).map(point).collect();
    let path = decimate(&samples, painter.style.pixel_ratio.min(2.0).recip());
    if mark.filled {
        painter.polygon(&positive_lobes(&path, base), mark.color, 0.55 * mark.opacity);
    }
    stroke(painter, mark, &path);
}

/// One outline around all the swings above `base`, joined along it.
fn positive_lobes(path: &[Point], base: f64) -> Vec<Point> {
    let mut outline: Vec<Point> = path.first().map(|first| (first.0, base)).into_iter().collect();
    for pair in path.windows(2) {
        let (from, to) = (base - pair[0].1, base - pair[1].1);
        if from > 0.0 {
            outline.push(pair[0]);
        }
        if (from > 0.0) != (to > 0.0) {
            outline.push(along(pair[0], pair[1], from / (from - to)));
        }
    }
    outline.extend(path.last().into_iter().flat_map(|&(x, y)| [(x, y.min(base)), (x, base)]));
    outline
}

pub(super) fn symbol(painter: &mut Painter, mark: &Mark, (x, y): Point) {
    let radius = mark.size * painter.style.scale;
    let pen = painter.pen(mark.color, mark.opacity, 1.6);
    let shape = |corners: &[Point]| corners.iter().map(|c| (x + c.0 * radius, y + c.1 * radius)).collect::<Vec<_>>();
    let surface = &mut *painter.surface;
    match mark.symbol {
        Symbol::Dot | Symbol::Ring => surface.circle((x, y), radius, pen, mark.symbol == Symbol::Dot),
        Symbol::Square => surface.fill(&shape(&[(-0.9, -0.9), (0.9, -0.9), (0.9, 0.9), (-0.9, 0.9)]), pen.color),
        Symbol::Diamond => surface.fill(&shape(&[(0.0, -1.35), (1.35, 0.0), (0.0, 1.35), (-1.35, 0.0)]), pen.color),
        Symbol::Triangle => surface.fill(&shape(&[(0.0, -1.3), (1.2, 0.9), (-1.2, 0.9)]), pen.color),
        Symbol::Tick => surface.stroke(&shape(&[(0.0, -2.0), (0.0, 2.0)]), pen),
        Symbol::Cross => {
            surface.stroke(&shape(&[(-1.0, -1.0), (1.0, 1.0)]), pen);
            surface.stroke(&shape(&[(-1.0, 1.0), (1.0, -1.0)]), pen);
        }
    }
}

/// The vector of this length that points from one point to another.
fn towards(from: Point, to: Point, length: f64) -> Point {
    let factor = length / distance(from, to);
    ((to.0 - from.0) * factor, (to.1 - from.1) * factor)
}

fn bar(painter: &mut Painter, mark: &Mark, ends: [Point; 2]) {
    stroke(painter, mark, &ends);
    let (dx, dy) = towards(ends[0], ends[1], 2.5 * painter.style.scale);
    ends.into_iter().for_each(|(x, y)| stroke(painter, mark, &[(x - dy, y + dx), (x + dy, y - dx)]));
}

fn arrow(painter: &mut Painter, mark: &Mark, from: Point, tip: Point) {
    let head = ((5.0 + 2.5 * mark.size) * painter.style.scale).min(distance(from, tip));
    let (dx, dy) = towards(from, tip, head);
    let (x, y) = (tip.0 - dx, tip.1 - dy);
    stroke(painter, mark, &[from, (x, y)]);
    painter.polygon(&[tip, (x - 0.4 * dy, y + 0.4 * dx), (x + 0.4 * dy, y - 0.4 * dx)], mark.color, mark.opacity);
}

/// Text beside a point, nudged to stay inside the plot.
fn label(painter: &mut Painter, mark: &Mark, at: Point, text: &str, anchor: Anchor) {
    let area = painter.clip;
    if !area.contains(at) {
        return;
    }
    let (across, down) = match anchor {
        Anchor::Centre => (0.0, 0.0),
        Anchor::Above => (0.0, -1.0),
        Anchor::Below => (0.0, 1.0),
        Anchor::Left => (-1.0, 0.0),
        Anchor::Right => (1.0, 0.0),
        Anchor::AboveRight => (1.0, -1.0),
        Anchor::BelowRight => (1.0, 1.0),
    };
    let font = painter.font(mark.color, mark.size, HPos::Center, VPos::Center);
    let (half_width, half_height, gap) =
        (text_width(text, font.size) / 2.0, font.size / 2.0, 5.0 * painter.style.scale);
    let x = (at.0 + across * (half_width + gap)).min(area.right - half_width - 2.0).max(area.left + half_width + 2.0);
    let y = (at.1 + down * (half_height + gap)).min(area.bottom - half_height).max(area.top + half_height + 2.0);
    painter.text((x, y), text, font);
}

fn tile(painter: &mut Painter, mark: &Mark, tile: &Tile, mapping: &Mapping) {
    let corners = [(tile.x.low, tile.y.low), (tile.x.high, tile.y.high)].map(|corner| mapping.to_pixel(corner));
    // Whole device pixels, or seams show between neighbours.
    let ratio = painter.style.pixel_ratio;
    let [a, b] = corners.map(|(x, y)| ((x * ratio).round() / ratio, (y * ratio).round() / ratio));
    let rect = Rect::between(a, b).intersection(mapping.area);
    if !(rect.width() > 0.0 && rect.height() > 0.0) {
        return;
    }
    painter.rect(rect, tile.color, mark.opacity);
    let color = if mark.opacity < 0.7 { Color::Ink } else { tile.color.lettering(painter.style.theme) };
    let font = painter.font(color, mark.size, HPos::Center, VPos::Center);
    let width = text_width(&tile.text, font.size) + 2.0;
    if width <= rect.width() && font.size <= rect.height() + 1.0 {
        painter.text(rect.centre(), &tile.text, font);
    } else if width <= rect.height() && font.size <= rect.width() {
        painter.text(rect.centre(), &tile.text, Font { turned: true, ..font });
    }
}
