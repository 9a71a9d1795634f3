//! Patterns: matching them against terms, and checking that they cover every value once.

use itertools::Itertools;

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

/// Checks rows of pure patterns, one pattern for each of `sorts`. It splits the values into shapes until one row
/// has all of a shape, and looks at a row only for the shapes that it meets.
pub fn check_cover(sorts: &[Sort], rows: &[&[Expr]]) -> Result<(), Gap> {
    let mut work = vec![(sorts.iter().map(|&sort| hole(sort)).collect_vec(), (0..rows.len()).collect_vec())];
    while let Some((shape, meeting)) = work.pop() {
        let Some(&first) = meeting.first() else { return Err(Gap::Missing(shape)) };
        let Some((path, sort)) = first_demand(rows[first], &shape) else {
            meeting.get(1).map_or(Ok(()), |&second| Err(Gap::Overlap(first, second)))?;
            continue;
        };
        let demands = meeting.iter().map(|&row| (row, demand_at(rows[row], &path))).collect_vec();
        let cases = if sort == Sort::Nat { split_numbers(&demands) } else { split_data(sort, &demands) };
        work.extend(cases.into_iter().rev().map(|(case, meeting)| (filled(&shape, &path, case), meeting)));
    }
    Ok(())
}

/// The way to the first hole of `shape` where `row` has more than a variable, and its sort.
fn first_demand(row: &[Expr], shape: &[Expr]) -> Option<(Vec<usize>, Sort)> {
    row.iter().zip(shape).enumerate().filter(|(_, (pattern, _))| !is_open(**pattern)).find_map(
        |(at, (pattern, part))| {
            let (mut path, sort) = match part.constructor() {
                _ if is_open(*part) => (Vec::new(), part.sort()),
                Some(_) => first_demand(pattern.args(), part.args())?,
                // A number is split only once.
                None => return None,
            };
            path.insert(0, at);
            Some((path, sort))
        },
    )
}

/// What a row has at the end of a path, unless a variable takes that in.
fn demand_at(row: &[Expr], path: &[usize]) -> Option<Expr> {
    let pattern = Some(row[path[0]]).filter(|&pattern| !is_open(pattern))?;
    if path.len() == 1 { Some(pattern) } else { demand_at(pattern.args(), &path[1..]) }
}

fn filled(shape: &[Expr], path: &[usize], case: Expr) -> Vec<Expr> {
    let (mut shape, at) = (shape.to_vec(), path[0]);
    shape[at] =
        if path.len() == 1 { case } else { Expr::new(shape[at].op(), filled(shape[at].args(), &path[1..], case)) };
    shape
}

/// The cases of a hole, each with the rows that meet it.
type Split = Vec<(Expr, Vec<usize>)>;

fn split_data(sort: Sort, demands: &[(usize, Option<Expr>)]) -> Split {
    let mut split: Split = cases(sort, hole).into_iter().map(|case| (case, Vec::new())).collect();
    for &(row, demand) in demands {
        let met = demand.and_then(Expr::constructor).map_or(0..split.len(), |head| head.index()..head.index() + 1);
        split[met].iter_mut().for_each(|(_, rows)| rows.push(row));
    }
    split
}

/// Cuts the numbers wherever the range of a row begins or ends. The least number of a stretch stands for all of it.
fn split_numbers(demands: &[(usize, Option<Expr>)]) -> Split {
    let range = |demand: Option<Expr>| match demand.map(Expr::offset) {
        None => (0, None),
        Some((variable, least)) => (u64::from(least), variable.is_none().then_some(u64::from(least) + 1)),
    };
    let ends = demands.iter().map(|&(_, demand)| range(demand)).flat_map(|(start, end)| end.into_iter().chain([start]));
    let cuts = ends.chain([0]).sorted().dedup().collect_vec();
    let case = |(place, &least): (usize, &u64)| {
        let least = least.try_into().unwrap_or(u32::MAX);
        (if place + 1 == cuts.len() { hole(Sort::Nat).plus(least) } else { Expr::number(least) }, Vec::new())
    };
    let mut split: Split = cuts.iter().enumerate().map(case).collect();
    let place = |number: u64| cuts.partition_point(|&cut| cut < number);
    for &(row, demand) in demands {
        let (start, end) = range(demand);
        split[place(start)..end.map_or(cuts.len(), place)].iter_mut().for_each(|(_, rows)| rows.push(row));
    }
    split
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
