//! Uses what the file states above a goal by matching it against the goal as a whole.

use itertools::Itertools;

use super::calls::MAX_KNOWN;
use crate::kernel::{Action, Rule};
use crate::logic::{Expr, Role};
use crate::search::conjecture::matches;
use crate::search::goal::{Daring, Instance, Offers, Situation};
use crate::search::tree::{LemmaId, Tactic};

/// The most ways to pair the inputs and outputs of two specs that are tried, and the most lemmas tried at a goal.
const MAX_PAIRINGS: usize = 6;
const MAX_OFFERS: usize = 2;

/// The ways to give each of some variables a different term of its sort.
fn pairings(variables: &[Expr], terms: &[Expr]) -> Vec<Vec<Expr>> {
    let choices = |variable: &Expr| terms.iter().copied().filter(|term| term.sort() == variable.sort()).collect_vec();
    let all = variables.iter().map(choices).multi_cartesian_product().take(MAX_PAIRINGS * MAX_PAIRINGS);
    all.filter(|each| each.iter().all_unique()).take(MAX_PAIRINGS).collect()
}

/// A spec that asks for no more than an earlier one gives is one call of that.
pub fn propose_stronger_spec(at: &Situation, offers: &mut Offers) {
    let (tree, metas) = (at.tree, at.sequent.metavariables());
    let above = (0..tree[tree[at.goal].lemma].knows).rev().map(LemmaId).filter(|_| at.history.is_empty());
    let known = above.filter(|&lemma| tree.can_build_on(lemma) && !tree[lemma].spec.is_fact()).take(MAX_KNOWN);
    for callee in known.map(|lemma| &tree[lemma].spec) {
        for args in pairings(&callee.inputs, at.sequent.arguments()) {
            let paired = |results: Vec<Expr>| metas.iter().copied().zip(results).collect_vec();
            let meets_goal = |bindings: &Vec<(Expr, Expr)>| {
                let claim = callee.postcondition(&args).implies(at.sequent.goal().substitute(bindings));
                at.entails(callee.precondition(&args)) && at.sequent.context().entails(claim)
            };
            if let Some(bindings) = pairings(&metas, &callee.results(&args)).into_iter().map(paired).find(meets_goal) {
                let call = Action::Call { callee: callee.clone(), args };
                offers.offer(0, offers.script().step(Rule::KnownFunction, call).solve(bindings));
            }
        }
    }
}

/// Where a stated lemma concludes what is left of the goal, it remains to show what that lemma requires.
/// That may take cases, or a new element for a `forall`, which citing the lemma alone would not get.
pub fn propose_premises(at: &Situation, offers: &mut Offers) {
    let lemmas = at.given_facts().filter(|usage| usage.spec.has_precondition()).collect_vec();
    if lemmas.is_empty() || at.count(&[Tactic::Laws]) > 1 {
        return;
    }
    let open = at.normalize(at.sequent.goal()).conjuncts().into_iter().filter(|&part| !at.entails(part));
    let Ok(goal) = open.exactly_one() else { return };
    let wordings = [goal, at.view(Daring::Closed).goal];
    let instances = lemmas.iter().flat_map(|usage| {
        let conclusions = at.normalize(usage.spec.postcondition(&usage.variables)).conjuncts();
        let fits =
            conclusions.into_iter().cartesian_product(wordings).flat_map(|(own, goal)| matches(own, goal, Vec::new()));
        let args = fits.map(|bindings| usage.variables.iter().map(|each| each.substitute(&bindings)).collect_vec());
        // What the conclusion leaves open is one of the terms at hand.
        let choices = |arg: Expr| if arg.has_role(Role::Meta) { at.terms(arg.sort()) } else { vec![arg] };
        let args = args
            .unique()
            .flat_map(move |args| args.into_iter().map(choices).multi_cartesian_product().take(MAX_PAIRINGS));
        args.map(|args| Instance { usage: usage.clone(), args })
    });
    let is_promising = |Instance { usage, args }: &Instance| {
        let is_made = at.sequent.calls().iter().any(|call| call.callee == usage.spec && *call.args == **args);
        !is_made
            && at.sequent.context().entails(usage.spec.postcondition(args).implies(at.sequent.goal()))
            && at.catalog.lab().seems_true(at.constraints(), usage.spec.precondition(args))
    };
    for instance in instances.filter(is_promising).take(MAX_OFFERS).collect_vec() {
        let premises = Action::Restate { goal: instance.usage.spec.precondition(&instance.args) };
        if let Some(script) = offers.cite(offers.script(), &[instance]) {
            offers.offer_continuation(script.step(Rule::Backward, premises));
        }
    }
}
