//! Joins refutations by the truth tables of the connectives.
//!
//! The caller supplies the lemmas of one step, so this is mostly unit propagation, with a split or two.

use std::collections::VecDeque;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::export::coq::forms::{self, Connective, Shape};
use crate::export::coq::refutation::{Found, Literal, Piece, Refutation, lost, text};
use crate::logic::Expr;

/// Most steps only need the outermost connectives, and the rest of a formula can be large.
const DEPTHS: [usize; 2] = [2, usize::MAX];
const MAX_SPLITS: usize = 20_000;

/// A refutation that needs only some of `assumed`.
pub fn combine(assumed: &[Literal], lemmas: &[Refutation]) -> Found {
    if let Some(literal) = assumed.iter().find(|literal| assumed.contains(&literal.opposite())) {
        return Ok(Refutation::clash(literal.formula));
    }
    let attempt = |depth: usize| Solver::new(assumed, lemmas, depth).refute(None);
    let culprit = || assumed.first().map_or(Expr::truth(false), |literal| literal.stated());
    DEPTHS.into_iter().find_map(attempt).ok_or_else(|| lost(culprit()))
}

/// The rules that relate a formula to its two parts.
fn truth_table(whole: Expr, connective: Connective, left: Expr, right: Expr) -> Vec<Refutation> {
    let (not, stem) = (forms::not, if connective == Connective::Or { "or" } else { "either" });
    let rule = |stem: &str, side: &str, premises: &[Expr]| {
        let head = [text(&format!("{stem}'{side}")), Piece::Formula(left), Piece::Formula(right)];
        Refutation::rule(head.into_iter().chain(premises.iter().copied().map(Piece::Premise)).collect())
    };
    match connective {
        Connective::And => vec![
            rule("and", "left", &[whole, not(left)]),
            rule("and", "right", &[whole, not(right)]),
            rule("and", "both", &[not(whole), left, right]),
        ],
        Connective::Or | Connective::Either => vec![
            rule(stem, "left", &[not(whole), left]),
            rule(stem, "right", &[not(whole), right]),
            rule(stem, "both", &[whole, not(left), not(right)]),
        ],
        Connective::Implies => vec![
            rule("implies", "left", &[not(whole), not(left)]),
            rule("implies", "right", &[not(whole), right]),
            rule("implies", "both", &[whole, left, not(right)]),
        ],
        Connective::Iff => vec![
            rule("iff", "left", &[whole, not(left), right]),
            rule("iff", "right", &[whole, left, not(right)]),
            rule("iff", "both", &[not(whole), left, right]),
            rule("iff", "neither", &[not(whole), not(left), not(right)]),
        ],
    }
}

struct Solver {
    clauses: Vec<Refutation>,
    /// The clauses that need each literal.
    needing: FxHashMap<Literal, Vec<usize>>,
    values: FxHashMap<Expr, bool>,
    splits: usize,
}

impl Solver {
    fn new(assumed: &[Literal], lemmas: &[Refutation], most: usize) -> Self {
        let (mut clauses, mut seen) = (lemmas.to_vec(), FxHashSet::default());
        let literals = assumed.iter().chain(lemmas.iter().flat_map(Refutation::needs));
        let mut work: VecDeque<_> = literals.map(|literal| (literal.formula, 0)).collect();
        while let Some((formula, depth)) = work.pop_front() {
            match forms::shape(formula) {
                _ if !seen.insert(formula) => {}
                Shape::Truth(true) => {
                    clauses.push(Refutation::rule(vec![text("use'true"), Piece::Premise(forms::not(formula))]))
                }
                Shape::Truth(false) => clauses.push(Refutation::rule(vec![Piece::Premise(formula)])),
                Shape::Not(inner) => work.push_front((inner, depth)),
                Shape::Binary(connective, left, right) if depth < most => {
                    clauses.extend(truth_table(formula, connective, left, right));
                    work.push_back((left, depth + 1));
                    work.push_back((right, depth + usize::from(right.op() != formula.op())));
                }
                Shape::Binary(..) | Shape::Atom => {}
            }
        }
        let mut needing = FxHashMap::<_, Vec<_>>::default();
        for (index, clause) in clauses.iter().enumerate() {
            clause.needs().iter().for_each(|&literal| needing.entry(literal).or_default().push(index));
        }
        let values = assumed.iter().map(|literal| (literal.formula, literal.is_true)).collect();
        Self { clauses, needing, values, splits: 0 }
    }

    /// The literals of a clause that have no value yet; nothing if one fails.
    fn open(&self, clause: &Refutation) -> Option<Vec<Literal>> {
        let mut open = Vec::new();
        for &literal in clause.needs() {
            match self.values.get(&literal.formula) {
                None => open.push(literal),
                Some(&truth) if truth != literal.is_true => return None,
                Some(_) => {}
            }
        }
        // One that needs a formula and its denial says nothing.
        (!open.iter().any(|literal| open.contains(&literal.opposite()))).then_some(open)
    }

    /// Refutes the present values, together with `supposed`.
    fn refute(&mut self, supposed: Option<Literal>) -> Option<Refutation> {
        let all = 0..self.clauses.len();
        let mut work = supposed.map_or_else(|| all.collect(), |literal| self.set(literal));
        let (mut trail, mut found) = (Vec::new(), None);
        while let Some(index) = work.pop_front().filter(|_| found.is_none()) {
            match self.open(&self.clauses[index]).as_deref() {
                Some([]) => found = Some(self.clauses[index].clone()),
                Some(&[last]) => {
                    work.extend(self.set(last.opposite()));
                    trail.push((last.opposite(), index));
                }
                _ => {}
            }
        }
        let mut refutation = found.or_else(|| self.split())?;
        for (literal, index) in trail.into_iter().rev() {
            self.values.remove(&literal.formula);
            refutation = refutation.given(literal, self.clauses[index].clone());
        }
        supposed.and_then(|literal| self.values.remove(&literal.formula));
        Some(refutation)
    }

    /// Gives the clauses to look at again.
    fn set(&mut self, literal: Literal) -> VecDeque<usize> {
        self.values.insert(literal.formula, literal.is_true);
        self.needing.get(&literal).into_iter().flatten().copied().collect()
    }

    /// On a clause that the present values bear on, if there is one.
    fn split(&mut self) -> Option<Refutation> {
        self.splits += 1;
        let open = self.clauses.iter().filter_map(|clause| Some((clause.needs().len(), self.open(clause)?)));
        let (_, open) = open.min_by_key(|(all, open)| *all == open.len()).filter(|_| self.splits < MAX_SPLITS)?;
        let literal = *open.first()?;
        let first = self.refute(Some(literal))?;
        if !first.needs().contains(&literal) {
            return Some(first);
        }
        Some(first.given(literal, self.refute(Some(literal.opposite()))?))
    }
}
