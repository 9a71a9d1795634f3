//! Normal forms of sums: of numbers, and of multisets.

use itertools::Itertools;

use crate::logic::{Expr, Op, Sort};

/// Takes out what both sides have, and sorts the rest.
fn cancel(left: impl IntoIterator<Item = Expr>, right: impl IntoIterator<Item = Expr>) -> (Vec<Expr>, Vec<Expr>) {
    let (mut left, mut right) = (left.into_iter().sorted().collect_vec(), right.into_iter().sorted().collect_vec());
    left.retain(|piece| right.iter().position(|other| other == piece).map(|index| right.remove(index)).is_none());
    (left, right)
}

/// The literal that an opaque collection has no element. Where its sort has no one such value, that is `t < t`.
pub fn void(collection: Expr) -> Expr {
    Expr::empty(collection.sort()).map_or_else(|| collection.below(collection), |empty| collection.equals(empty))
}

pub fn multisets(left: Expr, right: Expr) -> Expr {
    let (left, right) = cancel(left.pieces(), right.pieces());
    let (left, right) = if left <= right { (left, right) } else { (right, left) };
    match (&left[..], &right[..]) {
        ([], rest) => {
            Expr::all(rest.iter().map(|&p| if p.sort() == Sort::Elem { Expr::truth(false) } else { void(p) }))
        }
        (&[a], &[b]) if a.sort() == Sort::Elem && b.sort() == Sort::Elem => a.equals(b),
        _ => Expr::union(left).equals(Expr::union(right)),
    }
}

/// A number as its unknowns and a numeral. An unknown is an opaque number, or the size or extent of opaque data.
pub fn summands(sum: Expr) -> (Vec<Expr>, i64) {
    let (mut unknowns, mut number, mut work) = (Vec::new(), 0, vec![sum]);
    while let Some(part) = work.pop() {
        match (part.op(), part.args()) {
            (Op::Number(value), _) => number += i64::from(value),
            (Op::Sum, parts) => work.extend(parts),
            (Op::Size, &[whole]) if whole.is_opaque() && whole.sort().is_collection() => unknowns.push(part),
            (Op::Size, &[whole]) => {
                for piece in whole.pieces() {
                    if piece.sort() == Sort::Elem { number += 1 } else { unknowns.push(piece.size()) }
                }
            }
            (Op::Extent, &[whole]) if whole.constructor().is_some() => {
                number += i64::from(!whole.args().is_empty());
                work.extend(whole.args().iter().filter(|field| field.sort().is_data()).map(|field| field.extent()));
            }
            _ => unknowns.push(part),
        }
    }
    (unknowns, number)
}

fn written(unknowns: Vec<Expr>, number: i64) -> Expr {
    // A number too large for one numeral is written as several.
    let (whole, rest) = (number.max(0) / i64::from(u32::MAX), number.max(0) % i64::from(u32::MAX));
    let numerals = (0..whole).map(|_| u32::MAX).chain([rest as u32]).map(Expr::number);
    Expr::total(unknowns.into_iter().chain(numerals))
}

/// A number with its unknowns in order.
pub fn number(sum: Expr) -> Expr {
    let (unknowns, number) = summands(sum);
    written(unknowns.into_iter().sorted().collect(), number)
}

/// A relation between numbers as `=` or `<=` between cancelled sums.
pub fn relation(op: Op, left: Expr, right: Expr, positive: bool) -> Expr {
    let (op, left, right) = match (op, positive) {
        (_, true) => (op, left, right),
        (Op::Eq, false) => {
            return Expr::any([relation(Op::Lt, left, right, true), relation(Op::Lt, right, left, true)]);
        }
        (Op::Le, false) => (Op::Lt, right, left),
        (_, false) => (Op::Le, right, left),
    };
    let ((lefts, low), (rights, high)) = (summands(left), summands(right));
    let (lefts, rights) = cancel(lefts, rights);
    let slack = high - low - i64::from(op == Op::Lt);
    if op != Op::Eq && lefts.is_empty() && slack >= 0 {
        return Expr::truth(true);
    }
    if (rights.is_empty() && slack < 0) || (lefts.is_empty() && slack > 0) {
        return Expr::truth(false);
    }
    if lefts.is_empty() && rights.is_empty() {
        return Expr::truth(true);
    }
    Expr::new(if op == Op::Eq { Op::Eq } else { Op::Le }, [written(lefts, -slack), written(rights, slack)])
}

/// What one normal relation plainly says of another between the same unknowns.
pub fn settles(known: Expr, asked: Expr) -> Option<bool> {
    fn side(sum: &Expr) -> (&[Expr], i64) {
        let parts = if sum.op() == Op::Sum { sum.args() } else { std::slice::from_ref(sum) };
        match parts.split_last().map(|(last, before)| (last.op(), before)) {
            Some((Op::Number(numeral), before)) => (before, numeral.into()),
            _ => (parts, 0),
        }
    }
    let read = |relation: Expr| {
        let ((lefts, low), (rights, high)) = (side(&relation.args()[0]), side(&relation.args()[1]));
        (lefts, rights, high - low)
    };
    let ((lefts, rights, slack), (own_lefts, own_rights, wanted)) = (read(known), read(asked));
    let exactly = |value: i64| (known.op() == Op::Eq).then_some(value);
    // The least and the greatest that the asked left side less its right side can be.
    let (least, most) = match (own_lefts, own_rights) {
        sides if sides == (lefts, rights) => (exactly(slack), Some(slack)),
        sides if sides == (rights, lefts) => (Some(-slack), exactly(-slack)),
        _ => return None,
    };
    match asked.op() {
        _ if least.is_some_and(|least| least > wanted) => Some(false),
        Op::Eq if most.is_some_and(|most| most < wanted) => Some(false),
        Op::Eq => (least == most).then_some(true),
        _ => most.is_some_and(|most| most <= wanted).then_some(true),
    }
}

pub fn is_numeric(atom: Expr) -> bool {
    matches!(atom.op(), Op::Eq | Op::Le) && atom.arg(0).sort() == Sort::Nat
}
