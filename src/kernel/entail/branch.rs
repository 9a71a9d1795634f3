//! One branch of the tableau: the literals assumed so far, and what follows without a case split.

use smallvec::SmallVec;

use super::normal::{Normalizer, WITNESS};
use super::order::{Clash, Order, Points};
use super::record::{Event, Reason};
use super::sums;
use crate::logic::{Expr, Op, Role, Sort};

/// Beyond these, a literal is dropped, which loses proofs but admits none.
const MAX_POINTS: usize = Points::BITS as usize;
const MAX_WITNESSES: usize = 14;

/// Opaque data that can hold elements.
#[derive(Clone, Copy)]
pub struct Collection {
    pub term: Expr,
    pub inside: Points,
    pub outside: Points,
    pub empty: bool,
}

/// One side of an order.
#[derive(Clone, Copy)]
enum Side {
    Point(usize),
    Collection(usize),
}

#[derive(Clone, Default)]
pub struct Branch {
    /// The element terms, in the order of their points.
    pub elements: SmallVec<[Expr; 8]>,
    pub order: Order,
    pub collections: SmallVec<[Collection; 6]>,
    /// Orders with a collection on some side, and whether each is strict.
    bounds: SmallVec<[(Side, Side, bool); 4]>,
    /// Each `forall` and multiset equation, with how many elements it has been instantiated on.
    universals: SmallVec<[(Expr, usize); 4]>,
    /// Disjunctions that no literal has settled yet.
    pub pending: SmallVec<[Expr; 16]>,
    /// Every literal that the order and the collections do not record.
    pub literals: SmallVec<[Expr; 16]>,
    /// Multiset equations that fail, each with a point whose multiplicities differ.
    pub differences: SmallVec<[(Expr, usize); 1]>,
    /// The consequences of its equations that are assumed already, and how many literals it had then.
    pub carried: (Vec<Expr>, usize),
    witnesses: usize,
    revision: u32,
}

/// A literal's atom, and whether it is affirmed.
pub fn signed(literal: Expr) -> (Expr, bool) {
    if literal.op() == Op::Not { (literal.arg(0), false) } else { (literal, true) }
}

/// Whether an atom compares two elements or asks if one is in a collection.
pub fn is_pointwise(atom: Expr) -> bool {
    match atom.op() {
        Op::In => true,
        Op::Eq | Op::Le | Op::Lt => atom.arg(0).sort() == Sort::Elem && atom.arg(1).sort() == Sort::Elem,
        _ => false,
    }
}

pub fn impossible(formula: Expr, normalizer: &mut Normalizer) -> Clash {
    normalizer.record.note(|| Event::Impossible(formula, true));
    Clash
}

/// Whether a term speaks of a variable that a `forall` binds, and so means nothing outside it.
fn is_bound(term: Expr) -> bool {
    let is_witness = |variable: &Expr| variable.name().is_some_and(|name| name.as_str().starts_with(WITNESS));
    term.has_role(Role::Plain) && term.variables().iter().any(|v| v.role() == Some(Role::Plain) && !is_witness(v))
}

impl Branch {
    pub fn point_of(&self, element: Expr) -> Option<usize> {
        self.elements.iter().position(|&known| known == element)
    }

    pub fn collection_of(&self, term: Expr) -> Option<usize> {
        self.collections.iter().position(|known| known.term == term)
    }

    fn enter(&mut self, term: Expr) -> Option<Side> {
        if term.sort() != Sort::Elem {
            return Some(Side::Collection(self.collection_of(term).unwrap_or_else(|| {
                self.collections.push(Collection { term, inside: 0, outside: 0, empty: false });
                self.collections.len() - 1
            })));
        }
        if self.point_of(term).is_none() && self.elements.len() < MAX_POINTS {
            self.elements.push(term);
            self.order.add_point();
        }
        self.point_of(term).map(Side::Point)
    }

    /// Makes a point of each element term, so that universals are instantiated on it.
    /// A bound variable met here is one more arbitrary element, which does no harm but is skipped.
    pub fn introduce(&mut self, formula: Expr) {
        let mut work: SmallVec<[Expr; 16]> = smallvec::smallvec![formula];
        // Shared parts can make a formula far larger written out than it is in memory.
        for _ in 0..10_000 {
            let Some(part) = work.pop() else { return };
            match part.op() {
                Op::Var(_, _, Role::Plain) => {}
                Op::If => {}
                Op::Var(..) | Op::Call(_) if part.sort().has_elements() => drop(self.enter(part)),
                Op::Apply(..) if part.sort().has_elements() && !is_bound(part) => {
                    self.enter(part);
                    work.extend(part.args().iter().rev().copied());
                }
                _ => work.extend(part.args().iter().rev().copied()),
            }
        }
    }

