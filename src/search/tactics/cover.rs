//! Cover set (ST-1) on a constant: one case for each constructor. Nested, if used again.

use crate::kernel::{Action, MAX_CASES, Measure, Rule, has_extent};
use crate::logic::{Bound, Expr, Role, Sort, pattern};
use crate::search::conjecture::{Fresh, placeholder};
use crate::search::goal::{Offers, Situation};
use crate::search::tree::Tactic;

const MAX_COVERS: usize = 4;

/// Covers come before everything else: a later one could as well have come first.
pub fn is_timely(at: &Situation) -> bool {
    at.history.len()
        < MAX_COVERS
            + at.spec.inputs.iter().filter(|input| input.sort() != Sort::Elem && !input.sort().is_recursive()).count()
        && at.history.iter().all(|&tactic| tactic == Tactic::Cover)
}

pub fn propose(at: &Situation, offers: &mut Offers) {
    let (declared, constants) = (at.sequent.declared(), at.sequent.constants());
    let wrappers = at.spec.inputs.iter().filter(|input| !input.sort().is_recursive() && input.sort().is_data()).count();
    // After the first cover, which chooses the measure, the others go in order of declaration.
    let last = at.tree[at.goal].parent.filter(|_| at.history.len() > 1 && !offers.by_hand).and_then(|parent| {
        let Action::Cover { constant, .. } = at.tree[parent].steps[0].step().action else { return None };
        declared.iter().position(|&other| other == constant)
    });
    for (index, &constant) in declared.iter().enumerate().skip(last.map_or(0, |last| last + 1)) {
        // Booleans may be taken in any order, so one order is enough.
        let is_later_flag =
            constant.sort() == Sort::Bool && at.terms(Sort::Bool).first() != Some(&constant) && !offers.by_hand;
        // Counting a number down is no way to keep within the height of a tree.
        let is_descent =
            at.spec.cost == Some(Bound::Height) && at.spec.inputs.iter().any(|input| input.sort().is_branching());
        let is_idle = constant.sort() == Sort::Nat
            && (at.vocabulary.asks_of_elements
                || (is_descent && (index >= at.spec.inputs.len() || at.was_posed_by(Tactic::Accumulate))))
            && !offers.by_hand;
        let is_idle = is_idle || (at.accumulator() == Some(index) && !offers.by_hand);
        if is_idle || constant.sort() == Sort::Elem || !constants.contains(&constant) || is_later_flag {
            continue;
        }
        let patterns = patterns_of(at, constant);
        let is_forced = !constant.sort().is_recursive()
            || (constant.sort().empty().is_some() && at.entails(constant.is_nil().negated()));
        let extra = match at.history.len() {
            0 => 0,
            // A repair opens the parts that it needs.
            _ if at.vocabulary.invariant.is_some() && index >= at.spec.inputs.len() => 10,
            _ if is_forced => 0,
            _ if index < at.spec.inputs.len() => 1,
            covers if at.vocabulary.is_rich => covers.saturating_sub(wrappers).max(1) as u32,
            covers if minds_shape(at) => 1 + covers as u32,
            covers => 3 + covers as u32,
        };
        offers.offer(
            extra,
            offers.script().step(Rule::CoverSet, Action::Cover { constant, patterns, measure: measure(at, constant) }),
        );
    }
}

/// Whether anything but the elements of a part could matter.
fn minds_shape(at: &Situation) -> bool {
    let vocabulary = at.vocabulary;
    vocabulary.emptiness
        || vocabulary.sizes
        || vocabulary.shapes
        || !at.spec.outputs.iter().all(|output| output.sort().is_collection())
        || vocabulary.is_rich
}

pub fn fresh_names(at: &Situation) -> Fresh {
    Fresh::avoiding(at.theory(), at.sequent.declared().iter().chain(&at.spec.outputs).copied())
}

/// The usual cover set, in new constants. Each case may use the same names.
pub fn patterns(at: &Situation, sort: Sort) -> Vec<Expr> {
    let named = |shape: Expr| {
        let mut fresh = fresh_names(at);
        shape.map_args(|field| if field.is_ground() { field } else { fresh.variable(field.sort(), Role::Constant) })
    };
    pattern::cases(sort, |field| placeholder(0, field)).into_iter().map(named).collect()
}

/// The same for a term. A number that a definition tells apart further than nested covers go gets all its cases at once.
pub fn patterns_of(at: &Situation, term: Expr) -> Vec<Expr> {
    let greatest_numeral = |application: Expr| {
        let place = application.args().iter().position(|&arg| arg == term)?;
        let clauses = &at.theory().symbol(application.op().symbol()?)?.clauses;
        clauses.iter().map(|clause| clause.patterns[place].offset().1).max()
    };
    let formulas =
        at.sequent.assumptions().iter().copied().chain([at.sequent.goal()]).filter(|_| term.sort() == Sort::Nat);
    let last = formulas.flat_map(Expr::subterms).filter_map(greatest_numeral).max();
    match last.filter(|last| (MAX_COVERS..MAX_CASES).contains(&(*last as usize))) {
        Some(last) => (0..last)
            .map(Expr::number)
            .chain([fresh_names(at).variable(Sort::Nat, Role::Constant).plus(last)])
            .collect(),
        None => patterns(at, term.sort()),
    }
}

/// The target constant falls, or else stays while the other inputs fall in total.
pub fn measure(at: &Situation, target: Expr) -> Option<Measure> {
    let arguments = at.sequent.arguments();
    let (first, others): (Vec<usize>, Vec<usize>) = (0..arguments.len())
        .filter(|&index| has_extent(arguments[index].sort()))
        .partition(|&index| arguments[index] == target);
    let is_a_choice = !at.sequent.is_committed() && !first.is_empty() && !others.is_empty();
    is_a_choice.then(|| vec![first, others])
}
