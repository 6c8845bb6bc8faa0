//! The four traces of each source position, made fit for Alford rotation.

use super::sources::{Line, same_direction};
use super::unsplit::Operator;
use super::{Alford, FourTraces, Position, QUARTER_TURN};
use shearline_signal::correlation::best_match;
use shearline_signal::filter::tapered;
use shearline_signal::polarization::rotate;
use shearline_signal::{Angle, Seconds, Window};

/// Alford rotation at each source position that has an inline and a crossline blow.
pub(super) fn positions(
    lines: &[Line],
    operator: Operator,
    window: Window,
    period: Seconds,
    aside: &[Angle],
) -> Vec<Position> {
    let position = |inline: &Line| {
        let azimuth = inline.position;
        let crosses = |line: &&Line| {
            same_direction(line.position, azimuth) && same_direction(line.azimuth, azimuth + QUARTER_TURN)
        };
        let crossline = lines.iter().find(crosses)?;
        let recorded = balanced(inline, crossline, operator, window, period)?;
        Some(Position {
            azimuth,
            opposed: [inline.opposed.clone(), crossline.opposed.clone()],
            alford: Alford::of(&recorded, window)?,
            recorded,
            set_aside: aside.iter().any(|&aside| same_direction(aside, azimuth)),
        })
    };
    lines.iter().filter(|line| same_direction(line.azimuth, line.position)).filter_map(position).collect()
}

/// Alford rotation needs equal sources. Splitting conserves energy, so each is scaled to the same; and the pulses that
/// they sent are brought to the same time, which takes out the trigger's error.
fn balanced(
    inline: &Line,
    crossline: &Line,
    operator: Operator,
    window: Window,
    period: Seconds,
) -> Option<FourTraces> {
    let pattern = tapered(&operator.pulse(inline), window, 0.1);
    let late = best_match(&pattern, &operator.pulse(crossline), Window::around(Seconds(0.0), period / 2.0));
    let view = inline.north.cut(Window { start: window.start - period, end: window.end + period });
    let [first, second] =
        [(inline, Seconds(0.0)), (crossline, late.map_or(Seconds(0.0), |late| late.lag))].map(|(line, late)| {
            let (along, across) = rotate(&line.north, &line.east, inline.position);
            let pair = [along, across].map(|trace| view.resampled_from(&trace.delayed(-late)));
            let energy = pair[0].energy(window) + pair[1].energy(window);
            (energy > 0.0).then(|| pair.map(|trace| trace.scaled(energy.sqrt().recip())))
        });
    let ([s11, s12], [s21, s22]) = (first?, second?);
    Some(FourTraces { s11, s12, s21, s22 })
}
