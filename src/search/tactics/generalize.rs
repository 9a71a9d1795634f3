//! Cascading (ST-3) a more general goal: a fixed or repeated argument of a predicate becomes an
//! input of its own, which is what lets an accumulator change from one call to the next.

use itertools::Itertools;

use crate::kernel::Action;
use crate::logic::{Expr, Op, Role};
use crate::search::conjecture::{Conjecture, opaque_terms, placeholder};
use crate::search::goal::{Offers, Situation};

pub fn is_timely(at: &Situation) -> bool {
    at.history.is_empty() && at.vocabulary.shapes
}

pub fn propose(at: &Situation, offers: &mut Offers) {
    let mut loosened = Vec::new();
    let ensures = loosen(at.sequent.goal(), &mut loosened);
    let outputs = at.sequent.metavariables();
    let inputs = opaque_terms(ensures).into_iter().filter(|term| !outputs.contains(term)).collect_vec();
    if loosened.is_empty() || !outputs.iter().all(|&output| ensures.contains(output)) {
        return;
    }
    let requires = at.facts(&inputs.iter().copied().filter(|input| input.is_ground()).collect_vec());
    let stems = (0..at.spec.functions.len()).map(|own| format!("{}A", at.family(own))).collect();
    let Some(posed) = offers.pose(&Conjecture { inputs, outputs: outputs.clone(), requires, ensures, stems }) else {
        return;
    };
    let instance = |terms: Vec<Expr>| terms.into_iter().map(|term| term.substitute(&loosened)).collect_vec();
    let script = offers.script().step(posed.rule, Action::Call { callee: posed.callee, args: instance(posed.args) });
    offers.offer(0, script.solve(outputs.into_iter().zip(instance(posed.results)).collect()));
}

/// Puts a placeholder for each such argument, and notes what it stands for.
fn loosen(formula: Expr, loosened: &mut Vec<(Expr, Expr)>) -> Expr {
    if !matches!(formula.op(), Op::Predicate(_)) || formula.args().len() < 2 {
        return formula.map_args(|part| loosen(part, loosened));
    }
    let mut seen = Vec::new();
    formula.map_args(|arg| {
        let is_special = arg.constructor().is_some() || seen.contains(&arg);
        seen.push(arg);
        if is_special && arg.is_ground() && !arg.has_role(Role::Plain) && !arg.has_call() {
            loosened.push((placeholder(loosened.len(), arg.sort()), arg));
            return loosened[loosened.len() - 1].0;
        }
        arg
    })
}
