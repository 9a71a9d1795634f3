//! Every spec file in the project is proved, or refuted if its folder says `impossible`.
//! One in `unprovable` can be met, but not within its bound.

use std::fs;
use std::ops::ControlFlow;
use std::path::{Path, PathBuf};

use super::tidiness::assert_tidy;
use super::{searched, settings};
use crate::algorithm::Runner;
use crate::kernel::Rejection;
use crate::logic::Value;
use crate::properties::rewriting::Rewriter;
use crate::search::conjecture::rows_of;
use crate::search::{LemmaId, Outcome, Settings, Solution};
use crate::testing::{files, is_in, plain_examples, rich_examples};

/// Runs the algorithm, or evaluates the lemma, on small and random inputs, as a check on the kernel and extraction.
fn assert_meets_its_spec(solution: &Solution, path: &Path) {
    let algorithm = solution.theorem.algorithm();
    let (runner, spec) = (Runner::new(&algorithm), algorithm.spec());
    let (printed, mut tested) = (Rewriter::tidy(&algorithm), 0_usize);
    let mut test = |input: &[Value]| {
        let env = spec.inputs.iter().copied().zip(input.iter().cloned()).collect();
        if runner.holds(spec.requires, &env) == Some(false) {
            return;
        }
        if spec.is_fact() {
            assert_eq!(runner.holds(spec.ensures, &env), Some(true), "{path:?}: {} of {input:?}", spec.name);
        } else {
            let results = runner.run(spec.function(0), input).unwrap().results;
            let is_met = runner.meets_spec(spec.function(0), input, &results);
            assert_eq!(is_met, Some(true), "{path:?}: {input:?} gives {results:?}");
            // Plain rewriting shares no calls, so it is too slow for them all.
            for (output, result) in results.into_iter().enumerate().filter(|_| tested.is_multiple_of(7)) {
                assert_eq!(printed.call(spec.function(output), input), Ok(result), "{path:?}: {input:?}");
            }
        }
        tested += 1;
    };
    for extra in 0..=4 {
        let mut tried = 0;
        let _ = rows_of(&spec.inputs, extra, &mut |input| {
            test(input);
            tried += 1;
            if tried < 1500 { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
        });
    }
    // A spec with many inputs has no small ones.
    (0..10).map_while(|seed| runner.random_input(6, seed)).for_each(|input| test(&input));
    assert!(tested > 0, "{path:?}: no small input meets `requires`");
}

fn assert_all_settled(paths: Vec<PathBuf>) {
    for path in paths {
        let is_impossible = is_in(&path, "impossible");
        let workspace = searched(&fs::read_to_string(&path).unwrap(), settings(false));
        // A move may turn out too costly, but is never wrong.
        let mut rejections = workspace.moves().iter().filter_map(|each| each.rejection.as_ref());
        assert_eq!(rejections.find(|(_, why)| !matches!(why, Rejection::TooCostly { .. })), None, "{path:?}");
        for spec in workspace.specs() {
            match workspace.outcome(spec) {
                Outcome::Proved(solution) if !is_impossible => {
                    assert_meets_its_spec(&solution, &path);
                    assert_tidy(&workspace, &solution.theorem.algorithm().rules);
                }
                Outcome::Refuted(_) if is_impossible => {}
                other => panic!("{path:?}: {} is {other:?}", workspace[spec].spec.name),
            }
        }
    }
}

#[test]
fn the_examples_are_settled() {
    assert_all_settled(plain_examples());
}

#[test]
#[ignore = "slow"]
fn the_examples_with_data_lemmas_and_bounds_are_settled() {
    assert_all_settled(rich_examples());
}

#[test]
#[ignore = "slow"]
fn the_further_specs_are_settled() {
    assert_all_settled(files("tests/specs/quick", "spec"));
}

#[test]
#[ignore = "slow without optimization"]
fn the_hard_specs_are_settled() {
    assert_all_settled(files("tests/specs/slow", "spec"));
}

#[test]
fn a_bound_that_cannot_be_met_is_unknown_and_a_greater_one_is_reached() {
    for path in files("proofs/unprovable", "spec") {
        let workspace = searched(&fs::read_to_string(&path).unwrap(), Settings { max_nodes: 1500, ..settings(false) });
        let lemma = &workspace[LemmaId(0)];
        assert!(matches!(workspace.outcome(LemmaId(0)), Outcome::Unknown { .. }), "{path:?}");
        assert!(lemma.reached.flatten() > lemma.spec.cost, "{path:?}: {:?}", lemma.reached);
    }
}
