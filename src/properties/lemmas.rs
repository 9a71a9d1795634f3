//! Random lemmas that the kernel proves: some by entailment alone, and some by random steps.

use std::sync::Arc;

use fastrand::Rng;
use itertools::Itertools;

use super::infer;
use super::terms::Composer;
use crate::kernel::{Action, Context, Definitions, Inference, Proof, Rule, Sequent, Theorem};
use crate::logic::{Expr, Name, Op, Role, Sort, Spec, pattern};

pub struct Prover {
    pub rng: Rng,
    pub definitions: Arc<Definitions>,
    /// Those that a proof may cite.
    pub known: Vec<Arc<Theorem>>,
}

impl Prover {
    /// A lemma over some constants that no single formula decides: drawn formulas are added until they contradict.
    pub fn entailed(&mut self, mut draw: impl FnMut() -> Expr) -> Option<Arc<Theorem>> {
        let is_absurd = |formulas: &[Expr]| Context::new(&self.definitions, formulas).entails(Expr::truth(false));
        let mut formulas = Vec::new();
        while !is_absurd(&formulas) && formulas.len() < 30 {
            let formula = if self.rng.bool() { draw() } else { Expr::new(Op::Not, [draw()]) };
            let is_plain = is_absurd(&[formula]) || formulas.iter().any(|&other| is_absurd(&[formula, other]));
            formulas.extend((!is_plain || self.rng.u8(..8) == 0).then_some(formula));
        }
        let claim = formulas.pop()?.negated();
        let start = self.start(Expr::all(formulas), claim)?;
        let steps = if self.rng.u8(..4) == 0 { 3 } else { 0 };
        let proof = self.proof(&start, steps)?;
        self.theorem(proof)
    }

    /// A lemma that does not follow without cases or induction.
    pub fn argued(&mut self, requires: Expr, ensures: Expr) -> Option<Arc<Theorem>> {
        let start = self.start(requires, ensures).filter(|start| !start.context().entails(start.goal()))?;
        let subject =
            self.rng.choice(start.constants().into_iter().filter(|each| each.sort() != Sort::Elem).collect_vec())?;
        let cover = self.cover(&start, subject)?;
        let cases = cover.premises().iter().map(|case| self.induction(case)).collect::<Option<_>>()?;
        self.theorem(Proof::new(cover, cases).ok()?)
    }

    fn start(&self, requires: Expr, ensures: Expr) -> Option<Arc<Sequent>> {
        let constants = Expr::new(Op::And, [requires, ensures]).variables();
        let input =
            |(index, each): (usize, &Expr)| Expr::var(Name::new(&format!("v{index}")), each.sort(), Role::Plain);
        let inputs = constants.iter().enumerate().map(input).collect_vec();
        let pairs = constants.into_iter().zip(inputs.clone()).collect_vec();
        let unnamed = Spec::unnamed(inputs, Vec::new(), requires.substitute(&pairs), ensures.substitute(&pairs));
        let name = Name::new(&format!("Law{}", self.known.len()));
        Sequent::initial(&self.definitions, &Arc::new(Spec { name, ..unnamed })).ok()
    }

    fn theorem(&mut self, proof: Proof) -> Option<Arc<Theorem>> {
        let theorem =
            Theorem::new(proof, |name| self.known.iter().find(|each| each.spec().name == name).cloned()).ok()?;
        self.known.push(theorem.clone());
        Some(theorem)
    }

    fn cover(&mut self, sequent: &Arc<Sequent>, constant: Expr) -> Option<Arc<Inference>> {
        let mut count = sequent.declared().len();
        let mut fresh = |sort: Sort| {
            count += 1;
            Expr::var(Name::new(&format!("c{count}")), sort, Role::Constant)
        };
        let mut patterns = pattern::cases(constant.sort(), &mut fresh);
        let last = *patterns.last()?;
        let part = self.rng.choice(last.variables()).filter(|part| part.sort() != Sort::Elem && self.rng.u8(..3) == 0);
        if let Some(part) = part {
            patterns.pop();
            patterns
                .extend(pattern::cases(part.sort(), fresh).into_iter().map(|case| last.substitute(&[(part, case)])));
        }
        infer(sequent, Rule::CoverSet, Action::Cover { constant, patterns, measure: None })
    }

    /// Assumes the lemma on a part of an argument, and goes on at random.
    fn induction(&mut self, sequent: &Arc<Sequent>) -> Option<Proof> {
        let part = |&old: &Expr| old.variables().into_iter().rfind(|part| part.sort() == old.sort()).unwrap_or(old);
        let args = sequent.arguments().iter().map(part).collect();
        let steps = self.rng.usize(..3);
        match infer(sequent, Rule::Induction, Action::Call { callee: sequent.spec().clone(), args }) {
            Some(call) => Proof::new(call.clone(), vec![self.proof(&call.premises()[0], steps)?]).ok(),
            None => self.proof(sequent, steps),
        }
    }

    fn step(&mut self, sequent: &Arc<Sequent>) -> Option<Arc<Inference>> {
        let (definitions, goal) = (self.definitions.clone(), sequent.goal());
        let mut composer =
            Composer { rng: self.rng.fork(), theory: definitions.theory(), variables: sequent.constants() };
        let parts = sequent.assumptions().iter().chain([&goal]).flat_map(|formula| formula.subterms());
        let ground = parts.filter(|part| part.variables().iter().all(|each| each.role() == Some(Role::Constant)));
        let (formulas, terms): (Vec<_>, Vec<_>) = ground.partition(|part| part.sort() == Sort::Bool);
        let formula = self.rng.choice(formulas)?;
        let (rule, action) = match self.rng.u8(..8) {
            _ if goal.op() == Op::Forall => {
                let constant =
                    Expr::var(Name::new(&format!("e{}", sequent.declared().len())), Sort::Elem, Role::Constant);
                (Rule::Arbitrary, Action::Fix { constant })
            }
            0 | 1 => return self.rng.choice(terms).and_then(|term| self.cover(sequent, term)),
            2 => return self.cover(sequent, formula),
            3 => (Rule::Test, Action::Decide { guards: vec![formula, formula.negated()] }),
            4 => {
                let goals = [formula, formula.negated()].map(|case| case.implies(goal));
                (Rule::Conjunction, Action::Split { goals: goals.to_vec() })
            }
            5 => (Rule::Forward, Action::Derive { fact: definitions.normalize(goal) }),
            6 => (Rule::Backward, Action::Restate { goal: definitions.normalize(goal) }),
            _ => {
                let callee = self.rng.choice(&self.known)?.spec().clone();
                let args = callee.inputs.iter().map(|input| composer.term(input.sort(), 1)).collect::<Option<_>>()?;
                (Rule::Lemma, Action::Call { callee, args })
            }
        };
        infer(sequent, rule, action)
    }

    fn proof(&mut self, sequent: &Arc<Sequent>, steps: usize) -> Option<Proof> {
        let step = (0..3).filter(|_| steps > 0).find_map(|_| self.step(sequent));
        let inference = step.or_else(|| infer(sequent, Rule::Conclude, Action::Conclude))?;
        let below = inference.premises().iter().map(|premise| self.proof(premise, steps - 1)).collect::<Option<_>>()?;
        Proof::new(inference, below).ok()
    }
}
