//! Every spelling, the precedences, and values.

use super::{ensuring, formula};
use crate::logic::{Role, Sort};
use crate::syntax::{Notation, Scope, Signatures, parse_call, parse_expr, parse_file};

#[test]
fn every_spelling_means_its_ascii_form() {
    for (ascii, others) in [
        ("V = <>", &["V = ⟨⟩", "V == []", "V=<>", "V = < >", "V\u{a0}=\t<> # why"][..]),
        ("V = a :: X", &["V = a ⌣ X", "V = a∷X"]),
        ("V = a :: b :: <>", &["V = <a, b>", "V = [a, b]", "V = ⟨a, b⟩", "V=<a,b>"]),
        ("<a> = V", &["<a>=V"]),
        ("M[V] = {}", &["ℳ[V] = ∅"]),
        ("M[V] = {a, b} + M[T]", &["ℳ[V] = ⦃a, b⦄ ⊎ ℳ[T]"]),
        ("T != Node[Leaf, a, Leaf]", &["T ≠ Node[Leaf, a, Leaf]", "not T = Node[Leaf, a, Leaf]"]),
        ("a <= X", &["a ≤ X", "X >= a", "X ≥ a"]),
        ("Size[V] < Size[T] + 1", &["Size[T] + 1 > Size[V]"]),
        ("a in X", &["a ∈ X"]),
        ("a not in X", &["a ∉ X", "¬ a ∈ X"]),
        ("p and true", &["p ∧ true", "p && true"]),
        ("p or false", &["p ∨ false", "p || false"]),
        ("p implies q", &["p ⇒ q", "p ⟹ q", "p => q"]),
        ("p iff q", &["p ⇔ q", "p ⟺ q", "p <=> q"]),
        ("forall x (x in V)", &["∀x (x ∈ V)"]),
    ] {
        others.iter().for_each(|other| assert_eq!(formula(other), formula(ascii), "{other}"));
    }
    let specs = |source: &str| parse_file(source).unwrap().specs;
    assert_eq!(specs(&ensuring("p").replace("->", "→")), specs(&ensuring("p")));
}

#[test]
fn operators_bind_as_documented() {
    for (bare, meant, not_meant) in [
        ("not p and q", "(not p) and q", "not (p and q)"),
        ("p or q and a < b", "p or (q and a < b)", "(p or q) and a < b"),
        ("p or q implies a < b", "(p or q) implies a < b", "p or (q implies a < b)"),
        ("p implies q implies a < b", "p implies (q implies a < b)", "(p implies q) implies a < b"),
        ("p implies q iff a < b", "(p implies q) iff a < b", "p implies (q iff a < b)"),
    ] {
        assert_eq!(formula(bare), formula(meant));
        assert_ne!(formula(bare), formula(not_meant));
    }
}

#[test]
fn calls_read_and_print_their_values() {
    let mut signatures = Signatures::default();
    signatures.add_spec(&parse_file("spec F[X: List, T: Tree, p: Bool] -> V: List ensures p").unwrap().specs[0]);
    for (typed, printed) in [
        ("F[<3, -1>, Leaf, true]", ["<3, -1>", "Leaf", "true"]),
        ("F[3 ⌣ ⟨−1⟩,\u{a0}Node[Leaf, 2, Leaf], false]", ["<3, -1>", "Node[Leaf, 2, Leaf]", "false"]),
        ("F[[pêche, fig], Leaf, true]", ["<pêche, fig>", "Leaf", "true"]),
    ] {
        let call = parse_call(typed, &signatures).unwrap();
        let values: Vec<_> = call.args.iter().map(|value| Notation::Ascii.value(value, &call.words)).collect();
        assert_eq!(values, printed);
    }
    for (typed, cause) in [
        ("F[<1, fig>, Leaf, true]", "expected an integer"),
        ("F[<fig, 1>, Leaf, true]", "expected a word"),
        ("F[<9223372036854775808>, Leaf, true]", "64 bits"),
        ("F[3, Leaf, true]", "expected a list"),
        ("F(<>)", "expected `[`"),
    ] {
        assert!(parse_call(typed, &signatures).unwrap_err().message.contains(cause), "{typed}");
    }
}

#[test]
fn a_constant_cannot_be_named_so_that_a_rule_would_misread() {
    let signatures = Signatures::default();
    let pattern = |text| {
        parse_expr(
            text,
            Sort::List,
            &mut Scope::verbatim(&signatures, Vec::new()).introducing(Role::Constant),
            &mut Default::default(),
        )
    };
    assert!(pattern("a0 :: U0").is_ok());
    for text in ["true0 :: U0", "a0 :: Leaf0", "a0 :: if0"] {
        assert!(pattern(text).is_err(), "{text}");
    }
}
