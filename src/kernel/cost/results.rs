//! Linear bounds on the sizes of a spec's results.
//!
//! A bound holds, by the induction that shows termination, if each branch keeps it given that the recursive calls
//! do. So it does not matter to soundness how one is guessed.

use std::sync::Arc;

use itertools::Itertools;

use super::branch::{Branch, Tally, size_claim};
use super::growth::{Callee, Callees, Growth, Linear};
use crate::kernel::{Context, Definitions, Sequent, has_extent};
use crate::logic::{Expr, Role, Sort, Spec};

/// A bound that still rises after so many is given up.
const ROUNDS: usize = 10;

/// Also enters them in `callees`, for the recursive calls.
pub fn infer(start: &Sequent, branches: &[Branch], callees: &mut Callees) -> Vec<Option<Linear>> {
    let spec = start.spec();
    let suppose = |callees: &mut Callees, results: &[Option<Linear>]| {
        callees.insert(spec.name, Callee { cost: Growth::UNBOUNDED, results: results.to_vec() });
    };
    let simplest_first = branches.iter().sorted_by_key(|branch| branch.recurses()).collect_vec();
    let mut results = vec![Some(Linear::zero(spec)); spec.outputs.len()];
    for round in 0.. {
        let before = results.clone();
        for (branch, output) in simplest_first.iter().cartesian_product(0..results.len()) {
            suppose(callees, &results);
            let raised = results[output].clone().and_then(|bound| raised(bound, branch, output, callees));
            results[output] = raised.filter(|bound| round < ROUNDS || results[output].as_ref() == Some(bound));
        }
        if results == before {
            break;
        }
    }
    // The tally cannot see that two results of one call share out its argument, but the assumptions may say so.
    for output in 0..results.len() {
        if results[output].as_ref().is_none_or(|bound| bound.factors.iter().any(|&factor| factor > 1)) {
            let (mut hoped, bound) = (results.clone(), conserving(spec));
            let keeps = |branch: &Branch, callees: &Callees| {
                let (result, args) = (branch.sequent.witnesses()[output], branch.sequent.arguments());
                branch.fits(callees, &[result], args, bound.constant)
            };
            hoped[output] = Some(bound.clone());
            suppose(callees, &hoped);
            if stated(start.definitions(), spec, output).is_some() || branches.iter().all(|each| keeps(each, callees)) {
                results = hoped;
            }
        }
    }
    suppose(callees, &results);
    results
}

/// That a result is no larger than all the inputs, with one for each element among them.
fn conserving(spec: &Spec) -> Linear {
    let factors = spec.inputs.iter().map(|input| has_extent(input.sort()).into()).collect();
    Linear { factors, constant: spec.inputs.iter().filter(|input| input.sort() == Sort::Elem).count() as i64 }
}

/// The conserving bound, if it follows from the spec alone.
pub fn stated(definitions: &Arc<Definitions>, spec: &Spec, output: usize) -> Option<Linear> {
    let (bound, result) = (conserving(spec), spec.outputs[output]);
    let claim = size_claim(&[result], &spec.inputs, bound.constant).filter(|_| has_extent(result.sort()))?;
    let variables = spec.inputs.iter().chain(&spec.outputs);
    let fixed = variables.map(|&variable| (variable, variable.recast(Role::Plain, Role::Constant))).collect_vec();
    let statement = Expr::all([spec.requires, spec.ensures]).substitute(&fixed);
    Context::new(definitions, &statement.conjuncts()).entails(claim.substitute(&fixed)).then_some(bound)
}

/// The same bound if the branch keeps it, and otherwise a greater guess.
fn raised(mut bound: Linear, branch: &Branch, output: usize, callees: &Callees) -> Option<Linear> {
    let (result, patterns) = (branch.sequent.witnesses()[output], branch.sequent.arguments());
    let needed = Tally::of(callees, [(result, 1)])?;
    for (&unknown, &times) in &needed.unknowns {
        let factor = &mut bound.factors[branch.owner(unknown)?];
        *factor = times.max(*factor);
    }
    let given = Tally::of(callees, patterns.iter().copied().zip(bound.factors.iter().copied()))?;
    let lacking = needed.constant.checked_sub(given.constant)?.checked_sub(bound.constant)?;
    if lacking > 0 && branch.recurses() {
        // A greater constant would come back with the recursive call, so an input that is taken apart must pay.
        let pays = |&input: &usize| {
            Tally::of(callees, [(patterns[input], 1)]).is_some_and(|pattern| pattern.constant > 0)
                && branch.recursive_calls().all(|args| args[input] != patterns[input])
        };
        let factor = &mut bound.factors[(0..patterns.len()).find(pays)?];
        *factor = factor.checked_add(lacking)?;
    } else {
        bound.constant = bound.constant.checked_add(lacking.max(0))?;
    }
    Some(bound)
}
