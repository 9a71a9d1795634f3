//! Small values, enumerated exhaustively.

use std::ops::ControlFlow;

use itertools::Itertools;

use super::{Constructor, Sort, Value};
use crate::deadline::checkpoint;

/// A visitor of rows of values; it breaks to end the enumeration.
pub type Visit<'a> = &'a mut dyn FnMut(&[Value]) -> ControlFlow<()>;

/// Every sequence of `length` elements that uses exactly 0, 1, ..., k for some k: one for each way
/// to order that many elements, ties included. Those with fewer distinct values come first.
pub fn orderings(length: usize) -> impl Iterator<Item = Vec<i64>> {
    let with_values = move |distinct: usize| {
        sequences(length, (0..distinct as i64).collect())
            .filter(move |row| (0..distinct as i64).all(|e| row.contains(&e)))
    };
    (length.min(1)..=length).flat_map(with_values)
}

/// Every sequence of `length` elements from `pool`.
pub fn sequences(length: usize, pool: Vec<i64>) -> impl Iterator<Item = Vec<i64>> {
    std::iter::repeat_n(pool, length).multi_cartesian_product()
}

/// Visits every row of values of `sorts` whose elements, read from left to right, are `elements`.
/// `spare` is what else they hold: the sum of their numbers and of the constructors with fields but no element.
pub fn rows(sorts: &[Sort], elements: &[i64], spare: usize, visit: Visit) -> ControlFlow<()> {
    extend(&mut Vec::new(), sorts, elements, spare, visit)
}

fn extend(row: &mut Vec<Value>, sorts: &[Sort], elements: &[i64], spare: usize, visit: Visit) -> ControlFlow<()> {
    checkpoint();
    let Some((&sort, rest)) = sorts.split_first() else {
        return if elements.is_empty() && spare == 0 { visit(row) } else { ControlFlow::Continue(()) };
    };
    let least = sorts.iter().map(|sort| sort.least_size()).fold(0, usize::saturating_add);
    let has_room = |needed: usize, holds: fn(Sort) -> bool| needed == 0 || sorts.iter().copied().any(holds);
    if least > elements.len() || !has_room(elements.len(), Sort::has_elements) || !has_room(spare, Sort::has_spare) {
        return ControlFlow::Continue(());
    }
    let shares = |whole: usize| if rest.is_empty() { whole..=whole } else { 0..=whole };
    for (taken, used) in shares(elements.len()).cartesian_product(shares(spare)) {
        values(sort, &elements[..taken], used, &mut |value| {
            row.push(value[0].clone());
            let flow = extend(row, rest, &elements[taken..], spare - used, visit);
            row.pop();
            flow
        })?;
    }
    ControlFlow::Continue(())
}

/// Visits each value as a row of one.
fn values(sort: Sort, elements: &[i64], spare: usize, visit: Visit) -> ControlFlow<()> {
    match (sort, elements, spare) {
        (Sort::Elem, &[element], 0) => return visit(&[Value::Elem(element)]),
        (Sort::Nat, [], _) => return visit(&[Value::Nat(spare as u64)]),
        _ => {}
    }
    sort.constructors().iter().try_for_each(|&constructor| built(constructor, elements, spare, visit))
}

fn built(constructor: Constructor, elements: &[i64], spare: usize, visit: Visit) -> ControlFlow<()> {
    let fields = constructor.fields();
    // The constructor's own share is set aside first, so that no part is as large as the whole.
    let Some(at) = fields.iter().position(|&field| field == Sort::Elem) else {
        let Some(spare) = spare.checked_sub(fields.len().min(1)) else { return ControlFlow::Continue(()) };
        return rows(fields, elements, spare, &mut |row| visit(&[Value::construct(constructor, row.iter().cloned())]));
    };
    (0..elements.len()).cartesian_product(0..=spare).try_for_each(|(index, used)| {
        rows(&fields[..at], &elements[..index], used, &mut |before| {
            rows(&fields[at + 1..], &elements[index + 1..], spare - used, &mut |after| {
                let parts = before.iter().cloned().chain([Value::Elem(elements[index])]).chain(after.iter().cloned());
                visit(&[Value::construct(constructor, parts)])
            })
        })
    })
}
