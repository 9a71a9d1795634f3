//! Ends a branch: by a contradiction, or by witnesses that constructors make from the pieces.

use crate::kernel::{Action, Rule};
use crate::logic::Expr;
use crate::search::goal::{Allowance, Offers, Situation, assemble};

pub fn propose(at: &Situation, offers: &mut Offers) {
    // A call's postcondition contradicts nothing, so only a case or a precondition can.
    let may_be_absurd = at.tree[at.goal].anchor == at.goal && !at.sequent.assumptions().is_empty();
    if may_be_absurd && at.entails_normal(Expr::truth(false)) {
        offers.offer(0, offers.script().step(Rule::Contradiction, Action::Absurd));
    } else if at.vocabulary.is_rich
        && !at.vocabulary.asks_of_elements
        && (at.balance.is_none() || at.vocabulary.invariant.is_some())
        && !at.sequent.is_settled()
    {
        // Samples find these witnesses sooner.
    } else if let Some(assembly) = assemble(at, Allowance { constructors: 2, optimistic: false }) {
        // With an accumulator, nothing is left to do after a recursive call.
        if at.accumulator().is_none() || assembly.bindings.iter().all(|(_, term)| term.is_opaque() || !term.has_call())
        {
            offers.offer(0, offers.script().assemble(assembly.bindings));
        }
    }
}
