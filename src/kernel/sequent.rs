//! A proof situation.

use std::sync::{Arc, OnceLock};

use itertools::Itertools;

use super::{Context, Definitions, Measure, Rejection};
use crate::logic::{Expr, Op, Role, Sort, Spec};

/// Bounds on what the kernel takes on, so that nothing that walks a proof can run out of stack.
const MAX_STEPS: usize = 300;
const MAX_DEPTH: usize = 160;
const MAX_WEIGHT: usize = 50_000;

/// A call that a step has justified, whose results may stand in guards and witnesses.
#[derive(Clone, Debug)]
pub struct Invocation {
    pub callee: Arc<Spec>,
    pub args: Arc<[Expr]>,
}

/// Claims: for all values of the constants that meet the assumptions, some values of the
/// metavariables meet the goal, and then the witnesses meet the spec on the arguments.
/// It shares with the sequent above it all that the step between them left alone.
#[derive(Clone)]
pub struct Sequent {
    pub(super) definitions: Arc<Definitions>,
    pub(super) spec: Arc<Spec>,
    pub(super) arguments: Arc<[Expr]>,
    pub(super) assumptions: Arc<[Expr]>,
    pub(super) goal: Expr,
    pub(super) witnesses: Arc<[Expr]>,
    pub(super) calls: Arc<[Invocation]>,
    /// Patterns and constants that only the proof has, and the algorithm does not.
    pub(super) locals: Arc<[Expr]>,
    /// Every constant so far, covered ones too: a new one must differ from all.
    pub(super) declared: Arc<[Expr]>,
    pub(super) measure: Arc<Measure>,
    /// Whether a split or a recursive call has made the measure final.
    pub(super) committed: bool,
    /// The conditions of the calls that were made on metavariables. The goal owes them.
    pub(super) promised: Arc<[Expr]>,
    /// The steps above it.
    pub(super) depth: usize,
    /// Made on first use, and shared down the proof for as long as the assumptions stay the same.
    pub(super) context: Arc<OnceLock<Box<Context>>>,
}

impl Sequent {
    /// The start of a proof: inputs become Skolem constants, and outputs metavariables.
    pub fn initial(definitions: &Arc<Definitions>, spec: &Arc<Spec>) -> Result<Arc<Self>, Rejection> {
        check_spec(definitions, spec)?;
        if definitions.has_recalled() {
            return Err(Rejection::WrongStart(spec.name));
        }
        let recast =
            |variables: &[Expr], role| variables.iter().map(|v| v.recast(Role::Plain, role)).collect::<Arc<_>>();
        let (arguments, witnesses) = (recast(&spec.inputs, Role::Constant), recast(&spec.outputs, Role::Meta));
        let measured = (0..arguments.len()).filter(|&index| has_extent(arguments[index].sort())).collect();
        let is_stated = !spec.decreases.is_empty();
        Self {
            definitions: definitions.clone(),
            spec: spec.clone(),
            assumptions: spec.precondition(&arguments).conjuncts().into(),
            goal: spec.ensures.substitute(&spec.bind(&arguments, &witnesses)),
            declared: arguments.clone(),
            arguments,
            witnesses,
            calls: Arc::default(),
            locals: Arc::default(),
            measure: Arc::new(if is_stated { stated_measure(spec).unwrap_or_default() } else { vec![measured] }),
            committed: is_stated,
            promised: Arc::default(),
            depth: 0,
            context: Arc::default(),
        }
        .within_bounds()
    }

    pub fn definitions(&self) -> &Arc<Definitions> {
        &self.definitions
    }

    pub fn spec(&self) -> &Arc<Spec> {
        &self.spec
    }

    /// The inputs, as far as cover sets have taken them apart.
    pub fn arguments(&self) -> &[Expr] {
        &self.arguments
    }

    /// A step only rewrites these in place and appends to them, so their numbers are stable.
    pub fn assumptions(&self) -> &[Expr] {
        &self.assumptions
    }

    pub fn goal(&self) -> Expr {
        self.goal
    }

    /// The outputs, as far as metavariables have been solved.
    pub fn witnesses(&self) -> &[Expr] {
        &self.witnesses
    }

    pub fn calls(&self) -> &[Invocation] {
        &self.calls
    }

    /// It has no groups where the spec's `decreases` speaks of more than the extents of inputs.
    pub fn measure(&self) -> &Measure {
        &self.measure
    }

    /// Whether it is too late to choose a measure.
    pub fn is_committed(&self) -> bool {
        self.committed
    }

    /// Every constant so far, covered ones too.
    pub fn declared(&self) -> &[Expr] {
        &self.declared
    }

