//! Two constants (IR-8): cases on how two elements are ordered.

use itertools::Itertools;

use super::question;
use crate::kernel::{Action, Rule};
use crate::logic::{Expr, Op, Sort};
use crate::search::conjecture::Conjecture;
use crate::search::goal::{Allowance, Assembly, Offers, Situation, assemble};
use crate::search::tree::{Status, Tactic};

const MAX_COMPARISONS: u32 = 3;

/// With no list or tree left open, comparisons decide everything, and any useful one will do.
pub fn only_elements(at: &Situation) -> bool {
    at.sequent.constants().iter().all(|constant| !constant.sort().is_collection()) && at.sequent.calls().is_empty()
}

pub fn propose_needed(at: &Situation, offers: &mut Offers) {
    let elements = at.terms(Sort::Elem);
    if offer_fold(at, offers, &elements).is_some() && !offers.by_hand {
        return;
    }
    let hope = match assemble(at, Allowance { constructors: elements.len(), optimistic: true }) {
        // The comparisons so far are all that this witness needs. `solve` only tries smaller ones.
        Some(Assembly { bindings, hope: None }) if at.tree[at.goal].status != Status::Proved => {
            return offers.offer(0, offers.script().assemble(bindings));
        }
        assembly => assembly.and_then(|assembly| assembly.hope),
    };
    let any_open = || {
        let pairs = elements.iter().array_combinations().flat_map(|[&a, &b]| [a.at_most(b), a.equals(b)]);
        pairs.into_iter().find(|&atom| (atom.op() == Op::Eq || at.vocabulary.order) && at.is_undecided(atom))
    };
    if let Some(atom) = hope.or_else(any_open) {
        offer_atom(at, offers, atom);
    }
}

/// What a goal asks of many elements may be what it asks of two, done in turn. That spares a case for each order.
fn offer_fold(at: &Situation, offers: &mut Offers, elements: &[Expr]) -> Option<()> {
    fn about(formula: Expr, terms: &[Expr]) -> Option<Expr> {
        match formula.op() {
            op @ (Op::And | Op::Or) => {
                Some(Expr::junction(op == Op::And, formula.args().iter().filter_map(|&part| about(part, terms))))
            }
            _ => formula.variables().iter().all(|each| terms.contains(each)).then_some(formula),
        }
    }
    let (&[output], &[first, second, _, _, ..]) = (at.sequent.witnesses(), elements) else { return None };
    let ensures = about(at.normalize(at.sequent.goal()), &[first, second, output])
        .filter(|_| output.sort() == Sort::Elem && at.history.is_empty())?;
    let stems = vec![format!("{}OfTwo", at.spec.name)];
    let conjecture =
        Conjecture { inputs: vec![first, second], outputs: vec![output], requires: Vec::new(), ensures, stems };
    let posed = super::residual::has_outputs(at, &conjecture).then(|| offers.pose(&conjecture))??;
    let (mut script, mut result) = (offers.script(), first);
    for &next in &elements[1..] {
        let args = vec![result, next];
        result = posed.callee.results(&args)[0];
        script = script.step(posed.rule, Action::Call { callee: posed.callee.clone(), args });
    }
    let bindings = vec![(output, result)];
    script
        .sequent()
        .context()
        .entails(at.sequent.goal().substitute(&bindings))
        .then(|| offers.offer(0, script.solve(bindings)))
}

fn offer_atom(at: &Situation, offers: &mut Offers, atom: Expr) {
    let opposite = if atom.op() == Op::Eq { atom.negated() } else { at.normalize(atom.negated()) };
    offers.offer_cases(0, Rule::TwoConstants, vec![atom, opposite]);
}

pub fn has_conditions(at: &Situation) -> bool {
    !only_elements(at) && at.sequent.calls().is_empty() && !at.history.is_empty()
}

/// A comparison that the goal itself makes has to be settled in any case.
pub fn propose_stated(at: &Situation, offers: &mut Offers) {
    // Where there is an order, it may spare the test for equality.
    let is_comparison = |atom: &Expr| {
        (matches!(atom.op(), Op::Le | Op::Lt) || (atom.op() == Op::Eq && !at.vocabulary.order))
            && atom.args().iter().all(|arg| arg.sort() == Sort::Elem)
    };
    if let Some(atom) = question::goal_atoms(at).into_iter().filter(is_comparison).find(|&atom| at.is_undecided(atom)) {
        offer_atom(at, offers, atom);
    }
}

pub fn is_timely(at: &Situation) -> bool {
    !only_elements(at) && at.count(&[Tactic::Compare, Tactic::CompareOtherwise]) < MAX_COMPARISONS
}

pub fn propose(at: &Situation, offers: &mut Offers) {
    offer_splits(at, offers, true);
}

pub fn propose_others(at: &Situation, offers: &mut Offers) {
    offer_splits(at, offers, false);
}

/// Offers the ways to split that suit the spec's vocabulary best, or else the remaining ones.
fn offer_splits(at: &Situation, offers: &mut Offers, wants_best: bool) {
    let (order, strict) = (at.vocabulary.order, at.vocabulary.strict);
    let equality =
        at.vocabulary.equality || at.balance.iter().flat_map(|balance| &balance.inputs).any(|&count| count < 0);
    let earlier = at.count(&[Tactic::Compare, Tactic::CompareOtherwise, Tactic::Condition]);
    for [a, b] in at.elements().into_iter().array_combinations() {
        // Two constants could have been compared before the calls.
        if !offers.by_hand && !at.sequent.calls().is_empty() && !a.has_call() && !b.has_call() {
            continue;
        }
        let mut offer = |is_best: bool, guards: &dyn Fn() -> Vec<Expr>| {
            if is_best == wants_best && guards().iter().all(|&guard| !at.entails(guard.negated())) {
                offers.offer_cases(earlier, Rule::TwoConstants, guards());
            }
        };
        // Where only `<=` is spoken of, it makes no difference which case gets the tie.
        // Where equality matters, three cases can do whatever two can.
        if order {
            offer(!equality, &|| vec![a.at_most(b), b.below(a)]);
        }
        if order && (strict || equality) {
            offer(!equality, &|| vec![b.at_most(a), a.below(b)]);
            offer(equality, &|| vec![a.below(b), a.equals(b), b.below(a)]);
        }
        if equality || strict {
            offer(!order, &|| vec![a.equals(b), a.equals(b).negated()]);
        }
    }
}
