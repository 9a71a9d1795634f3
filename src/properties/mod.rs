//! Seeded tests of the prover against brute force on small values.
//!
//! `SORTILEGE_ROUNDS=100 cargo test properties` runs a hundred times as many seeds.

mod algorithms;
mod bounds;
mod certificates;
mod entailment;
mod exports;
mod formulas;
mod lemmas;
mod printing;
mod reading;
mod recursions;
pub mod rewriting;
mod synthesis;
mod terms;
mod tidying;
mod work;

use std::ops::{ControlFlow, Range};
use std::sync::Arc;

use crate::kernel::{Action, Inference, Rule, Sequent, Step};
use crate::logic::{Environment, Expr, Value, small};

pub fn seeds(per_round: u64) -> Range<u64> {
    0..per_round * std::env::var("SORTILEGE_ROUNDS").map_or(1, |rounds| rounds.parse().expect("a number of rounds"))
}

/// Every way to give `variables` values whose elements are one of `sequences`.
fn assignments(variables: &[Expr], sequences: impl Iterator<Item = Vec<i64>>) -> Vec<Environment> {
    let sorts: Vec<_> = variables.iter().map(|variable| variable.sort()).collect();
    let mut found = Vec::new();
    let most_spare = if sorts.iter().any(|sort| sort.has_spare()) { 3 } else { 0 };
    for (elements, spare) in sequences.flat_map(|elements| (0..=most_spare).map(move |spare| (elements.clone(), spare)))
    {
        let _ = small::rows(&sorts, &elements, spare, &mut |row| {
            found.push(variables.iter().copied().zip(row.iter().cloned()).collect());
            ControlFlow::Continue(())
        });
    }
    found
}

fn values(env: &Environment) -> Vec<Value> {
    env.iter().map(|(_, value)| value.clone()).collect()
}

/// The step, if the kernel takes it.
fn infer(sequent: &Arc<Sequent>, rule: Rule, action: Action) -> Option<Arc<Inference>> {
    Inference::new(sequent, Step { rule, action }).ok().filter(|inference| inference.verify().is_ok())
}
