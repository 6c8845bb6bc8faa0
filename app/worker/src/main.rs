//! The page's worker: parsing, analysis and all else that takes long. `www/worker.js` passes it the messages.

mod attached;
mod context;
mod curves;
mod ground;
mod handout;
mod records;
mod rehearsal;
mod reply;
mod report;
mod simulation;
mod survey;
mod tdem;

use attached::Attached;
use context::{Context, Page};
use js_sys::{Function, Uint8Array};
use shearline_protocol::{Question, Request};
use std::cell::RefCell;
use wasm_bindgen::prelude::*;

fn serve(context: &mut Context, request: Request) -> Result<Uint8Array, String> {
    match request {
        Request::HoldFiles(it) => answer(context, *it, survey::hold_files),
        Request::ReadFiles(it) => answer(context, *it, survey::read_files),
        Request::Demo(it) => answer(context, *it, simulation::demo),
        Request::Scenario(it) => answer(context, *it, simulation::scenario),
        Request::ThinClay(it) => answer(context, *it, tdem::demo),
        Request::Analyze(it) => answer(context, *it, survey::analyze),
        Request::Summarize(it) => answer(context, *it, records::summarize),
        Request::OtherProfile(it) => answer(context, *it, records::other_profile),
        Request::ExportJson(it) => answer(context, *it, survey::export_json),
        Request::WriteProject(it) => answer(context, *it, records::write_project),
        Request::PreviewRequest(it) => answer(context, *it, records::preview),
        Request::SuggestionRequest(it) => answer(context, *it, records::suggest),
        Request::PastedGeometry(it) => answer(context, *it, records::pasted_geometry),
        Request::PastedTimes(it) => answer(context, *it, records::pasted_times),
        Request::ReadCurves(it) => answer(context, *it, curves::read),
        Request::ReadLithology(it) => answer(context, *it, ground::lithology),
        Request::ReadSpt(it) => answer(context, *it, ground::spt),
        Request::SimulateBlow(it) => answer(context, *it, simulation::blow),
        Request::Handout(it) => answer(context, *it, handout::handout),
        Request::MakeOutline(it) => answer(context, *it, report::outline),
        Request::MakeExport(it) => answer(context, *it, report::export),
        Request::DrawPictures(it) => answer(context, *it, report::pictures),
        Request::Pictures(it) => answer(context, *it, report::pack),
        Request::SolveSounding(it) => answer(context, *it, tdem::solve),
        Request::ExportTdemJson(it) => answer(context, *it, tdem::export_json),
    }
}

/// A handler's error is a sentence for the user.
fn answer<Q: Question>(
    context: &mut Context,
    question: Q,
    handler: fn(&mut Context, Q) -> Result<Q::Reply, String>,
) -> Result<Uint8Array, String> {
    reply::encode(&handler(context, question)?).map_err(|error| format!("The reply was garbled: {error}."))
}

thread_local! {
    static CONTEXT: RefCell<Context> = RefCell::default();
}

/// Serves one request. `tell` posts a message to the page; a refusal is thrown as a string.
#[wasm_bindgen]
pub fn run(request: &[u8], attached: Vec<Attached>, tell: Function) -> Result<Uint8Array, String> {
    let request = postcard::from_bytes(request).map_err(|error| format!("The request was garbled: {error}."))?;
    CONTEXT.with_borrow_mut(|context| {
        (context.page, context.attached) = (Page(Some(tell)), attached);
        serve(context, request)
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
