//! Suspension P-S logging (Tanaka and Ogura): a source and two receivers hang in the fluid of the hole.
//!
//! Velocities are the receivers' spacing over the delay between them. They are those of the wave's own frequency,
//! hundreds of hertz or more, and of the ground within a wavelength of the wall.

mod checks;
mod results;
mod settings;
mod station;
#[cfg(test)]
mod tests;
mod timing;

pub use results::{Passage, SourceType, Station, Suspension};
pub use settings::{Choice, Settings, Timing, WaveChoice};

use crate::finding::{Finding, MethodSign};
use crate::inspection::{Inspected, inspected};
use crate::{Blow, Survey};
use shearline_signal::{Metres, Order};

/// Measures every station of a log.
pub fn analyze(survey: &Survey, settings: &Settings) -> Suspension {
    let mut findings = Vec::new();
    let all = inspected(survey, &mut findings);
    let middle = |blow: &Blow| station::receivers(blow).map(|[near, far]| (near.depth + far.depth) / 2.0);
    let mut blows: Vec<(Metres, &Inspected)> = all.iter().filter_map(|one| Some((middle(&one.blow)?, one))).collect();
    blows.order_along(|it| it.0.0);
    let groups = blows.chunk_by(|a, b| (a.0 - b.0).abs() < Metres(0.005));
    let measure = |group: &[(Metres, &Inspected)]| {
        station::measure(&group.iter().map(|pair| pair.1).collect::<Vec<_>>(), settings)
    };
    let mut stations: Vec<Station> = groups.filter_map(measure).collect();
    checks::against_source_times(&mut stations);
    checks::mark_boundaries(&mut stations);

    findings.extend(checks::far_gain(&stations).map(Finding::check));
    let misplaced = survey.blows.iter().filter(|blow| middle(blow).is_none());
    findings.extend(misplaced.map(|blow| Finding::check(MethodSign::ReceiversMisplaced).of_blows([blow.id])));
    findings.extend(MethodSign::of_levels(stations.iter().map(|it| (it.depth(), &it.id, &it.doubts[..]))));
    Suspension { stations, timing: settings.timing, q_method: settings.q_method, findings }
}
