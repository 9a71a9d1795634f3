//! Chooses what falls in the recursion of a plan that does not say.

use itertools::Itertools;

use super::course::Course;
use crate::kernel::{Context, Measure, descent, has_extent};
use crate::logic::pattern::is_proper_part;
use crate::logic::{Expr, Hint, Role};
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

/// The total size, or one input before the others: the one under which the most calls plainly fall. If some do not,
/// there is a second choice. Nothing stands for the total, and for a measure that is settled.
pub fn choices(at: &Situation, course: &Course) -> Vec<Option<Measure>> {
    let measured = (0..at.spec.inputs.len()).filter(|&input| has_extent(at.spec.inputs[input].sort())).collect_vec();
    if at.sequent.is_committed() || measured.len() < 2 {
        return vec![None];
    }
    let others = |first: usize| measured.iter().copied().filter(|&other| other != first).collect_vec();
    let singly = measured.iter().copied().permutations(measured.len()).filter(|_| measured.len() == 3);
    let ordered = measured
        .iter()
        .map(|&first| vec![vec![first], others(first)])
        .chain(singly.map(|order| order.into_iter().map(|input| vec![input]).collect()));
    let (context, calls) = (Context::new(at.sequent.definitions(), &[]), recursive_calls(at, course));
    let misses = |measure: &Measure| {
        let falls = |(patterns, args): &&(Vec<Expr>, Vec<Expr>)| {
            context.entails(descent(measure, args, patterns).recast(Role::Plain, Role::Constant))
        };
        let doubtful = calls.iter().filter(|call| !falls(call)).collect_vec();
        let grows = |(patterns, args): &&&(Vec<Expr>, Vec<Expr>)| {
            measure[0].iter().any(|&input| is_proper_part(patterns[input], args[input]))
        };
        (doubtful.len(), doubtful.iter().filter(grows).count())
    };
    let ranked = [vec![measured.clone()]]
        .into_iter()
        .chain(ordered)
        .map(|measure| (misses(&measure), measure))
        .sorted_by_key(|pair| pair.0)
        .collect_vec();
    let count = if ranked[0].0.0 == 0 { 1 } else { measured.len().min(3) + 1 };
    let likely = ranked.iter().take(count).filter(|pair| pair.0 == ranked[0].0);
    likely.map(|(_, measure)| Some(measure.clone()).filter(|measure| measure.len() > 1)).collect()
}
