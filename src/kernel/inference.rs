//! What each step does to a sequent, and the entailments that it owes.

use std::sync::{Arc, OnceLock};

use itertools::Itertools;
use rustc_hash::FxBuildHasher;
use smallvec::SmallVec;

use super::sequent::{extended, has_extent, is_large};
use super::{Action, Invocation, Measure, Purpose, Rejection, Sequent, Step};
use crate::logic::pattern::{self, Gap};
use crate::logic::{Expr, Op, Role, Sort, Spec};

/// The cases of a split are compared in pairs, so their number is bounded.
pub const MAX_CASES: usize = 500;

/// A formula that must follow from the assumptions of the step's sequent.
#[derive(Clone, Copy, Debug)]
pub struct Obligation {
    pub purpose: Purpose,
    pub claim: Expr,
}

/// A well-formed step from one sequent to its premises. Its obligations are checked on demand,
/// so that a search pays only for the steps of the proofs that it finds.
#[derive(Debug)]
pub struct Inference {
    sequent: Arc<Sequent>,
    step: Step,
    premises: SmallVec<[Arc<Sequent>; 2]>,
    obligations: SmallVec<[Obligation; 2]>,
    verdict: OnceLock<Result<(), Rejection>>,
}

impl Inference {
    pub fn new(sequent: &Arc<Sequent>, step: Step) -> Result<Arc<Self>, Rejection> {
        if !step.is_well_labelled(step.action.callee().is_some_and(|callee| callee.name == sequent.spec.name)) {
            return Err(Rejection::Mislabelled);
        }
        let mut effect = Effect { sequent, premises: SmallVec::new(), obligations: SmallVec::new() };
        effect.apply(&step.action)?;
        for premise in &mut effect.premises {
            if premise.assumptions != sequent.assumptions || !Arc::ptr_eq(&premise.definitions, &sequent.definitions) {
                premise.context = Arc::default();
            }
        }
        let premises = effect.premises.into_iter().map(Sequent::within_bounds).try_collect()?;
        let obligations = effect.obligations;
        if obligations.iter().any(|obligation| is_large(&obligation.claim)) {
            return Err(Rejection::TooLarge);
        }
        Ok(Arc::new(Self { sequent: sequent.clone(), step, premises, obligations, verdict: OnceLock::new() }))
    }

    pub fn sequent(&self) -> &Arc<Sequent> {
        &self.sequent
    }

    pub fn step(&self) -> &Step {
        &self.step
    }

    pub fn premises(&self) -> &[Arc<Sequent>] {
        &self.premises
    }

    pub fn obligations(&self) -> &[Obligation] {
        &self.obligations
    }

    /// Checks the obligations, once.
    pub fn verify(&self) -> Result<(), Rejection> {
        let check = || {
            if self.obligations.is_empty() {
                return Ok(());
            }
            let context = self.sequent.context();
            let unmet = self.obligations.iter().find(|obligation| !context.entails_at_length(obligation.claim));
            unmet.map_or(Ok(()), |&Obligation { purpose, claim }| {
                let parts = Some(claim.conjuncts()).filter(|parts| parts.len() > 1);
                let culprit = parts.into_iter().flatten().find(|&part| !context.entails(part));
                Err(Rejection::NotEntailed(purpose, culprit.unwrap_or(claim)))
            })
        };
        self.verdict.get_or_init(check).clone()
    }
}

struct Effect<'a> {
    sequent: &'a Sequent,
    premises: SmallVec<[Sequent; 2]>,
    obligations: SmallVec<[Obligation; 2]>,
}

type Checked = Result<(), Rejection>;

