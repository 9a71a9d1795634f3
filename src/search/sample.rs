//! Tests conjectures on all small inputs, to drop the impossible and to find counterexamples.

use std::ops::ControlFlow;
use std::sync::Arc;

use itertools::Itertools;

use super::balance::Balance;
use super::tree::Cost;
use super::{LemmaId, Status, Workspace};
use crate::kernel::{Refutation, Rejection};
use crate::logic::{Environment, Expr, Meaning, Sort, Spec, Value, small};

/// Round `n` puts `n` elements in the lists and trees. It is due once the search gets this far.
const ROUNDS: [Cost; 6] = [0, 0, 5, 9, 13, 17];
/// The most elements in one input, and the most formulas evaluated in one round.
const MAX_ELEMENTS: usize = 6;
const EVALUATIONS: usize = 16_000;
/// How many inputs of one round the kernel is asked about.
const ATTEMPTS: usize = 3;

impl Workspace {
    /// Runs the next round if the search has got as far as `cost`, and says whether it did.
    pub(super) fn sample_if_due(&mut self, lemma: LemmaId, cost: Cost) -> bool {
        let is_due =
            self.status(lemma) != Status::Proved && ROUNDS.get(self[lemma].sampled).is_some_and(|&due| due <= cost);
        if is_due {
            self.sample(lemma);
        }
        is_due
    }

    pub(super) fn finish_sampling(&mut self, lemma: LemmaId) {
        while self[lemma].refutation.is_none() && self.sample_if_due(lemma, Cost::MAX) {}
    }

