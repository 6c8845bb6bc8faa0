//! Keeps the results up with the survey, a sounding at a time in the worker, the chosen one first.

use leptos::prelude::*;
use leptos::task::spawn_local;
use shearline_kit::{Failure, Worker, use_worker};
use shearline_project::Shared;
use shearline_protocol::SolveSounding;
use shearline_tdem::{Error, Outcome, Problem, Solution, Survey};
use std::sync::Arc;

type Answer = (Problem, Outcome);

#[derive(Clone, Copy)]
pub(crate) struct Solving {
    /// One a station; `None` until it is solved.
    pub(crate) outcomes: Memo<Vec<Option<Outcome>>>,
    /// Why the work stopped early.
    pub(crate) interruption: RwSignal<Option<Failure>>,
    problems: Memo<Vec<Result<Problem, Error>>>,
    tolerance: Memo<f64>,
    selected: Memo<usize>,
    /// The last answer for each station, which may be to an earlier problem.
    answers: RwSignal<Vec<Option<Answer>>>,
    running: RwSignal<bool>,
    worker: Worker,
}

impl Solving {
    pub(crate) fn start(survey: Memo<Shared<Survey>>, selected: Memo<usize>) -> Self {
        let problems = Memo::new(move |_| {
            let survey = survey.get();
            (0..survey.stations.len()).map(|station| survey.problem(station)).collect::<Vec<_>>()
        });
        let tolerance = Memo::new(move |_| survey.read().settings.tolerance_percent);
        let answers: RwSignal<Vec<Option<Answer>>> = RwSignal::new(Vec::new());
        let interruption = RwSignal::new(None::<Failure>);
        let outcomes = Memo::new(move |_| {
            // The chosen sounding keeps its last result for the moment that the next one takes, so plots do not blink.
            let lingering = interruption.read().is_none().then(|| selected.get());
            let (problems, answers, tolerance) = (problems.read(), answers.read(), tolerance.get());
            let outcome = |(station, problem): (usize, &Result<Problem, Error>)| {
                let answer = answers.get(station).and_then(Option::as_ref);
                current(problem, answer, tolerance, lingering == Some(station))
            };
            problems.iter().enumerate().map(outcome).collect::<Vec<_>>()
        });
        let running = RwSignal::new(false);
        let solving =
            Self { outcomes, interruption, problems, tolerance, selected, answers, running, worker: use_worker() };
        Effect::new(move || {
            problems.track();
            tolerance.track();
            untrack(|| solving.resume());
        });
        solving
    }

    pub(crate) fn is_running(self) -> bool {
        self.running.get()
    }

    /// The share of the work that is done, counting an inversion and an equivalence analysis alike.
    pub(crate) fn fraction(self) -> f64 {
        let count = self.problems.read().len();
        let left: usize = (0..count).map(|station| self.steps_left(station)).sum();
        1.0 - left as f64 / (2 * count.max(1)) as f64
    }

    pub(crate) fn cancel(self) {
        self.interruption.set(Some(Failure::Cancelled));
        self.worker.cancel();
    }

    pub(crate) fn resume(self) {
        self.interruption.set(None);
        if !self.running.get_untracked() {
            self.running.set(true);
            spawn_local(async move {
                while self.step().await.is_some() {}
                self.running.try_set(false);
            });
        }
    }

    /// 2 before the inversion, 1 before the equivalence analysis, and then 0.
    fn steps_left(self, station: usize) -> usize {
        let (problems, answers) = (self.problems.read(), self.answers.read());
        let Some(Ok(problem)) = problems.get(station) else { return 0 };
        match answers.get(station).and_then(Option::as_ref).filter(|answer| answer.0 == *problem) {
            None => 2,
            Some((_, Ok(solution))) => usize::from(!solution.is_explored(self.tolerance.get())),
            Some((_, Err(_))) => 0,
        }
    }

    /// The chosen station in full, then every inversion, then every equivalence analysis.
    fn next_job(self) -> Option<(usize, SolveSounding)> {
        let (selected, count) = (self.selected.get(), self.problems.read().len());
        let with_left = |steps: usize| (0..count).find(|&station| self.steps_left(station) == steps);
        let station = Some(selected)
            .filter(|_| self.steps_left(selected) > 0)
            .or_else(|| with_left(2))
            .or_else(|| with_left(1))?;
        let problem = self.problems.read()[station].clone().ok()?;
        Some((
            station,
            SolveSounding { problem, tolerance_percent: (self.steps_left(station) == 1).then(|| self.tolerance.get()) },
        ))
    }

    /// `None` when there is nothing more to do, or the step has been left.
    async fn step(self) -> Option<()> {
        self.interruption.try_get_untracked()?.is_none().then_some(())?;
        let (station, job) = untrack(|| self.next_job())?;
        let (problem, label) = (job.problem.clone(), "Inverting TDEM soundings");
        match self.worker.call(label, job).await {
            Ok(outcome) => self.answers.try_update(|answers| {
                answers.resize(answers.len().max(station + 1), None);
                answers[station] = Some((problem, outcome));
            }),
            Err(failure) => self.interruption.try_update(|interruption| *interruption = Some(failure)),
        }
    }
}

/// What may be shown of an answer: nothing of one to another problem, and no ranges for another tolerance.
fn current(
    problem: &Result<Problem, Error>,
    answer: Option<&Answer>,
    tolerance: f64,
    may_linger: bool,
) -> Option<Outcome> {
    let problem = match problem {
        Ok(problem) => problem,
        Err(error) => return Some(Err(error.clone())),
    };
    let outcome = answer.filter(|answer| may_linger || answer.0 == *problem)?.1.clone();
    Some(outcome.map(|solution| match solution.equivalence.is_none() || solution.is_explored(tolerance) {
        true => solution,
        false => Arc::new(Solution { equivalence: None, ..Solution::clone(&solution) }),
    }))
}
