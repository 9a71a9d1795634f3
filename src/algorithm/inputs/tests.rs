//! Inputs are found for invariants that no plain layout meets, and for conditions that tie inputs together.

use std::sync::Arc;

use itertools::Itertools;

use super::InputKind;
use crate::algorithm::{Algorithm, Body, Definition, Runner};
use crate::logic::{Expr, Role, Value};
use crate::syntax::parse_file;

const THEORY: &str = "
data Colour = Red | Black
data Rb = Tip | Fork[Colour, Rb, Elem, Rb]
data Counted = Void | Bin[Nat, Counted, Elem, Counted]
data TwoThree = End | Two[TwoThree, Elem, TwoThree] | Three[TwoThree, Elem, TwoThree, Elem, TwoThree]
data Lists = Done | More[List, Lists]
data Queue = Ends[List, List]
data Code = Halt | Run[Nat, Elem, Code]
data Sum = Number[Nat] | Minus[Sum] | Plus[Sum, Sum]

function Blacks[Rb] -> Nat
  Blacks[Tip] := 0
  Blacks[Fork[c, L, a, R]] := Blacks[L] + (if c = Black then 1 else 0)
predicate IsDark[Rb]  IsDark[Tip] := true  IsDark[Fork[c, L, a, R]] := c = Black
predicate IsRb[Rb]
  IsRb[Tip] := true
  IsRb[Fork[c, L, a, R]] := IsRb[L] and IsRb[R] and L < a and a < R and Blacks[L] = Blacks[R]
    and (c = Red implies IsDark[L] and IsDark[R])

function Max[Nat, Nat] -> Nat  Max[m, n] := if m <= n then n else m
function Height[Counted] -> Nat  Height[Void] := 0  Height[Bin[h, L, a, R]] := Max[Height[L], Height[R]] + 1
function Rank[Counted] -> Nat  Rank[Void] := 0  Rank[Bin[r, L, a, R]] := r
predicate IsAvl[Counted]
  IsAvl[Void] := true
  IsAvl[Bin[h, L, a, R]] := IsAvl[L] and IsAvl[R] and L <= a and a <= R and h = Max[Height[L], Height[R]] + 1
    and Height[L] <= Height[R] + 1 and Height[R] <= Height[L] + 1
predicate IsLeftist[Counted]
  IsLeftist[Void] := true
  IsLeftist[Bin[r, L, a, R]] := IsLeftist[L] and IsLeftist[R] and L <= a and R <= a
    and r = Rank[R] + 1 and Rank[R] <= Rank[L]
predicate IsSized[Counted]
  IsSized[Void] := true
  IsSized[Bin[s, L, a, R]] := IsSized[L] and IsSized[R] and s = Size[L] + Size[R] + 1

function Depth[TwoThree] -> Nat
  Depth[End] := 0  Depth[Two[A, a, B]] := Depth[A] + 1  Depth[Three[A, a, B, b, C]] := Depth[A] + 1
predicate IsLevel[TwoThree]
  IsLevel[End] := true
  IsLevel[Two[A, a, B]] := IsLevel[A] and IsLevel[B] and A <= a and a <= B and Depth[A] = Depth[B]
  IsLevel[Three[A, a, B, b, C]] := IsLevel[A] and IsLevel[B] and IsLevel[C] and A <= a and a <= B and B <= b
    and b <= C and Depth[A] = Depth[B] and Depth[B] = Depth[C]

predicate HasBlacks[Rb, Nat, Colour]
  HasBlacks[Tip, n, c] := n = 0
  HasBlacks[Fork[Red, L, a, R], n, c] := c = Black and HasBlacks[L, n, Red] and HasBlacks[R, n, Red] and L < a and a < R
  HasBlacks[Fork[Black, L, a, R], 0, c] := false
  HasBlacks[Fork[Black, L, a, R], n + 1, c] := HasBlacks[L, n, Black] and HasBlacks[R, n, Black] and L < a and a < R
predicate HasDepth[Nat, TwoThree]
  HasDepth[n, End] := n = 0
  HasDepth[0, Two[A, a, B]] := false
  HasDepth[0, Three[A, a, B, b, C]] := false
  HasDepth[n + 1, Two[A, a, B]] := HasDepth[n, A] and HasDepth[n, B]
  HasDepth[n + 1, Three[A, a, B, b, C]] := HasDepth[n, A] and HasDepth[n, B] and HasDepth[n, C]
