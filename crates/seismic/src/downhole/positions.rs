//! Sorts the blows of a survey into the positions of the tool.

use super::{Fault, channel};
use crate::{Blow, BlowId, Shot, Source, Wave};
use shearline_signal::{Angle, Metres, Motion, Order, Seconds, Trace, on_all_cores};

/// One blow on its way into a stack.
pub(super) struct Take {
    pub id: BlowId,
    pub name: String,
    /// P, left or right.
    pub shot: Shot,
    pub source: Source,
    /// These three hold one entry a receiver.
    pub depths: Vec<Metres>,
    pub motions: Vec<Motion>,
    pub faults: Vec<Vec<Fault>>,
    /// Empty where the reference channel is dead.
    pub reference: Option<Trace>,
    /// What to add to its times to correct the trigger.
    pub shift: Seconds,
}

impl Take {
    fn new(Blow { id, name, source, reference, receptions, .. }: Blow, shot: Shot) -> Self {
        let depths = receptions.iter().map(|reception| reception.depth).collect();
        let (motions, faults) = receptions.iter().map(|reception| channel::inspect(&reception.motion)).unzip();
        let reference = reference.map(|trace| channel::centred(&trace).unwrap_or_default());
        Self { id, name, shot, source, depths, motions, faults, reference, shift: Seconds(0.0) }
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
        self.depths[0]
    }

    /// Blows from clearly different places must not be stacked.
    fn stacks_with(&self, other: &Self) -> bool {
        let distance = |source: Source| source.distance_to(self.depth());
        let (own, others) = (distance(self.source), distance(other.source));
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
pub(super) fn group(blows: Vec<Blow>, warnings: &mut Vec<String>) -> Vec<Vec<Take>> {
    let left = blows.iter().find_map(|blow| azimuth(blow.shot));
    let mut usable = Vec::new();
    for blow in blows.into_iter().filter(|blow| !blow.receptions.is_empty()) {
        let placed = blow.receptions.iter().all(|reception| blow.source.distance_to(reception.depth).0.is_finite());
        match side(blow.shot, left) {
            Some(shot) if placed => usable.push((blow, shot)),
            Some(_) => warnings.push(format!("{} was left out: its depth or offset is not a number.", blow.name)),
            None => warnings.push(format!("{} was left out: it strikes across the other blows.", blow.name)),
        }
    }
    let mut takes = on_all_cores(usable, |(blow, shot)| Take::new(blow, shot));
    takes.order_along(|it| it.depth().0);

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

fn azimuth(shot: Shot) -> Option<Angle> {
    if let Shot::Towards(azimuth) = shot { Some(azimuth) } else { None }
}

/// Blows logged by azimuth count as left along the first such blow, and right against it.
fn side(shot: Shot, left: Option<Angle>) -> Option<Shot> {
    let Some(own) = azimuth(shot) else { return Some(shot) };
    let alignment = (own - left?).0.cos();
    (alignment.abs() > 0.9).then_some(if alignment > 0.0 { Shot::Left } else { Shot::Right })
}
