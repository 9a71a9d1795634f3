//! Cascading (ST-3) on the results of a call, so that a cover set can look at how they begin.
//!
//! A predicate that matches on the output cannot unfold on a call. In a lemma that takes the result as
//! an input, together with all that is known of it, it can.

use itertools::Itertools;

use super::cascade::close_by_conjecture;
use crate::logic::{Expr, Op, Sort};
use crate::search::conjecture::opaque_terms;
use crate::search::goal::{Offers, Situation};
use crate::search::tree::Tactic;

const MAX_INPUTS: usize = 5;

pub fn is_timely(at: &Situation) -> bool {
    at.vocabulary.shapes && at.history.first() == Some(&Tactic::Induction) && at.count(&[Tactic::Induction]) == 1
}

pub fn propose(at: &Situation, offers: &mut Offers) {
    let known = at.assumed();
    let is_stuck_on = |result: &Expr| {
        known
            .iter()
            .any(|fact| matches!(fact.op(), Op::Predicate(_)) && fact.args().len() > 1 && fact.args().contains(result))
    };
    let (goal, results) = (at.sequent.goal(), at.results());
    let results = results.into_iter().filter(|result| result.sort() != Sort::Bool).collect_vec();
    let inputs = opaque_terms(goal).into_iter().filter(|term| term.is_ground()).chain(results.iter().copied());
    let inputs = inputs.unique().sorted_by_key(|term| term.sort()).collect_vec();
    if inputs.len() <= MAX_INPUTS && results.iter().any(is_stuck_on) {
        let is_about_inputs = |fact: &&Expr| opaque_terms(**fact).iter().all(|term| inputs.contains(term));
        let requires = known.iter().filter(is_about_inputs).copied().collect();
        close_by_conjecture(at, offers, 0, offers.script(), inputs.clone(), requires, goal);
    }
}
