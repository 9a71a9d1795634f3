//! A proof, or the start of one, as the rules of a `by`: a rule for each case, and what it uses.
//!
//! What a case assumes about constants that only its proof has cannot be said. The prover finds those instances again
//! by matching, since their lemmas are stated.

use std::sync::Arc;

use itertools::Itertools;

use crate::kernel::{self, Action, Inference, Proof, Sequent};
use crate::logic::{Expr, Name, Op, Role, Sort, Spec};
use crate::syntax::Notation;

/// Past this, what a rule uses goes on further lines.
const WIDTH: usize = 110;

/// A tree of steps, in which a premise may be left open.
#[derive(Clone)]
pub struct Outline {
    pub inference: Arc<Inference>,
    /// Whether the user asked for the assumption that it derives, which is otherwise routine.
    pub is_wanted: bool,
    /// One for each premise.
    pub below: Vec<Option<Outline>>,
}

/// Where a rule ends: the sequent, the tests that led there, and the rest of its proof.
struct Case<'a> {
    sequent: &'a Sequent,
    guards: Vec<Expr>,
    facts: Vec<Expr>,
    rest: Option<&'a Outline>,
}

impl Outline {
    pub fn of(proof: &Proof) -> Self {
        let below = proof.subproofs().iter().map(|subproof| Some(Self::of(subproof))).collect();
        Self { inference: proof.inference().clone(), is_wanted: false, below }
    }

    pub fn spec(&self) -> &Arc<Spec> {
        self.inference.sequent().spec()
    }

    /// Each before those below it.
    pub fn nodes(&self) -> impl Iterator<Item = &Self> {
        let mut stack = vec![self];
        std::iter::from_fn(move || {
            let next = stack.pop()?;
            stack.extend(next.below.iter().rev().flatten());
            Some(next)
        })
    }

    fn action(&self) -> &Action {
        &self.inference.step().action
    }

    /// What follows the statement: `by` and its rules, after the measure if the total size will not do.
    pub fn text(&self) -> String {
        let mut cases = Vec::new();
        collect(
            Case { sequent: self.inference.sequent(), guards: Vec::new(), facts: Vec::new(), rest: Some(self) },
            &mut cases,
        );
        let (spec, inputs) = (self.spec(), self.spec().inputs.iter().join(", "));
        let outputs = 0..spec.outputs.len().max(1);
        let mut rules = outputs.flat_map(|output| cases.iter().filter_map(move |case| case.rule(output))).collect_vec();
        if rules.is_empty() {
            rules.push(format!("{}[{inputs}]{}", spec.name, if spec.is_fact() { "" } else { " = ?" }));
        }
        format!("{}\n  by\n    {}", Notation::Ascii.decreases(&self.measure()), rules.join("\n    "))
    }

    /// What the formulas in its rules are made of.
    pub fn formulas(&self) -> impl Iterator<Item = Expr> {
        self.nodes().flat_map(|node| match node.action() {
            Action::Decide { guards: all } | Action::Call { args: all, .. } => all.clone(),
            &Action::Derive { fact } if node.is_wanted => vec![fact],
            _ => Vec::new(),
        })
    }

    fn measure(&self) -> Vec<Expr> {
        let (spec, total) = (self.spec(), self.inference.sequent().measure());
        let needs_more = |node: &&Self| match node.action() {
            Action::Call { callee, args } if callee == spec && node.inference.sequent().measure() != total => {
                let sequent = node.inference.sequent();
                !sequent.context().entails(kernel::descent(total, args, sequent.arguments()))
            }
            _ => false,
        };
        let terms = self.nodes().find(needs_more).map(|node| node.inference.sequent().measured(&spec.inputs));
        terms.unwrap_or_default()
    }
}

fn collect<'a>(case: Case<'a>, found: &mut Vec<Case<'a>>) {
    let is_fact = case.sequent.spec().is_fact();
    let Some(node) = case.rest.filter(|node| !node.below.is_empty() && (is_fact || !case.sequent.is_settled())) else {
        return found.push(case);
    };
    let is_input = |constant: Expr| {
        constant.role().is_some() && case.sequent.arguments().iter().any(|each| each.contains(constant))
    };
    match *node.action() {
        Action::Cover { constant, ref patterns, .. } if !is_input(constant) && patterns[0].role().is_none() => {
            return found.push(case);
        }
        Action::Decide { ref guards } if !guards.iter().flat_map(|guard| guard.variables()).all(is_input) => {
            return found.push(case);
        }
        Action::Split { .. } | Action::Fix { .. } => return found.push(case),
        _ => {}
    }
    for (place, (premise, below)) in node.inference.premises().iter().zip(&node.below).enumerate() {
        let (mut guards, mut facts) = (case.guards.clone(), case.facts.clone());
        let learnt = match node.action() {
            Action::Cover { constant, patterns, .. } => {
                Some((*constant, patterns[place])).filter(|_| is_input(*constant))
            }
            Action::Decide { guards: all } => {
                guards.extend(all[place].emptied_constant().is_none().then_some(all[place]));
                all[place].emptied_constant()
            }
            &Action::Derive { fact } if node.is_wanted => {
                facts.push(fact);
                None
            }
            _ => None,
        };
        guards.iter_mut().chain(&mut facts).for_each(|each| *each = each.substitute(learnt.as_slice()));
        collect(Case { sequent: premise, guards, facts, rest: below.as_ref() }, found);
    }
}

