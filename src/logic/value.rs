//! Concrete values. Nothing here recurses on their size.

use std::sync::Arc;

use smallvec::SmallVec;

use super::{Constructor, Sort};

/// An element, a number, or a value built by a constructor. Elements are integers; words stand as their ranks.
#[derive(Clone)]
pub enum Value {
    Elem(i64),
    Nat(u64),
    /// A constructor without fields.
    Unit(Constructor),
    Cell(Arc<Cell>),
}

/// A constructor with fields. It knows its size and range, so `a <= U` takes constant time.
pub struct Cell {
    constructor: Constructor,
    fields: SmallVec<[Value; 3]>,
    size: usize,
    /// Meaningless if there are no elements.
    range: (i64, i64),
}

impl Value {
    pub fn construct(constructor: Constructor, fields: impl IntoIterator<Item = Value>) -> Self {
        let fields: SmallVec<[Value; 3]> = fields.into_iter().collect();
        if fields.is_empty() {
            return Self::Unit(constructor);
        }
        let range = fields.iter().filter_map(Value::range).reduce(hull).unwrap_or_default();
        let size = fields.iter().map(Value::size).fold(0, usize::saturating_add);
        Self::Cell(Arc::new(Cell { constructor, fields, size, range }))
    }

    pub fn truth(truth: bool) -> Self {
        Self::Unit(Constructor::of_bool(truth))
    }

    pub fn list(elements: impl IntoIterator<Item = i64, IntoIter: DoubleEndedIterator>) -> Self {
        let cons = |tail, head| Self::construct(Constructor::Cons, [Self::Elem(head), tail]);
        elements.into_iter().rev().fold(Self::Unit(Constructor::Nil), cons)
    }

    pub fn constructor(&self) -> Option<Constructor> {
        match self {
            Self::Elem(_) | Self::Nat(_) => None,
            Self::Unit(constructor) => Some(*constructor),
            Self::Cell(cell) => Some(cell.constructor),
        }
    }

    pub fn sort(&self) -> Sort {
        self.constructor().map_or(if matches!(self, Self::Nat(_)) { Sort::Nat } else { Sort::Elem }, Constructor::sort)
    }

    pub fn fields(&self) -> &[Value] {
        match self {
            Self::Cell(cell) => &cell.fields,
            _ => &[],
        }
    }

    /// The number of elements.
    pub fn size(&self) -> usize {
        match self {
            Self::Elem(_) => 1,
            Self::Nat(_) | Self::Unit(_) => 0,
            Self::Cell(cell) => cell.size,
        }
    }

    /// The least and the greatest element.
    pub fn range(&self) -> Option<(i64, i64)> {
        match self {
            Self::Elem(element) => Some((*element, *element)),
            Self::Nat(_) | Self::Unit(_) => None,
            Self::Cell(cell) => (cell.size > 0).then_some(cell.range),
        }
    }

    /// The elements from left to right.
    pub fn elements(&self) -> impl Iterator<Item = i64> {
        self.elements_of_parts(|_| true)
    }

    pub fn contains(&self, element: i64) -> bool {
        let may_hold = move |part: &Value| part.range().is_some_and(|(low, high)| (low..=high).contains(&element));
        self.elements_of_parts(may_hold).next().is_some()
    }

    fn elements_of_parts(&self, enter: impl Fn(&Value) -> bool) -> impl Iterator<Item = i64> {
        let mut stack: SmallVec<[&Value; 8]> = smallvec::smallvec![self];
        std::iter::from_fn(move || {
            loop {
                match stack.pop()? {
                    part if !enter(part) => {}
                    Self::Elem(element) => return Some(*element),
                    part => stack.extend(part.fields().iter().rev()),
                }
            }
        })
    }

    /// Itself and all inside it, outermost and leftmost first.
    pub fn parts(&self) -> impl Iterator<Item = &Value> {
        let mut stack: SmallVec<[&Value; 8]> = smallvec::smallvec![self];
        std::iter::from_fn(move || stack.pop().inspect(|part| stack.extend(part.fields().iter().rev())))
    }

    /// The value of the same shape with other elements.
    pub fn map_elements(&self, change: impl Fn(i64) -> i64) -> Self {
        let (parts, mut done): (Vec<&Value>, Vec<Value>) = (self.parts().collect(), Vec::new());
        for part in parts.into_iter().rev() {
            let value = match part {
                Self::Elem(element) => Self::Elem(change(*element)),
                Self::Cell(cell) => {
                    Self::construct(cell.constructor, done.drain(done.len() - cell.fields.len()..).rev())
                }
                other => other.clone(),
            };
            done.push(value);
        }
        done.swap_remove(0)
    }

    /// A key that is equal only for equal values of one sort, for as long as both are alive.
    pub fn identity(&self) -> (Option<Constructor>, i64) {
        match self {
            Self::Elem(element) => (None, *element),
            Self::Nat(number) => (None, number.cast_signed()),
            Self::Unit(constructor) => (Some(*constructor), 0),
            Self::Cell(cell) => (Some(cell.constructor), Arc::as_ptr(cell) as i64),
        }
    }
}

pub(super) fn hull(a: (i64, i64), b: (i64, i64)) -> (i64, i64) {
    (a.0.min(b.0), a.1.max(b.1))
}

impl PartialEq for Value {
    fn eq(&self, other: &Self) -> bool {
        let mut stack: SmallVec<[_; 8]> = smallvec::smallvec![(self, other)];
        while let Some((a, b)) = stack.pop() {
            if a.identity() != b.identity() {
                if a.fields().is_empty() || a.constructor() != b.constructor() || a.size() != b.size() {
                    return false;
                }
                stack.extend(a.fields().iter().zip(b.fields()));
            }
        }
        true
    }
}

impl Eq for Value {}

impl Drop for Cell {
    fn drop(&mut self) {
        let mut orphans = std::mem::take(&mut self.fields);
        while let Some(value) = orphans.pop() {
            if let Value::Cell(cell) = value
                && let Some(mut cell) = Arc::into_inner(cell)
            {
                orphans.extend(cell.fields.drain(..).filter(|field| matches!(field, Value::Cell(_))));
            }
        }
    }
}
