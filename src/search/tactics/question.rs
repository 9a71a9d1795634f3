//! Cases on a condition other than the order of two elements.

use itertools::Itertools;

use super::calls;
use crate::kernel::{Invocation, Rule};
use crate::logic::{Expr, Op, Role, Sort};
use crate::search::conjecture::{Conjecture, has_all, opaque_terms, placeholder};
use crate::search::goal::{Offers, Situation};
use crate::search::tree::Tactic;

/// Whether the last move made a call whose answer is a Boolean.
pub fn awaits_answer(at: &Situation) -> bool {
    let is_question = |call: &Invocation| call.callee.outputs.iter().any(|output| output.sort() == Sort::Bool);
    // A repair takes such an answer as it is.
    at.tree[at.goal].anchor != at.goal
        && at.vocabulary.invariant.is_none()
        && at.sequent.calls().last().is_some_and(is_question)
}

pub fn propose_branch(at: &Situation, offers: &mut Offers) {
    let open = at.results().into_iter().filter(|&result| result.sort() == Sort::Bool && at.is_undecided(result));
    for answer in open.take(if offers.by_hand { usize::MAX } else { 1 }) {
        offers.offer_cases(0, Rule::Test, vec![answer, answer.negated()]);
    }
}

pub fn minds_emptiness(at: &Situation) -> bool {
    let wants_an_element = at.spec.outputs.iter().any(|output| output.sort() == Sort::Elem);
    (at.vocabulary.emptiness || wants_an_element || at.tree[at.tree[at.goal].lemma].knows > 0)
        && !at.history.is_empty()
        && at.count(&[Tactic::Emptiness]) < 2
}

pub fn propose_emptiness(at: &Situation, offers: &mut Offers) {
    for piece in at.collections() {
        // A constant could have been tested before the calls.
        let is_in_turn = offers.by_hand || piece.has_call() || at.sequent.calls().is_empty();
        if is_in_turn && at.is_undecided(piece.is_nil()) {
            offers.offer_cases(
                if piece.has_call() { 2 } else { 0 },
                Rule::Test,
                vec![piece.is_nil(), piece.is_nil().negated()],
            );
        }
    }
}

/// Cascades a Boolean function for a condition that the goal turns on.
pub fn propose_lemma(at: &Situation, offers: &mut Offers) {
    for (extra, condition) in conditions(at).into_iter().unique_by(|&(_, condition)| condition) {
        if let Some(conjecture) = question(at, condition) {
            offers.offer_lemma(extra + 2 * at.count(&[Tactic::Test]) + growth(condition), Rule::Cascading, &conjecture);
        }
    }
}

pub fn has_questions(at: &Situation) -> bool {
    calls::is_timely(at) && (wants_boolean(at) || (!at.history.is_empty() && at.sequent.calls().is_empty()))
}

pub fn wants_boolean(at: &Situation) -> bool {
    at.spec.outputs.iter().all(|output| output.sort() == Sort::Bool)
}

/// A Boolean output is found by asking about the parts of its formula, in whatever order.
/// Other outputs seldom turn on more than how a part relates to an input that is still whole.
pub fn propose_next_question(at: &Situation, offers: &mut Offers) {
    let is_whole_input = |term: &Expr| !term.sort().is_collection() || at.sequent.arguments().contains(term);
    let atoms =
        goal_atoms(at).into_iter().filter(|&atom| wants_boolean(at) || opaque_terms(atom).iter().all(is_whole_input));
    let mut questions = atoms.filter_map(|atom| Some((atom, question(at, atom)?)));
    if let Some((atom, conjecture)) = questions.find(|(_, conjecture)| offers.pose(conjecture).is_some()) {
        // Before any cover, the question may be the spec itself in other words.
        let extra = if at.history.is_empty() { 3 } else { u32::from(!wants_boolean(at)) };
        offers.offer_lemma(extra + growth(atom), Rule::Cascading, &conjecture);
    }
}

/// A predicate that is stuck half unfolded asks for another cover. As a lemma it tends to beget ever larger ones.
fn growth(condition: Expr) -> u32 {
    let is_half_unfolded = matches!(condition.op(), Op::Predicate(_))
        && condition.args().len() > 1
        && condition.args().iter().any(|arg| arg.constructor().is_some() && !arg.args().is_empty());
    if is_half_unfolded { 8 } else { 0 }
}

