//! Makes a counterexample smaller, one change at a time, until no change leaves it a counterexample.

use itertools::Itertools;

use crate::logic::{Sort, Value};

/// The most inputs that are tested.
const TRIES: usize = 4000;

/// Its elements come out as 0, 1, 2 and so on.
pub fn shrunk(input: Vec<Value>, is_broken: &dyn Fn(&[Value]) -> bool) -> Vec<Value> {
    let (mut input, mut tried) = (ranked(&input), 0);
    loop {
        let mut smaller = with_a_tie(&input).chain(with_less(&input)).take(TRIES - tried).inspect(|_| tried += 1);
        let found = smaller.find(|each| is_broken(each));
        drop(smaller);
        match found {
            Some(found) => input = found,
            None => return input,
        }
    }
}

/// How much there is of an input: its elements, its numbers, and its constructors with fields but no element.
pub fn bulk(input: &[Value]) -> usize {
    let own = |part: &Value| match part {
        Value::Elem(_) => 1,
        &Value::Nat(number) => number as usize,
        _ => usize::from(!part.fields().is_empty() && part.fields().iter().all(|field| field.sort() != Sort::Elem)),
    };
    input.iter().flat_map(Value::parts).map(own).fold(0, usize::saturating_add)
}

/// With 0, 1, 2 and so on for its elements.
pub fn ranked(input: &[Value]) -> Vec<Value> {
    let elements = input.iter().flat_map(Value::elements).sorted().dedup().collect_vec();
    let rank = |element: i64| elements.partition_point(|&other| other < element) as i64;
    input.iter().map(|value| value.map_elements(rank)).collect()
}

/// Each way to make one of the values smaller.
fn with_less(input: &[Value]) -> impl Iterator<Item = Vec<Value>> {
    replacing_one(input).map(|values| ranked(&values))
}

/// Each way to make two neighbouring elements equal.
fn with_a_tie(input: &[Value]) -> impl Iterator<Item = Vec<Value>> {
    let greatest = input.iter().flat_map(Value::elements).max().unwrap_or(0);
    let lowered =
        move |from: i64| input.iter().map(|value| value.map_elements(|each| each - i64::from(each >= from))).collect();
    (1..=greatest).map(lowered)
}

fn replacing_one(values: &[Value]) -> impl Iterator<Item = Vec<Value>> {
    let with = move |place: usize, value: Value| [&values[..place], &[value], &values[place + 1..]].concat();
    (0..values.len()).flat_map(move |place| lesser(&values[place]).map(move |value| with(place, value)))
}

/// The values of the same sort that are one change smaller, the boldest change first.
fn lesser(value: &Value) -> Box<dyn Iterator<Item = Value> + '_> {
    match (value, value.constructor()) {
        (&Value::Nat(number @ 1..), _) => Box::new([0, number / 2, number - 1].into_iter().dedup().map(Value::Nat)),
        (Value::Cell(_), Some(head)) => {
            let bare =
                value.sort().constructors().iter().filter(|each| each.fields().is_empty()).copied().map(Value::Unit);
            let parts = value.fields().iter().filter(|field| field.sort() == value.sort()).cloned();
            Box::new(
                bare.chain(parts)
                    .chain(replacing_one(value.fields()).map(move |fields| Value::construct(head, fields))),
            )
        }
        _ => Box::new(std::iter::empty()),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_what_breaks_the_claim_is_left() {
        let falls = |input: &[Value]| input[0].elements().tuple_windows().any(|(first, second)| second < first);
        let large = |input: &[Value]| matches!(input[2], Value::Nat(37..));
        let input = vec![Value::list([10, 20, 70, 30, 40]), Value::list([5, 90]), Value::Nat(1000), Value::Elem(55)];
        let least = shrunk(input, &|input| falls(input) && large(input));
        assert_eq!(least.iter().join("; "), "<1, 0>; <>; 37; 0");
        assert_eq!(bulk(&least), 40);
    }
}
