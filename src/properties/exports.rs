//! Random algorithms run the same in the evaluator, in Rust and in Haskell.

use std::ops::ControlFlow;
use std::sync::Arc;

use fastrand::Rng;
use itertools::Itertools;

use super::rewriting::Rewriter;
use super::{algorithms, seeds};
use crate::algorithm::{RunError, Runner};
use crate::export::tests::agreement::{Trial, assert_haskell_agrees, assert_rust_agrees};
use crate::export::tests::{export, typeset};
use crate::kernel::Theorem;
use crate::logic::{Sort, Value};

/// The algorithms that one run of a compiler takes.
const BATCH: usize = 150;

/// Few distinct elements, so that ties are common.
fn value(sort: Sort, depth: usize, rng: &mut Rng) -> Value {
    let grows = depth > 0 && rng.u8(..4) > 0;
    let all = sort.constructors();
    let fitting = all.iter().filter(|constructor| constructor.fields().contains(&sort) == grows).collect_vec();
    match rng.choice(fitting).or_else(|| rng.choice(all)) {
        Some(&constructor) => Value::construct(
            constructor,
            constructor.fields().iter().map(|&field| value(field, depth.saturating_sub(1), rng)),
        ),
        None if sort == Sort::Nat => Value::Nat(rng.u64(..5)),
        None => Value::Elem(rng.i64(0..3)),
    }
}

pub fn trial(seed: u64) -> Trial {
    trial_of(algorithms::theorem(seed), seed)
}

fn trial_of(theorem: Arc<Theorem>, seed: u64) -> Trial {
    let mut rng = Rng::with_seed(seed);
    let (algorithm, spec) = (theorem.algorithm(), theorem.spec());
    let inputs = (0..10).map(|_| spec.inputs.iter().map(|input| value(input.sort(), 3, &mut rng)).collect_vec());
    let runner = Runner::new(&algorithm);
    let is_valid =
        |input: &Vec<Value>| !matches!(runner.run(spec.function(0), input), Err(RunError::Precondition { .. }));
    Trial { inputs: inputs.filter(is_valid).collect(), theorem }
}

fn in_batches(per_round: u64, check: fn(&[Trial])) {
    seeds(per_round).chunks(BATCH).into_iter().for_each(|batch| check(&batch.map(trial).collect_vec()));
}

#[test]
fn rust_agrees_with_the_evaluator() {
    in_batches(100, |trials| _ = assert_rust_agrees(trials));
}

/// Runs a few of `count` algorithms for each of the `signs`: some whose code has it.
fn assert_rust_with_signs_agrees(theorem: fn(u64) -> Arc<Theorem>, count: u64, signs: &[&str]) {
    let all = seeds(count).map(|seed| (seed, export("rust", &theorem(seed)))).collect_vec();
    let picked = signs.iter().flat_map(|sign| {
        let having = all.iter().filter(|(_, code)| code.contains(sign)).map(|&(seed, _)| seed).collect_vec();
        assert!(!having.is_empty(), "no code has `{sign}`");
        having.into_iter().take(seeds(count / 20).count())
    });
    let trials = picked.unique().map(|seed| trial_of(theorem(seed), seed)).collect_vec();
    trials.chunks(BATCH).for_each(|batch| _ = assert_rust_agrees(batch));
}

#[test]
fn rust_that_lends_its_values_and_reuses_its_boxes_agrees_with_the_evaluator() {
    let signs = [".unboxed(spare", "let whole", "unreachable!()", ".to_vec()", "enum Frame<'a", ".clone();"];
    assert_rust_with_signs_agrees(algorithms::asking_queries, 200, &signs);
}

#[test]
fn rust_that_chooses_between_two_lists_agrees_with_the_evaluator() {
    // The second sign is of cases that were not joined.
    assert_rust_with_signs_agrees(algorithms::walk_down_two_lists, 200, &["split_either", ".split()"]);
}

#[test]
#[ignore = "needs ghc"]
fn haskell_agrees_with_the_evaluator() {
    in_batches(150, assert_haskell_agrees);
}

#[test]
#[ignore = "needs pdflatex"]
fn latex_takes_any_names() {
    seeds(12).for_each(|seed| typeset(&export("latex", &algorithms::theorem(seed))));
}

#[test]
fn the_evaluator_agrees_with_the_rules() {
    let mut numbers = 0;
    for (seed, Trial { theorem, inputs }) in seeds(300).map(|seed| (seed, trial(seed))) {
        let (algorithm, spec) = (theorem.algorithm(), theorem.spec());
        let (runner, rewriter) = (Runner::new(&algorithm), Rewriter::unprinted(&algorithm));
        for input in inputs {
            let expected = (0..spec.outputs.len()).map(|output| rewriter.call(spec.function(output), &input).unwrap());
            let results = runner.run(spec.function(0), &input).unwrap().results;
            assert_eq!(results, expected.collect_vec(), "seed {seed}");
            numbers += results.iter().flat_map(Value::parts).filter(|part| matches!(part, Value::Nat(1..))).count();
        }
    }
    assert!(numbers > 100, "only {numbers} numbers were computed");
}

#[test]
fn a_trace_has_every_rewrite_after_its_caller() {
    for Trial { theorem, inputs } in seeds(100).map(trial) {
        let (algorithm, function) = (theorem.algorithm(), theorem.spec().function(0));
        let runner = Runner::new(&algorithm);
        for input in inputs {
            let mut steps = Vec::new();
            let traced = runner.trace(function, &input, |rewrite| {
                steps.push(rewrite);
                ControlFlow::Continue(())
            });
            assert_eq!(traced, runner.run(function, &input));
            assert_eq!((steps[0].depth, steps[steps.len() - 1].counts), (0, traced.unwrap().counts));
            assert!(steps.iter().tuple_windows().all(|(step, next)| (1..=step.depth + 1).contains(&next.depth)));
        }
    }
}
