//! The heads of expressions, and the sorts that each takes and gives.

use std::hash::{Hash, Hasher};

use super::{Constructor, Expr, Name, Sort};

/// What a variable stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Role {
    /// Bound by a spec, a clause or a `forall`.
    Plain,
    /// A Skolem constant: arbitrary but fixed.
    Constant,
    /// A metavariable: a witness still to be found.
    Meta,
}

/// The function that gives one output of a spec.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Function {
    pub name: Name,
    /// The name of its spec, which functions synthesized together share.
    pub spec: Name,
    pub output: u16,
    pub sort: Sort,
}

/// The head of an expression.
#[derive(Clone, Copy, Debug, Eq, PartialOrd, Ord)]
pub enum Op {
    Var(Name, Sort, Role),
    Construct(Constructor),
    Call(Function),
    /// A `function` of the file, with the sort that it gives.
    Apply(Name, Sort),
    /// Its arguments are the condition and the two branches.
    If,
    /// `{a, b}`.
    Bag,
    /// `M[t]`.
    BagOf,
    Size,
    /// `|t|`: how many constructors with fields a value has. It measures data that `Size` does not.
    Extent,
    Number(u32),
    /// The sum of two or more multisets, or of numbers.
    Sum,
    /// Never between formulas: that is `Iff`.
    Eq,
    Le,
    Lt,
    In,
    Predicate(Name),
    Not,
    And,
    Or,
    Implies,
    Iff,
    /// Its arguments are the bound variable and the body.
    Forall,
}

impl Op {
    /// The head of a predicate or `function` that gives this sort.
    pub fn applying(name: Name, result: Sort) -> Self {
        if result == Sort::Bool { Self::Predicate(name) } else { Self::Apply(name, result) }
    }

    /// The name of a predicate or `function`.
    pub fn symbol(self) -> Option<Name> {
        match self {
            Self::Predicate(name) | Self::Apply(name, _) => Some(name),
            _ => None,
        }
    }

    /// The function of a spec that it calls.
    pub fn called(self) -> Option<Function> {
        if let Self::Call(function) = self { Some(function) } else { None }
    }

    pub(super) fn sort(self, args: &[Expr]) -> Sort {
        match self {
            Self::Var(_, sort, _) | Self::Call(Function { sort, .. }) | Self::Apply(_, sort) => sort,
            Self::If => args.get(1).map_or(Sort::Bool, |arg| arg.sort()),
            Self::Construct(constructor) => constructor.sort(),
            Self::Bag | Self::BagOf => Sort::Bag,
            Self::Size | Self::Extent | Self::Number(_) => Sort::Nat,
            Self::Sum => args.first().map_or(Sort::Nat, |arg| arg.sort()),
            _ => Sort::Bool,
        }
    }

    /// Whether the sorts of the arguments fit. Those of a predicate or `function` are for the theory to check,
    /// and those of a call for the kernel, where the call is justified.
    pub(super) fn takes(self, args: &[Expr]) -> bool {
        let all_are = |sort: Sort| args.iter().all(|arg| arg.sort() == sort);
        let sort = |index: usize| args[index].sort();
        match (self, args.len()) {
            (Self::Var(_, sort, _), 0) | (Self::Call(Function { sort, .. }), _) => sort != Sort::Bag,
            (Self::If, 3) => sort(0) == Sort::Bool && sort(1) == sort(2),
            (Self::Construct(constructor), _) => constructor.fields().iter().copied().eq(args.iter().map(|a| a.sort())),
            (Self::Predicate(_) | Self::Apply(..), _) | (Self::Number(_), 0) => true,
            (Self::Bag, _) => all_are(Sort::Elem),
            (Self::BagOf, 1) => sort(0).is_data(),
            (Self::Extent, 1) => sort(0).is_data() && !sort(0).is_measured_by_size(),
            (Self::Size, 1) => sort(0).is_data() || sort(0) == Sort::Bag,
            (Self::In, 2) => sort(0) == Sort::Elem && (sort(1).is_data() || sort(1) == Sort::Bag),
            (Self::Sum, 1..) => all_are(Sort::Bag) || all_are(Sort::Nat),
            (Self::Eq, 2) => sort(0) == sort(1) && sort(0) != Sort::Bool,
            (Self::Le | Self::Lt, 2) => {
                all_are(Sort::Nat) || args.iter().all(|arg| !matches!(arg.sort(), Sort::Bool | Sort::Nat))
            }
            (Self::Not, 1) | (Self::Implies | Self::Iff, 2) | (Self::And | Self::Or, _) => all_are(Sort::Bool),
            (Self::Forall, 2) => matches!(args[0].op(), Self::Var(_, Sort::Elem, Role::Plain)) && sort(1) == Sort::Bool,
            _ => false,
        }
    }
}

/// Most comparisons are with a head that has no parts. Inlined, those take one instruction.
impl PartialEq for Op {
    #[inline(always)]
    fn eq(&self, other: &Self) -> bool {
        use Op::*;
        let has_parts = match other {
            Var(..) | Construct(_) | Call(_) | Apply(..) | Number(_) | Predicate(_) => true,
            If | Bag | BagOf | Size | Extent | Sum | Eq | Le | Lt | In | Not | And | Or | Implies | Iff | Forall => {
                false
            }
        };
        std::mem::discriminant(self) == std::mem::discriminant(other) && (!has_parts || self.has_the_parts_of(other))
    }
}

/// Every new expression is hashed, and a name is enough to tell heads apart.
impl Hash for Op {
    #[inline]
    fn hash<H: Hasher>(&self, state: &mut H) {
        std::mem::discriminant(self).hash(state);
        match self {
            Self::Var(name, ..) | Self::Call(Function { name, .. }) | Self::Apply(name, _) | Self::Predicate(name) => {
                name.hash(state)
            }
            Self::Construct(constructor) => constructor.hash(state),
            Self::Number(numeral) => numeral.hash(state),
            _ => {}
        }
    }
}

impl Op {
    fn has_the_parts_of(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Var(a, b, c), Self::Var(x, y, z)) => (a, b, c) == (x, y, z),
            (Self::Construct(a), Self::Construct(x)) => a == x,
            (Self::Call(a), Self::Call(x)) => a == x,
            (Self::Apply(a, b), Self::Apply(x, y)) => (a, b) == (x, y),
            (Self::Number(a), Self::Number(x)) => a == x,
            (Self::Predicate(a), Self::Predicate(x)) => a == x,
            _ => false,
        }
    }
}
