//! Picks the relations between numbers that a contradiction needs, for `lia`.

use std::sync::Arc;

use crate::export::coq::laws;
use crate::export::coq::refutation::{Literal, Refutation};
use crate::kernel::{Context, Definitions};
use crate::logic::{Expr, Op, Sort};

pub fn is_numeric(atom: Expr) -> bool {
    matches!(atom.op(), Op::Eq | Op::Le | Op::Lt) && atom.arg(0).sort() == Sort::Nat
}

/// Those that the kernel counts with: a normal form denies none.
pub fn relations(facts: &[Literal]) -> impl Iterator<Item = Literal> {
    facts.iter().copied().filter(|fact| fact.is_true && is_numeric(fact.formula) && fact.formula.op() != Op::Lt)
}

/// Asks the kernel, about the literals as `lia` will see them.
fn is_absurd(literals: &[Literal]) -> bool {
    let (general, _) = laws::generalized(Expr::new(Op::And, literals.iter().map(|literal| literal.stated())));
    Context::new(&Definitions::new(Arc::default()), general.args()).entails(Expr::truth(false))
}

/// Refutes a relation alone, or with one of the facts.
pub fn against_one(facts: &[Literal], supposed: Literal) -> Option<Refutation> {
    let mut choices = [vec![supposed]].into_iter().chain(relations(facts).map(|fact| vec![fact, supposed]));
    choices.find(|literals| is_absurd(literals)).map(|literals| Refutation::absurd("by'numbers", &literals))
}

/// Refutes some of `literals`, which have no solution.
pub fn against_all(mut literals: Vec<Literal>) -> Refutation {
    for index in (0..literals.len()).rev() {
        let removed = literals.remove(index);
        if !is_absurd(&literals) {
            literals.insert(index, removed);
        }
    }
    Refutation::absurd("by'numbers", &literals)
}
