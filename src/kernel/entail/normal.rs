//! Negation normal form, with predicates unfolded and constructors taken out of relations.
//!
//! The literals that remain relate opaque terms: orders, membership, equalities, predicates that
//! cannot unfold, Booleans, `forall`, and multiset or size relations between cancelled sums.

use std::sync::Arc;

use itertools::Itertools;
use rustc_hash::FxHashMap;

use crate::logic::{Clause, Expr, Name, Op, Role, Sort, Theory};

/// Past these bounds a predicate is left folded, which loses proofs but admits none.
const MAX_NESTING: usize = 200;
const MAX_UNFOLDINGS: usize = 5000;
/// A normal form shares its parts, so written out it can be exponential; substitution walks it so.
pub const MAX_WALKED_WEIGHT: usize = 5000;

#[derive(Debug)]
pub struct Normalizer {
    theory: Arc<Theory>,
    recalled: Vec<(Name, Clause)>,
    forms: FxHashMap<(Expr, bool), Expr>,
    instances: FxHashMap<(Expr, Expr, bool), Expr>,
    witnesses: Vec<Expr>,
    nesting: usize,
    unfoldings: usize,
}

impl Normalizer {
    pub fn new(theory: Arc<Theory>, recalled: Vec<(Name, Clause)>) -> Self {
        let (forms, instances) = Default::default();
        Self { theory, recalled, forms, instances, witnesses: Vec::new(), nesting: 0, unfoldings: 0 }
    }

    pub fn recalled(&self) -> &[(Name, Clause)] {
        &self.recalled
    }

    /// An element constant whose name no text can spell, so it is new to every formula.
    pub fn witness(&mut self, index: usize) -> Expr {
        while self.witnesses.len() <= index {
            self.witnesses.push(Expr::var(Name::new(&format!("#{}", self.witnesses.len())), Sort::Elem, Role::Plain));
        }
        self.witnesses[index]
    }

    /// What a `forall` or a multiset equation says of one element; or the negation of that.
    pub fn instance(&mut self, universal: Expr, element: Expr, positive: bool) -> Expr {
        if let Some(&known) = self.instances.get(&(universal, element, positive)) {
            return known;
        }
        let (left, right) = (universal.arg(0), universal.arg(1));
        let body = match universal.op() {
            Op::Forall => right.substitute(&[(left, element)]),
            _ => element.within(left).equals(element.within(right)),
        };
        let instance = self.normalize(body, positive);
        self.instances.insert((universal, element, positive), instance);
        instance
    }

    /// The normal form of `formula`, or of its negation.
    pub fn normalize(&mut self, formula: Expr, positive: bool) -> Expr {
        if let Some(&known) = self.forms.get(&(formula, positive)) {
            return known;
        }
        if self.nesting == 0 {
            self.unfoldings = 0;
        }
        self.nesting += 1;
        let form = self.compute(formula, positive);
        self.nesting -= 1;
        self.forms.insert((formula, positive), form);
        form
    }

    fn compute(&mut self, formula: Expr, positive: bool) -> Expr {
        let literal = |atom: Expr| if positive { atom } else { atom.negated() };
        let reduct = match (formula.op(), formula.args()) {
            (Op::Not, &[inner]) => return self.normalize(inner, !positive),
            (Op::And | Op::Or, parts) => {
                let is_conjunction = (formula.op() == Op::And) == positive;
                return Expr::junction(is_conjunction, parts.iter().map(|&part| self.normalize(part, positive)));
            }
            (Op::Implies, &[left, right]) => Expr::any([left.negated(), right]),
            (Op::Iff, &[left, right]) => {
                Expr::all([Expr::any([left.negated(), right]), Expr::any([right.negated(), left])])
            }
            (Op::Forall, &[bound, body]) => {
                let normal = self.normalize(body, true);
                let body = if normal.weight() > MAX_WALKED_WEIGHT { body } else { normal };
                return literal(if body.as_truth().is_some() { body } else { Expr::forall(bound, body) });
            }
            (Op::Predicate(name), args) => self.unfold(name, args).unwrap_or(formula),
            (Op::Eq | Op::Le | Op::Lt, &[left, right]) if left.sort() == Sort::Nat => {
                return sizes(formula.op(), left, right, positive);
            }
            (Op::Le | Op::Lt, &[left, right]) if !(left.is_opaque() && right.is_opaque()) => {
                let pairs = left.pieces().into_iter().cartesian_product(right.pieces());
                Expr::all(pairs.map(|(low, high)| Expr::new(formula.op(), [low, high])))
            }
            (Op::Le | Op::Lt, &[left, right]) if left.sort() == Sort::Elem && right.sort() == Sort::Elem => {
                match formula.op() {
                    op if left == right => Expr::truth(op == Op::Le),
                    _ if positive => formula,
                    op => return Expr::new(if op == Op::Le { Op::Lt } else { Op::Le }, [right, left]),
                }
            }
            (Op::In, &[element, whole]) if !whole.is_opaque() => {
                let holds = |piece: Expr| {
                    if piece.sort() == Sort::Elem { element.equals(piece) } else { element.within(piece) }
                };
                Expr::any(whole.pieces().into_iter().map(holds))
            }
            (Op::Eq, &[left, right]) if left.sort() == Sort::Bag => multisets(left, right),
            (Op::Eq, &[left, right]) => equality(left, right),
            _ => formula,
        };
        if reduct == formula { literal(formula) } else { self.normalize(reduct, positive) }
    }

