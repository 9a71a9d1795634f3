//! Data, numbers and functions: what follows, and which steps they allow.

use super::Bench;
use super::entailment::check_over;

const THEORY: &str = "
    data Colour = Red | Black
    data Option = None | Some[Elem]
    data Bits = End | Bit[Bool, Bits]
    data Lists = Done | More[List, Lists]
    function Append[List, List] -> List
      Append[<>, Y] := Y
      Append[a :: U, Y] := a :: Append[U, Y]
    function Drop[Nat, List] -> List
      Drop[0, X] := X
      Drop[n + 1, <>] := <>
      Drop[n + 1, a :: U] := Drop[n, U]
    function Max[Nat, Nat] -> Nat
      Max[m, n] := if m <= n then n else m
    function Find[Elem, List] -> Option
      Find[a, <>] := None
      Find[a, b :: U] := if a = b then Some[b] else Find[a, U]
    function Value[Bits] -> Nat
      Value[End] := 0
      Value[Bit[false, B]] := Value[B] + Value[B]
      Value[Bit[true, B]] := Value[B] + Value[B] + 1
    spec Half[n: Nat] -> k: Nat ensures k + k <= n and n <= k + k + 1
    spec Copy[G: Bits] -> H: Bits ensures Value[H] = Value[G]
    spec Look[a: Elem, X: List, C: Colour] -> E: Option ensures E = None or forall x (x in E implies x = a)
    lemma Unit[X: List] ensures Append[X, <>] = X
    lemma Longer[n: Nat, X: List] requires n < Size[X] ensures Drop[n, X] != <>
    lemma Within[X: List] ensures X <= X implies forall x (x in X implies X <= x)";

#[test]
fn functions_unfold_on_constructors_and_numbers() {
    check_over(
        THEORY,
        &[
            "|- Append[<a, b>, X] = a :: b :: X",
            "|- Drop[n + 2, a :: b :: X] = Drop[n, X]",
            "|- Drop[Size[a :: U], b :: X] = Drop[Size[U], X]",
            "|- Value[Bit[true, Bit[true, End]]] = 3",
            "|- Value[Bit[p, G]] <= Value[G] + Value[G] + 1",
        ],
        &["|- Append[X, <a>] = a :: X", "|- Drop[n, a :: X] = X", "|- Value[Bit[p, G]] = Value[G] + Value[G]"],
    );
}

#[test]
fn an_if_has_two_cases() {
    check_over(
        THEORY,
        &["|- k <= Max[n, k]", "|- Max[Max[i, j], k] = Max[k, Max[j, i]]", "a != b |- Find[a, b :: X] = Find[a, X]"],
        &["|- k = Max[n, k]", "|- Find[a, b :: X] = Find[a, X]"],
    );
}

#[test]
fn equals_can_be_put_for_equals() {
    check_over(
        THEORY,
        &[
            "X = a :: U |- Append[X, Y] = a :: Append[U, Y]",
            "Append[X, Y] = Z | Drop[n, Z] = <a> |- a in Drop[n, Append[X, Y]]",
            "n <= k | k <= n |- Drop[n, X] = Drop[k, X]",
            "n < 1 |- Drop[n, X] = X",
            "a <= b | b <= a |- Find[a, X] = Find[b, X]",
            "forall x (Find[x, X] = Find[x, Y]) |- forall x (Find[x, a :: X] = Find[x, a :: Y])",
        ],
        &[
            "n <= k |- Drop[n, X] = Drop[k, X]",
            "Append[X, Y] = Append[U, V] |- X = U",
            "M[X] = M[Y] |- Drop[1, X] = Drop[1, Y]",
        ],
    );
}

#[test]
fn constructors_are_injective_distinct_and_finite() {
    check_over(
        THEORY,
        &[
            "E = Some[a] | E = Some[b] |- a = b",
            "E = Some[a] |- E != None",
            "G = Bit[p, G] |- false",
            "C != Red |- C = Black",
            "E != None |- exists x (x in E)",
            "|- M[More[X, More[<a>, J]]] = {a} + M[J] + M[X]",
            "|- Size[G] = 0",
        ],
        &[
            "Bit[p, G] = Bit[q, H] |- p",
            "|- C = Red",
            "M[J] = {} |- J = Done",
            "J != Done |- 0 < Size[J]",
            "M[G] = M[H] |- G = H",
        ],
    );
}

#[test]
fn numbers_are_whole_and_not_negative() {
    check_over(
        THEORY,
        &["k + k = 1 |- false", "k + k = n + n + 1 |- false", "k < n | n < k + 2 |- n = k + 1", "n + k = 0 |- n = 0"],
        &["k + k = n |- false", "k < n |- k + 1 = n", "|- 0 < n"],
    );
}

