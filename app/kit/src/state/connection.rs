//! One running worker, and one request to it at a time. `www/worker.js` is the other end.

use crate::js_message;
use futures::channel::mpsc::{UnboundedReceiver, UnboundedSender, unbounded};
use futures::{FutureExt, StreamExt};
use js_sys::{Array, Reflect, Uint8Array};
use shearline_project::Checksum;
use shearline_protocol::Request;
use std::collections::BTreeSet;
use wasm_bindgen::prelude::*;
use web_sys::{Blob, MessageEvent};

/// Why the worker gave no reply.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
pub enum Failure {
    #[error("Cancelled.")]
    Cancelled,
    #[error("The background worker stopped: {0}. Your project is unharmed.")]
    Crashed(String),
    /// The worker's own message.
    #[error("{0}")]
    Refused(String),
}

pub(super) enum Event {
    Progress(String, f64),
    Blob(Blob),
    Finished(Result<Vec<u8>, Failure>),
}

pub(super) struct Answer {
    pub(super) reply: Vec<u8>,
    /// The one that came beside it.
    pub(super) blob: Option<Blob>,
}

pub(super) struct Connection {
    worker: web_sys::Worker,
    events: UnboundedReceiver<Event>,
    /// Whatever is sent here ends the request, as if the worker had sent it.
    pub(super) interrupt: UnboundedSender<Event>,
    /// The files that the worker has.
    pub(super) files: BTreeSet<Checksum>,
    _listener: Closure<dyn Fn(MessageEvent)>,
}

impl Connection {
    /// The single-file build sets `shearlineWorkerUrl` to a blob.
    pub(super) fn open() -> Result<Self, Failure> {
        let url = Reflect::get(&js_sys::global(), &"shearlineWorkerUrl".into()).ok().and_then(|url| url.as_string());
        let worker = web_sys::Worker::new(url.as_deref().unwrap_or("worker.js")).map_err(crashed)?;
        let (interrupt, events) = unbounded();
        let sender = interrupt.clone();
        let listener = Closure::<dyn Fn(MessageEvent)>::new(move |message: MessageEvent| {
            let _ = sender.unbounded_send(decode(message.data()));
        });
        worker.set_onmessage(Some(listener.as_ref().unchecked_ref()));
        worker.set_onerror(Some(listener.as_ref().unchecked_ref()));
        Ok(Self { worker, events, interrupt, files: BTreeSet::new(), _listener: listener })
    }

    /// Whether it failed while it had no request, as when it could not be loaded ahead of need.
    pub(super) fn has_failed(&mut self) -> bool {
        self.events.next().now_or_never().is_some()
    }

    pub(super) async fn exchange(
        &mut self,
        request: Request,
        blobs: Vec<Blob>,
        progress: &dyn Fn(String, f64),
    ) -> Result<Answer, Failure> {
        let bytes = Uint8Array::from(postcard::to_stdvec(&request).map_err(garbled)?.as_slice());
        drop(request);
        let (message, mut blob) = (Array::of2(&bytes, &blobs.iter().collect::<Array>()), None);
        self.worker.post_message_with_transfer(&message, &Array::of1(&bytes.buffer())).map_err(crashed)?;
        loop {
            match self.events.next().await.ok_or(Failure::Cancelled)? {
                Event::Progress(label, fraction) => progress(label, fraction),
                Event::Blob(attached) => blob = Some(attached),
                Event::Finished(outcome) => return outcome.map(|reply| Answer { reply, blob }),
            }
        }
    }
}

impl Drop for Connection {
    fn drop(&mut self) {
        self.worker.set_onmessage(None);
        self.worker.set_onerror(None);
        self.worker.terminate();
    }
}

pub(super) fn garbled(error: postcard::Error) -> Failure {
    Failure::Refused(format!("The page and its worker do not understand each other ({error}). Reload the page."))
}

fn crashed(error: JsValue) -> Failure {
    Failure::Crashed(js_message(&error))
}

/// A message is `[kind, value, fraction]`. An error event has no data.
fn decode(data: JsValue) -> Event {
    let Ok(parts) = data.dyn_into::<Array>() else {
        return Event::Finished(Err(Failure::Crashed("its script failed or could not be loaded".to_owned())));
    };
    let value = parts.get(1);
    match parts.get(0).as_string().as_deref() {
        Some("progress") => Event::Progress(js_message(&value), parts.get(2).as_f64().unwrap_or_default()),
        Some("blob") => Event::Blob(value.unchecked_into()),
        Some("reply") => Event::Finished(Ok(value.unchecked_into::<Uint8Array>().to_vec())),
        Some("refusal") => Event::Finished(Err(Failure::Refused(js_message(&value)))),
        _ => Event::Finished(Err(crashed(value))),
    }
}
