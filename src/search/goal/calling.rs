//! Makes the calls that a term needs, so that an algorithm can compute it.

use std::sync::Arc;

use itertools::Itertools;

use super::{Offers, Script, Situation};
use crate::kernel::{Action, Rule};
use crate::logic::{Auxiliary, Treatment};
use crate::logic::{Expr, Op, Role, Sort, Spec};
use crate::search::conjecture::{Conjecture, Fresh, has_all, placeholder};
use crate::search::tree::Tactic;

use crate::search::shapes::Invariant;

/// Whether an algorithm has this head to hand, given its arguments.
fn is_primitive(term: Expr) -> bool {
    match (term.op(), term.args()) {
        (Op::Eq, [_, right]) if right.is_bare() => true,
        (Op::Eq | Op::Le | Op::Lt, sides) => sides.iter().all(|side| matches!(side.sort(), Sort::Elem | Sort::Nat)),
        (Op::Sum, _) => term.sort() == Sort::Nat,
        (op, _) => {
            matches!(op, Op::Var(..) | Op::Construct(_) | Op::Number(_) | Op::Call(_) | Op::Not | Op::And | Op::Or)
        }
    }
}

/// The spec of a function that computes the head of a term, and the terms to call it on.
pub fn realization(term: Expr) -> (Conjecture, Vec<Expr>) {
    fn loosen(term: Expr, args: &mut Vec<Expr>) -> Expr {
        term.map_args(|arg| {
            if arg.has_role(Role::Plain) || arg.sort() == Sort::Bag {
                return loosen(arg, args);
            }
            args.push(arg);
            placeholder(args.len(), arg.sort())
        })
    }
    let (mut args, result) = (Vec::new(), placeholder(0, term.sort()));
    let pattern = match (term.op(), term.args()) {
        // A comparison is no value, so the lemma makes it.
        (Op::If, &[condition, yes, no]) if matches!(condition.op(), Op::Eq | Op::Le | Op::Lt) => {
            args = condition.args().iter().copied().chain([yes, no]).unique().collect();
            term.substitute(
                &args.iter().zip(1..).map(|(&arg, index)| (arg, placeholder(index, arg.sort()))).collect_vec(),
            )
        }
        _ => loosen(term, &mut args),
    };
    let ensures = result.equals(pattern);
    let stem = match term.op() {
        Op::Predicate(name) => format!("Check{name}"),
        Op::Apply(name, _) => format!("Compute{name}"),
        Op::Size => "Length".to_owned(),
        Op::If => "Choose".to_owned(),
        Op::Eq => "Equal".to_owned(),
        Op::Le | Op::Lt => "InOrder".to_owned(),
        _ => "Check".to_owned(),
    };
    let inputs = args.iter().enumerate().map(|(index, arg)| placeholder(index + 1, arg.sort())).collect();
    (Conjecture { inputs, outputs: vec![result], requires: Vec::new(), ensures, stems: vec![stem] }, args)
}

/// Makes the spec that computes an auxiliary one for all the definitions that go with it. Gives its place among them.
fn with_companions(at: &Situation, conjecture: &mut Conjecture, auxiliary: &Auxiliary) -> usize {
    let group = at.tree.file().plans.values().flat_map(|plan| plan.group(auxiliary));
    let group = group.filter(|each| each.treatment == Treatment::Defined).collect_vec();
    let (inputs, places) = (&conjecture.inputs, conjecture.inputs.len() + 1..);
    conjecture.outputs = group.iter().zip(places).map(|(each, place)| placeholder(place, each.result)).collect();
    let equation = |(each, output): (&&Auxiliary, &Expr)| output.equals(Expr::new(each.head(), inputs.iter().copied()));
    conjecture.ensures = Expr::all(group.iter().zip(&conjecture.outputs).map(equation));
    conjecture.stems = group.iter().map(|each| each.name.to_string()).collect();
    group.iter().position(|each| each.symbol == auxiliary.symbol).unwrap_or(0)
}

impl Situation<'_> {
    /// Whether a number may be read off a field of the value that it measures, and a bound calls for that.
    pub fn may_be_stored(&self, term: Expr) -> bool {
        let stores = |whole: &Expr| {
            whole.role().is_some() && whole.sort().constructors().iter().any(|head| head.fields().contains(&Sort::Nat))
        };
        self.spec.cost.is_some()
            && term.sort() == Sort::Nat
            && matches!(term.args(), [whole] if stores(whole) && !self.properties(*whole).is_empty())
    }

    /// Whether a lemma could compute each part of a term or guard that an algorithm cannot.
    pub fn may_compute(&self, term: Expr) -> bool {
        if is_primitive(term) {
            return term.args().iter().all(|&arg| self.may_compute(arg));
        }
        let (conjecture, args) = realization(term);
        term.op() != Op::If
            && conjecture.generalize(self.theory()).is_some_and(|spec| self.may_pose(&spec))
            && args.into_iter().all(|arg| self.may_compute(arg))
    }
}

