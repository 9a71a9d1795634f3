//! What an auxiliary without a spec seems to do on any input, read off samples: to the order, the size and the
//! predicates of its arguments. Each law is used on trust, and proved only if it helps.

use itertools::Itertools;

use super::Catalog;
use crate::logic::{Expr, Sort};

/// The most predicates that are tried on one result.
const MAX_PREDICATES: usize = 4;

/// Laws about `pattern`, which is a function on distinct variables.
pub fn habits(catalog: &Catalog, pattern: Expr) -> Vec<Expr> {
    let holds = |law: &Expr| catalog.lab().seems_true(Expr::truth(true), *law);
    let holders = pattern.variables().into_iter().filter(|each| each.sort().has_elements()).collect_vec();
    let mut laws = Vec::new();
    for &given in holders.iter().filter(|_| pattern.sort().has_elements()) {
        let sides = [(pattern, given), (given, pattern)];
        laws.extend(
            sides.into_iter().filter_map(|(low, high)| [low.below(high), low.at_most(high)].into_iter().find(holds)),
        );
    }
    if pattern.sort() == Sort::Elem {
        laws.extend(Some(Expr::any(holders.iter().map(|&given| pattern.held_by(given)))).filter(holds));
    }
    let collections = holders.iter().filter(|each| each.sort().is_collection() && pattern.sort().is_collection());
    laws.extend(collections.map(|given| pattern.size().at_most(given.size())).filter(holds));
    let predicates = catalog
        .stated_symbols()
        .filter(|each| each.result == Sort::Bool && each.parameters == [pattern.sort()])
        .collect_vec();
    for predicate in predicates.into_iter().rev().take(MAX_PREDICATES) {
        let alike = pattern.variables().into_iter().filter(|each| each.sort() == pattern.sort());
        let (premise, kept) = (Expr::all(alike.map(|each| predicate.applied(&[each]))), predicate.applied(&[pattern]));
        laws.extend(catalog.lab().seems_true(premise, kept).then(|| premise.implies(kept)));
    }
    laws
}
