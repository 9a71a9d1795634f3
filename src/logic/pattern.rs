//! Patterns: matching them against terms, and checking that they cover every value once.

use super::{Expr, Name, Op, Role, Sort};

/// How a row of patterns meets some terms.
#[derive(Debug, PartialEq, Eq)]
pub enum Match {
    Binds(Vec<(Expr, Expr)>),
    Fails,
    /// Too little is known of the shape of this term, the leftmost that stands in the way.
    Stuck(Expr),
}

/// Whether it is a variable, which any value matches.
fn is_open(pattern: Expr) -> bool {
    pattern.role().is_some()
}

pub fn match_terms(patterns: &[Expr], terms: &[Expr]) -> Match {
    let mut work: Vec<_> = patterns.iter().copied().zip(terms.iter().copied()).collect();
    let (mut bindings, mut stuck) = (Vec::new(), None);
    while let Some((pattern, term)) = work.pop() {
        match (pattern.constructor(), term.constructor()) {
            _ if is_open(pattern) => bindings.push((pattern, term)),
            (None, _) => match (pattern.offset(), term.offset()) {
                ((Some(variable), wanted), (rest, found)) if wanted <= found => {
                    bindings.push((variable, Expr::total(rest.into_iter().chain([Expr::number(found - wanted)]))))
                }
                ((None, wanted), (None, found)) if wanted == found => {}
                ((_, wanted), (Some(rest), found)) if found <= wanted => stuck = Some(rest),
                _ => return Match::Fails,
            },
            (Some(_), None) => stuck = Some(term),
            (Some(wanted), Some(found)) if wanted != found => return Match::Fails,
            _ => work.extend(pattern.args().iter().copied().zip(term.args().iter().copied())),
        }
    }
    stuck.map_or(Match::Binds(bindings), Match::Stuck)
}

/// The first part of a row that is not a constructor, a numeral, `n + 1` or a variable seen for the first time.
pub fn first_impurity(row: &[Expr]) -> Option<Expr> {
    let mut seen = Vec::new();
    row.iter().flat_map(|pattern| pattern.subterms()).find(|&part| match (part.op(), part.args()) {
        (Op::Var(..), _) => {
            seen.push(part);
            seen[..seen.len() - 1].contains(&part)
        }
        (Op::Sum, &[variable, numeral]) => !is_open(variable) || !matches!(numeral.op(), Op::Number(1..)),
        (op, _) => !matches!(op, Op::Construct(_) | Op::Number(_)),
    })
}

/// The usual cover set of a sort, with a new term from `fresh` in each field. Elements have none.
pub fn cases(sort: Sort, mut fresh: impl FnMut(Sort) -> Expr) -> Vec<Expr> {
    if sort == Sort::Nat {
        return vec![Expr::number(0), fresh(sort).plus(1)];
    }
    sort.constructors().iter().map(|&each| Expr::construct(each, each.fields().iter().map(|&f| fresh(f)))).collect()
}

/// Whether `part` is a proper part of a pattern, whatever values its variables have.
pub fn is_proper_part(part: Expr, whole: Expr) -> bool {
    match (whole.sort(), part.offset(), whole.offset()) {
        (Sort::Nat, (rest, less), (own, more)) => less < more && (rest == own || rest.is_none()),
        _ => part != whole && whole.contains(part),
    }
}

/// Why rows of patterns do not cover every value exactly once.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Gap {
    /// No row matches values of this shape.
    Missing(Vec<Expr>),
    /// The rows at these indices share a value.
    Overlap(usize, usize),
}

/// Checks rows of pure patterns, one pattern for each of `sorts`.
pub fn check_cover(sorts: &[Sort], rows: &[&[Expr]]) -> Result<(), Gap> {
    for (second, later) in rows.iter().enumerate() {
        if let Some(first) = rows[..second].iter().position(|earlier| overlap(earlier, later)) {
            return Err(Gap::Overlap(first, second));
        }
    }
    let mut shapes = vec![sorts.iter().map(|&sort| hole(sort)).collect::<Vec<_>>()];
    while let Some(shape) = shapes.pop() {
        let Some(row) = rows.iter().find(|row| overlap(row, &shape)) else {
            return Err(Gap::Missing(shape));
        };
        shapes.extend(refine(row, &shape).into_iter().rev());
    }
    Ok(())
}

fn hole(sort: Sort) -> Expr {
    Expr::var(Name::new("_"), sort, Role::Plain)
}

/// Whether some values match both rows.
pub fn overlap(left: &[Expr], right: &[Expr]) -> bool {
    left.iter().zip(right).all(|(a, b)| match (a.constructor(), b.constructor()) {
        (Some(x), Some(y)) => x == y && overlap(a.args(), b.args()),
        _ if a.sort() == Sort::Nat => {
            let ((a_goes_on, a), (b_goes_on, b)) = (a.offset(), b.offset());
            a == b || (a < b && a_goes_on.is_some()) || (b < a && b_goes_on.is_some())
        }
        _ => true,
    })
}

/// Splits `shape` at the first hole where `row` wants a constructor; nothing if the row covers it.
fn refine(row: &[Expr], shape: &[Expr]) -> Vec<Vec<Expr>> {
    for (index, (pattern, part)) in row.iter().zip(shape).enumerate() {
        let finer: Vec<Expr> = match (pattern.constructor(), part.constructor()) {
            _ if is_open(*pattern) => continue,
            (None, _) => match (pattern.offset(), part.offset()) {
                ((goes_on, wanted), (Some(rest), least)) if least < wanted || goes_on.is_none() => {
                    vec![Expr::number(least), rest.plus(least.saturating_add(1))]
                }
                _ => continue,
            },
            (Some(_), None) => cases(part.sort(), hole),
            (Some(_), Some(c)) => {
                refine(pattern.args(), part.args()).into_iter().map(|f| Expr::construct(c, f)).collect()
            }
        };
        if !finer.is_empty() {
            return finer.into_iter().map(|new| [&shape[..index], &[new], &shape[index + 1..]].concat()).collect();
        }
    }
    Vec::new()
}
