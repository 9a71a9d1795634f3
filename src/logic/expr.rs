//! Terms and formulas, as one hash-consed type.

use std::cell::Cell;
use std::cmp::Ordering;
use std::hash::{BuildHasher, Hash, Hasher};

use rustc_hash::FxBuildHasher;
use smallvec::SmallVec;

use super::intern::Table;
use super::{Constructor, Name, Op, Role, Sort};
use crate::deadline::checkpoint;

/// A term or formula. Equal expressions are one allocation, which lives as long as the process,
/// so copying, comparing and hashing take constant time. The order is structural, never by address.
#[derive(Clone, Copy, Eq)]
pub struct Expr(&'static Node);

impl PartialEq for Expr {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self.0, other.0)
    }
}

impl Hash for Expr {
    fn hash<H: Hasher>(&self, state: &mut H) {
        std::ptr::hash(self.0, state);
    }
}

impl Ord for Expr {
    fn cmp(&self, other: &Self) -> Ordering {
        if self == other { Ordering::Equal } else { self.0.cmp(other.0) }
    }
}

impl PartialOrd for Expr {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Node {
    op: Op,
    args: Box<[Expr]>,
    sort: Sort,
    /// A bit for each role among the variables inside, and the `HAS_` bits.
    contents: u8,
    depth: u16,
    weight: u32,
}

static NODES: Table<Node> = Table::new();

const HAS_CALL: u8 = 1 << 3;
const HAS_SYMBOL: u8 = 1 << 4;
/// Some head has arguments that it does not take.
const HAS_MISFIT: u8 = 1 << 5;
const HAS_CONDITIONAL: u8 = 1 << 6;
const HAS_QUANTIFIER: u8 = 1 << 7;
/// Few enough to stay in the processor's nearest cache.
const RECENT_SLOTS: usize = 1 << 9;

impl Node {
    fn new(op: Op, args: &[Expr]) -> Self {
        let mut contents = match op {
            Op::Var(_, _, role) => 1 << role as u8,
            Op::Call(_) => HAS_CALL,
            Op::Predicate(_) | Op::Apply(..) => HAS_SYMBOL,
            Op::If => HAS_CONDITIONAL,
            Op::Forall => HAS_QUANTIFIER,
            _ => 0,
        };
        contents |= if op.takes(args) { 0 } else { HAS_MISFIT };
        let (mut depth, mut weight) = (1, 1_u32);
        for arg in args {
            contents |= arg.0.contents;
            depth = depth.max(arg.0.depth.saturating_add(1));
            weight = weight.saturating_add(arg.0.weight);
        }
        Self { op, sort: op.sort(args), args: args.into(), contents, depth, weight }
    }

    #[inline]
    fn is(&self, op: Op, args: &[Expr]) -> bool {
        self.op == op && *self.args == *args
    }
}

impl Expr {
    /// The expression exactly as given; `build` has the constructors that tidy up.
    pub fn new(op: Op, args: impl IntoIterator<Item = Expr>) -> Self {
        let mut collected = SmallVec::<[Expr; 8]>::new();
        args.into_iter().for_each(|arg| collected.push(arg));
        Self::of(op, &collected)
    }

    /// A search builds the same few expressions again and again, so each thread keeps the latest at hand.
    pub(super) fn of(op: Op, args: &[Expr]) -> Self {
        /// The hash spares a look at an expression that cannot be the one.
        type Slot = Cell<(u64, Option<Expr>)>;
        thread_local!(static RECENT: [Slot; RECENT_SLOTS] = const { [const { Cell::new((0, None)) }; RECENT_SLOTS] });
        checkpoint();
        let hash = FxBuildHasher.hash_one((op, args));
        RECENT.with(|recent| {
            let slot = &recent[hash as usize % RECENT_SLOTS];
            let (own, known) = slot.get();
            known.filter(|known| own == hash && known.0.is(op, args)).unwrap_or_else(|| {
                let expr = Self(NODES.intern(hash, |node| node.is(op, args), || Node::new(op, args)));
                slot.set((hash, Some(expr)));
                expr
            })
        })
    }

    #[inline]
    pub fn op(self) -> Op {
        self.0.op
    }

    #[inline]
    pub fn args(self) -> &'static [Expr] {
        &self.0.args
    }

    #[inline]
    pub fn arg(self, index: usize) -> Expr {
        self.0.args[index]
    }

    #[inline]
    pub fn sort(self) -> Sort {
        self.0.sort
    }

