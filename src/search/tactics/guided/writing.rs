//! Writes a witness or a test as a move, with the calls that it needs.

use crate::kernel::{Action, Rule};
use crate::logic::{Expr, Op, Sort};
use crate::search::goal::{Offers, Situation, Witness};
use crate::search::tree::Tactic;

pub fn has_near_move(at: &Situation) -> bool {
    at.tree[at.goal].moves.iter().any(|&id| at.tree[id].tactic == Tactic::Witness)
}

/// What the calls in a term owe.
pub fn conditions(at: &Situation, term: Expr) -> Expr {
    let owed = |part: Expr| {
        let Op::Call(function) = part.op() else { return None };
        let callee = &at.tree[at.tree.lemma_named(function.spec)?].spec;
        Some(Expr::all(
            [callee.precondition(part.args())]
                .into_iter()
                .chain((callee == at.spec).then(|| at.sequent.descent(part.args()))),
        ))
    };
    Expr::all(term.subterms().filter_map(owed))
}

/// That a witness meets the goal, and its calls their conditions.
pub fn claim(at: &Situation, witness: &Witness) -> Expr {
    let bindings: Vec<_> = at.sequent.metavariables().into_iter().zip(witness.terms.iter().copied()).collect();
    Expr::all(witness.terms.iter().map(|&term| conditions(at, term)).chain([at.sequent.goal().substitute(&bindings)]))
}

pub fn recurses(at: &Situation, terms: &[Expr]) -> bool {
    let mut parts = terms.iter().flat_map(|term| term.subterms());
    parts.any(|part| part.is_call_of(at.spec.name))
}

/// For a case that no sample meets. Any witness will do if it is impossible, which is then the goal to prove.
pub fn offer_impossible(at: &Situation, offers: &mut Offers, metas: &[Expr]) -> bool {
    let at_hand = [at.sequent.constants(), at.results()].concat();
    if let Some(terms) = metas.iter().map(|meta| Expr::any_value(meta.sort(), &at_hand)).collect::<Option<Vec<_>>>() {
        return offer_witness(at, offers, metas, &terms);
    }
    // Without a value to give, only the contradiction itself will do.
    let script = offers.establish(at, offers.script(), Expr::truth(false));
    script.map(|script| offers.offer(0, script.step(Rule::Contradiction, Action::Absurd))).is_some()
}

pub fn offer_witness(at: &Situation, offers: &mut Offers, metas: &[Expr], terms: &[Expr]) -> bool {
    offers.recurs |= recurses(at, terms);
    let (mut script, mut bindings) = (offers.script(), Vec::new());
    for (&meta, &term) in metas.iter().zip(terms) {
        let Some((further, computed)) = offers.compute(at, script, term, true) else { return false };
        script = further;
        bindings.push((meta, computed));
    }
    offers.offer_continuation(script.settle(bindings));
    true
}

/// `is_sure` says that the first is as good as known to lead to a proof.
pub fn offer_tests(at: &Situation, offers: &mut Offers, guards: &[Expr], is_sure: bool) -> bool {
    let mut offered = 0;
    for &guard in guards {
        let Some((script, test)) = offers.compute(at, offers.script(), guard, false) else { continue };
        let is_order = !test.is_opaque() && test.args().iter().all(|arg| arg.sort() == Sort::Elem);
        let script = script.step(
            if is_order { Rule::TwoConstants } else { Rule::Test },
            Action::Decide { guards: vec![test, test.opposite()] },
        );

        match offered {
            0 if is_sure => offers.offer_continuation(script),
            _ => offers.offer(4 * offered, script),
        }
        offered += 1;
    }
    offered > 0
}
