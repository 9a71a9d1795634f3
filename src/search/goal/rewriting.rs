//! Rewrites formulas with facts, and notes each instance that it uses, for the kernel to be given.

use std::sync::Arc;

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::Situation;
use crate::kernel::Context;
use crate::logic::{Expr, Op, Role, Sort};
use crate::search::conjecture::{Bindings, Question, Usage, abstracted, matches};

/// Bounds on a rewriting that need not end.
const MAX_PASSES: usize = 12;
const MAX_INSTANCES: usize = 70;
const MAX_WEIGHT: usize = 500;

/// A fact, or the spec of a function, on some terms.
#[derive(Clone)]
pub struct Instance {
    pub usage: Arc<Usage>,
    pub args: Vec<Expr>,
}

impl Instance {
    pub fn formula(&self) -> Expr {
        self.usage.instance(&self.args)
    }
}

/// Which laws that are not yet proved may be used.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Daring {
    None,
    /// Those that say what a function is in terms of numbers and multisets.
    Closed,
    /// Also those that say how two functions interact.
    Interactions,
}

#[derive(Clone)]
pub struct Rewriter<'a> {
    at: &'a Situation<'a>,
    daring: Daring,
    /// The facts that are proved and may be used here.
    pub facts: Vec<Arc<Usage>>,
    /// Equations among the assumptions, from left to right.
    pub local: Vec<(Expr, Expr)>,
    /// What the condition of a rule must follow from.
    pub context: Option<Context>,
    pub instances: Vec<Instance>,
    laws: FxHashMap<Expr, Arc<[Arc<Usage>]>>,
}

impl<'a> Rewriter<'a> {
    pub fn new(at: &'a Situation<'a>, daring: Daring) -> Self {
        let facts = at.proved_facts().map(|lemma| at.catalog.usage(at.tree, lemma)).collect();
        Self { at, daring, facts, local: Vec::new(), context: None, instances: Vec::new(), laws: FxHashMap::default() }
    }

    /// An equivalent normal formula, or an equal term.
    pub fn simplify(&mut self, expr: Expr) -> Expr {
        let definitions = self.at.sequent.definitions();
        let normal = |expr: Expr| {
            if expr.sort() == Sort::Bool { definitions.normalize(expr) } else { definitions.evaluate(expr) }
        };
        let mut forms = vec![normal(expr)];
        loop {
            let (last, before) = (forms[forms.len() - 1], self.instances.len());
            let next = normal(self.pass(last));
            if forms.contains(&next) || forms.len() > MAX_PASSES || next.weight() > MAX_WEIGHT.max(last.weight()) {
                self.instances.truncate(before);
                return last;
            }
            forms.push(next);
        }
    }

    /// Rewrites innermost terms, each once.
    fn pass(&mut self, expr: Expr) -> Expr {
        if let Some(&(_, right)) = self.local.iter().find(|(left, _)| *left == expr) {
            return right;
        }
        let inner = expr.map_args(|arg| self.pass(arg));
        if inner != expr
            || expr.has_role(Role::Plain)
            || expr.has_conditional()
            || self.instances.len() >= MAX_INSTANCES
        {
            return inner;
        }
        match expr.op() {
            Op::Apply(..) | Op::Predicate(_) | Op::Call(_) | Op::Size | Op::BagOf => self.rewrite(expr).unwrap_or(expr),
            _ => expr,
        }
    }

    fn rewrite(&mut self, term: Expr) -> Option<Expr> {
        let is_about = |usage: &&Arc<Usage>| usage.rules.iter().any(|(rule, _)| rule.left.op() == term.op());
        let proved = self.facts.iter().filter(is_about).cloned().collect_vec();
        proved
            .iter()
            .find_map(|usage| self.apply(usage, term))
            .or_else(|| self.laws(term).iter().find_map(|law| self.apply(law, term)))
    }

    fn apply(&mut self, usage: &Arc<Usage>, term: Expr) -> Option<Expr> {
        for &(rule, only_permutes) in &usage.rules {
            for bindings in matches(rule.left, term, Vec::new()) {
                let result = rule.right.substitute(&bindings);
                if (!only_permutes || result < term) && self.grants(rule.condition.substitute(&bindings)) {
                    self.note(usage, &bindings);
                    return Some(result);
                }
            }
        }
        None
    }

