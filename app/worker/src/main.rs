//! The page's worker: parsing, analysis and all else that takes long. `www/worker.js` passes it the messages.

mod curves;
mod ground;
mod handout;
mod job;
mod records;
mod rehearsal;
#[cfg(feature = "report")]
mod report;
mod simulation;
mod survey;
#[cfg(feature = "tdem")]
mod tdem;

use job::{Context, Job, job};
use js_sys::Function;
use std::cell::RefCell;
use wasm_bindgen::prelude::*;

/// Every job. The page picks one by the types of its request and its reply.
fn jobs() -> Vec<Job> {
    vec![
        job(survey::hold_files),
        job(survey::read_files),
        job(survey::analyze),
        job(survey::export_json),
        job(records::preview),
        job(records::suggest),
        job(records::pasted_geometry),
        job(records::pasted_times),
        job(records::write_project),
        job(records::summarize),
        job(records::other_profile),
        job(simulation::demo),
        job(simulation::scenario),
        job(curves::read),
        job(simulation::blow),
        #[cfg(feature = "report")]
        job(report::outline),
        #[cfg(feature = "report")]
        job(report::export),
        #[cfg(feature = "report")]
        job(report::pictures),
        #[cfg(feature = "report")]
        job(report::pack),
        #[cfg(feature = "tdem")]
        job(tdem::solve),
        #[cfg(feature = "tdem")]
        job(tdem::export_json),
        #[cfg(feature = "tdem")]
        job(tdem::demo),
        job(handout::handout),
        job(ground::lithology),
        job(ground::spt),
    ]
}

thread_local! {
    static CONTEXT: RefCell<Context> = RefCell::default();
}

/// Runs one job. `progress` is called with a label and a fraction; a refusal is thrown as a string.
#[wasm_bindgen]
pub fn run(name: &str, request: Vec<u8>, progress: Function) -> Result<Vec<u8>, String> {
    let job =
        jobs().into_iter().find(|job| job.name == name).ok_or_else(|| format!("The worker has no job {name}."))?;
    CONTEXT.with_borrow_mut(|context| {
        context.progress = job::Progress(Some(progress));
        (job.run)(context, request)
    })
}

#[wasm_bindgen]
pub fn rehearse() {
    rehearsal::run();
}

fn main() {
    // A panic reaches JavaScript as a bare trap, unless it is thrown as an error first.
    std::panic::set_hook(Box::new(|panic| wasm_bindgen::throw_str(&panic.to_string())));
}
