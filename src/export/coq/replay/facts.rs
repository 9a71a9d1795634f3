//! The literals of a branch, and what is plain from them: by the order among elements, or by one relation.

use std::collections::VecDeque;

use itertools::Itertools;
use rustc_hash::{FxHashMap, FxHashSet};

use super::arithmetic;
use super::equality::{Equal, leibniz};
use super::normal::{emptiness, has_no_size};
use super::propositional::combine;
use crate::export::coq::forms;
use crate::export::coq::refutation::{Found, Literal, Refutation, lost};
use crate::logic::{Expr, Op, Role, Sort};

/// In the order in which they were learnt, so that the branch can be walked back.
#[derive(Default)]
pub struct Facts {
    stack: Vec<Literal>,
    known: FxHashSet<Literal>,
}

impl Facts {
    pub fn all(&self) -> &[Literal] {
        &self.stack
    }

    pub fn has(&self, literal: Literal) -> bool {
        self.known.contains(&literal)
    }

    /// With its parts, if it is a conjunction.
    pub fn learn(&mut self, literal: Literal) {
        if !self.known.insert(literal) {
            return;
        }
        self.stack.push(literal);
        match (literal.formula.op(), literal.is_true, literal.formula.args()) {
            (Op::And, true, parts) => parts.iter().for_each(|&part| self.learn(Literal::yes(part))),
            (Op::Implies, false, &[left, right]) => {
                [Literal::yes(left), Literal::no(right)].into_iter().for_each(|part| self.learn(part))
            }
            _ => {}
        }
    }

    /// Goes back to before one `learn`, when there were `kept` literals. Gives the one that it learnt, if that was
    /// new, and `refutation` with that in place of its parts.
    pub fn forget(&mut self, kept: usize, mut refutation: Refutation) -> Found<(Option<Literal>, Refutation)> {
        let forgotten = self.stack.split_off(kept);
        for literal in &forgotten {
            self.known.remove(literal);
        }
        let Some((&whole, parts)) = forgotten.split_first() else { return Ok((None, refutation)) };
        for &part in parts {
            refutation = refutation.given_by(part, || combine(&[part.opposite(), whole], &[]))?;
        }
        Ok((Some(whole), refutation))
    }

    /// Refutes `supposed` by lemmas, which may need any of the facts.
    pub fn refute(&self, supposed: &[Literal], lemmas: &[Refutation]) -> Found {
        let used = lemmas.iter().flat_map(Refutation::needs).filter(|&&literal| self.has(literal));
        combine(&supposed.iter().chain(used).copied().unique().collect_vec(), lemmas)
    }

    /// Refutes a literal that is plainly false, and fails on any other.
    pub fn deny(&self, literal: Literal) -> Found {
        self.denial(literal)?.ok_or_else(|| lost(literal.stated()))
    }

    /// Refutes a literal if it is plainly false.
    pub fn denial(&self, literal: Literal) -> Found<Option<Refutation>> {
        self.evaluate(literal, &mut FxHashMap::default())
    }

    /// A normal form shares its parts, so each is looked at once.
    fn evaluate(
        &self,
        literal: Literal,
        seen: &mut FxHashMap<Literal, Option<Refutation>>,
    ) -> Found<Option<Refutation>> {
        let Literal { formula, is_true } = literal;
        if let Some(known) = seen.get(&literal) {
            return Ok(known.clone());
        }
        let found = match formula.op() {
            _ if self.has(literal.opposite()) => Some(Refutation::clash(formula)),
            Op::And | Op::Or => {
                let (needs_one, mut denials) = ((formula.op() == Op::And) == is_true, Vec::new());
                let mut is_false = !needs_one;
                for &part in formula.args() {
                    let denial = self.evaluate(Literal::new(part, is_true), seen)?;
                    let is_decisive = denial.is_some() == needs_one;
                    denials.extend(denial);
                    if is_decisive {
                        is_false = needs_one;
                        break;
                    }
                }
                is_false.then(|| self.refute(&[literal], &denials)).transpose()?
            }
            _ if formula.as_truth() == Some(!is_true) => Some(combine(&[literal], &[])?),
            _ if is_pointwise(formula) => self.disorder(Some(literal))?,
            _ if arithmetic::is_numeric(formula) => arithmetic::against_one(self.all(), literal),
            _ => None,
        };
        seen.insert(literal, found.clone());
        Ok(found)
    }

