//! Linear arithmetic on a branch: its relations between numbers, and its multiset equations read as
//! equations between sizes, and between multiplicities of one element.

use super::branch::{Branch, Collection};
use super::linear::{Row, System};
use super::order::{Points, members};
use super::record::{Count, Tally};
use super::sums::{self, summands};
use crate::logic::{Expr, Op, Sort};

/// How to count where the branch is silent.
#[derive(Clone, Copy, PartialEq)]
enum Unknown {
    /// As anything it could be. Only this may close a branch.
    Free,
    /// As in the suggested model: nothing. This only finds what to split on.
    Absent,
}

/// Closes the branch if the sizes that it speaks of, or the multiplicities it says differ, cannot be.
pub fn check(branch: &Branch, fuel: &mut i64) -> Result<(), Count> {
    let mut points = branch.differences.iter().map(|&(_, point)| point);
    if let Some(point) = points.find(|&point| multiplicities_clash(branch, point, Unknown::Free, fuel)) {
        return Err(Count::Multiplicities(branch.elements[point]));
    }
    let impossible = size_relations(branch).next().is_some() && sizes_clash(branch, None, Unknown::Free, fuel);
    if impossible { Err(Count::Sizes) } else { Ok(()) }
}

/// Some members of a collection, no two of which are equal.
fn distinct(branch: &Branch, collection: &Collection) -> Points {
    members(collection.inside)
        .fold(0, |chosen, point| chosen | Points::from(chosen & !branch.order.point(point).apart == 0) << point)
}

pub fn tally(branch: &Branch) -> Tally {
    let elements = |points: Points| members(points).map(|point| branch.elements[point]).collect();
    branch.collections.iter().map(|collection| (collection.term, elements(distinct(branch, collection)))).collect()
}

/// The unknowns that some relation bounds from above. Nothing can force another to equal anything.
pub fn bounded(branch: &Branch) -> Vec<Expr> {
    let sides = size_relations(branch).flat_map(|each| &each.args()[..if each.op() == Op::Eq { 2 } else { 1 }]);
    sides.flat_map(|&side| summands(side).0).chain(branch.collections.iter().map(|each| each.term.size())).collect()
}

/// Whether neither of two numbers can be less than the other.
pub fn are_equal(branch: &Branch, bounded: &[Expr], (a, b): (Expr, Expr), fuel: &mut i64) -> bool {
    let difference = sums::relation(Op::Eq, a, b, true);
    *fuel -= 20;
    if difference.as_truth() == Some(false)
        || !difference.args().iter().flat_map(|&side| summands(side).0).all(|each| bounded.contains(&each))
    {
        return false;
    }
    *fuel -= 300;
    [(a, b), (b, a)]
        .into_iter()
        .all(|(low, high)| sizes_clash(branch, Some(low.plus(1).at_most(high)), Unknown::Free, fuel))
}

/// An atom to split on, if the suggested model gets a count wrong.
pub fn open_question(branch: &Branch, fuel: &mut i64) -> Result<Option<Expr>, Count> {
    let elements_on = |side: Expr| side.pieces().iter().filter(|piece| piece.sort() == Sort::Elem).count();
    let is_finite = |side: &Expr| elements_on(*side) == side.pieces().len();
    // Membership already settles the other equations well enough.
    let has_finite_side = equations(branch).any(|equation| equation.args().iter().any(is_finite));
    let all_points = if has_finite_side { 0..branch.elements.len() } else { 0..0 };
    if has_finite_side && sizes_clash(branch, None, Unknown::Free, fuel) {
        return Err(Count::Sizes);
    }
    for point in branch.differences.iter().map(|&(_, point)| point).chain(all_points) {
        if multiplicities_clash(branch, point, Unknown::Absent, fuel) {
            let element = branch.elements[point];
            let sides = equations(branch).chain(branch.differences.iter().map(|&(equation, _)| equation));
            let mut atoms = sides.flat_map(Expr::pieces).map(|piece| element.held_by(piece));
            match atoms.find(|&atom| branch.value(atom, fuel).is_none()) {
                None if multiplicities_clash(branch, point, Unknown::Free, fuel) => {
                    return Err(Count::Multiplicities(element));
                }
                None => {}
                question => return Ok(question),
            }
        }
    }
    // A size can force a collection to have an element, which may then link two orders.
    if size_relations(branch).next().is_some() && sizes_clash(branch, None, Unknown::Absent, fuel) {
        let undecided =
            branch.collections.iter().filter(|collection| collection.inside == 0).map(|c| sums::void(c.term));
        return Ok(undecided.map(Expr::negated).find(|&atom| branch.value(atom, fuel).is_none()));
    }
    Ok(None)
}

