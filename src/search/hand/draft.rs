//! A typed move in the making. It fills in the calls that terms need, and stops at the first condition that fails.

use std::sync::Arc;

use itertools::Itertools;

use super::refusal::{Condition, Refusal};
use crate::kernel::{Action, Inference, Purpose, Rejection, Rule, Sequent, Step};
use crate::logic::{Expr, Op, Role, Spec};
use crate::search::goal::{Offers, Script, Situation};
use crate::search::probe::Probe;

pub type Drafted<T = ()> = Result<T, Refusal>;

/// What a term is wanted for.
#[derive(Clone, Copy, PartialEq)]
pub enum Purport {
    /// Only the proof speaks of it.
    Mention,
    /// The algorithm computes it, and cases or further steps follow.
    Test,
    /// The algorithm returns it, so the goal can owe the conditions of its calls.
    Witness,
}

pub struct Draft<'a> {
    at: &'a Situation<'a>,
    offers: Offers<'a>,
    script: Script<'a>,
    probe: Probe,
}

impl<'a> Draft<'a> {
    pub fn new(at: &'a Situation<'a>, probe: Probe) -> Self {
        Self { at, offers: Offers::new(at, true), script: Script::new(at), probe }
    }

    pub fn sequent(&self) -> Arc<Sequent> {
        self.script.sequent().clone()
    }

    /// The steps, each of which the kernel accepts.
    pub fn finish(mut self) -> Drafted<Vec<Arc<Inference>>> {
        let steps = self.script.finish().ok_or(Rejection::TooLarge)?;
        for step in &steps {
            step.verify().map_err(|rejection| Refusal::explaining(&mut self.probe, step.sequent(), rejection))?;
        }
        self.at.tree.excess(&steps).map_or(Ok(steps), |(_, rejection)| Err(rejection.into()))
    }

    pub fn step(&mut self, rule: Rule, action: Action) -> Drafted {
        // A script does not say why a step is ill-formed.
        Inference::new(self.script.sequent(), Step { rule, action: action.clone() })?;
        self.script = self.script.clone().step(rule, action);
        Ok(())
    }

    /// Makes the calls in a term, innermost first. Gives it with a call for each function of the file that must run.
    pub fn term(&mut self, term: Expr, purport: Purport) -> Drafted<Expr> {
        let called = self.calls_within(term, purport)?;
        if purport == Purport::Mention {
            return Ok(called);
        }
        if term.has_conditional() {
            return Err(Refusal::Misplaced("An algorithm has no `if`: split the goal with :cases first.".to_owned()));
        }
        let computed = self.offers.compute(self.at, self.script.clone(), called, false);
        let lack = || Refusal::Misplaced(format!("No algorithm can compute `{term}` here; :pose a spec for it."));
        let (script, term) = computed.ok_or_else(lack)?;
        self.script = script;
        Ok(term)
    }

    fn calls_within(&mut self, term: Expr, purport: Purport) -> Drafted<Expr> {
        match term.op() {
            _ if !term.has_call() => Ok(term),
            Op::Call(function) if !term.has_role(Role::Plain) => {
                let tree = self.at.tree;
                let callee = tree.lemma_named(function.spec).ok_or(Rejection::Unproved(function.spec))?;
                let args: Vec<Expr> = term.args().iter().map(|&arg| self.term(arg, purport)).try_collect()?;
                self.call(&tree[callee].spec, &args, purport)?;
                Ok(Expr::new(term.op(), args))
            }
            op => {
                let args: Vec<Expr> = term.args().iter().map(|&arg| self.calls_within(arg, purport)).try_collect()?;
                Ok(Expr::new(op, args))
            }
        }
    }

    /// Unless it is made already.
    pub fn call(&mut self, callee: &Arc<Spec>, args: &[Expr], purport: Purport) -> Drafted {
        if self.script.has_called(callee.name, args) {
            return Ok(());
        }
        let (rule, action) = (self.rule_for(callee), Action::Call { callee: callee.clone(), args: args.to_vec() });
        Inference::new(self.script.sequent(), Step { rule, action: action.clone() })?;
        match self.unmet_conditions(callee, args).into_iter().min_by_key(|refusal| !refusal.is_certain()) {
            None => self.step(rule, action),
            Some(refusal) if refusal.is_certain() => Err(refusal),
            Some(refusal) => {
                let may_owe = purport == Purport::Witness;
                let called = self.offers.call(self.at, self.script.clone(), rule, callee, args, may_owe);
                called.map(|script| self.script = script).ok_or(refusal)
            }
        }
    }

