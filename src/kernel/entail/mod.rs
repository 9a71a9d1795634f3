//! Decides whether a formula follows from assumptions, by refuting its negation in a tableau.
//!
//! After unfolding, order, membership and multiset equations all speak of elements, so they are
//! instantiated on the few element terms at hand; numbers and multiplicities go to linear arithmetic,
//! and equations between data are carried into the arguments of functions.
//! A "yes" holds in every inhabited total order. A "no" may also mean that the fuel ran out.

mod branch;
mod counting;
mod equations;
mod linear;
mod normal;
mod order;
pub mod record;
mod sums;
mod tableau;

use std::sync::Arc;

use parking_lot::{Mutex, MutexGuard};

use self::branch::Branch;
use self::normal::{MAX_WALKED_WEIGHT, Normalizer};
use self::record::{Event, Record};
use crate::logic::{Clause, Expr, Op, Spec, Theory, pattern};

/// The predicates and functions, with the facts that a proof has recalled to unfold them by.
#[derive(Debug)]
pub struct Definitions {
    theory: Arc<Theory>,
    recalled: Vec<Arc<Spec>>,
    normalizer: Mutex<Normalizer>,
}

impl Definitions {
    pub fn new(theory: Arc<Theory>) -> Arc<Self> {
        Arc::new(Self {
            normalizer: Mutex::new(Normalizer::new(theory.clone(), Vec::new())),
            theory,
            recalled: Vec::new(),
        })
    }

    pub fn theory(&self) -> &Arc<Theory> {
        &self.theory
    }

    fn normalizer(&self) -> MutexGuard<'_, Normalizer> {
        let mut normalizer = self.normalizer.lock();
        normalizer.start_afresh();
        normalizer
    }

    pub fn recalled(&self) -> &[Arc<Spec>] {
        &self.recalled
    }

    pub(super) fn has_recalled(&self) -> bool {
        !self.recalled.is_empty()
    }

    /// These and `fact`, if that is an unconditional equivalence that can be used as a clause.
    pub(super) fn recalling(&self, fact: &Arc<Spec>) -> Option<Arc<Self>> {
        let (Op::Iff, &[head, body]) = (fact.ensures.op(), fact.ensures.args()) else { return None };
        let Op::Predicate(name) = head.op() else { return None };
        let is_clause = fact.is_fact()
            && !fact.has_precondition()
            && pattern::first_impurity(head.args()).is_none()
            && fact.inputs.iter().all(|&input| head.contains(input))
            && !fact.ensures.has_call();
        is_clause.then(|| {
            let mut clauses = self.normalizer().recalled().to_vec();
            clauses.push((name, Clause { patterns: head.args().to_vec(), body }));
            let normalizer = Mutex::new(Normalizer::new(self.theory.clone(), clauses));
            Arc::new(Self {
                theory: self.theory.clone(),
                recalled: [&self.recalled[..], std::slice::from_ref(fact)].concat(),
                normalizer,
            })
        })
    }

    /// An equivalent formula with predicates unfolded, negations pushed in, and no constructor
    /// left under an order, a membership, a multiset or a size. If that would be too large to
    /// walk, as for a long chain of `iff`, it is the formula itself.
    pub fn normalize(&self, formula: Expr) -> Expr {
        let normal = self.normalizer().normalize(formula, true);
        if normal.weight() > MAX_WALKED_WEIGHT { formula } else { normal }
    }

    /// How `claim` follows from `assumptions`; nothing if that is not found.
    pub fn derivation(&self, assumptions: &[Expr], claim: Expr) -> Option<Vec<Event>> {
        // A normalizer of its own, since one that remembers a form would not say how it came by it.
        let mut normalizer = Normalizer::new(self.theory.clone(), self.normalizer().recalled().to_vec());
        normalizer.record = Record::on();
        let (theory, recalled) = (self.theory.clone(), self.recalled.clone());
        let own = Arc::new(Self { theory, recalled, normalizer: Mutex::new(normalizer) });
        Context::new(&own, assumptions).entails_at_length(claim).then(|| own.normalizer().record.take())?
    }

    /// An equal term with functions unfolded, as far as no `if` stands in the way.
    pub fn evaluate(&self, term: Expr) -> Expr {
        let normal = self.normalizer().term(term);
        if normal.weight() > MAX_WALKED_WEIGHT { term } else { normal }
    }
}

/// Assumptions, made ready for many questions.
#[derive(Clone)]
pub struct Context {
    definitions: Arc<Definitions>,
    /// Nothing if the assumptions are plainly contradictory.
    branch: Option<Branch>,
}

impl Context {
    pub fn new(definitions: &Arc<Definitions>, assumptions: &[Expr]) -> Self {
        Self { definitions: definitions.clone(), branch: Some(Branch::default()) }.assuming(assumptions)
    }

    pub fn assuming(self, assumptions: &[Expr]) -> Self {
        let mut normalizer = self.definitions.normalizer();
        let branch = self.branch.and_then(|branch| tableau::extend(branch, assumptions, &mut normalizer));
        drop(normalizer);
        Self { branch, ..self }
    }

    pub fn entails(&self, claim: Expr) -> bool {
        self.entails_within(claim, tableau::FUEL)
    }

    /// As `entails`, but it goes on for longer. That suits the steps of a proof, where the answer is meant to be yes.
    pub fn entails_at_length(&self, claim: Expr) -> bool {
        self.entails_within(claim, 16 * tableau::FUEL)
    }

    /// As `entails`, but it gives up sooner. That suits a question whose answer is likely to be no.
    pub fn readily_entails(&self, claim: Expr) -> bool {
        self.entails_within(claim, tableau::FUEL / 25)
    }

    fn entails_within(&self, claim: Expr, fuel: i64) -> bool {
        let Some(branch) = &self.branch else { return true };
        if claim.op() == Op::Implies {
            return self.clone().assuming(&[claim.arg(0)]).entails_within(claim.arg(1), fuel);
        }
        let mut normalizer = self.definitions.normalizer();
        let normal = normalizer.normalize(claim, true);
        let parts = if normal.op() == Op::And { normal.args() } else { std::slice::from_ref(&normal) };
        let follows = parts.iter().all(|&part| tableau::proves(branch, part, &mut normalizer, fuel));
        normalizer.record.note(|| Event::Shown(claim));
        follows
    }
}
