//! Tests conjectures on all small inputs, to drop the impossible and to find counterexamples.

use std::ops::ControlFlow;
use std::sync::Arc;

use itertools::Itertools;

use super::shrink::{bulk, shrunk};
use super::{Balance, Catalog, Vocabulary};
use crate::deadline;
use crate::logic::{Environment, Expr, Meaning, Sort, Spec, Value, small};
use crate::search::samples::Solved;

/// The most elements in one input, and the most formulas evaluated in one round.
const MAX_ELEMENTS: usize = 6;
const EVALUATIONS: usize = 16_000;
/// The most definitions applied for one formula. On inputs this small, only a function that explodes needs more.
const APPLICATIONS: usize = 20_000;

/// Whether no small input meets a spec's `requires`.
pub fn seems_vacuous(catalog: &Catalog, spec: &Spec) -> bool {
    deadline::optional("looking for an input that meets `requires`", || has_no_small_input(catalog, spec)) == Some(true)
}

fn has_no_small_input(catalog: &Catalog, spec: &Spec) -> bool {
    let (mut meaning, mut fuel, mut met) = (Meaning::new(catalog.theory()).within(APPLICATIONS), EVALUATIONS, false);
    let _ = (0..MAX_ELEMENTS).try_for_each(|round| {
        rows_of(&spec.inputs, round, &mut |input| {
            met = meaning.holds(spec.requires, &environment(&spec.inputs, input)) != Ok(false);
            fuel -= 1;
            if met || fuel == 0 { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        })
    });
    !met && fuel < EVALUATIONS && catalog.lab().models(&spec.inputs, spec.requires, 8).is_empty()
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

pub struct Sampler<'a> {
    meaning: Meaning<'a>,
    catalog: &'a Catalog,
    spec: &'a Arc<Spec>,
    /// Whether outputs are looked for by narrowing alone, as there are too many kinds to try them all.
    narrows: bool,
    balance: Option<Arc<Balance>>,
    fuel: usize,
}

impl<'a> Sampler<'a> {
    pub fn new(catalog: &'a Catalog, spec: &'a Arc<Spec>) -> Self {
        let theory = catalog.theory();
        let narrows = spec.is_fact() || Vocabulary::of(theory, spec).is_rich;
        let balance = catalog.balance(spec).filter(|balance| balance.outputs.iter().all(|&bound| bound));
        // Fewer for a long formula and under each `forall`, so that a round stays a short slice.
        let statement = Expr::all([spec.requires, spec.ensures]);
        let clauses = theory.used_by([statement]).into_iter().flat_map(|symbol| &symbol.clauses);
        let weight = statement.weight() + clauses.map(|clause| clause.body.weight()).sum::<usize>();
        let fuel = (EVALUATIONS / (1 + weight / 100).pow(2)) >> (2 * theory.quantifier_depth(statement).min(5));
        Self { meaning: Meaning::new(theory).within(APPLICATIONS), catalog, spec, narrows, balance, fuel }
    }

    /// Whether a multiset equation fixes the elements of every output. Otherwise one may be larger than any tried.
    pub fn is_bounded(&self) -> bool {
        self.balance.is_some() || self.narrows
    }

    /// The first few inputs of a bulk for which no output is found.
    pub fn doubts(&mut self, bulk: usize, wanted: usize) -> Vec<Vec<Value>> {
        let mut doubts = Vec::new();
        let _ = rows_of(&self.spec.inputs, bulk, &mut |input| {
            if self.is_doubtful(input) {
                doubts.push(input.to_vec());
            }
            if self.fuel == 0 || doubts.len() == wanted { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        });
        doubts
    }

    /// Whether the input is valid, and every output tried fails.
    pub fn is_doubtful(&mut self, input: &[Value]) -> bool {
        if !self.narrows && input.iter().flat_map(Value::elements).nth(MAX_ELEMENTS).is_some() {
            return false;
        }
        if self.narrows {
            self.fuel = self.fuel.saturating_sub(if self.spec.is_fact() { 4 } else { 150 });
            return matches!(self.narrow(input), Solved::None | Solved::NoneSmall);
        }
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
        fits.is_continue() && (self.balance.is_some() || !matches!(self.narrow(input), Solved::Found(_)))
    }

    /// Whether a doubtful input has no output of any size that is made of its own elements.
    pub fn is_certain(&self, input: &[Value]) -> bool {
        (self.balance.is_some() && !self.narrows) || self.narrow(input) == Solved::None
    }

    fn narrow(&self, input: &[Value]) -> Solved {
        let mut lab = self.catalog.lab();
        let input = lab.store(input);
        if input.iter().all(|value| value.is_known()) { lab.outputs(self.spec, &input) } else { Solved::GaveUp }
    }

    /// Inputs that break a fact, the smallest first. Random samples say if it is worth trying all small ones.
    pub fn counterexamples(&mut self, effort: usize, wanted: usize) -> Vec<Vec<Value>> {
        let broken = self.catalog.lab().counterexample(self.spec.requires, self.spec.ensures, effort);
        let Some(any) = broken.and_then(|row| self.catalog.lab().load(&self.spec.inputs, &row)) else {
            return Vec::new();
        };
        if wanted == 1 {
            return vec![any];
        }
        let broken = Expr::all([self.spec.requires, self.spec.ensures.negated()]);
        let is_broken = |input: &[Value]| {
            let mut meaning = Meaning::new(self.catalog.theory()).within(APPLICATIONS);
            meaning.holds(broken, &environment(&self.spec.inputs, input)) == Ok(true)
        };
        let least = shrunk(any.clone(), &is_broken);
        self.smallest_up_to(least, wanted).into_iter().chain([any]).collect()
    }

    /// The first few doubtful inputs that are no larger than one which is known, and then that.
    /// Shrinking ends at an input with nothing to spare, but one of another shape may be smaller still.
    pub fn smallest_up_to(&mut self, known: Vec<Value>, wanted: usize) -> Vec<Vec<Value>> {
        let most = bulk(&known) - self.spec.inputs.iter().filter(|input| input.sort() == Sort::Elem).count();
        // Only near the sizes that can be enumerated is there hope of finding one.
        self.fuel = if most <= MAX_ELEMENTS { 40 * EVALUATIONS } else { EVALUATIONS };
        let mut found = Vec::new();
        for bulk in 0..=most.min(4 * MAX_ELEMENTS) {
            if found.len() < wanted && self.fuel > 0 {
                found.extend(self.doubts(bulk, wanted - found.len()));
            }
        }
        found.push(known);
        found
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
