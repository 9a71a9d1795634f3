//! Deep text is refused, and long values are read, without running out of stack.

use super::{ensuring, formula, refusal};
use crate::logic::Sort;
use crate::syntax::parse_value;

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

#[test]
fn names_variables_and_definitions_are_limited() {
    let many = |count, item: fn(usize) -> String| (0..count).map(item).collect::<String>();
    for (source, limit) in [
        (ensuring(&"y".repeat(1001)), "1000 bytes"),
        (format!("spec F[{}", many(5001, |n| format!("x{n}: Elem, "))), "5000 variables"),
        (format!("predicate P[{}", "Bool, ".repeat(201)), "200 parameters"),
        (many(1001, |n| format!("spec F{n}[] -> p: Bool ensures p ")), "1000 specs and predicates"),
    ] {
        assert!(refusal(&source).message.contains(limit), "{limit}");
    }
}