fn question(at: &Situation, condition: Expr) -> Option<Conjecture> {
    let inputs = opaque_terms(condition).into_iter().sorted_by_key(|term| term.sort()).collect_vec();
    // After a cover, asking about all the parts at once is only the spec again, grown.
    let is_aggregate = condition.op() == Op::Forall || matches!(condition.arg(0).sort(), Sort::Bag | Sort::Nat);
    let is_whole = is_aggregate
        && inputs.len() >= at.spec.inputs.len()
        && at.count(&[Tactic::Cover]) > 0
        && wants_boolean(at)
        && !at.spec.ensures.has_symbol();
    (inputs.iter().any(|input| input.sort().is_collection()) && !is_whole && at.is_undecided(condition)).then(|| {
        let requires = inputs.iter().flat_map(|&input| has_all(&at.properties(input), input).conjuncts()).collect();
        let answer = placeholder(0, Sort::Bool);
        let stem = match condition.op() {
            Op::Predicate(name) => format!("Check{name}"),
            Op::Le | Op::Lt if condition.arg(0).sort() == Sort::Nat => "NoLonger".to_owned(),
            Op::Le | Op::Lt => "InOrder".to_owned(),
            _ => "Check".to_owned(),
        };
        Conjecture { inputs, outputs: vec![answer], requires, ensures: answer.equals(condition), stems: vec![stem] }
    })
}

/// The ground atoms on which it depends what the outputs must be.
pub fn goal_atoms(at: &Situation) -> Vec<Expr> {
    let (mut elements, mut found) = (at.elements(), Vec::new());
    // What a `forall` says of an input element seldom matters once there is a part to ask about.
    if elements.iter().any(|element| !at.sequent.arguments().contains(element)) {
        elements.retain(|element| !at.sequent.arguments().contains(element));
    }
    // A conjunct that is ground is to be proved, not asked about.
    for part in at.normalize(at.sequent.goal()).conjuncts().into_iter().filter(|part| !part.is_ground()) {
        ground_atoms(at, part, &elements, &mut found);
    }
    found.into_iter().unique().collect()
}

fn conditions(at: &Situation) -> Vec<(u32, Expr)> {
    let (elements, collections) = (at.elements(), at.collections());
    let mut found = goal_atoms(at).into_iter().map(|atom| (0, atom)).collect_vec();
    // An assumption that leaves a choice is of use only once the algorithm knows which part holds.
    let assumed = at.assumed().into_iter();
    let mut choices = Vec::new();
    assumed.filter(|part| part.op() == Op::Or).for_each(|part| ground_atoms(at, part, &[], &mut choices));
    found.extend(choices.into_iter().map(|atom| (1, atom)));
    if at.vocabulary.equality && !at.pieces.exact {
        found.extend(
            elements.iter().cartesian_product(&collections).map(|(&element, &whole)| (1, element.within(whole))),
        );
    }
    if at.pieces.owed.iter().any(|debt| debt.sort() == Sort::Elem) && collections.len() > 1 {
        let debts = at.pieces.owed.iter().filter(|debt| debt.sort() == Sort::Elem);
        found.extend(debts.cartesian_product(&collections).map(|(&debt, &whole)| (0, debt.within(whole))));
    }
    if at.vocabulary.sizes {
        found.extend(collections.iter().permutations(2).map(|pair| (2, pair[0].size().at_most(pair[1].size()))));
    }
    found
}

/// Whether it has neither a metavariable nor a variable that is bound further out.
fn is_closed(formula: Expr) -> bool {
    formula.variables().iter().all(|variable| variable.role() == Some(Role::Constant))
}

fn ground_atoms(at: &Situation, formula: Expr, elements: &[Expr], found: &mut Vec<Expr>) {
    match formula.op() {
        Op::Not | Op::And | Op::Or => formula.args().iter().for_each(|&part| ground_atoms(at, part, elements, found)),
        Op::Forall => {
            let each = formula.arg(1).conjuncts().into_iter().map(|part| Expr::forall(formula.arg(0), part));
            found.extend(each.filter(|part| is_closed(*part)));
            ground_atoms(at, formula.arg(1), &[], found);
            // One level is enough to find conditions, and more would multiply them.
            for &element in elements {
                ground_atoms(at, at.normalize(formula.arg(1).substitute(&[(formula.arg(0), element)])), &[], found);
            }
        }
        Op::Eq if formula.arg(1).is_empty_collection() => {}
        Op::Construct(_) => {}
        _ => found.extend((is_closed(formula) && !formula.is_opaque()).then_some(formula)),
    }
}
