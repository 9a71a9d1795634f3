//! Deep text is refused, and long values are read, without running out of stack.

use itertools::Itertools;

use super::{ensuring, formula, refusal};
use crate::logic::Sort;
use crate::syntax::{parse_file, parse_value};

#[test]
fn every_kind_of_nesting_is_limited() {
    for (open, core, close) in [
        ("(", "p", ")"),
        ("not ", "p", ""),
        ("p implies ", "p", ""),
        ("p iff ", "p", ""),
        ("forall x (", "p", ")"),
        ("a :: ", "X = V", ""),
    ] {
        let nest = |depth| format!("{}{core}{}", open.repeat(depth), close.repeat(depth));
        formula(&nest(30));
        assert!(refusal(&ensuring(&nest(50_000))).message.contains("more than 100 levels"), "{open}");
    }
    for open in ["<", "[", "{", "M[", "Node[", "IsSorted["] {
        assert!(refusal(&ensuring(&open.repeat(50_000))).message.contains("more than 100 levels"), "{open}");
    }
}

#[test]
fn values_may_be_long_and_deep() {
    let list = format!("<{}7>", "7, ".repeat(99_999));
    let tree = format!("{}Leaf{}", "Node[".repeat(100_000), ", 7, Leaf]".repeat(100_000));
    for (text, sort) in [(list, Sort::List), (tree, Sort::Tree)] {
        assert!(parse_value(&text, sort).unwrap().to_string() == text);
    }
}

fn each(count: usize, separator: &str, item: impl Fn(usize) -> String) -> String {
    (0..count).map(item).join(separator)
}

fn sorts(count: usize) -> String {
    each(count, ", ", |_| "Elem".to_owned())
}

#[test]
fn each_limit_is_met_exactly() {
    type Source = fn(usize) -> String;
    const ITEMS: &str = "specs, lemmas, predicates and functions";
    let limits: [(usize, &str, Source); 13] = [
        (1000, ITEMS, |count| each(count, " ", |n| format!("spec F{n}[] -> p: Bool ensures p"))),
        (1000, ITEMS, |count| each(count, " ", |n| format!("function F{n}[Nat] -> Nat F{n}[n] := n"))),
        (1000, ITEMS, |count| {
            each(count - 1, " ", |n| format!("lemma L{n}[] ensures true")) + " predicate P[Nat] P[n] := true"
        }),
        (100, "sorts", |count| each(count, " ", |n| format!("data D{n} = C{n}"))),
        (200, "constructors", |count| format!("data D = {}", each(count, " | ", |n| format!("C{n}")))),
        (50, "fields", |count| format!("data D = C[{}]", sorts(count))),
        (150, "parts", |count| format!("data A = B[{}] data D = C[A, A, {}]", sorts(50), sorts(count - 103))),
        (5000, "variables", |count| format!("lemma L[{}] ensures true", each(count, ", ", |n| format!("x{n}: Nat")))),
        (5000, "variables", |count| {
            let row = format!("C[{}]", each(50, ", ", |_| "_".to_owned()));
            let heading = format!("predicate P[{}{}]", each(100, ", ", |_| "D".to_owned()), ", Nat".repeat(count % 50));
            let patterns = each(100, ", ", |_| row.clone()) + &", _".repeat(count % 50);
            format!("data D = C[{}] {heading} P[{patterns}] := true", sorts(50))
        }),
        (200, "parameters", |count| {
            format!("function F[{}] -> Nat F[{}] := 0", sorts(count), each(count, ", ", |_| "_".to_owned()))
        }),
        (5000, "clauses", |count| {
            let numerals = each(count - 1, " ", |n| format!("F[{n}] := 0"));
            format!("function F[Nat] -> Nat {numerals} F[n + {}] := 0", count - 1)
        }),
        (u32::MAX as usize, "", |numeral| format!("lemma L[] ensures 0 < {numeral}")),
        (1000, "bytes", |length| format!("lemma {}[] ensures true", "L".repeat(length))),
    ];
    for (limit, what, source) in limits {
        assert_eq!(parse_file(&source(limit)).err(), None, "{limit} {what}");
        let message = refusal(&source(limit + 1)).message;
        assert!(message.contains(format!("limit of {limit} {what}").trim()), "{message}");
    }
    assert!(refusal(&format!("spec {}", each(5001, ", ", |n| format!("F{n}")))).message.contains("5000 outputs"));
}