    fn sample(&mut self, lemma: LemmaId) {
        let (spec, round) = (self[lemma].spec.clone(), self[lemma].sampled);
        self.lemmas[lemma.0].sampled += 1;
        let balance = self.bounding_balance(&spec);
        // Without an equation to bound them, outputs may be larger than any that is tried.
        if !self.is_stated(lemma) && balance.is_none() && self[lemma].vocabulary.sizes {
            return;
        }
        let mut sampler = self.sampler(&spec, balance);
        let mut doubts = Vec::new();
        let wanted = if self.is_stated(lemma) { ATTEMPTS } else { 1 };
        let _ = rows_of(&spec.inputs, round, &mut |input| {
            if sampler.is_doubtful(input) {
                doubts.push(input.to_vec());
            }
            if sampler.fuel == 0 || doubts.len() == wanted { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        });
        for input in doubts {
            if !self.is_stated(lemma) || self.refute(lemma, input.clone()).is_err() {
                self.lemmas[lemma.0].doubt.get_or_insert(input);
            }
        }
        self.refresh_goal(self[lemma].root);
    }

    /// The multiset equation of a spec, if it fixes the elements of every output.
    fn bounding_balance(&self, spec: &Spec) -> Option<Arc<Balance>> {
        self.catalog.balance(spec).filter(|balance| balance.outputs.iter().all(|&bound| bound))
    }

    fn sampler<'a>(&'a self, spec: &'a Spec, balance: Option<Arc<Balance>>) -> Sampler<'a> {
        Sampler { meaning: Meaning::new(&self.file.theory), spec, balance, fuel: self.evaluations(spec) }
    }

    /// Fewer for a long formula and under each `forall`, so that a round stays a short slice.
    fn evaluations(&self, spec: &Spec) -> usize {
        let statement = Expr::all([spec.requires, spec.ensures]);
        let clauses = self.file.theory.used_by([statement]).into_iter().flat_map(|predicate| &predicate.clauses);
        let weight = statement.weight() + clauses.map(|clause| clause.body.weight()).sum::<usize>();
        (EVALUATIONS / (1 + weight / 100).pow(2)) >> (2 * self.file.theory.quantifier_depth(statement).min(5))
    }

    /// Has the kernel check a counterexample to a spec, and keeps it if it is the first.
    pub fn refute(&mut self, spec: LemmaId, input: Vec<Value>) -> Result<(), Rejection> {
        if self[spec].refutation.is_none() {
            let called = self[spec].spec.mentioned_functions().filter_map(|function| self.lemma_named(function.spec));
            let known = called.unique().filter_map(|lemma| Some(self.best_solution(lemma)?.theorem)).collect_vec();
            self.lemmas[spec.0].refutation = Some(Refutation::new(&self.definitions, &self[spec].spec, input, &known)?);
            self.refresh_goal(self[spec].root);
        }
        Ok(())
    }

    /// Records how far a saved search had sampled a lemma, and what it had found.
    /// A doubt is shown to the user, so it is kept only if sampling raises it again.
    pub fn restore_samples(&mut self, lemma: LemmaId, sampled: usize, doubt: Option<Vec<Value>>) {
        let doubt = doubt.filter(|input| {
            let spec = &self[lemma].spec;
            input.iter().flat_map(Value::elements).count() <= MAX_ELEMENTS
                && self.sampler(spec, self.bounding_balance(spec)).is_doubtful(input)
        });
        (self.lemmas[lemma.0].sampled, self.lemmas[lemma.0].doubt) = (sampled, doubt);
        self.refresh_goal(self[lemma].root);
    }

    /// Whether no small input meets a spec's `requires`.
    pub fn seems_vacuous(&self, lemma: LemmaId) -> bool {
        let spec = &self[lemma].spec;
        let (mut meaning, mut fuel, mut met) = (Meaning::new(&self.file.theory), EVALUATIONS, false);
        let _ = (0..ROUNDS.len()).try_for_each(|round| {
            rows_of(&spec.inputs, round, &mut |input| {
                met = meaning.holds(spec.requires, &environment(&spec.inputs, input)) != Ok(false);
                fuel -= 1;
                if met || fuel == 0 { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
            })
        });
        !met && fuel < EVALUATIONS
    }
}

fn sorts(variables: &[Expr]) -> Vec<Sort> {
    variables.iter().map(|variable| variable.sort()).collect()
}

pub fn environment(variables: &[Expr], values: &[Value]) -> Environment {
    variables.iter().copied().zip(values.iter().cloned()).collect()
}

/// Every row of values for `variables`, up to order, whose data and numbers have a bulk of `extra`.
pub fn rows_of(variables: &[Expr], extra: usize, visit: small::Visit) -> ControlFlow<()> {
    let sorts = sorts(variables);
    let alone = sorts.iter().filter(|&&sort| sort == Sort::Elem).count();
    let spares = if sorts.iter().any(|sort| sort.has_spare()) { 0..=extra } else { 0..=0 };
    for spare in spares.filter(|_| sorts.len() <= 2 * MAX_ELEMENTS) {
        let size = alone + extra - spare;
        if size <= MAX_ELEMENTS && (extra == spare || sorts.iter().any(|sort| sort.is_collection())) {
            small::orderings(size).try_for_each(|elements| small::rows(&sorts, &elements, spare, visit))?;
        }
    }
    ControlFlow::Continue(())
}

struct Sampler<'a> {
    meaning: Meaning<'a>,
    spec: &'a Spec,
    balance: Option<Arc<Balance>>,
    fuel: usize,
}

impl Sampler<'_> {
    /// Whether the input is valid, and every output tried fails.
    fn is_doubtful(&mut self, input: &[Value]) -> bool {
        self.fuel = self.fuel.saturating_sub(1);
        let mut env = environment(&self.spec.inputs, input);
        if self.meaning.holds(self.spec.requires, &env) != Ok(true) {
            return false;
        }
        let sorts = sorts(&self.spec.outputs);
        let Some(mut candidates) = self.candidates(input, &sorts) else { return false };
        let fits = candidates.try_for_each(|elements| {
            self.fuel = self.fuel.saturating_sub(1);
            small::rows(&sorts, &elements, 0, &mut |output| {
                self.fuel = self.fuel.saturating_sub(1);
                env.truncate(input.len());
                env.extend(self.spec.outputs.iter().copied().zip(output.iter().cloned()));
                let may_fit = self.fuel == 0 || self.meaning.holds(self.spec.ensures, &env) != Ok(false);
                if may_fit { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
            })?;
            if self.fuel == 0 { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        });
        fits.is_continue()
    }

    /// The elements of the outputs to try; nothing if they are too many.
    /// An algorithm has none but its input's to build with.
    fn candidates(&self, input: &[Value], sorts: &[Sort]) -> Option<Box<dyn Iterator<Item = Vec<i64>>>> {
        if sorts.len() > MAX_ELEMENTS || sorts.iter().any(|sort| sort.has_spare()) {
            return None;
        }
        if let Some(balance) = &self.balance {
            let Some(elements) = balance.output_elements(input) else { return Some(Box::new(std::iter::empty())) };
            let length = elements.len();
            return if length > MAX_ELEMENTS {
                None
            } else {
                Some(Box::new(elements.into_iter().permutations(length)))
            };
        }
        let elements = input.iter().flat_map(Value::elements).collect_vec();
        let least = sorts.iter().filter(|&&sort| sort == Sort::Elem).count();
        let most = least + (elements.len() + 1) * sorts.iter().filter(|sort| sort.is_collection()).count();
        let pool = elements.into_iter().sorted().dedup().collect_vec();
        Some(Box::new((least..=most.min(MAX_ELEMENTS)).flat_map(move |length| small::sequences(length, pool.clone()))))
    }
}
