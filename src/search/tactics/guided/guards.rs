//! The tests that tell which witness fits when.

use itertools::Itertools;

use super::terms::{Reach, all_rows};
use super::writing::claim;
use crate::logic::{Expr, Op, Sort};
use crate::search::goal::{Decision, Guard, Situation, Witness};
use crate::search::samples::Bank;
use crate::search::tactics::question;

/// The best tests to begin with, and the claim that the first leads to witnesses that meet the goal.
pub fn decide(at: &Situation, bank: &Bank, witnesses: &[Witness], reach: Reach) -> Option<(Expr, Vec<Expr>)> {
    let all = all_rows(bank);
    let guards = tests(at, bank, reach)
        .into_iter()
        .chain(own_tests(at, witnesses, reach))
        .sorted_by_key(|&(_, cost)| cost)
        .map(|(formula, cost)| Guard::new(at, bank, formula, cost));
    let guards = guards.filter(|guard| guard.holds != 0 && guard.holds != guard.is_defined);
    let guards = guards
        .unique_by(|guard| (guard.holds.min(guard.is_defined & !guard.holds), guard.is_defined))
        .take(90)
        .collect_vec();
    let mut decision = Decision { witnesses, guards: &guards, known: Default::default() };
    [0, 1, 3].into_iter().find_map(|depth| {
        let priced = guards.iter().filter_map(|guard| Some((decision.through(guard, all, depth)?, guard)));
        let best = priced.sorted_by_key(|&(cost, _)| cost).map(|(_, guard)| guard).take(2).collect_vec();
        let claim = decision.formula(best.first()?, all, depth, &|witness| claim(at, witness))?;
        Some((claim, best.iter().map(|guard| guard.formula).collect()))
    })
}

/// A witness fits just where it meets the goal, and the parts of that may be tests themselves.
fn own_tests(at: &Situation, witnesses: &[Witness], reach: Reach) -> Vec<(Expr, usize)> {
    let parts = witnesses
        .iter()
        .flat_map(|witness| at.normalize(claim(at, witness)).conjuncts())
        .map(|part| if part.op() == Op::Not { part.arg(0) } else { part });
    let is_plain = |part: &Expr| {
        matches!(part.op(), Op::Le | Op::Lt | Op::Eq)
            && matches!(part.arg(0).sort(), Sort::Nat | Sort::Elem)
            && part.weight() < 24
    };
    let is_near = |part: &Expr| {
        reach == Reach::Far
            || !part.subterms().any(|inner| matches!(inner.op(), Op::Apply(..) | Op::Size) && !at.may_be_stored(inner))
    };
    parts
        .filter(is_plain)
        .filter(is_near)
        .unique()
        .filter(|&part| at.may_compute(part))
        .take(20)
        .map(|part| (part, 4 + part.weight() / 2))
        .collect()
}

/// The conditions worth trying, with their costs.
fn tests(at: &Situation, bank: &Bank, reach: Reach) -> Vec<(Expr, usize)> {
    let cheap = |sort: Sort, most: usize| {
        let terms = (0..bank.terms.len()).filter(|&term| bank.terms[term].sort == sort && !bank.is_built(term));
        // A numeral that the goal does not have fits samples only because they are few.
        let is_stray = |term: Expr| {
            matches!(term.op(), Op::Number(2..))
                && !at.normalize(at.sequent.goal()).contains(term)
                && !at.sequent.goal().contains(term)
        };
        terms
            .filter(|&term| sort != Sort::Nat || !is_stray(bank.expr(term)))
            .sorted_by_key(|&term| bank.terms[term].cost)
            .take(most)
            .map(|term| (bank.expr(term), bank.terms[term].cost))
            .collect_vec()
    };
    let mut found = cheap(Sort::Bool, 12);
    for (sort, most) in [(Sort::Elem, 8), (Sort::Nat, 12)] {
        for [(a, first), (b, second)] in cheap(sort, most).into_iter().array_combinations() {
            let (a, b) = if matches!(a.op(), Op::Number(_)) { (b, a) } else { (a, b) };
            let orders = [a.at_most(b), a.below(b)].into_iter().filter(|_| sort == Sort::Nat || at.vocabulary.order);
            found.extend([a.equals(b)].into_iter().chain(orders).map(|test| (test, first + second)));
        }
    }
    let sorts = bank.terms.iter().map(|term| term.sort).filter(|sort| sort.is_data()).unique().collect_vec();
    for (term, cost) in sorts.iter().flat_map(|&sort| cheap(sort, 6)).filter(|(term, _)| term.is_opaque()) {
        let bare = term.sort().constructors().iter().filter(|head| head.fields().is_empty());
        // A constant can be covered instead, which also gives its parts.
        found.extend(
            bare.map(|&head| {
                (term.equals(Expr::construct(head, [])), cost + if term.role().is_some() { 4 } else { 1 })
            }),
        );
    }
    if reach == Reach::Far {
        let (elements, collections) = (
            cheap(Sort::Elem, 4),
            sorts.iter().filter(|sort| sort.is_collection()).flat_map(|&sort| cheap(sort, 5)).collect_vec(),
        );
        let related = elements
            .iter()
            .cartesian_product(&collections)
            .filter(|_| at.vocabulary.equality)
            .map(|(a, b)| a.0.within(b.0));
        let sized = collections
            .iter()
            .permutations(2)
            .filter(|_| at.vocabulary.sizes)
            .map(|pair| pair[0].0.size().at_most(pair[1].0.size()));
        let asked = question::goal_atoms(at)
            .into_iter()
            .map(|atom| (atom, 4))
            .chain(related.chain(sized).map(|atom| (atom, 5 + atom.weight())));
        found.extend(asked.filter(|&(atom, _)| at.may_compute(atom)));
    }
    found
}
