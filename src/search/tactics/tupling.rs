//! Cascading (ST-3) the goal with more outputs: the numbers and truths that each step would else compute anew.

use itertools::Itertools;

use super::cascade::stems;
use super::cover;
use crate::logic::{Expr, Op, Role, Sort};
use crate::search::conjecture::{Conjecture, placeholder};
use crate::search::goal::{Offers, Situation, parts};
use crate::search::tree::Tactic;

const MAX_COMPANIONS: usize = 4;

pub fn is_timely(at: &Situation) -> bool {
    at.history.is_empty()
        && at.spec.cost.is_some()
        && at.vocabulary.invariant.is_none()
        && !at.was_posed_by(Tactic::Tuple)
}

pub fn propose(at: &Situation, offers: &mut Offers) {
    for input in
        at.sequent.constants().into_iter().filter(|input| input.sort().is_recursive() || input.sort() == Sort::Nat)
    {
        let Some(companions) = companions(at, input).filter(|found| !found.is_empty()) else { continue };
        let (own, more) = (
            at.sequent.metavariables(),
            companions.iter().zip(0..).map(|(term, n)| placeholder(n, term.sort())).collect_vec(),
        );
        let named = |term: &Expr| {
            format!(
                "{}{}A",
                if term.args().contains(&input) { "" } else { "Next" },
                term.op().symbol().map_or("Size", |name| name.as_str())
            )
        };
        let conjecture = Conjecture {
            inputs: at.sequent.constants(),
            requires: at.sequent.assumptions().to_vec(),
            ensures: Expr::all(
                [at.sequent.goal()]
                    .into_iter()
                    .chain(more.iter().zip(&companions).map(|(name, &term)| name.equals(term))),
            ),
            stems: stems(at, &own).into_iter().chain(companions.iter().map(named)).collect(),
            outputs: [&own[..], &more].concat(),
        };
        if let Some(posed) = offers.pose(&conjecture)
            && let Some(script) = offers.call(at, offers.script(), posed.rule, &posed.callee, &posed.args, false)
        {
            offers.offer(0, script.settle(own.into_iter().zip(posed.results).collect()));
        }
    }
}

/// The innermost applications to an input.
fn applications(formula: Expr, input: Expr) -> Vec<Expr> {
    let is_applied = |part: &Expr| part.op().symbol().is_some() || part.op() == Op::Size;
    let is_innermost = |part: &Expr| !part.subterms().skip(1).any(|inner| is_applied(&inner));
    formula
        .subterms()
        .filter(is_applied)
        .filter(|part| is_innermost(part) && part.contains(input) && part.is_ground() && !part.has_role(Role::Plain))
        .collect()
}

/// What the goal needs to know of the parts of an input, and then what that needs; nothing if there is no end to it.
fn companions(at: &Situation, input: Expr) -> Option<Vec<Expr>> {
    let (definitions, constants) = (at.sequent.definitions(), at.sequent.constants());
    let mut known = applications(at.sequent.goal(), input).into_iter().unique().collect_vec();
    let (stated, mut next) = (known.len(), 0);
    while let Some(&term) = known.get(next) {
        for pattern in cover::patterns(at, input.sort()) {
            let unfolded = definitions.evaluate(term.substitute(&[(input, pattern)]));
            for part in parts(pattern).into_iter().filter(|&part| part != pattern && part.role().is_some()) {
                let needed = applications(unfolded, part).into_iter().map(|each| each.substitute(&[(part, input)]));
                let needed =
                    needed.filter(|each| each.variables().iter().all(|own| constants.contains(own))).collect_vec();
                known = known.into_iter().chain(needed).unique().collect();
            }
        }
        next += 1;
        (known.len() <= stated + MAX_COMPANIONS).then_some(())?;
    }
    Some(known.split_off(stated).into_iter().filter(|term| matches!(term.sort(), Sort::Nat | Sort::Bool)).collect())
}
