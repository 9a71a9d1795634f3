//! Cascading (ST-3): the whole goal becomes a conjecture about the terms that it mentions.

use itertools::Itertools;

use super::{calls, question};
use crate::kernel::{Action, Context, Rule};
use crate::logic::{Expr, Op, Sort};
use crate::search::conjecture::{Conjecture, any_element, opaque_terms, replace_elements};
use crate::search::goal::{Offers, Script, Situation};
use crate::search::tree::Tactic;

const MAX_INPUTS: usize = 4;

/// A Boolean goal is better asked about part by part.
pub fn is_timely(at: &Situation) -> bool {
    // Both halves are there to be recursed on.
    let is_halfway = at.count(&[Tactic::Halves]) > 0 && at.count(&[Tactic::Induction]) == 1;
    !is_halfway
        && at.accumulator().is_none()
        && calls::is_timely(at)
        && (!question::wants_boolean(at) || at.count(&[Tactic::Convert]) > 0)
}

pub fn propose(at: &Situation, offers: &mut Offers) {
    let Some(goal) = in_terms_of_pieces(at) else { return };
    let goal = Expr::all(goal.conjuncts().into_iter().map(|part| simplify(at, part)));
    let terms = opaque_terms(goal);
    // A call that the conjecture would ignore was made for nothing.
    let is_used = |piece: &Expr| !piece.has_call() || !piece.sort().is_collection() || terms.contains(piece);
    if terms.iter().any(|term| term.is_ground() && term.sort().is_collection()) && at.pieces.live.iter().all(is_used) {
        // Pairing and converting can do all that a goal of this form needs, with plainer lemmas,
        // unless a predicate takes several elements at a time, and so may not survive their joining one by one.
        let is_property = |part: &Expr| matches!(part.op(), Op::Predicate(_)) && part.args().len() == 1;
        let elements = at.pieces.live.iter().filter(|piece| piece.sort() == Sort::Elem).count();
        let is_plain = at.pieces.exact
            && !(at.vocabulary.shapes && elements > 1)
            && at.pieces.owed.is_empty()
            && at.spec.outputs.len() == 1
            && goal.conjuncts().iter().filter(|part| !is_property(part)).count() == 1;
        offer_goal(at, offers, if is_plain { 8 } else { 0 }, offers.script(), goal);
        // A precondition that the parts of an input do not meet only stands in the way of induction.
        if at.history.is_empty() {
            close_by_lemma(at, offers, 0, offers.script(), (goal, at.sequent.goal()), |inputs, _| at.facts(inputs));
        }
    }
}

/// Closes the script's goal by a lemma for `goal`, which is meant to imply it.
pub fn offer_goal(at: &Situation, offers: &mut Offers, extra: u32, script: Script, goal: Expr) {
    let wants_element = |outputs: &[Expr]| outputs.iter().any(|output| output.sort() == Sort::Elem);
    close_by_lemma(at, offers, extra, script, (goal, at.sequent.goal()), |inputs, outputs| {
        assumptions_about(at, inputs, wants_element(outputs))
    });
}

/// A normal `goal`, with the conjuncts of `wording` put back for those that they normalize to.
fn as_written(at: &Situation, goal: Expr, wording: Expr) -> Expr {
    let (mut normal, terms) = (goal.conjuncts(), opaque_terms(goal));
    let mut written = Vec::new();
    for part in
        wording.conjuncts().into_iter().filter(|&part| opaque_terms(part).iter().all(|term| terms.contains(term)))
    {
        let forms = at.normalize(part).conjuncts();
        if !forms.is_empty() && forms.iter().all(|form| normal.contains(form)) {
            normal.retain(|form| !forms.contains(form));
            written.push(part);
        }
    }
    Expr::all(written.into_iter().chain(normal))
}

/// `precondition` is given the lemma's inputs and outputs.
pub fn close_by_lemma(
    at: &Situation,
    offers: &mut Offers,
    extra: u32,
    script: Script,
    (goal, wording): (Expr, Expr),
    precondition: impl FnOnce(&[Expr], &[Expr]) -> Vec<Expr>,
) {
    let (inputs, outputs): (Vec<Expr>, Vec<Expr>) =
        opaque_terms(goal).into_iter().sorted_by_key(|term| term.sort()).partition(|term| term.is_ground());
    if inputs.len() > MAX_INPUTS || outputs.is_empty() {
        return;
    }
    let requires = precondition(&inputs, &outputs);
    let goal = as_written(at, goal, wording);
    let extra = extra + 3 * inputs.len().saturating_sub(at.spec.inputs.len() + 1) as u32;
    close_by_conjecture(at, offers, extra, script, inputs, requires, goal);
}

/// Poses that `ensures` can be met, and solves its metavariables by the lemma's functions.
pub fn close_by_conjecture(
    at: &Situation,
    offers: &mut Offers,
    extra: u32,
    script: Script,
    inputs: Vec<Expr>,
    requires: Vec<Expr>,
    ensures: Expr,
) {
    let outputs = opaque_terms(ensures)
        .into_iter()
        .filter(|term| !term.is_ground())
        .sorted_by_key(|term| term.sort())
        .collect_vec();
    let conjecture = Conjecture { inputs, outputs: outputs.clone(), requires, ensures, stems: stems(at, &outputs) };
    let Some(posed) = offers.pose(&conjecture) else { return };
    let script = script.step(posed.rule, Action::Call { callee: posed.callee, args: posed.args });
    let bindings = outputs.into_iter().zip(posed.results).collect_vec();
    let solved = script.sequent().goal().substitute(&bindings);
    if solved.is_ground() && script.sequent().context().entails(solved) {
        offers.offer(extra, script.solve(bindings));
    }
}