#[test]
fn numbers_and_data_without_elements_fall() {
    let bench = Bench::new(THEORY);
    bench.accepts(&[(
        "Half",
        "cover n0: 0 | 1 | i0 + 2; skip; skip; call Half: i0; solve k* := Half[i0] + 1; conclude",
        &[],
    )]);
    assert!(bench.run("Copy", "cover G0: End | Bit[p0, H0]; skip; call Copy: H0").is_ok());
    bench.rejects(&[
        ("Half", "cover n0: 0 | i0 + 2", "MissingCase(1)"),
        ("Half", "cover n0: 0 | 1 | i0 + 1", "OverlappingCases(1, i0 + 1)"),
        ("Half", "cover n0: 0 | i0 + j0", "NotAPattern(i0 + j0)"),
        ("Half", "cover n0: 0 | i0 + 1; skip; call Half: i0 + 1", "NotEntailed(Termination, i0 + 1 < i0 + 1)"),
        ("Copy", "call Copy: G0", "NotEntailed(Termination, |G0| < |G0|)"),
        ("Copy", "call Copy: End", "NotEntailed(Termination, |End| < |G0|)"),
    ]);
}

#[test]
fn an_algorithm_uses_no_function_of_the_spec() {
    let bench = Bench::new(THEORY);
    assert!(bench.run("Look", "decide C0 = Red | C0 != Red").is_ok());
    bench.rejects(&[
        ("Look", "solve E* := Find[a0, X0]", "NotComputable(Find[a0, X0])"),
        ("Half", "solve k* := Max[n0, 1]", "NotComputable(Max[n0, 1])"),
        ("Half", "solve k* := if n0 = 0 then 0 else 1", "NotComputable(if n0 = 0 then 0 else 1)"),
        ("Look", "decide Size[X0] = 0 | 0 < Size[X0]", "NotComputable(Size[X0])"),
        ("Look", "decide X0 = <a0> | X0 != <a0>", "NotAGuard(X0 = a0 :: <>)"),
        ("Look", "cover Find[a0, X0]: None | Some[b0]", "NotAConstant(Find[a0, X0])"),
        ("Look", "call Half: Size[X0]", "NotComputable(Size[X0])"),
        ("Look", "call Unit: Append[X0, Y0]", "OutOfScope(Y0)"),
        ("Look", "split true", "Unsolved(E*)"),
    ]);
}

#[test]
fn once_the_witness_is_found_the_proof_may_look_at_anything() {
    let bench = Bench::new(THEORY);
    let script = "solve E* := Some[a0]; cover Find[a0, X0]: None | Some[b0]; conclude; decide a0 in X0 | a0 not in X0;
        conclude; conclude";
    assert_eq!(super::rules(&bench.theorem("Look", script, &[]).unwrap()), ["Look[a, X, C] = Some[a]"]);
    let unit = "cover X0: <> | a0 :: U0; conclude; call Unit: U0; conclude";
    assert!(bench.theorem("Unit", unit, &[]).is_ok());
    let opened = "restate forall x (X0 <= X0 and x in X0 implies X0 <= x); fix b0";
    bench.accepts(&[
        (
            "Half",
            "call Longer: Max[n0, 1] | <>",
            &["[Max[n0, 1] < Size[<>] implies Drop[Max[n0, 1], <>] != <>] |- k* + k* <= n0 and n0 <= k* + k* + 1"],
        ),
        ("Within", opened, &["[] |- X0 <= X0 and b0 in X0 implies X0 <= b0"]),
        ("Unit", "split Append[X0, <>] = X0 | X0 = X0", &["[] |- Append[X0, <>] = X0", "[] |- X0 = X0"]),
    ]);
    bench.rejects(&[
        ("Unit", "fix a0", "NotUniversal(Append[X0, <>] = X0)"),
        ("Unit", "split X0 = X0", "NotEntailed(Restatement, X0 = X0 implies Append[X0, <>] = X0)"),
        ("Unit", "split V* = X0", "Unsolved(V* = X0)"),
        ("Unit", "cover Append[X0, Y0]: <> | a0 :: U0", "OutOfScope(Y0)"),
        ("Unit", "cover Append[X0, X0]: <> | a0 :: X0", "NotAPattern(a0 :: X0)"),
        ("Unit", "call Unit: Append[X0, <>]", "NotEntailed(Termination, Size[Append[X0, <>]] < Size[X0])"),
        ("Within", &format!("{opened}; restate forall x (false); fix b0"), "NotAPattern(b0)"),
    ]);
}
