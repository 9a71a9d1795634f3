//! Runs the rules of a plan on values, before any search. Most first drafts are wrong, and this says how.
//!
//! A run that comes to a hole, or to a case that no rule covers, says nothing: that part is the prover's.

use std::cell::{Cell, RefCell};
use std::ops::ControlFlow;

use super::sample::{environment, rows_of};
use super::{Trial, theorems_for};
use crate::algorithm::{RunError, Runner};
use crate::logic::{Environment, Expr, Function, Meaning, Name, Op, Plan, PlanRule, Spec, Theory, Value, bind};
use crate::search::tree::{Fault, Flaw, LemmaId, Tree};

/// All inputs up to this bulk are tried in order, as far as there are not too many.
const MAX_BULK: usize = 5;
/// How many that is before the search, and once the search has been slow to finish.
const FEW_INPUTS: usize = 300;
const MANY_INPUTS: usize = 20_000;
/// A run is given up after so many calls, or so many inside one another.
const MAX_CALLS: usize = 400;
const MAX_DEPTH: usize = 60;
const APPLICATIONS: usize = 20_000;

pub struct Rehearsal<'a> {
    trial: &'a Trial,
    /// For the functions of the specs above.
    runner: Runner<'a>,
    theory: &'a Theory,
    spec: &'a Spec,
    plan: &'a Plan,
}

/// A function and its arguments, with the result once there is one.
type Called = (Name, Vec<Value>, Option<Value>);

/// A call that the rules made, by the head of its rules, with its arguments and its result.
pub type Observation = (Name, Vec<Value>, Value);

/// What `work` makes of the rules after the `by` of a spec; nothing if there are none to run.
pub fn rehearse<T>(tree: &Tree, lemma: LemmaId, work: impl FnOnce(&Rehearsal) -> T) -> Option<T> {
    let (file, spec) = (tree.file(), &tree[lemma].spec);
    let plan = file.plans.get(&spec.name).filter(|_| tree.is_stated(lemma) && !spec.is_fact())?;
    let written = plan.rules.iter().flat_map(PlanRule::expressions);
    let trial = Trial::of(tree, lemma, &theorems_for(tree, lemma, written.chain([spec.requires, spec.ensures])));
    Some(work(&Rehearsal { trial: &trial, runner: trial.runner(), theory: &file.theory, spec, plan }))
}

/// One run of the rules.
struct Run<'a> {
    rehearsal: &'a Rehearsal<'a>,
    calls: RefCell<Vec<Called>>,
    depth: Cell<usize>,
    fault: RefCell<Option<Fault>>,
}

impl<'a> Rehearsal<'a> {
    pub fn trial(&self) -> &Trial {
        self.trial
    }

    fn start(&self) -> Run<'_> {
        Run { rehearsal: self, calls: RefCell::default(), depth: Cell::new(0), fault: RefCell::default() }
    }

    /// The results of some functions on the same arguments, if all have one, and each call that ended on the way.
    pub fn observe(&self, heads: &[Name], args: &[Value]) -> (Option<Vec<Value>>, Vec<Observation>) {
        let run = self.start();
        let results = heads.iter().map(|&head| run.by_rules(head, args)).collect();
        (results, run.calls.take().into_iter().filter_map(|(head, args, result)| Some((head, args, result?))).collect())
    }

    /// One on a smallest input. This takes about a millisecond if there is none.
    pub fn plain_flaw(&self) -> Option<Flaw> {
        self.small_flaw(FEW_INPUTS)
    }

    /// The same among many more inputs, and larger ones.
    pub fn hidden_flaw(&self) -> Option<Flaw> {
        let larger = || self.trial.smallest_where(&|input| self.flaw_on(input).is_some());
        self.small_flaw(MANY_INPUTS).or_else(|| self.flaw_on(&larger()?))
    }

    fn small_flaw(&self, inputs: usize) -> Option<Flaw> {
        let (mut found, mut left) = (None, inputs);
        let _ = (0..=MAX_BULK).try_for_each(|bulk| {
            rows_of(&self.spec.inputs, bulk, &mut |input| {
                (found, left) = (self.flaw_on(input), left - 1);
                if found.is_some() || left == 0 { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
            })
        });
        found
    }

    pub fn flaw_on(&self, input: &[Value]) -> Option<Flaw> {
        let (spec, run) = (self.spec, self.start());
        let mut env = environment(&spec.inputs, input);
        run.holds(spec.requires, &env).filter(|&holds| holds)?;
        let outputs: Option<Vec<Value>> =
            spec.functions.iter().map(|&function| run.by_rules(function, input)).collect();
        let fault = match outputs {
            None => run.fault.take(),
            Some(outputs) => {
                env.extend(environment(&spec.outputs, &outputs));
                let broken = spec.ensures.conjuncts().into_iter().find(|&part| run.holds(part, &env) == Some(false));
                broken.map(|part| Fault::Wrong { outputs, part })
            }
        };
        Some(Flaw { input: input.to_vec(), fault: fault? })
    }

    /// An auxiliary's definition fills the cases that its rules leave open, so it is run by those rules instead.
    fn with_calls(&self, expr: Expr) -> Expr {
        let inner = if expr.has_symbol() { expr.map_args(|arg| self.with_calls(arg)) } else { expr };
        match expr.op().symbol().filter(|&symbol| self.plan.auxiliary(symbol).is_some()) {
            Some(name) => {
                let function = Function { name, spec: name, output: 0, sort: expr.sort() };
                Expr::new(Op::Call(function), inner.args().iter().copied())
            }
            None => inner,
        }
    }
}

