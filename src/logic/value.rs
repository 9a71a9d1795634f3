//! Concrete values. Nothing here recurses on their size.

use std::sync::Arc;

use rustc_hash::FxHashSet;
use smallvec::SmallVec;

use super::{Constructor, Sort};
use crate::deadline::checkpoint;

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

    /// The number of elements, unless there are too many to count. Shared parts make that easy to reach.
    pub fn exact_size(&self) -> Option<usize> {
        Some(self.size()).filter(|&size| size < usize::MAX)
    }

    /// The number of elements, or `usize::MAX` if that is less.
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

    /// Each element at least once. Unlike `elements`, it takes no longer than the value took to build.
    pub fn members(&self) -> impl Iterator<Item = i64> {
        let mut walk = Walk::default();
        self.elements_of_parts(move |part| walk.enters(part, part))
    }

    pub fn contains(&self, element: i64) -> bool {
        let mut walk = Walk::default();
        let may_hold = |part: &Value| part.range().is_some_and(|(low, high)| (low..=high).contains(&element));
        self.elements_of_parts(|part| may_hold(part) && walk.enters(part, part)).next().is_some()
    }

    fn elements_of_parts(&self, mut enter: impl FnMut(&Value) -> bool) -> impl Iterator<Item = i64> {
        let mut stack: SmallVec<[&Value; 8]> = smallvec::smallvec![self];
        std::iter::from_fn(move || {
            loop {
                checkpoint();
                match stack.pop()? {
                    part if part.size() == 0 || !enter(part) => {}
                    Self::Elem(element) => return Some(*element),
                    part => stack.extend(part.fields().iter().rev()),
                }
            }
        })
    }

    /// Itself and all inside it, outermost and leftmost first.
    pub fn parts(&self) -> impl Iterator<Item = &Value> {
        let mut stack: SmallVec<[&Value; 8]> = smallvec::smallvec![self];
        std::iter::from_fn(move || {
            checkpoint();
            stack.pop().inspect(|part| stack.extend(part.fields().iter().rev()))
        })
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

/// Keeps a walk through two values, side by side, from entering the same shared cells again and again.
/// Written out, a tree that doubles at each of 64 levels has more parts than could ever be visited.
#[derive(Default)]
struct Walk {
    steps: usize,
    entered: FxHashSet<(*const Cell, *const Cell)>,
}

impl Walk {
    /// A walk this short is over before remembering would pay.
    const SHORT: usize = 1000;

    fn enters(&mut self, left: &Value, right: &Value) -> bool {
        let (Value::Cell(left), Value::Cell(right)) = (left, right) else { return true };
        self.steps += 1;
        let is_shared = Arc::strong_count(left) > 1 || Arc::strong_count(right) > 1;
        self.steps < Self::SHORT || !is_shared || self.entered.insert((Arc::as_ptr(left), Arc::as_ptr(right)))
    }
}

impl PartialEq for Value {
    fn eq(&self, other: &Self) -> bool {
        let mut stack: SmallVec<[_; 8]> = smallvec::smallvec![(self, other)];
        let mut walk = Walk::default();
        while let Some((a, b)) = stack.pop() {
            if a.identity() != b.identity() && walk.enters(a, b) {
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
