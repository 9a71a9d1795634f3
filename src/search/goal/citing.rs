//! Writes down the instances of facts that a claim needs, and no others.

use itertools::Itertools;

use super::rewriting::{Daring, Instance};
use super::{Offers, Script, Situation, View};
use crate::kernel::{Action, Context, Rule};
use crate::logic::Expr;
use crate::search::conjecture::{Claim, generalizations};
use crate::search::conjecture::{Origin, fact_stem};

/// Those of `instances` from which the claim follows, in their order; nothing if it does not follow from all.
/// Laws that are still to be proved are the first to be left out.
pub fn needed(context: &Context, instances: &[Instance], claim: Expr) -> Option<Vec<Instance>> {
    let formulas = instances.iter().map(Instance::formula).collect_vec();
    let with = |kept: &[usize]| context.clone().assuming(&kept.iter().sorted().map(|&at| formulas[at]).collect_vec());
    let mut kept = (0..instances.len()).rev().sorted_by_key(|&at| instances[at].usage.origin).collect_vec();
    let is_easy = with(&kept).readily_entails(claim);
    if !is_easy && !with(&kept).entails(claim) {
        return None;
    }
    let suffice = |kept: &[usize]| if is_easy { with(kept).readily_entails(claim) } else { with(kept).entails(claim) };
    // Most are of no use, so they are left out in runs, which shrink where one is needed.
    let (mut start, mut run) = (0, kept.len().div_ceil(2));
    while start < kept.len() {
        let fewer = [&kept[..start], &kept[(start + run).min(kept.len())..]].concat();
        match suffice(&fewer) {
            true => (kept, run) = (fewer, 2 * run),
            false if run == 1 => start += 1,
            false => run = run.min(kept.len() - start).div_ceil(2),
        }
    }
    Some(kept.into_iter().sorted().map(|at| instances[at].clone()).collect())
}

impl<'a> Offers<'a> {
    /// Adds a step for each instance. Nothing if one is of a law that cannot be posed here.
    pub fn cite(&mut self, script: Script<'a>, instances: &[Instance]) -> Option<Script<'a>> {
        instances.iter().try_fold(script, |script, Instance { usage, args }| {
            let (callee, args) = match usage.origin {
                Origin::Conjectured => self.pose_fact(&usage.spec, &[fact_stem(usage.spec.ensures)], args)?,
                _ => (usage.spec.clone(), args.clone()),
            };
            let rule = match usage.origin {
                Origin::Hypothesis => Rule::Induction,
                Origin::Function => Rule::KnownFunction,
                Origin::Proved | Origin::Conjectured => Rule::Lemma,
            };
            Some(script.step(rule, Action::Call { callee, args }))
        })
    }

    /// The script, with what it takes for a claim to follow where it ends; nothing if no facts at hand will do.
    pub fn establish(&mut self, at: &Situation, script: Script<'a>, claim: Expr) -> Option<Script<'a>> {
        let context = script.sequent().context().clone();
        if context.entails(claim) {
            return Some(script);
        }
        let gained = Expr::all(script.sequent().assumptions()[at.sequent.assumptions().len()..].iter().copied());
        let view = (at.vocabulary.is_guided || at.has_plan())
            .then(|| View::new(at, gained.implies(claim), Daring::Closed, None))?;
        let facts = view.instances.iter().filter(|each| each.usage.origin <= Origin::Proved).cloned().collect_vec();
        self.cite(script, &needed(&context, &facts, claim)?)
    }

    /// The same by laws that are still to be proved, or else by one lemma for each part of the claim.
    /// It is for a call in a guard, whose conditions cannot wait for the goal.
    pub fn conjecture(&mut self, at: &Situation, script: Script<'a>, claim: Expr) -> Option<Script<'a>> {
        let (context, assumptions) = (script.sequent().context().clone(), script.sequent().assumptions());
        let gained = Expr::all(assumptions[at.sequent.assumptions().len()..].iter().copied());
        let view = View::new(at, gained.implies(claim), Daring::Closed, None);
        if let Some(instances) = needed(&context, &view.instances, claim) {
            return self.cite(script, &instances);
        }
        let premises = at.normalize(Expr::all(assumptions.iter().copied())).conjuncts();
        claim.conjuncts().into_iter().filter(|&part| !context.entails(part)).try_fold(script.clone(), |script, part| {
            let (conjecture, args) = generalizations(at.catalog, Claim::new(&premises, part)).first()?.conjecture();
            let (callee, args) = self.pose_fact(&conjecture.generalize(at.theory())?, &conjecture.stems, &args)?;
            Some(script.step(Rule::Lemma, Action::Call { callee, args }))
        })
    }
}