    /// Whether a condition follows from the assumptions. Its own rewriting uses no conditional rule.
    pub fn grants(&mut self, condition: Expr) -> bool {
        if condition.as_truth() == Some(true) {
            return true;
        }
        let Some(context) = self.context.take() else { return false };
        let before = self.instances.len();
        let holds = context.readily_entails(self.simplify(condition));
        if !holds {
            self.instances.truncate(before);
        }
        self.context = Some(context);
        holds
    }

    /// Gives the instance, unless it is noted already.
    pub fn note(&mut self, usage: &Arc<Usage>, bindings: &Bindings) -> Option<Instance> {
        let args = usage.variables.iter().map(|variable| variable.substitute(bindings)).collect_vec();
        let says_it = |known: &Instance| {
            (Arc::ptr_eq(&known.usage, usage) && known.args == args)
                || (known.usage.origin > usage.origin && known.formula() == usage.instance(&args))
        };
        let is_known = self.instances.iter().any(says_it);
        let instance =
            (!is_known && self.instances.len() < MAX_INSTANCES).then(|| Instance { usage: usage.clone(), args })?;
        self.instances.push(instance.clone());
        Some(instance)
    }

    /// The laws that samples suggest for the outermost symbols of a term, as far as they may be used here.
    pub fn laws(&mut self, term: Expr) -> Arc<[Arc<Usage>]> {
        if let Some(known) = self.laws.get(&term) {
            return known.clone();
        }
        let (catalog, theory) = (self.at.catalog, self.at.theory());
        let ask = |question: Question, whole: Expr, kept: &[usize]| {
            catalog.laws(question, abstracted(theory, whole, kept)).to_vec()
        };
        let is_applied = |part: &Expr| matches!(part.op(), Op::Apply(..));
        let mut found = Vec::new();
        match term.op() {
            _ if self.daring == Daring::None => {}
            Op::Apply(..) | Op::Predicate(_) => {
                // `characterize` sees to the predicates of elements.
                let is_auxiliary = self.at.tree.file().applied(term).is_some();
                if is_applied(&term) || is_auxiliary || term.args().iter().all(|arg| !arg.sort().has_elements()) {
                    found = ask(Question::Closed, term, &[]);
                }
                if found.is_empty()
                    && term.sort() == Sort::Nat
                    && matches!(term.args(), [only] if is_applied(only) && only.sort().is_data())
                {
                    found = ask(Question::Closed, term, &[0]);
                }
                if is_auxiliary && is_applied(&term) {
                    found.extend(ask(Question::Habits, term, &[]));
                }
                if self.daring == Daring::Interactions && found.iter().all(|law| law.rules.is_empty()) {
                    // What a constructor does where the clauses look at it, they say themselves.
                    let clauses = term
                        .op()
                        .symbol()
                        .and_then(|name| theory.symbol(name))
                        .into_iter()
                        .flat_map(|symbol| &symbol.clauses);
                    let is_telling = |place: usize, arg: Expr| match arg.op() {
                        Op::Apply(..) | Op::Size => true,
                        Op::Sum if arg.offset().0.is_some_and(|rest| rest.op() == Op::Sum) => true,
                        Op::Sum | Op::Number(_) | Op::Construct(_) => {
                            arg.sort() != Sort::Bool
                                && clauses.clone().all(|each| each.patterns[place].role().is_some())
                        }
                        _ => false,
                    };
                    for (place, _) in term.args().iter().enumerate().filter(|&(place, &arg)| is_telling(place, arg)) {
                        found.extend(ask(Question::Simpler, term, &[place]));
                    }
                    found.extend(if is_applied(&term) { ask(Question::Simpler, term, &[]) } else { Vec::new() });
                    if term.sort() == Sort::Nat && !self.at.spec.is_fact() {
                        found.extend(ask(Question::Extremes, term, &[]));
                    }
                }
            }
            Op::Size | Op::BagOf | Op::In | Op::Le | Op::Lt | Op::Eq => {
                let is_counted = |side: &&Expr| {
                    is_applied(side) && side.sort().has_elements() && (term.op() != Op::Eq || side.sort() == Sort::Elem)
                };
                for &side in term.args().iter().filter(is_counted) {
                    found.extend(match ask(Question::Contents, side, &[]) {
                        laws if !laws.is_empty() => laws,
                        _ if term.op() == Op::Size => ask(Question::Closed, term, &[0]),
                        _ => ask(Question::Members, side, &[]),
                    });
                }
            }
            _ => {}
        }
        found.retain(|law| self.at.may_pose(&law.spec));
        self.laws.entry(term).insert_entry(found.into()).get().clone()
    }
}