/// An auxiliary is named after the function that it stands in for, as `minA` after `min`.
pub fn stems(at: &Situation, outputs: &[Expr]) -> Vec<String> {
    let stem =
        |(index, output): (usize, &Expr)| match at.sequent.witnesses().iter().position(|witness| witness == output) {
            Some(own) => format!("{}A", at.family(own)),
            None => {
                let alike = outputs[..index]
                    .iter()
                    .filter(|other| (other.sort() == Sort::Elem) == (output.sort() == Sort::Elem))
                    .count();
                let names = if output.sort() == Sort::Elem {
                    ["pick", "otherPick", "lastPick"]
                } else {
                    ["Part", "OtherPart", "LastPart"]
                };
                names[alike.min(2)].to_owned()
            }
        };
    outputs.iter().enumerate().map(stem).collect()
}

/// The facts about `inputs`, and any assumption about them alone that says more.
fn assumptions_about(at: &Situation, inputs: &[Expr], needs_element: bool) -> Vec<Expr> {
    let mut requires = at.facts(inputs);
    let collections = inputs.iter().filter(|input| input.sort().is_collection());
    let filled = collections.clone().map(|input| input.is_nil().negated()).filter(|_| needs_element);
    let sizes = collections.permutations(2).filter(|_| at.vocabulary.sizes).flat_map(|pair| {
        let (left, right) = (pair[0].size(), pair[1].size());
        [left.below(right), left.at_most(right), left.at_most(Expr::total([right, Expr::number(1)]))]
    });
    let stated = at.assumed().into_iter();
    let is_foreign = |atom: &Expr| match atom.op() {
        Op::Eq | Op::Le if atom.arg(0).sort() == Sort::Nat => !at.vocabulary.sizes,
        op => op == Op::Lt && !at.vocabulary.strict && !at.vocabulary.equality,
    };
    let stated = stated.filter(|atom| !is_foreign(atom));
    for candidate in filled.chain(stated).chain(sizes) {
        if opaque_terms(candidate).iter().all(|term| inputs.contains(term))
            && at.entails(candidate)
            && !Context::new(at.sequent.definitions(), &requires).entails(candidate)
        {
            requires.push(candidate);
        }
    }
    requires
}

/// The goal with the results of the calls in the place of what they consumed.
fn in_terms_of_pieces(at: &Situation) -> Option<Expr> {
    let script = Script::new(at).regroup(Rule::ExpandMultiset, &at.pieces.live, &at.pieces.owed);
    let mut goal = at.normalize(script.sequent().goal());
    for call in at.sequent.calls() {
        let results = call.callee.results(&call.args);
        let Some(balance) = at.catalog.balance(&call.callee) else {
            goal = by_membership(at, goal, &results).unwrap_or(goal);
            continue;
        };
        let (consumed, taken_out) = balance.flow(&call.args);
        let produced = results
            .iter()
            .zip(&balance.outputs)
            .filter(|&(_, &bound)| bound)
            .map(|(&result, _)| result)
            .chain(taken_out);
        match consumed[..] {
            [whole] if whole.sort().is_collection() => {
                goal = at.normalize(replace_elements(goal, whole, Expr::union(produced))?)
            }
            _ if consumed.iter().any(|piece| piece.sort().is_collection() && opaque_terms(goal).contains(piece)) => {
                return None;
            }
            _ => {}
        }
    }
    Some(goal)
}

/// Where a call only tells who is in its one result: says who is in the output by that result and
/// the elements at hand, if it is that result without one of them.
fn by_membership(at: &Situation, goal: Expr, results: &[Expr]) -> Option<Expr> {
    let (&[result], &[output], x) = (results, at.sequent.witnesses(), any_element()) else { return None };
    let (pointwise, others): (Vec<Expr>, Vec<Expr>) =
        goal.conjuncts().into_iter().partition(|part| part.op() == Op::Forall);
    if !result.sort().is_collection() || !output.sort().is_collection() || pointwise.is_empty() {
        return None;
    }
    let but = |element: Expr| Expr::all([x.within(result), x.equals(element).negated()]);
    let mut candidates =
        at.elements().into_iter().map(but).map(|members| Expr::forall(x, x.within(output).equals(members)));
    let found =
        candidates.find(|&candidate| at.sequent.context().entails(candidate.implies(Expr::all(pointwise.clone()))))?;
    Some(Expr::all([found].into_iter().chain(others)))
}

/// Settles the ground parts of a normal formula that the assumptions decide.
fn simplify(at: &Situation, formula: Expr) -> Expr {
    match formula.op() {
        _ if formula.is_ground() && at.entails(formula) => Expr::truth(true),
        _ if formula.is_ground() && at.entails(formula.negated()) => Expr::truth(false),
        Op::And | Op::Or => {
            Expr::junction(formula.op() == Op::And, formula.args().iter().map(|&part| simplify(at, part)))
        }
        _ => formula,
    }
}
