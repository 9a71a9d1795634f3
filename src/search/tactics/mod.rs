//! What the tactics do. One looks at a `Situation`, and hands scripts to `Offers`.

mod accumulate;
mod calls;
mod cascade;
mod characterize;
mod close;
mod compare;
mod conquer;
mod cover;
mod cover_output;
mod divide;
mod fact;
mod given;
mod guided;
mod inspect;
mod outputs;
mod pair;
mod permute;
mod planned;
mod prepare;
mod question;
mod repair;
mod residual;
mod tupling;

pub use cover::{measure as cover_measure, patterns as cover_patterns};

use super::goal::{Offers, Situation};
use super::tree::{Status, Tactic, TacticSet};

/// Whether the search tries a tactic at a goal, and what it proposes there.
/// The first keeps moves in one order: covers, comparisons, calls.
type Behaviour = (fn(&Situation) -> bool, fn(&Situation, &mut Offers));

fn behaviour(tactic: Tactic) -> Behaviour {
    match tactic {
        Tactic::Lemma => (characterize::is_timely, characterize::propose),
        Tactic::Plan => (|at| planned::say(at).is_some(), planned::propose),
        Tactic::Solve => (|_| true, close::propose),
        Tactic::Fact => (|_| true, fact::propose_facts),
        Tactic::Cases => (|_| true, fact::propose_cases),
        Tactic::Induct => (|_| true, fact::propose_cover),
        Tactic::Laws => (|_| true, propose_laws),
        Tactic::Strengthen => (|_| true, fact::propose_general),
        Tactic::Equate => (|_| true, fact::propose_equation),
        Tactic::Rebuild => (repair::has_invariant, repair::propose),
        Tactic::Tighten => (|at| repair::has_invariant(at) || planned::may_strengthen(at), propose_tighter),
        Tactic::Witness => {
            (|at| at.vocabulary.is_guided && !repair::has_invariant(at) && guided::is_in_turn(at), guided::propose_near)
        }
        Tactic::Compose => (is_led_by_samples, guided::propose_far),
        Tactic::Residual => (is_led_by_samples, residual::propose),
        Tactic::OutputShape => (
            |at| {
                at.vocabulary.is_guided
                    && at.balance.is_none()
                    && !repair::has_invariant(at)
                    && outputs::follows_cover(at)
            },
            outputs::propose_shape,
        ),
        Tactic::OutputSizes => {
            (|at| at.vocabulary.is_guided && outputs::has_sizes_to_choose(at), outputs::propose_sizes)
        }
        Tactic::Sample => (|at| !is_led_by_samples(at) && guided::is_in_turn(at), propose_by_samples),
        Tactic::Halves => (conquer::follows_cover, conquer::propose_halves_of_input),
        Tactic::Cover => (cover::is_timely, cover::propose),
        Tactic::Order => (compare::only_elements, compare::propose_needed),
        Tactic::Condition => (compare::has_conditions, compare::propose_stated),
        Tactic::Branch => (question::awaits_answer, question::propose_branch),
        Tactic::OutputHead => (cover_output::follows_cover, cover_output::propose_head),
        Tactic::OutputLast => (
            |at| cover_output::follows_cover(at) && at.tree.is_stated(at.tree[at.goal].lemma),
            cover_output::propose_last,
        ),
        Tactic::Question => (question::has_questions, question::propose_next_question),
        Tactic::Compare => (compare::is_timely, compare::propose),
        Tactic::Induction => (calls::is_timely, calls::propose_induction),
        Tactic::Known => (|at| calls::knows_specs(at) && (at.has_pieces() || at.history.is_empty()), propose_known),
        Tactic::Emptiness => (question::minds_emptiness, question::propose_emptiness),
        Tactic::CompareOtherwise => (compare::is_timely, compare::propose_others),
        Tactic::Halve => (divide::minds_sizes, divide::propose_halves),
        Tactic::TakeOut => (divide::minds_membership, divide::propose_removal),
        Tactic::Permute => (|_| true, permute::propose),
        Tactic::Tuple => (tupling::is_timely, tupling::propose),
        Tactic::Accumulate => (accumulate::is_timely, accumulate::propose),
        Tactic::SplitThree => (divide::minds_ties, divide::propose_three),
        Tactic::Pair => (pair::is_timely, pair::propose),
        Tactic::Split => (divide::minds_order, divide::propose_split),
        Tactic::Test => (calls::is_timely, question::propose_lemma),
        Tactic::Extreme => (divide::minds_extremes, divide::propose_extreme),
        Tactic::DivideAndConquer => (conquer::is_at_start, conquer::propose_cover),
        Tactic::CoverOutput => (conquer::is_at_start, cover_output::propose),
        Tactic::FreeInduction => (calls::may_rearrange, calls::propose_free_induction),
        Tactic::Flatten => (prepare::has_whole_trees, prepare::propose_on_lists),
        Tactic::Convert => (|at| calls::is_timely(at) && at.accumulator().is_none(), pair::propose_conversion),
        Tactic::Inspect => (inspect::is_timely, inspect::propose),
        Tactic::Cascade => (cascade::is_timely, cascade::propose),
        Tactic::ArrangeFirst => {
            (|at| prepare::has_whole_inputs(at) && prepare::has_just_the_time(at), prepare::propose_on_arranged_lists)
        }
        Tactic::Arrange => {
            (|at| prepare::has_whole_inputs(at) && !prepare::has_just_the_time(at), prepare::propose_on_arranged_lists)
        }
    }
}

