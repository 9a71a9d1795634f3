//! Finds the parts of `requires` that a proof does without, by having the kernel check it with fewer.

use std::sync::Arc;

use itertools::Itertools;
use rustc_hash::FxHashMap;

use crate::kernel::{Action, Inference, Proof, Sequent, Step, Theorem};
use crate::logic::{Expr, Name, Spec};

/// Each spec as its proof turned out to establish it.
type Weakened = FxHashMap<Name, Arc<Spec>>;

/// Parts that can all be left out together, and the algorithm still meets `ensures`.
pub fn unneeded(theorem: &Theorem) -> Vec<Expr> {
    if !theorem.spec().has_precondition() {
        return Vec::new();
    }
    // An auxiliary is often posed with all that was known, so a part may be needed only to be passed on.
    let mut weakened = Weakened::default();
    for each in theorem.lemmas().iter().map(Arc::as_ref).chain([theorem]) {
        weaken(each, &mut weakened);
    }
    let kept = weakened[&theorem.spec().name].requires.conjuncts();
    theorem.spec().requires.conjuncts().into_iter().filter(|part| !kept.contains(part)).unique().collect()
}

fn weaken(theorem: &Theorem, weakened: &mut Weakened) {
    let (mut best, definitions) = (theorem.spec().clone(), theorem.proof().inference().sequent().definitions());
    for part in theorem.spec().requires.conjuncts() {
        let requires = Expr::all(best.requires.conjuncts().into_iter().filter(|&other| other != part));
        let spec = Arc::new(Spec { requires, ..Spec::clone(&best) });
        weakened.insert(spec.name, spec.clone());
        if Sequent::initial(definitions, &spec).is_ok_and(|start| holds(theorem.proof(), &start, weakened)) {
            best = spec;
        }
    }
    weakened.insert(best.name, best);
}

/// Whether the steps of a proof, less some that only rephrase, prove another sequent.
fn holds(proof: &Proof, sequent: &Arc<Sequent>, weakened: &Weakened) -> bool {
    let Step { rule, action } = proof.inference().step().clone();
    let without_it = || holds(&proof.subproofs()[0], sequent, weakened);
    let action = match action {
        Action::Call { callee, args } => {
            Action::Call { callee: weakened.get(&callee.name).unwrap_or(&callee).clone(), args }
        }
        Action::Derive { fact } => {
            let follows = fact.conjuncts().into_iter().filter(|&part| sequent.context().entails(part));
            Action::Derive { fact: Expr::all(follows) }
        }
        // It may repeat the old conditions of a call on metavariables.
        Action::Restate { .. } if !sequent.is_settled() => return without_it(),
        other => other,
    };
    let is_restatement = matches!(action, Action::Restate { .. });
    match Inference::new(sequent, Step { rule, action }).ok().filter(|inference| inference.verify().is_ok()) {
        Some(inference) => {
            proof.subproofs().iter().zip(inference.premises()).all(|(below, premise)| holds(below, premise, weakened))
        }
        None => is_restatement && without_it(),
    }
}
