//! Constructors for expressions, which flatten and drop units.

use std::sync::OnceLock;

use rustc_hash::FxHashSet;
use smallvec::SmallVec;

use super::{Constructor, Expr, Name, Op, Role, Sort};

impl Expr {
    pub fn var(name: Name, sort: Sort, role: Role) -> Self {
        Self::of(Op::Var(name, sort, role), &[])
    }

    /// A variable whose name no text can spell, so that it differs from all those of a file or a proof.
    pub fn unspellable(index: usize, sort: Sort, role: Role) -> Self {
        Self::var(Name::new(&format!("#{index}")), sort, role)
    }

    pub fn construct(constructor: Constructor, fields: impl IntoIterator<Item = Expr>) -> Self {
        Self::new(Op::Construct(constructor), fields)
    }

    pub fn truth(truth: bool) -> Self {
        // Not a `LazyLock`, which a deadline that passed during its making would poison.
        static TRUTHS: OnceLock<[Expr; 2]> = OnceLock::new();
        let both = || [false, true].map(|truth| Expr::construct(Constructor::of_bool(truth), []));
        TRUTHS.get_or_init(both)[usize::from(truth)]
    }

    /// `<>`, `Leaf` or their like; nothing for a sort that has no such value.
    pub fn empty(sort: Sort) -> Option<Self> {
        Some(Self::construct(sort.empty()?, []))
    }

    /// `head :: tail`, in a sort that `is_sequence`.
    pub fn link(head: Expr, tail: Expr) -> Option<Self> {
        let link = tail.sort().filled().filter(|_| tail.sort().is_sequence())?;
        Some(Self::construct(link, link.fields().iter().map(|&field| if field == Sort::Elem { head } else { tail })))
    }

    /// The plainest value of a sort. If that takes an element, it is the first among `terms` and their parts.
    pub fn any_value(sort: Sort, terms: &[Expr]) -> Option<Self> {
        let built = || {
            let head = sort.smallest()?;
            let fields = head.fields().iter().map(|&field| Self::any_value(field, terms));
            Some(Self::construct(head, fields.collect::<Option<Vec<_>>>()?))
        };
        let given = || terms.iter().flat_map(|term| term.subterms()).find(|part| part.sort() == sort);
        (sort == Sort::Nat).then(|| Self::number(0)).or_else(built).or_else(given)
    }

    pub fn number(value: u32) -> Self {
        Self::of(Op::Number(value), &[])
    }

    /// The multiset of a term: `{a}` or `M[t]`.
    pub fn bag(self) -> Self {
        match self.sort() {
            Sort::Bag => self,
            Sort::Elem => Self::of(Op::Bag, &[self]),
            _ => Self::of(Op::BagOf, &[self]),
        }
    }

    pub fn size(self) -> Self {
        Self::of(Op::Size, &[self])
    }

    /// The number that falls from a value to its parts. Elements and Booleans have none.
    pub fn extent(self) -> Self {
        match self.sort() {
            Sort::Nat => self,
            sort if sort.is_measured_by_size() => self.size(),
            sort if sort.is_data() => Self::of(Op::Extent, &[self]),
            _ => Self::number(0),
        }
    }

    pub fn conditional(condition: Expr, yes: Expr, no: Expr) -> Self {
        Self::of(Op::If, &[condition, yes, no])
    }

    /// The union of the multisets of some terms.
    pub fn union(parts: impl IntoIterator<Item = Expr>) -> Self {
        let mut bags = SmallVec::<[Expr; 8]>::new();
        parts.into_iter().for_each(|part| bags.push(part.bag()));
        Self::joined(Op::Sum, &bags, || Self::of(Op::Bag, &[]))
    }

    /// The sum of some numbers: flat, with the numerals added up at its end.
    pub fn total(parts: impl IntoIterator<Item = Expr>) -> Self {
        fn collect(part: Expr, terms: &mut SmallVec<[Expr; 8]>, numeral: &mut u32) {
            match part.op() {
                Op::Sum => part.args().iter().for_each(|&inner| collect(inner, terms, numeral)),
                Op::Number(value) if numeral.checked_add(value).is_some() => *numeral += value,
                _ => terms.push(part),
            }
        }
        let (mut terms, mut numeral) = (SmallVec::new(), 0);
        parts.into_iter().for_each(|part| collect(part, &mut terms, &mut numeral));
        terms.extend((numeral > 0).then(|| Self::number(numeral)));
        Self::joined(Op::Sum, &terms, || Self::number(0))
    }

    /// So that `1 + n` counts as the pattern `n + 1`, also inside a constructor.
    pub fn tidied(self) -> Self {
        if self.sort() == Sort::Nat { Self::total([self]) } else { self.map_args(Self::tidied) }
    }

    pub fn plus(self, numeral: u32) -> Self {
        Self::total([self, Self::number(numeral)])
    }

