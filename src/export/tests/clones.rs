//! How many elements exported Rust clones.

use itertools::Itertools;

use super::agreement::{Trial, assert_rust_agrees};
use super::code::{last_of, trials};
use super::{SORT, first_proofs, theorems};
use crate::logic::Value;
use crate::testing::{examples, is_in, project};

/// The names of the specs that on some input cloned more than `allowed` says of their results.
fn cloning_more(trials: &[Trial], allowed: impl Fn(&[Value]) -> usize) -> Vec<String> {
    let is_over = |trial: &Trial, clones: Vec<usize>| {
        trial.runs().iter().zip_eq(clones).any(|((_, results), clones)| clones > allowed(results))
    };
    let counted = trials.iter().zip_eq(assert_rust_agrees(trials));
    let over = counted.filter_map(|(trial, clones)| is_over(trial, clones).then_some(trial));
    over.map(|trial| trial.theorem.spec().name.to_string()).collect()
}

fn elements(results: &[Value]) -> usize {
    results.iter().flat_map(Value::elements).count()
}

#[test]
fn what_is_only_compared_or_shown_to_a_guard_is_not_cloned() {
    let names =
        ["proofs/trees/build", "proofs/trees/bst-range", "proofs/predicates/compress", "tests/specs/quick/path-to-key"];
    let all = [first_proofs(names.map(|name| project().join(format!("{name}.spec")))), theorems(SORT, true)].concat();
    assert_eq!(cloning_more(&trials(all), |_| 0), [""; 0]);
}

#[test]
fn a_tail_that_the_recursion_takes_is_cloned_only_on_the_branch_that_needs_it_again() {
    let theorem = last_of(include_str!("../../../tests/exports/tail-on-one-branch.ron"));
    let trial = Trial { theorem, inputs: vec![vec![Value::list(0..50)]] };
    let in_result = elements(&trial.runs()[0].1);
    assert_eq!(assert_rust_agrees(&[trial]), [[in_result]]);
}

#[test]
fn of_the_tails_that_replace_each_other_in_a_result_only_the_last_is_cloned() {
    let theorem = first_proofs([project().join("proofs/functions/sorted-prefix.spec")]).remove(0);
    let inputs = vec![vec![Value::list(0..50)], vec![Value::list((0..50).rev())]];
    let clones = assert_rust_agrees(&[Trial { theorem, inputs }]).concat();
    // Each head once, for the prefix of its level, and then one tail.
    assert!(clones.iter().all(|&count| count <= 50 + 49), "{clones:?}");
}

#[test]
#[ignore = "slow"]
fn the_examples_clone_no_more_than_their_results_hold() {
    let paths = examples().into_iter().filter(|path| !is_in(path, "laws"));
    // Their rules use up elements for a value that they then drop: a flattened subtree, a maximum, a prefix.
    let exceptions = ["is-search-tree.spec", "rolling-max.spec", "sorted-prefix.spec"];
    let paths = paths.filter(|path| !exceptions.iter().any(|name| path.ends_with(name)));
    let all = first_proofs(paths).into_iter().filter(|theorem| !theorem.spec().is_fact());
    assert_eq!(cloning_more(&trials(all), elements), [""; 0]);
}
