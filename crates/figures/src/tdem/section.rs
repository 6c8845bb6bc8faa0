//! The line of soundings: the section, and one layer followed along it.

use super::{Model, PERCENT, Results, depth_shown, distance_axis, resistivity_axis, rounded};
use crate::{Anchor, Axis, Color, Figure, Mark, Span, Symbol, Tile, Unit};
use shearline_signal::stats::quantile;
use shearline_signal::{Metres, Order};
use shearline_tdem::{Earth, Quantity, Solution};

/// What a section shows.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Shading {
    /// The constrained model where there is one, otherwise the free one.
    Layers,
    Free,
    Smooth,
    Clay,
}

impl Shading {
    fn earth(self, solution: &Solution) -> &Earth {
        match self {
            Self::Layers | Self::Clay => &solution.inversion.preferred().earth,
            Self::Free => &solution.inversion.free.earth,
            Self::Smooth => &solution.inversion.smooth.earth,
        }
    }
}

/// Where a station's column stands in a section.
#[derive(Clone, Copy)]
struct Place {
    distance: f64,
    sides: (f64, f64),
    /// The ground's elevation, unless the section is drawn against depth.
    ground: Option<f64>,
}

impl Place {
    fn level(self, depth: f64) -> f64 {
        self.ground.map_or(depth, |ground| ground - depth)
    }
}

