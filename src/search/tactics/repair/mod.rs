//! Outputs with an invariant that a recursive call may upset: say how far it can, and put the pieces together anew.

mod choose;
mod lemma;
mod realize;
mod site;
mod tighten;

use itertools::Itertools;

use self::choose::Next;
use self::site::Site;
pub use self::tighten::propose as propose_tighter;
use super::cover;
use crate::kernel::{Action, Rule};
use crate::logic::{Expr, Sort};
use crate::search::goal::{Offers, Script, Situation};
use crate::search::shapes::Shapes;
use crate::search::tree::Tactic;

pub fn has_invariant(at: &Situation) -> bool {
    at.vocabulary.invariant.is_some()
}

/// The next step towards a valid arrangement of the pieces.
pub fn propose(at: &Situation, offers: &mut Offers) {
    let Some(shapes) = at.catalog.shapes(at.vocabulary) else { return };
    let shapes = &mut shapes.lock();
    if at.sequent.calls().is_empty() && offer_unchanged(at, offers) {
        return;
    }
    let Some(site) = Site::find(at, shapes) else {
        // A case that opening has made impossible may take facts to rule out.
        let is_opened = at.history.first() == Some(&Tactic::Rebuild);
        let script = is_opened.then(|| offers.establish(at, offers.script(), Expr::truth(false))).flatten();
        return script.into_iter().for_each(|script| offers.offer(0, script.step(Rule::Contradiction, Action::Absurd)));
    };
    // Nothing here loops, so whatever it calls must not either.
    offers.recurs = true;
    let script = match choose::next(at, shapes, &site) {
        Some(Next::Witness(term, flag)) => realize::arrangement(at, offers, shapes, offers.script(), term)
            .map(|(script, term)| script.settle(site.bindings(term, flag))),
        // The result of a call cannot be taken apart, but an input of a lemma can.
        Some(_) if site.pieces.iter().any(|piece| piece.has_call()) => lemma::call(at, offers, shapes, &site),
        Some(Next::Open(constant)) => Some(open(at, offers, constant)),
        Some(Next::Test(guard, denial)) => test(at, offers, shapes, guard, denial),
        None => None,
    };
    script.into_iter().for_each(|script| offers.offer_continuation(script));
}

/// An input may do as it is.
fn offer_unchanged(at: &Situation, offers: &mut Offers) -> bool {
    let choices = |meta: &Expr| match meta.sort() {
        Sort::Bool => vec![(*meta, Expr::truth(false))],
        sort => at
            .sequent
            .arguments()
            .iter()
            .filter(|each| each.sort() == sort && sort != Sort::Elem)
            .map(|&each| (*meta, each))
            .collect(),
    };
    let mut options = at.sequent.metavariables().iter().map(choices).multi_cartesian_product();
    let found = options.find(|bindings| at.entails(at.sequent.goal().substitute(bindings)));
    found.map(|bindings| offers.offer_continuation(offers.script().solve(bindings))).is_some()
}

fn open<'a>(at: &Situation, offers: &Offers<'a>, constant: Expr) -> Script<'a> {
    let patterns = cover::patterns(at, constant.sort());
    offers.script().step(Rule::CoverSet, Action::Cover { constant, patterns, measure: cover::measure(at, constant) })
}

fn test<'a>(at: &Situation, offers: &mut Offers<'a>, shapes: &Shapes, guard: Expr, denial: Expr) -> Option<Script<'a>> {
    let (script, guard) = offers.compute_knowing(at, offers.script(), guard, &shapes.invariant)?;
    let (script, denial) = offers.compute_knowing(at, script, denial, &shapes.invariant)?;
    Some(script.step(Rule::Test, Action::Decide { guards: vec![guard, denial] }))
}
