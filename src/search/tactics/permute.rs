//! Functions and predicates that care for the elements of a list, and not for their order.

use itertools::Itertools;

use super::residual::has_outputs;
use crate::kernel::{Action, Rule};
use crate::logic::{Expr, Role, Sort};
use crate::search::conjecture::{Conjecture, placeholder, stems};
use crate::search::goal::{Offers, Script, Situation};

/// Those in a formula that are applied to a term, and give a number or a truth.
fn observations(formula: Expr, whole: Expr) -> impl Iterator<Item = Expr> {
    let is_about = move |part: &Expr| part.op().symbol().is_some() && part.args().contains(&whole) && part.is_ground();
    formula
        .subterms()
        .filter(is_about)
        .filter(|part| matches!(part.sort(), Sort::Nat | Sort::Bool) && !part.has_role(Role::Plain))
        .unique()
}

/// Words a formula of `new`, which has the elements of `old`, wherever samples suggest that order does not count.
pub fn reworded<'a>(
    at: &Situation,
    offers: &mut Offers<'a>,
    mut script: Script<'a>,
    formula: Expr,
    (old, new): (Expr, Expr),
) -> Option<(Script<'a>, Expr)> {
    let mut pairs = Vec::new();
    for seen in observations(formula, old).filter(|_| old.sort() == new.sort()) {
        let other = placeholder(0, old.sort());
        let (same, claim) = (old.bag().equals(other.bag()), seen.equals(seen.substitute(&[(old, other)])));
        let mut fact = Conjecture::fact(claim.variables(), vec![same], claim);
        fact.stems = vec![format!("{}InAnyOrder", seen.op().symbol()?)];
        at.catalog.lab().counterexample(same, claim, 1).is_none().then_some(())?;
        let posed = offers.pose(&fact)?;
        let args = posed.args.iter().map(|arg| arg.substitute(&[(other, new)])).collect();
        script = script.step(Rule::Lemma, Action::Call { callee: posed.callee, args });
        pairs.push((seen, seen.substitute(&[(old, new)])));
    }
    Some((script, formula.substitute(&pairs)))
}

/// Where the goal asks of one list what an assumption says of another with the same elements.
fn propose_carrying_over(at: &Situation, offers: &mut Offers) {
    let (goal, assumed) = (at.sequent.goal(), Expr::all(at.sequent.assumptions().iter().copied()));
    let lists = |formula: Expr| {
        formula
            .subterms()
            .filter(|part| part.op().symbol().is_some())
            .flat_map(Expr::args)
            .copied()
            .filter(|arg| arg.sort().is_sequence())
    };
    let pairs = lists(goal)
        .filter(|old| old.role().is_some())
        .unique()
        .cartesian_product(lists(assumed).filter(|new| new.role().is_none() && new.is_opaque()).unique().collect_vec());
    for (old, new) in pairs.filter(|&(old, new)| old.sort() == new.sort() && !new.has_role(Role::Plain)) {
        let is_told = observations(goal, old).any(|seen| assumed.contains(seen.substitute(&[(old, new)])));
        if is_told
            && at.entails(old.bag().equals(new.bag()))
            && let Some((script, _)) = reworded(at, offers, offers.script(), goal, (old, new))
            && script.sequent().context().entails(goal)
        {
            offers.offer(0, script.step(Rule::Conclude, Action::Conclude));
        }
    }
}

/// A list that is known to have an element counts as that element before the rest, which a lemma finds.
pub fn propose(at: &Situation, offers: &mut Offers) {
    if at.has_plan() {
        propose_carrying_over(at, offers);
    }
    let equations =
        at.assumed().into_iter().filter(|each| each.args().first().is_some_and(|side| side.sort() == Sort::Bag));
    for [one, other] in equations.flat_map(|each| [[each.arg(0), each.arg(1)], [each.arg(1), each.arg(0)]]) {
        let ([whole], Some(element)) =
            (&one.pieces()[..], other.pieces().into_iter().find(|piece| piece.sort() == Sort::Elem))
        else {
            continue;
        };
        let (whole, rest) = (*whole, placeholder(0, whole.sort()));
        let Some(moved) = Expr::link(element, rest)
            .filter(|_| whole.role().is_some() && at.sequent.calls().is_empty() && !at.history.is_empty())
        else {
            continue;
        };
        let alike = observations(at.sequent.goal(), whole)
            .map(|seen| seen.equals(seen.substitute(&[(whole, moved)])))
            .collect_vec();
        let ensures = Expr::all([whole.bag().equals(moved.bag())].into_iter().chain(alike.iter().copied()));
        let inputs =
            ensures.variables().into_iter().filter(|each| each.is_ground()).sorted_by_key(|each| each.sort()).collect();
        let conjecture = Conjecture {
            inputs,
            outputs: vec![rest],
            requires: vec![element.within(whole)],
            ensures,
            stems: stems(&["Without"]),
        };
        if !alike.is_empty() && has_outputs(at, &conjecture) {
            offers.offer_lemma(0, Rule::Cascading, &conjecture);
        }
    }
}
