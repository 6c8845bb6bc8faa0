//! How files get into a project.

use super::Project;
use crate::{Chosen, Tone};
use futures::future::join_all;
use leptos::prelude::*;
use leptos::task::spawn_local;
use serde::Serialize;
use shearline_project::{Incoming, Job, Message, Originals, Reading, Severity, TestId, check_drop, is_litter};
use shearline_signal::Order;

const MOST_MESSAGES: usize = 5;

impl Project {
    /// Makes a new project of the files, and shows it.
    pub fn open_files(self, files: Vec<Chosen>) {
        self.read(files, None);
    }

    /// Adds files to the open project, as one step of undo. A project file opens as itself, but from the overview of the
    /// job its holes are taken in.
    pub fn add_files(self, files: Vec<Chosen>) {
        self.read(files, self.id.get_untracked());
    }

    /// Opens a `Demo` or a `Scenario` as a new project.
    pub fn open_simulated(self, name: String, survey: impl Serialize + 'static) {
        self.worker.run("Simulating the survey", survey, move |reading| {
            let mut document = self.blank();
            (document.job.name, document.simulated) = (name, true);
            self.open_reading(document.into(), reading);
        });
    }

    fn read(self, mut files: Vec<Chosen>, into: Option<String>) {
        self.notices.clear();
        files.retain(|file| !is_litter(&file.path));
        if files.is_empty() {
            return self.notices.show(Tone::Warn, "There were no files to open.");
        }
        if let Err(refusal) = check_drop(files.iter().map(|file| (file.path.as_str(), file.size()))) {
            return self.tell(vec![refusal]);
        }
        self.worker.warm();
        spawn_local(async move { self.parse(join_all(files.iter().map(Chosen::incoming)).await, into) });
    }

    fn parse(self, files: Vec<Incoming>, into: Option<String>) {
        self.worker.run("Reading files", files, move |reading: Reading| {
            let gathers = untrack(|| self.route.page()) == "job";
            if into.is_none() || into != self.id.get_untracked() || (reading.project.is_some() && !gathers) {
                return self.open_reading(self.blank().into(), reading);
            }
            self.worker.already_holds(&reading.originals);
            let holes = self.job.read_untracked().tested_holes();
            self.add_to_job(&reading.originals.clone(), |workspace| {
                let arrived = workspace.job.absorb(reading, workspace.in_view);
                workspace.in_view = arrived.test;
                self.tell(arrived.messages);
            });
            if self.job.read_untracked().tested_holes() > holes {
                self.route.go("job");
            }
        });
    }

    /// Where nothing could be used, the user is told why and stays where they are.
    fn open_reading(self, mut job: Job, reading: Reading) {
        self.worker.already_holds(&reading.originals);
        let originals: Originals = reading.originals.clone();
        self.tell(job.absorb(reading, TestId::default()).messages);
        if !job.is_empty() {
            let first = if job.tests().count() > 1 { "job" } else { "project" };
            self.start(job, originals);
            self.route.go(first);
        }
    }

    fn tell(self, mut messages: Vec<Message>) {
        messages.order_by_key(|message| message.severity);
        for message in messages.iter().take(MOST_MESSAGES) {
            let tone = match message.severity {
                Severity::Error => Tone::Bad,
                Severity::Warning => Tone::Warn,
                Severity::Note => Tone::Info,
            };
            self.notices.show(tone, message);
        }
        let more = messages.iter().skip(MOST_MESSAGES).filter(|message| message.severity != Severity::Note).count();
        if more > 0 {
            self.notices.show(Tone::Warn, format!("And {more} more like these."));
        }
    }
}
