//! What a sort allows of the size of its values.

use crate::logic::Sort;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Shape {
    /// The size is at most a constant.
    Bounded,
    /// The size is at most a multiple of the height, as for a list or a number.
    Thin,
    Bushy,
}

impl Shape {
    pub fn of(sort: Sort) -> Self {
        let recursive = |sort| data_within(sort).into_iter().filter(|part| part.is_recursive());
        if recursive(sort).any(|part| part.is_branching() || recursive(part).nth(1).is_some()) {
            Self::Bushy
        } else if sort == Sort::Nat || recursive(sort).next().is_some() {
            Self::Thin
        } else {
            Self::Bounded
        }
    }
}

/// Whether the size is the `extent` that entailment knows. That overlooks data without elements inside a collection.
pub fn is_sized_by_extent(sort: Sort) -> bool {
    let is_seen = |field: Sort| field.is_measured_by_size() || field.is_enumeration();
    data_within(sort).into_iter().all(|part| !part.is_measured_by_size() || data_fields(part).all(is_seen))
}

fn data_fields(sort: Sort) -> impl Iterator<Item = Sort> {
    sort.constructors().iter().flat_map(|constructor| constructor.fields()).copied().filter(|field| field.is_data())
}

/// The sorts of a value and of its parts, as far as they are data.
fn data_within(sort: Sort) -> Vec<Sort> {
    let (mut found, mut work) = (Vec::new(), vec![sort]);
    while let Some(next) = work.pop() {
        if next.is_data() && !found.contains(&next) {
            found.push(next);
            work.extend(data_fields(next));
        }
    }
    found
}