impl Results<'_> {
    /// Each sounding's layers as a column that ends at its depth of investigation. Nothing is interpolated.
    pub fn section(self, shading: Shading, selected: Option<usize>) -> Figure {
        let title = if shading == Shading::Clay { "Clay content section" } else { "Resistivity section" };
        let clay = self.survey.clay_fit().map(|(_, fit)| fit).filter(|_| shading == Shading::Clay);
        let resistivities = self.solved().flat_map(|(_, solution)| shading.earth(solution).resistivities());
        let Some(span) = Span::of(resistivities.copied()) else {
            return Figure::blank(title, "No sounding is inverted yet.");
        };
        if shading == Shading::Clay && clay.is_none() {
            return Figure::blank(title, super::clay::NO_FIT);
        }
        let (places, span) = (self.places(), Span::new(span.low / 1.1, span.high * 1.1));
        let bottom = quantile(self.solved().map(|(_, solution)| depth_shown(solution)), 0.8).unwrap_or_default();
        let paint = |resistivity: f64| match clay.map(|fit| fit.estimate(resistivity)) {
            Some(clay) => {
                let mark = if clay.is_extrapolated { "*" } else { "" };
                (Color::Ramp(1.0 - 0.01 * clay.percent), format!("{:.0}±{:.0}{mark}", clay.percent, clay.scatter))
            }
            None => {
                let text = if shading == Shading::Smooth { String::new() } else { rounded(resistivity) };
                (Color::Ramp((resistivity / span.low).log(span.high / span.low)), text)
            }
        };
        let mut tiles = Vec::new();
        for (station, solution) in self.solved() {
            let (place, end) = (places[station], bottom.min(solution.inversion.investigation_depth.0));
            for layer in shading.earth(solution).layers().filter(|layer| layer.top.0 < end) {
                let (base, (color, text)) = (layer.base.map_or(end, |base| base.0.min(end)), paint(layer.resistivity));
                tiles.push(Tile::new(place.sides, (place.level(layer.top.0), place.level(base)), color).text(text));
            }
        }
        let axis = if places[0].ground.is_some() { Axis::new("Elevation", Unit::Length) } else { Axis::depth() };
        let figure = Figure::new(title, self.along(&places), axis)
            .with(Mark::tiles(tiles))
            .with_all(self.horizons(&places))
            .with_all(self.landmarks(&places, selected, bottom))
            .with_table(self.all_layers());
        match clay {
            Some(_) => {
                let scale = Axis::new("Clay ± scatter, * extrapolated", PERCENT).range(0.0, 100.0);
                figure.color_bar(scale, |share| Color::Ramp(1.0 - share))
            }
            None => figure.color_bar(resistivity_axis().range(span.low, span.high), Color::Ramp),
        }
    }

    /// The target layer's resistivity at each station, with its free and constrained ranges side by side.
    pub fn target(self) -> Figure {
        let places = self.places();
        let mut figure =
            Figure::new("Resistivity of the target layer, with its range", self.along(&places), resistivity_axis());
        for (model, side) in Model::BOTH.into_iter().zip([-0.1, 0.1]) {
            let (mut best, mut ranges) = (Vec::new(), Vec::new());
            for (station, solution, layer) in self.targets() {
                let place = places[station];
                let x = place.distance + side * (place.sides.1 - place.sides.0);
                best.extend(model.fit(solution).and_then(|fit| Some((x, *fit.earth.resistivities().get(layer)?))));
                let range = model.equivalents(solution).and_then(|found| found.range(layer, Quantity::Resistivity));
                ranges.extend(range.map(|range| (x, 0.5 * (range.min + range.max), 0.5 * (range.max - range.min))));
            }
            if !best.is_empty() {
                let bars = Mark::y_errors(ranges).color(model.color()).width(1.6);
                figure = figure.with(bars).with(Mark::points(best).color(model.color()).label(model.name()));
            }
        }
        figure.with_table(self.summary())
    }

    /// Each solved station with the index of its target layer.
    pub(super) fn targets(&self) -> impl Iterator<Item = (usize, &Solution, usize)> {
        self.solved().filter_map(|(station, solution)| {
            Some((station, solution, self.survey.target_layer(station, &solution.inversion.preferred().earth)?))
        })
    }

    fn along(self, places: &[Place]) -> Axis {
        let span = Span::of(places.iter().flat_map(|place| [place.sides.0, place.sides.1]));
        span.into_iter().fold(distance_axis(), |axis, span| axis.range(span.low, span.high))
    }

    /// Columns meet half-way between stations.
    fn places(self) -> Vec<Place> {
        let distances = self.survey.distances();
        let elevations: Option<Vec<Metres>> = self.survey.stations.iter().map(|station| station.elevation).collect();
        let place = |(station, &here): (usize, &Metres)| {
            let gap = |side: f64| {
                distances.iter().map(|&other| side * (other - here).0).filter(|gap| *gap > 0.0).reduce(f64::min)
            };
            let (left, right) = (gap(-1.0), gap(1.0));
            let sides = (here.0 - 0.5 * left.or(right).unwrap_or(50.0), here.0 + 0.5 * right.or(left).unwrap_or(50.0));
            Place { distance: here.0, sides, ground: elevations.as_ref().map(|all| all[station].0) }
        };
        distances.iter().enumerate().map(place).collect()
    }

    fn horizons(self, places: &[Place]) -> Vec<Mark> {
        let depths: Vec<_> =
            (0..places.len()).map(|station| self.survey.horizon_depths(station).unwrap_or_default()).collect();
        let line = |horizon: usize| {
            let point = |(place, depths): (&Place, &Vec<Option<Metres>>)| {
                (place.distance, depths.get(horizon).copied().flatten().map_or(f64::NAN, |depth| place.level(depth.0)))
            };
            let mut points: Vec<_> = places.iter().zip(&depths).map(point).collect();
            points.order_along(|it| it.0);
            Mark::line(points).color(Color::Right).width(2.0).label(if horizon == 0 { "Horizons" } else { "" })
        };
        (0..self.survey.horizons.len()).map(line).collect()
    }

    /// The stations on the ground, the chosen one named, and the boreholes.
    fn landmarks(self, places: &[Place], selected: Option<usize>, bottom: f64) -> Vec<Mark> {
        let above = |place: &Place, share: f64| (place.distance, place.level(-share * bottom));
        let stations = places.iter().map(|place| above(place, 0.025));
        let mut marks = vec![Mark::points(stations).symbol(Symbol::Triangle).color(Color::Muted).label("Soundings")];
        if let Some((place, station)) =
            selected.and_then(|index| places.get(index).zip(self.survey.stations.get(index)))
        {
            marks.push(Mark::points([above(place, 0.025)]).symbol(Symbol::Triangle).color(Color::Accent).width(6.0));
            marks.push(Mark::text(above(place, 0.09), station.name(), Anchor::Centre).color(Color::Accent));
        }
        for hole in &self.survey.boreholes {
            let (Some(Metres(x)), Some(&(depth, _))) = (hole.distance, hole.resistivity.last()) else { continue };
            let Some(place) = self.survey.station_nearest(Metres(x)).map(|station| places[station]) else { continue };
            marks.push(Mark::line([(x, place.level(-0.05 * bottom)), (x, place.level(depth.0.min(bottom)))]).dashed());
            marks.push(Mark::text((x, place.level(-0.09 * bottom)), &hole.name, Anchor::Centre));
        }
        marks
    }
}
