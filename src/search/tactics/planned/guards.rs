//! Fills a hole in a guard with a test that lets the rule apply just where its result is right.

use std::sync::Arc;

use itertools::Itertools;

use super::course::Course;
use crate::logic::pattern::{Match, match_terms};
use crate::logic::{Expr, Op, PlanRule, Sort, Spec};
use crate::search::conjecture::Survey;
use crate::search::goal::Situation;
use crate::search::samples::Row;

const ROWS: usize = 60;

fn atom(literal: Expr) -> Expr {
    if literal.op() == Op::Not { literal.arg(0) } else { literal }
}

/// The guard of the rule at `place`, with a test for each bare hole. A named one gets its spec in `introduced`.
pub fn filled(
    at: &Situation,
    course: &Course,
    rules: &[PlanRule],
    place: usize,
    introduced: &mut Vec<Arc<Spec>>,
) -> Expr {
    let rule = &rules[place];
    let is_open = |literal: &Expr| match course.applied(atom(*literal)) {
        Some(hole) => {
            hole.has_spec()
                && !hole.is_recursive
                && at.tree.lemma_named(hole.name).is_none()
                && introduced.iter().all(|spec| spec.name != hole.name)
        }
        None => !literal.is_ground(),
    };
    let Some(literal) = rule.guard.conjuncts().into_iter().find(is_open) else { return rule.guard };
    let others = Expr::all(rule.guard.conjuncts().into_iter().filter(|&part| part.is_ground() && part != literal));
    let (hole, variables) = (atom(literal), rule.patterns.iter().flat_map(|pattern| pattern.variables()).collect_vec());
    let rivals = |some: std::ops::Range<usize>| {
        let same = |other: usize| match match_terms(&rules[other].patterns, &rule.patterns) {
            Match::Binds(bindings) if rules[other].head == rule.head => Some((other, bindings)),
            _ => None,
        };
        some.filter_map(same).collect_vec()
    };
    let next = rivals(place + 1..rules.len())
        .into_iter()
        .find_map(|(other, bindings)| Some(rules[other].result?.substitute(&bindings)));
    // Each of these asks about those before it, so only the nearest few are heeded.
    let earlier = rivals(place.saturating_sub(3)..place).into_iter();
    let earlier = earlier
        .map(|(other, bindings)| filled(at, course, rules, other, &mut Vec::new()).substitute(&bindings).negated());
    let required = (course.heads == [rule.head]).then(|| at.spec.precondition(&rule.patterns));
    let premise = Expr::all(
        earlier
            .filter(|guard| guard.subterms().all(|part| course.applied(part).is_none()))
            .chain(required)
            .chain([others]),
    );
    let terms = if hole.is_ground() { hole.args() } else { &variables };
    let Some(test) = fitting_test(at, course, rule, next, premise, terms) else { return Expr::truth(false) };
    let Some((named, contracts)) = course.applied(hole).zip(course.contracts) else { return Expr::all([others, test]) };
    let (inputs, outputs) = contracts.variables(&named.parameters, [Sort::Bool].into_iter());
    let meaning = if literal == hole { test } else { test.opposite() };
    let ensures =
        outputs[0].equals(meaning.substitute(&terms.iter().copied().zip(inputs.iter().copied()).collect_vec()));
    let spec = Spec::unnamed(inputs, outputs, Expr::truth(true), ensures);
    introduced.push(Arc::new(Spec { name: named.name, functions: vec![named.name], ..spec }));
    Expr::all(rule.guard.conjuncts().into_iter().filter(|part| part.is_ground()))
}

/// One on `terms` that fails wherever the rule is wrong. It holds wherever the rule is right, or else at least where
/// the result of the `next` rule is not.
fn fitting_test(
    at: &Situation,
    course: &Course,
    rule: &PlanRule,
    next: Option<Expr>,
    premise: Expr,
    terms: &[Expr],
) -> Option<Expr> {
    let words = course.contracts?.words();
    let result = rule.result.filter(|_| course.heads == [rule.head])?;
    let meets = |result: Expr| at.spec.ensures.substitute(&at.spec.bind(&rule.patterns, &[result]));
    let (variables, mut lab) =
        (rule.patterns.iter().flat_map(|pattern| pattern.variables()).collect_vec(), at.catalog.lab());
    let rows = lab.models(&variables, premise, ROWS);
    let (right, wrong): (Vec<Row>, Vec<Row>) = rows.into_iter().partition(|row| lab.holds(meets(result), row));
    let needed = right.iter().filter(|row| next.is_none_or(|next| !lab.holds(meets(next), row))).cloned().collect_vec();
    let mut survey = Survey::new(&mut lab, &words, terms, Vec::new());
    let (cheap, all) = (
        terms.iter().copied().filter(|term| !term.sort().is_recursive() || term.sort() == Sort::Nat).collect_vec(),
        terms,
    );
    let ways = [&cheap[..], all].into_iter().cartesian_product([&right, &needed]).filter(|(_, yes)| !yes.is_empty());
    let whole = ways.into_iter().find_map(|(terms, yes)| survey.separating(&survey.atoms(terms), yes, &wrong));
    // Where it is also right by chance, the test that takes in the most is the one that was meant.
    whole.or_else(|| {
        let literals = survey.atoms(all).into_iter().flat_map(|atom| [atom, atom.opposite()]).collect_vec();
        let mut count = |literal: Expr, rows: &[Row]| rows.iter().filter(|row| survey.lab.holds(literal, row)).count();
        let safe = literals
            .into_iter()
            .rev()
            .map(|each| (if count(each, &wrong) == 0 { count(each, &right) } else { 0 }, each));
        safe.max_by_key(|pair| pair.0).filter(|pair| pair.0 > 0).map(|pair| pair.1)
    })
}