    /// The constants in scope.
    pub fn constants(&self) -> Vec<Expr> {
        let mut constants = Vec::with_capacity(self.declared.len());
        self.arguments.iter().chain(&*self.locals).for_each(|argument| constants.extend_from_slice(&argument.leaves()));
        constants
    }

    /// Whether no metavariable is left. The algorithm ends here, and what follows only shows that it is right:
    /// so cases and calls need no longer be computable.
    pub fn is_settled(&self) -> bool {
        let in_calls = self.calls.iter().flat_map(|call| &*call.args);
        self.witnesses.iter().chain(in_calls).chain([&self.goal]).all(|part| part.is_ground())
    }

    /// The metavariables in scope.
    pub fn metavariables(&self) -> Vec<Expr> {
        fn collect(expr: Expr, found: &mut Vec<Expr>) {
            match expr.role() {
                _ if expr.is_ground() => {}
                Some(_) if !found.contains(&expr) => found.push(expr),
                _ => expr.args().iter().for_each(|&arg| collect(arg, found)),
            }
        }
        let (in_calls, mut found) = (self.calls.iter().flat_map(|call| &*call.args), Vec::new());
        self.witnesses.iter().chain(in_calls).chain([&self.goal]).for_each(|&place| collect(place, &mut found));
        found
    }

    /// What the assumptions say once the goal is proved: those that only waited for conditions which it owes.
    pub(super) fn redeemed(&self) -> impl Iterator<Item = Expr> {
        let is_waiting = |each: &&Expr| each.op() == Op::Implies && self.promised.contains(&each.arg(0));
        self.assumptions.iter().filter(is_waiting).filter(|each| each.is_ground()).map(|each| each.arg(1))
    }

    pub fn context(&self) -> &Context {
        self.context.get_or_init(|| Box::new(Context::new(&self.definitions, &self.assumptions)))
    }

    /// States that a recursive call on `args` is smaller than this one.
    pub fn descent(&self, args: &[Expr]) -> Expr {
        Expr::falls(self.measured(args).into_iter().zip(self.measured(&self.arguments)))
    }

    /// The numbers that have to fall, for a call on `args`.
    pub fn measured(&self, args: &[Expr]) -> Vec<Expr> {
        if self.spec.decreases.is_empty() {
            return self.measure.iter().map(|group| total_extent(group, args)).collect();
        }
        self.spec.decreases.iter().map(|term| term.substitute(&self.spec.bind(args, &[]))).collect()
    }

    pub(super) fn within_bounds(self) -> Result<Arc<Self>, Rejection> {
        if self.depth > MAX_STEPS
            || is_large(&self.goal)
            || [&self.assumptions, &self.witnesses, &self.arguments, &self.locals]
                .iter()
                .any(|parts| parts.iter().any(is_large))
            || self.calls.iter().any(|call| call.args.iter().any(is_large))
        {
            return Err(Rejection::TooLarge);
        }
        Ok(Arc::new(self))
    }

    pub(super) fn substitute(&mut self, pairs: &[(Expr, Expr)]) {
        let all = |parts: &[Expr]| parts.iter().map(|part| part.substitute(pairs)).collect();
        (self.arguments, self.assumptions) = (all(&self.arguments), all(&self.assumptions));
        (self.witnesses, self.goal) = (all(&self.witnesses), self.goal.substitute(pairs));
        if !self.locals.is_empty() {
            self.locals = all(&self.locals);
        }
        if !self.promised.is_empty() {
            self.promised = all(&self.promised);
        }
        self.calls = self.calls.iter().map(|call| Invocation { args: all(&call.args), ..call.clone() }).collect();
    }

    pub(super) fn assume(&mut self, facts: &[Expr]) {
        self.assumptions = extended(&self.assumptions, facts);
    }

    pub(super) fn check_formula(&self, formula: Expr) -> Result<(), Rejection> {
        self.check_scope(formula, Sort::Bool)
    }

    pub(super) fn check_scope(&self, expr: Expr, sort: Sort) -> Result<(), Rejection> {
        if expr.sort() != sort || !self.definitions.theory().is_well_sorted(expr) {
            return Err(Rejection::IllSorted(expr));
        }
        match expr.variables().into_iter().find(|&variable| variable.is_ground() && !self.has_constant(variable)) {
            Some(stranger) => Err(Rejection::OutOfScope(stranger)),
            None => Ok(()),
        }
    }

    pub fn has_constant(&self, term: Expr) -> bool {
        term.role() == Some(Role::Constant)
            && self.arguments.iter().chain(&*self.locals).any(|argument| argument.contains(term))
    }