impl<'a> Offers<'a> {
    /// Gives the term or guard with a call for each function or predicate of the spec in it.
    /// If `may_promise`, a call whose conditions do not follow leaves them to the goal, and no split may follow.
    pub fn compute(
        &mut self,
        at: &Situation,
        script: Script<'a>,
        term: Expr,
        may_promise: bool,
    ) -> Option<(Script<'a>, Expr)> {
        self.compute_under(at, script, term, may_promise, None)
    }

    /// The same where all values of a sort meet an invariant, so that a measure may be read off a field.
    pub fn compute_knowing(
        &mut self,
        at: &Situation,
        script: Script<'a>,
        term: Expr,
        invariant: &Invariant,
    ) -> Option<(Script<'a>, Expr)> {
        self.compute_under(at, script, term, false, Some(invariant))
    }

    fn compute_under(
        &mut self,
        at: &Situation,
        script: Script<'a>,
        term: Expr,
        may_promise: bool,
        invariant: Option<&Invariant>,
    ) -> Option<(Script<'a>, Expr)> {
        let (conjecture, parts) = if is_primitive(term) {
            (None, term.args().to_vec())
        } else {
            Some(realization(term)).map(|(own, args)| (Some(own), args))?
        };
        let (mut script, mut args) = (script, Vec::new());
        for part in parts {
            let (further, arg) = self.compute_under(at, script, part, may_promise, invariant)?;
            script = further;
            args.push(arg);
        }
        match (conjecture, term.op()) {
            (Some(mut conjecture), _) => {
                let auxiliary = at.tree.file().applied(term);
                let output = auxiliary.map_or(0, |auxiliary| with_companions(at, &mut conjecture, auxiliary));
                if let ([arg], [input], None) = (&args[..], &conjecture.inputs[..], invariant)
                    && auxiliary.is_none()
                    && at.may_be_stored(term)
                {
                    conjecture.requires.push(has_all(&at.properties(*arg), *input));
                    // It is wanted at each level of a recursion.
                    self.recurs = true;
                }
                if let Some(invariant) = invariant.filter(|_| term.sort() == Sort::Nat) {
                    let valid = conjecture.inputs.iter().filter(|input| input.sort() == invariant.sort);
                    conjecture.requires.extend(valid.map(|&input| invariant.holds_of(input)));
                }
                // An auxiliary's rules settle what it costs, so a bound could steer nothing.
                let posed =
                    if auxiliary.is_some() { self.pose_within(None, &conjecture) } else { self.pose(&conjecture) }?;
                let pairs = conjecture.inputs.iter().copied().zip(args).collect_vec();
                let args = posed.args.iter().map(|arg| arg.substitute(&pairs)).collect_vec();
                Some((
                    self.call(at, script, posed.rule, &posed.callee, &args, false)?,
                    posed.results[output].substitute(&pairs),
                ))
            }
            (None, Op::Call(function)) if script.has_called(function.spec, &args) => {
                Some((script, Expr::new(term.op(), args)))
            }
            (None, Op::Call(function)) => {
                let callee = self.spec_named(function.spec)?;
                let rule = if function.spec == at.spec.name { Rule::Induction } else { Rule::KnownFunction };
                Some((self.call(at, script, rule, &callee, &args, may_promise)?, Expr::new(term.op(), args)))
            }
            (None, op) => Some((script, if args.is_empty() { term } else { Expr::new(op, args) })),
        }
    }

    /// Makes a call, unless it is made already, after whatever facts its conditions need.
    pub fn call(
        &mut self,
        at: &Situation,
        script: Script<'a>,
        rule: Rule,
        callee: &Arc<Spec>,
        args: &[Expr],
        may_promise: bool,
    ) -> Option<Script<'a>> {
        if script.has_called(callee.name, args) {
            return Some(script);
        }
        let descent = (rule == Rule::Induction).then(|| script.sequent().descent(args));
        let conditions = Expr::all(descent.into_iter().chain([callee.precondition(args)]));
        if let Some(script) = self.establish(at, script.clone(), conditions) {
            return Some(script.step(rule, Action::Call { callee: callee.clone(), args: args.to_vec() }));
        }
        if !may_promise {
            let script = (self.tactic == Tactic::Plan).then(|| self.conjecture(at, script, conditions))??;
            return Some(script.step(rule, Action::Call { callee: callee.clone(), args: args.to_vec() }));
        }
        let mut fresh = Fresh::avoiding(at.theory(), script.sequent().metavariables());
        let metas = args.iter().map(|arg| fresh.variable(arg.sort(), Role::Meta)).collect_vec();
        let bindings = metas.iter().copied().zip(args.iter().copied()).collect();
        let called = script.step(rule, Action::Call { callee: callee.clone(), args: metas });
        Some(called.step(Rule::Backward, Action::Solve { bindings }))
    }
}
