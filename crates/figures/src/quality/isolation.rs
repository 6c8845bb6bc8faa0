//! Signal feature isolation: which swing is kept, and what is left of the trace.

use crate::{Axis, Cell, Color, Column, Figure, Mark, Symbol, Table, Unit};
use shearline_seismic::downhole::{Arrival, Arrivals, Gather, Picking};
use shearline_seismic::quality::isolate;
use shearline_signal::{Seconds, Window};

const TITLE: &str = "Feature isolation";

/// The S wave of one station, before and after its decay. `width` is that of the gather's first swing.
pub fn isolated(arrival: &Arrival, width: Seconds) -> Figure {
    let Some((shear, onset)) = arrival.shear.as_ref().zip(arrival.s) else {
        return Figure::blank(TITLE, "No S wave was found at this level, so there is no swing to isolate.");
    };
    let range = Window { start: onset.time - width * 3.0, end: onset.time + width * 9.0 };
    let (whole, gain) = (shear.score.cut(range), shear.score.cut(range).peak().recip());
    let y = Axis::new("", Unit::None).range(-1.15, 1.3).without_ticks();
    let figure = Figure::new(TITLE, Axis::time().range(range.start.0, range.end.0), y)
        .with(Mark::at_x(onset.time.0).color(Color::Muted).dashed().label("Onset"));
    let trace = Mark::wiggle(&whole, 0.0, gain).width(1.5).label("S wave");
    let Some(feature) = shear.feature else { return figure.with(trace) };
    figure.with(trace.color(Color::Muted)).with(Mark::at_x(feature.0).color(Color::Accent)).with(
        Mark::wiggle(&isolate(&whole, feature, width), 0.0, gain).color(Color::Accent).width(2.6).label("Isolated"),
    )
}

/// Marks on a gather the swings that were isolated, and makes them its numbers.
pub fn with_features(figure: Figure, gather: &Gather, arrivals: &Arrivals, picking: &Picking) -> Figure {
    let times = ["S onset", "Isolated swing"].map(|name| Column::new(name, Unit::Time).decimals(2));
    let columns =
        [Column::new("Depth", Unit::Length).decimals(2)].into_iter().chain(times).chain([Column::text("Chosen")]);
    let (mut table, mut marks) = (Table::new(&figure.title, columns), Vec::new());
    for (station, arrival) in gather.stations.iter().zip(&arrivals.stations) {
        let feature = arrival.shear.as_ref().and_then(|shear| shear.feature);
        let (how, color, symbol) = match picking.stations.get(&station.id).feature {
            Some(_) => ("By hand", Color::User, Symbol::Diamond),
            None => ("By the rule", Color::Accent, Symbol::Dot),
        };
        let numbers = [Some(station.depth.0), arrival.s.map(|onset| onset.time.0), feature.map(|time| time.0)];
        table.rows.push(numbers.map(Cell::from).into_iter().chain([feature.and(Some(how)).into()]).collect());
        marks.extend(
            feature.map(|time| {
                Mark::points([(time.0, station.depth.0)]).color(color).symbol(symbol).width(4.0).label(how)
            }),
        );
    }
    figure.with_all(marks).with_table(table)
}
