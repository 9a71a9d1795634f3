//! Runs an algorithm on concrete input: checks `requires`, and evaluates.

use std::cell::Cell;
use std::ops::ControlFlow;

use scopeguard::guard;

use super::code::{Code, compile};
use super::heap::{Heap, Word, has_tag};
use super::machine::{self, Event, Fault};
use super::{Algorithm, Counts, Space};
use crate::logic::{Environment, Expr, Function, Meaning, Name, Spec, Theory, Value};
use crate::syntax::Notation;

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum RunError {
    #[error("this algorithm has no function `{0}`")]
    UnknownFunction(Name),
    #[error("these arguments do not fit `{0}`")]
    WrongArguments(String),
    #[error("the input breaks the condition `{condition}` that `{function}` requires")]
    Precondition { function: Name, condition: Expr },
    #[error("the input is too large to test the condition `{condition}` that `{function}` requires")]
    Untestable { function: Name, condition: Expr },
    #[error("overflow: a number would exceed {}", u64::MAX)]
    Overflow,
    #[error("`{0}` has too many fields to be run")]
    TooWide(&'static str),
    #[error("the run was cancelled")]
    Cancelled,
    #[error("the run needs more than {} MB of memory", machine::MEMORY_LIMIT >> 20)]
    OutOfMemory,
    #[error("no rule applies, so a function was called outside its precondition")]
    Stuck,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Run {
    /// One for each output of the spec.
    pub results: Vec<Value>,
    pub counts: Counts,
    pub space: Space,
}

/// An algorithm made ready to run.
pub struct Runner<'a> {
    algorithm: &'a Algorithm,
    codes: Vec<Code>,
    /// The definitions that one formula may apply. None are left once a formula has needed more.
    allowance: Cell<usize>,
}

impl<'a> Runner<'a> {
    pub fn new(algorithm: &'a Algorithm) -> Self {
        let codes = algorithm.definitions.iter().map(|definition| compile(algorithm, definition)).collect();
        Self { algorithm, codes, allowance: Cell::new(usize::MAX) }
    }

    /// Computes every output of the spec that `function` belongs to.
    pub fn run(&self, function: Function, args: &[Value]) -> Result<Run, RunError> {
        self.evaluate(self.admit(function, args)?, args, |_| ControlFlow::Continue(()))
    }

    /// The work of the first definition on input that is known to be valid, up to a number of rewrites.
    pub(super) fn count(&self, args: &[Value], budget: u64) -> Result<(Counts, Space), RunError> {
        let within_budget = |event: Event| {
            if event.counts.rewrites > budget { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        };
        self.execute(0, &mut Heap::for_input(args), args, within_budget).map(|(_, counts, space)| (counts, space))
    }

    /// Whether a run's results meet `ensures`; nothing if that is too large to test.
    pub fn meets_spec(&self, function: Function, args: &[Value], results: &[Value]) -> Option<bool> {
        let spec = self.spec(self.algorithm.position(function.spec)?);
        let variables = spec.inputs.iter().chain(&spec.outputs).copied();
        self.holds(spec.ensures, &variables.zip(args.iter().chain(results).cloned()).collect())
    }

    pub(super) fn spec(&self, definition: usize) -> &'a Spec {
        &self.algorithm.definitions[definition].spec
    }

    pub(super) fn theory(&self) -> &'a Theory {
        &self.algorithm.theory
    }

    fn call(&self, function: Function, args: &[Value]) -> Option<Value> {
        Some(self.run(function, args).ok()?.results.swap_remove(function.output.into()))
    }

    pub fn holds(&self, formula: Expr, env: &Environment) -> Option<bool> {
        self.value(formula, env).map(|value| value == Value::truth(true))
    }

    /// The value of any term or formula of the spec language.
    pub(super) fn value(&self, term: Expr, env: &Environment) -> Option<Value> {
        let calls = |function, args: &[Value]| self.call(function, args);
        let mut meaning = Meaning::new(self.theory()).with_calls(&calls).within(self.allowance.get());
        let value = meaning.evaluate(term, env).ok();
        if meaning.is_exhausted() && self.allowance.get() < usize::MAX {
            self.allowance.set(0);
        }
        value
    }

    /// Does some work in which the first formula that applies more definitions than this is the last to apply any.
    pub fn sparingly<T>(&self, applications: usize, work: impl FnOnce() -> T) -> T {
        let _restore = guard(self.allowance.replace(applications), |outer| self.allowance.set(outer));
        work()
    }

    pub(super) fn is_exhausted(&self) -> bool {
        self.allowance.get() == 0
    }

    pub(super) fn admit(&self, function: Function, args: &[Value]) -> Result<usize, RunError> {
        let definition = self.algorithm.position(function.spec).ok_or(RunError::UnknownFunction(function.name))?;
        let spec = self.spec(definition);
        if !spec.inputs.iter().map(|input| input.sort()).eq(args.iter().map(Value::sort)) {
            return Err(RunError::WrongArguments(Notation::Ascii.signature(spec)));
        }
        let env = spec.inputs.iter().copied().zip(args.iter().cloned()).collect();
        let mut verdicts = spec.requires.conjuncts().into_iter().map(|part| (part, self.holds(part, &env)));
        match verdicts.find(|&(_, verdict)| verdict != Some(true)) {
            Some((condition, None)) => Err(RunError::Untestable { function: function.name, condition }),
            Some((condition, _)) => Err(RunError::Precondition { function: function.name, condition }),
            None => Ok(definition),
        }
    }

    pub(super) fn evaluate(
        &self,
        definition: usize,
        args: &[Value],
        observe: impl FnMut(Event) -> ControlFlow<()>,
    ) -> Result<Run, RunError> {
        let mut heap = Heap::for_input(args);
        let (words, counts, space) = self.execute(definition, &mut heap, args, observe)?;
        let outputs = self.spec(definition).outputs.iter().zip(words);
        let results = outputs.map(|(output, word)| heap.load(word, output.sort())).collect::<Option<_>>();
        Ok(Run { results: results.ok_or(RunError::OutOfMemory)?, counts, space })
    }

    fn execute(
        &self,
        definition: usize,
        heap: &mut Heap,
        args: &[Value],
        observe: impl FnMut(Event) -> ControlFlow<()>,
    ) -> Result<(Vec<Word>, Counts, Space), RunError> {
        if let Some(wide) = self.theory().constructors().find(|&constructor| !has_tag(constructor)) {
            return Err(RunError::TooWide(wide.name()));
        }
        let words = args.iter().map(|arg| heap.store(arg)).collect();
        machine::execute(&self.codes, definition, heap, words, observe).map_err(|fault| match fault {
            Fault::Overflow => RunError::Overflow,
            Fault::Stuck => RunError::Stuck,
            Fault::Stopped => RunError::Cancelled,
            Fault::OutOfMemory => RunError::OutOfMemory,
        })
    }
}
