//! Sorts the blows of a survey into the positions of the tool.

use super::{Fault, channel, silence, spike};
use crate::finding::{BlowSign, Finding};
use crate::{Blow, BlowId, Shot, Source, Wave};
use shearline_signal::{Angle, Component, Metres, Motion, Order, Seconds, Trace, on_all_cores};

/// One blow on its way into a stack.
pub(super) struct Take {
    pub id: BlowId,
    /// Its place in the order of recording, from 0 and with no gaps.
    pub order: usize,
    /// P, left or right.
    pub shot: Shot,
    pub source: Source,
    /// These four hold one entry a receiver.
    pub depths: Vec<Metres>,
    pub motions: Vec<Motion>,
    pub faults: Vec<Vec<Fault>>,
    /// Of each component: its peak over its noise, or zero if it is absent.
    clarities: Vec<[f64; 3]>,
    /// Empty where the reference channel is dead.
    pub reference: Option<Trace>,
    /// What to add to its times to correct the trigger.
    pub shift: Seconds,
    pub had_spike: bool,
    pub mend: Option<Mend>,
    /// Why it is left out of the stack.
    pub aside: Option<Fault>,
}

/// What the log had wrong about a blow.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Mend {
    /// Its row belongs to another record.
    LogSlipped,
    /// P for S, or S for P.
    Kind,
    /// Left for right, or right for left.
    Side,
    Depth {
        logged: Metres,
    },
}

impl Take {
    fn new(Blow { id, source, mut reference, mut receptions, .. }: Blow, order: usize, shot: Shot) -> Self {
        let channels = receptions.iter_mut().flat_map(|reception| channels(&mut reception.motion));
        let spike = channels.filter_map(spike::blank).min_by(|a, b| a.end.0.total_cmp(&b.end.0));
        // A reference hears the blow too soon for the end of its own spike to be found.
        reference.iter_mut().zip(spike).for_each(|(reference, spike)| spike::bridge(reference, spike));
        let had_spike = spike.is_some();
        let depths = receptions.iter().map(|reception| reception.depth).collect();
        let (motions, faults) = receptions.iter().map(|reception| channel::inspect(&reception.motion)).unzip();
        let reference = reference.map(|trace| channel::centred(&trace).unwrap_or_default());
        let (clarities, shift, mend, aside) = Default::default();
        Self { id, order, shot, source, depths, motions, faults, clarities, reference, shift, had_spike, mend, aside }
    }

    /// To be done once the hum is out.
    pub(super) fn measure_clarity(&mut self) {
        let of = |motion: &Motion| Component::ALL.map(|axis| motion.get(axis).map_or(0.0, silence::clarity));
        self.clarities = self.motions.iter().map(of).collect();
    }

    pub(super) fn clarity_of(&self, receiver: usize, axis: Component) -> f64 {
        self.clarities.get(receiver).map_or(0.0, |clarities| clarities[axis as usize])
    }

    /// Of a receiver's clearest channel.
    pub(super) fn clarity_at(&self, receiver: usize) -> f64 {
        self.clarities.get(receiver).into_iter().flatten().copied().fold(0.0, f64::max)
    }

    /// Of the clearest channel of all.
    pub(super) fn clarity(&self) -> f64 {
        self.clarities.iter().flatten().copied().fold(0.0, f64::max)
    }

    pub(super) fn drop_channel(&mut self, receiver: usize, axis: Component) {
        let Some(Motion { z, h1, h2 }) = self.motions.get_mut(receiver) else { return };
        if [z, h1, h2][axis as usize].take().is_some() {
            self.clarities[receiver][axis as usize] = 0.0;
            self.faults[receiver].push(Fault::DeadChannel(axis));
        }
    }

    pub(super) fn has_dead_vertical(&self) -> bool {
        self.faults.iter().all(|faults| faults.contains(&Fault::DeadChannel(Component::Z)))
    }

    /// It stays at its position, so that the station still knows of it, but with nothing to add to a stack.
    pub(super) fn set_aside(&mut self, why: Fault) {
        self.motions.fill(Motion::default());
        self.faults.fill(Vec::new());
        self.clarities.fill([0.0; 3]);
        (self.reference, self.aside) = (None, Some(why));
    }

    /// Puts its first receiver at a depth.
    pub(super) fn move_to(&mut self, depth: Metres) {
        let logged = self.depth();
        self.depths.iter_mut().for_each(|own| *own = depth + (*own - logged));
    }

    pub(super) fn is_kept_for(&self, wave: Wave) -> bool {
        self.wave() == wave && self.aside.is_none()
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

    /// Of the first receiver.
    pub(super) fn depth(&self) -> Metres {
        self.depths[0]
    }

    /// The depth of the shallowest receiver.
    pub(super) fn top(&self) -> Metres {
        self.depths.iter().copied().fold(self.depth(), Metres::min)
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

pub(super) fn channels(motion: &mut Motion) -> impl Iterator<Item = &mut Trace> {
    [&mut motion.z, &mut motion.h1, &mut motion.h2].into_iter().flatten()
}

/// The blows that can be placed and have a side.
pub(super) fn takes(blows: Vec<Blow>, findings: &mut Vec<Finding>) -> Vec<Take> {
    let left = blows.iter().find_map(|blow| azimuth(blow.shot));
    let mut usable = Vec::new();
    for blow in blows.into_iter().filter(|blow| !blow.receptions.is_empty()) {
        let placed = blow.receptions.iter().all(|reception| blow.source.distance_to(reception.depth).0.is_finite());
        let left_out = |sign: BlowSign| Finding::note(sign).of_blows([blow.id]).corrected();
        match side(blow.shot, left) {
            Some(shot) if placed => usable.push((blow, shot)),
            Some(_) => findings.push(left_out(BlowSign::Unplaced)),
            None => findings.push(left_out(BlowSign::StruckAcross)),
        }
    }
    on_all_cores(usable.into_iter().enumerate(), |(order, (blow, shot))| Take::new(blow, order, shot))
}

/// The blows of each position, from the top down. Those at one depth keep the order of recording.
pub(super) fn group(mut takes: Vec<Take>) -> Vec<Vec<Take>> {
    takes.order_by_key(|take| take.order);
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

/// Sorts the blows afresh, after some have been moved or relabelled.
pub(super) fn regroup(positions: &mut Vec<Vec<Take>>) {
    *positions = group(positions.drain(..).flatten().collect());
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