predicate IsBetween[Elem, Counted, Elem]
  IsBetween[x, Void, y] := true
  IsBetween[x, Bin[s, L, a, R], y] := x <= a and a <= y and IsBetween[x, L, a] and IsBetween[a, R, y]
    and s = Size[L] + Size[R] + 1

predicate AllSorted[Lists]  AllSorted[Done] := true  AllSorted[More[X, S]] := IsSorted[X] and AllSorted[S]
predicate IsReady[Queue]  IsReady[Ends[F, B]] := Size[B] <= Size[F]
predicate Counts[Code]  Counts[Halt] := true  Counts[Run[n, a, C]] := n = Size[C] and Counts[C]

spec Cons[a: Elem, X: List] -> V: List ensures V = a :: X
";

/// An algorithm that is never run, and the `Cons` that its `requires` may call.
fn algorithm(inputs: &str, requires: &str) -> Algorithm {
    let file = parse_file(&format!("{THEORY} spec F[{inputs}] -> p: Bool requires {requires} ensures p")).unwrap();
    let cons = file.specs[0].ensures.arg(1).recast(Role::Plain, Role::Constant);
    let bodies = [Body::Return(vec![Expr::truth(true)]), Body::Return(vec![cons])];
    let definitions =
        file.specs.iter().rev().cloned().zip(bodies).map(|(spec, body)| Arc::new(Definition { spec, body }));
    Algorithm { theory: file.theory.clone(), definitions: definitions.collect(), bound: None, rules: Arc::default() }
}

/// Its elements, or else its constructors with fields.
fn units(value: &Value) -> usize {
    value.size().max(value.parts().filter(|part| !part.fields().is_empty()).count())
}

#[test]
fn inputs_meet_invariants_and_ties_at_the_size_asked() {
    for (inputs, requires) in [
        ("T: Rb", "IsRb[T] and IsDark[T]"),
        ("T: Counted", "IsAvl[T]"),
        ("S: Counted, T: Counted", "IsLeftist[S] and IsLeftist[T]"),
        ("k: Nat, T: Counted", "IsSized[T] and k < Size[T]"),
        ("L: Counted, a: Elem, R: Counted", "IsAvl[L] and IsAvl[R] and L <= a and a <= R and Height[L] = Height[R]"),
        ("T: TwoThree", "IsLevel[T]"),
        ("n: Nat, T: Rb", "HasBlacks[T, n, Red]"),
        ("n: Nat, T: TwoThree", "HasDepth[n, T]"),
        ("T: TwoThree", "HasDepth[Depth[T], T]"),
        ("a: Elem, T: Counted, b: Elem", "IsBetween[a, T, b]"),
        ("S: Lists", "AllSorted[S]"),
        ("Q: Queue", "IsReady[Q]"),
        ("C: Code", "Counts[C]"),
        ("E: Sum", "true"),
        ("n: Nat, X: List, Y: List", "n = Size[X] + Size[Y] and Size[X] = Size[Y]"),
        ("n: Nat, T: Counted", "IsAvl[T] and Height[T] = n + 1"),
        ("a: Elem, X: List, Y: List", "Y = Cons[a, X] and IsSorted[X]"),
    ] {
        let algorithm = algorithm(inputs, requires);
        let runner = Runner::new(&algorithm);
        let random = [(1, 0), (2, 1), (7, 2), (20, 3), (20, 4), (300, 5)]
            .map(|(size, seed)| (size, runner.random_input(size, seed)));
        for (size, input) in random.into_iter().chain([(128, runner.standard_input(128, InputKind::Rising))]) {
            let input = input.unwrap_or_else(|| panic!("nothing of size {size} for {requires}"));
            let largest = input.iter().map(units).max().unwrap();
            assert!((size * 3 / 4..=2 * size + 1).contains(&largest), "{largest} for {size} and {requires}");
            assert!(runner.run(algorithm.spec().function(0), &input).is_ok(), "{input:?} for {requires}");
        }
    }
}

#[test]
fn grown_trees_vary_in_shape_and_can_be_large() {
    let algorithm = algorithm("T: Counted", "IsAvl[T]");
    let runner = Runner::new(&algorithm);
    let shape = |seed| runner.random_input(12, seed).unwrap()[0].map_elements(|_| 0).to_string();
    assert!((0..10).map(shape).unique().count() > 3);
    assert_eq!(runner.random_input(5000, 0).unwrap()[0].size(), 5000);
}

#[test]
fn a_condition_that_nothing_meets_gives_no_input() {
    assert_eq!(Runner::new(&algorithm("T: Rb", "IsRb[T] and Size[T] < Blacks[T]")).random_input(20, 0), None);
}
