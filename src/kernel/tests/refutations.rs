//! A counterexample meets `requires` and has no output of any size.

use super::{Bench, verdict};
use crate::kernel::Refutation;
use crate::logic::Value;
use crate::syntax::parse_value;

const PREDICATES: &str = "
    predicate IsStrict[List]
      IsStrict[<>] := true
      IsStrict[a :: U] := a < U and IsStrict[U]
    predicate Apart[List, Elem, Elem]
      Apart[<>, a, b] := a < b
      Apart[c :: U, a, b] := not forall x (not (a < x and Apart[U, x, b]))
    spec G[X: List] -> V: List ensures true";

/// The verdict on `X = input` as a counterexample to `spec F[X: List] -> rest`.
fn refute(rest: &str, input: &[i64]) -> String {
    let Bench { language, definitions } = Bench::new(&format!("{PREDICATES} spec F[X: List] -> {rest}"));
    verdict(Refutation::new(&definitions, &language.spec("F"), vec![Value::list(input.to_vec())], &[]))
}

#[test]
fn an_input_without_any_output_refutes() {
    for (rest, input) in [
        ("m: Elem ensures m in X", &[][..]),
        ("V: List ensures M[V] = M[X] and IsStrict[V]", &[0, 0]),
        ("V: List ensures M[V] + M[V] = M[X]", &[0, 1]),
        ("T: Tree requires X != <> ensures Size[T] < Size[X] and M[T] = M[X]", &[0]),
        ("p: Bool ensures (p iff X = <>) and p", &[0]),
        ("V: List requires forall x (x in X implies x <= X) ensures V = X and V = <>", &[1, 1]),
    ] {
        assert_eq!(refute(rest, input), "accepted", "{rest}");
    }
}

#[test]
fn an_output_that_is_large_or_outside_the_input_is_still_an_output() {
    for (rest, input) in [
        ("V: List ensures M[V] = M[X] and IsStrict[V]", &[1, 0][..]),
        ("V: List ensures Size[V] = 40 and IsStrict[V]", &[]),
        ("m: Elem ensures m < X", &[0]),
        // There is none among the integers, but the elements may be of any order.
        ("m: Elem ensures not m <= X and not X <= m", &[0, 1]),
        ("V: List ensures V = G[X] and V != X", &[0]),
    ] {
        assert_eq!(refute(rest, input), "OutputNotExcluded", "{rest}");
    }
}

#[test]
fn the_input_must_be_valid_and_small() {
    assert_eq!(refute("V: List requires IsSorted[X] ensures false", &[1, 0]), "InvalidInput");
    assert_eq!(refute("V: List requires G[X] = X ensures false", &[]), "InvalidInput");
    assert_eq!(refute("V: List ensures false", &[0; 41]), "TooLarge");

    let Bench { language, definitions } = Bench::new("spec F[X: List] -> V: List ensures false");
    for input in [vec![], vec![Value::Elem(0)], vec![Value::list([]); 2]] {
        assert_eq!(verdict(Refutation::new(&definitions, &language.spec("F"), input, &[])), "InvalidInput");
    }
}

#[test]
fn quantifiers_nested_too_deeply_to_evaluate_do_not_validate_an_input() {
    // No order meets this: it has no greatest element, yet none is far above another.
    let rest = "V: List
        requires forall x (not forall y (y <= x)) and forall x (x in X implies forall y (not Apart[X, x, y]))
        ensures X = <>";
    assert_eq!(refute(rest, &[0, 0, 0, 0]), "InvalidInput");
    // What holds in every order needs no evaluation.
    assert_eq!(refute("V: List requires forall x (not Apart[X, x, x]) ensures false", &[0]), "accepted");
}

#[test]
fn a_recalled_fact_has_no_part_in_a_refutation() {
    let language = Bench::new("spec F[X: List] -> V: List ensures IsSorted[V]").language;
    let bench = Bench::over(language.stating("spec Lie[X: List] ensures IsSorted[X] iff false"));
    let inferences = bench.run("F", "recall Lie").unwrap();
    let definitions = inferences[0].premises()[0].definitions();
    assert_eq!(
        verdict(Refutation::new(definitions, &bench.language.spec("F"), vec![Value::list([])], &[])),
        "InvalidInput"
    );
}

