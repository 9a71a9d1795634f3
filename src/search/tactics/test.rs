//! Cases on a condition other than the order of two elements.

use itertools::Itertools;

use crate::kernel::Rule;
use crate::logic::{Expr, Op, Role, Sort};
use crate::search::Tactic;
use crate::search::conjecture::{Conjecture, placeholder};
use crate::search::offers::Offers;
use crate::search::situation::{Situation, has_all};

pub fn follows_call(at: &Situation) -> bool {
    at.workspace[at.goal].anchor != at.goal || at.history.first() == Some(&Tactic::Branch)
}

pub fn propose_branch(at: &Situation, offers: &mut Offers) {
    let open = at.results().into_iter().filter(|&result| result.sort() == Sort::Bool && at.is_undecided(result));
    for answer in open.take(if offers.by_hand { usize::MAX } else { 1 }) {
        offers.offer_cases(0, Rule::Test, vec![answer, answer.negated()]);
    }
}

pub fn minds_emptiness(at: &Situation) -> bool {
    let wants_an_element = at.spec.outputs.iter().any(|output| output.sort() == Sort::Elem);
    (at.vocabulary.emptiness || wants_an_element || at.workspace[at.workspace[at.goal].lemma].knows > 0)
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
        let inputs = opaque_terms(condition).into_iter().sorted_by_key(|term| term.sort()).collect_vec();
        if inputs.iter().any(|input| input.sort().is_collection()) && at.is_undecided(condition) {
            let requires = inputs.iter().flat_map(|&input| has_all(&at.properties(input), input).conjuncts()).collect();
            let answer = placeholder(0, Sort::Bool);
            let conjecture = Conjecture {
                inputs,
                outputs: vec![answer],
                requires,
                ensures: answer.equals(condition),
                stems: &["Check"],
            };
            offers.offer_lemma(extra + 2 * at.count(&[Tactic::Test]), Rule::Cascading, &conjecture);
        }
    }
}

/// The constants, metavariables and calls in a formula, not looking inside the calls.
pub fn opaque_terms(formula: Expr) -> Vec<Expr> {
    formula.pieces().into_iter().filter(|term| term.role() != Some(Role::Plain)).unique().collect()
}

fn conditions(at: &Situation) -> Vec<(u32, Expr)> {
    let (elements, collections) = (at.elements(), at.collections());
    let mut found = Vec::new();
    let goal = at.normalize(at.sequent.goal());
    // The conjuncts of the goal are to be proved, not asked about.
    goal.conjuncts()
        .into_iter()
        .filter(|part| !part.is_ground())
        .for_each(|part| ground_atoms(at, part, &elements, &mut found));
    let mut found = found.into_iter().map(|atom| (0, atom)).collect_vec();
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

fn ground_atoms(at: &Situation, formula: Expr, elements: &[Expr], found: &mut Vec<Expr>) {
    match formula.op() {
        Op::Not | Op::And | Op::Or => formula.args().iter().for_each(|&part| ground_atoms(at, part, elements, found)),
        Op::Forall => {
            found.extend(formula.is_ground().then_some(formula));
            // One level is enough to find conditions, and more would multiply them.
            for &element in elements {
                ground_atoms(at, at.normalize(formula.arg(1).substitute(&[(formula.arg(0), element)])), &[], found);
            }
        }
        Op::Eq if formula.arg(1).is_empty_collection() => {}
        _ => found.extend((formula.is_ground() && !formula.is_opaque()).then_some(formula)),
    }
}
