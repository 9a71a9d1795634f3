//! Cascading (ST-3) after a change of the inputs: the same goal, about lists with the same elements.

use std::sync::Arc;

use super::cascade::close_by_lemma;
use super::pair;
use crate::kernel::Action;
use crate::logic::{Name, Sort};
use crate::search::conjecture::{has_all, opaque_terms, replace_elements};
use crate::search::goal::{Offers, Situation};

const MAX_PROPERTIES: usize = 3;

fn is_tree(sort: Sort) -> bool {
    sort.is_collection() && sort.is_branching()
}

pub fn has_whole_trees(at: &Situation) -> bool {
    at.history.is_empty() && at.spec.inputs.iter().any(|input| is_tree(input.sort()))
}

/// Where the goal cares only for the elements of the trees, they are read as lists first.
pub fn propose_on_lists(at: &Situation, offers: &mut Offers) {
    offer_prepared(at, offers, is_tree, &[]);
}

pub fn has_whole_inputs(at: &Situation) -> bool {
    at.history.is_empty() && (at.vocabulary.order || at.vocabulary.equality)
}

/// The goal may be easier on lists that were first given some property that the file defines.
pub fn propose_on_arranged_lists(at: &Situation, offers: &mut Offers) {
    let predicates = at.theory().predicates();
    for property in predicates.filter(|predicate| predicate.parameters == [at.sequence()]).take(MAX_PROPERTIES) {
        offer_prepared(at, offers, Sort::is_collection, &[property.name]);
    }
}

/// Turns each input of these sorts into a list with `properties`, and cascades the goal on those.
fn offer_prepared(at: &Situation, offers: &mut Offers, is_prepared: fn(Sort) -> bool, properties: &[Name]) {
    let (mut script, mut goal) = (offers.script(), at.normalize(at.sequent.goal()));
    let mut wording = at.sequent.goal();
    let mut known = at.assumed();
    for input in opaque_terms(goal).into_iter().filter(|term| term.is_ground() && is_prepared(term.sort())) {
        if input.sort() == at.sequence() && at.entails(has_all(properties, input)) {
            continue;
        }
        let Some(posed) = offers.pose(&pair::joining(vec![input], Vec::new(), at.sequence(), properties, false)) else {
            return;
        };
        let elements = posed.results[0];
        wording = replace_elements(wording, input, elements).unwrap_or(wording);
        let Some(restated) = replace_elements(goal, input, elements) else { return };
        goal = at.normalize(restated);
        known = known
            .iter()
            .filter_map(|&fact| replace_elements(fact, input, elements))
            .map(|fact| at.normalize(fact))
            .collect();
        known.push(has_all(properties, posed.results[0]));
        script = script.step(posed.rule, Action::Call { callee: posed.callee, args: posed.args });
    }
    let terms = opaque_terms(goal);
    known.retain(|&fact| opaque_terms(fact).iter().all(|term| terms.contains(term)));
    if !Arc::ptr_eq(script.sequent(), at.sequent) {
        close_by_lemma(at, offers, 0, script, (goal, wording), |_, _| known);
    }
}
