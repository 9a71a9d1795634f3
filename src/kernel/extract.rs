//! Reads the algorithm off a theorem's proof: cases become branches, and witnesses results.

use std::sync::Arc;

use itertools::Itertools;
use rustc_hash::FxHashSet;

use super::idle::{IdleInputs, Sparing};
use super::{Action, Proof, Rule, Theorem, tidy};
use crate::algorithm::{Algorithm, Body, Definition, RewriteRule};
use crate::logic::Expr;

impl Theorem {
    /// Its own functions, without the auxiliaries.
    pub fn definition(&self) -> &Arc<Definition> {
        &self.extracted().0
    }

    /// The decision tree just as the proof has it, with the calls that nothing reads.
    pub fn literal_body(&self) -> Body {
        body(self.proof())
    }

    fn extracted(&self) -> &(Arc<Definition>, IdleInputs) {
        self.definition.get_or_init(|| {
            let (spec, literal) = (self.spec().clone(), self.literal_body());
            let sparing = Sparing::new(self.proof(), &literal, |name| Some(self.lemma(name)?.extracted().1.clone()));
            let idle = sparing.idle_inputs(spec.name);
            (Arc::new(Definition { spec, body: sparing.spared(&literal) }), idle)
        })
    }

    /// Its own first, and then those that it needs.
    pub fn all_definitions(&self) -> Vec<Arc<Definition>> {
        with_auxiliaries(&[self]).iter().map(|theorem| theorem.definition().clone()).collect()
    }

    pub fn algorithm(&self) -> Algorithm {
        let definitions = self.all_definitions();
        let rules = self.rules.get_or_init(|| Self::rules_of(&[self]).into()).clone();
        Algorithm { theory: self.theory().clone(), definitions, bound: self.bound(), rules }
    }

    /// The rules of some theorems in which a name means one thing. A function that the file states keeps its inputs.
    pub fn rules_of(stated: &[&Theorem]) -> Vec<RewriteRule> {
        let theorems = with_auxiliaries(stated);
        let own = stated
            .iter()
            .map(|theorem| theorem.spec())
            .flat_map(|spec| (0..spec.outputs.len()).map(|output| spec.function(output)));
        let wanted = own.chain(theorems.iter().flat_map(|theorem| theorem.spec().mentioned_functions())).collect_vec();
        let steps = theorems.iter().flat_map(|theorem| theorem.proof().inferences()).map(|inference| inference.step());
        let known =
            steps.filter(|step| step.rule == Rule::KnownFunction).filter_map(|step| Some(step.action.callee()?.name));
        let kept: FxHashSet<_> = wanted.iter().map(|function| function.spec).chain(known).collect();
        let functions = theorems.iter().flat_map(|theorem| theorem.definition().projections()).collect();
        tidy::rules(functions, wanted, &|function| !kept.contains(&function.spec))
    }
}

/// Some theorems, and then those whose functions they call or mention.
fn with_auxiliaries<'a>(theorems: &[&'a Theorem]) -> Vec<&'a Theorem> {
    let (mut needed, mut visited) =
        (theorems.iter().copied().unique_by(|theorem| theorem.spec().name).collect_vec(), 0);
    while let Some(caller) = needed.get(visited).copied() {
        for callee in caller.definition().callees() {
            if needed.iter().all(|known| known.spec().name != callee) {
                needed.extend(caller.lemma(callee));
            }
        }
        visited += 1;
    }
    needed
}

pub(super) fn body(proof: &Proof) -> Body {
    let arms = |labels: &[Expr]| labels.iter().copied().zip(proof.subproofs().iter().map(body)).collect();
    let sequent = proof.inference().sequent();
    match &proof.inference().step().action {
        Action::Absurd => Body::Unreachable,
        _ if sequent.is_settled() => Body::Return(sequent.witnesses().to_vec()),
        Action::Cover { constant, patterns, .. } => Body::Match(*constant, arms(patterns)),
        Action::Decide { guards } => Body::If(arms(guards)),
        Action::Conclude => Body::Return(sequent.witnesses().to_vec()),
        _ => body(&proof.subproofs()[0]),
    }
}
