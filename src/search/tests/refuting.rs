//! Statements that are false only of inputs too large to enumerate.

use super::{searched, settings, workspace};
use crate::logic::Value;
use crate::search::{LemmaId, Outcome, Settings, Verb};

const DEFINITIONS: &str = "
    data Colour = Red | Black
    data Rb = Tip | Fork[Colour, Rb, Elem, Rb]
    predicate IsBlack[Rb]
      IsBlack[Tip] := true
      IsBlack[Fork[c, L, a, R]] := c = Black
    function Blacks[Rb] -> Nat
      Blacks[Tip] := 0
      Blacks[Fork[Red, L, a, R]] := Blacks[L]
      Blacks[Fork[Black, L, a, R]] := Blacks[L] + 1
    predicate IsRedBlack[Rb]
      IsRedBlack[Tip] := true
      IsRedBlack[Fork[c, L, a, R]] := IsRedBlack[L] and IsRedBlack[R] and L <= a and a <= R
        and Blacks[L] = Blacks[R] and (c = Red implies IsBlack[L] and IsBlack[R])
    function Height[Tree] -> Nat
      Height[Leaf] := 0
      Height[Node[L, a, R]] := (if Height[L] <= Height[R] then Height[R] else Height[L]) + 1
    predicate IsBalanced[Tree]
      IsBalanced[Leaf] := true
      IsBalanced[Node[L, a, R]] := IsBalanced[L] and IsBalanced[R]
        and Height[L] <= Height[R] + 1 and Height[R] <= Height[L] + 1
    predicate Rising[List]
      Rising[<>] := true
      Rising[a :: U] := a < U and Rising[U]";

#[test]
fn a_large_counterexample_is_found_at_once_and_is_a_smallest() {
    for (statement, elements) in [
        ("lemma L[X: List] ensures Size[X] <= 12", 13),
        ("lemma L[X: List] requires IsSorted[X] ensures Size[X] != 100", 100),
        ("lemma L[X: List] requires Rising[X] ensures Size[X] < 20", 20),
        ("lemma L[X: List, Y: List] requires Rising[X] and Rising[Y] and X < Y ensures Size[X] + Size[Y] <= 9", 10),
        ("lemma L[T: Rb] requires IsRedBlack[T] ensures Size[T] <= 4", 5),
        ("lemma L[T: Rb] ensures IsRedBlack[T] implies Blacks[T] <= 2", 7),
        ("lemma L[T: Tree] requires IsBalanced[T] and IsSearchTree[T] ensures Height[T] <= 3", 7),
        ("lemma L[T: Tree] ensures Height[T] < 9", 9),
        ("spec F[X: List] -> V: List ensures M[V] = M[X] and Size[V] <= 12", 13),
    ] {
        let workspace =
            searched(&format!("{DEFINITIONS}\n{statement}"), Settings { max_nodes: 1000, ..settings(false) });
        let Outcome::Refuted(input) = workspace.outcome(LemmaId(0)) else { panic!("{statement} is not refuted") };
        assert_eq!(input.iter().map(Value::size).sum::<usize>(), elements, "{statement}: {input:?}");
    }
}

#[test]
fn a_goal_that_only_large_values_break_is_not_advised() {
    let source = "spec F[X: List] -> n: Nat ensures Size[X] <= n";
    for (witness, is_advised) in [("12", false), ("Size[X0]", true)] {
        let mut workspace = workspace(source, settings(false));
        let root = workspace[LemmaId(0)].root;
        let taken = workspace.typed(root, Verb::Take, witness).unwrap();
        let id = workspace.attach(root, taken, true).unwrap();
        assert_eq!(workspace.diagnosis(root).moves.contains(&id), is_advised, "{witness}");
    }
}
