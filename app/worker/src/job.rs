//! What a job is, and what it may use.

use serde::Serialize;
use serde::de::DeserializeOwned;
use shearline_project::{Analysis, Analyzer, Document, Originals, Sent};
use shearline_protocol::job_name;
use wasm_bindgen::JsValue;

/// What lasts from job to job, until the worker is cancelled.
#[derive(Default)]
pub(crate) struct Context {
    /// The files of the open project.
    pub(crate) originals: Originals,
    pub(crate) progress: Progress,
    pub(crate) sent: Sent,
    #[cfg(feature = "report")]
    pub(crate) solver: shearline_tdem::Solver,
    analyzer: Analyzer,
}

impl Context {
    /// Every TDEM sounding with its equivalent models. Those solved before cost nothing.
    #[cfg(feature = "report")]
    pub(crate) fn soundings(&mut self, document: &Document) -> Vec<shearline_tdem::Outcome> {
        self.solver
            .solve_all(&document.tdem, true, &mut |share| self.progress.report("Inverting TDEM soundings", share))
    }

    /// Costs nothing for the stages that the last document shared with this one.
    pub(crate) fn analysis(&mut self, document: &Document) -> Analysis {
        self.analyzer.analyze(document, &self.originals, &|step| self.progress.report(step.label(), step.fraction()))
    }
}

#[derive(Default)]
pub(crate) struct Progress(pub(crate) Option<js_sys::Function>);

impl Progress {
    pub(crate) fn report(&self, label: &str, fraction: f64) {
        if let Some(listener) = &self.0 {
            let _ = listener.call2(&JsValue::NULL, &label.into(), &fraction.into());
        }
    }
}

type Run = Box<dyn Fn(&mut Context, Vec<u8>) -> Result<Vec<u8>, String>>;

pub(crate) struct Job {
    pub(crate) name: &'static str,
    pub(crate) run: Run,
}

/// A handler's error is a sentence for the user.
pub(crate) fn job<Request: DeserializeOwned + 'static, Reply: Serialize + 'static>(
    handler: fn(&mut Context, Request) -> Result<Reply, String>,
) -> Job {
    let run = move |context: &mut Context, bytes: Vec<u8>| {
        let request = postcard::from_bytes(&bytes).map_err(|error| format!("The request was garbled: {error}."))?;
        drop(bytes);
        postcard::to_stdvec(&handler(context, request)?).map_err(|error| format!("The reply was garbled: {error}."))
    };
    Job { name: job_name::<Request, Reply>(), run: Box::new(run) }
}
