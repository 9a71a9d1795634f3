//! Algorithms are as short as a person would write them, and alternatives differ.

use itertools::Itertools;

use super::{SORT, alternatives, searched, settings};

fn first(source: &str) -> Vec<String> {
    alternatives(&searched(source, settings(false))).swap_remove(0)
}

#[test]
fn a_stable_partition_takes_six_rules() {
    assert_eq!(first(include_str!("../../../proofs/reported/stable-partition.spec")).len(), 6);
}

#[test]
fn the_greatest_of_ten_takes_nine_comparisons() {
    let rules = first(include_str!("../../../proofs/reported/max-of-ten.spec"));
    assert_eq!((rules.len(), rules[0].matches("maxOfTwo").count()), (3, 9), "{rules:#?}");
}

#[test]
fn a_filter_needs_no_helper() {
    let rules = first(include_str!("../../../proofs/reported/keep-above.spec"));
    assert!(rules.iter().all(|rule| rule.starts_with("Keep[")), "{rules:#?}");
}

#[test]
fn there_are_ten_sorts_and_no_two_call_the_same_functions() {
    let called = |rules: &Vec<String>| {
        rules.iter().filter_map(|rule| Some(rule.split_once('[')?.0.to_owned())).sorted().dedup().collect_vec()
    };
    let sorts = alternatives(&searched(SORT, settings(true))).iter().map(called).collect_vec();
    assert!(sorts.len() >= 10 && sorts.iter().all_unique(), "{sorts:#?}");
}
