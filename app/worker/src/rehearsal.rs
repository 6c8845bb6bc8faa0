//! A small survey analysed for nothing, while the worker has no job.
//!
//! Browsers compile WebAssembly as it is first called, and optimize it once it has run a while. After a rehearsal the
//! user's first survey waits for neither.

use crate::reply::encode;
use shearline_project::{Analyzer, Incoming, Job, Originals, Sent, intake};
use shearline_signal::{Metres, Seconds};
use shearline_simulate::{Demo, Recorder, Scenario};
use std::hint::black_box;

const LEVELS: usize = 10;

thread_local! {
    static FILES: Vec<Incoming> = files();
}

fn files() -> Vec<Incoming> {
    let demo = Demo::KimAndPark.scenario();
    let recorder = Recorder { interval: Seconds(2.5e-4), samples: 600, ..demo.recorder };
    let depths: Vec<Metres> = demo.depths.iter().copied().take(LEVELS).collect();
    let files = Scenario { recorder, depths, ..demo }.files().unwrap_or_default();
    files.into_iter().map(|(name, bytes)| Incoming::new(name, bytes)).collect()
}

pub(crate) fn run() {
    let (mut job, mut originals) = (Job::default(), Originals::default());
    intake(&mut job, &mut originals, FILES.with(Vec::clone));
    let analysis = Analyzer::default().analyze_with(&[], &job.document(Default::default()), &originals, &|_| {});
    let _ = black_box(encode(&Sent::default().update_with(&[], analysis)));
}