/// The verdict on some values as a counterexample to `F`, given a theorem about `Copy`.
fn refute_with(source: &str, input: &[&str]) -> String {
    let bench = Bench::new(&format!("spec Copy[X: List] -> V: List ensures M[V] = M[X] {source}"));
    let (spec, copy) = (bench.language.spec("F"), bench.theorem("Copy", super::COPY, &[]).unwrap());
    let input = input.iter().zip(&spec.inputs).map(|(text, input)| parse_value(text, input.sort()).unwrap());
    verdict(Refutation::new(&bench.definitions, &spec, input.collect(), &[copy]))
}

#[test]
fn no_integer_is_the_greatest_or_the_least_element() {
    for extreme in [i64::MAX, i64::MAX - 1, i64::MIN, 0].map(|extreme| extreme.to_string()) {
        for requires in ["forall x (x <= a)", "forall x (a <= x)", "forall x, y (x <= a or y <= x)"] {
            let source = format!("spec F[a: Elem] -> p: Bool requires {requires} ensures false");
            assert_eq!(refute_with(&source, &[&extreme]), "InvalidInput", "{requires} at {extreme}");
        }
    }
}

#[test]
fn numbers_data_and_lemmas_are_refuted_too() {
    let full = "data Full = Tip[Elem] | Fork[Full, Elem, Full] spec F[X: List] -> T: Full ensures M[T] = M[X]";
    let half = "spec F[n: Nat] -> k: Nat ensures k + k = n";
    let sorted = "lemma F[X: List] requires X != <> ensures IsSorted[X]";
    for (source, input, expected) in [
        (half, "3", "accepted"),
        (half, "400", "OutputNotExcluded"),
        (half, "18446744073709551615", "TooLarge"),
        (full, "<0, 1>", "accepted"),
        (full, "<0, 1, 2>", "OutputNotExcluded"),
        (sorted, "<1, 0>", "accepted"),
        (sorted, "<0, 1>", "OutputNotExcluded"),
        (sorted, "<>", "InvalidInput"),
        ("lemma F[X: List] ensures Copy[X] = <>", "<0>", "accepted"),
        // It is true of one algorithm, though not of all.
        ("lemma F[X: List] ensures Copy[X] = X", "<0, 1>", "OutputNotExcluded"),
    ] {
        assert_eq!(refute_with(source, &[input]), expected, "{source} on {input}");
    }
}

/// Written out, `Full[64, a]` has more elements than a machine word counts, and than a walk could visit.
#[test]
fn a_value_too_large_to_count_decides_nothing() {
    let verdict_on = |claim: &str| {
        let Bench { language, definitions } = Bench::new(&format!(
            "function Full[Nat, Elem] -> Tree
               Full[0, a] := Leaf
               Full[n + 1, a] := Node[Full[n, a], a, Full[n, a]]
             function Twin[Nat, Elem] -> Tree
               Twin[0, a] := Node[Leaf, a, Leaf]
               Twin[n + 1, a] := Node[Twin[n, a], a, Twin[n, a]]
             lemma L[n: Nat, a: Elem] ensures {claim}"
        ));
        verdict(Refutation::new(&definitions, &language.spec("L"), vec![Value::Nat(0), Value::Elem(0)], &[]))
    };
    for truth in [
        "Size[Full[n + 64, a]] < Size[Full[n + 65, a]]",
        "Size[Full[n + 70, a]] != 4294967295 + Size[Full[n + 69, a]] + Size[Full[n + 69, a]]",
        "Size[M[Full[n + 65, a]] + {a}] != Size[Full[n + 66, a]] + 1",
        "M[Full[n + 64, a]] != M[Full[n + 65, a]]",
        "M[Full[n + 41, a]] = M[Twin[n + 40, a]]",
        "Full[n + 71, a] = Twin[n + 70, a]",
    ] {
        assert_eq!(verdict_on(truth), "OutputNotExcluded", "{truth}");
    }
    for falsehood in ["Size[Full[n + 63, a]] < Size[Full[n + 62, a]]", "Full[n + 71, a] != Twin[n + 70, a]"] {
        assert_eq!(verdict_on(falsehood), "accepted", "{falsehood}");
    }
}
