//! The measured decay and the responses of the models.

use super::{MICROSECONDS, Model, OHM_METRES, VOLTAGE};
use crate::{Axis, Cell, Color, Column, Figure, Mark, Point, Span, Symbol, Table, Unit};
use shearline_tdem::{Decay, Gate, Solution};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Curve {
    Voltage,
    ApparentResistivity,
}

impl Curve {
    fn point(self, decay: &Decay, gate: &Gate, voltage: f64) -> Option<Point> {
        let value = match self {
            Self::Voltage => (voltage > 0.0).then_some(voltage),
            Self::ApparentResistivity => decay.array.apparent_resistivity(gate.time, voltage),
        };
        value.filter(|_| gate.time.0 > 0.0).map(|value| (gate.time.0, value))
    }
}

/// Where a gate is drawn. A negative one is drawn at its magnitude.
pub fn gate_point(decay: &Decay, gate: &Gate, curve: Curve) -> Option<Point> {
    curve.point(decay, gate, gate.voltage.abs())
}

/// The gates, with the responses of `solution` if it is of this decay.
pub fn decay(decay: &Decay, solution: Option<&Solution>, curve: Curve) -> Figure {
    let solution = solution.filter(|solution| solution.problem.decay == *decay);
    let points = |keep: fn(&Gate) -> bool| -> Vec<Point> {
        decay.gates.iter().filter(|gate| keep(gate)).filter_map(|gate| gate_point(decay, gate, curve)).collect()
    };
    let used = points(|gate| gate.mask.is_none());
    let (title, axis) = match (curve, Span::of(used.iter().map(|point| point.1))) {
        (Curve::Voltage, _) => ("Decay", Axis::new("−dBz/dt", VOLTAGE).log()),
        (Curve::ApparentResistivity, span) => {
            let axis = Axis::new("Late-time apparent resistivity", OHM_METRES).log();
            (
                "Apparent resistivity",
                span.into_iter().fold(axis, |axis, span| axis.range(span.low / 2.0, span.high * 2.0)),
            )
        }
    };
    let series = [
        (used, "Used", Symbol::Dot, Color::Ink),
        (points(|gate| gate.mask.is_some() && gate.voltage > 0.0), "Masked", Symbol::Cross, Color::Muted),
        (points(|gate| gate.voltage < 0.0), "Negative", Symbol::Ring, Color::Bad),
    ];
    let symbols = series.into_iter().filter(|series| !series.0.is_empty());
    Figure::new(title, Axis::new("Time after the ramp", MICROSECONDS).log(), axis)
        .with_all(
            solution.iter().flat_map(|solution| Model::BOTH.map(|model| response(solution, model, curve))).flatten(),
        )
        .with(Mark::y_errors(decay.used().filter_map(|gate| error_bar(decay, gate, curve))).color(Color::Muted))
        .with_all(
            symbols.map(|(points, label, symbol, color)| Mark::points(points).symbol(symbol).color(color).label(label)),
        )
        .with_table(gate_table(decay, solution))
}

/// Only bars that would show beyond the symbol.
fn error_bar(decay: &Decay, gate: &Gate, curve: Curve) -> Option<(f64, f64, f64)> {
    let error = gate.error.filter(|error| *error > 0.03 * gate.voltage)?;
    let ((time, a), (_, b)) =
        (curve.point(decay, gate, gate.voltage - error)?, curve.point(decay, gate, gate.voltage + error)?);
    Some((time, 0.5 * (a + b), 0.5 * (a - b).abs()))
}

fn response(solution: &Solution, model: Model, curve: Curve) -> Option<Mark> {
    let (decay, fit) = (&solution.problem.decay, model.fit(solution)?);
    let mut points = Vec::new();
    for (gate, voltage) in decay.gates.iter().zip(&fit.response) {
        if gate.id.1 == 0 {
            points.push((f64::NAN, f64::NAN));
        }
        points.extend(voltage.and_then(|voltage| curve.point(decay, gate, voltage)));
    }
    Some(Mark::line(points).color(model.color()).label(model.name()))
}

pub(super) fn gate_table(decay: &Decay, solution: Option<&Solution>) -> Table {
    let columns = [
        Column::new("Channel", Unit::None),
        Column::new("Gate", Unit::None),
        Column::new("Time", MICROSECONDS),
        Column::new("−dBz/dt", VOLTAGE),
        Column::new("Error", Unit::Percent).decimals(1),
        Column::new("Apparent resistivity", OHM_METRES).decimals(1),
        Column::new("Model", VOLTAGE),
        Column::text("Use"),
    ];
    let row = |(index, gate): (usize, &Gate)| -> Vec<Cell> {
        vec![
            ((gate.id.0 + 1) as f64).into(),
            ((gate.id.1 + 1) as f64).into(),
            gate.time.0.into(),
            gate.voltage.into(),
            gate.error.map(|error| error / gate.voltage.abs()).into(),
            decay.array.apparent_resistivity(gate.time, gate.voltage).into(),
            solution.and_then(|solution| solution.inversion.preferred().response[index]).into(),
            gate.mask.map_or("used", |mask| mask.reason()).into(),
        ]
    };
    Table::new("Gates", columns).with_rows(decay.gates.iter().enumerate().map(row))
}
