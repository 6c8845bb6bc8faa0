//! The rays from the source to the receivers, bent by Snell's law.

use super::Hole;
use crate::traces::wave_color;
use crate::{Anchor, Axis, Color, Figure, Mark, Span, Symbol, Unit};
use shearline_seismic::Wave;
use shearline_seismic::velocity::{self, Pick, ray_path};
use shearline_signal::Metres;

/// More would merge into a blot.
const MOST_RAYS: usize = 40;

impl Hole<'_> {
    /// The ray to the receiver nearest to `selected` stands out. Faster layers are darker.
    pub fn rays(&self, wave: Wave, selected: Option<Metres>) -> Figure {
        let title = format!("{} ray paths", wave.name());
        self.of_wave(&title, wave, Axis::new("Distance from the hole", Unit::Length), |mut figure, fit| {
            let (layers, picks) = (self.layers_of(wave), fit.times.iter().map(|time| time.pick));
            let ray = |pick: Pick| {
                let points = ray_path(&layers, pick.source, pick.depth)?.points;
                let name = self.length(pick.depth);
                Some(Mark::line(points.iter().map(|(x, z)| (x.0, z.0))).color(wave_color(wave)).series(name))
            };
            let nearest = selected.and_then(|depth| {
                picks.clone().min_by(|a, b| (a.depth - depth).0.abs().total_cmp(&(b.depth - depth).0.abs()))
            });
            let widest = picks.clone().map(|pick| pick.source.offset.0.abs()).fold(0.1, f64::max);
            figure.x = figure.x.range(-0.08 * widest, 1.5 * widest);
            let spaced = picks.clone().step_by(fit.times.len().div_ceil(MOST_RAYS).max(1));
            let sources = Mark::points(picks.clone().map(|pick| (pick.source.offset.0, pick.source.depth.0)));
            figure
                .with_all(self.shaded(&layers, 1.5 * widest))
                .with(Mark::at_x(0.0).color(Color::Muted).width(2.0))
                .with_all(spaced.filter_map(ray).map(|mark| mark.width(1.0).opacity(0.6)))
                .with_all(nearest.and_then(ray).map(|mark| mark.color(Color::Ink).width(2.4)))
                .with(Mark::points(picks.map(|pick| (0.0, pick.depth.0))).width(2.4).label("Receiver"))
                .with(sources.symbol(Symbol::Diamond).width(6.0).color(Color::Warn).label("Source"))
        })
    }

    fn length(&self, length: Metres) -> String {
        Unit::Length.format(length.0, 2, self.units)
    }

    fn shaded(&self, layers: &[velocity::Span], right: f64) -> Vec<Mark> {
        let fastest = Span::of(layers.iter().filter_map(|layer| Some(layer.velocity.value()?.0)));
        let shade = |layer: &velocity::Span| {
            let value = layer.velocity.value()?.0;
            let text = Unit::Velocity.format(value, 0, self.units);
            let strip = Mark::y_strip(layer.top.0, layer.bottom.0).opacity(0.02 + 0.16 * value / fastest?.high);
            let middle = (right * 0.999, layer.top.0.midpoint(layer.bottom.0));
            Some([strip.color(Color::Muted), Mark::text(middle, text, Anchor::Left).color(Color::Muted).width(11.0)])
        };
        layers.iter().filter_map(shade).flatten().chain(self.boundaries()).collect()
    }
}
