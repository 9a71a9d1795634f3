//! Runs and measures algorithms in the background.

mod costs;
mod evaluate;
mod values;

use std::sync::Arc;

use costs::Costs;
pub use costs::{Measured, SortKey};
pub use evaluate::{Outcome, Trace};
use evaluate::{evaluate, record};
use values::read_call;
pub use values::signature;

use super::reading::{Found, Reading};
use super::task::{Leash, Task};
use crate::algorithm::{Algorithm, random_input};
use crate::logic::Name;
use crate::syntax::{Call, Notation, Words};
use crate::tui::look::count;

const MAX_RANDOM: usize = 1_000_000;
const NO_ALGORITHM: &str = "A fact has no algorithm to run.";

#[derive(Default)]
pub struct Running {
    job: Option<Job>,
    costs: Costs,
}

/// The last run.
pub struct Job {
    pub name: String,
    algorithm: Arc<Algorithm>,
    /// Nothing while it runs.
    pub outcome: Option<Result<Outcome, String>>,
    /// The run, or the recording of its trace.
    work: Option<Leash>,
}

type Run = Task<Result<Outcome, String>>;

/// The algorithm on show if it has this function, or else the proof that others call.
fn defining(reading: &Reading, function: Name) -> Result<(String, Algorithm), String> {
    let lemma =
        reading.workspace().lemma_named(function).ok_or_else(|| format!("There is no function `{function}`."))?;
    let spec = reading.workspace()[lemma].spec.name;
    let shown = reading.runnable().ok().map(|found| (found.name(), found.solution.theorem.algorithm()));
    let best = || Some((spec.to_string(), reading.workspace().best_solution(lemma)?.theorem.algorithm()));
    let algorithm = shown.filter(|(_, algorithm)| algorithm.position(spec).is_some()).or_else(best);
    algorithm.ok_or_else(|| format!("{spec} is not proved, so it has no algorithm yet."))
}

impl Running {
    pub fn job(&self) -> Option<&Job> {
        self.job.as_ref()
    }

    pub fn close(&mut self) {
        self.job = None;
    }

    /// Runs a whole call, or the algorithm on show on bare arguments.
    pub(super) fn run_text(&mut self, reading: &Reading, text: &str, notation: Notation) -> Result<Run, String> {
        let named = text.split_once('[').map(|(head, _)| head.trim());
        let named =
            named.filter(|head| head.starts_with(char::is_alphabetic) && !head.contains([' ', ',']) && *head != "Node");
        let function = named.map_or(reading.workspace()[reading.lemma()].spec.name, Name::new);
        let (name, algorithm) = defining(reading, function)?;
        let spec = reading.workspace().lemma_named(function).map(|lemma| &reading.workspace()[lemma].spec);
        let spec = spec.filter(|spec| !spec.is_fact()).ok_or(NO_ALGORITHM)?;
        let call = read_call(text, spec, named.is_some())?;
        Ok(self.start(name, algorithm, notation, |_| Ok(call)))
    }

    pub(super) fn run_random(&mut self, reading: &Reading, size: &str, notation: Notation) -> Result<Run, String> {
        let size = if size.is_empty() { Some(10) } else { size.replace([',', '_'], "").parse().ok() };
        let size = size.filter(|&size| size <= MAX_RANDOM);
        let size = size.ok_or_else(|| format!("Give a size of at most {}.", count(MAX_RANDOM, "element")))?;
        let found = reading.runnable()?;
        if found.solution.theorem.spec().is_fact() {
            return Err(NO_ALGORITHM.to_owned());
        }
        Ok(self.start(found.name(), found.solution.theorem.algorithm(), notation, move |algorithm| {
            let args = random_input(&algorithm.theory, algorithm.spec(), size, fastrand::u64(..));
            let args = args.ok_or_else(|| format!("Found no input of size {size} that meets `requires`."))?;
            Ok(Call { function: algorithm.spec().function(0), args, words: Words::default() })
        }))
    }

    fn start(
        &mut self,
        name: String,
        algorithm: Algorithm,
        notation: Notation,
        call: impl FnOnce(&Algorithm) -> Result<Call, String> + Send + 'static,
    ) -> Run {
        let algorithm = Arc::new(algorithm);
        let job = self.job.insert(Job { name, algorithm: algorithm.clone(), outcome: None, work: None });
        Task::new(&mut job.work, move |cancelled| evaluate(&algorithm, call(&algorithm)?, notation, cancelled))
    }

    pub(super) fn finish(&mut self, outcome: Result<Outcome, String>) {
        if let Some(job) = &mut self.job {
            (job.outcome, job.work) = (Some(outcome), None);
        }
    }

    /// Says whether there was any work to cancel.
    pub fn cancel(&mut self) -> bool {
        let Some(job) = self.job.as_mut().filter(|job| job.work.is_some()) else { return false };
        job.work = None;
        job.outcome.get_or_insert(Err("Cancelled.".to_owned()));
        true
    }

    /// Nothing unless the last run has succeeded.
    pub(super) fn trace(&mut self, notation: Notation) -> Option<Task<Trace>> {
        let Some(Job { algorithm, outcome: Some(Ok(outcome)), work, .. }) = &mut self.job else { return None };
        let (algorithm, call, total) = (algorithm.clone(), outcome.call.clone(), outcome.counts.rewrites);
        Some(Task::new(work, move |cancelled| record(algorithm, &call, total, notation, cancelled)))
    }

    pub fn costs(&self) -> &Costs {
        &self.costs
    }

    /// The next of these algorithms to measure. With no list, measuring stops.
    pub(super) fn measure(&mut self, listed: Option<&[Arc<Found>]>) -> Option<Task<costs::Batch>> {
        self.costs.refresh(listed)
    }

    pub(super) fn learn_costs(&mut self, measured: costs::Batch) {
        self.costs.learn(measured);
    }
}