    /// An equality that is a fact, either way round, or is plain.
    pub fn equal(&self, left: Expr, right: Expr) -> Found<Equal> {
        let (stated, turned) = (forms::equal(left, right), forms::equal(right, left));
        match () {
            () if left == right => Ok(Equal::itself(left)),
            () if !self.has(Literal::yes(stated)) && self.has(Literal::yes(turned)) => {
                self.equal(right, left)?.reversed()
            }
            () => Ok(Equal::new(left, right, self.deny(Literal::no(stated))?)),
        }
    }

    /// Refutes what the facts, with one more literal, say of the order and membership of elements.
    pub fn disorder(&self, more: Option<Literal>) -> Found<Option<Refutation>> {
        Order::new(self.stack.iter().copied().chain(more).collect()).contradiction()
    }
}

fn is_pointwise(atom: Expr) -> bool {
    let relates_elements = || atom.args().iter().all(|side| side.sort() == Sort::Elem);
    atom.op() == Op::In || (matches!(atom.op(), Op::Eq | Op::Le | Op::Lt) && relates_elements())
}

/// One element is at most another.
#[derive(Clone, Copy)]
struct Edge {
    low: Expr,
    high: Expr,
    is_strict: bool,
    /// An order between the two, or between collections that hold them.
    source: Literal,
}

struct Order {
    literals: Vec<Literal>,
    /// The edges that leave each element.
    edges: FxHashMap<Expr, Vec<Edge>>,
    /// For each element asked about, the last edge of a shortest path to each one that is at least as large.
    reach: FxHashMap<Expr, FxHashMap<Expr, Edge>>,
}

impl Order {
    fn new(literals: Vec<Literal>) -> Self {
        Self { literals, edges: FxHashMap::default(), reach: FxHashMap::default() }
    }

    fn sides(&self, op: Op, is_true: bool) -> Vec<(Expr, Expr)> {
        let atoms = self.literals.iter().filter(|each| each.formula.op() == op && each.is_true == is_true);
        atoms.map(|each| (each.formula.arg(0), each.formula.arg(1))).collect()
    }

    fn all_edges(&self) -> Vec<Edge> {
        let (members, mut edges) = (self.sides(Op::In, true), Vec::new());
        let within = |side: Expr| match side.sort() {
            Sort::Elem => vec![side],
            _ => members.iter().filter(|(_, whole)| *whole == side).map(|&(element, _)| element).collect(),
        };
        for &source in self.literals.iter().filter(|each| is_pointwise(each.formula) || forms::is_bound(each.formula)) {
            let (op, left, right) = (source.formula.op(), source.formula.arg(0), source.formula.arg(1));
            let edge = |low, high, is_strict| Edge { low, high, is_strict, source };
            match (op, source.is_true) {
                (Op::Eq, true) => edges.extend([edge(left, right, false), edge(right, left, false)]),
                (Op::Le | Op::Lt, true) => {
                    let pairs = within(left).into_iter().cartesian_product(within(right));
                    edges.extend(pairs.map(|(low, high)| edge(low, high, op == Op::Lt)));
                }
                (Op::Le | Op::Lt, false) if is_pointwise(source.formula) => edges.push(edge(right, left, op == Op::Le)),
                _ => {}
            }
        }
        edges
    }

    fn path(&mut self, low: Expr, high: Expr) -> Option<Vec<Edge>> {
        let reach = self.reach.entry(low).or_insert_with(|| {
            let (mut reach, mut work) = (FxHashMap::default(), VecDeque::from([low]));
            while let Some(element) = work.pop_front() {
                for &edge in self.edges.get(&element).into_iter().flatten() {
                    reach.entry(edge.high).or_insert_with(|| {
                        work.push_back(edge.high);
                        edge
                    });
                }
            }
            reach
        });
        let (mut path, mut end) = (Vec::new(), high);
        while end != low {
            let edge = *reach.get(&end)?;
            path.push(edge);
            end = edge.low;
        }
        Some(path)
    }

