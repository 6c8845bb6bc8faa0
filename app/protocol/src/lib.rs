//! The requests that the page's core sends to its worker. Messages are postcard.
//!
//! A job is known by the types of its request and its reply, so a view's own jobs need no entry here.

use serde::{Deserialize, Serialize};
use shearline_project::{Checksum, Document, Job, Originals};
use std::collections::BTreeSet;

/// The page and the worker come from one compiler, which names types alike in both.
pub fn job_name<Request, Reply>() -> &'static str {
    std::any::type_name::<(Request, Reply)>()
}

/// Makes the worker hold exactly these files.
#[derive(Serialize, Deserialize)]
pub struct HoldFiles {
    pub all: BTreeSet<Checksum>,
    /// Those that it lacks.
    pub new: Originals,
}

/// Answered by the stages that changed since the last answer.
#[derive(Serialize, Deserialize)]
pub struct Analyze(pub Document);

/// Answered by the text that `shearline process --json` prints.
#[derive(Serialize, Deserialize)]
pub struct ExportJson(pub Document);

/// Answered by the bytes of the open project's file.
#[derive(Serialize, Deserialize)]
pub struct WriteProject(pub Job);

/// Answered by the `Overview` of a test that is not in view. It leaves the stages of the one in view alone.
#[derive(Serialize, Deserialize)]
pub struct Summarize(pub Document);

/// Answered by the profile of a project that is not open.
#[derive(Serialize, Deserialize)]
pub struct OtherProfile(pub Document, pub Originals);

/// Answered by the sounding's `Outcome`, with its equivalent models if a tolerance is given.
#[derive(Serialize, Deserialize)]
pub struct SolveSounding {
    pub problem: shearline_tdem::Problem,
    pub tolerance_percent: Option<f64>,
}

/// Answered by the text that `shearline tdem invert --equivalence --json` prints.
#[derive(Serialize, Deserialize)]
pub struct ExportTdemJson(pub Document);
