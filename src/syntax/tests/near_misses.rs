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
        ("p // why", "//", "does not begin a comment", "`#`"),
        ("p -- why - not?\n -- so", "--", "does not begin a comment", "`#`"),
        ("p (* why *) and q", "(*", "does not begin a comment", "`#`"),
        ("p /* why\n not */ and q", "/*", "does not begin a comment", "`#`"),
        ("p\n% why", "%", "does not begin a comment", "`#`"),
        ("Size[V] = Size[X] // 2", "/", "unexpected character", "no division"),
        ("p <-> q", "<->", "no `<->`", "`iff`"),
        ("p <==> q", "<==>", "no `<==>`", "`iff`"),
        ("p ↔ q", "↔", "no `↔`", "`iff`"),
        ("p -> q", "->", "only in a heading", "`implies`"),
        ("a in X → q", "→", "only in a heading", "`implies`"),
        ("p ==> q", "==>", "no `==>`", "`implies`"),
        ("p /\\ q", "/\\", "no `/\\`", "`and`"),
        ("!p", "!", "no `!`", "`not`"),
        ("a <> b", "<>", "expected an operator", "`!=`"),
        ("V = a : X", ":", "expected an operator", "`::`"),
        ("p, q", ",", "expected a connective", "`and`"),
        ("p = True", "True", "unknown variable", "`true`"),
        ("(a, b) = (b, a)", ",", "expected `)`", "no tuples"),
        ("forall y in X. y <= a and y in V", "in", "takes no range", "`forall y (y in X implies ...)`"),
        ("exists y in M[X] (y <= a)", "in", "takes no range", "`exists y (y in M[X] and ...)`"),
        ("forall y. y in X", ".", "expected `(`", "`forall y (formula)`"),
        ("forall y, y in X", ",", "expected `(`", "`forall y (formula)`"),
        ("forall x y (x = y)", "y", "expected `(`", "`forall x, y (formula)`"),
        ("let (k, m) := Size[V] in k = 1 or k = 2", "let", "unknown predicate", "one name and no pattern"),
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
        ("spec F[X: List<Elem>] -> V: List ensures V = X", "<Elem>", "no parameters", "just `List`"),
        ("spec F[X: List[Nat]] -> V: List ensures X = 1 :: X", "[Nat]", "no parameters", "`data Nats"),
        ("spec F[X, Y: List] -> V: List ensures V = X", ",", "expected `:`", "its own sort"),
        ("spec F[X: List] -> List ensures V = X", "List", "expected a variable", "has a name"),
        ("spec F, G[] -> (p: Bool, q: Bool) ensures p", "(", "no brackets", "with commas"),
        ("spec F[] -> p: Bool ensure p", "ensure", "expected `ensures`", "did you mean"),
        ("spec F[] -> p: Bool ensures p cost O(1) cost O(n)", "cost", "one `cost`", "keep"),
        ("function F[Nat] -> k: Nat F[n] := n", "k", "no names", "only the sort"),
        ("function F[Nat] -> Nat requires 0 < n F[n] := n", "requires", "expected a clause", "write `spec`"),
        ("import lists", "import", "expected `spec`", "paste"),
        ("theorem T[X: List] ensures X = X", "theorem", "expected `spec`", "`lemma"),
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
        ("P[X] := false P[<>] := true", "P[<>] := true", "never applies", "move it up"),
        ("P[<>] := true P[a :: U] := P[a :: U]", "P[a :: U] := P[a :: U]", "may not terminate", "proper part"),
        ("P[X] := Q[X] predicate Q[List] Q[X] := P[X]", "P", "circle", "not through another"),
        ("P[X] := true predicate P[List] P[X] := true", "P", "already defined", "another name"),
    ] {
        check(&format!("predicate P[List] {clauses}"), place, cause, mend);
    }
}
