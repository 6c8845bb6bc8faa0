//! Shear-wave splitting, after section 3 of Blackhawk Geosciences' report on the Savannah River Site.
//!
//! At each level a far P shot orients the tool, opposed blows are subtracted, and each source position gives a fast
//! azimuth and a lag by Alford rotation. Layer stripping then gives each zone its own. Rays are taken to be near
//! vertical, and the ground's axes of symmetry to be horizontal.

mod alford;
mod average;
mod level;
mod orientation;
mod polar;
mod position;
mod results;
mod settings;
mod sources;
mod stripping;
#[cfg(test)]
mod tests;
mod unsplit;

pub use alford::{Alford, FourTraces};
pub use orientation::{OrientationMethod, Tool};
pub use polar::PolarSpectrum;
pub use results::{Level, Position, Split, Splitting, Unmeasured, Zone};
pub use settings::{Choice, Settings};
pub use sources::Opposed;

use crate::downhole::Fault;
use crate::finding::{Finding, MethodSign};
use crate::inspection::{Inspected, inspected};
use crate::pulse::dominant_frequency;
use crate::{Blow, Shot, Survey};
use level::Frequencies;
use shearline_signal::stats::median;
use shearline_signal::{Angle, Hertz, Metres, Motion, Order};
use stripping::Draft;

const QUARTER_TURN: Angle = Angle(std::f64::consts::FRAC_PI_2);

/// What one receiver recorded of one blow.
#[derive(Clone, Copy)]
struct Recording<'a> {
    blow: &'a Blow,
    receiver: usize,
    depth: Metres,
    motion: &'a Motion,
    faults: &'a [Fault],
}

/// The median over the survey, so that every level is filtered alike.
fn typical_frequency(recordings: &[Recording], of_p: bool) -> Option<Hertz> {
    const ENOUGH: usize = 40;
    let wanted: Vec<_> = recordings.iter().filter(|recording| (recording.blow.shot == Shot::P) == of_p).collect();
    let sample = wanted.iter().step_by(1 + wanted.len() / ENOUGH);
    median(
        sample.filter_map(|recording| Some(dominant_frequency(&recording.motion.horizontals().collect::<Vec<_>>())?.0)),
    )
    .map(Hertz)
}

/// Measures every level and strips the zones; then again, with the tool's azimuths checked against the S waves.
pub fn analyze(survey: &Survey, settings: &Settings) -> Splitting {
    let (mut recordings, mut findings) = (Vec::new(), Vec::new());
    let blows = inspected(survey, &mut findings);
    for Inspected { blow, faults } in &blows {
        let heard = blow.receptions.iter().enumerate();
        recordings.extend(heard.map(|(receiver, r)| Recording {
            blow,
            receiver,
            depth: r.depth,
            motion: &r.motion,
            faults: &faults[receiver],
        }));
    }
    recordings.order_by(|a, b| a.depth.0.total_cmp(&b.depth.0).then(a.receiver.cmp(&b.receiver)));
    let frequencies = Frequencies { p: typical_frequency(&recordings, true), s: typical_frequency(&recordings, false) };
    let groups = recordings
        .chunk_by(|a, b| (a.depth - b.depth).abs() < Metres(0.005) && a.receiver == b.receiver)
        .collect::<Vec<_>>();
    let measure = |turns: &[Option<Angle>]| -> (Vec<_>, Vec<_>) {
        let level = |(i, group)| level::measure(group, frequencies, settings, turns.get(i).copied().flatten());
        groups.iter().copied().enumerate().map(level).unzip()
    };
    let (mut levels, mut waves) = measure(&[]);
    let zones = Draft::new(&waves, settings.boundaries.as_deref()).map_or(Vec::new(), |draft| {
        (levels, waves) = measure(&draft.turns);
        draft.strip(&mut levels, &waves)
    });

    let unplaced = survey.blows.iter().filter(|blow| blow.source.azimuth.is_none());
    findings.extend(unplaced.map(|blow| Finding::check(MethodSign::NoSourceAzimuth).of_blows([blow.id])));
    findings.extend(MethodSign::of_levels(levels.iter().map(|level| (level.depth, &level.id, &level.doubts[..]))));
    Splitting {
        levels,
        zones,
        suggested_zones: settings.boundaries.is_none(),
        orientation: settings.orientation,
        findings,
    }
}

/// The same axis, from 0 up to half a turn.
fn axis(angle: Angle) -> Angle {
    (angle * 2.0).wrapped() / 2.0
}

/// The smallest turn from one axis to another, within a quarter turn either way.
fn turn(from: Angle, to: Angle) -> Angle {
    axis(to - from + QUARTER_TURN) - QUARTER_TURN
}
