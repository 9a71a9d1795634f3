//! Pair multisets (ST-4): a lemma that makes of two pieces one with the property that the goal wants.

use itertools::Itertools;

use crate::kernel::Rule;
use crate::logic::{Expr, Name, Sort};
use crate::search::conjecture::{Conjecture, any_element, has_all, placeholder};
use crate::search::goal::{Offers, Situation};
use crate::search::tree::Tactic;

/// With an accumulator, the recursive call is the last.
pub fn is_timely(at: &Situation) -> bool {
    super::calls::is_timely(at)
        && (at.accumulator().is_none() || at.count(&[Tactic::Induction, Tactic::FreeInduction]) == 0)
}

pub fn propose(at: &Situation, offers: &mut Offers) {
    let elements = at.pieces.live.iter().copied().filter(|piece| piece.sort() == Sort::Elem).unique().collect_vec();
    for (sort, wanted) in at.wants() {
        let is_ready =
            |term: &Expr| term.sort() == sort && at.pieces.has(&term.pieces()) && at.entails(has_all(&wanted, *term));
        let plain = at.collections().into_iter().filter(is_ready).collect_vec();
        let prefixed = elements.iter().cartesian_product(&plain).filter_map(|(&head, &tail)| Expr::link(head, tail));
        let prefixed = prefixed.filter(is_ready).collect_vec();
        let compounds = at.compounds().into_iter().filter(is_ready).collect_vec();
        let ready = plain.iter().chain(&compounds).chain(&prefixed).copied().unique().collect_vec();
        for (&element, &whole) in elements.iter().cartesian_product(plain.iter().chain(&compounds)) {
            // Where a constructor will do, no lemma is needed.
            if !Expr::link(element, whole).is_some_and(|linked| is_ready(&linked)) {
                offer_join(at, offers, vec![element, whole], sort, &wanted);
            }
        }
        for [first, second] in ready.iter().copied().array_combinations_with_replacement() {
            offer_join(at, offers, vec![first, second], sort, &wanted);
        }
    }
}

fn offer_join(at: &Situation, offers: &mut Offers, mut inputs: Vec<Expr>, sort: Sort, wanted: &[Name]) {
    if !at.pieces.has(&inputs.iter().flat_map(|input| input.pieces()).collect_vec()) {
        return;
    }
    if inputs[0] == inputs[1] {
        // One piece twice over: a lemma for any two, applied to the same.
        let strangers = [0, 1].map(|index| placeholder(index + 1, sort));
        let requires = strangers.iter().flat_map(|&stranger| has_all(wanted, stranger).conjuncts()).collect();
        let conjecture = joining(strangers.to_vec(), requires, sort, wanted, false);
        if let Some(posed) = offers.pose(&conjecture) {
            offers.offer(0, offers.script().call(Some(Rule::PairMultisets), posed.rule, &posed.callee, &inputs));
        }
        return;
    }
    let place = |term: &Expr| at.pieces.live.iter().position(|piece| term.pieces().last() == Some(piece));
    inputs.sort_by_key(|input| (input.sort(), place(input)));
    if inputs[0].sort() == inputs[1].sort() && at.vocabulary.order && comes_first(at, inputs[1], inputs[0], wanted) {
        inputs.reverse();
    }
    let requires = at.facts(&inputs);
    offers.offer_lemma(0, Rule::PairMultisets, &joining(inputs.clone(), requires.clone(), sort, wanted, false));
    // If repeats are not counted, the lemma may drop them.
    if !at.pieces.exact && !wanted.is_empty() && at.vocabulary.equality {
        offers.offer_lemma(0, Rule::PairMultisets, &joining(inputs, requires, sort, wanted, true));
    }
}

/// Whether `term` belongs before `other`, so that a lemma's arguments read as its result does.
fn comes_first(at: &Situation, term: Expr, other: Expr, wanted: &[Name]) -> bool {
    at.entails(if falls(at, term.sort(), wanted) { other.at_most(term) } else { term.at_most(other) })
}

/// Whether some predicates rule out that a list rises.
pub fn falls(at: &Situation, sort: Sort, wanted: &[Name]) -> bool {
    let [low, high] = [1, 2].map(|index| placeholder(index, Sort::Elem));
    let rising = Expr::empty(sort).and_then(|empty| Expr::link(low, Expr::link(high, empty)?));
    rising.is_some_and(|pair| at.entails(Expr::all([low.below(high), has_all(wanted, pair)]).negated()))
}

/// One term with the elements of `inputs`, or with their members if `as_sets`.
pub fn joining(inputs: Vec<Expr>, requires: Vec<Expr>, sort: Sort, wanted: &[Name], as_sets: bool) -> Conjecture {
    let (joined, x) = (placeholder(0, sort), any_element());
    let holds = |input: &Expr| x.held_by(*input);
    let contents = match as_sets {
        true => Expr::forall(x, x.within(joined).equals(Expr::any(inputs.iter().map(holds)))),
        false => joined.bag().equals(Expr::union(inputs.clone())),
    };
    let stem = match inputs[..] {
        [_] => "Arrange",
        [first, _] if first.sort() == Sort::Elem => "Put",
        _ => "Join",
    };
    Conjecture {
        inputs,
        outputs: vec![joined],
        requires,
        ensures: Expr::all([contents, has_all(wanted, joined)]),
        stems: vec![stem.to_owned()],
    }
}

/// All the pieces as one list, if constructors can make them that.
fn gathered(at: &Situation) -> Option<Expr> {
    let (elements, others): (Vec<Expr>, Vec<Expr>) =
        at.pieces.live.iter().partition(|piece| piece.sort() == Sort::Elem);
    let tail = match others[..] {
        [] if elements.len() > 3 => Expr::empty(at.sequence())?,
        [only] if only.sort().is_sequence() && at.pieces.exact => only,
        _ => return None,
    };
    elements.into_iter().try_rfold(tail, |tail, head| Expr::link(head, tail))
}

/// Gives one piece the wanted sort and property, or reads a tree as a list.
pub fn propose_conversion(at: &Situation, offers: &mut Offers) {
    let wholes = at.compounds().into_iter().filter(|whole| at.sequent.arguments().contains(whole));
    for piece in at
        .collections()
        .into_iter()
        .chain(wholes)
        .chain(gathered(at))
        .unique()
        .filter(|piece| at.pieces.has(&piece.pieces()))
    {
        let as_list = (!piece.sort().is_sequence() && !at.is_finished(piece)).then(|| (at.sequence(), Vec::new()));
        for (sort, wanted) in at.wants().into_iter().chain(as_list).unique() {
            if piece.sort() != sort || !at.entails(has_all(&wanted, piece)) {
                let requires = if wanted.is_empty() { Vec::new() } else { at.facts(&[piece]) };
                offers.offer_lemma(0, Rule::Cascading, &joining(vec![piece], requires, sort, &wanted, false));
            }
        }
    }
}
