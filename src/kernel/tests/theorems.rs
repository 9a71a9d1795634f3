//! Putting inferences together as proofs, and proofs as theorems.

use std::sync::Arc;

use super::{Bench, COPY, INSERT, SORT, SPECS, rules, verdict};
use crate::kernel::{Inference, Proof, Sequent, Theorem};
use crate::logic::{Name, Spec};

#[test]
fn a_theorem_yields_its_rules_and_those_of_its_lemmas() {
    let bench = Bench::new(SPECS);
    let insert = bench.theorem("Insert", INSERT, &[]).unwrap();
    assert_eq!(
        rules(&bench.theorem("Sort", SORT, &[&insert]).unwrap()),
        [
            "Sort[<>] = <>",
            "Sort[a :: U] = Insert[a, Sort[U]]",
            "Insert[a, <>] = a :: <>",
            "Insert[a, b :: U] = a :: b :: U if a <= b",
            "Insert[a, b :: U] = b :: Insert[a, U] if b < a",
        ]
    );
}

#[test]
fn a_proof_has_a_subproof_for_each_case_in_order() {
    let bench = Bench::new(SPECS);
    let (proof, twin) = (bench.proof("Insert", INSERT), bench.proof("Insert", INSERT));
    let [empty, other] = proof.subproofs() else { panic!("two cases") };
    let with = |subproofs: &[&Proof]| {
        verdict(Proof::new(proof.inference().clone(), subproofs.iter().copied().cloned().collect()))
    };
    assert_eq!(with(&[empty, other]), "accepted");
    for wrong in
        [&[][..], &[empty], &[other, empty], &[empty, empty], &[empty, other, other], &[empty, &twin.subproofs()[1]]]
    {
        assert_eq!(with(wrong), "WrongPremises");
    }
    assert_eq!(verdict(Theorem::new(empty.clone(), |_| None)), "WrongStart(Insert)");
}

#[test]
fn a_proof_checks_the_obligations_that_an_inference_put_off() {
    let bench = Bench::new(SPECS);
    let start = bench.start("Sort");
    let unchecked = Inference::new(&start, bench.step(&start, "absurd")).unwrap();
    assert_eq!(verdict(Proof::new(unchecked, Vec::new())), "NotEntailed(Contradiction, false)");
}

#[test]
fn a_lemma_is_a_theorem_of_the_same_statement_in_the_same_theory() {
    let bench = Bench::new(SPECS);
    assert_eq!(verdict(bench.theorem("Sort", SORT, &[])), "Unproved(Insert)");

    let weaker = Bench::new("spec Insert[a: Elem, X: List] -> V: List ensures true");
    assert_eq!(
        verdict(bench.theorem("Sort", SORT, &[&weaker.theorem("Insert", COPY, &[]).unwrap()])),
        "Unproved(Insert)"
    );

    let defining = |truth| {
        Bench::new(&format!(
            "predicate P[List] P[X] := {truth}
             spec F[X: List] -> V: List ensures P[V] spec G[X: List] -> V: List ensures P[V]"
        ))
    };
    let (foreign, script) =
        (defining(true).theorem("F", COPY, &[]).unwrap(), "call F: X0; solve V* := F[X0]; conclude");
    assert_eq!(verdict(defining(true).theorem("G", script, &[&foreign])), "accepted");
    assert_eq!(verdict(defining(false).theorem("G", script, &[&foreign])), "Unproved(F)");
}

#[test]
fn a_lemma_cannot_rest_on_the_spec_that_uses_it() {
    let bench = Bench::new("spec F[X: List] -> V: List ensures true spec G[X: List] -> V: List ensures true");
    let f = bench.theorem("F", COPY, &[]).unwrap();
    let g = bench.theorem("G", "call F: X0; solve V* := F[X0]; conclude", &[&f]).unwrap();
    assert_eq!(verdict(bench.theorem("F", "call G: X0; solve V* := G[X0]; conclude", &[&g])), "NameClash(F)");
}

#[test]
fn a_function_in_a_statement_is_one_function_throughout() {
    let bench = Bench::new(
        "spec F[X: List] -> V: List ensures true
         spec G[X: List] -> V: List ensures V = F[X]
         spec H[X: List] -> V: List ensures V = F[X]
         spec K[X: List] -> V: List ensures F[X] = F[X]",
    );
    assert_eq!(verdict(bench.theorem("K", COPY, &[])), "Unproved(F)");
    let (same, empty) =
        (bench.theorem("F", COPY, &[]).unwrap(), bench.theorem("F", "solve V* := <>; conclude", &[]).unwrap());
    let g = bench.theorem("G", "call F: X0; solve V* := F[X0]; conclude", &[&same]).unwrap();
    let script = "call G: X0; solve V* := G[X0]; conclude";
    assert_eq!(verdict(bench.theorem("H", script, &[&g, &same])), "accepted");
    assert_eq!(verdict(bench.theorem("H", script, &[&g, &empty])), "NameClash(F)");
}

#[test]
fn a_second_output_cannot_take_the_name_of_a_lemma() {
    let inner = Bench::new("spec F[X: List] -> V: List ensures true");
    let outer = Bench::new("spec G, F[X: List] -> V: List, W: List ensures true");
    let start = outer.start("G");
    let call = Inference::new(&start, inner.step(&start, "call F: X0")).unwrap();
    let mut inferences = vec![call];
    for text in ["solve V* := F[X0] | W* := <>", "conclude"] {
        let sequent = inferences.last().unwrap().premises()[0].clone();
        inferences.push(Inference::new(&sequent, inner.step(&sequent, text)).unwrap());
    }
    let mut proof = inferences.into_iter().rfold(Vec::new(), |below, step| vec![Proof::new(step, below).unwrap()]);
    assert_eq!(verdict(Theorem::new(proof.remove(0), |_| inner.theorem("F", COPY, &[]).ok())), "NameClash(F)");
}

#[test]
fn an_ill_formed_statement_has_no_proof() {
    let bench = Bench::new(SPECS);
    let (copy, language) = (Spec::clone(&bench.language.spec("Copy")), &bench.language);
    for spec in [
        Spec { requires: language.expr("V = <>"), ..copy.clone() },
        Spec { ensures: language.expr("V = Y"), ..copy.clone() },
        Spec { ensures: language.expr("V = X0"), ..copy.clone() },
        Spec { ensures: language.expr("V != Copy[X]"), ..copy.clone() },
        Spec { ensures: language.expr("V"), ..copy.clone() },
        Spec { inputs: language.exprs("X | X"), ..copy.clone() },
        Spec { inputs: language.exprs("X | V"), ..copy.clone() },
        Spec { inputs: language.exprs("X | <>"), ..copy.clone() },
        Spec { functions: Vec::new(), ..copy.clone() },
        Spec { functions: vec![Name::new("Other")], ..copy.clone() },
        Spec { functions: vec![copy.name; 2], outputs: language.exprs("V | W"), ..copy.clone() },
    ] {
        assert_eq!(verdict(Sequent::initial(&bench.definitions, &Arc::new(spec))), "IllFormedSpec(Copy)");
    }
}
