//! The first look at the records of a splitting survey or a suspension log: faults, offsets and mains hum.

use crate::downhole::{Fault, inspect};
use crate::finding::{Finding, MethodSign};
use crate::{Blow, Reception, Survey};
use shearline_signal::{Hertz, Trace, hum};

/// A blow without its dead channels, offsets and hum.
pub(crate) struct Inspected {
    pub(crate) blow: Blow,
    /// Of each receiver.
    pub(crate) faults: Vec<Vec<Fault>>,
}

pub(crate) fn inspected(survey: &Survey, findings: &mut Vec<Finding>) -> Vec<Inspected> {
    const ENOUGH_TRACES: usize = 40;
    let one = |blow: &Blow| {
        let heard = blow.receptions.iter().map(|reception| {
            let (motion, faults) = inspect(&reception.motion);
            (Reception { depth: reception.depth, motion }, faults)
        });
        let (receptions, faults) = heard.unzip();
        Inspected { blow: Blow { name: blow.name.clone(), reference: None, receptions, ..*blow }, faults }
    };
    let mut blows: Vec<Inspected> = survey.blows.iter().map(one).collect();
    let traces: Vec<&Trace> =
        blows.iter().flat_map(|one| &one.blow.receptions).flat_map(|reception| reception.motion.traces()).collect();
    let some: Vec<&Trace> = traces.iter().copied().step_by(1 + traces.len() / ENOUGH_TRACES).collect();
    if let Some(mains) = hum::detect(&some, &[Hertz(50.0), Hertz(60.0)]) {
        findings.push(Finding::note(MethodSign::Hum(mains)).corrected());
        for motion in blows.iter_mut().flat_map(|one| &mut one.blow.receptions).map(|reception| &mut reception.motion) {
            [&mut motion.z, &mut motion.h1, &mut motion.h2]
                .into_iter()
                .flatten()
                .for_each(|trace| hum::subtract(trace, mains));
        }
    }
    blows
}

/// Each fault once.
pub(crate) fn distinct<'a>(faults: impl Iterator<Item = &'a Fault>) -> Vec<Fault> {
    let mut all = Vec::new();
    Fault::merge(&mut all, faults);
    all
}
