//! Puts rules in a plain form: a `let` with a pattern and a named hole become auxiliaries, and a hole in a test
//! becomes a part of a guard.

use std::ops::Range;

use itertools::Itertools;

use super::rule::Rules;
use super::sorts::MAX_AUXILIARIES;
use crate::logic::{Auxiliary, Expr, Name, Op, PlanRule, Role, Sort, Treatment};
use crate::syntax::Diagnostic;
use crate::syntax::expression::LET;
use crate::syntax::tokens::Parsed;

/// The rules that one rule stands for. `place` is where it stands in `text`.
pub fn plain(reader: &mut Rules, rule: PlanRule, text: &str, place: &Range<usize>) -> Parsed<Vec<PlanRule>> {
    let (mut found, mut work) = (Vec::new(), vec![rule]);
    while let Some(mut rule) = work.pop() {
        if let Some(choice) = rule.result.filter(|result| result.op() == Op::If && has_hole(result.arg(0))) {
            work.push(PlanRule { result: Some(choice.arg(2)), ..rule.clone() });
            work.push(PlanRule { result: Some(choice.arg(1)), guard: Expr::all([rule.guard, choice.arg(0)]), ..rule });
            continue;
        }
        let (origin, mut lifted) = (rule.clone(), Vec::new());
        let mut lift = |expr: Expr| without_lets(reader, expr, &origin, text, &mut lifted);
        (rule.result, rule.guard) = (rule.result.map(&mut lift), lift(rule.guard));
        check_tests(&rule, place)?;
        rule.computed().flat_map(Expr::subterms).try_for_each(|part| enter_hole(reader, part, place))?;
        if reader.auxiliaries.len() > MAX_AUXILIARIES {
            return Err(Diagnostic::new(
                place.clone(),
                format!("this is past the limit of {MAX_AUXILIARIES} auxiliaries"),
            ));
        }
        found.push(rule);
        work.extend(lifted);
    }
    Ok(found)
}

fn hole_name(term: Expr) -> Option<&'static str> {
    term.op().symbol()?.as_str().strip_prefix('?')
}

fn is_hole(term: Expr) -> bool {
    term.role() == Some(Role::Meta) || hole_name(term).is_some()
}

fn has_hole(term: Expr) -> bool {
    term.subterms().any(is_hole)
}

/// `let p := t in s` becomes `F[t, x, ...]`, with the rule `F[p, x, ...] = s` for the other variables of `s`.
fn without_lets(reader: &mut Rules, expr: Expr, origin: &PlanRule, text: &str, lifted: &mut Vec<PlanRule>) -> Expr {
    let (Some(LET), &[pattern, value, body]) = (expr.op().symbol().map(Name::as_str), expr.args()) else {
        return expr.map_args(|arg| without_lets(reader, arg, origin, text, lifted));
    };
    let inner = body.subterms().filter(|part| part.op().symbol().is_some_and(|name| name.as_str() == LET));
    let bound = inner.map(|part| part.arg(0)).chain([pattern]).flat_map(Expr::variables).collect_vec();
    let outer = body.variables().into_iter().filter(|each| each.is_ground() && !bound.contains(each)).collect_vec();
    let patterns = [&[pattern], &outer[..]].concat();
    let stem = reader.auxiliaries.iter().find(|each| each.symbol == origin.head).map_or(origin.head, |each| each.name);
    let name = Name::new(&format!("{}With", stem.as_str().trim_end_matches('\'')));
    let auxiliary = reader.enter(name, patterns.iter().map(|each| each.sort()).collect(), body.sort(), text);
    auxiliary.must_match = true;
    let (head, guard, hints) = (auxiliary.head(), Expr::truth(true), Vec::new());
    lifted.push(PlanRule {
        head: auxiliary.symbol,
        patterns,
        result: Some(body),
        guard,
        hints,
        text: origin.text.clone(),
    });
    Expr::new(head, [without_lets(reader, value, origin, text, lifted)].into_iter().chain(outer))
}

/// A hole is filled so that a result meets the goal. One in a test has to say which result that is.
fn check_tests(rule: &PlanRule, place: &Range<usize>) -> Parsed<()> {
    let tests_a_hole = |part: Expr| match part.op() {
        Op::If => has_hole(part.arg(0)),
        Op::Var(..) | Op::Call(_) | Op::Predicate(_) => false,
        _ => part.sort() == Sort::Bool && has_hole(part),
    };
    let hides_a_hole = |part: Expr| {
        let atom = if part.op() == Op::Not { part.arg(0) } else { part };
        atom.args().iter().any(|&arg| has_hole(arg))
    };
    if rule.result.into_iter().flat_map(Expr::subterms).any(tests_a_hole)
        || rule.guard.conjuncts().into_iter().any(hides_a_hole)
    {
        let error = Diagnostic::new(place.clone(), "a hole cannot be part of a test");
        return Err(error.with_help("put `?` for a whole guard, or for a whole part of one between `and`s"));
    }
    Ok(())
}

fn enter_hole(reader: &mut Rules, term: Expr, place: &Range<usize>) -> Parsed<()> {
    let Some((name, symbol)) = hole_name(term).map(Name::new).zip(term.op().symbol()) else { return Ok(()) };
    let (parameters, result) = (term.args().iter().map(|arg| arg.sort()).collect_vec(), term.sort());
    match reader.auxiliaries.iter().find(|each| each.name == name) {
        Some(known) if (known.symbol, &known.parameters, known.result) == (symbol, &parameters, result) => {}
        Some(_) => {
            let error = Diagnostic::new(place.clone(), format!("`{name}` is used in two different ways"));
            return Err(error.with_help("all its calls take the same sorts, give the same sort, and have the `?`"));
        }
        None => reader.auxiliaries.push(Auxiliary::new(name, symbol, parameters, result, Treatment::Hole)),
    }
    Ok(())
}
