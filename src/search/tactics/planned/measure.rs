//! Chooses what falls in the recursion of a plan that does not say.

use itertools::Itertools;

use super::course::{Course, Purpose};
use crate::kernel::{Context, Measure, descent, has_extent};
use crate::logic::{Expr, Hint, Role, Treatment};
use crate::search::conjecture::Contracts;
use crate::search::goal::Situation;

/// The patterns of a rule and the arguments of a call that it makes of the lemma itself, each for all the inputs.
pub fn recursive_calls(at: &Situation, course: &Course) -> Vec<(Vec<Expr>, Vec<Expr>)> {
    let mut calls = Vec::new();
    for rule in course.rules.iter().filter(|rule| course.heads.contains(&rule.head)) {
        let called =
            rule.computed().flat_map(Expr::subterms).filter(|&part| course.own_output(part).is_some()).map(Expr::args);
        let assumed = rule.hints.iter().filter_map(|hint| match hint {
            Hint::Instance(name, args) if course.heads.contains(name) => Some(&args[..]),
            _ => None,
        });
        let whole = |args: &[Expr]| course.inputs_for(args, at.sequent.arguments());
        calls.extend(called.map(whole).chain(assumed.map(whole)).map(|args| (whole(&rule.patterns), args)));
    }
    calls
}

/// The total size, or one input before the others: whichever the most calls plainly fall in. If some do not, the
/// first choice is what runs of the rules suggest. Nothing stands for the total, and for a measure that is settled.
pub fn choices(at: &Situation, course: &Course) -> Vec<Option<Measure>> {
    let measured = (0..at.spec.inputs.len()).filter(|&input| has_extent(at.spec.inputs[input].sort())).collect_vec();
    if at.sequent.is_committed() || measured.len() < 2 {
        return vec![None];
    }
    let others = |first: usize| measured.iter().copied().filter(|&other| other != first).collect_vec();
    let ordered = measured.iter().map(|&first| vec![vec![first], others(first)]);
    let defined = at.theory().symbol(course.heads[0]).and_then(|symbol| symbol.descent().ok());
    let structural = defined.map(|order| order.into_iter().map(|column| vec![course.places[column]]).collect());
    let (context, calls) = (Context::new(at.sequent.definitions(), &[]), recursive_calls(at, course));
    let misses = |measure: &Measure| {
        let claims = calls.iter().map(|(patterns, args)| descent(measure, args, patterns));
        claims.filter(|claim| !context.entails(claim.recast(Role::Plain, Role::Constant))).count()
    };
    let total = vec![measured.clone()];
    let plain = [total.clone()].into_iter().chain(ordered).chain(structural).min_by_key(misses).unwrap_or_default();
    let hides_calls = |own: &Contracts| own.plan.auxiliaries.iter().any(|each| each.treatment == Treatment::Inlined);
    let runs =
        course.contracts.filter(|own| course.purpose == Purpose::Given && (misses(&plain) > 0 || hides_calls(own)));
    let seen = runs.and_then(|own| own.measure(&course.heads, &at.spec.inputs));
    seen.into_iter().chain([plain]).dedup().map(|measure| Some(measure).filter(|measure| *measure != total)).collect()
}