impl Run<'_> {
    fn value(&self, expr: Expr, env: &Environment) -> Option<Value> {
        let calls = |function, args: &[Value]| self.call(function, args);
        let mut meaning = Meaning::new(self.rehearsal.theory).within(APPLICATIONS).with_calls(&calls);
        meaning.is_exact(expr).then(|| meaning.evaluate(self.rehearsal.with_calls(expr), env).ok())?
    }

    fn holds(&self, formula: Expr, env: &Environment) -> Option<bool> {
        self.value(formula, env).map(|value| value == Value::truth(true))
    }

    fn fail<T>(&self, fault: Fault) -> Option<T> {
        self.fault.borrow_mut().get_or_insert(fault);
        None
    }

    fn call(&self, function: Function, args: &[Value]) -> Option<Value> {
        let Rehearsal { spec, plan, runner, .. } = self.rehearsal;
        let invalid = |part| self.fail(Fault::Invalid { function: function.name, args: args.to_vec(), part });
        if function.spec == spec.name {
            for part in spec.requires.conjuncts() {
                if !self.holds(part, &environment(&spec.inputs, args))? {
                    return invalid(part);
                }
            }
        } else if plan.auxiliary(function.name).is_none() {
            return match runner.run(function, args) {
                Ok(mut run) => Some(run.results.swap_remove(function.output.into())),
                Err(RunError::Precondition { condition, .. }) => invalid(condition),
                Err(_) => None,
            };
        }
        self.by_rules(function.name, args)
    }

    fn by_rules(&self, head: Name, args: &[Value]) -> Option<Value> {
        let earlier =
            self.calls.borrow().iter().find(|call| call.0 == head && call.1 == args).map(|call| call.2.clone());
        if let Some(result) = earlier {
            return result.or_else(|| self.fail(Fault::Endless { function: head, args: args.to_vec() }));
        }
        let place = self.calls.borrow().len();
        if place == MAX_CALLS || self.depth.get() == MAX_DEPTH {
            return None;
        }
        self.calls.borrow_mut().push((head, args.to_vec(), None));
        self.depth.update(|depth| depth + 1);
        // Whatever has no result ends the whole run, so a call without one is always still under way.
        let result = self.first_rule(head, args)?;
        self.depth.update(|depth| depth - 1);
        self.calls.borrow_mut()[place].2 = Some(result.clone());
        Some(result)
    }

    fn first_rule(&self, head: Name, args: &[Value]) -> Option<Value> {
        for rule in self.rehearsal.plan.rules_for(head) {
            let mut env = Environment::new();
            let fits = rule.patterns.iter().zip(args).all(|(&pattern, value)| bind(pattern, value, &mut env));
            if fits && self.holds(rule.guard, &env)? {
                return self.value(rule.result?, &env);
            }
        }
        let plan = self.rehearsal.plan;
        let binding = plan.rules_for(head).find(|_| plan.auxiliary(head).is_some_and(|each| each.must_match))?;
        self.fail(Fault::Unmatched { value: args[0].clone(), rule: binding.text.clone() })
    }
}