    /// A number as the numeral at its end, and what stands before that: `n + 2` gives `n` and 2.
    pub fn offset(self) -> (Option<Expr>, u32) {
        match (self.op(), self.args()) {
            (Op::Number(numeral), _) => (None, numeral),
            (Op::Sum, [before @ .., last]) if !before.is_empty() => match last.op() {
                Op::Number(numeral) => (Some(Self::total(before.iter().copied())), numeral),
                _ => (Some(self), 0),
            },
            _ => (Some(self), 0),
        }
    }

    pub fn equals(self, other: Expr) -> Self {
        Self::of(if self.sort() == Sort::Bool { Op::Iff } else { Op::Eq }, &[self, other])
    }

    /// That it holds no element: `t = <>` or its like, where the sort has such a value.
    pub fn is_nil(self) -> Self {
        Self::empty(self.sort()).map_or_else(|| self.size().equals(Self::number(0)), |empty| self.equals(empty))
    }

    pub fn at_most(self, other: Expr) -> Self {
        Self::of(Op::Le, &[self, other])
    }

    pub fn below(self, other: Expr) -> Self {
        Self::of(Op::Lt, &[self, other])
    }

    pub fn within(self, collection: Expr) -> Self {
        Self::of(Op::In, &[self, collection])
    }

    /// That an element is this piece, or is in it.
    pub fn held_by(self, piece: Expr) -> Self {
        if piece.sort() == Sort::Elem { self.equals(piece) } else { self.within(piece) }
    }

    pub fn negated(self) -> Self {
        match (self.op(), self.as_truth()) {
            (_, Some(truth)) => Self::truth(!truth),
            (Op::Not, _) => self.arg(0),
            _ => Self::of(Op::Not, &[self]),
        }
    }

    /// The negation, as `b < a` for `a <= b` where the order is total.
    pub fn opposite(self) -> Self {
        let is_total = self.args().iter().all(|arg| matches!(arg.sort(), Sort::Elem | Sort::Nat));
        match (self.op(), self.args()) {
            (Op::Le, &[low, high]) if is_total => high.below(low),
            (Op::Lt, &[low, high]) if is_total => high.at_most(low),
            _ => self.negated(),
        }
    }

    /// States that the first numbers of some pairs are below the second ones, in lexicographic order.
    pub fn falls(pairs: impl DoubleEndedIterator<Item = (Expr, Expr)>) -> Self {
        pairs.rfold(Self::truth(false), |later, (new, old)| {
            Self::any([new.below(old), Self::all([new.at_most(old), later])])
        })
    }

    pub fn implies(self, conclusion: Expr) -> Self {
        if self.as_truth() == Some(true) { conclusion } else { Self::of(Op::Implies, &[self, conclusion]) }
    }

    pub fn forall(bound: Expr, body: Expr) -> Self {
        Self::of(Op::Forall, &[bound, body])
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
        // The first few are searched one by one, which for so few is faster than a set.
        const FEW: usize = 64;
        let (mut kept, mut later) = (SmallVec::<[Expr; 8]>::new(), FxHashSet::default());
        for part in parts {
            match part.as_truth() {
                Some(truth) if truth == unit => continue,
                Some(_) => return part,
                None => {}
            }
            for &inner in if part.op() == op { part.args() } else { std::slice::from_ref(&part) } {
                if !kept[..kept.len().min(FEW)].contains(&inner) && (kept.len() < FEW || later.insert(inner)) {
                    kept.push(inner);
                }
            }
        }
        Self::joined(op, &kept, || Self::truth(unit))
    }

    fn joined(op: Op, parts: &[Expr], unit: impl FnOnce() -> Expr) -> Self {
        match *parts {
            [] => unit(),
            [only] => only,
            _ => Self::of(op, parts),
        }
    }

    /// The opaque elements and collections whose multisets add up to this term's.
    pub fn pieces(self) -> SmallVec<[Expr; 8]> {
        let mut found = SmallVec::new();
        self.collect_opaque(true, &mut found);
        found
    }

    /// The outermost opaque terms of every sort, with repeats.
    pub fn leaves(self) -> SmallVec<[Expr; 8]> {
        let mut found = SmallVec::new();
        self.collect_opaque(false, &mut found);
        found
    }

    fn collect_opaque(self, for_elements: bool, found: &mut SmallVec<[Expr; 8]>) {
        let counts = |part: Expr| !for_elements || part.sort().has_elements();
        if self.is_opaque() {
            if counts(self) {
                found.push(self);
            }
            return;
        }
        // A field such as `Size[X]` mentions elements, but does not hold them.
        let inside = self.args().iter().filter(|&&arg| self.constructor().is_none() || counts(arg));
        inside.for_each(|arg| arg.collect_opaque(for_elements, found));
    }
}