    pub fn depth(self) -> usize {
        self.0.depth.into()
    }

    /// The number of symbols when written out.
    pub fn weight(self) -> usize {
        self.0.weight as usize
    }

    #[inline]
    pub fn has_role(self, role: Role) -> bool {
        self.0.contents & (1 << role as u8) != 0
    }

    /// Whether it is free of metavariables.
    #[inline]
    pub fn is_ground(self) -> bool {
        !self.has_role(Role::Meta)
    }

    pub fn has_call(self) -> bool {
        self.0.contents & HAS_CALL != 0
    }

    /// Whether it applies a predicate or a `function`.
    pub fn has_symbol(self) -> bool {
        self.0.contents & HAS_SYMBOL != 0
    }

    pub fn has_quantifier(self) -> bool {
        self.0.contents & HAS_QUANTIFIER != 0
    }

    pub fn has_conditional(self) -> bool {
        self.0.contents & HAS_CONDITIONAL != 0
    }

    pub(super) fn has_misfit(self) -> bool {
        self.0.contents & HAS_MISFIT != 0
    }

    pub fn role(self) -> Option<Role> {
        match self.op() {
            Op::Var(_, _, role) => Some(role),
            _ => None,
        }
    }

    /// The name of a variable.
    pub fn name(self) -> Option<Name> {
        match self.op() {
            Op::Var(name, ..) => Some(name),
            _ => None,
        }
    }

    /// Whether it is a call of one of the functions of a spec.
    pub fn is_call_of(self, spec: Name) -> bool {
        self.op().called().is_some_and(|function| function.spec == spec)
    }

    pub fn constructor(self) -> Option<Constructor> {
        match self.op() {
            Op::Construct(constructor) => Some(constructor),
            _ => None,
        }
    }

    /// Whether it is data that is a constructor without fields, which a guard can test against.
    pub fn is_bare(self) -> bool {
        self.sort().is_data() && self.constructor().is_some() && self.args().is_empty()
    }

    /// Whether it is the one value of its sort without elements, as `<>` and `Leaf` are.
    pub fn is_empty_collection(self) -> bool {
        self.is_bare() && self.constructor() == self.sort().empty()
    }

    /// The two sides of a test such as `X0 = <>`, of a Skolem constant against a bare constructor.
    pub fn emptied_constant(self) -> Option<(Expr, Expr)> {
        match (self.op(), self.args()) {
            (Op::Eq, &[left, right]) if left.role() == Some(Role::Constant) && right.is_bare() => Some((left, right)),
            _ => None,
        }
    }

    /// Whether it is a term whose shape is not known: a variable, a call, a `function` or an `if`.
    pub fn is_opaque(self) -> bool {
        matches!(self.op(), Op::Var(..) | Op::Call(_) | Op::Apply(..) | Op::If)
    }

    /// The value of `true` and `false`.
    pub fn as_truth(self) -> Option<bool> {
        let constructor = self.constructor().filter(|c| c.sort() == Sort::Bool)?;
        Some(constructor == Constructor::True)
    }

    /// Itself and all inside it, outermost and leftmost first.
    pub fn subterms(self) -> impl Iterator<Item = Expr> {
        let mut stack: SmallVec<[Expr; 16]> = smallvec::smallvec![self];
        std::iter::from_fn(move || {
            checkpoint();
            let next = stack.pop()?;
            next.args().iter().rev().for_each(|&arg| stack.push(arg));
            Some(next)
        })
    }

    pub fn contains(self, part: Expr) -> bool {
        if self == part || !self.may_contain(part) {
            return self == part;
        }
        checkpoint();
        self.args().iter().any(|arg| arg.contains(part))
    }

    pub(super) fn may_contain(self, part: Expr) -> bool {
        self.0.depth > part.0.depth && self.0.contents & part.0.contents == part.0.contents
    }

    /// The parts of a conjunction; none for `true`.
    pub fn conjuncts(self) -> Vec<Expr> {
        fn collect(expr: Expr, found: &mut Vec<Expr>) {
            match expr.op() {
                Op::And => expr.args().iter().for_each(|&arg| collect(arg, found)),
                Op::Construct(Constructor::True) => {}
                _ => found.push(expr),
            }
        }
        let mut found = Vec::with_capacity(self.args().len());
        collect(self, &mut found);
        found
    }

    /// How many distinct expressions this process holds.
    pub fn allocated() -> usize {
        NODES.len()
    }
}