    /// Checks that an algorithm can compute `term` here, once its metavariables are solved.
    pub(super) fn check_term(&self, term: Expr, sort: Sort) -> Result<(), Rejection> {
        if term.sort() != sort || !self.definitions.theory().is_well_sorted(term) {
            return Err(Rejection::IllSorted(term));
        }
        let computable = |part: &Expr| match part.op() {
            Op::Var(_, _, role) => role == Role::Meta || self.has_constant(*part),
            Op::Construct(_) | Op::Number(_) => true,
            Op::Sum => part.sort() == Sort::Nat,
            Op::Call(function) => self.calls.iter().any(|call| {
                *call.args == *part.args()
                    && (0..call.callee.outputs.len()).any(|i| call.callee.function(i) == function)
            }),
            _ => false,
        };
        term.subterms().find(|part| !computable(part)).map_or(Ok(()), |part| Err(Rejection::NotComputable(part)))
    }

    pub(super) fn check_guard(&self, guard: Expr) -> Result<(), Rejection> {
        match (guard.op(), guard.args()) {
            _ if !guard.is_ground() => Err(Rejection::Unsolved(guard)),
            (Op::Not, [_]) | (Op::And | Op::Or, [_, ..]) => {
                guard.args().iter().try_for_each(|&part| self.check_guard(part))
            }
            (Op::Eq, &[left, right]) if right.is_bare() => self.check_term(left, right.sort()),
            (Op::Eq | Op::Le | Op::Lt, &[left, right])
                if matches!(left.sort(), Sort::Elem | Sort::Nat) && right.sort() == left.sort() =>
            {
                self.check_term(left, left.sort()).and(self.check_term(right, left.sort()))
            }
            (Op::Var(..) | Op::Call(_), _) => self.check_term(guard, Sort::Bool),
            _ => Err(Rejection::NotAGuard(guard)),
        }
    }
}

/// States that the arguments `new` are below `old` in a measure.
pub fn descent(measure: &[Vec<usize>], new: &[Expr], old: &[Expr]) -> Expr {
    Expr::falls(measure.iter().map(|group| (total_extent(group, new), total_extent(group, old))))
}

fn total_extent(group: &[usize], terms: &[Expr]) -> Expr {
    Expr::total(group.iter().map(|&index| terms[index].extent()))
}

/// A spec's `decreases` as groups of inputs, if it only adds up their extents.
fn stated_measure(spec: &Spec) -> Option<Measure> {
    let place = |part: &Expr| spec.inputs.iter().position(|input| has_extent(input.sort()) && input.extent() == *part);
    let group = |term: &Expr| {
        let parts = if term.op() == Op::Sum { term.args() } else { std::slice::from_ref(term) };
        parts.iter().map(place).collect()
    };
    spec.decreases.iter().map(group).collect()
}

/// Whether an input of this sort can be part of a measure.
pub fn has_extent(sort: Sort) -> bool {
    sort.is_data() || sort == Sort::Nat
}

pub(super) fn extended<T: Clone>(old: &[T], new: &[T]) -> Arc<[T]> {
    old.iter().chain(new).cloned().collect()
}

pub(super) fn is_large(part: &Expr) -> bool {
    part.depth() > MAX_DEPTH || part.weight() > MAX_WEIGHT
}

pub(super) fn check_spec(definitions: &Definitions, spec: &Spec) -> Result<(), Rejection> {
    let theory = definitions.theory();
    let variables = [&spec.inputs[..], &spec.outputs[..]].concat();
    let closed = |formula: Expr, over: &[Expr]| {
        theory.is_formula(formula) && formula.variables().iter().all(|v| over.contains(v))
    };
    let well_formed = variables.iter().all(|&v| v.role() == Some(Role::Plain) && theory.is_well_sorted(v))
        && variables.iter().map(|v| v.name()).all_unique()
        && spec.functions.len() == spec.outputs.len()
        && spec.functions.len() <= usize::from(u16::MAX)
        && spec.functions.iter().all_unique()
        && spec.functions.first().is_none_or(|&first| first == spec.name)
        && closed(spec.requires, &spec.inputs)
        && closed(spec.ensures, &variables)
        && spec.decreases.iter().all(|&term| !term.has_call() && closed(Expr::number(0).at_most(term), &spec.inputs))
        && spec.mentioned_functions().all(|function| function.spec != spec.name);
    if well_formed { Ok(()) } else { Err(Rejection::IllFormedSpec(spec.name)) }
}

impl std::fmt::Debug for Sequent {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{:?} |- {}", self.assumptions, self.goal)
    }
}