impl Case<'_> {
    /// Nothing where it has nothing to say.
    fn rule(&self, output: usize) -> Option<String> {
        let (spec, witness) = (self.sequent.spec(), self.sequent.witnesses().get(output).copied());
        let hints = if output == 0 { self.hints() } else { Vec::new() };
        let is_absurd = self.rest.is_some_and(|rest| *rest.action() == Action::Absurd);
        let is_blank = witness.is_some_and(|witness| witness.role() == Some(Role::Meta));
        if hints.is_empty()
            && (is_absurd
                || (is_blank
                    && self.guards.is_empty()
                    && self.sequent.arguments().iter().all(|each| each.role().is_some())))
        {
            return None;
        }
        let head =
            self.written(Expr::new(Op::Predicate(spec.names().nth(output)?), self.sequent.arguments().iter().copied()));
        let result = witness.map(|witness| format!(" = {}", self.written(witness))).unwrap_or_default();
        let guard = (!self.guards.is_empty()).then(|| format!(" if {}", self.written(Expr::all(self.guards.clone()))));
        let mut text = format!("{head}{result}{}", guard.unwrap_or_default());
        for (place, hint) in hints.iter().enumerate() {
            let (before, word) = if place == 0 { ("", "using ") } else { (",", "") };
            let is_full = text.rsplit('\n').next().map_or(0, str::len) + word.len() + hint.len() + 6 > WIDTH;
            text += &format!("{before}{}{word}{hint}", if is_full { "\n      " } else { " " });
        }
        Some(text)
    }

    /// The instances that the case assumes, other than the calls that it computes, and its further facts.
    fn hints(&self) -> Vec<String> {
        let sequent = self.sequent;
        let is_sayable =
            |term: &Expr| term.variables().iter().all(|&each| sequent.arguments().iter().any(|arg| arg.contains(each)));
        let is_computed = |callee: &Spec, args: &[Expr]| {
            let computed = sequent.witnesses().iter().chain(&self.guards).flat_map(|term| term.subterms());
            computed.into_iter().any(|part| part.is_call_of(callee.name) && part.args() == args)
        };
        let (mut instances, mut facts) =
            (sequent.calls().iter().map(|call| (&call.callee, &call.args[..])).collect_vec(), self.facts.clone());
        for node in self.rest.into_iter().flat_map(Outline::nodes) {
            match node.action() {
                Action::Call { callee, args } => {
                    // One that a later case justifies cannot be assumed before that case.
                    let mut owed = node.inference.obligations().iter();
                    instances
                        .extend(owed.all(|each| sequent.context().entails(each.claim)).then_some((callee, &args[..])));
                }
                &Action::Derive { fact }
                    if node.is_wanted && node.inference.sequent().assumptions().starts_with(sequent.assumptions()) =>
                {
                    facts.push(fact)
                }
                // A premise about all elements has a proof of its own, so it is stated.
                Action::Fix { .. } => {
                    let inner = node.inference.sequent();
                    let besides_calls = |own: &Sequent| own.assumptions().len().saturating_sub(own.calls().len());
                    let is_same_case =
                        inner.arguments() == sequent.arguments() && besides_calls(inner) == besides_calls(sequent);
                    let mut premises =
                        inner.calls().iter().flat_map(|call| call.callee.precondition(&call.args).conjuncts());
                    facts.extend(premises.find(|&premise| is_same_case && premise == inner.goal()));
                }
                _ => {}
            }
        }
        let instances = instances
            .into_iter()
            .filter(|(callee, args)| args.iter().all(is_sayable) && (callee.is_fact() || !is_computed(callee, args)));
        let instances = instances.map(|(callee, args)| Expr::new(Op::Predicate(callee.name), args.iter().copied()));
        instances.chain(facts.into_iter().filter(is_sayable)).unique().map(|hint| self.written(hint)).collect()
    }

    /// With its constants as the variables of a rule, and a `?` for each metavariable.
    fn written(&self, expr: Expr) -> String {
        let hole = |sort: Sort| Expr::var(Name::new("?"), sort, Role::Plain);
        let plain = |each: Expr| {
            (each, if each.is_ground() { each.recast(Role::Constant, Role::Plain) } else { hole(each.sort()) })
        };
        expr.substitute(&expr.variables().into_iter().map(plain).collect_vec()).to_string()
    }
}
