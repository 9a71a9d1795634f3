//! The paper's algorithms come out of its specs, however those are phrased.

use std::collections::HashSet;

use super::{SORT, alternatives, searched, settings};
use crate::kernel::Rule;
use crate::search::LemmaId;

const MERGE: &str = include_str!("../../../proofs/paper/merge.spec");

fn assert_finds(found: &[Vec<String>], wanted: &[&str]) {
    let has_all = |rules: &Vec<String>| wanted.iter().all(|rule| rules.iter().any(|own| own == rule));
    assert!(found.iter().any(has_all), "{wanted:#?} is not among {found:#?}");
}

#[test]
fn sort_gives_the_four_sorts_and_their_auxiliaries() {
    let found = alternatives(&searched(SORT, settings(true)));
    assert_finds(&found[..1], &["Sort[a :: U] = Insert[a, Sort[U]]", "Insert[a, b :: U] = b :: Insert[a, U] if b < a"]);
    assert_finds(
        &found,
        &[
            "Sort[X] = min[X] :: Sort[Trim[X]] if X != <>",
            "min[a :: U] = minA[a, U]",
            "Trim[a :: U] = TrimA[a, U]",
            "TrimA[a, b :: U] = a :: TrimA[b, U] if b < a",
        ],
    );
    assert_finds(
        &found,
        &["Sort[a :: U] = Conc[Sort[SmEq[a, U]], a :: Sort[Bigger[a, U]]]", "Conc[a :: U, Y] = a :: Conc[U, Y]"],
    );
    assert_finds(
        &found,
        &[
            "Sort[a :: b :: U] = Merge[Sort[Odds[a :: b :: U]], Sort[Evens[a :: b :: U]]]",
            "Merge[a :: U, b :: W] = a :: Merge[U, b :: W] if a <= b",
            "Odds[a :: U] = a :: Evens[U]",
        ],
    );
    assert_finds(&found, &["Sort[X] = Conc[Sort[Before[X]], pivot[X] :: Sort[After[X]]] if X != <>"]);
}

#[test]
fn merge_gives_the_five_versions_and_never_the_looping_one() {
    let found = alternatives(&searched(MERGE, settings(true)));
    for rule in [
        "Merge[a :: U, Y] = Insert[a, Merge[U, Y]]",
        "Merge[a :: U, Y] = Merge[U, Insert[a, Y]]",
        "Merge[a :: U, b :: V] = b :: Merge[a :: U, V] if b < a",
        "Merge[a :: U, b :: V] = Insert[a, Insert[b, Merge[U, V]]]",
        "Merge[a :: U, b :: V] = Insert[b, Merge[a :: U, V]]",
    ] {
        assert_finds(&found, &[rule]);
    }
    assert!(!found.concat().contains(&"Merge[a :: U, Y] = Merge[Insert[a, U], Y]".to_owned()));
}

#[test]
fn the_sorts_take_every_rule_and_strategy_of_the_paper() {
    let solutions = searched(SORT, settings(true)).solutions(LemmaId(0), 200);
    let theorems = solutions.iter().flat_map(|solution| solution.theorem.lemmas().iter().chain([&solution.theorem]));
    let used: HashSet<Rule> =
        theorems.flat_map(|theorem| theorem.proof().inferences()).map(|each| each.step().rule).collect();
    use Rule::*;
    let rules = [
        Forward,
        Backward,
        ReduceComposite,
        SolveMetavariable,
        ExpandMultiset,
        CompressMultiset,
        UseEquivalence,
        TwoConstants,
    ];
    let strategies =
        [CoverSet, CoverMetavariable, DivideAndConquer, Induction, Cascading, PairMultisets, Split, SplitGoalEquation];
    for rule in rules.into_iter().chain(strategies) {
        assert!(used.contains(&rule), "{rule:?}");
    }
}

#[test]
fn other_names_orders_and_predicates_give_the_same_four_sorts() {
    let source = "predicate Down[List] Down[h :: t] := Down[t] and h >= t  Down[<>] := true
        spec Order[xs: List] -> ys: List ensures Down[ys] and M[xs] = M[ys]";
    let found = alternatives(&searched(source, settings(true)));
    assert_finds(&found, &["Order[a :: U] = Insert[a, Order[U]]"]);
    assert_finds(&found, &["Order[xs] = max[xs] :: Order[TrimMax[xs]] if xs != <>"]);
    assert_finds(&found, &["Order[a :: U] = Conc[Order[Bigger[a, U]], a :: Order[SmEq[a, U]]]"]);
    assert_finds(&found, &["Order[a :: b :: U] = Merge[Order[Odds[a :: b :: U]], Order[Evens[a :: b :: U]]]"]);
}

#[test]
fn a_later_spec_goes_through_the_earlier_ones() {
    let found = alternatives(&searched(include_str!("../../../proofs/trees/heap-sort.spec"), settings(false)));
    assert_finds(&found, &["HeapSort[X] = Drain[Heapify[X]]"]);
}

#[test]
fn the_same_input_gives_the_same_alternatives() {
    assert_eq!(alternatives(&searched(MERGE, settings(true))), alternatives(&searched(MERGE, settings(true))));
}
