//! Reads the algorithm off a theorem's proof: cases become branches, and witnesses results.

use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::{Action, Proof, Rule, Theorem, tidy};
use crate::algorithm::{Algorithm, Body, Definition, RewriteRule};
use crate::logic::Expr;

impl Theorem {
    /// Its own functions, without the auxiliaries.
    pub fn definition(&self) -> &Arc<Definition> {
        self.definition.get_or_init(|| Arc::new(Definition { spec: self.spec().clone(), body: body(self.proof()) }))
    }

    pub fn algorithm(&self) -> Algorithm {
        let (mut needed, mut visited) = (vec![self], 0);
        while let Some(caller) = needed.get(visited).copied() {
            for callee in caller.definition().callees() {
                if needed.iter().all(|known| known.spec().name != callee) {
                    needed.extend(self.lemmas().iter().find(|lemma| lemma.spec().name == callee).map(Arc::as_ref));
                }
            }
            visited += 1;
        }
        let definitions = needed.iter().map(|theorem| theorem.definition().clone()).collect();
        let rules = self.rules.get_or_init(|| rules(&needed).into()).clone();
        Algorithm { theory: self.theory().clone(), definitions, bound: self.bound(), rules }
    }
}

/// Those of the first theorem. A function that the user has stated keeps its inputs.
fn rules(theorems: &[&Theorem]) -> Vec<RewriteRule> {
    let spec = theorems[0].spec();
    let mentioned = theorems.iter().flat_map(|theorem| theorem.spec().mentioned_functions());
    let wanted: Vec<_> = (0..spec.outputs.len()).map(|output| spec.function(output)).chain(mentioned).collect();
    let steps = theorems.iter().flat_map(|theorem| theorem.proof().inferences()).map(|inference| inference.step());
    let known =
        steps.filter(|step| step.rule == Rule::KnownFunction).filter_map(|step| Some(step.action.callee()?.name));
    let stated: FxHashSet<_> = wanted.iter().map(|function| function.spec).chain(known).collect();
    let functions = theorems.iter().flat_map(|theorem| theorem.definition().projections()).collect();
    tidy::rules(functions, wanted, &|function| !stated.contains(&function.spec))
}

fn body(proof: &Proof) -> Body {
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
