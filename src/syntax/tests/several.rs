//! One reading finds all the mistakes of a file, and nothing that only follows from one.

use itertools::Itertools;

use super::{ensuring, refusals};
use crate::syntax::{Notation, parse_file};

/// Each error must begin at a `‸` of the text, and each `‸` must have one.
#[track_caller]
fn check(marked: &str) {
    let source = marked.replace('‸', "");
    let (errors, mut found) = (refusals(&source), source.clone());
    errors.iter().rev().for_each(|error| found.insert(error.span.start, '‸'));
    assert!(found == marked, "{found}\n{}", errors.iter().join("\n"));
}

#[test]
fn a_file_in_the_style_of_another_language() {
    check(
        "data Option‸<T> = None | Some[T]
         function Nth[List, Nat] -> Option‸<Elem>
           Nth[[], _] := None
           Nth[x :: _, 0] := Some[x]
           Nth[_ :: xs, n] := Nth[xs, n ‸- 1]
         spec ‸Find[x: Elem, xs: List‸<Elem>] -> ‸(found: Bool, i: Nat)
           ensures found ‸<-> x in xs
           ensures found ‸-> Nth[xs, i] = Some[x]",
    );
}

#[test]
fn several_in_one_formula() {
    for formula in [
        "‸IsSortd[‸W] and M[V] = ‸X and Size[‸a] = 1",
        "‸W = X and W = V and ‸Foo[X] and Foo[V]",
        "a <= b ‸<= X and V = X ‸$ or (p ‸q) and ‸r",
        "forall y ‸in X. y in V and y <= ‸c",
        "IsSorted[X‸, V] and IsSorted‸(‸a)",
        "V = X‸) and ‸r",
        "V = if a ‸? b then X else V and ‸r",
        "Size[V] = 2 ‸* ‸k ‸- 1",
    ] {
        check(&ensuring(formula));
    }
}

#[test]
fn nothing_follows_from_a_faulty_declaration() {
    for source in [
        "lemma L[X: ‸Lst, n: ‸Int] ensures IsSorted[X] and n + 1 = Size[X] and M[X] = {n} and ‸r",
        "function Sum[List‸[Nat]] -> Nat Sum[<>] := 0 Sum[n :: U] := n + Sum[U] lemma L[] ensures Sum[<1>] = 1",
        "lemma L[S: Shape] ensures S = Square[1] or S = Dot\ndata Shape = Dot | Square ‸Nat",
        "data ‸List = Nil | Cons[Elem, List] predicate P[List, List] P[Nil, Nil] := true P[Cons[a, U], Y] := P[U, Y]",
        "predicate ‸IsSorted[Tree] IsSorted[T] := true lemma L[T: Tree] ensures IsSorted[T]",
        "lemma L[] ensures Twice[1] = 2\n‸fun Twice[Nat] -> Nat\n  Twice[n] := n + n\nlemma K[] ensures ‸r",
        "function H[Tree]‸\n  H[Leaf] := 0\n  H[Node[L, a, R]] := H[L] + ‸k\nlemma K[] ensures H[Leaf] = 0",
        "function Lenght[List] -> Nat\n  ‸Length[<>] := 0\n  Length[a :: U] := 1\nlemma L[] ensures Length[<>] = 0",
        "spec F[X: List] ‸returns V ensures V = X and ‸Foo[V] spec G[X: List] -> V: List ensures V = F[X]",
        "lemma L[] ensures true\n‸theorem T[X: List]\n  ensures X = X\nlemma K[] ensures ‸r",
    ] {
        check(source);
    }
}

#[test]
fn what_is_left_open_ends_with_its_part() {
    check(
        "predicate P[List]\n  P[<>] := true and‸\n  P[a :: U] := (a <= U‸\nlemma L[X: List] ensures P[X‸\n  ensures ‸r",
    );
    check("spec F[X: List] -> V: List\n  requires X != <>‸\n\nlemma L[] ensures ‸r");
}

#[test]
fn faults_of_definitions_come_with_the_others_in_file_order() {
    check(
        "predicate C[List] C[X] := A[X]
         predicate ‸A[List] A[X] := B[X]
         predicate B[List] B[X] := A[X]
         predicate ‸D[List] D[<>] := ‸x
         predicate E[List] ‸E[X] := E[X] and D[X] and ‸x
         lemma L[X: List] ensures C[X] and E[X] and ‸x
         data S = K[‸T]",
    );
    // The clause that could not be read may cover the rest.
    check("predicate P[List] P[<>] := true P[a ‸: U] := a <= U and ‸Foo[U]");
}

#[test]
fn a_flood_of_errors_is_cut_short() {
    let source = ensuring(&(0..5000).map(|n| format!("x{n}")).join(" and "));
    let shown = parse_file(&source).unwrap_err().render("f", &source);
    assert_eq!((shown.matches("error:").count(), shown.lines().last()), (100, Some("... and 4900 more")));
}

#[test]
fn each_condition_is_read_as_a_whole() {
    let file = parse_file(&ensuring("p iff q requires p or q ensures p implies q cost O(1) requires a < b")).unwrap();
    let expected = "requires (p or q) and a < b\n  ensures (p iff q) and (p implies q)\n  cost O(1)";
    assert!(Notation::Ascii.spec(&file.specs[0]).ends_with(expected));
}
