//! Guesses what must be true of the auxiliaries of a plan, by watching its rules run.
//!
//! The rules are run on valid inputs of the spec, and each call of an auxiliary is noted. Whatever holds of all its
//! results is what it ensures. It is then run on other arguments too, and requires what it takes to rule out those on
//! which it fails. For a `Merge` in a sort, that gives `M[V] = M[X] + M[Y] and IsSorted[V]`, of sorted `X` and `Y`.

mod descent;
mod elements;
mod fitting;
mod numbers;
mod premises;
mod survey;
mod words;

use std::cell::RefCell;
use std::sync::Arc;

use itertools::Itertools;
use rustc_hash::FxHashMap;

use self::fitting::spread;
pub use self::survey::Survey;
pub use self::words::Words;
use super::rehearsal::Observation;
use super::shrink::ranked;
use super::{Catalog, Fresh, Rehearsal, any_element, rehearse};
use crate::kernel::{Context, Definitions};
use crate::logic::{Auxiliary, Expr, Name, Op, Plan, PlanRule, Role, Sort, Spec, Treatment, Value};
use crate::search::samples::{Row, Val};
use crate::search::tree::{LemmaId, Tree};

/// The size of the largest input of the spec, and how many more are made at random.
const MAX_SIZE: usize = 9;
const RANDOM_INPUTS: usize = 56;
/// The most calls of one function that are looked at.
const MAX_CALLS: usize = 160;
const MAX_BORROWED: usize = 30;
/// How often a guess is made again, after other arguments have shown it wrong.
const GUESSES: usize = 3;

/// What has been worked out, since that takes some milliseconds.
#[derive(Clone, Default)]
pub struct Findings {
    /// By the name of the statement.
    observed: RefCell<FxHashMap<Name, Arc<[Observation]>>>,
    /// By the symbol of the first auxiliary that it is about, or by the name of the statement that it says more of.
    contracts: RefCell<FxHashMap<Name, Option<Arc<Spec>>>>,
}

/// Those of one statement.
#[derive(Clone, Copy)]
pub struct Contracts<'a> {
    pub tree: &'a Tree,
    pub catalog: &'a Catalog,
    pub statement: LemmaId,
    pub plan: &'a Plan,
}

/// Some functions on the same arguments, with the calls of them that were seen.
struct Subject {
    heads: Vec<Name>,
    inputs: Vec<Expr>,
    outputs: Vec<Expr>,
    rows: Vec<Row>,
    /// Arguments that it did not get: with a list turned round, or with a tree that another function got.
    /// Random ones are too small to need a rotation.
    borrowed: Vec<Row>,
}

