//! Putting traces on blows by hand.

use crate::intake::unique_name;
use crate::{Blow, Known, Origin, Test, TraceRef, Wire};
use shearline_seismic::BlowId;
use shearline_signal::Component;

/// What a trace is to its blow.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Role {
    /// Of a receiver, counted from 0.
    Of(usize, Component),
    Reference,
}

impl Test {
    fn channel_of(&self, role: Role) -> Option<usize> {
        match role {
            Role::Of(receiver, component) => Some(self.setup.receivers.get(receiver)?.wire(component)?.trace),
            Role::Reference => self.setup.reference_channel,
        }
    }

    pub fn trace_of(&self, blow: &Blow, role: Role) -> Option<TraceRef> {
        blow.trace(self.channel_of(role)?)
    }

    /// Puts a trace on one blow, or takes it off. The other blows stay as they are.
    pub fn assign(&mut self, id: BlowId, role: Role, trace: Option<TraceRef>) {
        let Some(channel) = self.channel_of(role).or_else(|| trace.and_then(|_| self.add_channel(role))) else {
            return;
        };
        self.setup.receivers_origin = Origin::User;
        let Some((blow, index)) = self.blow_mut(id).zip(channel.checked_sub(1)) else { return };
        if blow.traces.len() < channel {
            blow.traces.resize(channel, None);
        }
        (blow.traces[index], blow.assigned) = (trace, true);
    }

    /// One that no blow has a trace on yet.
    fn add_channel(&mut self, role: Role) -> Option<usize> {
        let channel = 1 + self.blows.iter().map(|blow| blow.traces.len()).max()?.max(self.setup.traces_needed());
        match role {
            Role::Of(receiver, component) => {
                let receivers = &mut self.setup.receivers;
                receivers.extend(receivers.is_empty().then(Default::default));
                receivers.get_mut(receiver)?.wires[component as usize] = Some(Wire::to(channel));
            }
            Role::Reference => self.setup.reference_channel = Some(channel),
        }
        Some(channel)
    }

    /// Adds a blow with no traces and no shot yet, after another and at its depth.
    pub fn add_blow(&mut self, after: BlowId) -> Option<BlowId> {
        let position = self.blows.iter().position(|blow| blow.id == after)?;
        let id = (1..).map(|step| BlowId(after.0.wrapping_add(step))).find(|&id| self.blow(id).is_none())?;
        let model = self.blows[position].clone();
        let name = unique_name(&model.name, |name| self.blows.iter().any(|blow| blow.name == name));
        let (depth, traces) = (model.depth.map(|depth| Known::by_user(depth.value)), vec![None; model.traces.len()]);
        self.blows.insert(
            position + 1,
            Blow { id, name, traces, depth, assigned: true, shot: None, excluded: false, ..model },
        );
        Some(id)
    }
}
