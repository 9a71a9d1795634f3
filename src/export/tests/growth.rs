//! Proofs whose code would be exponential if it were written out as it comes.

use std::sync::Arc;

use itertools::Itertools;

use super::agreement::{Trial, assert_rust_agrees};
use super::code::last_of;
use super::{export, render, target};
use crate::kernel::Theorem;
use crate::logic::Value;

/// `Same` is the identity on numbers. `moves` prove `statement`, whose root is the goal 1.
fn by_hand(statement: &str, moves: impl IntoIterator<Item = String>) -> Arc<Theorem> {
    let same = r#"goal: 0, steps: [(SolveMetavariable, Solve([("m*", "n0")])), (Conclude, Conclude)]"#.to_owned();
    let moves = [same].into_iter().chain(moves).enumerate().map(|(id, each)| format!("(id: {id}, {each})")).join(", ");
    last_of(&format!(
        r#"(version: 1, source: ["spec Same[n: Nat] -> m: Nat ensures m = n", "spec F{statement} ensures true"],
        lemmas: [(name: "Same", root: 0), (name: "F", root: 1)], moves: [{moves}])"#
    ))
}

fn giving(goal: usize, result: usize) -> String {
    format!(r#"goal: {goal}, steps: [(SolveMetavariable, Solve([("r*", "{result}")])), (Conclude, Conclude)]"#)
}

#[test]
fn rust_for_a_chain_of_guards_that_may_skip_their_calls_stays_small() {
    let level = |level: usize| {
        let (goal, guard) = (2 * level + 1, format!("{level} < n0 and Same[k0 + {}] = 40", level + 1));
        let steps = format!(
            r#"(KnownFunction, Call("Same", ["k0 + {}"])), (Test, Decide(["{guard}", "not ({guard})"]))"#,
            level + 1
        );
        [format!("goal: {goal}, subgoals: [{}, {}], steps: [{steps}]", goal + 1, goal + 2), giving(goal + 1, level)]
    };
    let theorem = by_hand("[n: Nat, k: Nat] -> r: Nat", (0..24).flat_map(level).chain([giving(49, 99)]));
    assert!(export("rust", &theorem).lines().count() < 10_000);
    let inputs = [[50, 38], [50, 20], [3, 20], [50, 0]].map(|input| input.map(Value::Nat).into()).into();
    assert_rust_agrees(&[Trial { theorem, inputs }]);
}

#[test]
fn rust_for_patterns_that_double_a_case_at_each_level_is_refused() {
    let level = |level: usize| {
        let (goal, tree) = (4 * level + 1, if level == 0 { "T0".to_owned() } else { format!("R{}_0", level - 1) });
        let [left, right] =
            [["A", "b", "C"], ["D", "e", "R"]].map(|names| names.map(|name| format!("{name}{level}_0")));
        let [left, right] = [left, right].map(|fields| format!("Node[{}]", fields.join(", ")));
        let patterns = [("Leaf", "Leaf"), (&left, "Leaf"), (&format!("L{level}_0"), &right)]
            .map(|(left, right)| format!(r#""Node[{left}, a{level}_0, {right}]""#));
        let cover = format!(r#"(CoverSet, Cover("{tree}", ["Leaf", {}], None))"#, patterns.join(", "));
        let split = format!("goal: {goal}, subgoals: {:?}, steps: [{cover}]", (goal + 1..goal + 5).collect_vec());
        [split, giving(goal + 1, 1), giving(goal + 2, 2), giving(goal + 3, 3)]
    };
    let theorem = by_hand("[T: Tree] -> r: Nat", (0..30).flat_map(level).chain([giving(121, 0)]));
    assert!(render(target("rust"), &theorem).unwrap_err().to_string().contains("more than 20000 cases"));
}

#[test]
fn haskell_names_a_term_that_stands_twice() {
    let open = |level: usize| if level == 0 { "R*".to_owned() } else { format!("t{level}*") };
    let doubling = |level| format!(r#"("{}", "Node[{below}, a0, {below}]")"#, open(level), below = open(level + 1));
    let bindings = (0..12).map(doubling).chain([format!(r#"("{}", "Leaf")"#, open(12))]);
    let steps = bindings.map(|binding| format!("(SolveMetavariable, Solve([{binding}]))")).join(", ");
    let declared = (1..=12).map(|level| format!("{}: Tree", open(level))).collect_vec();
    let only = format!("goal: 1, metavariables: {declared:?}, steps: [{steps}, (Conclude, Conclude)]");
    let code = export("haskell", &by_hand("[a: Elem] -> R: Tree", [only]));
    assert!(code.matches("Node").count() < 20, "{code}");
}
