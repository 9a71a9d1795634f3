//! Values of any sort and size, in a few plain layouts.
//!
//! Size is counted in units: a constructor takes one for each of its elements, or one if it has only other fields.
//! Each unit is a place in a row of elements, from which the value takes its own.

use fastrand::Rng;
use itertools::Itertools;

use crate::logic::{Constructor, Sort, Value};

/// Sorts can be nested so that even their smallest value is huge.
const PARTS_PER_UNIT: usize = 200;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Layout {
    /// Whether a constructor's own elements take the first places, and not those between its parts.
    pub root_first: bool,
    pub spread: Spread,
}

/// How a constructor's units are dealt out among its parts.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Spread {
    /// All go to the last, which makes a tree as high as can be.
    OneSided,
    Random,
    Even,
}

/// From the highest trees to the lowest.
pub const LAYOUTS: [Layout; 6] = [
    Layout { root_first: false, spread: Spread::OneSided },
    Layout { root_first: true, spread: Spread::OneSided },
    Layout { root_first: false, spread: Spread::Random },
    Layout { root_first: true, spread: Spread::Random },
    Layout { root_first: false, spread: Spread::Even },
    Layout { root_first: true, spread: Spread::Even },
];

/// The places that a field gets, counted from the first of its constructor's.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Share {
    pub start: usize,
    pub units: usize,
}

/// Whether there is no end to the size of its values. Numbers add nothing to a size.
pub fn can_grow(sort: Sort) -> bool {
    let (mut waiting, mut seen) = (vec![sort], Vec::new());
    while let Some(sort) = waiting.pop() {
        if sort.is_data() && !seen.contains(&sort) {
            if sort.is_recursive() {
                return true;
            }
            seen.push(sort);
            waiting.extend(sort.constructors().iter().flat_map(|constructor| constructor.fields()));
        }
    }
    false
}

fn own_units(constructor: Constructor) -> usize {
    let fields = constructor.fields();
    fields.iter().filter(|&&field| field == Sort::Elem).count().max(fields.len().min(1))
}

/// Those that can make a value of just so many units. Where size is not a choice, all of them.
pub fn fitting(sort: Sort, units: usize) -> Vec<Constructor> {
    let fits = |&each: &Constructor| match each.recursive_fields().next() {
        Some(_) => own_units(each) <= units,
        None if each.fields().iter().copied().any(can_grow) && !sort.is_recursive() => true,
        None => own_units(each) == units || (own_units(each) < units && each.fields().iter().copied().any(can_grow)),
    };
    sort.constructors().iter().copied().filter(|each| !can_grow(sort) || fits(each)).collect()
}

/// For a value that may be a little off its size.
fn nearest(sort: Sort, units: usize, rng: &mut Rng) -> Option<Constructor> {
    let fitting = fitting(sort, units);
    let goes_on = fitting.iter().copied().filter(|each| each.recursive_fields().next().is_some()).collect_vec();
    // A sort that has no empty value needs its last units for its ends.
    let is_roomy = !goes_on.is_empty() && (units > 2 || goes_on.len() == fitting.len());
    let ends = fitting.iter().copied().filter(|each| !goes_on.contains(each)).collect_vec();
    match if is_roomy { goes_on } else { ends }[..] {
        [] => sort.smallest(),
        [only] => Some(only),
        ref several => rng.choice(several).copied(),
    }
}

impl Layout {
    /// How a constructor deals units out to its fields.
    pub fn shares(self, constructor: Constructor, units: usize, rng: &mut Rng) -> Vec<Share> {
        let (fields, sort) = (constructor.fields(), constructor.sort());
        let is_link = fields.contains(&sort);
        let is_part = |field: Sort| if is_link { field == sort } else { can_grow(field) };
        let (mut rest, mut sizes) = (units.saturating_sub(own_units(constructor)), vec![0; fields.len()]);
        for (size, &field) in sizes.iter_mut().zip(fields).filter(|(_, field)| !is_part(**field)) {
            *size = match field {
                Sort::Elem => 1,
                _ if !can_grow(field) => usize::from(field.has_elements()).max(field.least_size()).min(rest),
                _ if self.spread == Spread::Even => rest.isqrt(),
                _ => rng.usize(rest.min(1)..=rest.min(2 * rest.isqrt())),
            };
            rest -= if field == Sort::Elem { 0 } else { *size };
        }
        let parts = fields.iter().positions(|&field| is_part(field)).collect_vec();
        for (&index, left) in parts.iter().zip((1..=parts.len()).rev()) {
            sizes[index] = match self.spread {
                _ if left == 1 => rest,
                Spread::OneSided => 0,
                Spread::Random => rng.usize(..=rest),
                Spread::Even => rest.div_ceil(left),
            };
            rest -= sizes[index];
        }
        let (mut shares, mut start) = (vec![Share { start: 0, units: 0 }; fields.len()], 0);
        for index in (0..fields.len()).sorted_by_key(|&index| self.root_first && is_part(fields[index])) {
            shares[index] = Share { start, units: sizes[index] };
            start += sizes[index];
        }
        shares
    }

    /// A value with a unit for each of `elements`, and small numbers from `least` up.
    pub fn build(self, sort: Sort, elements: &[i64], least: u64, rng: &mut Rng) -> Option<Value> {
        if sort == Sort::List {
            return Some(Value::list(elements.iter().copied()));
        }
        let (mut work, mut parts) = (vec![(sort, Share { start: 0, units: elements.len() })], Vec::new());
        while let Some((sort, Share { start, units })) = work.pop() {
            if parts.len() > PARTS_PER_UNIT * (elements.len() + 100) {
                return None;
            }
            parts.push(match sort {
                Sort::Elem => Value::Elem(elements.get(start).or(elements.last()).copied().unwrap_or(start as i64)),
                Sort::Nat => Value::Nat(rng.u64(least..least + 4)),
                _ => {
                    let constructor = nearest(sort, units, rng)?;
                    let shares = self.shares(constructor, units, rng).into_iter();
                    let shares = shares.map(|share| Share { start: start + share.start, ..share });
                    work.extend(constructor.fields().iter().copied().zip(shares).rev());
                    Value::Unit(constructor)
                }
            });
        }
        Some(assembled(parts))
    }
}

/// The value whose parts, outermost and leftmost first, are these. Each constructor still lacks its fields.
fn assembled(parts: Vec<Value>) -> Value {
    let mut done: Vec<Value> = Vec::new();
    for part in parts.into_iter().rev() {
        let value = match part {
            Value::Unit(each) => Value::construct(each, done.drain(done.len() - each.fields().len()..).rev()),
            other => other,
        };
        done.push(value);
    }
    done.swap_remove(0)
}
