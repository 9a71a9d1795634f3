//! `data`, `Nat`, `function`, `if`, `exists`, `lemma` and `cost`.

use super::near_misses::check;
use super::{ensuring, formula, refusal};
use crate::logic::{Bound, Sort};
use crate::syntax::{Notation, Signatures, parse_call, parse_file};

#[test]
fn the_new_words_are_still_names() {
    for word in ["data", "function", "lemma", "cost", "exists", "if", "then", "else", "Nat"] {
        let source = "predicate P[List, Bool] P[<>, WORD] := WORD P[a :: U, WORD] := P[U, WORD] and WORD
            predicate WORD[Bool] WORD[true] := true WORD[false] := WORD2[false] predicate WORD2[Bool] WORD2[WORD] := WORD
            spec F[WORD: Elem, X: List] -> V: List ensures V = WORD :: X and WORD[true] and X <= WORD
            spec G[X: List] -> V: List ensures forall WORD (WORD in V implies WORD <= X)";
        let read = |name: &str| {
            let file = parse_file(&source.replace("WORD", name)).unwrap_or_else(|error| panic!("{name}: {error}"));
            file.specs.iter().map(|spec| Notation::Ascii.spec(spec)).collect::<String>()
        };
        assert_eq!(read(word), read("zork").replace("zork", word));
    }
}

#[test]
fn a_quantifier_ends_at_its_bracket() {
    for (text, meant) in [
        ("forall x (x <= a) = p", "(forall x (x <= a)) iff p"),
        ("forall x, y (x <= y) != p", "not ((forall x (forall y (x <= y))) iff p)"),
        ("p = forall x (q) and q", "(p iff (forall x (q))) and q"),
        ("exists x (x in X) = p", "(not forall x (not x in X)) iff p"),
        ("∃ x, y (x < y)", "not forall x (not not forall y (not x < y))"),
        ("forall x (x :: X) <= a", "forall x (x :: X <= a)"),
    ] {
        assert_eq!(formula(text), formula(meant), "{text}");
    }
}

#[test]
fn an_else_reaches_as_far_right_as_it_can() {
    for (text, meant) in [
        ("if p then q else p and q", "if p then q else (p and q)"),
        ("Size[X] = if p then 1 else 2 + 3", "Size[X] = (if p then 1 else (2 + 3))"),
        ("V = if p then X else a :: X and q", "(V = (if p then X else a :: X)) and q"),
        ("V = if p then if q then X else V else <>", "V = (if p then (if q then X else V) else <>)"),
    ] {
        assert_eq!(formula(text), formula(meant), "{text}");
    }
}

#[test]
fn a_recursion_may_fall_in_any_one_order() {
    let ackermann =
        "function A[Nat, Nat] -> Nat A[n, 0] := n + 1 A[0, m + 1] := A[1, m] A[n + 1, m + 1] := A[A[n, m + 1], m]";
    let theory = parse_file(ackermann).unwrap().theory;
    assert_eq!(theory.symbols().last().unwrap().descent(), Ok(vec![1, 0]));
}

#[test]
fn every_bound_is_read() {
    for bound in Bound::ALL {
        let file = parse_file(&format!("{} cost {bound} lemma L[] ensures true", ensuring("true"))).unwrap();
        assert_eq!((file.specs[0].cost, file.specs[1].is_fact()), (Some(bound), true));
    }
}

#[test]
fn values_of_every_sort_read_and_print() {
    let source = "data D = Stop | Go[Nat, Elem, List, Bool, D] spec F[A: D, n: Nat] -> B: D ensures true";
    let file = parse_file(source).unwrap();
    let signatures = Signatures::of_specs([&*file.specs[0]]);
    let value = "Go[18446744073709551615, Stop, <b, a>, true, Stop]";
    let call = parse_call(&format!("F[{value}, 7]"), &signatures).unwrap();
    assert_eq!(Notation::Ascii.value(&call.args[0], &call.words), value);
    assert_eq!((call.args[1].sort(), call.args[1].to_string()), (Sort::Nat, "7".to_owned()));
    for (text, cause) in
        [("F[Stop, -1]", "a number"), ("F[Stop, 18446744073709551616]", "64 bits"), ("F[Go, 1]", "`[`")]
    {
        assert!(parse_call(text, &signatures).unwrap_err().message.contains(cause), "{text}");
    }
}

