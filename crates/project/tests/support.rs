//! Small files, and short ways to load them and to look at the result.

use shearline_formats::{Keywords, write_seg2};
use shearline_project::{Document, Incoming, Job, Originals, intake, shot_word};
use shearline_signal::{Seconds, Trace};
use shearline_simulate::{Layer, Scenario, depths};
use std::io::{Cursor, Write};
use zip::write::SimpleFileOptions;

/// A record with a trace for each header. Its samples depend on its name, so no two are duplicates.
pub(crate) fn record_with(name: &str, interval: f64, headers: &[Keywords]) -> Incoming {
    let samples = |number: usize| name.bytes().map(f32::from).chain([number as f32]).collect();
    let trace = |number| Trace { start: Seconds(-0.001), interval: Seconds(interval), samples: samples(number) };
    let traces: Vec<_> = headers.iter().zip(1..).map(|(header, number)| (trace(number), header.clone())).collect();
    Incoming::new(name, write_seg2(&Keywords::default(), &traces).unwrap())
}

pub(crate) fn record(name: &str) -> Incoming {
    record_with(name, 0.001, &vec![Keywords::default(); 3])
}

pub(crate) fn records(names: &[&str]) -> Vec<Incoming> {
    names.iter().map(|name| record(name)).collect()
}

pub(crate) fn text(name: &str, text: &str) -> Incoming {
    Incoming::new(name, text.into())
}

pub(crate) fn zipped(name: &str, files: &[Incoming]) -> Incoming {
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for file in files {
        archive.start_file(&file.path, SimpleFileOptions::DEFAULT).unwrap();
        archive.write_all(file.bytes.as_ref().unwrap()).unwrap();
    }
    Incoming::new(name, archive.finish().unwrap().into_inner())
}

pub(crate) fn job_of(drops: impl IntoIterator<Item = Vec<Incoming>>) -> (Job, Originals) {
    let (mut job, mut originals) = Default::default();
    for files in drops {
        intake(&mut job, &mut originals, files);
    }
    (job, originals)
}

/// The only test that the drops make.
pub(crate) fn load_in_turn(drops: impl IntoIterator<Item = Vec<Incoming>>) -> (Document, Originals) {
    let (job, originals) = job_of(drops);
    assert_eq!(job.tests().count(), 1);
    (job.documents().next().unwrap(), originals)
}

pub(crate) fn add_files(document: &mut Document, originals: &mut Originals, files: Vec<Incoming>) {
    let mut job = Job::from(document.clone());
    intake(&mut job, originals, files);
    *document = job.document(document.id);
}

pub(crate) fn load(files: Vec<Incoming>) -> Document {
    load_in_turn([files]).0
}

/// Each record as "depth shot offset", with "?" for what is unknown.
pub(crate) fn geometry(document: &Document) -> Vec<String> {
    let length = |known: Option<shearline_project::Known<shearline_signal::Metres>>| {
        known.map_or("?".to_owned(), |known| ((known.value.0 * 1e6).round() / 1e6).to_string())
    };
    let row = |record: &shearline_project::Blow| {
        let shot = record.shot.map_or("?", |shot| shot_word(shot.value));
        format!("{} {shot} {}", length(record.depth), length(document.place_of(record).offset))
    };
    document.blows.iter().map(row).collect()
}

#[track_caller]
pub(crate) fn assert_notice(document: &Document, parts: &[&str]) {
    let notices = document.notices();
    assert!(
        notices.iter().any(|notice| parts.iter().all(|part| notice.text.contains(part))),
        "{parts:?} in {notices:#?}"
    );
}

/// Soft soil over stiffer, at eight depths.
pub(crate) fn scenario() -> Scenario {
    let layers = vec![Layer::new(0.0, 160.0, 400.0, 1800.0, 20.0), Layer::new(6.0, 300.0, 900.0, 1900.0, 25.0)];
    let mut scenario = Scenario::downhole(layers, depths(3.0, 1.5, 8));
    (scenario.recorder.interval, scenario.recorder.samples) = (Seconds(2.5e-4), 512);
    scenario
}

pub(crate) fn files_of(scenario: &Scenario) -> Vec<Incoming> {
    scenario.files().unwrap().into_iter().map(|(name, bytes)| Incoming::new(name, bytes)).collect()
}
