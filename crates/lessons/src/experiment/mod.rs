//! The numbers of each lesson: traces made or taken, changed as the controls say, and measured.

pub(crate) mod damping;
pub(crate) mod horizontals;
pub(crate) mod quality;
pub(crate) mod scores;
pub(crate) mod splitting;
pub(crate) mod strikes;
mod synthetic;
pub(crate) mod velocity;
pub(crate) mod waves;

use shearline_signal::{Angle, Seconds, Window};

pub(crate) const QUARTER_TURN: Angle = Angle(std::f64::consts::FRAC_PI_2);

const fn milliseconds(start: f64, end: f64) -> Window {
    Window { start: Seconds(start * 1e-3), end: Seconds(end * 1e-3) }
}

/// A window with room to see what comes before and after it.
fn surroundings(window: Window) -> Window {
    Window { start: window.start - window.length() * 0.75, end: window.end + window.length() * 1.25 }
}

/// How far apart two directions are, where directions repeat every `period`.
pub(crate) fn apart(a: Angle, b: Angle, period: Angle) -> Angle {
    let turn = (a - b).0.rem_euclid(period.0);
    Angle(turn.min(period.0 - turn))
}
