//! Cascading (ST-3) after a change of the inputs: the same goal, about lists with the same elements.

use std::sync::Arc;

use super::cascade::close_by_lemma;
use super::pair;
use crate::kernel::Action;
use crate::logic::{Bound, Name, Sort};
use crate::search::conjecture::{has_all, opaque_terms, replace_elements};
use crate::search::goal::{Offers, Situation};

use super::permute;
use itertools::Itertools;

const MAX_PROPERTIES: usize = 3;

fn is_tree(sort: Sort) -> bool {
    sort.is_collection() && sort.is_branching()
}

pub fn has_whole_trees(at: &Situation) -> bool {
    at.history.is_empty() && at.spec.inputs.iter().any(|input| is_tree(input.sort()))
}

/// Where the goal cares only for the elements of the trees, they are read as lists first.
pub fn propose_on_lists(at: &Situation, offers: &mut Offers) {
    offer_prepared(at, offers, is_tree, at.sequence(), &[]);
}

pub fn has_whole_inputs(at: &Situation) -> bool {
    at.history.is_empty() && (at.vocabulary.order || at.vocabulary.equality)
}

pub fn has_just_the_time(at: &Situation) -> bool {
    at.spec.cost == Some(Bound::Linearithmic) && at.tree.is_stated(at.tree[at.goal].lemma)
}

/// The goal may be easier on lists that were first given some property that the file defines.
pub fn propose_on_arranged_lists(at: &Situation, offers: &mut Offers) {
    let predicates = at.catalog.stated_symbols().filter(|symbol| symbol.result == Sort::Bool);
    let is_target = |sort: Sort| {
        sort == at.sequence()
            || (is_tree(sort)
                && at.spec.cost.is_none()
                && at.pieces.exact
                && at.tree.is_stated(at.tree[at.goal].lemma)
                && at.spec.subterms().all(|part| !is_tree(part.sort())))
    };
    let properties = predicates.filter(|predicate| matches!(predicate.parameters[..], [only] if is_target(only)));
    for property in properties.sorted_by_key(|own| is_tree(own.parameters[0])).take(MAX_PROPERTIES) {
        offer_prepared(at, offers, Sort::is_collection, property.parameters[0], &[property.name]);
    }
}

/// Turns each input of these sorts into a `target` with `properties`, and cascades the goal on those.
fn offer_prepared(
    at: &Situation,
    offers: &mut Offers,
    is_prepared: fn(Sort) -> bool,
    target: Sort,
    properties: &[Name],
) {
    let (mut script, mut goal) = (offers.script(), at.normalize(at.sequent.goal()));
    let mut wording = at.sequent.goal();
    let mut known = at.assumed();
    for input in opaque_terms(goal).into_iter().filter(|term| term.is_ground() && is_prepared(term.sort())) {
        if input.sort() == target && at.entails(has_all(properties, input)) {
            continue;
        }
        let Some(posed) = offers.pose(&pair::joining(vec![input], Vec::new(), target, properties, false)) else {
            return;
        };
        let elements = posed.results[0];
        script = script.step(posed.rule, Action::Call { callee: posed.callee, args: posed.args });
        let Some((further, reworded)) = permute::reworded(at, offers, script, wording, (input, elements)) else {
            return;
        };
        (script, goal) = (further, if reworded == wording { goal } else { at.normalize(reworded) });
        wording = replace_elements(reworded, input, elements).unwrap_or(reworded);
        let Some(restated) = replace_elements(goal, input, elements) else { return };
        goal = at.normalize(restated);
        known = known
            .iter()
            .filter_map(|&fact| replace_elements(fact, input, elements))
            .map(|fact| at.normalize(fact))
            .collect();
        known.push(has_all(properties, elements));
    }
    let terms = opaque_terms(goal);
    known.retain(|&fact| opaque_terms(fact).iter().all(|term| terms.contains(term)));
    if !Arc::ptr_eq(script.sequent(), at.sequent) {
        close_by_lemma(at, offers, u32::from(is_tree(target)), script, (goal, wording), |_, _| known);
    }
}
