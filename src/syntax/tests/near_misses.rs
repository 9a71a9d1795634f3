//! Each message points at the fault, names its cause and says how to mend it.

use super::{ensuring, refusal};

#[track_caller]
pub fn check(source: &str, place: &str, cause: &str, mend: &str) {
    let error = refusal(source);
    let shown = error.render("f.spec", source);
    assert_eq!(&source[error.span], place, "{shown}");
    assert!(error.message.contains(cause) && error.help.is_some_and(|help| help.contains(mend)), "{shown}");
    assert!(shown.contains("f.spec:"), "{shown}");
}

#[test]
fn in_formulas() {
    for (formula, place, cause, mend) in [
        ("IsSorted(X)", "(", "expected `[`", "`IsSorted[...]`"),
        ("issorted[X]", "issorted", "unknown predicate", "`IsSorted`"),
        ("IsSortd[X]", "IsSortd", "unknown predicate", "`IsSorted`"),
        ("Sorted[X]", "Sorted", "unknown predicate", "`IsSorted`"),
        ("IsHeap[T]", "IsHeap", "unknown predicate", "`predicate IsHeap[...]`"),
        ("IsSorted X", "IsSorted", "needs its arguments", "`IsSorted[...]`"),
        ("IsSorted[x]", "x", "unknown variable", "`X`"),
        ("IsSorted[W]", "W", "unknown variable", "`a`, `b`, `X`"),
        ("IsSorted[X, V]", ",", "expected `]`", "`IsSorted[List]`"),
        ("V = X :: V", "X", "expected an element, found a list", "`a :: X`"),
        ("X in V", "X", "expected an element, found a list", "`forall x (x in X implies ...)`"),
        ("V = a", "a", "expected a list, found an element", "`<a>`"),
        ("M[V] = X", "X", "expected a multiset", "`M[X]`"),
        ("a <= b <= X", "<=", "expected `and`", "do not chain"),
        ("forall x x in V", "x", "expected `(`", "`forall x (formula)`"),
        ("p AND q", "AND", "found `AND`", "`and`"),
        ("p ensures q", "ensures", "found `ensures`", "`and`"),
        ("p requires q", "requires", "found `requires`", "before"),
        ("p // why", "/", "unexpected character", "`#`"),
    ] {
        check(&ensuring(formula), place, cause, mend);
    }
}

#[test]
fn in_specs() {
    for (source, place, cause, mend) in [
        ("spec F[X: List] -> V: List", "", "expected `ensures`", "every spec says"),
        ("spec F[X: List] -> V: List requires X != <>\n", "", "expected `ensures`", "every spec says"),
        ("spec F[X: list] -> V: List ensures true", "list", "unknown sort", "`List`"),
        ("spec F[X: Int] -> V: List ensures true", "Int", "unknown sort", "`Elem`"),
        ("spec F(X: List) -> V: List ensures true", "(", "expected `[`", "square brackets"),
        ("Spec F[X: List] -> V: List ensures true", "Spec", "expected `spec`", "`spec`"),
        ("spec F[X: List] -> X: List ensures true", "X", "declared twice", "another name"),
        ("spec F[] -> V: List ensures true spec F[] -> V: List ensures true", "F", "already defined", "another name"),
        ("spec IsSorted[] -> V: List ensures true", "IsSorted", "already defined", "prelude"),
        ("spec F[] -> V: List, W: List ensures true", "F", "one function name for each output", "min, Trim"),
        ("spec F[] -> V: List requires V = <> ensures true", "V = <>", "mentions the output", "`ensures`"),
    ] {
        check(source, place, cause, mend);
    }
}

#[test]
fn in_predicates() {
    for (clauses, place, cause, mend) in [
        ("P[<>] := true", "P", "no clause covers `P[", "add one"),
        ("P[<>] := true P[X] := false", "P[X] := false", "overlaps `P[<>]`", "more specific"),
        ("P[<>] := true P[a :: U] := P[a :: U]", "P[a :: U] := P[a :: U]", "may not terminate", "proper part"),
        ("P[X] := Q[X] predicate Q[List] Q[X] := P[X]", "P", "circle", "not through another"),
        ("P[X] := true predicate P[List] P[X] := true", "P", "already defined", "another name"),
    ] {
        check(&format!("predicate P[List] {clauses}"), place, cause, mend);
    }
}
