//! Cover set (ST-1) and induction (ST-2) on a metavariable: the output's shape leads the proof.

use itertools::Itertools;

use super::{cascade, cover, divide};
use crate::kernel::{Action, Rule};
use crate::logic::{Expr, Op, Role, Sort};
use crate::search::conjecture::placeholder;
use crate::search::goal::{Offers, Situation};
use crate::search::tree::Tactic;

/// The input that has just the output's elements.
fn source(at: &Situation) -> Option<Expr> {
    let pieces = &at.pieces;
    matches!(pieces.live[..], [only] if pieces.exact && pieces.owed.is_empty() && only.sort().is_collection())
        .then(|| pieces.live[0])
}

pub fn propose(at: &Situation, offers: &mut Offers) {
    if let Some(source) = source(at) {
        offers.offer_cases(0, Rule::CoverMetavariable, vec![source.is_nil(), source.is_nil().negated()]);
    }
}

pub fn follows_cover(at: &Situation) -> bool {
    at.history.first() == Some(&Tactic::CoverOutput)
}

pub fn propose_head(at: &Situation, offers: &mut Offers) {
    let (Some(source), &[output]) = (source(at), at.sequent.witnesses()) else { return };
    offer_constructor(at, offers, source, output);
    // The divide-and-conquer cover set on the output: all below some element, it, and all above.
    if at.vocabulary.order && output.sort().is_sequence() {
        let parts = [placeholder(0, source.sort()), placeholder(1, Sort::Elem), placeholder(2, source.sort())];
        let around = Expr::all([parts[0].at_most(parts[1]), parts[1].at_most(parts[2])]);
        offers.offer_lemma(
            0,
            Rule::DivideAndConquer,
            &divide::parting(at, &[], source, &parts, around, &["Before", "pivot", "After"]),
        );
    }
}

/// The cover set on the output from its other end.
pub fn propose_last(at: &Situation, offers: &mut Offers) {
    if let Some(source) = source(at).filter(|_| at.vocabulary.order && at.spec.outputs[0].sort().is_sequence()) {
        let parts @ [last, front] = [placeholder(0, Sort::Elem), placeholder(1, source.sort())];
        offers.offer_lemma(
            0,
            Rule::Cascading,
            &divide::parting(at, &[], source, &parts, front.at_most(last), &["greatest", "Front"]),
        );
    }
}

/// The output is a constructor on recursive calls, whose arguments a lemma is to find.
fn offer_constructor(at: &Situation, offers: &mut Offers, source: Expr, output: Expr) {
    let (mut fresh, Some(constructor)) = (cover::fresh_names(at), output.sort().filled()) else { return };
    let shape = Expr::construct(constructor, constructor.fields().iter().map(|&sort| fresh.variable(sort, Role::Meta)));
    let mut script = offers.script().step(Rule::CoverMetavariable, Action::Solve { bindings: vec![(output, shape)] });
    let unfold = |part: Expr| if matches!(part.op(), Op::Predicate(_)) { at.normalize(part) } else { part };
    let unfolded = Expr::all(script.sequent().goal().conjuncts().into_iter().map(unfold));
    script = script.restate(Rule::ReduceComposite, unfolded);
    let (mut granted, mut descents, mut equivalents) = (Vec::new(), Vec::new(), Vec::new());
    for &field in shape.args().iter().filter(|field| field.sort() == output.sort()) {
        let smaller = fresh.variable(source.sort(), Role::Meta);
        let args = at.sequent.arguments().iter().map(|&arg| if arg == source { smaller } else { arg }).collect_vec();
        let result = at.spec.results(&args)[0];
        granted.extend(at.normalize(at.spec.postcondition(&args)).conjuncts());
        descents.extend(at.sequent.descent(&args).conjuncts());
        equivalents.push((result, smaller));
        script = script.step(Rule::Induction, Action::Call { callee: at.spec.clone(), args });
        script = script.step(Rule::Backward, Action::Solve { bindings: vec![(field, result)] });
    }
    let is_granted = |part: &Expr| at.normalize(*part).conjuncts().iter().all(|atom| granted.contains(atom));
    let remaining = script.sequent().goal().conjuncts().into_iter().filter(|part| !is_granted(part)).collect_vec();
    // Having the same elements carries over orders and sizes, but no predicate.
    let blocks = |part: Expr| matches!(part.op(), Op::Predicate(_)) && part.has_call();
    if remaining.iter().flat_map(|part| part.subterms()).any(blocks) {
        return;
    }
    let flatten = |part: Expr| if source.sort() == output.sort() { part } else { at.normalize(part) };
    // Once the equation speaks of the arguments themselves, it shows that they are smaller.
    let unpaid = remaining.iter().filter(|part| !descents.contains(part));
    let goal = Expr::all(unpaid.map(|&part| flatten(part).substitute(&equivalents)));
    script = script.restate(Rule::Backward, Expr::all(remaining)).restate(Rule::UseEquivalence, goal);
    cascade::offer_goal(at, offers, 0, script, goal);
}
