//! Each row is `assumptions |- claim`. A row that is denied has a counter-model.

use itertools::Itertools;

use super::Bench;
use crate::kernel::Context;
use crate::logic::{Expr, Role};

const SOURCE: &str = "
    predicate Above[Elem, List]
      Above[a, <>] := true
      Above[a, b :: U] := forall x (x = b implies a < x) and Above[a, U]
    predicate Top[Elem]
      Top[a] := forall x (x <= a)
    spec F[X: List] -> V: List ensures true
    spec f[a: Elem] -> b: Elem ensures true";

/// With Skolem constants for its free variables, as in a proof.
fn fixed(formula: Expr) -> Expr {
    formula
        .substitute(&formula.variables().into_iter().map(|v| (v, v.recast(Role::Plain, Role::Constant))).collect_vec())
}

fn check(granted: &[&str], denied: &[&str]) {
    check_over(SOURCE, granted, denied);
}

pub fn check_over(source: &str, granted: &[&str], denied: &[&str]) {
    let Bench { language, definitions } = Bench::new(source);
    for (rows, expected) in [(granted, true), (denied, false)] {
        for row in rows {
            let (assumptions, claim) = row.split_once("|-").unwrap();
            let context = Context::new(&definitions, &language.exprs(assumptions).into_iter().map(fixed).collect_vec());
            assert_eq!(context.entails(fixed(language.expr(claim))), expected, "{row}");
        }
    }
}

#[test]
fn order_does_not_pass_through_an_empty_collection() {
    check(
        &[
            "X <= a | a < T |- X < T",
            "X <= Y | Y <= Z | Y != <> |- X <= Z",
            "X <= Y | Y <= Z | 0 < Size[Y] |- X <= Z",
            "X <= b :: Y | b :: Y <= Z |- X <= Z",
            "X < X |- X = <>",
        ],
        &[
            "X <= Y | Y <= Z |- X <= Z",
            "a < T | T < b |- a < b",
            "a < X | X < a |- false",
            "|- X <= X",
            "|- a <= X or X <= a",
        ],
    );
}

#[test]
fn elements_are_any_inhabited_total_order() {
    check(
        &[
            "|- a <= b or b < a",
            "a <= b | b <= a |- a = b",
            "a <= b | b <= c | a != b |- a < c",
            "|- not forall x (x < x)",
        ],
        &[
            "a <= b |- a < b",
            "a != b | b != c |- a != c",
            "|- not forall x (a <= x)",
            "a < b |- not forall x (x <= a or b <= x)",
            "|- forall x (forall y (x = y))",
        ],
    );
}

#[test]
fn multisets_count_and_membership_does_not() {
    check(
        &[
            "M[X] = {a} + M[U] | M[U] = M[T] |- M[a :: Y] + M[T] = M[X] + M[Y]",
            "M[X] + M[X] = M[Y] + M[Y] |- M[X] = M[Y]",
            "M[X] = M[U] + M[V] | a <= X |- a <= V",
            "{a, b} = {c, c} |- a = b",
            "M[X] = M[Y] |- a in X iff a in Y",
            "M[a :: X] = M[X] |- false",
        ],
        &[
            "forall x (x in X iff x in Y) |- M[X] = M[Y]",
            "M[X] = M[Y] |- X = Y",
            "M[X] = M[Y] | IsSorted[X] |- IsSorted[Y]",
            "M[a :: X] = M[b :: Y] |- a = b",
            "M[X] = M[Y] + M[Y] |- M[X] = M[Y]",
            "M[X] != M[Y] |- not forall x (x in X iff x in Y)",
        ],
    );
}

#[test]
fn sizes_are_natural_numbers() {
    check(
        &[
            "M[X] = {a} + M[U] + M[T] |- Size[T] < Size[X]",
            "Size[X] + Size[X] = Size[Y] + Size[Y] + 1 |- false",
            "a in X | b in X | a < b |- 2 <= Size[X]",
            "Size[X] < 1 |- X = <>",
            "Size[X] = 4294967295 + 4294967295 |- 4294967295 < Size[X]",
        ],
        &[
            "a in X | b in X |- 2 <= Size[X]",
            "Size[X] = Size[Y] |- M[X] = M[Y]",
            "M[X] = M[U] + M[V] |- Size[U] < Size[X]",
            "Size[X] = 4294967295 + 1 |- X = <>",
        ],
    );
}

#[test]
fn constructors_are_free_and_predicates_unfold() {
    check(
        &[
            "a :: X = b :: Y |- a = b and X = Y",
            "|- X != a :: X",
            "X = a :: U | IsSorted[X] |- a <= U",
            "IsSearchTree[Node[L, a, R]] |- L <= R",
            "a = b | Above[a, X] |- Above[b, X]",
            "p iff a < b | not p |- b <= a",
        ],
        &[
            "X != Y |- M[X] != M[Y]",
            "IsSorted[X] |- IsSorted[a :: X]",
            "b <= c | a <= b | Above[a, X] |- Above[b, X]",
            "p or q |- p",
        ],
    );
}

#[test]
fn a_witness_is_new_and_a_bound_variable_stays_bound() {
    check(
        &[
            "forall x (x in X implies a < x) |- a < X",
            "forall x (Top[x]) |- a = b",
            "|- forall x (Above[x, <a>] iff x < a)",
        ],
        &[
            "X != <> | Y != <> |- not forall x (x not in X or x not in Y)",
            "not forall x (x <= a) | not forall x (a <= x) |- false",
            "|- forall x (Top[x])",
            "forall x (not forall y (y <= x)) |- false",
            "forall x (x < f[x]) |- false",
        ],
    );
}

#[test]
fn a_call_is_opaque() {
    check(&["M[F[X]] = M[X] | a <= X |- a <= F[X]"], &["|- F[<>] = <>", "|- a in F[<a>]", "f[a] = f[b] |- a = b"]);
}