    fn unfold(&mut self, name: Name, args: &[Expr]) -> Option<Expr> {
        self.unfoldings += 1;
        if self.nesting > MAX_NESTING
            || self.unfoldings > MAX_UNFOLDINGS
            || args.iter().any(|arg| arg.weight() > MAX_NESTING)
        {
            return None;
        }
        let recalled = self.recalled.iter().filter(|(head, _)| *head == name).map(|(_, clause)| clause);
        recalled.chain(&self.theory.predicate(name)?.clauses).find_map(|clause| clause.apply(args))
    }
}

/// Between elements, lists or trees. An opaque side goes first.
fn equality(left: Expr, right: Expr) -> Expr {
    match (left.constructor(), right.constructor()) {
        _ if left == right => Expr::truth(true),
        (Some(a), Some(b)) if a != b => Expr::truth(false),
        (Some(_), Some(_)) => Expr::all(left.args().iter().zip(right.args()).map(|(&a, &b)| a.equals(b))),
        (Some(_), None) => right.equals(left),
        (None, None) if right < left => right.equals(left),
        (None, _) => left.equals(right),
    }
}

/// Takes out what both sides have, and sorts the rest.
fn cancel(left: impl IntoIterator<Item = Expr>, right: impl IntoIterator<Item = Expr>) -> (Vec<Expr>, Vec<Expr>) {
    let (mut left, mut right) = (left.into_iter().sorted().collect_vec(), right.into_iter().sorted().collect_vec());
    left.retain(|piece| right.iter().position(|other| other == piece).map(|index| right.remove(index)).is_none());
    (left, right)
}

fn multisets(left: Expr, right: Expr) -> Expr {
    let (left, right) = cancel(left.pieces(), right.pieces());
    let (left, right) = if left <= right { (left, right) } else { (right, left) };
    match (&left[..], &right[..]) {
        ([], rest) => {
            Expr::all(rest.iter().map(|p| if p.sort() == Sort::Elem { Expr::truth(false) } else { p.is_nil() }))
        }
        (&[a], &[b]) if a.sort() == Sort::Elem && b.sort() == Sort::Elem => a.equals(b),
        _ => Expr::union(left).equals(Expr::union(right)),
    }
}

/// A sum of sizes as its opaque collections and a number.
pub fn summands(sum: Expr) -> (Vec<Expr>, i64) {
    let (mut collections, mut number, mut work) = (Vec::new(), 0, vec![sum]);
    while let Some(part) = work.pop() {
        match part.op() {
            Op::Number(value) => number += i64::from(value),
            _ if part.sort() == Sort::Elem => number += 1,
            _ if part.is_opaque() => collections.push(part),
            _ => work.extend(part.args()),
        }
    }
    (collections, number)
}

/// A size relation as `=` or `<=` between cancelled sums.
fn sizes(op: Op, left: Expr, right: Expr, positive: bool) -> Expr {
    let (op, left, right) = match (op, positive) {
        (_, true) => (op, left, right),
        (Op::Eq, false) => return Expr::any([sizes(Op::Lt, left, right, true), sizes(Op::Lt, right, left, true)]),
        (Op::Le, false) => (Op::Lt, right, left),
        (_, false) => (Op::Le, right, left),
    };
    let ((lefts, low), (rights, high)) = (summands(left), summands(right));
    let (lefts, rights) = cancel(lefts, rights);
    let slack = high - low - i64::from(op == Op::Lt);
    if op != Op::Eq && lefts.is_empty() && slack >= 0 {
        return Expr::truth(true);
    }
    if (rights.is_empty() && slack < 0) || (lefts.is_empty() && slack > 0) {
        return Expr::truth(false);
    }
    if lefts.is_empty() && rights.is_empty() {
        return Expr::truth(true);
    }
    let side = |collections: Vec<Expr>, number: i64| {
        // A number too large for one literal is written as several.
        let (whole, rest) = (number.max(0) / i64::from(u32::MAX), number.max(0) % i64::from(u32::MAX));
        let numbers = (0..whole).map(|_| u32::MAX).chain([rest as u32]).filter(|&n| n > 0).map(Expr::number);
        Expr::total(collections.into_iter().map(Expr::size).chain(numbers))
    };
    Expr::new(if op == Op::Eq { Op::Eq } else { Op::Le }, [side(lefts, -slack), side(rights, slack)])
}
