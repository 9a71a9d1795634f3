//! Finds the arguments for a `:use` that gives only a name.

use std::sync::Arc;

use itertools::Itertools;

use crate::logic::{Expr, Role, Spec};
use crate::search::conjecture::{Bindings, matches};
use crate::search::goal::{Situation, parts};

/// The most ways to bind the inputs that are kept at each stage, and that the kernel is asked about.
const MAX_WAYS: usize = 200;
const MAX_RANKED: usize = 24;

/// The instances that suit the goal best, of which there should be one. An instance is better if it ends the goal,
/// then if its `requires` holds, and then the fewer terms it brings in that the goal does not have.
pub fn likeliest(at: &Situation, callee: &Arc<Spec>) -> Vec<Vec<Expr>> {
    let sequent = at.sequent;
    let formulas = [sequent.goal()].into_iter().chain(sequent.assumptions().iter().copied());
    let present = formulas.flat_map(|formula| [formula, at.normalize(formula)]).flat_map(Expr::subterms);
    let present = present.filter(|term| term.is_ground() && !term.has_role(Role::Plain)).unique().collect_vec();
    let variables = callee.inputs.iter().map(|input| input.recast(Role::Plain, Role::Meta)).collect_vec();
    let statement = |args: &[Expr]| Expr::all([callee.precondition(args), callee.postcondition(args)]);
    let applications = |formula: Expr| {
        formula.subterms().filter(|part| part.op().symbol().is_some() && !part.has_role(Role::Plain)).unique()
    };

    let mut ways: Vec<Bindings> = vec![Vec::new()];
    for pattern in applications(statement(&variables)).filter(|_| callee.is_fact()) {
        let further =
            ways.iter().cartesian_product(&present).flat_map(|(way, &term)| matches(pattern, term, way.clone()));
        ways = further.chain(ways.clone()).unique().take(MAX_WAYS).collect();
    }
    let own = sequent.arguments().iter().flat_map(|&argument| parts(argument));
    let at_hand =
        own.chain(sequent.constants()).chain(at.results()).filter(|term| term.is_ground()).unique().collect_vec();
    let completed = |way: &Bindings| {
        let choices = |variable: &Expr| match way.iter().find(|pair| pair.0 == *variable) {
            Some(&(_, term)) => vec![term],
            None => at_hand.iter().copied().filter(|term| term.sort() == variable.sort()).collect(),
        };
        variables.iter().map(choices).multi_cartesian_product().take(MAX_WAYS).collect_vec()
    };
    let is_allowed = |args: &Vec<Expr>| {
        !sequent.calls().iter().any(|call| call.callee == *callee && *call.args == **args)
            && (callee != at.spec || at.entails(sequent.descent(args)))
            && (callee.is_fact() || at.entails(callee.precondition(args)))
    };
    let strangers = |args: &[Expr]| {
        applications(statement(args)).filter(|term| !term.has_call() && !present.contains(term)).count()
    };
    let all = ways.iter().flat_map(completed).unique().take(MAX_WAYS).sorted_by_cached_key(|args| strangers(args));
    let lack = |args: &Vec<Expr>| {
        let instance = callee.precondition(args).implies(callee.postcondition(args));
        let ends_goal = sequent.is_settled() && sequent.context().entails(instance.implies(sequent.goal()));
        (!ends_goal, !at.entails(callee.precondition(args)), strangers(args))
    };
    let ranked = all.filter(is_allowed).take(MAX_RANKED).map(|args| (lack(&args), args)).min_set_by_key(|pair| pair.0);
    // Any that ends the goal is as good as another.
    let count = if ranked.first().is_some_and(|((is_open, ..), _)| !is_open) { 1 } else { MAX_RANKED };
    ranked.into_iter().map(|pair| pair.1).take(count).collect()
}