    fn rule_for(&self, callee: &Spec) -> Rule {
        let tree = self.at.tree;
        match tree.lemma_named(callee.name) {
            _ if callee.name == self.at.spec.name => Rule::Induction,
            _ if callee.is_fact() => Rule::Lemma,
            Some(lemma) if tree.is_stated(lemma) && !tree.is_posed(lemma) => Rule::KnownFunction,
            _ => Rule::Cascading,
        }
    }

    /// None for a call on metavariables, whose conditions join the goal.
    fn unmet_conditions(&mut self, callee: &Spec, args: &[Expr]) -> Vec<Refusal> {
        let (sequent, mut unmet) = (self.sequent(), Vec::new());
        if args.iter().any(|arg| !arg.is_ground()) {
            return unmet;
        }
        let applied = |args: &[Expr]| {
            let of_fact = || Expr::new(Op::Predicate(callee.name), args.iter().copied());
            callee.results(args).first().copied().unwrap_or_else(of_fact)
        };
        let call = applied(args);
        if callee.name == sequent.spec().name {
            let inputs = |group: &Vec<usize>| group.iter().map(|&index| callee.inputs[index]).collect();
            let descent = |_| Condition::Descent {
                call,
                caller: applied(sequent.arguments()),
                measure: sequent.measure().iter().map(inputs).collect(),
            };
            unmet.extend(Refusal::unless_entailed(&mut self.probe, &sequent, sequent.descent(args), descent));
        }
        if !callee.is_fact() {
            let precondition = |part| Condition::Precondition { call, part };
            unmet.extend(Refusal::unless_entailed(&mut self.probe, &sequent, callee.precondition(args), precondition));
        }
        unmet
    }

    /// Names the fields of a computed term that is known to have some.
    pub fn open(&mut self, term: Expr) -> Drafted {
        let lack =
            || Refusal::Misplaced(format!("The fields of `{term}` cannot be named here; :pose a spec for them."));
        self.script = self.offers.open(self.at, self.script.clone(), term).ok_or_else(lack)?;
        Ok(())
    }

    /// Cites the proved facts that a claim needs.
    pub fn establish(&mut self, purpose: Purpose, claim: Expr) -> Drafted {
        let sequent = self.sequent();
        match Refusal::unless_entailed(&mut self.probe, &sequent, claim, |part| Condition::Other(purpose, part)) {
            None => Ok(()),
            Some(refusal) if refusal.is_certain() => Err(refusal),
            Some(refusal) => {
                let cited = self.offers.establish(self.at, self.script.clone(), claim);
                cited.map(|script| self.script = script).ok_or(refusal)
            }
        }
    }

    /// Gives metavariables their values. A goal that then has none left is closed, or left open if it seems true.
    pub fn solve(&mut self, bindings: Vec<(Expr, Expr)>) -> Drafted {
        let is_partial = bindings.iter().any(|(_, term)| !term.is_ground());
        let (rule, before) = (if is_partial { Rule::Backward } else { Rule::SolveMetavariable }, self.script.clone());
        self.step(rule, Action::Solve { bindings: bindings.clone() })?;
        let sequent = self.sequent();
        if !sequent.is_settled() {
            // A part without metavariables can be seen to fail before the others are solved.
            let decided = Expr::all(sequent.goal().conjuncts().into_iter().filter(|part| part.is_ground()));
            let condition = |part| Condition::Other(Purpose::Goal, part);
            let refusal = Refusal::unless_entailed(&mut self.probe, &sequent, decided, condition);
            return refusal.filter(Refusal::is_certain).map_or(Ok(()), Err);
        }
        let told = before.solve(bindings);
        if told.clone().finish().is_some_and(|steps| steps.iter().all(|step| step.verify().is_ok())) {
            self.script = told;
            return Ok(());
        }
        match self.establish(Purpose::Goal, sequent.goal()) {
            Ok(()) => self.step(Rule::Conclude, Action::Conclude),
            Err(refusal) if refusal.is_certain() => Err(refusal),
            Err(_) => Ok(()),
        }
    }

    /// Closes the goal, if the steps so far have left nothing to do.
    pub fn conclude_if_done(&mut self) -> Drafted {
        closing(self.script.sequent()).map_or(Ok(()), |Step { rule, action }| self.step(rule, action))
    }
}

/// The step that ends a goal which needs no idea.
pub fn closing(sequent: &Sequent) -> Option<Step> {
    if sequent.context().readily_entails(Expr::truth(false)) {
        Some(Step { rule: Rule::Contradiction, action: Action::Absurd })
    } else {
        let follows = sequent.is_settled() && sequent.context().entails(sequent.goal());
        follows.then_some(Step { rule: Rule::Conclude, action: Action::Conclude })
    }
}
