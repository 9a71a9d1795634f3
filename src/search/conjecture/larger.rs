//! Looks for a counterexample among inputs too large to enumerate, and shrinks the one that it finds.
//!
//! "A sorted list has at most twelve elements" holds of every input that the rounds of sampling reach. So inputs of
//! growing size are built to meet the premises, by the same means that make inputs for measuring an algorithm.

use std::sync::Arc;

use itertools::Itertools;

use super::sample::environment;
use super::shrink::{ranked, shrunk};
use crate::algorithm::{Algorithm, Body, Definition, InputKind, Runner, Spread};
use crate::kernel::Theorem;
use crate::logic::{Expr, Op, Sort, Spec, Theory, Value};
use crate::search::tree::{LemmaId, Tree};

/// Tried whatever the statement says. Each is the number of elements in every collection, and about that of a number.
const SIZES: [usize; 6] = [2, 3, 5, 7, 10, 16];
/// How the elements run and how the trees lean, in the inputs of each size.
const WAYS: [(InputKind, Spread); 4] = [
    (InputKind::Rising, Spread::OneSided),
    (InputKind::Falling, Spread::Even),
    (InputKind::Random, Spread::Random),
    (InputKind::Equal, Spread::Random),
];
/// Sizes just past a greater numeral are not tried.
const MAX_NUMERAL: u32 = 256;
/// How many inputs of each kind are tried at each size below that of a counterexample.
const SEEDS_FOR_LESS: u64 = 3;
/// The most definitions applied for one formula on one input.
const APPLICATIONS: usize = 100_000;

/// Makes inputs for one statement, and evaluates it on them.
pub struct Trial {
    /// It has no rules of its own, only the statement and the functions that this calls.
    statement: Algorithm,
}

impl Trial {
    /// For a statement of a tree, with the theorems of the functions that will be called.
    pub fn of(tree: &Tree, lemma: LemmaId, known: &[Arc<Theorem>]) -> Self {
        let called =
            known.iter().flat_map(|theorem| theorem.all_definitions()).unique_by(|each| each.spec.name).collect();
        Self::new(&tree.file().theory, &tree[lemma].spec, called)
    }

    /// `called` defines the functions that the statement mentions.
    pub fn new(theory: &Arc<Theory>, spec: &Spec, called: Vec<Arc<Definition>>) -> Self {
        // An input that breaks `A implies B` meets `A`, so it is built to.
        let mut spec = spec.clone();
        while let (true, Op::Implies, &[premise, rest]) = (spec.is_fact(), spec.ensures.op(), spec.ensures.args()) {
            (spec.requires, spec.ensures) = (Expr::all([spec.requires, premise]), rest);
        }
        let own = Arc::new(Definition { spec: Arc::new(spec), body: Body::Unreachable });
        let definitions = [own].into_iter().chain(called).collect();
        Self { statement: Algorithm { theory: theory.clone(), definitions, bound: None, rules: Arc::default() } }
    }

    /// Just past each numeral that sampling does not get to, and past its double.
    fn telling_sizes(&self) -> impl Iterator<Item = usize> {
        let spec = self.statement.spec();
        let clauses =
            self.statement.theory.used_by([spec.requires, spec.ensures]).into_iter().flat_map(|own| &own.clauses);
        let parts = spec.subterms().chain(clauses.flat_map(|clause| clause.body.subterms()));
        let numerals = parts.filter_map(|part| match part.op() {
            Op::Number(numeral @ 4..=MAX_NUMERAL) => Some(numeral as usize),
            _ => None,
        });
        numerals.unique().take(4).flat_map(|numeral| [numeral, numeral + 1, 2 * numeral + 2])
    }

