//! From the files and their geometry to the input of the methods.

use crate::document::Placed;
use crate::{Document, Originals, Receiver, RecordEntry, Setup, Shared};
use shearline_formats::{Record, read_record};
use shearline_seismic::{Blow, Reception, Shot, Survey};
use shearline_signal::{Component, Motion, Trace, on_all_cores};

/// All that the survey depends on, for comparing in a cache.
#[derive(PartialEq)]
pub(crate) struct SurveyInputs(Shared<Vec<RecordEntry>>, Setup);

impl SurveyInputs {
    pub(crate) fn of(document: &Document) -> Self {
        Self(document.records.clone(), document.setup.clone())
    }
}

impl Document {
    /// Decodes every record whose geometry is complete. It is as large as all the samples, so drop it soon.
    pub fn survey(&self, originals: &Originals) -> Survey {
        let blows = on_all_cores(self.placed(), |placed| blow(&self.setup, &placed, originals)).into_iter().flatten();
        Survey { blows: blows.collect(), sensor: self.setup.sensor.value }
    }
}

impl RecordEntry {
    /// Its headers and traces as the file has them; `None` if its bytes are not among the originals.
    pub fn read<'a>(&self, originals: &'a Originals) -> Option<Record<'a>> {
        read_record(self.name(), originals.get(&self.file.checksum)?).ok()
    }
}

fn blow(setup: &Setup, placed: &Placed<'_>, originals: &Originals) -> Option<Blow> {
    let record = placed.record.read(originals)?;
    let reception = |receiver: &Receiver| Reception {
        depth: placed.depth + receiver.below,
        motion: Motion::from_fn(|component| {
            let wire = receiver.wire(component).filter(|_| is_heard(receiver, component, placed.shot))?;
            trace(setup, &record, wire.trace, setup.factor(receiver, component))
        }),
    };
    let receptions: Vec<Reception> = setup.receivers.iter().map(reception).collect();
    receptions.iter().any(|reception| reception.motion.traces().next().is_some()).then(|| Blow {
        id: placed.record.id(),
        name: placed.record.name().to_owned(),
        shot: placed.shot,
        source: placed.source,
        reference: setup.reference_channel.and_then(|number| trace(setup, &record, number, 1.0)),
        receptions,
    })
}

/// One trace may stand for both Z and H1, where a single channel was switched between P and S blows.
fn is_heard(receiver: &Receiver, component: Component, shot: Shot) -> bool {
    let number = |component| receiver.wire(component).map(|wire| wire.trace);
    let switched = number(Component::Z).is_some() && number(Component::Z) == number(Component::H1);
    !switched || (component == Component::Z) == (shot == Shot::P)
}

fn trace(setup: &Setup, record: &Record<'_>, number: usize, factor: f64) -> Option<Trace> {
    let mut trace = record.channels.get(number.checked_sub(1)?)?.trace();
    (trace.start, trace.interval) = setup.timing(trace.start, trace.interval);
    if factor != 1.0 {
        trace.samples.iter_mut().for_each(|sample| *sample *= factor as f32);
    }
    (!trace.samples.is_empty()).then_some(trace)
}
