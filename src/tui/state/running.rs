//! Runs an algorithm in the background, and records its rewrites on request.

use std::ops::ControlFlow;
use std::sync::Arc;

use itertools::Itertools;

use super::{Found, Leash, Navigator};
use crate::algorithm::{Algorithm, Counts, Rewrite, RunError, Runner, random_input};
use crate::logic::{Name, Value};
use crate::syntax::{Call, Notation, Words};
use crate::tui::dialogs::Rewrites;
use crate::tui::input::read_call;
use crate::tui::keys::Action;
use crate::tui::look::{clip, count};

const MAX_HISTORY: usize = 200;
/// Longer input is run, but not remembered.
const MAX_REMEMBERED: usize = 10_000;
const MAX_RANDOM: usize = 1_000_000;
/// A trace stops after this many rewrites, or when their arguments hold this many elements.
const MAX_REWRITES: usize = 20_000;
const MAX_TRACED_ELEMENTS: usize = 1_000_000;

/// The last run.
pub struct Job {
    pub name: String,
    pub algorithm: Arc<Algorithm>,
    /// Nothing while it runs.
    pub outcome: Option<Result<Outcome, String>>,
    /// The run, or the recording of its trace.
    work: Option<Leash>,
}

pub struct Outcome {
    pub call: Arc<Call>,
    pub call_text: String,
    /// Each function's name, with its result as a value and as text.
    pub results: Vec<(Name, Value, Arc<str>)>,
    pub counts: Counts,
    pub meets_spec: Option<bool>,
}

pub struct Trace {
    pub algorithm: Arc<Algorithm>,
    pub words: Words,
    pub rewrites: Vec<(Rewrite, String)>,
    /// How many the whole run made.
    pub total: u64,
}

fn evaluate(
    algorithm: &Algorithm,
    call: Call,
    notation: Notation,
    cancelled: &dyn Fn() -> bool,
) -> Result<Outcome, String> {
    let runner = Runner::new(algorithm).cancelled_by(cancelled);
    let run = runner.run(call.function, &call.args).map_err(|error| match error {
        RunError::Precondition { function, condition } => {
            format!("The input breaks the condition {} that {function} requires.", notation.expr(condition))
        }
        other => format!("The run failed: {other}."),
    })?;
    let meets_spec = runner.meets_spec(call.function, &call.args, &run.results);
    let text = |value: &Value| notation.value(value, &call.words);
    let spec = &algorithm.definitions[algorithm.position(call.function.spec).unwrap_or(0)].spec;
    let results =
        spec.functions.iter().zip(run.results).map(|(&name, value)| (name, value.clone(), text(&value).into()));
    let (results, args) = (results.collect(), call.args.iter().map(text).join(", "));
    let call_text = format!("{}[{args}]", spec.title());
    Ok(Outcome { call: Arc::new(call), call_text, results, counts: run.counts, meets_spec })
}

