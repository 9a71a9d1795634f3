//! Runs and measures algorithms in the background.

mod costs;
mod evaluate;
mod values;

use std::sync::Arc;

use costs::Costs;
pub use costs::{Measured, SortKey};
pub use evaluate::{Outcome, Trace};
use evaluate::{evaluate, record};
use itertools::Itertools;
use values::read_call;
pub use values::signature;

use super::reading::{Found, Reading, with_algorithm};
use super::task::{Leash, Task};
use crate::algorithm::{Algorithm, Runner};
use crate::algorithm::{called_definition, evaluate_defined};
use crate::logic::{Name, Sort};
use crate::store;
use crate::syntax::{Call, Notation, Words};
use crate::tui::look::clip;
use crate::tui::look::count;

const MAX_RANDOM: usize = 1_000_000;
/// How much of the value of a definition is shown.
const MAX_SHOWN: usize = 400;

#[derive(Default)]
pub struct Running {
    job: Option<Job>,
    /// The evaluation of a definition.
    evaluation: Option<Leash>,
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

/// The algorithm on show if it has this function, or else the best that agrees with it on the functions they share.
fn defining(reading: &Reading, function: Name) -> Result<(String, Algorithm), String> {
    let lemma =
        reading.workspace().lemma_named(function).ok_or_else(|| format!("There is no function `{function}`."))?;
    let spec = with_algorithm(&reading.workspace()[lemma].spec)?.name;
    let shown = reading.runnable().ok();
    let own = shown.as_ref().map(|found| (found.name(), found.solution.theorem.algorithm()));
    let beside = || {
        let solution =
            reading.workspace().solution_beside(lemma, shown.as_ref().map(|found| &found.solution.theorem))?;
        Some((spec.to_string(), solution.theorem.algorithm()))
    };
    let algorithm = own.filter(|(_, algorithm)| algorithm.position(spec).is_some()).or_else(beside);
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
        let constructors = reading.workspace().file().theory.sorts().flat_map(Sort::constructors);
        let values = constructors
            .filter(|each| each.sort() != Sort::List && !each.fields().is_empty())
            .map(|each| each.name())
            .collect_vec();
        let named = named.filter(|head| {
            head.starts_with(char::is_alphabetic) && !head.contains([' ', ',', ';']) && !values.contains(head)
        });
        let function = named.map_or(reading.workspace()[reading.lemma()].spec.name, Name::new);
        let (name, algorithm) = defining(reading, function)?;
        let spec = algorithm.specs().find(|spec| spec.functions.contains(&function)).unwrap_or(algorithm.spec());
        let call = read_call(text, spec, named.is_some())?;
        Ok(self.start(name, algorithm, notation, |_| Ok(call)))
    }

    /// Nothing unless the call is of a `function` or a predicate.
    pub(super) fn evaluate(
        &mut self,
        reading: &Reading,
        call: &str,
        notation: Notation,
    ) -> Option<Task<Result<String, String>>> {
        let (theory, call) = (reading.workspace().file().theory.clone(), store::tidy(call));
        let symbol = called_definition(&theory, &call)?.clone();
        let evaluation = move || match evaluate_defined(&theory, &symbol, &call, notation) {
            Ok(value) => Ok(format!("{} = {}", clip(&call, MAX_SHOWN / 4, "..."), clip(&value, MAX_SHOWN, "..."))),
            Err(error) => Err(format!("Cannot evaluate it: {error}.")),
        };
        Some(Task::new(&mut self.evaluation, evaluation))
    }

    pub(super) fn run_random(&mut self, reading: &Reading, size: &str, notation: Notation) -> Result<Run, String> {
        let size = if size.is_empty() { Some(10) } else { size.replace([',', '_'], "").parse().ok() };
        let size = size.filter(|&size| size <= MAX_RANDOM);
        let size = size.ok_or_else(|| format!("Give a size of at most {}.", count(MAX_RANDOM, "element")))?;
        let found = reading.runnable()?;
        Ok(self.start(found.name(), found.solution.theorem.algorithm(), notation, move |algorithm| {
            let args = Runner::new(algorithm).random_input(size, fastrand::u64(..));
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
        Task::new(&mut job.work, move || evaluate(&algorithm, call(&algorithm)?, notation))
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
        Some(Task::new(work, move || record(algorithm, &call, total, notation)))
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
