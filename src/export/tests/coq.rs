//! Certificates, as Coq checks them.

use std::sync::Arc;

use itertools::Itertools;

use super::{SORT, export, subjects, theorems, tool, write};
use crate::export::coq::{PRELUDE, render};
use crate::kernel::{Action, Definitions, Inference, Proof, Rule, Sequent, Step, Theorem};
use crate::properties::seeds;
use crate::syntax::parse_file;
use crate::testing::project;

const CLOSED: &str = "Closed under the global context\n";

pub fn certificate(theorem: &Theorem) -> Result<String, String> {
    render(&[theorem]).map_err(|refusal| refusal.to_string())
}

/// Every word of the prelude, and every part of one.
fn prelude_words() -> Vec<&'static str> {
    let words = PRELUDE.split(|c: char| !c.is_ascii_alphanumeric() && c != '_');
    words.filter(|word| word.starts_with(char::is_alphabetic)).unique().collect()
}

/// Coq reads the prelude once, and each certificate in a module of its own. After a failure it goes on with the next.
pub fn assert_accepted(certificates: &[String]) {
    let folder = tempfile::tempdir().unwrap();
    let own = |certificate: &String| certificate.split_once(PRELUDE).unwrap().1.to_owned();
    let (mut rest, mut failures) = (certificates, Vec::new());
    while !rest.is_empty() {
        let module = |(index, each)| format!("Module Batch{index}.{}End Batch{index}.\n", own(each));
        let text = PRELUDE.to_owned() + &rest.iter().enumerate().map(module).join("");
        write(folder.path(), "Batch.v", &text);
        let Err(complaint) = tool(folder.path(), "coqc", &["-noglob", "-w", "+deprecated", "Batch.v"]).map(|output| {
            assert_eq!(output, CLOSED.repeat(text.matches("Print Assumptions").count()));
        }) else {
            break;
        };
        let line = complaint.split("line ").nth(1).and_then(|rest| rest.split(',').next()?.parse().ok());
        let passed = text.lines().take(line.expect(&complaint)).filter(|line| line.starts_with("End Batch")).count();
        let kept = write(folder.path(), &format!("Rejected{}.v", failures.len()), &rest[passed]);
        failures.push(format!("{}: {}", kept.display(), complaint.replace(CLOSED, "")));
        rest = &rest[passed + 1..];
    }
    assert!(failures.is_empty(), "Coq rejects, in {}:\n{}", folder.keep().display(), failures.join("\n"));
}

#[test]
#[ignore = "needs coq"]
fn coq_accepts_every_certificate_without_assumptions() {
    assert_accepted(&subjects().iter().map(|theorem| export("coq", theorem)).collect_vec());
}

#[test]
#[ignore = "needs coq"]
fn coq_runs_a_certificate_and_rejects_one_with_a_spoilt_function() {
    let folder = tempfile::tempdir().unwrap();
    let certificate = export("coq", &theorems(SORT, false)[0]);
    write(folder.path(), "Run.v", &format!("{certificate}Compute Sort [3; 1; 2].\n"));
    assert!(tool(folder.path(), "coqc", &["Run.v"]).unwrap().contains("= [1; 2; 3]"));
    for (right, wrong) in [("then (a :: b :: U)", "then (b :: a :: U)"), ("else b :: Insert a U", "else Insert a U")] {
        assert!(certificate.contains(right));
        write(folder.path(), "Spoilt.v", &certificate.replace(right, wrong));
        assert!(tool(folder.path(), "coqc", &["Spoilt.v"]).unwrap_err().contains("Error"));
    }
}

/// Each lemma of a file, which must follow by entailment alone.
fn concluded(source: &str) -> Vec<Arc<Theorem>> {
    let file = parse_file(source).unwrap_or_else(|error| panic!("{error:?}"));
    let definitions = Definitions::new(file.theory);
    let conclude = |spec| {
        let step = Step { rule: Rule::Conclude, action: Action::Conclude };
        let inference = Inference::new(&Sequent::initial(&definitions, spec).unwrap(), step).unwrap();
        Theorem::new(Proof::new(inference, Vec::new()).unwrap_or_else(|why| panic!("{}: {why}", spec.name)), |_| None)
            .unwrap()
    };
    file.specs.iter().map(conclude).collect()
}

fn source(name: &str) -> String {
    std::fs::read_to_string(project().join(format!("tests/specs/certificates/{name}.spec"))).unwrap()
}

fn together(theorems: &[Arc<Theorem>]) -> String {
    render(&theorems.iter().map(|theorem| &**theorem).collect_vec()).unwrap()
}