#[test]
fn faulty_declarations_are_explained() {
    let numbers = "function F[Nat] -> Nat F[0] := 0";
    for (source, place, cause, mend) in [
        ("data S = More[Elem, S]".to_owned(), "S", "no finite value", "add a constructor"),
        ("data S = A | A".to_owned(), "A", "already defined", "another name"),
        ("data S = A data S = B".to_owned(), "S", "already defined", "another name"),
        ("data List = A".to_owned(), "List", "already defined", "another name"),
        ("data S = Leaf".to_owned(), "Leaf", "already defined", "another name"),
        ("data S = A predicate A[S] A[x] := true".to_owned(), "A", "already defined", "another name"),
        ("data S = A[T] data T = B".to_owned(), "T", "unknown sort", "declared above"),
        ("data S = A lemma L[A: S] ensures true".to_owned(), "A", "is a constructor", "another name"),
        ("lemma L[] ensures true lemma L[] ensures true".to_owned(), "lemma", "already defined", "another name"),
        ("lemma L[] -> V: List ensures true".to_owned(), "->", "no outputs", "`spec`"),
        ("spec L[X: List] ensures true".to_owned(), "ensures", "expected `->`", "`lemma`"),
        ("function F[Nat] F[n] := n".to_owned(), "F", "expected `->`", "what it gives"),
        (format!("{numbers} F[n + 2] := 0"), "F", "no clause covers `F[1]`", "add one"),
        (format!("{numbers} F[n + 1] := 0 F[3] := 1"), "F[3] := 1", "never applies", "move it up"),
        (format!("{numbers} F[n + 1] := F[n + 1]"), "F[n + 1] := F[n + 1]", "may not terminate", "proper part"),
        (format!("{numbers} F[n + 1] := F[F[n]]"), "F[n + 1] := F[F[n]]", "may not terminate", "proper part"),
        (ensuring("true cost O(2^n)"), "cost O(2^n)", "not a bound", "`O(n log n)`"),
        (ensuring("V = if p then X"), "", "expected `else`", "has an `else`"),
    ] {
        check(&source, place, cause, mend);
    }
    let swapping = "predicate P[Nat, Nat] P[0, n] := true P[m + 1, 0] := P[m, 5] P[m + 1, n + 1] := P[m + 2, n]";
    assert!(refusal(swapping).message.contains("may not terminate"));
}

#[test]
fn what_the_language_lacks_is_named_with_a_way_round() {
    for (formula, place, cause, mend) in [
        ("V = X ++ X", "+", "no `++`", "`function Append"),
        ("V[0] = a", "V", "no indexing", "`function`"),
        ("Size[V] = Size[X] / 2", "/", "unexpected character", "no division"),
        ("Size[V] = Size[X] % 2", "%", "unexpected character", "by addition"),
        ("M[V] = M[X] - {a}", "-", "no `-`", "`M[X] = {a} + M[V]`"),
        ("Size[V] = Size[X] - 1", "-", "no `-`", "`k + 1 = n`"),
        ("Size[V] = 2 * Size[X]", "*", "no `*`", "`n + n`"),
        ("forall n: Nat (true)", ":", "expected `(`", "ranges over elements"),
    ] {
        check(&ensuring(formula), place, cause, mend);
    }
}

#[test]
fn names_are_those_of_unicode() {
    for name in ["क्रम", "ต้นไม้", "ស្រី", "မြန်မာ", "می\u{200c}خواهم", "col·lecció"]
    {
        let file = parse_file(&format!("spec {name}[X: List] -> V: List ensures V = X")).unwrap();
        let call = parse_call(&format!("{name}[<{name}, ก>]"), &Signatures::of_specs([&*file.specs[0]])).unwrap();
        assert_eq!(Notation::Ascii.value(&call.args[0], &call.words), format!("<{name}, ก>"));
    }
}
