//! Upper bounds in terms of a spec's inputs: up to a constant factor, or exact.

use std::collections::BTreeSet;

use rustc_hash::FxHashMap;

use super::shape::Shape;
use crate::logic::{Name, Sort, Spec};

/// Places among the inputs.
pub type Inputs = BTreeSet<usize>;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Metric {
    Height,
    Size,
}

/// Each is within the next.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Order {
    #[default]
    Constant,
    Height,
    /// `n^degree (log n)^logs`, with a degree of at least 1.
    Size {
        degree: u32,
        logs: u32,
    },
    Unbounded,
}

impl Order {
    pub const LINEAR: Self = Self::Size { degree: 1, logs: 0 };

    /// Works on the degrees and logarithms of two orders, reading a height as a size.
    fn combined(self, other: Self, rule: impl Fn([u32; 2], [u32; 2]) -> [u32; 2]) -> Self {
        let powers = |order: Self| match order.max(Self::LINEAR) {
            Self::Size { degree, logs } => Some([degree, logs]),
            _ => None,
        };
        match powers(self).zip(powers(other)).map(|(left, right)| rule(left, right)) {
            Some([degree @ ..=3, logs @ ..=9]) => Self::Size { degree, logs },
            _ => Self::Unbounded,
        }
    }

    /// The sum over the logarithmically many levels of a recursion that shares out its size in halves.
    /// Above the first degree, each level costs a fraction of the one before.
    pub fn over_levels(self) -> Self {
        self.combined(self, |[degree, logs], _| [degree, logs + u32::from(degree == 1)])
    }
}

/// An order in the total size or height of some inputs. The others do not matter, however large they are.
#[derive(Clone, Debug, Default)]
pub struct Growth {
    pub order: Order,
    pub inputs: Inputs,
}

impl Growth {
    pub const UNBOUNDED: Self = Self { order: Order::Unbounded, inputs: Inputs::new() };

    /// That of an input, or of a part of it, of this sort.
    pub fn within(input: usize, sort: Sort, metric: Metric) -> Self {
        match (Shape::of(sort), metric) {
            (Shape::Bounded, _) => Self::default(),
            (Shape::Bushy, Metric::Size) => Self { order: Order::LINEAR, inputs: [input].into() },
            _ => Self { order: Order::Height, inputs: [input].into() },
        }
    }

    pub fn sum(parts: impl IntoIterator<Item = Self>) -> Self {
        let add = |sum: Self, part: Self| Self { order: sum.order.max(part.order), inputs: &sum.inputs | &part.inputs };
        parts.into_iter().fold(Self::default(), add)
    }

    pub fn times(&self, other: &Self) -> Self {
        let order = match (self.order, other.order) {
            (Order::Constant, order) | (order, Order::Constant) => order,
            (left, right) => left.combined(right, |[a, b], [c, d]| [a + c, b + d]),
        };
        Self { order, inputs: &self.inputs | &other.inputs }
    }

    /// What it comes to where its own inputs grow as `scale`.
    pub fn at(&self, scale: Self) -> Self {
        let order = match (self.order, scale.order) {
            (Order::Unbounded, _) => Order::Unbounded,
            (Order::Constant, _) | (_, Order::Constant) => return Self::default(),
            (Order::Height | Order::LINEAR, inner) => inner,
            (outer, inner) => outer.combined(inner, |[a, b], [c, d]| [a * c, a * d + b]),
        };
        Self { order, ..scale }
    }
}

/// An exact bound on a size: a multiple of that of each input, and a constant. None is negative.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Linear {
    pub factors: Vec<i64>,
    pub constant: i64,
}

impl Linear {
    pub fn zero(spec: &Spec) -> Self {
        Self { factors: vec![0; spec.inputs.len()], constant: 0 }
    }
}

/// What a caller may rely on.
#[derive(Clone, Debug)]
pub struct Callee {
    pub cost: Growth,
    /// One for each output.
    pub results: Vec<Option<Linear>>,
}

/// By the name of the spec.
pub type Callees = FxHashMap<Name, Callee>;