fn record(
    algorithm: Arc<Algorithm>,
    call: &Call,
    total: u64,
    notation: Notation,
    cancelled: &dyn Fn() -> bool,
) -> Trace {
    let (mut rewrites, mut elements) = (Vec::new(), 0);
    // The run is known to succeed, so an error only says that the trace was cut short.
    let _ = Runner::new(&algorithm).cancelled_by(cancelled).trace(call.function, &call.args, |rewrite| {
        elements += rewrite.args.iter().map(Value::size).sum::<usize>();
        let texts = rewrite.rules(&algorithm).into_iter().map(|rule| rewrite.text(&rule, notation, &call.words));
        let text = texts.map(|text| clip(&text, 600, notation.pick("...", "…"))).join("\n");
        rewrites.push((rewrite, text));
        let is_full = rewrites.len() >= MAX_REWRITES || elements >= MAX_TRACED_ELEMENTS;
        if is_full { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    });
    Trace { algorithm, words: call.words.clone(), rewrites, total }
}

impl Navigator {
    /// The algorithm on show, or else the most notable one of this lemma.
    pub fn runnable(&self) -> Result<Arc<Found>, String> {
        let found = self.session.shown.as_ref().map(|shown| &shown.found).or(self.session.catalog().notable.first());
        let name = self.workspace()[self.session.lemma()].spec.name;
        found.cloned().ok_or_else(|| format!("{name} is not proved, so it has no algorithm yet."))
    }

    /// The algorithm on show if it has this function, or else the proof that others call.
    fn defining(&self, function: Name) -> Result<(String, Algorithm), String> {
        let lemma =
            self.workspace().lemma_named(function).ok_or_else(|| format!("There is no function `{function}`."))?;
        let spec = self.workspace()[lemma].spec.name;
        let shown = self.runnable().ok().map(|found| (found.name(), found.solution.theorem.algorithm()));
        let best = || Some((spec.to_string(), self.workspace().best_solution(lemma)?.theorem.algorithm()));
        let algorithm = shown.filter(|(_, algorithm)| algorithm.position(spec).is_some()).or_else(best);
        algorithm.ok_or_else(|| format!("{spec} is not proved, so it has no algorithm yet."))
    }

    /// Runs a whole call, or the algorithm on show on bare arguments.
    pub fn run_text(&mut self, text: &str) -> Result<(), String> {
        let named = text.split_once('[').map(|(head, _)| head.trim());
        let named =
            named.filter(|head| head.starts_with(char::is_alphabetic) && !head.contains([' ', ',']) && *head != "Node");
        let function = named.map_or(self.workspace()[self.session.lemma()].spec.name, Name::new);
        let (name, algorithm) = self.defining(function)?;
        let spec = self.workspace().lemma_named(function).map(|lemma| &self.workspace()[lemma].spec);
        let spec = spec.filter(|spec| !spec.is_fact()).ok_or("A fact has no algorithm to run.")?;
        let call = read_call(text, spec, named.is_some())?;
        let history = &mut self.session.document.marks.history;
        if text.len() <= MAX_REMEMBERED && !text.is_empty() && history.last().is_none_or(|last| last != text) {
            history.push(text.to_owned());
            history.drain(..history.len().saturating_sub(MAX_HISTORY));
        }
        self.start_run(name, algorithm, |_| Ok(call));
        Ok(())
    }

    pub fn run_random(&mut self, size: &str) -> Result<(), String> {
        let size = if size.is_empty() { Some(10) } else { size.replace([',', '_'], "").parse().ok() };
        let size = size.filter(|&size| size <= MAX_RANDOM);
        let size = size.ok_or_else(|| format!("Give a size of at most {}.", count(MAX_RANDOM, "element")))?;
        let found = self.runnable()?;
        if found.solution.theorem.spec().is_fact() {
            return Err("A fact has no algorithm to run.".to_owned());
        }
        self.start_run(found.name(), found.solution.theorem.algorithm(), move |algorithm| {
            let args = random_input(&algorithm.theory, algorithm.spec(), size, fastrand::u64(..));
            let args = args.ok_or_else(|| format!("Found no input of size {size} that meets `requires`."))?;
            Ok(Call { function: algorithm.spec().function(0), args, words: Words::default() })
        });
        Ok(())
    }

    fn start_run(
        &mut self,
        name: String,
        algorithm: Algorithm,
        call: impl FnOnce(&Algorithm) -> Result<Call, String> + Send + 'static,
    ) {
        let (algorithm, notation) = (Arc::new(algorithm), self.look.notation);
        let running = algorithm.clone();
        let work = self.spawn(
            move |cancelled| evaluate(&running, call(&running)?, notation, cancelled),
            |navigator, outcome| {
                if let Some(job) = &mut navigator.session.run {
                    (job.outcome, job.work) = (Some(outcome), None);
                }
            },
        );
        self.session.run = Some(Job { name, algorithm, outcome: None, work: Some(work) });
    }

    /// Says whether there was one to cancel.
    pub fn cancel_run(&mut self) -> bool {
        let Some(job) = self.session.run.as_mut().filter(|job| job.work.is_some()) else { return false };
        job.work = None;
        job.outcome.get_or_insert(Err("Cancelled.".to_owned()));
        true
    }

    pub fn open_trace(&mut self) {
        let Some(Job { algorithm, outcome: Some(Ok(outcome)), .. }) = &self.session.run else {
            return self.say(format!("Run the algorithm first, with {}.", self.key(Action::Run)));
        };
        let (algorithm, call, total, notation) =
            (algorithm.clone(), outcome.call.clone(), outcome.counts.rewrites, self.look.notation);
        let work = self.spawn(
            move |cancelled| record(algorithm, &call, total, notation, cancelled),
            |navigator, trace| {
                navigator.cancel_run();
                if navigator.window.is_none() {
                    navigator.show(Rewrites(trace));
                }
            },
        );
        if let Some(job) = &mut self.session.run {
            job.work = Some(work);
        }
    }
}
