//! The assumptions of a sequent, with where each came from.

use std::sync::Arc;

use itertools::Itertools;

use super::pare::pared;
use crate::kernel::{Context, Definitions, Invocation, Sequent};
use crate::logic::{Expr, Name, Spec};

/// Each try asks the kernel anew, so the earlier assumptions of a longer list are cited untried.
const MAX_TRIED: usize = 40;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Source {
    Hypothesis,
    Lemma(Name),
    /// What a synthesized function ensures.
    Spec(Name),
    /// A premise, or the condition of a case.
    Assumed,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Given {
    pub formula: Expr,
    pub source: Source,
}

impl Given {
    pub fn assumed(formula: Expr) -> Self {
        Self { formula, source: Source::Assumed }
    }
}

/// What a call lets a proof assume. Nothing has shown that the premise of a fact holds, so that stays in it.
pub fn gain(callee: &Spec, args: &[Expr]) -> Expr {
    let ensured = callee.postcondition(args);
    if callee.is_fact() { callee.precondition(args).implies(ensured) } else { ensured }
}

pub fn givens(sequent: &Sequent) -> Vec<Given> {
    let gains = |Invocation { callee, args }: &Invocation| {
        let source = match callee.name {
            name if name == sequent.spec().name => Source::Hypothesis,
            name if callee.is_fact() => Source::Lemma(name),
            name => Source::Spec(name),
        };
        (gain(callee, args).conjuncts(), source)
    };
    let gained = sequent.calls().iter().map(gains).collect_vec();
    let given = |&formula: &Expr| {
        let call = gained.iter().find(|(parts, _)| parts.contains(&formula));
        Given { formula, source: call.map_or(Source::Assumed, |&(_, source)| source) }
    };
    sequent.assumptions().iter().unique().map(given).collect()
}

pub fn context(definitions: &Arc<Definitions>, givens: &[Given]) -> Context {
    Context::new(definitions, &givens.iter().map(|given| given.formula).collect_vec())
}

/// Of some givens from which a claim follows, those that it does not readily do without.
pub fn needed(definitions: &Arc<Definitions>, givens: &[Given], claim: Expr) -> Vec<Given> {
    let tried = givens.iter().copied().rev().take(MAX_TRIED);
    pared(givens, tried, |fewer| context(definitions, fewer).readily_entails(claim))
}
