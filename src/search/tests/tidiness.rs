//! Algorithms are as short as a person would write them, and alternatives differ.

use itertools::Itertools;

use super::{SORT, alternatives, searched, settings};
use crate::algorithm::RewriteRule;
use crate::logic::{Expr, Op};
use crate::search::Workspace;

/// No invented function is numbered, uncalled, just one of its parameters, or blind to one.
pub fn assert_tidy(workspace: &Workspace, rules: &[RewriteRule]) {
    let right_side =
        |rule: &RewriteRule| rule.guards.iter().chain([&rule.result]).flat_map(|part| part.subterms()).collect_vec();
    let stated = workspace.file().specs.iter().flat_map(|spec| spec.names()).collect_vec();
    let is_numbered = |name: &str| name.contains(|letter: char| letter.is_ascii_digit());
    let defined = workspace.file().theory.symbols().iter().map(|symbol| symbol.name);
    let file_has_numbers = stated.iter().copied().chain(defined).any(|name| is_numbered(name.as_str()));
    for (function, own) in rules.iter().into_group_map_by(|rule| rule.function) {
        if stated.contains(&function.name) {
            continue;
        }
        let is_call = |part: &Expr| part.op() == Op::Call(function);
        assert!(file_has_numbers || !is_numbered(function.name.as_str()), "{own:#?}");
        assert!(rules.iter().any(|rule| rule.function != function && right_side(rule).iter().any(is_call)), "{own:#?}");
        for place in 0..own[0].patterns.len() {
            let reads = |rule: &&RewriteRule| {
                rule.patterns[place].role().is_none() || right_side(rule).contains(&rule.patterns[place])
            };
            assert!(own.iter().any(reads), "{own:#?}");
            assert!(own.iter().any(|rule| rule.result != rule.patterns[place]), "{own:#?}");
        }
    }
}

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

#[test]
fn a_lemma_that_one_case_has_proved_serves_the_next() {
    let expected = [
        "Height[Leaf] = 0",
        "Height[Node[L, a, R]] = Height[R] + 1 if Height[L] <= Height[R]",
        "Height[Node[L, a, R]] = Height[L] + 1 if Height[R] < Height[L]",
    ];
    assert_eq!(first(include_str!("../../../proofs/numbers/height.spec")), expected);
}

#[test]
fn what_only_the_proof_needs_is_left_out() {
    let parity = first(include_str!("../../../tests/specs/quick/length-parity.spec"));
    assert_eq!(parity, ["Even[<>] = true", "Even[a :: U] = false if Even[U]", "Even[a :: U] = true if not Even[U]"]);
    let last = first(include_str!("../../../tests/specs/quick/add-last.spec"));
    assert_eq!(last, ["Snoc[<>, a] = a :: <>", "Snoc[b :: U, a] = b :: Snoc[U, a]"]);
}

#[test]
fn a_stated_function_keeps_its_inputs() {
    let rules = first(
        "spec Second[a: Elem, b: Elem] -> c: Elem ensures c = b
        spec Use[a: Elem, b: Elem] -> c: Elem ensures c = Second[b, a]",
    );
    assert!(rules.contains(&"Second[a, b] = b".to_owned()), "{rules:#?}");
}

#[test]
fn the_deepest_term_is_built_in_one_move() {
    let source = format!("spec Pad[a: Elem, X: List] -> V: List ensures V = {}X", "a :: ".repeat(98));
    assert_eq!(searched(&source, settings(false)).moves().len(), 1);
}