impl Effect<'_> {
    fn apply(&mut self, action: &Action) -> Checked {
        let sequent = self.sequent;
        match *action {
            Action::Cover { constant, ref patterns, ref measure } => {
                self.cover(constant, patterns, measure.as_ref())?
            }
            Action::Decide { ref guards } => self.decide(guards)?,
            Action::Call { ref callee, ref args } => self.call(callee, args)?,
            Action::Solve { ref bindings } => self.solve(bindings)?,
            Action::Recall { ref fact } => {
                let definitions = sequent.definitions.recalling(fact).filter(|_| fact.name != sequent.spec.name);
                self.premise().definitions = definitions.ok_or(Rejection::NotAnEquivalence(fact.name))?;
            }
            Action::Derive { fact } => {
                sequent.check_formula(fact)?;
                self.owe(Purpose::Fact, fact);
                self.premise().assume(&fact.conjuncts());
            }
            Action::Restate { goal } => {
                sequent.check_formula(goal)?;
                self.owe(Purpose::Restatement, goal.implies(sequent.goal));
                self.premise().goal = goal;
            }
            Action::Split { ref goals } => self.split(goals)?,
            Action::Fix { constant } => self.fix(constant)?,
            Action::Conclude => {
                if let Some(&open) = sequent.witnesses.iter().chain([&sequent.goal]).find(|part| !part.is_ground()) {
                    return Err(Rejection::Unsolved(open));
                }
                self.owe(Purpose::Goal, sequent.goal);
            }
            Action::Absurd => self.owe(Purpose::Contradiction, Expr::truth(false)),
        }
        Ok(())
    }

    /// Adds a premise that is so far like the sequent.
    fn premise(&mut self) -> &mut Sequent {
        self.premises.push(Sequent { depth: self.sequent.depth + 1, ..self.sequent.clone() });
        let last = self.premises.len() - 1;
        &mut self.premises[last]
    }

    /// A guard may use any call made so far, so none may be waiting for its justification.
    fn case(&mut self) -> Result<&mut Sequent, Rejection> {
        if !self.sequent.promised.is_empty() && !self.sequent.is_settled() {
            return Err(Rejection::SplitUnderPromise);
        }
        if self.premises.len() == MAX_CASES {
            return Err(Rejection::TooLarge);
        }
        let premise = self.premise();
        premise.committed = true;
        Ok(premise)
    }

    fn owe(&mut self, purpose: Purpose, claim: Expr) {
        if claim.as_truth() != Some(true) {
            self.obligations.push(Obligation { purpose, claim });
        }
    }

    fn cover(&mut self, constant: Expr, patterns: &[Expr], measure: Option<&Measure>) -> Checked {
        let sequent = self.sequent;
        let is_constant = sequent.has_constant(constant);
        if !is_constant {
            let is_value = constant.role().is_none() && constant.is_ground() && constant.sort() != Sort::Bag;
            if !is_value || !sequent.is_settled() {
                return Err(Rejection::NotAConstant(constant));
            }
            sequent.check_scope(constant, constant.sort())?;
        }
        // All branches must share one measure: two could each fall while the other rises.
        let is_measurable = |&index: &usize| sequent.arguments.get(index).is_some_and(|arg| has_extent(arg.sort()));
        let is_sound = |m: &Measure| {
            !sequent.committed && m.len() <= sequent.arguments.len() && m.iter().flatten().all(is_measurable)
        };
        if !measure.is_none_or(is_sound) {
            return Err(Rejection::BadMeasure);
        }
        for &pattern in patterns {
            if pattern.sort() != constant.sort() || !sequent.definitions.theory().is_well_sorted(pattern) {
                return Err(Rejection::IllSorted(pattern));
            }
            let parts = self.new_constants(pattern)?;
            let case = self.case()?;
            if is_constant {
                case.substitute(&[(constant, pattern)]);
            } else {
                case.assume(&[constant.equals(pattern)]);
                case.locals = extended(&case.locals, &[pattern]);
            }
            case.declared = extended(&case.declared, &parts);
            if let Some(measure) = measure {
                case.measure = Arc::new(measure.clone());
            }
        }
        let rows = patterns.iter().map(std::slice::from_ref).collect_vec();
        pattern::check_cover(&[constant.sort()], &rows).map_err(|gap| match gap {
            Gap::Missing(shape) => Rejection::MissingCase(shape[0]),
            Gap::Overlap(first, second) => Rejection::OverlappingCases(patterns[first], patterns[second]),
        })
    }

    fn new_constants(&self, pattern: Expr) -> Result<Vec<Expr>, Rejection> {
        let parts = pattern.variables();
        let is_new = pattern::first_impurity(&[pattern]).is_none()
            && parts.iter().all(|part| part.role() == Some(Role::Constant))
            && self.sequent.declared.iter().chain(&parts).map(|part| part.name()).all_unique_with_hasher(FxBuildHasher);
        if is_new { Ok(parts) } else { Err(Rejection::NotAPattern(pattern)) }
    }

    /// A formula that only the proof uses. A metavariable in it could get another value in each case.
    fn check_settled(&self, formula: Expr) -> Checked {
        let open = self.sequent.metavariables().into_iter().chain([formula]).find(|part| !part.is_ground());
        open.map_or_else(|| self.sequent.check_formula(formula), |open| Err(Rejection::Unsolved(open)))
    }

    fn split(&mut self, goals: &[Expr]) -> Checked {
        self.check_settled(self.sequent.goal)?;
        for &goal in goals {
            self.check_settled(goal)?;
            self.case()?.goal = goal;
        }
        self.owe(Purpose::Restatement, Expr::all(goals.iter().copied()).implies(self.sequent.goal));
        Ok(())
    }

    fn fix(&mut self, constant: Expr) -> Checked {
        let goal = self.sequent.goal;
        self.check_settled(goal)?;
        if goal.op() != Op::Forall {
            return Err(Rejection::NotUniversal(goal));
        }
        if constant.sort() != Sort::Elem || self.new_constants(constant)? != [constant] {
            return Err(Rejection::NotAPattern(constant));
        }
        let premise = self.premise();
        premise.goal = goal.arg(1).substitute(&[(goal.arg(0), constant)]);
        premise.locals = extended(&premise.locals, &[constant]);
        premise.declared = extended(&premise.declared, &[constant]);
        Ok(())
    }

    fn decide(&mut self, guards: &[Expr]) -> Checked {
        let is_settled = self.sequent.is_settled();
        self.owe(Purpose::Coverage, Expr::any(guards.iter().copied()));
        for (index, &guard) in guards.iter().enumerate() {
            if is_settled {
                self.check_settled(guard)?
            } else {
                self.sequent.check_guard(guard)?
            }
            self.owe(Purpose::Exclusion, Expr::all([guard, Expr::any(guards[..index].iter().copied())]).negated());
            let case = self.case()?;
            match guard.emptied_constant() {
                Some(pair) => case.substitute(&[pair]),
                None => case.assume(&[guard]),
            }
        }
        Ok(())
    }

    fn call(&mut self, callee: &Arc<Spec>, args: &[Expr]) -> Checked {
        let sequent = self.sequent;
        let is_recursive = callee.name == sequent.spec.name;
        if is_recursive && *callee != sequent.spec {
            return Err(Rejection::NameClash(callee.name));
        }
        if args.len() != callee.inputs.len() || callee.functions.len() != callee.outputs.len() {
            return Err(Rejection::WrongArguments(callee.name));
        }
        let is_ground = args.iter().all(|arg| arg.is_ground());
        let is_proof_only = is_ground && (callee.is_fact() || sequent.is_settled());
        let check = if is_proof_only { Sequent::check_scope } else { Sequent::check_term };
        args.iter().zip(&callee.inputs).try_for_each(|(&arg, input)| check(sequent, arg, input.sort()))?;
        let (precondition, postcondition) = match callee.is_fact() {
            true => (Expr::truth(true), callee.precondition(args).implies(callee.postcondition(args))),
            false => (callee.precondition(args), callee.postcondition(args)),
        };
        let descent = if is_recursive { sequent.descent(args) } else { Expr::truth(true) };
        if is_ground {
            self.owe(Purpose::Precondition, precondition);
            self.owe(Purpose::Termination, descent);
        }
        let premise = self.premise();
        premise.committed |= is_recursive;
        premise.calls = extended(&premise.calls, &[Invocation { callee: callee.clone(), args: args.into() }]);
        if is_ground {
            premise.assume(&postcondition.conjuncts());
        } else {
            // The implication holds whatever the metavariables become; the goal owes its left side.
            let conditions = Expr::all([precondition, descent]);
            premise.assume(&[conditions.implies(postcondition)]);
            premise.goal = Expr::all([premise.goal, conditions]);
            premise.promised = extended(&premise.promised, &[conditions]);
        }
        Ok(())
    }

    fn solve(&mut self, bindings: &[(Expr, Expr)]) -> Checked {
        for &(metavariable, term) in bindings {
            if metavariable.role() != Some(Role::Meta) {
                return Err(Rejection::NotAMetavariable(metavariable));
            }
            self.sequent.check_term(term, metavariable.sort())?;
            // Else a call in `term` would keep arguments that the justified call no longer has.
            if bindings.iter().any(|&(solved, _)| term.contains(solved)) {
                return Err(Rejection::Unsolved(term));
            }
        }
        self.premise().substitute(bindings);
        Ok(())
    }
}
