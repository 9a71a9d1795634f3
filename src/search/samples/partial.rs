//! The logic and arithmetic of values that are only partly known.

use super::code::Relation;
use super::heap::{Contents, Val};

#[inline]
pub fn negation(value: Val) -> Val {
    if value.is_known() { Val::truth(value == Val::FALSE) } else { value.blocked() }
}

/// A conjunction if `decisive` is false, else a disjunction.
#[inline]
pub fn either(decisive: Val, first: Val, second: Val) -> Val {
    match (first, second) {
        _ if first == decisive || second == decisive => decisive,
        _ if !first.is_known() => first.blocked(),
        _ if !second.is_known() => second.blocked(),
        _ => first,
    }
}

fn least(number: Val) -> u32 {
    if let Val::Nat(least) | Val::Waiting(_, least) = number { least } else { 0 }
}

#[inline]
pub fn sum(left: Val, right: Val) -> Val {
    match (left, right, Val::number(least(left) + least(right))) {
        (Val::Undefined, ..) | (_, Val::Undefined, _) | (.., Val::Undefined) => Val::Undefined,
        (Val::Hole(hole) | Val::Waiting(hole, _), _, total) | (_, Val::Hole(hole) | Val::Waiting(hole, _), total) => {
            Val::Waiting(hole, least(total))
        }
        (.., total) => total,
    }
}

pub fn size(contents: Contents) -> Val {
    sum(Val::Nat(contents.size), contents.open.unwrap_or(Val::Nat(0)))
}

#[inline]
pub fn at_most(low: Val, high: Val) -> Val {
    match (low, high) {
        (Val::Undefined, _) | (_, Val::Undefined) => Val::Undefined,
        (Val::Nat(low), _) if low <= least(high) => Val::TRUE,
        (_, Val::Nat(high)) if high < least(low) => Val::FALSE,
        (Val::Nat(_), open) | (open, _) => open.blocked(),
    }
}

/// An equation between multisets, an order, or a membership.
pub fn relate(op: Relation, left: Contents, right: Contents) -> Val {
    let open = left.open.or(right.open);
    let exceeds = |part: Contents, whole: Contents| whole.open.is_none() && !part.is_within(whole);
    let is_void = |side: Contents| side.members == 0 && side.open.is_none();
    match op {
        _ if open == Some(Val::Undefined) => Val::Undefined,
        Relation::Same if exceeds(left, right) || exceeds(right, left) => Val::FALSE,
        Relation::Same => open.unwrap_or(Val::TRUE),
        Relation::In if left.members & right.members != 0 => Val::TRUE,
        Relation::In => open.filter(|_| !is_void(right)).unwrap_or(Val::FALSE),
        _ if is_void(left) || is_void(right) => Val::TRUE,
        _ if left.members != 0
            && left.members.ilog2() + u32::from(op == Relation::Below) > right.members.trailing_zeros() =>
        {
            Val::FALSE
        }
        _ => open.unwrap_or(Val::TRUE),
    }
}
