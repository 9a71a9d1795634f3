//! Every spec file in the project is proved, or refuted if its folder says `impossible`.

use std::fs;
use std::ops::ControlFlow;
use std::path::Path;

use super::{searched, settings};
use crate::algorithm::{RunError, Runner};
use crate::search::conjecture::rows_of;
use crate::search::{Outcome, Solution};
use crate::testing::files;

/// Runs the algorithm on every small input, as a check on the kernel and on extraction.
fn assert_meets_its_spec(solution: &Solution, path: &Path) {
    let algorithm = solution.theorem.algorithm();
    let (runner, spec) = (Runner::new(&algorithm), algorithm.spec());
    let (function, mut tested) = (spec.function(0), 0);
    for extra in 0..=4 {
        let mut tried = 0;
        let _ = rows_of(&spec.inputs, extra, &mut |input| {
            match runner.run(function, input) {
                Err(RunError::Precondition { .. }) => {}
                run => {
                    let results = run.unwrap().results;
                    assert_eq!(
                        runner.meets_spec(function, input, &results),
                        Some(true),
                        "{path:?}: {input:?} gives {results:?}"
                    );
                    tested += 1;
                }
            }
            tried += 1;
            if tried < 1500 { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
        });
    }
    assert!(tested > 0, "{path:?}: no small input meets `requires`");
}

fn assert_all_settled(folder: &str) {
    for path in files(folder, "spec") {
        let is_impossible = path.parent().is_some_and(|folder| folder.ends_with("impossible"));
        let workspace = searched(&fs::read_to_string(&path).unwrap(), settings(false));
        assert_eq!(workspace.moves().iter().find_map(|each| each.rejection.as_ref()), None, "{path:?}");
        for spec in workspace.specs() {
            match workspace.outcome(spec) {
                Outcome::Proved(solution) if !is_impossible => assert_meets_its_spec(&solution, &path),
                Outcome::Refuted(_) if is_impossible => {}
                other => panic!("{path:?}: {} is {other:?}", workspace[spec].spec.name),
            }
        }
    }
}

#[test]
fn the_examples_are_settled() {
    assert_all_settled("proofs");
}

#[test]
fn the_further_specs_are_settled() {
    assert_all_settled("tests/specs/quick");
}

#[test]
#[ignore = "slow without optimization"]
fn the_hard_specs_are_settled() {
    assert_all_settled("tests/specs/slow");
}
