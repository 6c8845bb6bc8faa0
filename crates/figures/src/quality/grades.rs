//! Depth against measure, coloured by grade.

use super::Side;
use crate::{Axis, Cell, Color, Column, Figure, Mark, Point, Span, Table, Tile, Unit};
use shearline_seismic::downhole::{Arrivals, Gather};
use shearline_seismic::quality::{Grade, Measure, Quality};
use shearline_signal::Metres;

/// From left to right. `None` is the fused grade, from which SHP stands apart.
const COLUMNS: [Option<Measure>; 7] = [
    Some(Measure::Lin),
    Some(Measure::Ccc),
    Some(Measure::Ssp),
    Some(Measure::Psd),
    Some(Measure::Snr),
    None,
    Some(Measure::Shp),
];

/// Worse grades are darker, so that the order shows without colour.
const LOOKS: [(Grade, Color, f64); 5] = [
    (Grade::A, Color::Good, 0.13),
    (Grade::B, Color::Good, 0.3),
    (Grade::C, Color::Rgb(0xf2b01e), 0.5),
    (Grade::D, Color::Bad, 0.5),
    (Grade::F, Color::Bad, 1.0),
];

/// The chart of the grades of a gather: a row for each station and a column for each measure.
pub struct GradeChart<'a> {
    gather: &'a Gather,
    arrivals: &'a Arrivals,
    rows: Vec<Span>,
}

impl<'a> GradeChart<'a> {
    /// A level reaches half-way to its neighbours, and the stations at one level share that room.
    pub fn new(gather: &'a Gather, arrivals: &'a Arrivals) -> Self {
        let levels: Vec<_> = gather.stations.chunk_by(|a, b| (b.depth - a.depth).0 < 1e-3).collect();
        let half_step = |upper: usize| Some((levels.get(upper + 1)?[0].depth - levels[upper][0].depth).0 / 2.0);
        let mut rows = Vec::new();
        for (index, level) in levels.iter().enumerate() {
            let (above, below) = (index.checked_sub(1).and_then(half_step), half_step(index));
            let (above, below) = (above.or(below).unwrap_or(0.5), below.or(above).unwrap_or(0.5));
            let edge = |place: usize| level[0].depth.0 - above + (above + below) * place as f64 / level.len() as f64;
            rows.extend((0..level.len()).map(|place| Span::new(edge(place), edge(place + 1))));
        }
        Self { gather, arrivals, rows }
    }

    pub fn depth_axis(&self) -> Axis {
        Axis::depth_to(Metres(self.rows.last().map_or(1.0, |row| row.high) / 1.03))
    }

    /// The station at a point of the figure, and the measure unless it is the fused grade.
    pub fn cell_at(&self, (x, depth): Point) -> Option<(usize, Option<Measure>)> {
        let station = self.rows.partition_point(|row| row.high < depth).min(self.rows.len().checked_sub(1)?);
        Some((station, COLUMNS[(x.round() as usize).min(COLUMNS.len() - 1)]))
    }

    pub fn figure(&self, side: Side) -> Figure {
        let title = format!("{} strikes", side.name());
        let graded = self
            .rows
            .iter()
            .zip(&self.arrivals.stations)
            .filter_map(|(row, arrival)| Some((row, side.quality(arrival)?)));
        let tiles: Vec<(Grade, Tile)> = graded.flat_map(|(row, quality)| row_tiles(*row, quality)).collect();
        if tiles.is_empty() {
            return Figure::blank(title, "No strike from this side was recorded on a horizontal channel.");
        }
        let marks = LOOKS.into_iter().flat_map(|(grade, color, opacity)| {
            let own = tiles.iter().filter(|tile| tile.0 == grade).map(|(_, tile)| Tile { color, ..tile.clone() });
            [Mark::tiles(own).width(11.0), Mark::area([]).color(color).label(grade.letter())]
                .map(|mark| mark.opacity(opacity))
        });
        let ticks =
            (0..).map(f64::from).zip(COLUMNS.map(|column| column.map_or("All", Measure::abbreviation).to_owned()));
        let x = Axis::default().range(-0.5, COLUMNS.len() as f64 - 0.5).named_ticks(ticks);
        Figure::new(title, x, self.depth_axis()).with_all(marks).with_table(grade_table(
            self.gather,
            self.arrivals,
            side,
        ))
    }

    /// A frame about a station's row, and about one measure in it.
    pub fn frames(&self, station: usize, measure: Option<Measure>) -> Vec<Mark> {
        let Some(&Span { low, high }) = self.rows.get(station) else { return Vec::new() };
        let frame =
            |left: f64, right: f64| Mark::line([(left, low), (right, low), (right, high), (left, high), (left, low)]);
        let column = COLUMNS.iter().position(|&column| column.is_some() && column == measure);
        let cell = column.map(|column| frame(column as f64 - 0.48, column as f64 + 0.48).width(2.6));
        [frame(-0.48, COLUMNS.len() as f64 - 0.52).width(1.2)].into_iter().chain(cell).collect()
    }
}

fn row_tiles(row: Span, quality: Quality) -> impl Iterator<Item = (Grade, Tile)> {
    let gap = 0.03 * row.length();
    (0..).map(f64::from).zip(COLUMNS).filter_map(move |(x, column)| {
        let (grade, text) = match column {
            None => (quality.grade(), quality.grade().letter().to_owned()),
            Some(Measure::Shp) => quality.shp_grade().map(|grade| (grade, grade.letter().to_owned()))?,
            Some(measure) => quality.value(measure).map(|value| (measure.grade(value), format!("{value:.2}")))?,
        };
        Some((grade, Tile::new((x - 0.48, x + 0.48), (row.low + gap, row.high - gap), Color::Ink).text(text)))
    })
}

/// As the paper's Tables 2 and 3. A poor grade carries its advice.
pub fn grade_table(gather: &Gather, arrivals: &Arrivals, side: Side) -> Table {
    let measures = Measure::ALL.map(|measure| Column::new(measure.abbreviation(), Unit::None).decimals(2));
    let grades = [Column::text("Grade"), Column::text("SHP grade")];
    let columns = [Column::new("Depth", Unit::Length).decimals(2)].into_iter().chain(measures).chain(grades);
    let letter = |measure: Measure, grade: Grade| {
        Cell::from(grade.letter()).doubt(grade.is_poor().then(|| measure.advice().to_owned()))
    };
    let rows = gather.stations.iter().zip(&arrivals.stations).map(|(station, arrival)| {
        let quality = side.quality(arrival);
        let values = Measure::ALL.map(|measure| quality.and_then(|quality| quality.value(measure)).into());
        let grade = quality.map(|quality| quality.weakest()).map(|(measure, grade)| letter(measure, grade));
        let shp = quality.and_then(|quality| quality.shp_grade()).map(|grade| letter(Measure::Shp, grade));
        let grades = [grade.unwrap_or_else(|| Cell::blank("This strike is missing here.")), shp.into()];
        [station.depth.0.into()].into_iter().chain(values).chain(grades).collect()
    });
    Table::new(format!("Quality of the {} strikes", side.name().to_lowercase()), columns).with_rows(rows)
}