/// Has a tactic make its offers, if it is one to try here.
pub fn ask(tactic: Tactic, at: &Situation, offers: &mut Offers) {
    if timeliness(at)(tactic) || (offers.by_hand && suits(tactic, at, at.sequent.is_settled())) {
        offers.tactic = tactic;
        behaviour(tactic).1(at, offers);
    }
}

/// The tactics that the search does not try at a goal.
pub fn held_back(at: &Situation) -> TacticSet {
    let is_timely = timeliness(at);
    Tactic::all().filter(|&tactic| !is_timely(tactic)).collect()
}

/// A multiset equation steers more cheaply than samples do, so with one the costly ways wait for `Sample`.
fn is_led_by_samples(at: &Situation) -> bool {
    at.vocabulary.is_guided && at.balance.is_none() && !repair::has_invariant(at) && guided::is_in_turn(at)
}

fn propose_tighter(at: &Situation, offers: &mut Offers) {
    match planned::say(at) {
        Some(true) if planned::may_strengthen(at) => planned::propose_stronger(at, offers),
        Some(true) => {}
        _ => repair::propose_tighter(at, offers),
    }
}

fn propose_known(at: &Situation, offers: &mut Offers) {
    given::propose_stronger_spec(at, offers);
    if at.has_pieces() || offers.by_hand {
        calls::propose_known(at, offers);
    }
}

fn propose_laws(at: &Situation, offers: &mut Offers) {
    if !fact::propose_laws(at, offers) {
        given::propose_premises(at, offers);
    }
}

fn propose_by_samples(at: &Situation, offers: &mut Offers) {
    // These only find again, at more cost, what the multiset strategies have.
    if at.tree[at.goal].status != Status::Proved && (!guided::propose_late(at, offers) || at.vocabulary.is_guided) {
        residual::propose(at, offers);
    }
}

/// Whether it makes sense at all at a goal.
fn suits(tactic: Tactic, at: &Situation, is_settled: bool) -> bool {
    use Tactic::*;
    match tactic {
        Solve => true,
        Lemma | Plan => behaviour(tactic).0(at),
        Fact | Cases | Induct | Laws | Permute | Strengthen | Equate => is_settled,
        _ if is_settled => false,
        Halves | OutputHead | OutputLast | CoverOutput | Sample | OutputShape | OutputSizes | Tuple | Accumulate => {
            behaviour(tactic).0(at)
        }
        _ => true,
    }
}

/// Whether it steers by the pieces of a goal, which only a multiset equation accounts for in a rich spec.
fn needs_pieces(tactic: Tactic) -> bool {
    use Tactic::*;
    !matches!(
        tactic,
        Lemma
            | Plan
            | Solve
            | Cover
            | Fact
            | Cases
            | Induct
            | Laws
            | Strengthen
            | Equate
            | Witness
            | Compose
            | Residual
            | OutputShape
            | OutputSizes
            | Permute
            | Tuple
            | Accumulate
            | ArrangeFirst
            | Known
    )
}

/// Says of a tactic whether the search tries it at a goal.
fn timeliness(at: &Situation) -> impl Fn(Tactic) -> bool {
    let is_settled = at.sequent.is_settled();
    // These two covers differ from the plain one only in the move that follows them.
    let in_turn: Option<&[Tactic]> = match at.history.first() {
        _ if planned::say(at) == Some(true) => Some(&[Tactic::Lemma, Tactic::Plan, Tactic::Tighten]),
        Some(Tactic::DivideAndConquer) if conquer::follows_cover(at) => Some(&[Tactic::Solve, Tactic::Halves]),
        Some(Tactic::CoverOutput) => Some(&[Tactic::Solve, Tactic::OutputHead, Tactic::OutputLast]),
        _ if !is_settled && question::awaits_answer(at) => Some(&[Tactic::Solve, Tactic::Branch]),
        _ => None,
    };
    let has_pieces = at.has_pieces();
    move |tactic| {
        in_turn.is_none_or(|these| these.contains(&tactic))
            && (has_pieces || !needs_pieces(tactic) || (tactic == Tactic::Tighten && planned::may_strengthen(at)))
            && suits(tactic, at, is_settled)
            && behaviour(tactic).0(at)
    }
}
