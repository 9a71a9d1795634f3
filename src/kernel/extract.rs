//! Reads the algorithm off a theorem's proof: cases become branches, and witnesses results.

use std::sync::Arc;

use super::{Action, Proof, Theorem};
use crate::algorithm::{Algorithm, Body, Definition};
use crate::logic::Expr;

impl Theorem {
    /// Its own functions, without the auxiliaries.
    pub fn definition(&self) -> &Arc<Definition> {
        self.definition.get_or_init(|| Arc::new(Definition { spec: self.spec().clone(), body: body(self.proof()) }))
    }

    pub fn algorithm(&self) -> Algorithm {
        let definitions = vec![self.definition().clone()];
        let mut algorithm = Algorithm { theory: self.theory().clone(), definitions, bound: self.bound() };
        let mut visited = 0;
        while let Some(caller) = algorithm.definitions.get(visited).cloned() {
            for callee in caller.callees() {
                if algorithm.position(callee).is_none() {
                    let lemma = self.lemmas().iter().find(|lemma| lemma.spec().name == callee);
                    algorithm.definitions.extend(lemma.map(|lemma| lemma.definition().clone()));
                }
            }
            visited += 1;
        }
        algorithm
    }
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
