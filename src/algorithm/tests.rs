//! The evaluator and the measuring, on algorithms that the search finds.

use std::ops::ControlFlow;
use std::time::Duration;

use super::cost::Growth;
use super::{Algorithm, RunError, Runner, measure};
use crate::logic::Value;
use crate::search::{Settings, Workspace};
use crate::store::Document;
use crate::syntax::{Notation, Words, parse_file};

fn searched(source: &str) -> Workspace {
    let settings = Settings { all: true, timeout: Duration::MAX, ..Settings::default() };
    let mut workspace = Workspace::new(parse_file(source).unwrap(), settings).unwrap();
    workspace.run();
    workspace
}

fn alternatives(example: &str) -> Vec<Algorithm> {
    let source = std::fs::read_to_string(format!("{}/proofs/{example}.spec", env!("CARGO_MANIFEST_DIR"))).unwrap();
    let workspace = searched(&source);
    let last = workspace.specs().next_back().unwrap();
    workspace.solutions(last, 200).iter().map(|solution| solution.theorem.algorithm()).collect()
}

fn best(example: &str) -> Algorithm {
    alternatives(example).into_iter().min_by_key(measure).unwrap()
}

#[test]
#[ignore = "slow"]
fn the_cheapest_algorithms_have_the_growth_of_the_textbook_ones() {
    for (example, growth) in [
        ("paper/sort", Growth::Linearithmic),
        ("paper/merge", Growth::Linear),
        ("paper/insert", Growth::Linear),
        ("paper/min-trim", Growth::Linear),
        ("sets/union", Growth::Linear),
        ("sets/intersection", Growth::Linear),
        ("sets/difference", Growth::Linear),
        ("sets/nub", Growth::Quadratic),
        ("trees/insert", Growth::Logarithmic),
        ("trees/member", Growth::Logarithmic),
        ("lists/sort-three", Growth::Constant),
    ] {
        assert_eq!(measure(&best(example)).growth, growth, "{example}");
    }
}

#[test]
fn a_long_list_needs_no_native_stack_and_survives_collection() {
    let (algorithm, length) = (best("paper/sort"), 300_000);
    let input = Value::list((0..length).map(|index| index * 7919 % length));
    let run = Runner::new(&algorithm).run(algorithm.spec().function(0), &[input]).unwrap();
    assert!(run.results[0].elements().eq(0..length));
}

#[test]
fn calls_shared_by_outputs_or_by_guard_and_body_are_made_once() {
    for algorithm in alternatives("paper/min-trim").iter().take(2).chain(&alternatives("paper/halves")[..1]) {
        let run = Runner::new(algorithm).run(algorithm.spec().function(1), &[Value::list((0..50).rev())]).unwrap();
        assert!(run.counts.rewrites <= 51, "{:?}", run.counts);
    }
}

#[test]
fn input_that_breaks_requires_is_refused_by_name() {
    let algorithm = best("paper/merge");
    let refused =
        Runner::new(&algorithm).run(algorithm.spec().function(0), &[Value::list([1, 2]), Value::list([2, 1])]);
    assert_eq!(refused.unwrap_err().to_string(), "the input breaks the condition `IsSorted[Y]` that `Merge` requires");
}

#[test]
fn a_trace_shows_each_rewrite_and_can_be_broken_off() {
    let algorithm = alternatives("paper/sort").swap_remove(0);
    let (runner, sort, input) = (Runner::new(&algorithm), algorithm.spec().function(0), [Value::list([2, 1])]);
    let mut lines = Vec::new();
    let traced = runner.trace(sort, &input, |rewrite| {
        lines.push(rewrite.text(rewrite.rules(&algorithm).next().unwrap(), Notation::Ascii, &Words::default()));
        ControlFlow::Continue(())
    });
    assert_eq!((traced.unwrap().counts.comparisons, lines.len()), (1, 6));
    assert_eq!(lines[0], "Sort[<2, 1>] -> Insert[2, Sort[<1>]]");
    assert_eq!(lines[4], "Insert[2, <1>] -> 1 :: Insert[2, <>]");
    assert_eq!(runner.trace(sort, &input, |_| ControlFlow::Break(())), Err(RunError::Cancelled));
}

