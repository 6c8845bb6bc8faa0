//! Marks the values that hang on findings.

use super::{Doubt, Finding, Severity, Verdict};
use crate::Wave;
use crate::suspension::Suspension;
use crate::velocity::{Interval, Profile, Remark, Velocity};
use serde::{Deserialize, Serialize};
use shearline_signal::Metres;

/// What all the findings of a survey mean for its numbers.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct Standing {
    pub verdict: Verdict,
    doubts: Vec<Doubt>,
}

impl Standing {
    pub fn of(findings: &[Finding]) -> Self {
        let doubts = findings.iter().flat_map(|finding| match finding.severity {
            Severity::Unusable => &[Doubt::WHOLE_HOLE],
            _ => finding.doubts.as_slice(),
        });
        Self { verdict: Verdict::of(findings), doubts: doubts.copied().collect() }
    }

    pub fn has_doubts(&self) -> bool {
        !self.doubts.is_empty()
    }

    /// A wave's velocity from `top` to `bottom`, with a remark if it is in doubt.
    pub(crate) fn remarked(&self, velocity: Velocity, wave: Wave, top: Metres, bottom: Metres) -> Velocity {
        // Exports and labels go by these two, and each is a doubt already.
        let stays = matches!(velocity.remark, Some(Remark::Unphysical | Remark::Extrapolated));
        if stays || velocity.estimate.is_none() || !self.doubts.iter().any(|doubt| doubt.touches(wave, top, bottom)) {
            return velocity;
        }
        let remark = if self.verdict == Verdict::Unusable { Remark::Unusable } else { Remark::InDoubt };
        Velocity { remark: Some(remark), ..velocity }
    }

    fn mark(&self, interval: &mut Interval) {
        interval.vs = self.remarked(interval.vs, Wave::S, interval.top, interval.bottom);
        interval.vp = self.remarked(interval.vp, Wave::P, interval.top, interval.bottom);
    }

    /// The profile with a remark on every interval, layer and average that is in doubt.
    pub fn marked(&self, profile: &Profile) -> Profile {
        let mut profile = Profile { standing: self.clone(), ..profile.clone() };
        profile.intervals.iter_mut().chain(&mut profile.layers).for_each(|interval| self.mark(interval));
        for (wave, fit) in [(Wave::S, &mut profile.s), (Wave::P, &mut profile.p)] {
            let Some(fit) = fit else { continue };
            for span in fit.by_method.iter_mut().flatten().chain(&mut fit.true_intervals) {
                span.velocity = self.remarked(span.velocity, wave, span.top, span.bottom);
            }
        }
        profile
    }

    pub fn marked_log(&self, log: &Suspension) -> Suspension {
        let mut log = log.clone();
        log.stations.iter_mut().for_each(|station| self.mark(&mut station.interval));
        log
    }
}