    /// An input that meets the `requires` of a fact, and breaks its `ensures`.
    pub fn breaking_fact(&self) -> Option<Vec<Value>> {
        let (runner, spec) = (self.runner(), self.statement.spec());
        let broken = Expr::all([spec.requires, spec.ensures.negated()]);
        let is_broken = |input: &[Value]| {
            runner.sparingly(APPLICATIONS, || runner.holds(broken, &environment(&spec.inputs, input))) == Some(true)
        };
        self.smallest_where(&is_broken)
    }

    /// `is_broken` must hold only of inputs that meet the premises.
    pub fn smallest_where(&self, is_broken: &dyn Fn(&[Value]) -> bool) -> Option<Vec<Value>> {
        smallest(&self.runner(), SIZES.into_iter().chain(self.telling_sizes()), is_broken)
    }

    /// Valid inputs of each kind, and of each size from two to `most`.
    pub fn inputs(&self, most: usize) -> Vec<Vec<Value>> {
        let runner = self.runner();
        let made = |(size, (kind, spread))| runner.input_of_kind(size, kind, spread, size as u64);
        (2..=most).cartesian_product(WAYS).filter_map(made).collect()
    }

    /// Valid inputs with the same tree, and for the first element a few of its keys and of the gaps between them.
    pub fn with_other_keys(&self, input: &[Value]) -> Vec<Vec<Value>> {
        let (runner, spec) = (self.runner(), self.statement.spec());
        let spaced = ranked(input).iter().map(|value| value.map_elements(|element| 2 * element + 1)).collect_vec();
        let keys = spaced.iter().find(|value| value.sort().is_branching()).and_then(Value::range);
        let Some(((low, high), place)) = keys.zip(spec.inputs.iter().position(|each| each.sort() == Sort::Elem)) else {
            return Vec::new();
        };
        let with = |key: i64| {
            let mut input = spaced.clone();
            input[place] = input[place].map_elements(|_| key);
            input
        };
        // An odd step meets both keys and gaps.
        let inputs = (low - 1..=high + 1).step_by(if high - low < 6 { 1 } else { 3 }).map(with);
        inputs.filter(|input| runner.holds(spec.requires, &environment(&spec.inputs, input)) == Some(true)).collect()
    }

    /// It runs the functions that the statement calls.
    pub fn runner(&self) -> Runner<'_> {
        Runner::new(&self.statement)
    }

    /// An input of a spec that `has_no_output`. That is costly to ask, so only a numeral gives cause to.
    pub fn breaking_spec(&self, has_no_output: &dyn Fn(&[Value]) -> bool) -> Option<Vec<Value>> {
        smallest(&self.runner(), self.telling_sizes(), has_no_output)
    }
}

fn smallest(
    runner: &Runner,
    sizes: impl Iterator<Item = usize>,
    is_broken: &dyn Fn(&[Value]) -> bool,
) -> Option<Vec<Value>> {
    let broken_at = |size: usize, seeds: u64| {
        let mut inputs = (0..seeds)
            .cartesian_product(WAYS)
            .filter_map(|(seed, (kind, spread))| runner.input_of_kind(size, kind, spread, seed));
        inputs.find(|input| is_broken(input))
    };
    let (size, first) = sizes.sorted().dedup().find_map(|size| Some((size, broken_at(size, 1)?)))?;
    // Taking a part out of a balanced tree breaks its invariant, so a smaller one has to be built anew.
    let less = (0..size.min(SIZES[SIZES.len() - 1])).find_map(|size| broken_at(size, SEEDS_FOR_LESS));
    Some(shrunk(less.unwrap_or(first), is_broken))
}

/// The theorems of the other specs whose functions some expressions call, as far as they are proved.
pub fn theorems_for(tree: &Tree, user: LemmaId, exprs: impl Iterator<Item = Expr>) -> Vec<Arc<Theorem>> {
    let called = exprs.flat_map(Expr::subterms).filter_map(|part| tree.lemma_named(part.op().called()?.spec));
    let others = called.unique().filter(|&lemma| lemma != user);
    others.filter_map(|lemma| Some(tree.best_solution(lemma)?.theorem)).collect()
}