#[test]
#[ignore = "needs coq"]
fn coq_accepts_every_kind_of_definition_and_entailment() {
    let lemmas = concluded(&source("lemmas"));
    assert_accepted(&lemmas.iter().map(|lemma| export("coq", lemma)).collect_vec());
}

#[test]
#[ignore = "needs coq"]
fn coq_accepts_several_specs_in_one_certificate() {
    let proved = theorems(&source("specs"), false);
    let certificate = together(&proved);
    for name in ["union_2", "Differs", "count", "Bounded", "Three", "split"] {
        assert!(certificate.contains(&format!("Print Assumptions {name}_correct.")), "{name}");
    }
    assert_accepted(&[certificate]);
}

/// Each word names a sort, a constructor, a predicate, a lemma or a variable, and the next of those in each round.
#[test]
#[ignore = "needs coq"]
fn coq_takes_the_words_of_its_own_for_names() {
    const KEYWORDS: &str = "as at by cofix exists2 fix for fun let mod return using where with IF SProp Set Axiom \
        CoFixpoint Hypothesis Parameter Theorem Variable Inline eqn struct O le_n tree_ind bag_rect law given";
    let declare = |[sort, constructor, predicate, lemma, variable]: [&str; 5]| {
        format!(
            "data {sort} = {constructor}[Elem, List]
            predicate {predicate}[{sort}] {predicate}[{constructor}[{variable}, _]] := {variable} in <>
            lemma {lemma}[{variable}: Elem] ensures not {predicate}[{constructor}[{variable}, <>]]\n"
        )
    };
    let fits = |word: &str, role: usize| {
        let mut names = ["N1", "N2", "N3", "N4", "n5"];
        names[role] = word;
        parse_file(&declare(names)).is_ok()
    };
    let words = prelude_words().into_iter().chain(KEYWORDS.split(' ')).unique();
    let words = words.filter(|word| (0..5).all(|role| fits(word, role))).collect_vec();
    assert!(words.len() > 200);
    let turned = |turn: u64| {
        let words = words.iter().copied().cycle().skip(turn as usize).take(words.len());
        together(&concluded(&words.tuples().map(|five: (_, _, _, _, _)| declare(five.into())).join("")))
    };
    assert_accepted(&seeds(1).take(5).map(turned).collect_vec());
}

/// The time that Coq takes for a proof grows with the square of its length.
#[test]
fn a_long_unfolding_is_cut_into_short_lemmas() {
    let certificate = export("coq", &theorems(&source("large-numeral"), false)[0]);
    let longest = certificate.split("Qed.").map(|proof| proof.matches("use'cases").count()).max().unwrap();
    assert!(certificate.matches("use'cases").count() > 1000 && longest < 150, "{longest}");
}

#[test]
#[ignore = "needs coq"]
fn coq_accepts_a_lemma_on_a_large_numeral() {
    assert_accepted(&[export("coq", &theorems(&source("large-numeral"), false)[0])]);
}

#[test]
fn a_term_that_is_exponential_when_written_out_is_refused() {
    let source = "predicate P[Nat, Elem, List]  P[0, a, X] := a in X  P[n + 1, a, X] := P[n, a, X] iff a <= X
        function G[Bool, List] -> Nat  G[p, <>] := 0  G[p, b :: U] := 1
        lemma L[a: Elem, X: List] ensures G[P[15, a, X], X] = G[P[15, a, X], X]";
    assert!(certificate(&concluded(source)[0]).unwrap_err().contains("too large for Coq"));
}

#[test]
fn a_function_keeps_its_name_if_only_a_tactic_has_it_too() {
    let source = "spec clear, exact[X: List] -> U: List, V: List ensures M[U] + M[V] = M[X] and IsSorted[V]";
    let certificate = export("coq", &theorems(source, false)[0]);
    assert!(
        certificate.contains("Theorem clear_correct") && certificate.contains("M (clear X) (+) M (exact X) == M X")
    );
}

#[test]
fn a_forall_that_coq_would_have_to_compute_is_refused() {
    let source = "function Pick[Elem, Elem] -> Elem  Pick[a, b] := if forall x (x <= a or b <= x) then a else b
        lemma Either[a: Elem] ensures Pick[a, a] = a";
    assert!(certificate(&concluded(source)[0]).unwrap_err().contains("give it a range"));
}

#[test]
#[ignore = "needs coq"]
fn coq_accepts_recursion_by_a_measure_and_given_algorithms() {
    let certificate = |name: &str| {
        let path = project().join(format!("tests/specs/quick/by/{name}.spec"));
        together(&theorems(&std::fs::read_to_string(path).unwrap(), false))
    };
    assert_accepted(&["measures", "flatten-by-rotation", "bottom-up-merge-sort", "binary-search"].map(certificate));
}
