//! Work done off the page's thread. The worker starts on first need, and again after a crash or a cancel.

use super::Notices;
use super::connection::{Connection, Event, Failure};
use crate::Tone;
use futures::channel::mpsc::UnboundedSender;
use futures::lock::Mutex;
use leptos::prelude::*;
use serde::Serialize;
use serde::de::DeserializeOwned;
use shearline_project::{Checksum, Originals};
use shearline_protocol::{HoldFiles, job_name};
use std::collections::BTreeSet;
use std::rc::Rc;

/// What the worker is doing.
#[derive(Debug, Clone, PartialEq)]
pub struct Activity {
    pub label: String,
    pub fraction: Option<f64>,
}

#[derive(Clone, Copy)]
pub struct Worker {
    connection: StoredValue<Rc<Mutex<Option<Connection>>>, LocalStorage>,
    interrupt: StoredValue<Option<UnboundedSender<Event>>>,
    activity: RwSignal<Option<Activity>>,
    originals: RwSignal<Originals>,
    notices: Notices,
}

impl Worker {
    pub(super) fn new(originals: RwSignal<Originals>, notices: Notices) -> Self {
        let (connection, interrupt) = (StoredValue::new_local(Rc::default()), StoredValue::default());
        Self { connection, interrupt, activity: RwSignal::new(None), originals, notices }
    }

    /// Runs the job in `app/worker` that takes this request and gives this reply. The job finds the open project's
    /// files in its context. The page shows `label`, with the job's progress and a Cancel button.
    pub async fn call<Request: Serialize, Reply: DeserializeOwned>(
        self,
        label: &str,
        request: Request,
    ) -> Result<Reply, Failure> {
        let bytes = postcard::to_stdvec(&request).map_err(garbled)?;
        drop(request);
        let reply = self.exchange(label, job_name::<Request, Reply>(), bytes).await?;
        postcard::from_bytes(&reply).map_err(garbled)
    }

    /// As `call`, in the background. A failure becomes a notice.
    pub fn run<Request: Serialize + 'static, Reply: DeserializeOwned + 'static>(
        self,
        label: &'static str,
        request: Request,
        then: impl FnOnce(Reply) + 'static,
    ) {
        leptos::task::spawn_local(
            async move { self.call(label, request).await.map_or_else(|e| self.report(&e), then) },
        );
    }

    pub(super) fn report(self, failure: &Failure) {
        if *failure != Failure::Cancelled {
            self.notices.show(Tone::Bad, failure);
        }
    }

    pub fn activity(self) -> Option<Activity> {
        self.activity.get()
    }

    /// Stops the job that is running.
    pub fn cancel(self) {
        if let Some(interrupt) = self.interrupt.get_value() {
            let _ = interrupt.unbounded_send(Event::Finished(Err(Failure::Cancelled)));
        }
    }

    /// Starts loading the worker, where it will soon be needed.
    pub fn warm(self) {
        if let Some(mut slot) = self.connection.get_value().try_lock().filter(|slot| slot.is_none()) {
            *slot = Connection::open().ok();
        }
    }

    /// Notes files that the worker kept from a job, so that they are not sent back to it.
    pub(super) fn already_holds(self, originals: &Originals) {
        if let Some(connection) = self.connection.get_value().try_lock().as_deref_mut().and_then(Option::as_mut) {
            connection.files.extend(checksums(originals));
        }
    }

    async fn exchange(self, label: &str, job: &str, request: Vec<u8>) -> Result<Vec<u8>, Failure> {
        let queue = self.connection.get_value();
        let mut slot = queue.lock().await;
        slot.take_if(Connection::has_failed);
        let mut connection = slot.take().map_or_else(Connection::open, Ok)?;
        self.interrupt.set_value(Some(connection.interrupt.clone()));
        self.activity.set(Some(Activity { label: label.to_owned(), fraction: None }));
        let progress = |label, fraction| self.activity.set(Some(Activity { label, fraction: Some(fraction) }));
        let outcome = match self.send_files(&mut connection).await {
            Ok(()) => connection.exchange(job, request, &progress).await,
            Err(failure) => Err(failure),
        };
        self.interrupt.set_value(None);
        self.activity.set(None);
        if matches!(outcome, Ok(_) | Err(Failure::Refused(_))) {
            *slot = Some(connection);
        }
        outcome
    }

    async fn send_files(self, connection: &mut Connection) -> Result<(), Failure> {
        let originals = self.originals.get_untracked();
        let wanted = checksums(&originals);
        if wanted != connection.files {
            let mut new = originals;
            new.retain(|checksum| !connection.files.contains(checksum));
            let request = postcard::to_stdvec(&HoldFiles { all: wanted.clone(), new }).map_err(garbled)?;
            connection.exchange(job_name::<HoldFiles, ()>(), request, &|_, _| {}).await?;
            connection.files = wanted;
        }
        Ok(())
    }
}

fn checksums(originals: &Originals) -> BTreeSet<Checksum> {
    originals.iter().map(|(checksum, _)| checksum.clone()).collect()
}

fn garbled(error: postcard::Error) -> Failure {
    Failure::Refused(format!("The page and its worker do not understand each other ({error}). Reload the page."))
}
