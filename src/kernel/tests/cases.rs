//! Cover sets and guards.

use super::{Bench, SPECS};

#[test]
fn a_cover_set_puts_each_pattern_for_its_constant() {
    Bench::new(SPECS).accepts(&[
        ("Copy", "cover X0: <> | a0 :: U0", &["[] |- M[V*] = M[<>]", "[] |- M[V*] = M[a0 :: U0]"]),
        ("Copy", "cover X0: Y0", &["[] |- M[V*] = M[Y0]"]),
        ("Any", "cover X0: b0 :: c0 :: U0 | <> | <b0>", &["[] |- true"; 3]),
        ("Any", "cover T0: Leaf | Node[L0, b0, R0]", &["[] |- true"; 2]),
        ("Any", "decide p0 | not p0; cover p0: true | false", &["[true] |- true", "[false] |- true"]),
    ]);
}

#[test]
fn a_cover_set_has_every_value_once() {
    Bench::new(SPECS).rejects(&[
        ("Any", "cover X0: b0 :: U0", "MissingCase(<>)"),
        ("Any", "cover X0: <> | b0 :: c0 :: U0", "MissingCase(_ :: <>)"),
        ("Any", "cover T0: Leaf | Node[Leaf, b0, R0]", "MissingCase(Node[Node[_, _, _], _, _])"),
        ("Any", "cover p0: true", "MissingCase(false)"),
        ("Any", "cover a0: |", "MissingCase(_)"),
        ("Any", "cover X0: <> | U0", "OverlappingCases(<>, U0)"),
        ("Any", "cover X0: Leaf | b0 :: U0", "IllSorted(Leaf)"),
    ]);
}

#[test]
fn a_pattern_is_made_of_new_constants() {
    Bench::new(SPECS).rejects(&[
        ("Any", "cover X0: <> | a0 :: U0", "NotAPattern(a0 :: U0)"),
        ("Any", "cover X0: <> | b0 :: X0", "NotAPattern(b0 :: X0)"),
        ("Any", "cover X0: <> | b0 :: U0; cover Y0: <> | c0 :: X0", "NotAPattern(c0 :: X0)"),
        ("Any", "cover X0: <> | <b0> | b0 :: b0 :: U0", "NotAPattern(b0 :: b0 :: U0)"),
        ("Any", "cover X0: <> | b* :: U0", "NotAPattern(b* :: U0)"),
        ("Any", "cover X0: <> | b :: U0", "NotAPattern(b :: U0)"),
        // A divide-and-conquer split is a function to be proved, not a pattern to be assumed.
        ("Sort", "cover X0: <> | <a0> | Merge[U0, V0]", "NotAPattern(Merge[U0, V0])"),
    ]);
}

#[test]
fn only_a_constant_in_scope_is_covered() {
    Bench::new(SPECS).rejects(&[
        ("Copy", "cover V*: <> | a0 :: U0", "NotAConstant(V*)"),
        ("Copy", "cover Y0: <> | a0 :: U0", "NotAConstant(Y0)"),
        ("Copy", "call Sort: X0; cover Sort[X0]: <> | a0 :: U0", "NotAConstant(Sort[X0])"),
        ("Copy", "cover X0: <> | a0 :: U0; cover X0: <> | b0 :: W0", "NotAConstant(X0)"),
    ]);
}

#[test]
fn each_case_assumes_its_guard() {
    Bench::new(SPECS).accepts(&[
        ("Copy", "decide X0 = <> | X0 != <>", &["[] |- M[V*] = M[<>]", "[X0 != <>] |- M[V*] = M[X0]"]),
        (
            "Any",
            "cover X0: b0 :: U0 | <>; decide a0 < b0 | a0 = b0 | b0 < a0",
            &["[a0 < b0] |- true", "[a0 = b0] |- true", "[b0 < a0] |- true"],
        ),
        (
            "Any",
            "decide p0 and T0 = Leaf | not p0 or T0 != Leaf",
            &["[p0 and T0 = Leaf] |- true", "[not p0 or T0 != Leaf] |- true"],
        ),
        // The assumptions may leave only one case.
        ("Any", "decide p0 | not p0; decide p0", &["[p0, p0] |- true"]),
    ]);
}

#[test]
fn exactly_one_guard_holds() {
    Bench::new(SPECS).rejects(&[
        ("Any", "decide", "NotEntailed(Coverage, false)"),
        ("Any", "cover X0: b0 :: U0 | <>; decide a0 < b0 | b0 < a0", "NotEntailed(Coverage, a0 < b0 or b0 < a0)"),
        (
            "Any",
            "cover X0: b0 :: U0 | <>; decide a0 <= b0 | b0 <= a0",
            "NotEntailed(Exclusion, not (b0 <= a0 and a0 <= b0))",
        ),
        ("Any", "decide p0 | not p0 | p0", "NotEntailed(Exclusion, not (p0 and (p0 or not p0)))"),
    ]);
}

#[test]
fn a_guard_is_something_that_an_algorithm_can_test() {
    Bench::new(SPECS).rejects(&[
        ("Any", "decide a0 <= X0 | not a0 <= X0", "NotAGuard(a0 <= X0)"),
        ("Any", "decide a0 in X0 | a0 not in X0", "NotAGuard(a0 in X0)"),
        ("Any", "decide X0 = Y0 | X0 != Y0", "NotAGuard(X0 = Y0)"),
        ("Any", "decide p0 or IsSorted[X0]", "NotAGuard(IsSorted[X0])"),
        ("Any", "decide Size[X0] <= 1 | 1 < Size[X0]", "NotComputable(Size[X0])"),
        ("Any", "decide V* = <> | V* != <>", "Unsolved(V* = <>)"),
        ("Any", "decide a0 <= b0 | b0 < a0", "NotComputable(b0)"),
        ("Any", "decide a0 <= min[X0] | min[X0] < a0", "NotComputable(min[X0])"),
    ]);
}
