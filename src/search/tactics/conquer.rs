//! Divide and conquer on an input: a cover set with room for two halves, and then the lemma that makes them.

use super::cover;
use super::divide::halving;
use crate::kernel::{Action, Rule};
use crate::logic::{Expr, Role, Sort};
use crate::search::goal::{Offers, Situation};
use crate::search::tree::Tactic;

/// At the root, with one list or tree to work on and one to produce.
pub fn is_at_start(at: &Situation) -> bool {
    at.history.is_empty()
        && at.collections().len() == 1
        && matches!(at.spec.outputs[..], [only] if only.sort().is_collection())
}

/// The cover set `<>`, `a :: <>`, `a :: b :: U`. Halves of the last are both smaller than it.
pub fn propose_cover(at: &Situation, offers: &mut Offers) {
    for constant in at.sequent.constants().into_iter().filter(|constant| constant.sort().is_sequence()) {
        let (mut fresh, sort) = (cover::fresh_names(at), constant.sort());
        let [first, second, rest] = [Sort::Elem, Sort::Elem, sort].map(|sort| fresh.variable(sort, Role::Constant));
        let tails = [Expr::empty(sort), Expr::link(second, rest)].into_iter().flatten();
        let patterns = Expr::empty(sort).into_iter().chain(tails.filter_map(|tail| Expr::link(first, tail))).collect();
        let action = Action::Cover { constant, patterns, measure: cover::measure(at, constant) };
        offers.offer(0, offers.script().step(Rule::DivideAndConquer, action));
    }
}

fn long_input(at: &Situation) -> Option<Expr> {
    at.sequent.arguments().iter().copied().find(|argument| argument.sort().is_sequence() && argument.depth() > 2)
}

pub fn follows_cover(at: &Situation) -> bool {
    at.history.first() == Some(&Tactic::DivideAndConquer) && long_input(at).is_some()
}

pub fn propose_halves_of_input(at: &Situation, offers: &mut Offers) {
    if let Some(whole) = long_input(at) {
        offers.offer_lemma(0, Rule::DivideAndConquer, &halving(at, whole, false));
    }
}
