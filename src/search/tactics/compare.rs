//! Two constants (IR-8): cases on how two elements are ordered.

use itertools::Itertools;

use crate::kernel::Rule;
use crate::logic::{Expr, Op, Sort};
use crate::search::Tactic;
use crate::search::assemble::{Allowance, assemble};
use crate::search::offers::Offers;
use crate::search::situation::Situation;

const MAX_COMPARISONS: u32 = 3;

/// With no list or tree left open, comparisons decide everything, and any useful one will do.
pub fn only_elements(at: &Situation) -> bool {
    at.sequent.constants().iter().all(|constant| !constant.sort().is_collection()) && at.sequent.calls().is_empty()
}

pub fn propose_needed(at: &Situation, offers: &mut Offers) {
    let elements = at.terms(Sort::Elem);
    let hope = assemble(at, Allowance { constructors: elements.len(), copies: 1, optimistic: true })
        .and_then(|assembly| assembly.hope);
    let any_open = || {
        let pairs = elements.iter().array_combinations().flat_map(|[&a, &b]| [a.at_most(b), a.equals(b)]);
        pairs.into_iter().find(|&atom| (atom.op() == Op::Eq || at.vocabulary.order) && at.is_undecided(atom))
    };
    if let Some(atom) = hope.or_else(any_open) {
        let opposite = if atom.op() == Op::Eq { atom.negated() } else { at.normalize(atom.negated()) };
        offers.offer_cases(0, Rule::TwoConstants, vec![atom, opposite]);
    }
}

pub fn is_timely(at: &Situation) -> bool {
    !only_elements(at) && at.count(&[Tactic::Compare]) < MAX_COMPARISONS
}

pub fn propose(at: &Situation, offers: &mut Offers) {
    let (order, strict) = (at.vocabulary.order, at.vocabulary.strict);
    let equality = at.vocabulary.equality
        || at.balance.as_ref().is_some_and(|balance| balance.inputs.iter().any(|&count| count < 0));
    let earlier = at.count(&[Tactic::Compare]);
    for [a, b] in at.elements().into_iter().array_combinations() {
        // Two constants could have been compared before the calls.
        if !offers.by_hand && !at.sequent.calls().is_empty() && !a.has_call() && !b.has_call() {
            continue;
        }
        let mut offer = |extra: u32, guards: Vec<Expr>| {
            if guards.iter().all(|&guard| !at.entails(guard.negated())) {
                offers.offer_cases(earlier + extra, Rule::TwoConstants, guards);
            }
        };
        // Where only `<=` is spoken of, it makes no difference which case gets the tie.
        if order {
            offer(0, vec![a.at_most(b), b.below(a)]);
        }
        if order && (strict || equality) {
            offer(0, vec![b.at_most(a), a.below(b)]);
            offer(u32::from(!equality), vec![a.below(b), a.equals(b), b.below(a)]);
        }
        if equality || strict {
            offer(u32::from(order), vec![a.equals(b), a.equals(b).negated()]);
        }
    }
}