#[test]
fn a_trace_shows_a_caller_before_the_calls_in_its_guards() {
    let algorithm = alternatives("lists/minimum").into_iter().find(|algorithm| {
        algorithm.definitions.len() == 1
            && algorithm.rules.iter().flat_map(|rule| &rule.guards).any(|guard| guard.has_call())
    });
    let (algorithm, mut steps) = (algorithm.unwrap(), Vec::new());
    let run = Runner::new(&algorithm).trace(algorithm.spec().function(0), &[Value::list([2, 1, 3])], |rewrite| {
        steps.push((rewrite.depth, rewrite.args[0].size()));
        ControlFlow::Continue(())
    });
    assert_eq!(steps, [(0, 3), (1, 2), (2, 1)]);
    assert_eq!(run.unwrap().results, [Value::Elem(1)]);
}

#[test]
fn a_caller_can_be_run_beside_any_algorithm_of_its_callee() {
    let source = "spec Any[X: List] -> V: Tree ensures M[V] = M[X] and IsSearchTree[V]
        spec Same[X: List] -> W: Tree ensures W = Any[X]";
    let workspace = searched(source);
    let (any, same) = (workspace.specs().next().unwrap(), workspace.specs().next_back().unwrap());
    let value = |algorithm: Algorithm| {
        Runner::new(&algorithm).run(algorithm.spec().function(0), &[Value::list([1, 2, 3, 0])]).unwrap().results
    };
    let mut meanings = Vec::new();
    for chosen in workspace.solutions(any, 200) {
        let caller = workspace.solution_beside(same, Some(&chosen.theorem)).unwrap();
        meanings.push(value(chosen.theorem.algorithm()));
        assert_eq!(meanings.last(), Some(&value(caller.theorem.algorithm())));
    }
    assert!(meanings.iter().any(|meaning| *meaning != meanings[0]));
}

#[test]
fn random_inputs_meet_the_precondition_at_the_size_asked() {
    for example in
        ["paper/conc", "lists/delete", "lists/chain", "lists/turn-around", "trees/heap-merge", "sets/tree-insert"]
    {
        let algorithm = alternatives(example).swap_remove(0);
        for seed in 0..5 {
            let input = Runner::new(&algorithm).random_input(20, seed).expect(example);
            assert!(input.iter().any(|value| value.size() >= 18), "{example}: {input:?}");
            assert!(Runner::new(&algorithm).run(algorithm.spec().function(0), &input).is_ok(), "{example}: {input:?}");
        }
    }
}

fn by_hand(name: &str) -> Algorithm {
    let saved = include_str!("../../tests/exports/numbers-and-data.ron");
    let workspace = Document::from_state("by hand", saved, Settings::default()).unwrap().workspace;
    let spec = workspace.specs().find(|&spec| workspace[spec].spec.name.as_str() == name).unwrap();
    workspace.best_solution(spec).unwrap().theorem.algorithm()
}

#[test]
fn numbers_fill_a_machine_word_and_never_wrap_round() {
    let run = |algorithm: &Algorithm, n| Runner::new(algorithm).run(algorithm.spec().function(0), &[Value::Nat(n)]);
    let (double, before) = (by_hand("Double"), by_hand("Before"));
    for n in (0..64).flat_map(|bits| [(1 << bits) - 1, 1 << bits, (1 << bits) + 1]).chain([u64::MAX]) {
        let doubled = n.checked_mul(2).map(|twice| vec![Value::Nat(twice)]).ok_or(RunError::Overflow);
        assert_eq!(run(&double, n).map(|run| run.results), doubled);
        assert_eq!(run(&before, n).unwrap().results[0].fields(), n.checked_sub(1).map(Value::Nat).as_slice());
    }
}

#[test]
fn a_call_that_a_guard_may_skip_is_still_made_once() {
    let always = by_hand("Always");
    let run = Runner::new(&always).run(always.spec().function(0), &[Value::list(0..20)]).unwrap();
    assert_eq!((run.counts.rewrites, run.space.depth, run.space.constructors), (21, 21, 0));
}

#[test]
fn the_lesser_checked_bound_wins_before_any_count() {
    let mut sorts = alternatives("paper/sort");
    let best = super::cheapest(&sorts).unwrap();
    assert_eq!(measure(&sorts[best]).growth, Growth::Linearithmic);
    sorts[best].bound = None;
    sorts[0].bound = Some(crate::logic::Bound::Linear);
    assert_eq!(super::cheapest(&sorts), Some(0));
}
