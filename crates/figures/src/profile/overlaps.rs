//! The plots of Kambouris, Alexopoulos and Papadopoulos for several receivers, and true-interval velocities.

use super::velocities::{doubts, span_table, steps, velocity_axis};
use super::{Hole, points_if_any, velocity_cells, velocity_column, velocity_columns, velocity_name};
use crate::traces::wave_color;
use crate::{Axis, Cell, Color, Column, Figure, Mark, Symbol, Table, Unit};
use shearline_seismic::Wave;
use shearline_seismic::velocity::{Method, ThreePoint, ThreePointFit, Velocity};
use shearline_signal::Order;

/// With more positions than this, as in a cone sounding, colours no longer tell them apart.
const MOST_COLOURED: usize = 7;
const SYMBOLS: [Symbol; 4] = [Symbol::Dot, Symbol::Square, Symbol::Diamond, Symbol::Triangle];

/// `(position, velocity, depth)`, joined and coloured by position.
fn by_position(mut points: Vec<(usize, f64, f64)>, wave: Wave, name: &str) -> Vec<Mark> {
    points.order_by_key(|point| point.0);
    let sets: Vec<_> = points.chunk_by(|a, b| a.0 == b.0).collect();
    let coloured = (2..=MOST_COLOURED).contains(&sets.len());
    let marks = |set: &&[(usize, f64, f64)]| {
        let (position, points) = (set[0].0, set.iter().map(|point| (point.1, point.2)));
        let color = if coloured { Color::Series(position) } else { wave_color(wave) };
        let symbols = Mark::points(points.clone()).color(color);
        let own = |mark: Mark| mark.symbol(SYMBOLS[position % SYMBOLS.len()]).label(format!("{name} {}", position + 1));
        [Mark::line(points).color(color).width(1.0).opacity(0.5), if coloured { own(symbols) } else { symbols }]
    };
    sets.iter().flat_map(marks).collect()
}

fn depth_column() -> Column {
    Column::new("Depth", Unit::Length).decimals(2)
}