    fn points(&self, side: Side) -> Points {
        match side {
            Side::Point(index) => 1 << index,
            Side::Collection(index) => self.collections[index].inside,
        }
    }

    /// Whether a normal formula is plainly true or plainly false here.
    pub fn value(&self, formula: Expr, fuel: &mut i64) -> Option<bool> {
        *fuel -= 1;
        let (atom, positive) = signed(formula);
        let truth = match atom.op() {
            Op::And | Op::Or if *fuel < 0 => return None,
            Op::And | Op::Or => {
                let decisive = atom.op() == Op::Or;
                let mut verdict = Some(!decisive);
                for &part in atom.args() {
                    match self.value(part, fuel) {
                        Some(truth) if truth == decisive => return Some(decisive),
                        Some(_) => {}
                        None => verdict = None,
                    }
                }
                return verdict;
            }
            Op::Construct(_) => atom.as_truth()?,
            _ if is_pointwise(atom) => self.pointwise_value(atom)?,
            _ if sums::is_numeric(atom) => {
                self.literals.iter().filter(|&&known| sums::is_numeric(known)).find_map(|&k| sums::settles(k, atom))?
            }
            _ => self.literals.iter().map(|&literal| signed(literal)).find(|&(known, _)| known == atom)?.1,
        };
        Some(truth == positive)
    }

    fn pointwise_value(&self, atom: Expr) -> Option<bool> {
        let left = self.point_of(atom.arg(0))?;
        let (asked, yes, no) = if atom.op() == Op::In {
            let collection = self.collections[self.collection_of(atom.arg(1))?];
            (left, collection.inside, collection.outside)
        } else {
            let (point, right) = (self.order.point(left), self.point_of(atom.arg(1))?);
            match atom.op() {
                Op::Eq => (right, point.equal(), point.apart),
                Op::Le => (right, point.upward, point.smaller()),
                _ => (right, point.greater(), point.downward),
            }
        };
        ((yes | no) >> asked & 1 == 1).then_some(yes >> asked & 1 == 1)
    }

    /// Assumes a normal formula.
    pub fn assume(&mut self, formula: Expr, normalizer: &mut Normalizer) -> Result<(), Clash> {
        let (atom, positive) = signed(formula);
        match atom.op() {
            Op::And => return atom.args().iter().try_for_each(|&part| self.assume(part, normalizer)),
            Op::Or => self.pending.push(atom),
            _ => match self.value(formula, &mut 1) {
                Some(true) => return Ok(()),
                Some(false) => return Err(impossible(formula, normalizer)),
                None if is_pointwise(atom) => self.assume_pointwise(atom, positive)?,
                None => {
                    self.literals.push(formula);
                    self.expand(atom, positive, normalizer)?;
                }
            },
        }
        self.revision += 1;
        Ok(())
    }

    fn assume_pointwise(&mut self, atom: Expr, positive: bool) -> Result<(), Clash> {
        let (Some(left), Some(right)) = (self.enter(atom.arg(0)), self.enter(atom.arg(1))) else { return Ok(()) };
        let (a, b) = (self.points(left), self.points(right));
        match (atom.op(), right, positive) {
            (_, Side::Collection(index), true) => self.collections[index].inside |= a,
            (_, Side::Collection(index), false) => self.collections[index].outside |= a,
            (Op::Eq, _, true) => self.order.relate(a | b, a | b, false)?,
            (Op::Eq, _, false) => self.order.separate(a, b)?,
            (op, _, true) => self.order.relate(a, b, op == Op::Lt)?,
            (op, _, false) => self.order.relate(b, a, op == Op::Le)?,
        }
        Ok(())
    }

    fn witness(&mut self, denied: Expr, normalizer: &mut Normalizer) -> Option<Expr> {
        let witness = (self.witnesses < MAX_WITNESSES).then(|| normalizer.witness(self.witnesses))?;
        self.witnesses += 1;
        normalizer.record.note(|| Event::Witness { denied, witness });
        self.enter(witness).map(|_| witness)
    }

    /// Some element of `term`, which is itself or a new witness assumed to be in it.
    fn some_element(&mut self, term: Expr, denied: Expr, normalizer: &mut Normalizer) -> Result<Option<Expr>, Clash> {
        if term.sort() == Sort::Elem {
            return Ok(Some(term));
        }
        let Some(witness) = self.witness(denied, normalizer) else { return Ok(None) };
        self.assume_pointwise(witness.within(term), true).map(|()| Some(witness))
    }

