//! What can be settled about a plan only once the whole file is read.

use std::ops::Range;
use std::sync::Arc;

use itertools::Itertools;
use rustc_hash::{FxHashMap, FxHashSet};

use super::words;
use crate::logic::{Expr, Name, Plan, PlanRule, Spec, Theory};
use crate::syntax::Diagnostic;
use crate::syntax::definitions::Written;
use crate::syntax::tokens::Parsed;

/// The definitions of auxiliaries, less those that the file has too. It must then have the very same.
pub fn without_pasted(auxiliaries: Vec<Written>, own: &[Written]) -> Parsed<Vec<Written>> {
    let needed = |auxiliary: Written| match own.iter().find(|each| each.symbol.name == auxiliary.symbol.name) {
        None => Some(Ok(auxiliary)),
        Some(pasted) if pasted.symbol == auxiliary.symbol => None,
        Some(pasted) => Some(Err(differs(pasted.name.clone(), pasted.symbol.name))),
    };
    auxiliaries.into_iter().filter_map(needed).collect()
}

pub fn differs(place: Range<usize>, symbol: Name) -> Diagnostic {
    let name = symbol.as_str().trim_end_matches('\'');
    let error = Diagnostic::new(place, format!("`{symbol}` is not what the rules of the auxiliary `{name}` say"));
    error.with_help("with a prime, its name stands for those rules as a diagnosis prints them; paste them again, or choose another name")
}

/// Gives each plan its further words, and names for its lemmas that nothing else in the file has.
pub fn complete(theory: &mut Theory, specs: &[Arc<Spec>], plans: &mut FxHashMap<Name, Plan>) {
    let constructors = theory.constructors().map(|each| Name::new(each.name()));
    let defined = theory.symbols().iter().map(|symbol| symbol.name).chain(constructors);
    let mut taken: FxHashSet<Name> = specs.iter().flat_map(|spec| spec.names()).chain(defined).collect();
    let symbols = plans.values().flat_map(|plan| &plan.auxiliaries).map(|each| each.symbol).collect_vec();
    for spec in specs {
        let Some(plan) = plans.get_mut(&spec.name) else { continue };
        let mut reserve = |name: &str| {
            let numbered = (2..).map(|number| format!("{}{number}", name.trim_end_matches('\'')));
            let mut names = [name.to_owned()].into_iter().chain(numbered).map(|name| Name::new(&name));
            names.find(|&name| taken.insert(name)).unwrap_or(spec.name)
        };
        for auxiliary in plan.auxiliaries.iter_mut().filter(|each| each.has_spec()) {
            auxiliary.name = reserve(auxiliary.name.as_str());
        }
        plan.stronger = spec
            .functions
            .iter()
            .map(|name| reserve(&format!("{}Inner", name.as_str().trim_end_matches('\''))))
            .collect();
        let parts = plan.rules.iter().flat_map(PlanRule::computed).flat_map(Expr::subterms);
        let called = parts.filter_map(|part| part.op().called()).map(|function| function.spec).unique().collect_vec();
        let spoken = specs.iter().filter(|other| other.name == spec.name || called.contains(&other.name));
        let formulas = spoken.flat_map(|each| [each.requires, each.ensures]).collect_vec();
        plan.words = words::define(theory, plan, &formulas, &|name| taken.contains(&name) || symbols.contains(&name));
    }
}
