//! Patterns: matching them against terms, and checking that they cover every value once.

use super::{Expr, Name, Role, Sort};

/// How a row of patterns meets some terms.
#[derive(Debug, PartialEq, Eq)]
pub enum Match {
    Binds(Vec<(Expr, Expr)>),
    Fails,
    /// Too little of the terms' shape is known to tell.
    Stuck,
}

pub fn match_terms(patterns: &[Expr], terms: &[Expr]) -> Match {
    let mut work: Vec<_> = patterns.iter().copied().zip(terms.iter().copied()).collect();
    let (mut bindings, mut stuck) = (Vec::new(), false);
    while let Some((pattern, term)) = work.pop() {
        match (pattern.constructor(), term.constructor()) {
            (None, _) => bindings.push((pattern, term)),
            (Some(_), None) => stuck = true,
            (Some(wanted), Some(found)) if wanted != found => return Match::Fails,
            _ => work.extend(pattern.args().iter().copied().zip(term.args().iter().copied())),
        }
    }
    if stuck { Match::Stuck } else { Match::Binds(bindings) }
}

/// The first part of a row that is neither a constructor nor a variable seen for the first time.
pub fn first_impurity(row: &[Expr]) -> Option<Expr> {
    let mut seen = Vec::new();
    row.iter().flat_map(|pattern| pattern.subterms()).find(|&part| {
        let repeated = part.role().is_some() && seen.contains(&part);
        seen.push(part);
        repeated || (part.role().is_none() && part.constructor().is_none())
    })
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
        _ => true,
    })
}

/// Splits `shape` at the first hole where `row` wants a constructor; nothing if the row covers it.
fn refine(row: &[Expr], shape: &[Expr]) -> Vec<Vec<Expr>> {
    for (index, (pattern, part)) in row.iter().zip(shape).enumerate() {
        let finer: Vec<Expr> = match (pattern.constructor(), part.constructor()) {
            (None, _) => continue,
            (Some(_), None) => (part.sort().constructors().iter())
                .map(|&c| Expr::construct(c, c.fields().iter().map(|&sort| hole(sort))))
                .collect(),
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
