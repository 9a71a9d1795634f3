//! Lemmas that take a piece apart: around an element (ST-5), into halves, or at an extreme.
//! The parts keep whatever predicates the piece is known to have.

use itertools::Itertools;

use super::calls;
use crate::kernel::{Action, Rule};
use crate::logic::{Expr, Sort};
use crate::search::conjecture::{Conjecture, has_all, placeholder, stems};
use crate::search::goal::{Offers, Situation};
use crate::search::tree::Tactic;

/// `whole` as the union of `parts`, which stand in some `relation`. `given` are further inputs.
pub fn parting(
    at: &Situation,
    given: &[Expr],
    whole: Expr,
    parts: &[Expr],
    relation: Expr,
    names: &[&str],
) -> Conjecture {
    let properties = at.properties(whole);
    let kept = parts.iter().filter(|part| part.sort() == whole.sort()).map(|&part| has_all(&properties, part));
    let has_element = parts.iter().any(|part| part.sort() == Sort::Elem).then(|| whole.is_nil().negated());
    Conjecture {
        inputs: [given, &[whole]].concat(),
        outputs: parts.to_vec(),
        requires: has_element.into_iter().chain(has_all(&properties, whole).conjuncts()).collect(),
        ensures: Expr::all([whole.bag().equals(Expr::union(parts.iter().copied())), relation].into_iter().chain(kept)),
        stems: stems(names),
    }
}

fn unfinished(at: &Situation) -> impl Iterator<Item = Expr> {
    let ready = at.accumulator().map(|place| at.sequent.arguments()[place]);
    at.collections().into_iter().filter(move |&piece| !at.is_finished(piece) && Some(piece) != ready)
}

pub fn minds_order(at: &Situation) -> bool {
    at.vocabulary.order && calls::is_timely(at) && at.count(&[Tactic::Split, Tactic::Extreme, Tactic::Halves]) == 0
}

pub fn propose_split(at: &Situation, offers: &mut Offers) {
    for (whole, pivot) in unfinished(at).cartesian_product(at.elements()) {
        if at.entails(whole.at_most(pivot)) || at.entails(pivot.at_most(whole)) {
            continue;
        }
        let parts = [0, 1].map(|index| placeholder(index, whole.sort()));
        let ties_low = Expr::all([parts[0].at_most(pivot), pivot.below(parts[1])]);
        let ties_high = at.vocabulary.strict.then(|| Expr::all([parts[0].below(pivot), pivot.at_most(parts[1])]));
        for relation in [ties_low].into_iter().chain(ties_high) {
            offers.offer_lemma(0, Rule::Split, &parting(at, &[pivot], whole, &parts, relation, &["Lower", "Upper"]));
        }
    }
}

pub fn minds_ties(at: &Situation) -> bool {
    minds_order(at)
        && at.history == [Tactic::Cover]
        && at.pieces.exact
        && at.spec.inputs.len() == 1
        && at.tree.is_stated(at.tree[at.goal].lemma)
}

/// What equals the element needs no recursive call, and the other two parts get one at once.
pub fn propose_three(at: &Situation, offers: &mut Offers) {
    for (whole, pivot, (sort, wanted)) in itertools::iproduct!(unfinished(at).collect_vec(), at.elements(), at.wants())
    {
        let parts @ [low, same, high] = [0, 1, 2].map(|index| placeholder(index, whole.sort()));
        let relation = Expr::all([low.below(pivot), pivot.at_most(same), same.at_most(pivot), pivot.below(high)]);
        if sort == whole.sort()
            && sort.is_sequence()
            && matches!(at.spec.inputs[..], [only] if only.sort() == sort)
            && let Some(posed) = offers.pose(&parting(
                at,
                &[pivot],
                whole,
                &parts,
                Expr::all([relation, has_all(&wanted, same)]),
                &["Below", "Same", "Above"],
            ))
        {
            let split = offers.script().step(posed.rule, Action::Call { callee: posed.callee, args: posed.args });
            let recurse = |script, part: Expr| offers.call(at, script, Rule::Induction, at.spec, &[part], false);
            if let Some(script) = [posed.results[0], posed.results[2]].into_iter().try_fold(split, recurse) {
                offers.offer_at(Tactic::Split.cost() + 1, script);
            }
        }
    }
}

pub fn minds_extremes(at: &Situation) -> bool {
    minds_order(at) && (at.vocabulary.sizes || at.spec.outputs.iter().any(|output| !output.sort().is_sequence()))
}

pub fn propose_extreme(at: &Situation, offers: &mut Offers) {
    // Where sizes matter, this is how an element is moved from one ordered part to the next.
    let extra = if at.vocabulary.sizes { 0 } else { 3 };
    for whole in at.collections().into_iter().filter(|piece| at.entails(piece.is_nil().negated())) {
        let parts @ [extreme, rest] = [placeholder(0, Sort::Elem), placeholder(1, whole.sort())];
        let least = parting(at, &[], whole, &parts, extreme.at_most(rest), &["least", "Rest"]);
        let greatest = parting(at, &[], whole, &parts, rest.at_most(extreme), &["greatest", "Front"]);
        [least, greatest].iter().for_each(|conjecture| offers.offer_lemma(extra, Rule::Cascading, conjecture));
    }
}

pub fn minds_membership(at: &Situation) -> bool {
    at.vocabulary.equality && calls::is_timely(at) && at.count(&[Tactic::TakeOut]) == 0
}

/// A piece that is known to hold an element is that element and some rest.
pub fn propose_removal(at: &Situation, offers: &mut Offers) {
    for (whole, element) in at.collections().into_iter().cartesian_product(at.elements()) {
        if at.entails(element.within(whole)) {
            let (rest, properties) = (placeholder(0, whole.sort()), at.properties(whole));
            let conjecture = Conjecture {
                inputs: vec![element, whole],
                outputs: vec![rest],
                requires: vec![element.within(whole), has_all(&properties, whole)],
                ensures: Expr::all([whole.bag().equals(Expr::union([element, rest])), has_all(&properties, rest)]),
                stems: stems(&["Delete"]),
            };
            offers.offer_lemma(0, Rule::Cascading, &conjecture);
        }
    }
}

/// With `in_order`, the larger half is the lower.
pub fn halving(at: &Situation, whole: Expr, in_order: bool) -> Conjecture {
    let [larger, smaller] = [0, 1].map(|index| placeholder(index, whole.sort()));
    let balanced = [smaller.size().at_most(larger.size()), larger.size().at_most(smaller.size().plus(1))];
    let relation = Expr::all(balanced.into_iter().chain(in_order.then(|| larger.at_most(smaller))));
    parting(at, &[], whole, &[larger, smaller], relation, &["Half", "OtherHalf"])
}

pub fn minds_sizes(at: &Situation) -> bool {
    at.vocabulary.sizes && calls::is_timely(at) && at.count(&[Tactic::Halve, Tactic::Halves]) == 0
}

pub fn propose_halves(at: &Situation, offers: &mut Offers) {
    for whole in unfinished(at).filter(|piece| piece.sort().is_sequence()) {
        offers.offer_lemma(0, Rule::DivideAndConquer, &halving(at, whole, false));
        if at.vocabulary.order {
            offers.offer_lemma(1, Rule::DivideAndConquer, &halving(at, whole, true));
        }
    }
}
