//! Constructors for expressions, which flatten and drop units.

use smallvec::SmallVec;

use super::{Constructor, Expr, Name, Op, Role, Sort};

impl Expr {
    pub fn var(name: Name, sort: Sort, role: Role) -> Self {
        Self::of(Op::Var(name, sort, role), &[])
    }

    pub fn construct(constructor: Constructor, fields: impl IntoIterator<Item = Expr>) -> Self {
        Self::new(Op::Construct(constructor), fields)
    }

    pub fn truth(truth: bool) -> Self {
        Self::construct(Constructor::of_bool(truth), [])
    }

    /// `<>` or `Leaf`, for a collection sort.
    pub fn empty(sort: Sort) -> Self {
        Self::construct(sort.constructors()[0], [])
    }

    pub fn number(value: u32) -> Self {
        Self::new(Op::Number(value), [])
    }

    /// The multiset of a term: `{a}` or `M[t]`.
    pub fn bag(self) -> Self {
        match self.sort() {
            Sort::Bag => self,
            Sort::Elem => Self::new(Op::Bag, [self]),
            _ => Self::new(Op::BagOf, [self]),
        }
    }

    pub fn size(self) -> Self {
        Self::new(Op::Size, [self])
    }

    /// The union of the multisets of some terms.
    pub fn union(parts: impl IntoIterator<Item = Expr>) -> Self {
        Self::joined(Op::Sum, parts.into_iter().map(Self::bag).collect(), || Self::new(Op::Bag, []))
    }

    /// The sum of some sizes.
    pub fn total(parts: impl IntoIterator<Item = Expr>) -> Self {
        Self::joined(Op::Sum, parts.into_iter().collect(), || Self::number(0))
    }

    pub fn equals(self, other: Expr) -> Self {
        Self::new(if self.sort() == Sort::Bool { Op::Iff } else { Op::Eq }, [self, other])
    }

    /// `t = <>` or `t = Leaf`.
    pub fn is_nil(self) -> Self {
        self.equals(Self::empty(self.sort()))
    }

    pub fn at_most(self, other: Expr) -> Self {
        Self::new(Op::Le, [self, other])
    }

    pub fn below(self, other: Expr) -> Self {
        Self::new(Op::Lt, [self, other])
    }

    pub fn within(self, collection: Expr) -> Self {
        Self::new(Op::In, [self, collection])
    }

    pub fn negated(self) -> Self {
        match (self.op(), self.as_truth()) {
            (_, Some(truth)) => Self::truth(!truth),
            (Op::Not, _) => self.arg(0),
            _ => Self::new(Op::Not, [self]),
        }
    }

    pub fn implies(self, conclusion: Expr) -> Self {
        if self.as_truth() == Some(true) { conclusion } else { Self::new(Op::Implies, [self, conclusion]) }
    }

    pub fn forall(bound: Expr, body: Expr) -> Self {
        Self::new(Op::Forall, [bound, body])
    }

    pub fn all(parts: impl IntoIterator<Item = Expr>) -> Self {
        Self::junction(true, parts)
    }

    pub fn any(parts: impl IntoIterator<Item = Expr>) -> Self {
        Self::junction(false, parts)
    }

    /// A conjunction when `unit` is true, else a disjunction; flat and without repeats.
    pub fn junction(unit: bool, parts: impl IntoIterator<Item = Expr>) -> Self {
        let op = if unit { Op::And } else { Op::Or };
        let mut kept = SmallVec::new();
        for part in parts {
            match part.as_truth() {
                Some(truth) if truth == unit => continue,
                Some(_) => return part,
                None => {}
            }
            for &inner in if part.op() == op { part.args() } else { std::slice::from_ref(&part) } {
                if !kept.contains(&inner) {
                    kept.push(inner);
                }
            }
        }
        Self::joined(op, kept, || Self::truth(unit))
    }

    fn joined(op: Op, parts: SmallVec<[Expr; 8]>, unit: impl FnOnce() -> Expr) -> Self {
        match parts[..] {
            [] => unit(),
            [only] => only,
            _ => Self::of(op, &parts),
        }
    }

    /// The opaque elements and collections whose multisets add up to this term's.
    pub fn pieces(self) -> SmallVec<[Expr; 8]> {
        fn collect(expr: Expr, found: &mut SmallVec<[Expr; 8]>) {
            if expr.is_opaque() {
                found.push(expr);
            } else {
                expr.args().iter().for_each(|&arg| collect(arg, found));
            }
        }
        let mut found = SmallVec::new();
        collect(self, &mut found);
        found
    }
}