impl Hole<'_> {
    /// Straight distance over time as picked. Positions that disagree have a trigger error, or a bad pick.
    pub fn apparent_velocities(&self, wave: Wave) -> Figure {
        let title = format!("Apparent {}", velocity_name(wave));
        self.of_wave(&title, wave, Axis::new(&title, Unit::Velocity), |figure, fit| {
            let points = fit
                .times
                .iter()
                .map(|time| (time.pick.position.unwrap_or(0), time.apparent_velocity().0, time.pick.depth.0));
            let rows = points
                .clone()
                .map(|(position, velocity, depth)| vec![depth.into(), ordinal(position), velocity.into()]);
            let table =
                Table::new(&title, [depth_column(), Column::new("Position", Unit::None), velocity_column(&title)]);
            figure.with_all(by_position(points.collect(), wave, "Position")).with_table(table.with_rows(rows))
        })
    }

    /// Every three-point fit, so that one that disagrees with the others at its depth stands out.
    pub fn overlapping_velocities(&self, wave: Wave) -> Figure {
        self.of_three_point(&format!("Overlapping {}", velocity_name(wave)), wave, |figure, three, reach| {
            let point = |fit: &ThreePointFit| (fit.velocity.value.0.min(0.98 * reach), fit.depth.0);
            let points = three.fits.iter().map(|fit| (fit.position, point(fit).0, fit.depth.0)).collect();
            let outliers = points_if_any(three.fits.iter().filter(|fit| fit.outlier).map(point));
            let row = |fit: &ThreePointFit| {
                let [value, sd] = velocity_cells(Velocity { estimate: Some(fit.velocity), remark: None });
                let doubt = "An outlier: it disagrees with the other fits at this depth. Check its three picks.";
                vec![fit.depth.0.into(), ordinal(fit.position), value.doubt(fit.outlier.then(|| doubt.into())), sd]
            };
            let columns = [[depth_column(), Column::new("Set", Unit::None)], velocity_columns(velocity_name(wave))];
            let table = Table::new(&figure.title, columns.concat()).with_rows(three.fits.iter().map(row));
            figure
                .with_all(by_position(points, wave, "Set"))
                .with_all(outliers.map(|mark| mark.symbol(Symbol::Ring).width(7.0).color(Color::Bad).label("Outlier")))
                .with_table(table)
        })
    }

    /// The mean of the three-point fits at each depth, weighted by their inverse errors.
    pub fn weighted_average(&self, wave: Wave) -> Figure {
        self.of_three_point("Weighted average", wave, |figure, three, _| {
            let bars = three.averages.iter().map(|(depth, average)| (average.value.0, depth.0, average.sd.0));
            let points = bars.clone().map(|(value, depth, _)| (value, depth));
            let columns = [depth_column()].into_iter().chain(velocity_columns(velocity_name(wave)));
            let rows = bars.clone().map(|(value, depth, sd)| [depth, value, sd].map(Cell::from).to_vec());
            let table = Table::new(&figure.title, columns).with_rows(rows);
            let own = [Mark::line(points.clone()), Mark::x_errors(bars), Mark::points(points).label("Average ± SD")];
            figure
                .with(self.faint_layers(wave))
                .with_all(own.map(|mark| mark.color(wave_color(wave))))
                .with_table(table)
        })
    }

    /// Between two receivers that heard one blow, where no trigger error can enter.
    pub fn true_intervals(&self, wave: Wave) -> Figure {
        let title = format!("True-interval {}", velocity_name(wave));
        if self.profile.fit(wave).is_some_and(|fit| fit.true_intervals.is_empty()) {
            return Figure::blank(title, "True intervals need two receivers that hear the same blow.");
        }
        self.of_wave(&title, wave, velocity_axis(wave, self.overlap_reach(wave)), |figure, fit| {
            let spans = &fit.true_intervals;
            let found = spans.iter().filter_map(|span| Some((span, span.velocity.estimate?)));
            let bars = found.clone().map(|(span, v)| (v.value.0, span.top.0.midpoint(span.bottom.0), v.sd.0));
            let gap = (f64::NAN, f64::NAN);
            let strokes = found.flat_map(|(span, v)| [(v.value.0, span.top.0), (v.value.0, span.bottom.0), gap]);
            let middles = Mark::points(bars.clone().map(|(value, depth, _)| (value, depth))).label("Pairs ± SD");
            let own = [Mark::x_errors(bars), Mark::line(strokes), middles];
            let figure = figure.with(self.faint_layers(wave)).with_all(own.map(|mark| mark.color(wave_color(wave))));
            figure.with_all(doubts(spans, self.overlap_reach(wave))).with_table(span_table(&title, wave, spans))
        })
    }

    fn faint_layers(&self, wave: Wave) -> Mark {
        steps(&self.layers_of(wave)).color(Color::Muted).width(1.2).dashed().label("Layers")
    }

    fn overlap_reach(&self, wave: Wave) -> f64 {
        let fit = self.profile.fit(wave);
        1.15 * self.velocity_reach(wave, fit.map_or(&[][..], |fit| fit.intervals(Method::Refracted)))
    }

    fn of_three_point(&self, title: &str, wave: Wave, fill: impl FnOnce(Figure, &ThreePoint, f64) -> Figure) -> Figure {
        if self.profile.fit(wave).is_some_and(|fit| fit.three_point.fits.is_empty()) {
            return Figure::blank(title, "No position of the tool has three picks. Merge successive positions.");
        }
        let reach = self.overlap_reach(wave);
        self.of_wave(title, wave, velocity_axis(wave, reach), |figure, fit| fill(figure, &fit.three_point, reach))
    }
}

fn ordinal(index: usize) -> Cell {
    ((index + 1) as f64).into()
}