impl<'a> Contracts<'a> {
    pub fn words(&self) -> Words<'a> {
        Words::of(self.tree, &self.tree[self.statement].spec, self.plan)
    }

    /// Variables for the arguments and the results of some functions.
    pub fn variables(&self, parameters: &[Sort], results: impl Iterator<Item = Sort>) -> (Vec<Expr>, Vec<Expr>) {
        let bound = self.tree[self.statement].spec.subterms().filter(|part| part.op() == Op::Forall);
        let mut fresh = Fresh::avoiding(self.catalog.theory(), bound.map(|part| part.arg(0)).chain([any_element()]));
        (parameters.iter().map(|&sort| fresh.input(sort)).collect(), results.map(|sort| fresh.output(sort)).collect())
    }

    /// That of an auxiliary and those that go with it. It is a fact if all are definitions, and else it is the spec
    /// of those that are not. One that does not recurse has a contract only if it reads off a number or a truth.
    pub fn of(&self, auxiliary: &Auxiliary) -> Option<Arc<Spec>> {
        let looks_inside = || {
            self.plan
                .rules_for(auxiliary.symbol)
                .any(|rule| rule.patterns.iter().any(|each| each.role().is_none() && each.sort().is_data()))
        };
        let is_reader = auxiliary.treatment == Treatment::Defined
            && matches!(auxiliary.result, Sort::Nat | Sort::Bool)
            && looks_inside();
        (auxiliary.is_recursive || is_reader)
            .then(|| self.remembered(auxiliary.leader, |runs| self.guess(runs, &self.plan.group(auxiliary))))?
    }

    /// The statement with all else that its own rules seem to ensure, if there is anything.
    pub fn stronger(&self) -> Option<Arc<Spec>> {
        let spec = &self.tree[self.statement].spec;
        self.remembered(spec.name, |runs| {
            let subject = self.subject(runs, spec.functions.clone(), spec.inputs.clone(), spec.outputs.clone())?;
            let more = Survey::new(&mut self.catalog.lab(), &self.words(), &spec.inputs, subject.rows)
                .conclusions(&spec.outputs);
            let more = without_redundant(self.tree.definitions(), &[spec.requires, spec.ensures], more);
            let (functions, ensures) =
                (self.plan.stronger.clone(), Expr::all([spec.ensures].into_iter().chain(more.clone())));
            (!more.is_empty()).then(|| Spec { name: functions[0], functions, ensures, ..Spec::clone(spec) })
        })
    }

    fn remembered(&self, key: Name, guess: impl FnOnce(&Rehearsal) -> Option<Spec>) -> Option<Arc<Spec>> {
        if let Some(known) = self.catalog.contracts.contracts.borrow().get(&key) {
            return known.clone();
        }
        let found = rehearse(self.tree, self.statement, guess).flatten().map(Arc::new);
        self.catalog.contracts.contracts.borrow_mut().insert(key, found.clone());
        found
    }

    fn observed(&self, runs: &Rehearsal) -> Arc<[Observation]> {
        let spec = &self.tree[self.statement].spec;
        if let Some(known) = self.catalog.contracts.observed.borrow().get(&spec.name) {
            return known.clone();
        }
        let random = self.catalog.lab().models(&spec.inputs, spec.requires, RANDOM_INPUTS);
        let larger = runs.trial().inputs(MAX_SIZE);
        let probing = larger.iter().flat_map(|input| runs.trial().with_other_keys(input)).collect_vec();
        let inputs = random.iter().map(|row| self.values(row)).chain(larger).chain(probing);
        let found: Arc<[_]> = inputs.flat_map(|input| runs.observe(&spec.functions, &input).1).collect();
        self.catalog.contracts.observed.borrow_mut().insert(spec.name, found.clone());
        found
    }

    fn values(&self, row: &[(Expr, Val)]) -> Vec<Value> {
        self.catalog.lab().ranked(&row.iter().map(|&(_, value)| value).collect_vec())
    }

    /// Nothing if a value is too large for samples.
    fn row(&self, variables: impl Iterator<Item = Expr>, values: &[Value]) -> Option<Row> {
        let stored = self.catalog.lab().store(&ranked(values));
        stored.iter().all(|value| value.is_known()).then(|| variables.zip(stored).collect())
    }

    fn subject(&self, runs: &Rehearsal, heads: Vec<Name>, inputs: Vec<Expr>, outputs: Vec<Expr>) -> Option<Subject> {
        let observed = self.observed(runs);
        let calls = observed.iter().filter(|call| heads.contains(&call.0)).map(|call| ranked(&call.1));
        let calls = calls.unique_by(|args| args.iter().join(" ")).collect_vec();
        let row = |args: Vec<Value>| {
            let results = runs.observe(&heads, &args).0?;
            self.row(inputs.iter().chain(&outputs).copied(), &[args, results].concat())
        };
        let rows = spread(&calls, MAX_CALLS).into_iter().filter_map(row).collect_vec();
        let trees = observed.iter().flat_map(|call| &call.1).filter(|arg| arg.sort().is_branching());
        let trees = trees.flat_map(|tree| ranked(std::slice::from_ref(tree))).unique_by(Value::to_string).collect_vec();
        let with_tree = |(tree, args): (Value, &Vec<Value>)| {
            let mut args = args.clone();
            *args.iter_mut().find(|arg| arg.sort() == tree.sort())? = tree.clone();
            self.row(inputs.iter().copied(), &args)
        };
        let reversed = |(args, place): (Vec<Value>, usize)| {
            let mut args = Some(args).filter(|args| args[place].sort() == Sort::List && args[place].size() > 1)?;
            args[place] = Value::list(args[place].elements().collect_vec().into_iter().rev());
            self.row(inputs.iter().copied(), &args)
        };
        // Two lists that are alike, and then no longer, tell the most.
        let twins = spread(&calls, MAX_BORROWED / 4).into_iter().map(|args| {
            args.iter().map(|arg| args.iter().find(|first| first.sort() == arg.sort()).unwrap_or(arg).clone()).collect()
        });
        let turned = spread(&calls, MAX_BORROWED / 4).into_iter().chain(twins).cartesian_product(0..inputs.len());
        let borrowed = spread(&trees, MAX_BORROWED).into_iter().zip(calls.iter().cycle()).filter_map(with_tree);
        let borrowed = borrowed.chain(turned.filter_map(reversed)).collect();
        (!rows.is_empty()).then_some(Subject { heads, inputs, outputs, rows, borrowed })
    }

    fn guess(&self, runs: &Rehearsal, group: &[&Auxiliary]) -> Option<Spec> {
        let (inputs, outputs) = self.variables(&group[0].parameters, group.iter().map(|each| each.result));
        let mut subject = self.subject(runs, group.iter().map(|each| each.symbol).collect(), inputs, outputs)?;
        let words = self.words();
        let mut premises =
            Survey::new(&mut self.catalog.lab(), &words, &subject.inputs, subject.rows.clone()).premises();
        let (mut requires, mut conclusions) = (Expr::truth(true), Vec::new());
        // What no premise can save was an accident of the calls seen, and those that show it lead to a better guess.
        for _ in 0..GUESSES {
            conclusions = {
                let mut lab = self.catalog.lab();
                let mut survey = Survey::new(&mut lab, &words, &subject.inputs, subject.rows.clone());
                survey.minds_sizes = group.iter().any(|each| self.feeds_recursion(each));
                if group[0].is_recursive {
                    survey.conclusions(&subject.outputs)
                } else {
                    Vec::from_iter(survey.equation(subject.outputs[0]))
                }
            };
            let mut essential = without_redundant(self.tree.definitions(), &premises, conclusions.clone());
            let failures;
            (requires, failures) = self.needed(runs, &subject, &premises, &mut essential);
            // Of the others, those are kept that need no further premise.
            let broken = self.failures(runs, &subject, &requires.conjuncts(), &conclusions);
            conclusions.retain(|each| broken.iter().all(|(_, broken)| !broken.contains(each)));
            let accidents = self.unkept(runs, &subject, requires);
            if failures.is_empty() && accidents.is_empty() {
                break;
            }
            premises.retain(|each| !accidents.contains(each));
            subject.rows.splice(0..0, failures);
        }
        let conclusions = without_redundant(self.tree.definitions(), &requires.conjuncts(), conclusions);
        let (posed, defined): (Vec<_>, Vec<_>) =
            group.iter().zip(subject.outputs).partition(|(each, _)| each.has_spec());
        let applied =
            |(each, output): (&&Auxiliary, Expr)| (output, Expr::new(each.head(), subject.inputs.iter().copied()));
        let applied = defined.into_iter().map(applied).collect_vec();
        let conclusions = conclusions.into_iter().map(|each| each.substitute(&applied));
        let (functions, outputs): (Vec<Name>, Vec<Expr>) =
            posed.into_iter().map(|(each, output)| (each.name, output)).unzip();
        if let Some(&name) = functions.first() {
            // No measure of a cover set counts only the elements of data that has more.
            let measure = self.falling(&subject.heads, &subject.inputs).unwrap_or_default();
            let is_plain =
                measure.iter().flatten().all(|&term| subject.inputs.iter().any(|input| input.extent() == term));
            let decreases = if is_plain { Vec::new() } else { measure.into_iter().map(Expr::total).collect() };
            return Some(Spec {
                name,
                functions,
                decreases,
                ..Spec::unnamed(subject.inputs, outputs, requires, Expr::all(conclusions))
            });
        }
        let ensures = Expr::all(conclusions);
        ensures.as_truth().is_none().then(|| Spec::unnamed(subject.inputs, Vec::new(), requires, ensures))
    }

    /// Whether its results may come to be the arguments of a recursion that they have to be smaller for.
    fn feeds_recursion(&self, auxiliary: &Auxiliary) -> bool {
        let (plan, own) = (self.plan, self.tree[self.statement].spec.name);
        let is_checked = |part: &Expr| {
            part.is_call_of(own) || plan.applied(*part).is_some_and(|each| each.treatment != Treatment::Defined)
        };
        let calls = plan.rules.iter().flat_map(PlanRule::computed).flat_map(Expr::subterms).filter(is_checked);
        let feeders = calls.flat_map(Expr::args).flat_map(|arg| arg.subterms()).filter_map(|part| plan.applied(part));
        plan.reached_from(feeders.map(|each| each.symbol).unique().collect()).contains(&auxiliary.symbol)
    }
}

/// Without each formula that follows from those that are `given` and from the others. The last go first.
pub fn without_redundant(definitions: &Arc<Definitions>, given: &[Expr], mut formulas: Vec<Expr>) -> Vec<Expr> {
    let variables = given.iter().chain(&formulas).flat_map(|formula| formula.variables()).unique();
    let constants = variables.map(|each| (each, each.recast(Role::Plain, Role::Constant))).collect_vec();
    let fixed = |formulas: &[Expr]| formulas.iter().map(|formula| formula.substitute(&constants)).collect_vec();
    let context = Context::new(definitions, &fixed(given));
    for place in (0..formulas.len()).rev() {
        let others = [&formulas[..place], &formulas[place + 1..]].concat();
        if context.clone().assuming(&fixed(&others)).readily_entails(formulas[place].substitute(&constants)) {
            formulas = others;
        }
    }
    formulas
}