    /// Refutes that two elements differ, if each is at most the other.
    fn equality(&mut self, left: Expr, right: Expr) -> Option<Found> {
        let cycle = [self.path(left, right)?, self.path(right, left)?].concat();
        Some(by_order(&cycle, Some(Literal::no(left.equals(right)))))
    }

    fn contradiction(mut self) -> Found<Option<Refutation>> {
        let edges = self.all_edges();
        self.edges = edges.iter().map(|&edge| (edge.low, edge)).into_group_map().into_iter().collect();
        let strict = edges.iter().filter(|edge| edge.is_strict);
        let cycles = strict.filter_map(|&edge| Some([vec![edge], self.path(edge.high, edge.low)?].concat()));
        if let Some(cycle) = cycles.min_by_key(Vec::len) {
            return by_order(&cycle, None).map(Some);
        }
        let mut apart = self.sides(Op::Eq, false).into_iter().filter(|(left, _)| left.sort() == Sort::Elem);
        if let Some(found) = apart.find_map(|(left, right)| self.equality(left, right)) {
            return found.map(Some);
        }
        let (strangers, equations) = (self.sides(Op::In, false), self.sides(Op::Eq, true));
        for (member, whole) in self.sides(Op::In, true) {
            if let Some((_, empty)) = equations.iter().find(|(own, other)| *own == whole && other.is_empty_collection())
            {
                let (void, nobody) = (whole.equals(*empty), nobody_in(whole));
                let lemmas = [memberless(void), vec![Refutation::instance(nobody, member)]].concat();
                return combine(&[member.within(whole), void].map(Literal::yes), &lemmas).map(Some);
            }
            for &(stranger, _) in strangers.iter().filter(|(_, own)| *own == whole) {
                if stranger == member {
                    return Ok(Some(Refutation::clash(member.within(whole))));
                }
                if let Some(same) = self.equality(member, stranger) {
                    let hole = forms::variable("z", Sort::Elem, Role::Plain);
                    let [motive, old, new] = [hole, member, stranger].map(|element| element.within(whole));
                    let moved = leibniz((hole, motive), (member, stranger), (old, new));
                    return Ok(Some(moved.given(Literal::yes(member.equals(stranger)), same?)));
                }
            }
        }
        Ok(None)
    }
}

/// That a collection has no member.
pub fn nobody_in(collection: Expr) -> Expr {
    let element = forms::new_element(&[collection]);
    Expr::forall(element, forms::not(element.within(collection)))
}

/// Lemmas by which `t = <>` or its like means `nobody_in(t)`.
pub fn memberless(void: Expr) -> Vec<Refutation> {
    let absence = Equal::law("by'absence", has_no_size(void.arg(0)), nobody_in(void.arg(0)));
    emptiness(void).lemma().into_iter().chain(absence.lemma()).collect()
}

/// Refutes some edges, perhaps with one more literal.
fn by_order(edges: &[Edge], more: Option<Literal>) -> Found {
    let stated = |edge: &Edge| match forms::is_bound(edge.source.formula) {
        true => Literal::yes(Expr::new(edge.source.formula.op(), [edge.low, edge.high])),
        false => edge.source,
    };
    let mut refutation = Refutation::absurd("by'order", &edges.iter().map(stated).chain(more).unique().collect_vec());
    for edge in edges.iter().filter(|edge| forms::is_bound(edge.source.formula)) {
        let (mut bound, mut assumed, mut lemmas) =
            (edge.source.formula, vec![stated(edge).opposite(), edge.source], vec![]);
        for (side, element) in [edge.low, edge.high].into_iter().enumerate() {
            if bound.arg(side).sort() != Sort::Elem {
                assumed.push(Literal::yes(element.within(bound.arg(side))));
                lemmas.push(Refutation::instance(bound, element));
                bound = forms::opened(bound, element).arg(1);
            }
        }
        refutation = refutation.given(stated(edge), combine(&assumed, &lemmas)?);
    }
    Ok(refutation)
}
