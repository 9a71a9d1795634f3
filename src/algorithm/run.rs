//! Runs an algorithm on concrete input: checks `requires`, evaluates, and traces.

use std::ops::ControlFlow;

use itertools::Itertools;

use super::code::{Code, compile};
use super::heap::Heap;
use super::machine::{self, Fault, Firing};
use super::{Algorithm, Counts, RewriteRule};
use crate::logic::{Constructor, Environment, Expr, Function, Meaning, Name, Op, Spec, Value};
use crate::syntax::{Notation, Words};

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum RunError {
    #[error("this algorithm has no function `{0}`")]
    UnknownFunction(Name),
    #[error("these arguments do not fit `{0}`")]
    WrongArguments(String),
    #[error("the input breaks the condition `{condition}` that `{function}` requires")]
    Precondition { function: Name, condition: Expr },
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
}

/// One step of a trace: the rules of one branch rewrite a call.
#[derive(Clone, Debug)]
pub struct Rewrite {
    /// An index into `Algorithm::definitions`.
    pub definition: usize,
    /// As in `RewriteRule::branch`.
    pub branch: usize,
    /// How many calls are waiting for this one.
    pub depth: usize,
    pub args: Vec<Value>,
    /// The work so far, this step included.
    pub counts: Counts,
}

/// An algorithm made ready to run.
pub struct Runner<'a> {
    algorithm: &'a Algorithm,
    codes: Vec<Code>,
    cancelled: &'a dyn Fn() -> bool,
}

/// Rewrites between two looks at the cancel flag.
const CANCEL_INTERVAL: u64 = 1 << 12;

impl<'a> Runner<'a> {
    pub fn new(algorithm: &'a Algorithm) -> Self {
        let codes = algorithm.definitions.iter().map(|definition| compile(algorithm, definition)).collect();
        Self { algorithm, codes, cancelled: &|| false }
    }

    pub fn cancelled_by(self, cancelled: &'a dyn Fn() -> bool) -> Self {
        Self { cancelled, ..self }
    }

    /// Computes every output of the spec that `function` belongs to.
    pub fn run(&self, function: Function, args: &[Value]) -> Result<Run, RunError> {
        self.evaluate(self.admit(function, args)?, args, |firing| {
            let cancelled = firing.counts.rewrites % CANCEL_INTERVAL == 0 && (self.cancelled)();
            if cancelled { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        })
    }

    /// As `run`, showing each rewrite to `observe`, which may break to cancel.
    pub fn trace(
        &self,
        function: Function,
        args: &[Value],
        mut observe: impl FnMut(Rewrite) -> ControlFlow<()>,
    ) -> Result<Run, RunError> {
        self.evaluate(self.admit(function, args)?, args, |Firing { definition, branch, depth, counts, heap, frame }| {
            let inputs = self.spec(definition).inputs.iter().zip(frame);
            let args = inputs.map(|(input, &word)| heap.load(word, input.sort())).collect();
            if (self.cancelled)() {
                ControlFlow::Break(())
            } else {
                observe(Rewrite { definition, branch, depth, args, counts })
            }
        })
    }

    /// The work of the first definition on input that is known to be valid, up to a number of rewrites.
    pub(super) fn count(&self, args: &[Value], budget: u64) -> Result<Counts, RunError> {
        let within_budget = |firing: Firing| {
            if firing.counts.rewrites > budget { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        };
        self.evaluate(0, args, within_budget).map(|run| run.counts)
    }

    /// Whether a run's results meet `ensures`; nothing if cancelled.
    pub fn meets_spec(&self, function: Function, args: &[Value], results: &[Value]) -> Option<bool> {
        let spec = self.spec(self.algorithm.position(function.spec)?);
        let variables = spec.inputs.iter().chain(&spec.outputs).copied();
        self.holds(spec.ensures, &variables.zip(args.iter().chain(results).cloned()).collect())
    }

    fn spec(&self, definition: usize) -> &'a Spec {
        &self.algorithm.definitions[definition].spec
    }

    fn holds(&self, formula: Expr, env: &Environment) -> Option<bool> {
        let calls = |function: Function, args: &[Value]| {
            Some(self.run(function, args).ok()?.results.swap_remove(function.output.into()))
        };
        Meaning::new(&self.algorithm.theory).with_calls(&calls).cancelled_by(self.cancelled).holds(formula, env).ok()
    }

    fn admit(&self, function: Function, args: &[Value]) -> Result<usize, RunError> {
        let definition = self.algorithm.position(function.spec).ok_or(RunError::UnknownFunction(function.name))?;
        let spec = self.spec(definition);
        if !spec.inputs.iter().map(|input| input.sort()).eq(args.iter().map(Value::sort)) {
            return Err(RunError::WrongArguments(Notation::Ascii.signature(spec)));
        }
        let env = spec.inputs.iter().copied().zip(args.iter().cloned()).collect();
        match spec.requires.conjuncts().into_iter().find(|&condition| self.holds(condition, &env) != Some(true)) {
            Some(_) if (self.cancelled)() => Err(RunError::Cancelled),
            Some(condition) => Err(RunError::Precondition { function: function.name, condition }),
            None => Ok(definition),
        }
    }

    fn evaluate(
        &self,
        definition: usize,
        args: &[Value],
        observe: impl FnMut(Firing) -> ControlFlow<()>,
    ) -> Result<Run, RunError> {
        let mut heap = Heap::for_input(args);
        let words = args.iter().map(|arg| heap.store(arg)).collect();
        let (words, counts) =
            machine::execute(&self.codes, definition, &mut heap, words, observe).map_err(|fault| match fault {
                Fault::Stuck => RunError::Stuck,
                Fault::Stopped => RunError::Cancelled,
                Fault::OutOfMemory => RunError::OutOfMemory,
            })?;
        let outputs = self.spec(definition).outputs.iter().zip(words);
        Ok(Run { results: outputs.map(|(output, word)| heap.load(word, output.sort())).collect(), counts })
    }
}

impl Rewrite {
    /// The rules that fire: one for each function computed.
    pub fn rules(&self, algorithm: &Algorithm) -> Vec<RewriteRule> {
        algorithm.definitions[self.definition].rules().into_iter().filter(|rule| rule.branch == self.branch).collect()
    }

    /// One of its rules with the values filled in: `Sort[<3, 1>] -> Insert[3, Sort[<1>]]`.
    pub fn text(&self, rule: &RewriteRule, notation: Notation, words: &Words) -> String {
        let mut work = rule.patterns.iter().copied().zip(&self.args).collect_vec();
        let mut bindings = Vec::new();
        while let Some((pattern, value)) = work.pop() {
            bindings.push((pattern, value));
            work.extend(pattern.args().iter().copied().zip(value.fields()));
        }
        let show = |term: Expr| instance(term, &bindings, &|value| notation.value(value, words), notation);
        format!("{} {} {}", show(rule.head()), notation.pick("->", "→"), show(rule.result))
    }
}

fn instance(term: Expr, bindings: &[(Expr, &Value)], show: &dyn Fn(&Value) -> String, notation: Notation) -> String {
    if let Some((_, value)) = bindings.iter().find(|(pattern, _)| *pattern == term) {
        return show(value);
    }
    let mut args = term.args().iter().map(|&arg| instance(arg, bindings, show, notation));
    match term.op() {
        Op::Call(function) => format!("{}[{}]", function.name, args.join(", ")),
        Op::Construct(Constructor::Node) => format!("Node[{}]", args.join(", ")),
        Op::Construct(Constructor::Cons) => args.join(" :: "),
        _ => notation.expr(term),
    }
}
