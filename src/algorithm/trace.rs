//! Shows a run as rewrites, each before those of the calls that it makes.
//!
//! The calls in a guard are made before it is known which rule applies. So as a call begins, a
//! second run looks ahead to that rule, and to those of all the calls on the way.

use std::collections::VecDeque;
use std::ops::ControlFlow;

use itertools::Itertools;

use super::machine::{Event, MEMORY_LIMIT};
use super::run::Run;
use super::{Algorithm, Counts, RewriteRule, RunError, Runner};
use crate::logic::{Expr, Function, Name, Op, Role, Value};
use crate::syntax::{Notation, Words};

/// One step of a trace: the rules of one branch rewrite a call.
#[derive(Clone, Debug)]
pub struct Rewrite {
    /// An index into `Algorithm::definitions`.
    pub definition: usize,
    /// As in `RewriteRule::branches`.
    pub branch: usize,
    /// How many calls are waiting for this one.
    pub depth: usize,
    pub args: Vec<Value>,
    /// The work of this step and those before it.
    pub counts: Counts,
}

/// How one call chooses its rule.
#[derive(Clone, Copy, Default)]
struct Decision {
    branch: u32,
    comparisons: u32,
}

impl Runner<'_> {
    /// As `run`, showing each rewrite to `observe`, which may break to cancel.
    pub fn trace(
        &self,
        function: Function,
        args: &[Value],
        mut observe: impl FnMut(Rewrite) -> ControlFlow<()>,
    ) -> Result<Run, RunError> {
        let (mut ahead, mut counts, mut failure) = (VecDeque::new(), Counts::default(), None);
        let run = self.evaluate(self.admit(function, args)?, args, |event| {
            let Event { definition, branch: None, depth, heap, frame, .. } = event else {
                return ControlFlow::Continue(());
            };
            let inputs = self.spec(definition).inputs.iter().zip(frame);
            let Some(args) = inputs.map(|(input, &word)| heap.load(word, input.sort())).collect::<Option<Vec<_>>>()
            else {
                failure = Some(RunError::OutOfMemory);
                return ControlFlow::Break(());
            };
            if ahead.is_empty() {
                failure = self.look_ahead(definition, &args, &mut ahead).err();
            }
            let Some(decision) = ahead.pop_front().filter(|_| failure.is_none()) else {
                return ControlFlow::Break(());
            };
            counts.rewrites += 1;
            counts.comparisons += u64::from(decision.comparisons);
            observe(Rewrite { definition, branch: decision.branch as usize, depth, args, counts })
        });
        failure.map_or(run, Err)
    }

    /// Finds the decision of a call and of all that it takes, in the order in which they begin.
    fn look_ahead(&self, definition: usize, args: &[Value], found: &mut VecDeque<Decision>) -> Result<(), RunError> {
        let (mut undecided, mut compared) = (Vec::<usize>::new(), 0);
        let is_full = |found: &VecDeque<Decision>| found.len() * size_of::<Decision>() > MEMORY_LIMIT;
        let stopped = self.evaluate(definition, args, |Event { branch, counts, .. }| {
            // Only guards compare, so the innermost call without a rule made all the new comparisons.
            if let Some(&call) = undecided.last() {
                found[call].comparisons += (counts.comparisons - compared) as u32;
            }
            compared = counts.comparisons;
            match branch {
                Some(branch) => undecided.pop().into_iter().for_each(|call| found[call].branch = branch as u32),
                None => {
                    undecided.push(found.len());
                    found.push_back(Decision::default());
                }
            }
            let stops = undecided.is_empty() || is_full(found);
            if stops { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        });
        match stopped {
            _ if undecided.is_empty() => Ok(()),
            _ if is_full(found) => Err(RunError::OutOfMemory),
            other => other.map(drop),
        }
    }
}

/// Stands on both sides of a value's number while a rule is printed. No name can hold it.
const SLOT: char = '\u{1}';

impl Rewrite {
    /// The rules of the functions that it computes. A helper that is not shown has none.
    pub fn candidates<'a>(&self, algorithm: &'a Algorithm) -> impl Iterator<Item = &'a RewriteRule> + use<'a> {
        let spec = algorithm.definitions[self.definition].spec.name;
        algorithm.rules.iter().filter(move |rule| rule.function.spec == spec)
    }

    /// Those that fire: one for each function.
    pub fn rules<'a>(&self, algorithm: &'a Algorithm) -> impl Iterator<Item = &'a RewriteRule> {
        self.candidates(algorithm).filter(|rule| rule.branches.contains(&self.branch))
    }

    /// One of its rules with the values filled in: `Sort[<3, 1>] -> Insert[3, Sort[<1>]]`.
    pub fn text(&self, rule: &RewriteRule, notation: Notation, words: &Words) -> String {
        let args = rule.places.iter().map(|&place| self.args[place].clone());
        let mut work = rule.patterns.iter().copied().zip(args).collect_vec();
        let mut bindings = Vec::new();
        while let Some((pattern, value)) = work.pop() {
            if let (Value::Nat(number), (Some(rest), least @ 1..)) = (&value, pattern.offset()) {
                work.push((rest, Value::Nat(number - u64::from(least))));
            }
            work.extend(pattern.args().iter().copied().zip(value.fields().iter().cloned()));
            // A numeral shows as it is, and may be a part of a sum.
            bindings.extend((!matches!(pattern.op(), Op::Number(_))).then_some((pattern, value)));
        }
        let slot = |(number, &(pattern, _)): (usize, &(Expr, Value))| {
            (pattern, Expr::var(Name::new(&format!("{SLOT}{number}{SLOT}")), pattern.sort(), Role::Plain))
        };
        let slots = bindings.iter().enumerate().map(slot).collect_vec();
        let [head, result] = [rule.head(), rule.result].map(|term| notation.expr(term.substitute(&slots)));
        let filled = |(index, part): (usize, &str)| match part.parse::<usize>() {
            Ok(number) if index % 2 == 1 => notation.value(&bindings[number].1, words),
            _ => part.to_owned(),
        };
        format!("{head} {} {result}", notation.pick("->", "→")).split(SLOT).enumerate().map(filled).collect()
    }
}
