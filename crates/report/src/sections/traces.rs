//! The gathers with their picks, and how good each level is.

use crate::Subject;
use crate::block::Block;
use shearline_figures::quality::{Side, grade_table, side_table};
use shearline_figures::traces::{GatherView, gather, with_picks};
use shearline_figures::{Cell, Column, Table, Unit};
use shearline_seismic::Wave;
use shearline_seismic::downhole::Level;
use shearline_seismic::quality::{Grade, Measure};

pub(super) fn gathers(subject: &Subject<'_>) -> Vec<Block> {
    let (traces, arrivals) = (&subject.analysis.gather, &subject.analysis.arrivals);
    let is_recorded = |wave: &Wave| match wave {
        Wave::S => arrivals.stations.iter().any(|arrival| arrival.shear.is_some()),
        Wave::P => traces.stations.iter().any(|station| station.p.is_some()),
    };
    let figure = |wave| {
        (
            with_picks(
                gather(traces, arrivals, &GatherView::of(wave)),
                traces,
                arrivals,
                &subject.document.picks,
                wave,
            ),
            1.0,
        )
    };
    let figures: Vec<_> = [Wave::S, Wave::P].into_iter().filter(is_recorded).map(figure).collect();
    if figures.is_empty() {
        return Vec::new();
    }
    let height = (16.0 * traces.stations.len() as f64).clamp(560.0, 900.0);
    vec![Block::figures(height, figures), Block::Note("Each trace is scaled to its own largest swing.".into())]
}

pub(super) fn quality(subject: &Subject<'_>) -> Vec<Block> {
    let analysis = subject.analysis;
    if analysis.gather.stations.is_empty() {
        return Vec::new();
    }
    let mut blocks = vec![Block::Table(level_table(&analysis.levels))];
    let is_graded = |side: &Side| analysis.arrivals.stations.iter().any(|arrival| side.quality(arrival).is_some());
    blocks.extend(
        Side::BOTH
            .into_iter()
            .filter(is_graded)
            .map(|side| Block::Data(grade_table(&analysis.gather, &analysis.arrivals, side))),
    );
    if blocks.len() > 1 {
        let measures = Measure::ALL
            .into_iter()
            .filter(|&measure| measure != Measure::Shp)
            .map(|measure| measure.name().to_lowercase());
        blocks.push(Block::Note(format!(
            "Grades run from A to F, after Baziw and Verbeek. A level has the grade of its weakest measure on its weaker side: {}. \
             The SHP grade is that of the horizontal share of the motion. The angle runs from H1 towards H2.",
            measures.collect::<Vec<_>>().join(", ")
        )));
    }
    blocks.push(Block::Data(side_table(&analysis.profile.sides)));
    blocks
}

fn level_table(levels: &[Level]) -> Table {
    let columns = [
        Column::new("Depth", Unit::Length).decimals(2),
        Column::new("S onset", Unit::Time).decimals(2),
        Column::new("P onset", Unit::Time).decimals(2),
        Column::new("Angle", Unit::Angle).decimals(0),
        Column::new("Rectilinearity", Unit::None).decimals(2),
        Column::text("Grade"),
        Column::text("SHP grade"),
        Column::text("Faults"),
    ];
    let row = |level: &Level| {
        let doubts = Some(level.doubts.join(" ")).filter(|doubts| !doubts.is_empty());
        vec![
            Cell::from(level.depth.0).doubt(doubts),
            level.s_time.map(|time| time.0).into(),
            level.p_time.map(|time| time.0).into(),
            level.theta.map(|angle| angle.wrapped().0).into(),
            level.rectilinearity.into(),
            level.grade.map(Grade::letter).into(),
            level.shp_grade.map(Grade::letter).into(),
            level.faults.iter().map(ToString::to_string).collect::<Vec<_>>().join("; ").into(),
        ]
    };
    Table::new("Levels", columns).with_rows(levels.iter().map(row))
}
