//! Small values, enumerated exhaustively.

use std::ops::ControlFlow;

use itertools::Itertools;

use super::{Constructor, Sort, Value};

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
pub fn rows(sorts: &[Sort], elements: &[i64], visit: Visit) -> ControlFlow<()> {
    extend(&mut Vec::new(), sorts, elements, visit)
}

fn extend(row: &mut Vec<Value>, sorts: &[Sort], elements: &[i64], visit: Visit) -> ControlFlow<()> {
    let Some((&sort, rest)) = sorts.split_first() else {
        return if elements.is_empty() { visit(row) } else { ControlFlow::Continue(()) };
    };
    let least = if rest.is_empty() { elements.len() } else { 0 };
    for taken in least..=elements.len() {
        for value in values(sort, &elements[..taken]) {
            row.push(value);
            extend(row, rest, &elements[taken..], visit)?;
            row.pop();
        }
    }
    ControlFlow::Continue(())
}

fn values(sort: Sort, elements: &[i64]) -> Vec<Value> {
    if let (Sort::Elem, [element]) = (sort, elements) {
        return vec![Value::Elem(*element)];
    }
    let mut found = Vec::new();
    let fits = |constructor: &&Constructor| constructor.fields().is_empty() == elements.is_empty();
    for &constructor in sort.constructors().iter().filter(fits) {
        // The element field is placed first, so that no part is as large as the whole.
        let fields = constructor.fields();
        let Some(at) = fields.iter().position(|&field| field == Sort::Elem) else {
            found.push(Value::Unit(constructor));
            continue;
        };
        for (index, &element) in elements.iter().enumerate() {
            let _ = rows(&fields[..at], &elements[..index], &mut |before| {
                rows(&fields[at + 1..], &elements[index + 1..], &mut |after| {
                    let parts = before.iter().cloned().chain([Value::Elem(element)]).chain(after.iter().cloned());
                    found.push(Value::construct(constructor, parts));
                    ControlFlow::Continue(())
                })
            });
        }
    }
    found
}
