//! The connection to the seismograph. It outlives the Field view, so records keep coming on every step.

use crate::remembered::Remembered;
use crate::source::{serial, simulator};
use crate::traffic::{Direction, Traffic};
use leptos::prelude::*;
use shearline_kit::{Notices, Project, Tone, Worker, download, use_notices, use_project, use_worker};
use shearline_link::Progress;
use shearline_project::Severity;
use shearline_signal::Trace;

#[derive(Debug, Clone, Default, PartialEq)]
pub(crate) enum Status {
    #[default]
    Closed,
    Port(String),
    /// The port is gone, for this reason, and is opened again as soon as it is back.
    Lost(String),
    Folder(String),
    Simulator,
}

#[derive(Clone, Copy)]
pub(crate) struct Instrument {
    pub(crate) remembered: RwSignal<Remembered>,
    pub(crate) status: RwSignal<Status>,
    pub(crate) traffic: RwSignal<Traffic>,
    pub(crate) progress: RwSignal<Option<Progress>>,
    pub(crate) scope: RwSignal<Vec<Trace>>,
    pub(crate) retries: RwSignal<u32>,
    /// Why the last record was lost or doubtful. The next record clears it.
    pub(crate) trouble: RwSignal<Option<String>>,
    /// Bytes that wait to go to the instrument.
    pub(crate) outgoing: StoredValue<Vec<u8>>,
    pub(crate) simulator: simulator::Controls,
    pub(crate) project: Project,
    pub(crate) notices: Notices,
    pub(crate) worker: Worker,
    /// Counts the connections made.
    turn: StoredValue<u32>,
}

/// The task that serves one connection holds this, and stops when it is over.
#[derive(Clone, Copy)]
pub(crate) struct Turn(StoredValue<u32>, u32);

impl Turn {
    pub(crate) fn is_over(self) -> bool {
        self.0.get_value() != self.1
    }
}

/// Call once, at the root of the page.
pub fn provide_instrument() {
    let instrument = Instrument {
        remembered: RwSignal::new(Remembered::load()),
        status: RwSignal::default(),
        traffic: RwSignal::default(),
        progress: RwSignal::default(),
        scope: RwSignal::default(),
        retries: RwSignal::default(),
        trouble: RwSignal::default(),
        outgoing: StoredValue::default(),
        simulator: simulator::Controls::default(),
        project: use_project(),
        notices: use_notices(),
        worker: use_worker(),
        turn: StoredValue::default(),
    };
    provide_context(instrument);
    Effect::new(move || instrument.remembered.read().store());
    let project = instrument.project;
    let recording = Memo::new(move |_| {
        let document = project.document.read();
        let id = project.id.get().filter(|_| document.field.is_some() && project.read_only.read().is_none());
        id.map(|id| (id, document.simulated))
    });
    Effect::new(move || {
        let recording = recording.get();
        untrack(|| instrument.resume(recording));
    });
}

pub(crate) fn use_instrument() -> Instrument {
    expect_context()
}

impl Instrument {
    /// Records go only to the project for which the connection was made.
    fn resume(self, project: Option<(String, bool)>) {
        self.begin(Status::Closed);
        self.trouble.set(None);
        let connected = self.remembered.read().connected.clone();
        match (project, connected) {
            (Some((_, true)), _) => simulator::start(self),
            (Some((id, _)), Some((connected_id, port))) if id == connected_id => serial::resume(self, port),
            _ => {}
        }
    }

    /// Ends the connection before, if there was one.
    pub(crate) fn begin(self, status: Status) -> Turn {
        *self.turn.write_value() += 1;
        self.status.set(status);
        self.progress.set(None);
        self.scope.set(Vec::new());
        self.retries.set(0);
        self.outgoing.write_value().clear();
        Turn(self.turn, self.turn.get_value())
    }

    pub(crate) fn disconnect(self) {
        self.begin(Status::Closed);
        self.remembered.write().connected = None;
    }

    /// Puts a whole record in the project, which stores it.
    pub(crate) fn take(self, name: Option<&str>, bytes: Vec<u8>) {
        if self.project.read_only.read_untracked().is_some() {
            download(name.unwrap_or("record.sg2"), "application/octet-stream", &bytes);
            return self.warn("The project cannot be changed just now, so the record was saved as a download.");
        }
        self.trouble.set(None);
        let mut message = None;
        self.project.edit_with_files(|document, originals| message = document.take_arrival(name, bytes, originals));
        if let Some(message) = message {
            self.report(if message.severity == Severity::Error { Tone::Bad } else { Tone::Warn }, message.to_string());
        }
    }

    pub(crate) fn warn(self, text: impl ToString) {
        self.report(Tone::Warn, text.to_string());
    }

    /// The Field view shows trouble in its own place; elsewhere it floats over the page.
    fn report(self, tone: Tone, text: String) {
        self.note(&text);
        if tone == Tone::Bad || !window().location().hash().is_ok_and(|hash| hash.starts_with("#/field")) {
            self.notices.show(tone, &text);
        }
        self.trouble.set(Some(text));
    }

    pub(crate) fn note(self, text: &str) {
        self.traffic.write().push(Direction::Note, format!("{text}\n").as_bytes());
    }
}
