//! Lets samples choose among small terms: the witnesses, the calls in them, and the next condition to test.

mod guards;
mod spelt;
mod terms;
mod writing;

use itertools::Itertools;

use self::guards::decide;
use self::terms::{Reach, all_rows, bank};
use self::writing::{claim, offer_impossible, offer_tests, offer_witness};
pub use self::writing::{conditions, has_near_move};
use crate::logic::Expr;
use crate::search::goal::{Finder, Offers, Situation};
use crate::search::samples::Row;
use crate::search::tree::Tactic;

const ROWS: usize = 36;
/// How often a witness that further samples break is looked for again.
const RETRIES: usize = 4;
const MAX_TESTS: u32 = 7;

/// Cover sets, and then the tests that samples chose.
pub fn is_in_turn(at: &Situation) -> bool {
    at.history.iter().all(|tactic| matches!(tactic, Tactic::Cover | Tactic::Witness | Tactic::Compose | Tactic::Sample))
        && at.count(&[Tactic::Witness, Tactic::Compose, Tactic::Sample]) <= MAX_TESTS
}

pub fn propose_near(at: &Situation, offers: &mut Offers) {
    propose(at, offers, Reach::Near);
}

pub fn propose_far(at: &Situation, offers: &mut Offers) {
    propose(at, offers, Reach::Far);
}

/// For goals that a multiset equation has steered in vain. Says if it offered anything.
pub fn propose_late(at: &Situation, offers: &mut Offers) -> bool {
    (!has_near_move(at) && propose(at, offers, Reach::Near)) || propose(at, offers, Reach::Far)
}

/// Says if it offered anything.
fn propose(at: &Situation, offers: &mut Offers, reach: Reach) -> bool {
    // A precondition may allow a shorter way than the definition takes.
    let is_open = reach == Reach::Far || !at.spec.requires.has_symbol();
    if (is_open && spelt::propose(at, offers, false))
        || (reach == Reach::Far && !at.history.is_empty() && at.spec.cost.is_none() && spelt::propose(at, offers, true))
    {
        return true;
    }
    let (constants, metas) = (at.sequent.constants(), at.sequent.metavariables());
    let assumed = at.constraints();
    let mut rows = at.catalog.lab().models(&constants, assumed, ROWS);
    keep_tractable(at, &mut rows);
    for _ in 0..RETRIES {
        if rows.is_empty() {
            return offer_impossible(at, offers, &metas);
        }
        let bank = bank(at, rows.clone(), reach);
        let reserve = if reach == Reach::Near { 8000 } else { 30_000 };
        let Some(witnesses) = Finder::new(&mut at.catalog.lab(), &bank, at.sequent.goal(), &metas, reserve).cover()
        else {
            return false;
        };
        let whole =
            witnesses.iter().filter(|witness| witness.fits == all_rows(&bank)).min_by_key(|witness| witness.cost);
        let plan =
            whole.map(|witness| (claim(at, witness), Vec::new())).or_else(|| decide(at, &bank, &witnesses, reach));
        let Some((claim, guards)) = plan else { return false };
        let further = at.catalog.lab().breaking(&constants, assumed, claim);
        if further.is_empty() {
            return match whole {
                Some(witness) => offer_witness(at, offers, &metas, &witness.terms),
                // Before any cover set, a far test tends to fit samples only because they are small.
                None => offer_tests(
                    at,
                    offers,
                    &guards,
                    reach == Reach::Near || (!at.history.is_empty() && !has_near_move(at)),
                ),
            };
        }
        rows.extend(further);
    }
    false
}

/// A number can ask for an output that is too large to be found, and such a row would have no witness.
fn keep_tractable(at: &Situation, rows: &mut Vec<Row>) {
    let is_data = |variable: &Expr| variable.sort().is_data() && variable.sort().is_recursive();
    if at.spec.outputs.iter().any(is_data) && !at.spec.inputs.iter().any(is_data) {
        let (lab, result) = (&mut at.catalog.lab(), at.spec.results(at.sequent.arguments())[0]);
        let tractable = rows.iter().filter(|row| lab.evaluate(result, row).is_known()).cloned().collect_vec();
        if tractable.len() > 2 {
            *rows = tractable;
        }
    }
}
