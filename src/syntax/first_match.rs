//! Turns clauses of which the first applies into clauses that do not overlap, as the theory wants them.
//!
//! `F[<>, Y] := s`, `F[X, Y] := t` become `F[<>, Y] := s`, `F[a :: U, Y] := t`, with `a :: U` for the `X` in `t`.

use itertools::Itertools;

use super::Signatures;
use super::mistakes::MAX_NESTING;
use crate::logic::pattern::{self, Match, match_terms};
use crate::logic::{Clause, Expr, Name, Op, Role, Sort};

/// Overlapping clauses can stand for exponentially many that do not overlap.
pub const MAX_CASES: usize = 2000;

/// A clause that applies only if its guard holds.
pub struct Guarded {
    pub clause: Clause,
    pub guard: Expr,
}

/// The symbol and the clauses of a function that does not call itself.
pub type Partner = (Name, Vec<Guarded>);

/// Values that the same clauses apply to.
pub struct Case {
    pub patterns: Vec<Expr>,
    /// With the places of the clauses that it is made of. Nothing if none applies.
    pub body: Option<(Expr, Vec<usize>)>,
}

/// Nothing if there are too many. Where the guard of the last clause that fits fails, that clause is still taken.
/// The calls of `partners` are written out, which fails if one looks into more than a part of the patterns.
pub fn cases(
    parameters: &[Sort],
    clauses: &[Guarded],
    partners: &[Partner],
    signatures: &Signatures,
) -> Option<Vec<Case>> {
    let bodies = clauses.iter().flat_map(|each| [each.clause.body, each.guard]).flat_map(Expr::subterms);
    let bound = bodies.filter(|part| part.op() == Op::Forall).map(|part| part.arg(0)).unique().collect_vec();
    let fresh = |shape: &[Expr], sorts: &mut dyn Iterator<Item = Sort>| {
        let mut taken = shape.iter().chain(&bound).flat_map(|each| each.variables()).collect_vec();
        sorts.map(|sort| new_variable(sort, &mut taken, signatures)).collect_vec()
    };
    let (mut work, mut found) = (vec![fresh(&[], &mut parameters.iter().copied())], Vec::new());
    while let Some(shape) = work.pop() {
        if found.len() + work.len() > MAX_CASES || shape.iter().any(|part| part.depth() > MAX_NESTING) {
            return None;
        }
        let whole = |(body, origins)| Ok((written_out(body, partners)?, origins));
        match body_for(&shape, clauses).and_then(|body| body.map(whole).transpose()) {
            Ok(body) => found.push(Case { patterns: shape, body }),
            Err(obstacle) if obstacle.role().is_none() => return None,
            Err(obstacle) => {
                // The obstacle's own name is free again, which keeps the names short.
                let others =
                    shape.iter().flat_map(|each| each.variables()).filter(|&each| each != obstacle).collect_vec();
                let mut taken = [others, bound.clone()].concat();
                let ways = pattern::cases(obstacle.sort(), |sort| new_variable(sort, &mut taken, signatures));
                let refined = |way: Expr| shape.iter().map(|part| part.substitute(&[(obstacle, way)])).collect();
                work.extend(ways.into_iter().rev().map(refined));
            }
        }
    }
    Some(found)
}

/// The error is a variable of the shape that has to be taken apart first.
fn body_for(shape: &[Expr], clauses: &[Guarded]) -> Result<Option<(Expr, Vec<usize>)>, Expr> {
    let mut fitting = Vec::new();
    for (place, Guarded { clause, guard }) in clauses.iter().enumerate() {
        match match_terms(&clause.patterns, shape) {
            Match::Fails => continue,
            Match::Stuck(obstacle) => return Err(obstacle),
            Match::Binds(bindings) => {
                fitting.push((place, guard.substitute(&bindings), clause.body.substitute(&bindings)))
            }
        }
        if guard.as_truth() == Some(true) {
            break;
        }
    }
    let Some((&(.., last), earlier)) = fitting.split_last() else { return Ok(None) };
    let body = earlier.iter().rfold(last, |otherwise, &(_, guard, body)| Expr::conditional(guard, body, otherwise));
    Ok(Some((body, fitting.iter().map(|&(place, ..)| place).collect())))
}

/// The error is a term whose shape is not known, or a call that no clause fits.
fn written_out(term: Expr, partners: &[Partner]) -> Result<Expr, Expr> {
    if partners.is_empty() {
        return Ok(term);
    }
    let term = term.try_map_args(|arg| written_out(arg, partners))?;
    match partners.iter().find(|(symbol, _)| term.op().symbol() == Some(*symbol)) {
        Some((_, clauses)) => written_out(body_for(term.args(), clauses)?.ok_or(term)?.0, partners),
        None => Ok(term),
    }
}

fn new_variable(sort: Sort, taken: &mut Vec<Expr>, signatures: &Signatures) -> Expr {
    let letters = match sort {
        Sort::Elem => "abcdefgh",
        Sort::Nat => "nmkij",
        _ if sort == Sort::Bool || sort.is_enumeration() => "pqrst",
        _ if sort.is_branching() => "LRABCDEF",
        _ => "UVWXYZ",
    };
    let mut names =
        (0..).flat_map(|primes| letters.chars().map(move |letter| format!("{letter}{}", "'".repeat(primes))));
    let is_free = |name: &String| {
        signatures.bare(name).is_none()
            && taken.iter().all(|other| other.name().is_some_and(|own| own.as_str() != name))
    };
    let name = names.find(is_free).unwrap_or_else(|| unreachable!("the names never end"));
    taken.push(Expr::var(Name::new(&name), sort, Role::Plain));
    taken[taken.len() - 1]
}