    fn mark_empty(&mut self, term: Expr) {
        if let Some(Side::Collection(index)) = self.enter(term) {
            self.collections[index].empty = true;
            self.collections[index].outside = Points::MAX;
        }
    }

    /// Draws what a literal says about elements.
    fn expand(&mut self, atom: Expr, positive: bool, normalizer: &mut Normalizer) -> Result<(), Clash> {
        let (op, &[left, right]) = (atom.op(), atom.args()) else { return Ok(()) };
        match op {
            Op::Eq | Op::Le if left.sort() == Sort::Nat => self.introduce(atom),
            Op::Lt if positive && left == right => self.mark_empty(left),
            Op::Le | Op::Lt if positive => {
                let sides = self.enter(left).zip(self.enter(right));
                self.bounds.extend(sides.map(|(low, high)| (low, high, op == Op::Lt)));
            }
            Op::Le | Op::Lt => {
                if let Some(low) = self.some_element(left, atom, normalizer)?
                    && let Some(high) = self.some_element(right, Expr::new(op, [low, right]), normalizer)?
                {
                    self.assume_pointwise(Expr::new(op, [low, high]), false)?;
                }
            }
            Op::Eq if right.is_empty_collection() && !positive => drop(self.some_element(left, atom, normalizer)?),
            Op::Eq if right.is_empty_collection() => self.mark_empty(left),
            Op::Eq if left.sort().is_collection() && positive => {
                let same_elements = normalizer.following(left.bag().equals(right.bag()), Reason::SameElements(atom));
                self.assume(same_elements, normalizer)?;
            }
            Op::Eq if left.sort() != Sort::Bag => {}
            Op::Eq | Op::Forall if positive => {
                self.introduce(atom);
                self.universals.push((atom, 0));
            }
            Op::Eq | Op::Forall => {
                self.introduce(atom);
                let Some(witness) = self.witness(atom, normalizer) else { return Ok(()) };
                let instance = if op == Op::Forall {
                    normalizer.instance(atom, witness, false)
                } else {
                    self.differences.push((atom, self.elements.len() - 1));
                    let somewhere = Expr::any([witness.within(left), witness.within(right)]);
                    normalizer.following(somewhere, Reason::Difference { equation: atom, witness })
                };
                self.assume(instance, normalizer)?;
            }
            _ => {}
        }
        Ok(())
    }

    /// Draws consequences until there are no more, or the fuel is spent.
    pub fn saturate(&mut self, normalizer: &mut Normalizer, fuel: &mut i64) -> Result<(), Clash> {
        while *fuel > 0 {
            let before = (self.revision, self.order.revision);
            self.apply_bounds()?;
            for index in 0..self.universals.len() {
                while let (universal, done) = self.universals[index]
                    && let Some(&element) = self.elements.get(done)
                    && *fuel > 0
                {
                    self.universals[index].1 += 1;
                    // Nested quantifiers multiply the literals, among which each instance is looked up.
                    *fuel -= 1 + self.literals.len() as i64 / 16;
                    let instance = normalizer.instance(universal, element, true);
                    self.assume(instance, normalizer)?;
                }
            }
            for disjunction in std::mem::take(&mut self.pending) {
                self.settle(disjunction, normalizer, fuel)?;
            }
            if before == (self.revision, self.order.revision) {
                break;
            }
        }
        Ok(())
    }

    fn apply_bounds(&mut self) -> Result<(), Clash> {
        for collection in &mut self.collections {
            collection.inside = self.order.closure(collection.inside);
            if !collection.empty {
                collection.outside = self.order.closure(collection.outside);
            }
            if collection.inside & collection.outside != 0 {
                return Err(Clash);
            }
        }
        // Only the known members are related, so nothing passes through an empty collection.
        for index in 0..self.bounds.len() {
            let (low, high, strict) = self.bounds[index];
            self.order.relate(self.points(low), self.points(high), strict)?;
        }
        Ok(())
    }

    /// Drops a disjunction that holds, assumes its last possible part, or keeps it.
    fn settle(&mut self, disjunction: Expr, normalizer: &mut Normalizer, fuel: &mut i64) -> Result<(), Clash> {
        let (mut possible, mut last) = (0, disjunction);
        for &part in disjunction.args() {
            match self.value(part, fuel) {
                Some(true) => return Ok(()),
                Some(false) => {}
                None => (possible, last) = (possible + 1, part),
            }
        }
        match possible {
            0 => return Err(impossible(disjunction, normalizer)),
            1 => {
                normalizer.record.note(|| Event::Follows(last, Reason::LastCase(disjunction)));
                self.assume(last, normalizer)?;
            }
            _ => self.pending.push(disjunction),
        }
        Ok(())
    }
}