fn equations(branch: &Branch) -> impl Iterator<Item = Expr> {
    branch.literals.iter().copied().filter(|literal| literal.op() == Op::Eq && literal.arg(0).sort() == Sort::Bag)
}

fn size_relations(branch: &Branch) -> impl Iterator<Item = Expr> {
    branch.literals.iter().copied().filter(|&literal| sums::is_numeric(literal))
}

/// The unknowns are the sizes of the collections, and then the other numbers. `supposed` is one more relation.
fn sizes_clash(branch: &Branch, supposed: Option<Expr>, unknown: Unknown, fuel: &mut i64) -> bool {
    let mut others: Vec<Expr> = Vec::new();
    let mut place = |number: Expr| {
        let collection = (number.op() == Op::Size).then(|| branch.collection_of(number.arg(0))).flatten();
        collection.unwrap_or_else(|| {
            others.extend((!others.contains(&number)).then_some(number));
            branch.collections.len() + others.iter().take_while(|&&other| other != number).count()
        })
    };
    let sums = equations(branch).map(|equation| equation.map_args(Expr::size));
    let mut read = |side: Expr| {
        let (unknowns, number) = summands(side);
        (unknowns.into_iter().map(&mut place).collect::<Vec<_>>(), number)
    };
    let relations = sums.chain(size_relations(branch)).chain(supposed);
    let relations: Vec<_> = relations.map(|each| (each.op(), [read(each.arg(0)), read(each.arg(1))])).collect();
    *fuel -= relations.len().saturating_sub(6).pow(2) as i64 * 10;
    let mut system = System::new(branch.collections.len() + others.len());
    for (index, collection) in branch.collections.iter().enumerate() {
        let distinct = distinct(branch, collection);
        let is_zero = collection.empty || (unknown == Unknown::Absent && distinct == 0);
        system.bound(index, distinct.count_ones().into(), is_zero.then_some(0));
    }
    for (op, sides) in relations {
        let mut row = system.zero();
        for ((unknowns, number), sign) in sides.into_iter().zip([-1, 1]) {
            row.constant += sign * number;
            unknowns.into_iter().for_each(|index| row.coefficients[index] += sign);
        }
        system.add(row, op == Op::Eq);
    }
    system.proves_infeasible(fuel)
}

/// The unknowns are how often the point is in each collection, and whether it equals each element.
fn multiplicities_clash(branch: &Branch, point: usize, unknown: Unknown, fuel: &mut i64) -> bool {
    let (collections, here) = (branch.collections.len(), branch.order.point(point));
    let mut system = System::new(collections + branch.elements.len());
    let mut bound = |index: usize, yes: bool, no: bool, most: Option<i64>| {
        let is_zero = no || (!yes && unknown == Unknown::Absent);
        system.bound(index, yes.into(), if is_zero { Some(0) } else { most });
    };
    for (index, collection) in branch.collections.iter().enumerate() {
        bound(index, collection.inside >> point & 1 == 1, collection.outside >> point & 1 == 1, None);
    }
    for other in 0..branch.elements.len() {
        bound(collections + other, here.equal() >> other & 1 == 1, here.apart >> other & 1 == 1, Some(1));
    }
    let zero = system.zero();
    let surplus = |equation: Expr, sign: i64| -> Option<Row> {
        let mut row = zero.clone();
        for (side, sign) in [(equation.arg(0), sign), (equation.arg(1), -sign)] {
            for piece in side.pieces() {
                // Equal elements share the unknown of the first of them.
                let first_equal = |index: usize| branch.order.point(index).equal().trailing_zeros() as usize;
                let unknown =
                    branch.collection_of(piece).or_else(|| Some(collections + first_equal(branch.point_of(piece)?)))?;
                row.coefficients[unknown] += sign;
            }
        }
        Some(row)
    };
    equations(branch).filter_map(|equation| surplus(equation, 1)).for_each(|row| system.add(row, true));
    let Some(&(unequal, _)) = branch.differences.iter().find(|&&(_, at)| at == point) else {
        return system.proves_infeasible(fuel);
    };
    [1, -1].into_iter().all(|sign| {
        surplus(unequal, sign).is_some_and(|row| {
            let mut system = system.clone();
            system.add(Row { constant: -1, ..row }, false);
            system.proves_infeasible(fuel)
        })
    })
}
