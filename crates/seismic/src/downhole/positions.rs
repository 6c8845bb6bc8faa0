//! Sorts the blows of a survey into the positions of the tool.

use super::{Fault, channel};
use crate::{Blow, Shot, Source, Wave};
use shearline_signal::{Metres, Motion, Seconds, Trace};

/// One blow on its way into a stack.
pub(super) struct Take<'a> {
    pub blow: &'a Blow,
    /// P, left or right.
    pub shot: Shot,
    /// One a receiver.
    pub motions: Vec<Motion>,
    pub faults: Vec<Vec<Fault>>,
    pub reference: Option<Trace>,
    /// What to add to its times to correct the trigger.
    pub shift: Seconds,
}

impl<'a> Take<'a> {
    fn new(blow: &'a Blow, shot: Shot) -> Self {
        let (motions, faults) = blow.receptions.iter().map(|reception| channel::inspect(&reception.motion)).unzip();
        let reference = blow.reference.as_ref().and_then(channel::centred);
        Self { blow, shot, motions, faults, reference, shift: Seconds(0.0) }
    }

    pub(super) fn wave(&self) -> Wave {
        if self.shot == Shot::P { Wave::P } else { Wave::S }
    }

    /// The channels of one receiver that carry this blow's wave.
    pub(super) fn carriers(&self, receiver: usize) -> Vec<&Trace> {
        self.motions.get(receiver).map_or_else(Vec::new, |motion| carriers(motion, self.wave()))
    }

    pub(super) fn add_fault(&mut self, fault: Fault) {
        self.faults.iter_mut().for_each(|faults| faults.push(fault));
    }

    fn depth(&self) -> Metres {
        self.blow.receptions[0].depth
    }

    /// Blows from clearly different places must not be stacked.
    fn stacks_with(&self, other: &Self) -> bool {
        let distance = |source: Source| source.distance_to(self.depth());
        let (own, others) = (distance(self.blow.source), distance(other.blow.source));
        self.wave() != other.wave() || (own - others).abs() <= own * 0.05
    }
}

/// The horizontals for S and the vertical for P. A tool without a vertical makes do with its horizontals.
pub(super) fn carriers(motion: &Motion, wave: Wave) -> Vec<&Trace> {
    match (wave, &motion.z) {
        (Wave::P, Some(vertical)) => vec![vertical],
        _ => motion.horizontals().collect(),
    }
}

/// The blows of each position, from the top down.
pub(super) fn group<'a>(blows: &'a [Blow], warnings: &mut Vec<String>) -> Vec<Vec<Take<'a>>> {
    let mut takes = Vec::new();
    for blow in blows.iter().filter(|blow| !blow.receptions.is_empty()) {
        let placed = blow.receptions.iter().all(|reception| blow.source.distance_to(reception.depth).0.is_finite());
        match side(blow.shot, blows) {
            Some(shot) if placed => takes.push(Take::new(blow, shot)),
            Some(_) => warnings.push(format!("{} was left out: its depth or offset is not a number.", blow.name)),
            None => warnings.push(format!("{} was left out: it strikes across the other blows.", blow.name)),
        }
    }
    takes.sort_by(|a, b| a.depth().0.total_cmp(&b.depth().0));

    let mut positions: Vec<Vec<Take>> = Vec::new();
    for take in takes {
        let mut here =
            positions.iter_mut().rev().take_while(|position| take.depth() - position[0].depth() < Metres(1e-3));
        match here.find(|position| position.iter().all(|other| take.stacks_with(other))) {
            Some(position) => position.push(take),
            None => positions.push(vec![take]),
        }
    }
    positions
}

/// Blows logged by azimuth count as left along the first such blow, and right against it.
fn side(shot: Shot, blows: &[Blow]) -> Option<Shot> {
    let azimuth = |shot: Shot| if let Shot::Towards(azimuth) = shot { Some(azimuth) } else { None };
    let Some(own) = azimuth(shot) else { return Some(shot) };
    let alignment = (own - blows.iter().find_map(|blow| azimuth(blow.shot))?).0.cos();
    (alignment.abs() > 0.9).then_some(if alignment > 0.0 { Shot::Left } else { Shot::Right })
}
